"""From the permutation and the vehicles' depots to routes, with a repair of what does not fit."""

import numpy as np

from solver.classic.draft import Draft, clear, depot_can_take, serve, site_after
from solver.classic.problem import Problem
from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE
from solver.model.arrays import Floats, Ints
from solver.model.solution import UNSERVED


@kernel
def draw_routes(
    problem: Problem, draft: Draft, order: Ints, depots: Ints, required_first: bool
) -> float:
    """Fill the draft, and return the expected cost of its routes.

    With `required_first`, the other customers get only the room that is left to the repair.
    """
    clear(problem, draft)
    place = 0
    for vehicle in range(len(depots)):
        depot, size = depots[vehicle], 0
        while order[place] < len(draft.assignment):  # up to the next separator
            customer, place = order[place], place + 1
            draft.own_depot[customer] = depot
            waits = required_first and not problem.required[customer]
            if problem.allowed[customer, depot] and not waits:
                draft.run[size] = customer
                size += 1
        _load_vehicle(problem, draft, draft.run[:size], vehicle, depot)
        place += 1
    _repair(problem, draft, order)
    return _routing_cost(problem, draft)


@helper
def _load_vehicle(problem: Problem, draft: Draft, run: Ints, vehicle: int, depot: int) -> None:
    """The whole run if it fits in every scenario, or else those that fit, one by one."""
    if len(run) and not _append(problem, draft, run, vehicle, depot):
        for place in range(len(run)):
            _append(problem, draft, run[place : place + 1], vehicle, depot)


@helper
def _append(problem: Problem, draft: Draft, customers: Ints, vehicle: int, depot: int) -> bool:
    home, limits = len(draft.assignment) + depot, problem.vehicles[vehicle]
    for scenario in range(len(draft.tours)):
        tour, slot = draft.tours[scenario, vehicle], draft.slots[scenario]
        site = tour.last if tour.size else home
        slot.vehicle, slot.behind = vehicle, site
        load, distance = tour.load, tour.distance - problem.distance[site, home]
        for customer in customers:
            if problem.orders[scenario, customer]:
                load += problem.order_volume[scenario, customer]
                distance += problem.distance[site, customer]
                site = customer
        slot.distance = distance + problem.distance[site, home]
        if load > limits.capacity or not _in_range(slot.distance, limits.max_distance):
            return False
    if not depot_can_take(problem, draft, customers, depot):
        return False
    for customer in customers:
        serve(problem, draft, customer, depot)
    return True


@helper
def _repair(problem: Problem, draft: Draft, order: Ints) -> None:
    """Find other places for the required customers, then for those left off their vehicle."""
    repairs = problem.most_repairs
    for turn in range(2):
        for place in range(len(order)):
            gene = order[place]
            if gene >= len(draft.assignment) or draft.assignment[gene] != UNSERVED:
                continue
            left_off = draft.own_depot[gene] != NONE and repairs > 0
            if left_off if turn else problem.required[gene]:
                repairs -= turn
                _rehouse(problem, draft, order[place : place + 1])


@helper
def _rehouse(problem: Problem, draft: Draft, alone: Ints) -> None:
    """Try its own depot, the open ones from the nearest on and, if it is required, the others."""
    customer = alone[0]
    for turn in range(3 if problem.required[customer] else 2):
        for depot in problem.nearest_depots[customer]:
            its_turn = 0 if depot == draft.own_depot[customer] else 1 if draft.is_open[depot] else 2
            if turn == its_turn and _insert(problem, draft, alone, depot):
                return


@helper
def _insert(problem: Problem, draft: Draft, alone: Ints, depot: int) -> bool:
    customer = alone[0]
    if not problem.allowed[customer, depot] or not depot_can_take(problem, draft, alone, depot):
        return False
    for scenario in range(len(draft.tours)):
        visited = problem.orders[scenario, customer]
        if visited and not _find_slot(problem, draft, scenario, customer, depot):
            return False
    serve(problem, draft, customer, depot)
    return True


@helper
def _find_slot(problem: Problem, draft: Draft, scenario: int, customer: int, depot: int) -> bool:
    """The cheapest place on the depot's routes, or on an idle vehicle."""
    home, slot, least = len(draft.assignment) + depot, draft.slots[scenario], np.inf
    for vehicle in range(len(problem.vehicles)):
        tour, limits = draft.tours[scenario, vehicle], problem.vehicles[vehicle]
        if tour.size and tour.depot != depot:
            continue
        if tour.load + problem.order_volume[scenario, customer] > limits.capacity:
            continue
        before, fixed_cost = home, 0.0 if tour.size else limits.fixed_cost
        for _ in range(tour.size + 1):
            after = site_after(draft, scenario, tour, before, home)
            distance = tour.distance + _detour(problem.distance, before, customer, after)
            if _in_range(distance, limits.max_distance):
                legs = _detour(problem.leg_cost, before, customer, after)
                cost = fixed_cost + limits.cost_per_distance * legs
                if cost < least:
                    least = cost
                    slot.vehicle, slot.behind, slot.distance = vehicle, before, distance
            before = after
    return least < np.inf


@helper
def _routing_cost(problem: Problem, draft: Draft) -> float:
    total = 0.0
    for scenario in range(len(draft.tours)):
        for vehicle in range(len(problem.vehicles)):
            tour, rates = draft.tours[scenario, vehicle], problem.vehicles[vehicle]
            if not tour.size:
                continue
            site = tour.first
            legs = problem.leg_cost[len(draft.assignment) + tour.depot, site]
            for _ in range(tour.size):
                legs += problem.leg_cost[site, draft.successor[scenario, site]]
                site = draft.successor[scenario, site]
            cost = rates.fixed_cost + rates.cost_per_distance * legs
            total += problem.probability[scenario] * cost
    return total


@inlined
def _detour(legs: Floats, before: int, customer: int, after: int) -> float:
    return float(legs[before, customer] + legs[customer, after] - legs[before, after])


@inlined
def _in_range(distance: float, max_distance: float) -> bool:
    return distance <= max_distance and distance < np.inf
