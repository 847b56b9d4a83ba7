"""A stand-in problem for serving the most: one set of routes, and only their length costs.

With many scenarios, a change of assignment must suit the routes of each, so annealing seldom
reshapes a plan. On the surrogate it does so freely, and each step is several times quicker. With
real costs, a cheap depot would outweigh a short detour, and waste the range that limits the plan.
"""

import numpy as np

from solver.jit.records import new_record
from solver.model.arrays import Floats, Ints
from solver.search.children.genome import (
    assignment_of,
    customer_of,
    joined,
    read_headers,
    routes_of,
    write_headers,
)
from solver.search.problem.rules import VOLUME
from solver.search.problem.tables import USES, Problem
from solver.search.problem.travel import by_distance


def has_surrogate(problem: Problem) -> bool:
    """With a carrier, routes do not limit what is served. Splits and real days differ too much."""
    return not (problem.uses["carrier"] or problem.uses["splits"] or problem.uses["sample"])


def surrogate_of(problem: Problem) -> Problem:
    """Orders have their mean size, scaled up to the busiest scenario. Plants never run out."""
    types, rate = problem.vehicle_types.copy(), problem.scales.leg_cost / problem.scales.distance
    types["fixed_cost"], types["cost_per_minute"] = 0.0, 0.0
    types["rate"], types["thrifty"] = rate, True
    uses = new_record(USES)
    for rule in USES.names or ():
        uses[rule] = problem.uses[rule] and rule not in (
            "plant_limits",
            "shared_limits",
            "handling",
        )
    visits = problem.visits[: len(problem.customers)].copy()
    visits["service_time"] = _typical(problem, problem.visits["service_time"])
    return problem._replace(
        uses=uses,
        vehicle_types=types,
        least_rate=rate,
        probability=np.ones(1),
        parts=problem.parts.max(axis=0, keepdims=True),
        visits=visits,
        visit_load=np.column_stack([_typical(problem, load) for load in problem.visit_load.T]),
        arcs=by_distance(problem.arcs),
        least_price=np.zeros_like(problem.least_price),
    )


def to_surrogate(problem: Problem, genome: Ints) -> Ints:
    """With the routes of the busiest scenario alone."""
    busiest = problem.visit_load[:, VOLUME].reshape(problem.parts.shape).sum(axis=1).argmax()
    routes = routes_of(problem, genome)
    scenario = read_headers(problem, routes[routes < 0])[0][np.cumsum(routes < 0) - 1]
    return joined(
        assignment_of(problem, genome), _in_scenario(problem, routes[scenario == busiest], 0)
    )


def from_surrogate(problem: Problem, genome: Ints) -> Ints:
    """With the same routes in every scenario, less the stops that order nothing there."""
    routes = routes_of(problem, genome)
    copies = [
        _in_scenario(
            problem, routes[(routes < 0) | (parts[customer_of(problem, routes)] > 0)], scenario
        )
        for scenario, parts in enumerate(problem.parts)
    ]
    return joined(assignment_of(problem, genome), *copies)


def _typical(problem: Problem, of_visit: Floats) -> Floats:
    """[customer]"""
    by_scenario = of_visit.reshape(problem.parts.shape)
    mean = by_scenario.mean(axis=0)
    busiest = by_scenario.sum(axis=1).max() / (mean.sum() or 1.0)
    return np.asarray(np.minimum(mean * busiest, by_scenario.max(axis=0)))


def _in_scenario(problem: Problem, routes: Ints, scenario: int) -> Ints:
    moved, (_, vehicle_type, follows) = routes.copy(), read_headers(problem, routes[routes < 0])
    moved[routes < 0] = write_headers(problem, scenario, vehicle_type, follows)
    return moved
