"""Edit the candidate's routes and vehicles, keeping its totals up to date."""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.jit.vector import Vector, where_positive, write
from solver.search.problem.rules import loads
from solver.search.problem.travel import cost_from, cost_to, minutes_from, minutes_to
from solver.search.routes.previews import added_load
from solver.search.routes.pricing import load_excess, route_cost
from solver.search.routes.shifts import book_shift, retime_around, retime_later
from solver.search.state.numbering import idle_row, routes_row, site_of, type_row
from solver.search.state.undo import touch
from solver.search.state.workspace import Search


@helper
def link(search: Search, visit: int, after: int) -> None:
    """Put a visit into a route, after another node."""
    nodes, arcs = search.candidate.nodes, search.problem.arcs
    node, before = nodes[visit], nodes[after]
    following = nodes[before.next]
    touch(search.changes.nodes, visit)
    touch(search.changes.nodes, after)
    touch(search.changes.nodes, before.next)
    node.route, node.previous, node.next = before.route, after, before.next
    before.next = following.previous = visit

    replaced = before.arc_cost
    before.arc_cost = cost_to(arcs, node.site, before.site)
    node.arc_cost = cost_from(arcs, node.site, following.site)
    detour, route = before.arc_cost + node.arc_cost - replaced, search.candidate.routes[node.route]
    route.arc_cost += detour
    load = loads(route.load) + added_load(search, visit, before.site, following.site, detour)
    _book_route(search, node.route, load, 1)
    if search.problem.uses.time:
        before.minutes = minutes_to(arcs, node.site, before.site)
        node.minutes = minutes_from(arcs, node.site, following.site)
        retime_around(search, visit)


@helper
def unlink(search: Search, visit: int) -> None:
    """Take a visit out of its route. An empty route closes, and a vehicle with none is idle."""
    nodes, arcs = search.candidate.nodes, search.problem.arcs
    node = nodes[visit]
    before, following, number = nodes[node.previous], nodes[node.next], node.route
    touch(search.changes.nodes, visit)
    touch(search.changes.nodes, node.previous)
    touch(search.changes.nodes, node.next)
    before.next, following.previous, node.route = node.next, node.previous, NONE

    replaced = before.arc_cost + node.arc_cost
    before.arc_cost = cost_from(arcs, before.site, following.site)
    detour, route = replaced - before.arc_cost, search.candidate.routes[number]
    route.arc_cost -= detour
    load = loads(route.load) - added_load(search, visit, before.site, following.site, detour)
    _book_route(search, number, load, -1)
    if search.problem.uses.time:
        before.minutes = minutes_from(arcs, before.site, following.site)
        retime_later(search, route.vehicle)
    if route.size == 0:
        _close_route(search, number)


@inlined
def can_add_vehicle(search: Search, scenario: int, depot: int) -> bool:
    """Whether one of some type is idle, and the depot has room for it."""
    rows = search.candidate.depot_routes
    if rows[idle_row(search, scenario)].first_vehicle == NONE:
        return False
    in_use = rows[routes_row(search, scenario, depot)].vehicles
    return bool(in_use < search.problem.depots[depot].max_vehicles)


@helper
def add_vehicle(search: Search, scenario: int, depot: int, vehicle_type: int) -> int:
    """Give an idle vehicle an empty route; return its home, to link a visit after."""
    plan = search.candidate
    idle = plan.depot_routes[idle_row(search, scenario)]
    vehicle = idle.first_vehicle
    idle.first_vehicle = plan.vehicles[vehicle].next
    plan.depot_routes[routes_row(search, scenario, depot)].vehicles += 1
    route = plan.routes[_open_route(search, scenario, depot, vehicle_type)]
    _join_vehicle(search, route, vehicle, NONE, NONE)
    _count_idle(search, route, -1)
    book_shift(search, route, 0.0, 0.0)
    return int(route.home)


@helper
def add_trip(search: Search, earlier: int, later: int) -> int:
    """Like `add_vehicle`, between two of a vehicle's routes. One of them may be NONE."""
    routes = search.candidate.routes
    other = routes[max(earlier, later)]
    route = routes[_open_route(search, other.scenario, other.depot, other.vehicle_type)]
    _join_vehicle(search, route, other.vehicle, earlier, later)
    return int(route.home)


@helper
def swap_later_trips(search: Search, one: int, other: int) -> None:
    """Between two vehicles of one type and depot, after these routes."""
    plan = search.candidate
    handed_over = ((one, int(plan.routes[other].later)), (other, int(plan.routes[one].later)))
    for number, trip in handed_over:
        vehicle = plan.routes[number].vehicle
        _chain(search, vehicle, number, trip)
        retime_later(search, vehicle)
        while trip != NONE:
            touch(search.changes.routes, trip)
            plan.vehicles[plan.routes[trip].vehicle].trips -= 1
            plan.vehicles[vehicle].trips += 1
            plan.routes[trip].vehicle, trip = vehicle, plan.routes[trip].later


