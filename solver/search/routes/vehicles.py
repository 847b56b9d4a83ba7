"""Which type of vehicle drives a route."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.jit.vector import any_above, entry, with_entry
from solver.search.parameters.annealing import INSERTION, STEPS
from solver.search.problem.rules import DISTANCE, VOLUME, loads
from solver.search.routes.editing import set_vehicle_type
from solver.search.routes.pricing import price, segment_of
from solver.search.routes.segments import Segment
from solver.search.state.numbering import idle_row, routes_row, type_row
from solver.search.state.workspace import Search


@inlined
def may_visit(search: Search, vehicle_type: int, customer: int) -> bool:
    problem = search.problem
    return not problem.uses.access or bool(problem.may_visit[customer, vehicle_type])


@inlined
def may_change_type(search: Search, scenario: int) -> bool:
    idle = search.candidate.depot_routes[idle_row(search, scenario)]
    has_choice = search.problem.uses.type_choice and not search.task.keeps_types
    return bool(has_choice and idle.first_vehicle != NONE)


@helper
def best_type(
    search: Search, scenario: int, depot: int, number: int, segment: Segment, customer: int
) -> int:
    """The cheapest for a segment, of the idle types and the route's own; on a tie the smallest.

    It takes the place of route `number`, and visits `customer` too. Both may be NONE, as may the
    answer.
    """
    problem, plan = search.problem, search.candidate
    types, own = problem.vehicle_types, NONE if number == NONE else plan.routes[number].vehicle_type
    smallest = _smallest_that_holds(search, segment)
    best, best_price, tried = NONE, np.inf, 0
    # Those that hold the volume, upwards; then the others, downwards; then its own, if not yet.
    for rank in range(len(types) + 1):
        kind = smallest + rank if smallest + rank < len(types) else len(types) - 1 - rank
        is_last = kind == NONE or tried >= INSERTION.types_tried
        kind = own if is_last else kind
        if kind == NONE:
            break
        available = kind == own or plan.idle[type_row(search, scenario, kind)] > 0
        available = available and problem.works_from[depot, kind]
        if available and (customer == NONE or may_visit(search, kind, customer)):
            value = price(search, scenario, types[kind], segment)
            if number != NONE and problem.uses.trips:
                value += _price_of_other_trips(search, number, kind)
            if value < best_price and (kind == own or can_take_over(search, kind, number)):
                best, best_price = kind, value
                if types[kind].thrifty and _is_within_limits(search, kind, segment):
                    break
            tried += 1
        if is_last:
            break
    return best


@helper
def can_take_over(search: Search, vehicle_type: int, number: int) -> bool:
    """Whether the hard rules let the type drive all trips of a route's vehicle."""
    if number == NONE:
        return True
    problem, plan = search.problem, search.candidate
    vehicle = plan.vehicles[plan.routes[number].vehicle]
    if vehicle.trips > problem.vehicle_types[vehicle_type].max_trips:
        return False
    trip = vehicle.first_route if problem.uses.access else NONE
    while trip != NONE:
        node = plan.nodes[plan.routes[trip].home]
        for _ in range(plan.routes[trip].size):
            node = plan.nodes[node.next]
            if not problem.may_visit[node.site, vehicle_type]:
                return False
        trip = plan.routes[trip].later
    return bool(problem.works_from[plan.routes[number].depot, vehicle_type])


@helper
def refit_vehicles(search: Search) -> None:
    """Give each route that the step has touched the best of its own and the idle types."""
    if not search.problem.uses.type_choice:
        return
    touched = search.changes.routes
    for index in range(touched.size.count):
        number = int(touched.rows[index])
        route = search.candidate.routes[number]
        if route.size:
            segment = segment_of(search, route)
            kind = best_type(search, route.scenario, route.depot, number, segment, NONE)
            if kind != route.vehicle_type:
                set_vehicle_type(search, number, kind)


@helper
def change_type(search: Search, number: int) -> None:
    """Give a route another type: an idle one, or that of a route which can do with this one's."""
    plan, types = search.candidate, search.problem.vehicle_types
    route = plan.routes[number]
    own, wanted = route.vehicle_type, below(search.stream, len(types))
    if wanted == own or not can_take_over(search, wanted, number):
        return
    if plan.idle[type_row(search, route.scenario, wanted)]:
        set_vehicle_type(search, number, wanted)
        return
    may_overload = uniform(search.stream) < STEPS.overloading_swap_chance
    first_depot = below(search.stream, len(search.usable))
    for offset in range(len(search.usable)):
        depot = (first_depot + offset) % len(search.usable)
        partner = plan.depot_routes[routes_row(search, route.scenario, depot)].first_route
        while partner != NONE:
            other = plan.routes[partner]
            load = with_entry(loads(other.load), DISTANCE, 0.0)
            fits = may_overload or not any_above(load, loads(types[own].max_load))
            if other.vehicle_type == wanted and fits and can_take_over(search, own, partner):
                set_vehicle_type(search, partner, own)
                set_vehicle_type(search, number, wanted)
                return
            partner = other.next


@helper
def _price_of_other_trips(search: Search, number: int, kind: int) -> float:
    """Without the vehicle's own costs, which the route's price has."""
    plan, vehicle_type = search.candidate, search.problem.vehicle_types[kind]
    value, trip = 0.0, plan.vehicles[plan.routes[number].vehicle].first_route
    while trip != NONE:
        route = plan.routes[trip]
        if trip != number:
            load = loads(route.load)
            value += price(
                search, route.scenario, vehicle_type, Segment(load, route.arc_cost, 0.0, 0.0)
            )
            value -= price(
                search, route.scenario, vehicle_type, Segment(load - load, 0.0, 0.0, 0.0)
            )
        trip = route.later
    return value


@inlined
def _is_within_limits(search: Search, kind: int, segment: Segment) -> bool:
    """Never where there are trips, whose loads the segment does not show."""
    vehicle_type = search.problem.vehicle_types[kind]
    too_long = segment.duration > vehicle_type.max_duration or search.problem.uses.trips
    return not (too_long or any_above(segment.load, loads(vehicle_type.max_load)))


@inlined
def _smallest_that_holds(search: Search, segment: Segment) -> int:
    types = search.problem.vehicle_types
    volume = entry(segment.load, VOLUME)
    low, high = 0, len(types)
    while low < high:
        middle = (low + high) >> 1
        if types[middle].max_load[VOLUME] < volume:
            low = middle + 1
        else:
            high = middle
    return low
