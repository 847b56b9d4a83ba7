"""How a run is getting on, or how it ended."""

from collections.abc import Mapping
from typing import Any

from service.views import wording
from service.views.network import Network
from service.views.numbers import counted, run_time
from solver.model.options import Method


def ending(result: Mapping[str, Any]) -> str:
    method = wording.METHOD_NAMES.get(result["method"], result["method"])
    return f"{method}, {run_time(result['seconds'])}, {stop_reason(result)}"


def stop_reason(result: Mapping[str, Any]) -> str:
    known = wording.REPLAY_STOPS if result["method"] == Method.REPLAY else wording.STOP_REASONS
    return wording.words(known, result["stop_reason"])


def proof(result: Mapping[str, Any]) -> str:
    return "proven optimal" if result["proven"] else "the best found, and not proven optimal"


def facts_so_far(phase: str, plans: int, jobs_ahead: int | None) -> list[str]:
    facts = [wording.PHASES.get(phase, "Searching")]
    if jobs_ahead is not None:
        facts.append(queue_place(jobs_ahead))
    return facts + ([f"{counted(plans, 'plan')} so far"] if plans else [])


def cycles_done(network: Network, done: int) -> str:
    return f"{done:,} of {counted(len(network.scenarios), network.cycle.noun)} done"


def queue_place(jobs_ahead: int) -> str:
    return f"{counted(jobs_ahead, 'job')} ahead" if jobs_ahead else "next in line"


def placeholder(network: Network, plans: int, *, is_replay: bool, has_ended: bool) -> str:
    """What stands where no plan is shown."""
    if plans:
        return "Loading the replay…" if is_replay else "Loading the plans…"
    if not is_replay:
        over = "The run ended before it found a plan."
        return over if has_ended else "Plans appear here as they are found."
    routed = f"every {network.cycle.noun}"
    if has_ended:
        return f"The replay ended before it had routed {routed}, so it has no figures."
    return f"The figures appear here once {routed} has been routed."


def facts_at_end(customers: int, result: Mapping[str, Any] | None) -> list[str]:
    """A job that failed has no result."""
    facts = [counted(customers, "customer")]
    if result:
        facts.append(ending(result))
        if result["method"] != Method.REPLAY:
            facts.append("proven optimal" if result["proven"] else "not proven optimal")
    return facts
