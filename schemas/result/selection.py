"""Pick one plan of a front."""

from collections.abc import Mapping, Sequence
from enum import StrEnum
from typing import Any, TypeVar

from schemas.result.kinds import is_replay

Summary = TypeVar("Summary", bound=Mapping[str, Any])

# A share of 0.3 is met by 0.1 + 0.2, and by 0.29999999999999993.
_TOLERANCE = 1e-9


class Pick(StrEnum):
    KNEE = "knee"
    MOST_SERVED = "most_served"
    AS_TODAY = "as_today"


class NoBaselineError(ValueError):
    def __init__(self) -> None:
        super().__init__(
            "There is no today to compare with: as_today needs a request with a baseline, and a "
            "result in which that is routed."
        )


def select(
    summaries: Sequence[Summary],
    min_served_share: float | None = None,
    max_cost: float | None = None,
    pick: str = Pick.KNEE,
    today: Mapping[str, Any] | None = None,
) -> Summary | None:
    """The cheapest plan that reaches a share, the fullest within a cost, or else the `pick`.

    The front must be sorted cheapest first. `today` is the result's `baseline`, or else its
    `baseline_replay`. Raises NoBaselineError.
    """
    if min_served_share is not None:
        least = min_served_share * (1 - _TOLERANCE)
        return next((plan for plan in summaries if plan["served_share"] >= least), None)
    if max_cost is not None:
        most = max_cost * (1 + _TOLERANCE)
        return next((plan for plan in reversed(summaries) if plan["cost"] <= most), None)
    if not summaries:
        return None
    if pick == Pick.AS_TODAY:
        if today is None:
            raise NoBaselineError
        return as_much_as(summaries, today)
    return summaries[-1] if pick == Pick.MOST_SERVED else _knee(summaries)


def as_much_as(front: Sequence[Summary], plan: Mapping[str, Any]) -> Summary | None:
    """Orders that `plan` misses count too: to drop customers is no match for a few bad days."""
    return select(front, min_served_share=plan["served_share"] * ordered_over_served(plan))


def ordered_over_served(plan: Mapping[str, Any]) -> float:
    """A replay's served demand is what it delivers. Any other plan's is what is ordered from it."""
    return 1 / (plan["risk"]["fill_rate"] or 1) if is_replay(plan) else 1.0


def _knee(front: Sequence[Summary]) -> Summary:
    """The plan farthest above the line between the ends; the fullest if none lies above it."""
    first, last = front[0], front[-1]
    cost_range = last["cost"] - first["cost"] or 1.0
    served_range = last["served_demand"] - first["served_demand"] or 1.0

    def lead(plan: Summary) -> float:
        gained = (plan["served_demand"] - first["served_demand"]) / served_range
        return float(round(gained - (plan["cost"] - first["cost"]) / cost_range, 12))

    return max(front[::-1], key=lead)
