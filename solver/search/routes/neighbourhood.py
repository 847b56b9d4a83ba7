"""Which of a depot's routes a visit is tried on. The functions work like those of `detours`."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import uniform
from solver.jit.records import NONE, Record
from solver.search.parameters.annealing import INSERTION, PENALTY
from solver.search.problem.rules import N_LOADS
from solver.search.routes.detours import detour_after, has_room, try_arcs, try_arcs_at_a_fee
from solver.search.routes.vehicles import may_visit
from solver.search.state.numbering import first_visit, routes_row
from solver.search.state.undo import touch, untouch_all
from solver.search.state.workspace import Search


@inlined
def try_all_routes(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    """All that have room. At a crowded depot, long ones only at their ends and by neighbours."""
    plan, ends_only = search.candidate, False
    own = plan.depot_routes[routes_row(search, scenario, depot)]
    crowded = own.stops > max(INSERTION.crowded_depot, INSERTION.long_route * own.routes)
    if crowded and not search.task.thorough:
        best, ends_only = _try_long_routes(search, scenario, visit, depot, best)
    number = own.first_route
    while number != NONE:
        route = plan.routes[number]
        if has_room(search, route, visit):
            first, count = route.home, route.size + 1
            if ends_only and route.size > INSERTION.long_route:
                first, count = plan.nodes[route.home].previous, 2
            best = try_arcs(search, visit, route, first, count, best)
        number = route.next
    return best


@helper
def try_nearby_routes(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    """Those that the step has changed, whole; the others beside neighbours, or at their ends."""
    plan, touched = search.candidate, search.changes.routes
    for index in range(touched.size.count):
        route = plan.routes[touched.rows[index]]
        if _is_at(route, scenario, depot) and has_room(search, route, visit):
            best = try_arcs(search, visit, route, route.home, route.size + 1, best)
    neighbours = search.problem.neighbours[plan.nodes[visit].site]
    for rank in range(1, min(len(neighbours), INSERTION.timed_neighbours_tried)):
        other = first_visit(search, scenario, neighbours[rank])
        number = plan.nodes[other].route
        if number >= 0 and not touched.marked[number]:
            best = _try_beside(search, scenario, visit, depot, other, best)
    if uniform(search.stream) < INSERTION.route_ends_chance:
        number = plan.depot_routes[routes_row(search, scenario, depot)].first_route
        while number != NONE:
            best = _try_beside(search, scenario, visit, depot, plan.routes[number].home, best)
            number = plan.routes[number].next
    return best


@inlined
def try_overloads(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    """An overload is only worth it on a route that the step has changed."""
    touched, least_penalty = search.changes.routes, np.inf
    for rule in range(N_LOADS):
        if search.problem.is_limited[rule]:
            least_penalty = min(least_penalty, search.penalties.of_rule[rule])
    if best <= least_penalty * PENALTY.least_excess:
        return best
    for index in range(touched.size.count):
        route = search.candidate.routes[touched.rows[index]]
        if _is_at(route, scenario, depot) and not has_room(search, route, visit):
            best = try_arcs_at_a_fee(search, visit, route, route.home, route.size + 1, best)
    return best


@helper
def try_larger_vehicles(
    search: Search, scenario: int, visit: int, depot: int, best: float
) -> float:
    """Full routes, with another type or overloaded: those changed, and those of near customers."""
    plan, changed, near = search.candidate, search.changes.routes, search.near
    neighbours = search.problem.neighbours[plan.nodes[visit].site]
    for index in range(changed.size.count):
        touch(near, changed.rows[index])
    for rank in range(1, min(len(neighbours), search.moves.upgrade_neighbours)):
        number = plan.nodes[first_visit(search, scenario, neighbours[rank])].route
        if number >= 0:
            touch(near, number)
    for index in range(near.size.count):
        route = plan.routes[near.rows[index]]
        if _is_at(route, scenario, depot) and not has_room(search, route, visit):
            best = try_arcs_at_a_fee(search, visit, route, route.home, route.size + 1, best)
    untouch_all(near)
    return best


@inlined
def try_other_routes(
    search: Search, scenario: int, visit: int, depot: int, best: float, with_room_too: bool
) -> float:
    """All full ones: as a last resort, or where the task is thorough."""
    plan = search.candidate
    number = plan.depot_routes[routes_row(search, scenario, depot)].first_route
    while number != NONE:
        route = plan.routes[number]
        if with_room_too or not has_room(search, route, visit):
            best = try_arcs_at_a_fee(search, visit, route, route.home, route.size + 1, best)
        number = route.next
    return best


@inlined
def _is_at(route: Record, scenario: int, depot: int) -> bool:
    return bool((route.depot == depot) & (route.scenario == scenario) & (route.size > 0))


@inlined
def _try_beside(
    search: Search, scenario: int, visit: int, depot: int, other: int, best: float
) -> float:
    """Just before or after another node, if its route can take the visit as it is."""
    problem, node = search.problem, search.candidate.nodes[other]
    route, customer = search.candidate.routes[node.route], search.candidate.nodes[visit].site
    if route.depot != depot or not may_visit(search, route.vehicle_type, customer):
        return best
    detour = min(detour_after(search, visit, node.previous), detour_after(search, visit, other))
    if problem.probability[scenario] * problem.least_rate * detour < best and has_room(
        search, route, visit
    ):
        return try_arcs(search, visit, route, node.previous, 2, best)
    return best


@helper
def _try_long_routes(
    search: Search, scenario: int, visit: int, depot: int, best: float
) -> tuple[float, bool]:
    """Beside neighbours. Also says whether there were enough of those to leave the rest out."""
    neighbours, plan, tried = search.problem.neighbours, search.candidate, 0
    for rank in range(1, neighbours.shape[1]):
        node = plan.nodes[first_visit(search, scenario, neighbours[plan.nodes[visit].site, rank])]
        if node.route < 0:
            continue
        route = plan.routes[node.route]
        if route.depot == depot and route.size > INSERTION.long_route:
            if has_room(search, route, visit):
                best = try_arcs(search, visit, route, node.previous, 2, best)
            else:
                best = try_arcs_at_a_fee(search, visit, route, node.previous, 2, best)
        tried += 1
        if tried == INSERTION.neighbours_tried:
            return best, True
    return best, False
