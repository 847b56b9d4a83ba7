"""The quality of a front: the paper's equations (17) to (19), and the hypervolume."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats
from solver.model.solution import Solution
from solver.pareto import ranking

# Without a margin, the plan that serves most would add nothing to the hypervolume.
_REFERENCE_MARGIN = 1.1
# Two methods add up the same plan's cost in different orders.
_SAME_VALUE = 1e-9


class Point(NamedTuple):
    cost: float
    served_demand: float


class Metrics(NamedTuple):
    """In the raw units of the two objectives."""

    size: int
    mid: float | None  # mean distance to `ideal`; None without points
    dm: float | None  # sample standard deviation of those distances; None below two points
    hypervolume: float
    ideal: Point
    reference: Point


def points_of(solutions: Sequence[Solution]) -> list[Point]:
    return [Point(solution.cost, solution.served_demand) for solution in solutions]


def measure(front: Sequence[Point], total_demand: float) -> Metrics:
    cost, served = _columns(front)
    distance = np.hypot(cost, total_demand - served)
    reference = reference_of(front)
    return Metrics(
        size=len(front),
        mid=float(distance.mean()) if len(front) else None,
        dm=float(distance.std(ddof=1)) if len(front) > 1 else None,
        hypervolume=hypervolume(front, reference),
        ideal=Point(0.0, total_demand),
        reference=reference,
    )


def reference_of(*fronts: Sequence[Point]) -> Point:
    """Hypervolumes compare only under one reference, so give all the fronts to be compared."""
    dearest = max((cost for front in fronts for cost, _ in front), default=0.0)
    return Point(_REFERENCE_MARGIN * dearest, 0.0)


def hypervolume(points: Sequence[Point], reference: Point) -> float:
    """The area that the points dominate, and that itself dominates the reference."""
    cost, served = _columns(points)
    order = np.argsort(cost)
    widths = np.diff(np.minimum(cost[order], reference.cost), append=reference.cost)
    heights = np.maximum.accumulate(np.maximum(served[order] - reference.served_demand, 0.0))
    return float((widths * heights).sum())


def qm(*fronts: Sequence[Point]) -> list[int]:
    """How many points of each front survive in the merged one. A shared point counts for each."""
    cost, served = _columns([point for front in fronts for point in front])
    merged = ranking.non_dominated(cost, served)
    cost, served = cost[merged], served[merged]

    def survives(point: Point) -> bool:
        no_dearer = cost <= point.cost * (1 + _SAME_VALUE)
        cheaper = cost < point.cost * (1 - _SAME_VALUE)
        no_less = served >= point.served_demand * (1 - _SAME_VALUE)
        more = served > point.served_demand * (1 + _SAME_VALUE)
        return not ((cheaper & no_less) | (no_dearer & more)).any()

    return [sum(map(survives, front)) for front in fronts]


def _columns(points: Sequence[Point]) -> tuple[Floats, Floats]:
    cost, served = np.array(points, np.float64).reshape(-1, 2).T
    return cost, served
