"""The plans of a result, and how each came by its figures."""

from collections.abc import Mapping
from typing import Any

Data = dict[str, Any]
Plans = dict[str, Data]  # by label: a key of `TODAY`, or the solution's id

# Where a result has today's network. At most one of them holds a plan.
TODAY = ("baseline", "baseline_replay")


def is_replay(plan: Mapping[str, Any]) -> bool:
    return "risk" in plan


def is_estimate(plan: Mapping[str, Any]) -> bool:
    return "reliability" in plan and not is_replay(plan)


def plans_of(result: Mapping[str, Any]) -> Plans:
    """Today's network first."""
    today = {key: result[key] for key in TODAY if result.get(key)}
    return today | {solution["id"]: solution for solution in result["solutions"]}