@helper
def set_vehicle_type(search: Search, number: int, vehicle_type: int) -> None:
    """For the route's vehicle, with all its trips."""
    plan = search.candidate
    route = plan.routes[number]
    vehicle = plan.vehicles[route.vehicle]
    _count_idle(search, route, 1)
    trip = vehicle.first_route
    while trip != NONE:
        plan.routes[trip].vehicle_type = vehicle_type
        _book_route(search, trip, loads(plan.routes[trip].load), 0)
        trip = plan.routes[trip].later
    _count_idle(search, route, -1)
    book_shift(search, route, vehicle.duration, vehicle.time_warp)


@inlined
def _book_route(search: Search, number: int, load: Vector, stops: int) -> None:
    """Count stops in or out, and bring the route's load, cost and excess up to date."""
    route, totals = search.candidate.routes[number], search.candidate.totals
    row = routes_row(search, route.scenario, route.depot)
    touch(search.changes.routes, number)
    touch(search.changes.depot_routes, row)
    route.size += stops
    search.candidate.depot_routes[row].stops += stops
    if not route.size:
        load, route.arc_cost = load - load, 0.0  # what is left is rounding

    vehicle_type = search.problem.vehicle_types[route.vehicle_type]
    cost = route_cost(search, route.scenario, vehicle_type, route.arc_cost)
    excess, room = load_excess(search, vehicle_type, load), loads(vehicle_type.max_load) - load
    totals.delivery += cost - route.cost
    write(totals.excess, loads(totals.excess) + (excess - loads(route.excess)))
    route.cost = cost
    write(route.load, load)
    write(route.excess, excess)
    write(route.room, where_positive(room, room, 0.0))


@helper
def _open_route(search: Search, scenario: int, depot: int, vehicle_type: int) -> int:
    plan, idle = search.candidate, idle_row(search, scenario)
    number = plan.depot_routes[idle].first_route
    _move_route(search, number, idle, routes_row(search, scenario, depot))
    route = plan.routes[number]
    route.depot, route.vehicle_type = depot, vehicle_type
    touch(search.changes.nodes, route.home)
    home = plan.nodes[route.home]
    home.site, home.arc_cost, home.minutes = site_of(search, depot), 0.0, 0.0
    return int(number)


@helper
def _close_route(search: Search, number: int) -> None:
    plan = search.candidate
    route = plan.routes[number]
    row, idle = routes_row(search, route.scenario, route.depot), idle_row(search, route.scenario)
    _move_route(search, number, row, idle)
    _chain(search, route.vehicle, route.earlier, route.later)
    vehicle = plan.vehicles[route.vehicle]
    vehicle.trips -= 1
    if not vehicle.trips:
        book_shift(search, route, 0.0, 0.0)
        _count_idle(search, route, 1)
        plan.depot_routes[row].vehicles -= 1
        vehicle.next = plan.depot_routes[idle].first_vehicle
        plan.depot_routes[idle].first_vehicle = route.vehicle


@helper
def _join_vehicle(search: Search, route: Record, vehicle: int, earlier: int, later: int) -> None:
    number = search.candidate.nodes[route.home].route
    route.vehicle = vehicle
    _chain(search, vehicle, earlier, number)
    _chain(search, vehicle, number, later)
    search.candidate.vehicles[vehicle].trips += 1
    retime_later(search, vehicle)


@helper
def _chain(search: Search, vehicle: int, earlier: int, later: int) -> None:
    """Let one of a vehicle's routes follow another. NONE stands for either end of the shift."""
    plan = search.candidate
    touch(search.changes.vehicles, vehicle)
    if earlier == NONE:
        plan.vehicles[vehicle].first_route = later
    else:
        touch(search.changes.routes, earlier)
        plan.routes[earlier].later = later
    if later != NONE:
        touch(search.changes.routes, later)
        plan.routes[later].earlier = earlier


@inlined
def _count_idle(search: Search, route: Record, change: int) -> None:
    row = type_row(search, route.scenario, route.vehicle_type)
    touch(search.changes.idle, row)
    search.candidate.idle[row] += change


@helper
def _move_route(search: Search, number: int, old_row: int, new_row: int) -> None:
    routes, rows = search.candidate.routes, search.candidate.depot_routes
    touch(search.changes.routes, number)
    touch(search.changes.depot_routes, old_row)
    touch(search.changes.depot_routes, new_row)
    earlier = rows[old_row].first_route
    if earlier == number:
        rows[old_row].first_route = routes[number].next
    else:
        while routes[earlier].next != number:
            earlier = routes[earlier].next
        touch(search.changes.routes, earlier)
        routes[earlier].next = routes[number].next
    routes[number].next = rows[new_row].first_route
    rows[new_row].first_route = number
    rows[old_row].routes -= 1
    rows[new_row].routes += 1
