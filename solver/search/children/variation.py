"""Crossover and mutations. They leave some customers unplaced, for the annealing to place."""

from collections.abc import Mapping

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Indices, Ints
from solver.search.children.genome import (
    assignment_of,
    customer_of,
    joined,
    read_headers,
    routes_of,
    spliced,
    write_headers,
)
from solver.search.problem.rules import DISTANCE
from solver.search.problem.tables import Problem
from solver.search.problem.travel import distances_between


def crossed(problem: Problem, genome: Ints, mate: Ints, region: Indices) -> Ints:
    """The mate's depots of one region, with their customers and routes; the rest as it was."""
    inside = np.zeros(len(problem.depots) + 1, np.bool_)  # the extra place stands for NONE
    inside[region] = True
    own, other = assignment_of(problem, genome), assignment_of(problem, mate)
    assignment = np.where(inside[other], other, np.where(inside[own], NONE, own))
    return spliced(problem, assignment, _without(problem, mate, ~inside[other]), genome)


def relocated(problem: Problem, genome: Ints, before: Flags, depots: Flags) -> Ints:
    """Without the customers of closed depots, and those to whom a new one is nearest.

    A building that only changes its size keeps its customers and routes.
    """
    building, customers = problem.depots["building"], np.arange(len(problem.customers))
    now_in = np.full(len(depots), NONE, np.int32)
    now_in[building[depots]] = np.flatnonzero(depots)
    assignment = np.append(now_in[building], NONE)[assignment_of(problem, genome)]
    nearest = problem.depot_preference[
        customers, np.argmax(depots[problem.depot_preference], axis=1)
    ]
    was_open = np.zeros_like(before)
    was_open[building[before]] = True
    leaving = ~was_open[building[nearest]] | ~problem.allowed[customers, assignment]
    return _without(problem, joined(assignment, routes_of(problem, genome)), leaving)


def redeployed(problem: Problem, genome: Ints, depots: Flags, random: np.random.Generator) -> Ints:
    """Without one customer's routes. If no other vehicle is idle, theirs start at another depot."""
    assignment, routes = assignment_of(problem, genome), routes_of(problem, genome)
    is_stop = routes >= 0
    if not is_stop.any():
        return genome
    route_of = np.cumsum(~is_stop) - 1
    stops, route_of_stop = customer_of(problem, routes[is_stop]), route_of[is_stop]
    size = np.bincount(route_of_stop, minlength=route_of[-1] + 1)
    # Any route is as likely as another to be drawn; the shorter of two goes.
    route = min(random.choice(np.flatnonzero(size), 2), key=size.__getitem__)
    customer = random.choice(stops[route_of_stop == route])
    its_routes = route_of_stop[stops == customer]
    leaving = np.zeros(len(assignment), np.bool_)
    leaving[stops[np.isin(route_of_stop, its_routes)]] = True
    child = _without(problem, genome, leaving)

    others = depots & (np.arange(len(depots)) != assignment[customer])
    headers = routes[~is_stop]
    scenario, _, follows = read_headers(problem, headers[size > 0])
    busiest = np.bincount(scenario[~follows], minlength=1).max()
    if busiest < problem.vehicles_per_scenario or not others.any():
        return child
    depot = min(
        random.choice(np.flatnonzero(others), 2),
        key=lambda depot: _fullness(problem, assignment, depot),
    )
    return _with_new_routes(problem, child, depot, headers[its_routes], random)


def pinned(problem: Problem, genome: Ints, pins: Mapping[int, int]) -> Ints:
    """Without the customers that must go to another depot."""
    assignment = assignment_of(problem, genome)
    leaving = np.zeros(len(assignment), np.bool_)
    for customer, depot in pins.items():
        leaving[customer] = assignment[customer] != depot
    return _without(problem, genome, leaving)


def _fullness(problem: Problem, assignment: Ints, depot: int) -> float:
    stock, limit = problem.needs[assignment == depot].sum(axis=0), problem.stock_limit[depot]
    with np.errstate(divide="ignore"):
        return float(np.max(stock[stock > 0] / limit[stock > 0], initial=0.0))


def _with_new_routes(
    problem: Problem, genome: Ints, depot: int, headers: Ints, random: np.random.Generator
) -> Ints:
    """Each leads from the depot to the same customer, one that is neither served nor required."""
    assignment, arcs = assignment_of(problem, genome).copy(), problem.arcs
    site, customers = len(assignment) + depot, np.arange(len(assignment))
    round_trip = distances_between(arcs, site, customers) + distances_between(arcs, customers, site)
    optional = problem.customers["servable"] & ~problem.customers["required"]
    waiting = (assignment == NONE) & optional & problem.allowed[:, depot]
    waiting &= round_trip <= problem.vehicle_types["max_load"][:, DISTANCE].max()
    if not waiting.any():
        return genome
    customer = random.choice(np.flatnonzero(waiting))
    scenario, vehicle_type, _ = read_headers(problem, headers)
    scenario, first = np.unique(scenario, return_index=True)
    headers = write_headers(problem, scenario, vehicle_type[first], False)
    headers = headers[problem.parts[scenario, customer] > 0]
    routes = np.column_stack((headers, np.full(len(headers), customer)))
    assignment[customer] = depot
    return joined(assignment, routes_of(problem, genome), routes.ravel())


def _without(problem: Problem, genome: Ints, customers: Flags) -> Ints:
    return spliced(problem, np.where(customers, NONE, assignment_of(problem, genome)), genome)
