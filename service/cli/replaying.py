"""From the files given to `depotplan replay` to the request that it runs."""

import gzip
import sys
import zlib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import orjson
from marshmallow import EXCLUDE

from schemas.faults import InvalidRequestError, listed, quoted
from schemas.reading import decode
from schemas.request.loading import Request
from schemas.request.replay import replay_document
from schemas.result.document import SolutionSummarySchema
from schemas.result.kinds import TODAY
from service.cli.exit import Exit, Failure
from service.cli.input import Input, invalid_request
from service.cli.solving import load_with_roads

Data = dict[str, Any]

# What a replay and its comparison read of a plan.
_FIGURES = ("id", "cost", "served_demand", "cost_breakdown", "reliability", "risk")
_PLAN = SolutionSummarySchema(only=(*_FIGURES, "open_depots", "assignments"), unknown=EXCLUDE)
_HISTORY = "/network/history"


def read_plan(path: Path, plan_id: str | None) -> Data:
    """From a result or a lone plan. Without an id, the plan that serves most."""
    read = _read_json(path)
    found = read if isinstance(read, dict) else {}
    solutions = found.get("solutions", [found])
    today = [found[key] for key in TODAY if found.get(key)]
    alternatives = found.get("alternatives", [])
    are_lists = isinstance(solutions, list) and isinstance(alternatives, list)
    if not are_lists or _PLAN.validate(every := [*solutions, *alternatives, *today], many=True):
        raise _no_result(path, "It has no plans with their assignments.")
    if plan_id is None:
        chosen = sorted(solutions, key=lambda plan: plan["served_demand"])[-1:]
    else:
        chosen = today if plan_id in TODAY else [p for p in every if p["id"] == plan_id]
    if not chosen:
        which = f" {quoted(plan_id)}" if plan_id else ""
        raise Failure(f"{path} has no plan{which}.", Exit.USAGE)
    plan: Data = _PLAN.load(chosen[0])
    return plan


def replay_request(
    original: Request, plan: Data, orders: Input | None, changes: Mapping[str, object]
) -> Request:
    """`orders` holds `history` or `scenarios`, and `changes` the other keys of a replay's body."""
    demand = orders.document if orders else {}
    assert isinstance(demand, dict)
    _check_belongs(original, plan)
    try:
        document = replay_document(original.document, plan, {**demand, **changes})
    except InvalidRequestError as error:
        raise invalid_request([fault.as_dict() for fault in error.faults]) from None
    # The clean document no longer shows what was wrong with its order lines.
    earlier = [each for each in original.warnings if each.path.startswith(_HISTORY)]
    request = load_with_roads(Input(document, orders.warnings if orders else earlier))
    return replace(request, warnings=list(dict.fromkeys(request.warnings)))


def _check_belongs(request: Request, plan: Data) -> None:
    ids = request.ids
    unknown = [id_ for id_ in plan["assignments"] if id_ not in ids.customers.number]
    unknown += [id_ for id_ in plan["open_depots"] if id_ not in ids.depots.number]
    if unknown:
        message = f"The plan is not one of this request, which lacks {listed(unknown)}."
        raise Failure(message, Exit.INVALID_REQUEST)


def _read_json(path: Path) -> object:
    """A result may be far larger than the limits allow a request to be."""
    try:
        data = sys.stdin.buffer.read() if str(path) == "-" else path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
        return orjson.loads(decode(data, None))
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise _no_result(path, "Its gzip is damaged or incomplete.") from None
    except InvalidRequestError:
        raise _no_result(path, "It is not Unicode text.") from None
    except orjson.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise _no_result(path, f"Its JSON is broken at {place}.") from None
    except OSError as error:
        raise Failure(f"Cannot read {path}: {error.strerror}.", Exit.USAGE) from None


def _no_result(path: Path, cause: str) -> Failure:
    advice = "Write one with `depotplan solve REQUEST --output result.json`."
    return Failure(f"{path} is not a result. {cause}", Exit.USAGE, [advice])
