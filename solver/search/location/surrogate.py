"""A stand-in problem for serving the most: one set of routes, and only their length costs.

With many scenarios, a change of assignment must suit the routes of each, so annealing seldom
reshapes a plan. On the surrogate it does so freely, and each step is several times quicker. With
real costs, a cheap depot would outweigh a short detour, and waste the range that limits the plan.
"""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Ints
from solver.search.children.genome import assignment_of, scenario_of
from solver.search.problem.tables import Problem
from solver.search.problem.travel import reversed_legs


def surrogate_of(problem: Problem) -> Problem:
    """Orders have their mean volume, scaled up to the busiest scenario. Plants never run out."""
    mean = problem.volume.mean(axis=0)
    busiest = problem.volume.sum(axis=1).max() / (mean.sum() or 1.0)
    vehicles, rate = problem.vehicles.copy(), problem.scales.leg_cost / problem.scales.distance
    vehicles["fixed_cost"], vehicles["rate"], vehicles["thrifty"] = 0.0, rate, True
    return problem._replace(
        vehicles=vehicles,
        least_rate=rate,
        probability=np.ones(1),
        orders=np.atleast_2d(problem.orders.any(axis=0)),
        volume=np.minimum(mean * busiest, problem.volume.max(axis=0))[None],
        leg_from=problem.distance,
        leg_to=problem.leg_to if problem.legs_are_distances else reversed_legs(problem.distance),
        legs_are_distances=True,
        least_price=np.zeros_like(problem.least_price),
        supply_binds=False,
    )


def to_surrogate(problem: Problem, genome: Ints) -> Ints:
    """With the routes of the busiest scenario alone."""
    assignment, busiest = assignment_of(problem, genome), problem.volume.sum(axis=1).argmax()
    routes = genome[len(assignment) : -1]
    header = routes[routes < 0][np.cumsum(routes < 0) - 1]
    routes = routes[scenario_of(problem, header) == busiest]
    routes[routes < 0] += busiest * len(problem.vehicles)
    return np.concatenate((assignment, routes, [NONE]), dtype=np.int32)


def from_surrogate(problem: Problem, genome: Ints) -> Ints:
    """With the same routes in every scenario, less the stops that order nothing there."""
    assignment = assignment_of(problem, genome)
    routes = genome[len(assignment) : -1]
    is_header = routes < 0
    copies = [
        (routes - is_header * scenario * len(problem.vehicles))[
            is_header | orders[np.maximum(routes, 0)]
        ]
        for scenario, orders in enumerate(problem.orders)
    ]
    return np.concatenate((assignment, *copies, [NONE]), dtype=np.int32)
