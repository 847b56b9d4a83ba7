"""Crossover and mutations. They leave some customers unplaced, for the annealing to place."""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Ints
from solver.search.children.genome import assignment_of, scenario_of, spliced
from solver.search.location.depot_sets import DepotSets
from solver.search.problem.tables import Problem


def crossed(
    problem: Problem, sets: DepotSets, genome: Ints, mate: Ints, random: np.random.Generator
) -> Ints:
    """The mate's depots of one region, with their customers and routes; the rest as it was."""
    region = sets.similar[random.integers(len(sets.similar))]
    inside = np.zeros(len(region) + 1, np.bool_)  # the extra place stands for NONE
    inside[region[: 1 + random.integers(max(1, len(region) // 2))]] = True
    own, other = assignment_of(problem, genome), assignment_of(problem, mate)
    assignment = np.where(inside[other], other, np.where(inside[own], NONE, own))
    child = spliced(problem, assignment, without(problem, mate, ~inside[other]), genome)
    return child if sets.used_by(child).sum() <= sets.most_open else genome


def relocated(problem: Problem, genome: Ints, before: Flags, depots: Flags) -> Ints:
    """Without the customers of closed depots, and those to whom a new one is nearest."""
    rank = np.argmax(depots[problem.depot_preference], axis=1)
    nearest = problem.depot_preference[np.arange(len(rank)), rank]
    return without(problem, genome, ~depots[assignment_of(problem, genome)] | ~before[nearest])


def redeployed(problem: Problem, genome: Ints, depots: Flags, random: np.random.Generator) -> Ints:
    """Without one customer's routes. If no other vehicle is idle, theirs start at another depot."""
    assignment = assignment_of(problem, genome)
    routes = genome[len(assignment) : -1]
    is_stop = routes >= 0
    if not is_stop.any():
        return genome
    route_of = np.cumsum(~is_stop) - 1
    stops, route_of_stop = routes[is_stop], route_of[is_stop]
    size = np.bincount(route_of_stop, minlength=route_of[-1] + 1)
    # Any route is as likely as another to be drawn; the shorter of two goes.
    route = min(random.choice(np.flatnonzero(size), 2), key=size.__getitem__)
    customer = random.choice(stops[route_of_stop == route])
    its_routes = route_of_stop[stops == customer]
    leaving = np.zeros(len(assignment), np.bool_)
    leaving[stops[np.isin(route_of_stop, its_routes)]] = True
    child = without(problem, genome, leaving)

    others = depots & (np.arange(len(depots)) != assignment[customer])
    headers = routes[~is_stop]
    busiest = np.bincount(scenario_of(problem, headers[size > 0])).max()
    if busiest < problem.routes_per_scenario or not others.any():
        return child
    depot = min(
        random.choice(np.flatnonzero(others), 2),
        key=lambda depot: _fullness(problem, assignment, depot),
    )
    return _with_new_routes(problem, child, depot, headers[its_routes], random)


def _fullness(problem: Problem, assignment: Ints, depot: int) -> float:
    stock, limit = problem.needs[assignment == depot].sum(axis=0), problem.stock_limit[depot]
    return float(np.max(stock[stock > 0] / limit[stock > 0], initial=0.0))


def _with_new_routes(
    problem: Problem, genome: Ints, depot: int, headers: Ints, random: np.random.Generator
) -> Ints:
    """Each leads from the depot to the same customer, one that is neither served nor required."""
    assignment = assignment_of(problem, genome)
    site, customers = len(assignment) + depot, slice(len(assignment))
    round_trip = problem.distance[site, customers] + problem.distance[customers, site]
    optional = problem.customers["servable"] & ~problem.customers["required"]
    waiting = (assignment == NONE) & optional & problem.allowed[:, depot]
    waiting &= round_trip <= problem.vehicles["max_distance"].max()
    if not waiting.any():
        return genome
    customer = random.choice(np.flatnonzero(waiting))
    headers = headers[problem.orders[scenario_of(problem, headers), customer]]
    routes = np.column_stack((headers, np.full(len(headers), customer)))
    child = np.concatenate((genome[:-1], routes.ravel(), [NONE]), dtype=np.int32)
    child[customer] = depot
    return child


def without(problem: Problem, genome: Ints, customers: Flags) -> Ints:
    return spliced(problem, np.where(customers, NONE, assignment_of(problem, genome)), genome)
