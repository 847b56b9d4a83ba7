"""From a method's candidates to the front that users see."""

import logging
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.arrays import Floats
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import Plan, Solution
from solver.outcome import Candidate, Note
from solver.pareto import ranking
from solver.pareto.rivals import shortlist
from solver.pareto.thinning import thin

logger = logging.getLogger(__name__)

Point = TypeVar("Point", Candidate, Solution)

# How far a method's own figures may be from the evaluation's: relative to the figure, and
# relative to the front's largest, since a sum that should come back to 0 keeps some rounding.
_AGREEMENT, _ROUNDING = 1e-6, 1e-9

REJECTED = Note(
    "plan_rejected",
    "The final check found that a plan of the method breaks a rule, and left it out. The plans "
    "that remain passed the check, but better ones may exist. This is a defect of depotplan.",
)
MISJUDGED = Note(
    "plan_misjudged",
    "The final check found that the method had a plan's cost or served demand wrong. The figures "
    "given are the right ones, but better plans may exist. This is a defect of depotplan.",
)
THINNED = "front_thinned"


def least_served(network: Network, options: Options) -> float:
    """The served demand that `min_served_share` asks for, less rounding noise."""
    return options.min_served_share * network.total_demand * (1 - ranking.TIE)


def as_candidate(solution: Solution) -> Candidate:
    return Candidate(
        solution.cost, solution.served_demand, lambda: solution.plan, solution.cost_lower_bound
    )


def wanted_front(network: Network, options: Options, points: Sequence[Point]) -> list[Point]:
    """Those that reach `min_served_share` and are not dominated, cheapest first."""
    floor = least_served(network, options)
    wanted = [point for point in points if point.served_demand >= floor]
    return [wanted[place] for place in ranking.non_dominated(*_objectives(wanted))]


def verified_front(
    network: Network,
    options: Options,
    candidates: Sequence[Candidate],
    promised: Sequence[Solution] = (),
    *,
    has_time: Callable[[int], bool] = lambda plans: True,
    finish: Callable[[Plan], Plan] = lambda plan: plan,
    on_note: Callable[[Note], None] = lambda note: None,
) -> list[Solution]:
    """Thin the candidates to `max_solutions` and evaluate them, cheapest first.

    The front is never worse than `promised`, as far as `max_solutions` has room. Beyond its two
    ends, it grows only while the caller `has_time` to deliver so many plans. `finish` may first
    swap a plan for a cheaper one. A candidate that is not what the method claims is logged as an
    error, which also fails any test.
    """
    promised = wanted_front(network, options, promised)
    chosen = _thinned(network, options, [*candidates, *map(as_candidate, promised)], promised)
    top_cost = max((candidate.cost for candidate in chosen), default=0.0)
    solutions: list[Solution] = []
    is_late = False
    for candidate in chosen:
        if len(solutions) >= 2 and not has_time(max(len(solutions), len(promised))):
            is_late = True
            break
        plan = candidate.plan()
        try:
            solution = evaluate(network, finish(plan))
        except InfeasiblePlanError:
            logger.exception("Dropped a plan that the %s method took for feasible", options.method)
            on_note(REJECTED)
            continue
        cost = candidate.cost if solution.plan is plan else min(candidate.cost, solution.cost)
        if not _agree(candidate._replace(cost=cost), solution, top_cost, network.total_demand):
            logger.error(
                "The %s method claimed the cost and served demand %s for a plan that has %s",
                options.method,
                (candidate.cost, candidate.served_demand),
                (solution.cost, solution.served_demand),
            )
            on_note(MISJUDGED)
        bound = candidate.cost_lower_bound
        if bound is not None:
            solution = replace(solution, cost_lower_bound=min(bound, solution.cost))
        solutions.append(solution)
    if len(solutions) == len(chosen):
        return wanted_front(network, options, solutions)
    front = joined_front(network, options, solutions, promised)
    if is_late and len(front) < len(chosen):  # promised plans may have filled it up
        on_note(_out_of_time(len(front), len(chosen)))
    return front


def joined_front(
    network: Network, options: Options, solutions: Sequence[Solution], promised: Sequence[Solution]
) -> list[Solution]:
    """The best of two verified fronts, and never worse than the second."""
    kept = _thinned(network, options, [*solutions, *promised], promised)
    return wanted_front(network, options, kept)


def alternatives_to(last: Solution, solutions: Sequence[Solution], count: int) -> list[Solution]:
    """Of those that serve as much, the cheapest of other depot sets, cheapest first."""
    best = {last.open_depots.tobytes(): last}
    for solution in sorted(solutions, key=lambda solution: solution.cost):
        if serves(solution, last.served_demand):
            best.setdefault(solution.open_depots.tobytes(), solution)
    ranked = list(best.values())
    sizes = [int(solution.open_depots.sum()) for solution in ranked]
    return [ranked[place] for place in shortlist(sizes, count)]


def serves(point: Candidate | Solution, demand: float) -> bool:
    return point.served_demand >= demand * (1 - _ROUNDING)


def _thinned(
    network: Network, options: Options, points: Sequence[Point], promised: Sequence[Solution]
) -> list[Point]:
    front = wanted_front(network, options, points)
    kept = thin(*_objectives(front), options.max_solutions, _objectives(promised))
    return [front[place] for place in kept]


def _out_of_time(checked: int, chosen: int) -> Note:
    return Note(
        THINNED,
        f"There was time to check and write only {checked} of the {chosen} plans with which the "
        "search ended, evenly spread. A longer time limit or a lower max_solutions avoids this.",
    )


def _agree(claimed: Candidate, found: Solution, top_cost: float, total_demand: float) -> bool:
    return all(
        math.isclose(one, other, rel_tol=_AGREEMENT, abs_tol=_ROUNDING * max(1.0, largest))
        for one, other, largest in (
            (claimed.cost, found.cost, top_cost),
            (claimed.served_demand, found.served_demand, total_demand),
        )
    )


def _objectives(points: Sequence[Candidate] | Sequence[Solution]) -> tuple[Floats, Floats]:
    return (
        np.array([point.cost for point in points], np.float64),
        np.array([point.served_demand for point in points], np.float64),
    )
