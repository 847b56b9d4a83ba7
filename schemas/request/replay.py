"""The request that replays one plan of an earlier request."""

from collections.abc import Mapping
from typing import Any

from marshmallow import ValidationError

from schemas.faults import Fault, Findings, InvalidRequestError
from schemas.fields import Labels, Listing, Number, Object, Record, Text, Whole, about, causes
from schemas.request.schema import HistorySchema, ScenarioSchema, SolverSchema
from schemas.values import MAX_NAME_LENGTH
from solver.model.options import Method

_DEMAND_KEYS = ("history", "scenarios")
# The others steer the search for a front.
_KEPT_OPTIONS = ("time_limit", "seed", "threads")
_KEPT_KEYS = ("business_case", "metadata", "priority")


class ReplaySchema(Record):
    """What differs from the plan's own request."""

    name = Text(**about("For display.", "the request's name, and the plan's id"))
    history = Object(HistorySchema, **about("Other order lines.", "the request's demand"))
    scenarios = Listing(
        Object(ScenarioSchema, required=True), **about("Other scenarios, in place of `history`.")
    )
    demand_scale = Number(zero=False, **about("Multiplies every order.", "the request's"))
    solver = Object(
        SolverSchema, **about("How to route.", "the request's `time_limit`, `seed` and `threads`")
    )
    metadata = Labels(**about("Short texts of your own.", "the request's"))
    priority = Whole(-9, 9, **about("Among your own jobs.", "the request's"))
    callback_url = Text(**about("Gets a signed POST of the replay's job when it ends.", "none"))


_SCHEMA = ReplaySchema()


def replay_document(
    request: Mapping[str, Any], solution: Mapping[str, Any], changes: object = None
) -> dict[str, Any]:
    """A document for `load_request`, which shares the parts that do not change with `request`.

    `changes` is the JSON of a `ReplaySchema`, or None. Raises InvalidRequestError.
    """
    changed = _read({} if changes is None else changes)
    network = dict(request["network"])
    if changed.keys() & set(_DEMAND_KEYS):
        if "history" in network:  # the plan counts on it, whatever form the new demand has
            network.setdefault("split_orders", True)
            # The depots' costs and room are those of a week, so a day's orders would flatter them.
            if "history" in changed and network["history"].get("cycle") == "week":
                changed["history"] = {"cycle": "week", **changed["history"]}
        network = {key: part for key, part in network.items() if key not in _DEMAND_KEYS}
    network |= {key: changed[key] for key in (*_DEMAND_KEYS, "demand_scale") if key in changed}
    solver = {
        key: value for key, value in request.get("solver", {}).items() if key in _KEPT_OPTIONS
    }
    name = f"Replay of plan {solution['id']}" + (
        f": {request['name']}" if "name" in request else ""
    )
    return {
        "name": changed.get("name", name[:MAX_NAME_LENGTH]),
        "network": network,
        "solver": solver | changed.get("solver", {}) | {"method": Method.REPLAY.value},
        "baseline": {
            "assignments": dict(solution["assignments"]),
            "open_depots": list(solution["open_depots"]),
        },
        **{key: request[key] for key in _KEPT_KEYS if key in request},
        **{key: changed[key] for key in (*_KEPT_KEYS, "callback_url") if key in changed},
    }


def _read(changes: object) -> dict[str, Any]:
    findings = Findings()
    try:
        changed = _SCHEMA.read(changes)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
    findings.raise_faults()
    if changed.get("solver", {}).get("method", Method.REPLAY) != Method.REPLAY:
        message = 'The method of a replay is "replay". Leave the key out.'
        raise InvalidRequestError([Fault("/solver/method", "conflicting_keys", message)])
    return changed
