"""From a method's candidates to the front that users see."""

import logging
import math
import time
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.arrays import Floats
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import Solution
from solver.outcome import Candidate
from solver.pareto import ranking

logger = logging.getLogger(__name__)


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
) -> list[Solution]:
    """Thin the candidates to `max_solutions` and evaluate them, cheapest first.

    It is thinned further, down to its two ends, if the deadline would leave less than
    `seconds_to_deliver` for each plan.
    """
    floor = least_served(network, options)
    wanted = [candidate for candidate in candidates if candidate.served_demand >= floor]
    cost, served = _objectives(wanted)
    front = ranking.non_dominated(cost, served)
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
            continue
        bound = candidate.cost_lower_bound
        if bound is not None:
            solution = replace(solution, cost_lower_bound=min(bound, solution.cost))
        solutions.append(solution)
    return [solutions[point] for point in ranking.non_dominated(*_objectives(solutions))]


def _objectives(points: Sequence[Candidate] | Sequence[Solution]) -> tuple[Floats, Floats]:
    return (
        np.array([point.cost for point in points], np.float64),
        np.array([point.served_demand for point in points], np.float64),
    )
