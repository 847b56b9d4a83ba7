"""Edit the candidate's routes, keeping its totals up to date."""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.search.routes.pricing import extra_distance, overlength, overload, route_cost
from solver.search.state.undo import touch
from solver.search.state.workspace import Search


@inlined
def visit_of(search: Search, scenario: int, customer: int) -> int:
    problem = search.problem
    return scenario * (len(problem.customers) + problem.routes_per_scenario) + customer


@inlined
def yard_of(search: Search, scenario: int, depot: int) -> int:
    return scenario * len(search.candidate.depots) + depot


@inlined
def idle_yard(search: Search, scenario: int) -> int:
    return yard_of(search, scenario, len(search.usable))


@inlined
def has_idle_vehicle(search: Search, scenario: int) -> bool:
    """There are as many routes as vehicles, or as customers if those are fewer."""
    return bool(search.candidate.yards[idle_yard(search, scenario)].first_route != NONE)


@helper
def link(search: Search, stop: int, after: int) -> None:
    """Put a customer's visit into a route, after another visit."""
    visits, problem = search.candidate.visits, search.problem
    visit, before = visits[stop], visits[after]
    following = visits[before.next]
    touch(search.changes.visits, stop)
    touch(search.changes.visits, after)
    touch(search.changes.visits, before.next)
    visit.route, visit.previous, visit.next = before.route, after, before.next
    before.next = following.previous = stop

    route = search.candidate.routes[visit.route]
    route.legs -= before.leg
    before.leg = problem.leg_to[visit.site, before.site]
    visit.leg = problem.leg_from[visit.site, following.site]
    route.legs += before.leg + visit.leg
    route.distance += extra_distance(search, before.site, visit.site, following.site)
    route.load += problem.volume[route.scenario, visit.site]
    _resize(search, visit.route, 1)


@helper
def unlink(search: Search, stop: int) -> None:
    """Take a customer's visit out of its route. A route left empty frees its vehicle."""
    visits, problem = search.candidate.visits, search.problem
    visit = visits[stop]
    before, following, number = visits[visit.previous], visits[visit.next], visit.route
    touch(search.changes.visits, stop)
    touch(search.changes.visits, visit.previous)
    touch(search.changes.visits, visit.next)
    before.next, following.previous, visit.route = visit.next, visit.previous, NONE

    route = search.candidate.routes[number]
    route.legs -= before.leg + visit.leg
    before.leg = problem.leg_from[before.site, following.site]
    route.legs += before.leg
    route.distance -= extra_distance(search, before.site, visit.site, following.site)
    route.load -= problem.volume[route.scenario, visit.site]
    _resize(search, number, -1)
    if route.size == 0:
        _count_idle(search, route, 1)
        yard = yard_of(search, route.scenario, route.depot)
        _move_route(search, number, yard, idle_yard(search, route.scenario))


@helper
def open_route(search: Search, scenario: int, depot: int, vehicle: int) -> int:
    """Start an empty route with an idle vehicle; return its home, to link a visit after."""
    idle = idle_yard(search, scenario)
    number = search.candidate.yards[idle].first_route
    _move_route(search, number, idle, yard_of(search, scenario, depot))
    route = search.candidate.routes[number]
    route.depot, route.vehicle = depot, vehicle
    route.load = route.distance = route.legs = 0.0
    _count_idle(search, route, -1)
    touch(search.changes.visits, route.home)
    home = search.candidate.visits[route.home]
    home.site, home.leg = len(search.problem.customers) + depot, 0.0
    return int(route.home)


@helper
def set_vehicle(search: Search, number: int, vehicle: int) -> None:
    route = search.candidate.routes[number]
    _count_idle(search, route, 1)
    route.vehicle = vehicle
    _count_idle(search, route, -1)
    _resize(search, number, 0)


@inlined
def _resize(search: Search, number: int, stops: int) -> None:
    """Count stops in or out, and bring the route's cost and excess up to date."""
    route, totals = search.candidate.routes[number], search.candidate.totals
    yard = yard_of(search, route.scenario, route.depot)
    touch(search.changes.routes, number)
    touch(search.changes.yards, yard)
    route.size += stops
    search.candidate.yards[yard].stops += stops

    cost = too_heavy = too_long = 0.0
    if route.size:
        vehicle = search.problem.vehicles[route.vehicle]
        cost = route_cost(search, route.scenario, vehicle, route.legs)
        route.room = vehicle.capacity - route.load
        too_heavy = overload(search, vehicle, route.load)
        too_long = overlength(search, vehicle, route.distance)
    totals.routing += cost - route.cost
    totals.overload += too_heavy - route.overload
    totals.overlength += too_long - route.overlength
    route.cost, route.overload, route.overlength = cost, too_heavy, too_long


@inlined
def _count_idle(search: Search, route: Record, change: int) -> None:
    row = route.scenario * len(search.problem.vehicles) + route.vehicle
    touch(search.changes.idle, row)
    search.candidate.idle[row] += change


@helper
def _move_route(search: Search, number: int, old_yard: int, new_yard: int) -> None:
    routes, yards = search.candidate.routes, search.candidate.yards
    touch(search.changes.routes, number)
    touch(search.changes.yards, old_yard)
    touch(search.changes.yards, new_yard)
    earlier = yards[old_yard].first_route
    if earlier == number:
        yards[old_yard].first_route = routes[number].next
    else:
        while routes[earlier].next != number:
            earlier = routes[earlier].next
        touch(search.changes.routes, earlier)
        routes[earlier].next = routes[number].next
    routes[number].next = yards[new_yard].first_route
    yards[new_yard].first_route = number
    yards[old_yard].routes -= 1
    yards[new_yard].routes += 1
