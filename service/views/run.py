"""How a run is getting on, or how it ended."""

from collections.abc import Mapping
from typing import Any

from service.views import wording
from service.views.numbers import counted, run_time


def ending(result: Mapping[str, Any]) -> str:
    method = wording.METHOD_NAMES.get(result["method"], result["method"])
    return f"{method}, {run_time(result['seconds'])}, {stop_reason(result)}"


def stop_reason(result: Mapping[str, Any]) -> str:
    return wording.words(wording.STOP_REASONS, result["stop_reason"])


def proof(result: Mapping[str, Any]) -> str:
    return "proven optimal" if result["proven"] else "the best found, and not proven optimal"


def facts_so_far(phase: str, plans: int) -> list[str]:
    found = [f"{counted(plans, 'plan')} so far"] if plans else []
    return [wording.PHASES.get(phase, "Searching"), *found]


def facts_at_end(customers: int, result: Mapping[str, Any] | None) -> list[str]:
    """A job that failed has no result."""
    facts = [counted(customers, "customer")]
    if result:
        facts += [ending(result), *([proof(result)] if result["proven"] else [])]
    return facts
