"""From a method's candidates to the front that users see."""

import logging
import math
import time
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.arrays import Floats
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import Solution
from solver.outcome import Candidate, Note
from solver.pareto import ranking

logger = logging.getLogger(__name__)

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


def least_served(network: Network, options: Options) -> float:
    """The served demand that `min_served_share` asks for, less rounding noise."""
    return options.min_served_share * network.total_demand * (1 - ranking.TIE)


def as_candidate(solution: Solution) -> Candidate:
    return Candidate(
        solution.cost, solution.served_demand, lambda: solution.plan, solution.cost_lower_bound
    )


def verified_front(
    network: Network,
    options: Options,
    candidates: Sequence[Candidate],
    deadline: float = math.inf,
    seconds_to_deliver: float = 0.0,
    on_defect: Callable[[Note], None] = lambda note: None,
) -> list[Solution]:
    """Thin the candidates to `max_solutions` and evaluate them, cheapest first.

    It is thinned further, down to its two ends, if the deadline would leave less than
    `seconds_to_deliver` for each plan. A candidate that is not what the method claims is logged
    as an error, which also fails any test.
    """
    floor = least_served(network, options)
    wanted = [candidate for candidate in candidates if candidate.served_demand >= floor]
    cost, served = _objectives(wanted)
    front = ranking.non_dominated(cost, served)
    top_cost = cost[front].max(initial=0.0)
    solutions: list[Solution] = []
    for point in front[ranking.spread_first(cost[front], served[front], options.max_solutions)]:
        if (
            len(solutions) >= 2
            and time.monotonic() > deadline - len(solutions) * seconds_to_deliver
        ):
            break
        candidate = wanted[point]
        try:
            solution = evaluate(network, candidate.plan())
        except InfeasiblePlanError:
            logger.exception("Dropped a plan that the %s method took for feasible", options.method)
            on_defect(REJECTED)
            continue
        if not _agree(candidate, solution, top_cost, network.total_demand):
            logger.error(
                "The %s method claimed the cost and served demand %s for a plan that has %s",
                options.method,
                (candidate.cost, candidate.served_demand),
                (solution.cost, solution.served_demand),
            )
            on_defect(MISJUDGED)
            if solution.served_demand < floor:
                continue
        bound = candidate.cost_lower_bound
        if bound is not None:
            solution = replace(solution, cost_lower_bound=min(bound, solution.cost))
        solutions.append(solution)
    return [solutions[point] for point in ranking.non_dominated(*_objectives(solutions))]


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
