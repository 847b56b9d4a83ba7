"""Keep each vehicle's timings up to date, through all its trips.

With a prefix and a suffix at every node, the timing of any insertion or removal is two merges.
"""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.search.problem.rules import OVERTIME, TIME_WARP
from solver.search.routes.pricing import lateness, overtime, vehicle_cost
from solver.search.routes.segments import Timing, loading, merge, returning, serving, store, stored
from solver.search.state.undo import touch
from solver.search.state.workspace import Search


@inlined
def retime_later(search: Search, vehicle: int) -> None:
    """Leave it to `retime`, so that many changes to one vehicle take one pass."""
    if search.problem.uses.time:
        touch(search.untimed, vehicle)


@inlined
def retime(search: Search) -> None:
    """Call it after taking visits out or opening routes, before any price or total is read."""
    if search.untimed.size.count:
        _retime_all(search)


@helper
def retime_around(search: Search, visit: int) -> None:
    """After one insertion, the prefixes before it and the suffixes after it still hold."""
    node = search.candidate.nodes[visit]
    if not search.untimed.marked[search.candidate.routes[node.route].vehicle]:
        _update_prefixes(search, node.previous)
        _update_suffixes(search, node.next)


@inlined
def until_return(search: Search, route: Record) -> Timing:
    """From the start of the shift until the route is back."""
    plan = search.candidate
    last = plan.nodes[route.home].previous
    end = returning(search.problem.depots[route.depot])
    return merge(stored(plan.prefixes[last]), plan.nodes[last].minutes, end)


@inlined
def from_loading(search: Search, route: Record) -> Timing:
    """From the route's loading to the end of the shift."""
    plan = search.candidate
    home, start = plan.nodes[route.home], loading(search.problem.depots[route.depot])
    return merge(start, home.minutes, stored(plan.suffixes[home.next]))


@helper
def book_shift(search: Search, route: Record, duration: float, time_warp: float) -> None:
    """Bring the cost and the excess of the route's vehicle up to date, and the totals with them."""
    vehicle, totals = search.candidate.vehicles[route.vehicle], search.candidate.totals
    touch(search.changes.vehicles, route.vehicle)
    cost = late = over = 0.0
    if vehicle.trips:
        vehicle_type = search.problem.vehicle_types[route.vehicle_type]
        cost = vehicle_cost(search, route.scenario, vehicle_type, duration)
        late, over = lateness(search, time_warp), overtime(search, vehicle_type, duration)
    totals.delivery += cost - vehicle.cost
    totals.excess[TIME_WARP] += late - vehicle.lateness
    totals.excess[OVERTIME] += over - vehicle.overtime
    vehicle.cost, vehicle.lateness, vehicle.overtime = cost, late, over
    vehicle.duration, vehicle.time_warp = duration, time_warp


@helper
def _retime_all(search: Search) -> None:
    plan, untimed = search.candidate, search.untimed
    for index in range(untimed.size.count):
        untimed.marked[untimed.rows[index]] = False
        vehicle = plan.vehicles[untimed.rows[index]]
        if not vehicle.trips:
            continue
        route = plan.routes[vehicle.first_route]
        depot = search.problem.depots[route.depot]
        _set_prefix(search, route.home, loading(depot))
        _update_prefixes(search, route.home)
        while route.later != NONE:
            route = plan.routes[route.later]
        _set_suffix(search, route.home, returning(depot))
        _update_suffixes(search, route.home)
    untimed.size.count = 0


@helper
def _update_prefixes(search: Search, after: int) -> None:
    """Those of all nodes after one, to the end of the shift."""
    plan, visits = search.candidate, search.problem.visits
    route, timing = plan.routes[plan.nodes[after].route], stored(plan.prefixes[after])
    depot, node = search.problem.depots[route.depot], plan.nodes[after]
    while True:
        while node.next != route.home:
            timing = merge(timing, node.minutes, serving(visits[node.next]))
            _set_prefix(search, node.next, timing)
            node = plan.nodes[node.next]
        timing = merge(timing, node.minutes, returning(depot))
        if route.later == NONE:
            break
        route, timing = plan.routes[route.later], merge(timing, 0.0, loading(depot))
        _set_prefix(search, route.home, timing)
        node = plan.nodes[route.home]
    book_shift(search, route, timing.duration, timing.time_warp)


@helper
def _update_suffixes(search: Search, before: int) -> None:
    """Those of all nodes before one, back to the start of the shift."""
    plan, visits = search.candidate, search.problem.visits
    route, timing = plan.routes[plan.nodes[before].route], stored(plan.suffixes[before])
    visit = plan.nodes[before].previous
    while True:
        while visit != route.home:
            timing = merge(serving(visits[visit]), plan.nodes[visit].minutes, timing)
            _set_suffix(search, visit, timing)
            visit = plan.nodes[visit].previous
        if route.earlier == NONE:
            return
        end = returning(search.problem.depots[route.depot])
        route, timing = plan.routes[route.earlier], merge(end, 0.0, from_loading(search, route))
        _set_suffix(search, route.home, timing)
        visit = plan.nodes[route.home].previous


@inlined
def _set_prefix(search: Search, node: int, timing: Timing) -> None:
    touch(search.changes.prefixes, node)
    store(search.candidate.prefixes[node], timing)


@inlined
def _set_suffix(search: Search, node: int, timing: Timing) -> None:
    touch(search.changes.suffixes, node)
    store(search.candidate.suffixes[node], timing)
