"""The cheapest position for one visit at one depot: on a route, on a new one, or with the carrier.

Each `try_` function takes the least price so far. If it finds a lower one, it notes the position in
`search.positions` and returns that price.
"""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.search.parameters.annealing import INSERTION
from solver.search.routes.carrier import carrier_price, consign
from solver.search.routes.detours import (
    note_position,
)
from solver.search.routes.editing import (
    add_trip,
    add_vehicle,
    can_add_vehicle,
    link,
    set_vehicle_type,
)
from solver.search.routes.neighbourhood import (
    try_all_routes,
    try_larger_vehicles,
    try_nearby_routes,
    try_other_routes,
    try_overloads,
)
from solver.search.routes.previews import round_trip, without_visit
from solver.search.routes.pricing import current_price, price, segment_of
from solver.search.routes.segments import Segment
from solver.search.routes.shifts import retime
from solver.search.routes.vehicles import best_type, may_change_type, may_visit
from solver.search.state.numbering import routes_row, type_row
from solver.search.state.plan import CARRIER
from solver.search.state.workspace import CONSIGNMENT, NEW_VEHICLE, TRIP_AFTER, TRIP_BEFORE, Search


@helper
def best_position(search: Search, scenario: int, visit: int, depot: int, bound: float) -> float:
    """The least price below `bound`, or infinity."""
    plan, uses = search.candidate, search.problem.uses
    own = plan.depot_routes[routes_row(search, scenario, depot)]
    best = _try_carrier(search, scenario, visit, depot, bound) if uses.carrier else bound
    nearby_only = uses.time and own.stops > INSERTION.crowded_depot and not search.task.thorough
    if nearby_only:
        best = try_nearby_routes(search, scenario, visit, depot, best)
    else:
        best = try_all_routes(search, scenario, visit, depot, best)
    if uses.trips:
        best = try_new_trip(search, scenario, visit, depot, best)
    if can_add_vehicle(search, scenario, depot):
        best = try_new_vehicle(search, scenario, visit, depot, best)
    tries_types = may_change_type(search, scenario) and not nearby_only
    if best == np.inf or (tries_types and search.task.thorough):
        best = try_other_routes(search, scenario, visit, depot, best, nearby_only)
    elif tries_types:
        best = try_larger_vehicles(search, scenario, visit, depot, best)
    else:
        best = try_overloads(search, scenario, visit, depot, best)
    return best if best < bound else np.inf


@helper
def take_position(search: Search, scenario: int, visit: int, position: Record) -> None:
    """The visit's customer must have its depot."""
    plan, after = search.candidate, int(position.node)
    if position.way == CONSIGNMENT:
        consign(search, visit)
        return
    if position.way == NEW_VEHICLE:
        depot = plan.assignment[plan.nodes[visit].site]
        after = add_vehicle(search, scenario, depot, position.vehicle_type)
    number = plan.nodes[after].route
    if position.way == TRIP_BEFORE:
        after = add_trip(search, plan.routes[number].earlier, number)
    elif position.way == TRIP_AFTER:
        after = add_trip(search, number, plan.routes[number].later)
    elif plan.routes[number].vehicle_type != position.vehicle_type:
        set_vehicle_type(search, number, position.vehicle_type)
    link(search, visit, after)
    retime(search)


@helper
def position_price(search: Search, visit: int) -> float:
    """What the visit adds where it is, with penalties."""
    plan, node = search.candidate, search.candidate.nodes[visit]
    if node.route < 0:
        return float(node.arc_cost) if node.route == CARRIER else 0.0
    route = plan.routes[node.route]
    value = current_price(search, route)
    if route.size > 1 or plan.vehicles[route.vehicle].trips > 1:
        vehicle_type = search.problem.vehicle_types[route.vehicle_type]
        value -= price(search, route.scenario, vehicle_type, without_visit(search, route, visit))
    return value


@helper
def try_new_vehicle(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    """Only where one can be added."""
    problem, customer = search.problem, search.candidate.nodes[visit].site
    segment, kind = round_trip(search, visit, depot, NONE, NONE), problem.depots[depot].only_type
    if problem.probability[scenario] * problem.least_rate * segment.arc_cost >= best:
        return best
    if kind == NONE:
        kind = best_type(search, scenario, depot, NONE, segment, customer)
    if kind == NONE or not search.candidate.idle[type_row(search, scenario, kind)]:
        return best
    value = price(search, scenario, problem.vehicle_types[kind], segment)
    if value >= best or not may_visit(search, kind, customer):
        return best
    note_position(search, scenario, NEW_VEHICLE, NONE, kind)
    return value


@helper
def try_new_trip(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    """Before, between or after the routes of each vehicle that may drive one more."""
    problem, plan = search.problem, search.candidate
    arc_cost = round_trip(search, visit, depot, NONE, NONE).arc_cost
    if problem.probability[scenario] * problem.least_rate * arc_cost >= best:
        return best
    number = plan.depot_routes[routes_row(search, scenario, depot)].first_route
    while number != NONE:
        route = plan.routes[number]
        kind, vehicle_type = route.vehicle_type, problem.vehicle_types[route.vehicle_type]
        has_spare = plan.vehicles[route.vehicle].trips < vehicle_type.max_trips
        if has_spare and may_visit(search, kind, plan.nodes[visit].site):
            own = segment_of(search, route)
            idle = Segment(own.load - own.load, 0.0, own.duration, own.time_warp)
            old = price(search, scenario, vehicle_type, idle)
            for way in range(TRIP_BEFORE if route.earlier == NONE else TRIP_AFTER, TRIP_AFTER + 1):
                earlier, later = (NONE, number) if way == TRIP_BEFORE else (number, route.later)
                trip = round_trip(search, visit, depot, earlier, later)
                value = price(search, scenario, vehicle_type, trip) - old
                if value < best:
                    best = value
                    note_position(search, scenario, way, route.home, kind)
        number = route.next
    return best


@inlined
def _try_carrier(search: Search, scenario: int, visit: int, depot: int, best: float) -> float:
    markup = search.problem.probability[scenario] * search.penalties.carrier
    value = carrier_price(search, visit, depot) + markup
    if value >= best:
        return best
    note_position(search, scenario, CONSIGNMENT, NONE, NONE)
    return float(value)
