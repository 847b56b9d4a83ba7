"""Find the cheapest place for a customer, and what taking one out would save."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import uniform
from solver.jit.records import NONE, Record
from solver.search.annealing.assignment import (
    assign,
    overstock_change,
    plants_change,
    supply_estimate,
)
from solver.search.routes.detours import cheapest_detour, shortest_detour
from solver.search.routes.editing import (
    has_idle_vehicle,
    link,
    open_route,
    set_vehicle,
    visit_of,
    yard_of,
)
from solver.search.routes.pricing import (
    LEAST_EXCESS,
    best_vehicle,
    current_price,
    extra_distance,
    route_price,
)
from solver.search.state.workspace import Search

# Depots with room that are tried for a customer, beside those that the step has touched.
_DEPOTS_TRIED = 2
# In a yard with more stops than this, long routes are tried only beside the customer's neighbours.
_CROWDED_YARD = 80
_LONG_ROUTE = 24
_NEIGHBOURS_TRIED = 12


@helper
def best_depot(search: Search, customer: int, bound: float) -> tuple[int, float]:
    """The depot of least expected price below `bound`, or NONE. Fills `best_positions`."""
    problem, penalty = search.problem, search.penalties.overstock
    plants_price = penalty * plants_change(search, customer, 1)
    best, with_room = NONE, 0
    for rank in range(len(search.usable)):
        depot = problem.depot_preference[customer, rank]
        if not (search.usable[depot] and problem.allowed[customer, depot]):
            continue
        enough = with_room >= _DEPOTS_TRIED and (best != NONE or bound < np.inf)
        if enough and not (search.changes.depots.marked[depot] or search.task.thorough):
            continue
        overstock = overstock_change(search, customer, depot, 1)
        with_room += overstock == 0
        price = plants_price + penalty * overstock + supply_estimate(search, customer, depot)
        for scenario in range(len(search.positions)):
            if price >= bound:
                break
            if problem.orders[scenario, customer]:
                price += best_position(search, scenario, customer, depot, bound - price)
        if price < bound and (bound == np.inf or uniform(search.stream) >= search.task.blink):
            best, bound = depot, price
            for scenario in range(len(search.positions)):
                search.best_positions[scenario] = search.positions[scenario]
    return best, bound


@helper
def serve(search: Search, customer: int, depot: int) -> None:
    """Assign the customer and visit it at the `best_positions`."""
    assign(search, customer, depot)
    for scenario in range(len(search.positions)):
        if search.problem.orders[scenario, customer]:
            take_position(search, scenario, customer, search.best_positions[scenario])


@helper
def take_position(search: Search, scenario: int, customer: int, position: Record) -> None:
    after = position.after
    if after == NONE:
        after = open_route(
            search, scenario, search.candidate.assignment[customer], position.vehicle
        )
    route = search.candidate.visits[after].route
    if search.candidate.routes[route].vehicle != position.vehicle:
        set_vehicle(search, route, position.vehicle)
    link(search, visit_of(search, scenario, customer), after)


@helper
def best_position(search: Search, scenario: int, customer: int, depot: int, bound: float) -> float:
    """The least price below `bound` at the depot, or infinity. Fills `positions[scenario]`."""
    routes, thorough = search.candidate.routes, search.task.thorough
    yard = search.candidate.yards[yard_of(search, scenario, depot)]
    volume = search.problem.volume[scenario, customer]
    best, ends_only = bound, False
    if yard.stops > _CROWDED_YARD and not thorough and yard.stops > _LONG_ROUTE * yard.routes:
        best, ends_only = _try_beside_neighbours(search, scenario, customer, depot, best)
    number = yard.first_route
    while number != NONE:
        route = routes[number]
        if route.room >= volume:
            if ends_only and route.size > _LONG_ROUTE:
                best = _try_legs(search, customer, route, _last_stop(search, route), 2, best)
            else:
                best = _try_legs(search, customer, route, route.home, route.size + 1, best)
        number = route.next
    if has_idle_vehicle(search, scenario):
        best = try_new_route(search, scenario, customer, depot, best)
    best = _try_full_routes(search, scenario, customer, depot, best)
    return best if best < bound else np.inf


@inlined
def _try_full_routes(
    search: Search, scenario: int, customer: int, depot: int, best: float
) -> float:
    """An overload, or a larger vehicle, is only worth it on a route that the step has changed."""
    routes, volume = search.candidate.routes, search.problem.volume[scenario, customer]
    may_upgrade = len(search.problem.vehicles) > 1 and has_idle_vehicle(search, scenario)
    if not may_upgrade and best <= search.penalties.overload * LEAST_EXCESS:
        return best
    every_route = may_upgrade or best == np.inf
    number = search.candidate.yards[yard_of(search, scenario, depot)].first_route
    while number != NONE:
        route = routes[number]
        if (every_route or search.changes.routes.marked[number]) and route.room < volume:
            best = _try_legs(search, customer, route, route.home, route.size + 1, best)
        number = route.next
    return best


@inlined
def _last_stop(search: Search, route: Record) -> int:
    return int(search.candidate.visits[route.home].previous)


@inlined
def try_new_route(search: Search, scenario: int, customer: int, depot: int, best: float) -> float:
    problem = search.problem
    site = len(problem.customers) + depot
    legs = problem.leg_to[customer, site] + problem.leg_from[customer, site]
    load, distance = (
        problem.volume[scenario, customer],
        extra_distance(search, site, customer, site),
    )
    if len(problem.vehicles) == 1:
        kind = 0 if search.candidate.idle[scenario] else NONE
    elif problem.probability[scenario] * problem.least_rate * legs < best:
        kind = best_vehicle(search, scenario, NONE, load, distance, legs)
    else:
        kind = NONE
    if kind != NONE:
        price = route_price(search, scenario, problem.vehicles[kind], load, distance, legs)
        if price < best:
            search.positions[scenario].after, search.positions[scenario].vehicle = NONE, kind
            return price
    return best


@helper
def _try_beside_neighbours(
    search: Search, scenario: int, customer: int, depot: int, best: float
) -> tuple[float, bool]:
    """Also says whether there were enough neighbours to leave the rest of long routes out."""
    neighbours, visits, tried = search.problem.neighbours, search.candidate.visits, 0
    for rank in range(1, neighbours.shape[1]):
        visit = visits[visit_of(search, scenario, neighbours[customer, rank])]
        if visit.route == NONE:
            continue
        route = search.candidate.routes[visit.route]
        if route.depot == depot and route.size > _LONG_ROUTE:
            best = _try_legs(search, customer, route, visit.previous, 2, best)
        tried += 1
        if tried == _NEIGHBOURS_TRIED:
            return best, True
    return best, False


@inlined
def _try_legs(
    search: Search, customer: int, route: Record, first: int, count: int, best: float
) -> float:
    """Try the customer on `count` legs of a route, from the visit `first` on."""
    problem, scenario, kind = search.problem, route.scenario, route.vehicle
    load = route.load + problem.volume[scenario, customer]
    too_small = load > problem.vehicles[kind].capacity
    if too_small and len(problem.vehicles) > 1 and has_idle_vehicle(search, scenario):
        kind = best_vehicle(search, scenario, kind, load, route.distance, route.legs)
    vehicle = problem.vehicles[kind]
    fee = route_price(search, scenario, vehicle, load, 0.0, route.legs) - current_price(
        search, route
    )
    if fee >= best:
        return best

    if problem.legs_are_distances or not problem.has_range_limit:
        price, after = shortest_detour(search, customer, route, vehicle, first, count, best - fee)
    else:
        price, after = cheapest_detour(search, customer, route, vehicle, first, count)
    if fee + price < best:
        search.positions[scenario].after, search.positions[scenario].vehicle = after, kind
        return float(fee + price)
    return best


@helper
def saving(search: Search, customer: int) -> float:
    """How much less the candidate would cost without the customer, with penalties."""
    problem, visits, depot = (
        search.problem,
        search.candidate.visits,
        search.candidate.assignment[customer],
    )
    relief = overstock_change(search, customer, depot, -1) + plants_change(search, customer, -1)
    saved = supply_estimate(search, customer, depot) - search.penalties.overstock * relief
    for scenario in range(len(search.positions)):
        visit = visits[visit_of(search, scenario, customer)]
        if visit.route == NONE:
            continue
        route = search.candidate.routes[visit.route]
        saved += current_price(search, route)
        if route.size > 1:
            before, onward = visits[visit.previous], visits[visit.next].site
            saved -= route_price(
                search,
                scenario,
                problem.vehicles[route.vehicle],
                route.load - problem.volume[scenario, customer],
                route.distance - extra_distance(search, before.site, customer, onward),
                route.legs - before.leg - visit.leg + problem.leg_from[before.site, onward],
            )
    return float(saved)
