"""Pick one plan of a front."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

Summary = TypeVar("Summary", bound=Mapping[str, Any])

# A share of 0.3 is met by 0.1 + 0.2, and by 0.29999999999999993.
_TOLERANCE = 1e-9


def select(
    summaries: Sequence[Summary],
    min_served_share: float | None = None,
    max_cost: float | None = None,
) -> Summary | None:
    """The cheapest plan that reaches a share, the fullest within a cost, or else the knee.

    The front must be sorted cheapest first.
    """
    if min_served_share is not None:
        least = min_served_share * (1 - _TOLERANCE)
        return next((plan for plan in summaries if plan["served_share"] >= least), None)
    if max_cost is not None:
        most = max_cost * (1 + _TOLERANCE)
        return next((plan for plan in reversed(summaries) if plan["cost"] <= most), None)
    return _knee(summaries) if summaries else None


def _knee(front: Sequence[Summary]) -> Summary:
    """The plan farthest above the line between the ends; the fullest if none lies above it."""
    first, last = front[0], front[-1]
    cost_range = last["cost"] - first["cost"] or 1.0
    served_range = last["served_demand"] - first["served_demand"] or 1.0

    def lead(plan: Summary) -> float:
        gained = (plan["served_demand"] - first["served_demand"]) / served_range
        return float(round(gained - (plan["cost"] - first["cost"]) / cost_range, 12))

    return max(front[::-1], key=lead)
