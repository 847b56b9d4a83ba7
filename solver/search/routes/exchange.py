"""2-opt and 2-opt*: a stretch of a route is reversed, or two routes exchange their tails.

Removing strings of a few stops cannot reconnect long routes. A tail takes any later trips along.
"""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.jit.vector import Vector, any_above
from solver.search.parameters.annealing import RUIN
from solver.search.problem.rules import loads
from solver.search.problem.travel import cost_from, minutes_from
from solver.search.routes.editing import link, swap_later_trips, unlink
from solver.search.routes.segments import merge, stored
from solver.search.routes.shifts import retime, retime_later
from solver.search.routes.vehicles import may_visit
from solver.search.state.workspace import Search


@helper
def swap_arcs(search: Search, one: int, other: int) -> bool:
    """Without time: join the ends of the arcs after two nodes anew, unless that is far longer.

    Two routes take the shorter of the two ways, for one of which the other route is turned round.
    """
    plan, arcs = search.candidate, search.problem.arcs
    first, second = plan.nodes[one], plan.nodes[other]
    if one == other or plan.routes[first.route].depot != plan.routes[second.route].depot:
        return False
    after_first, after_second = plan.nodes[first.next].site, plan.nodes[second.next].site
    crossed = cost_from(arcs, first.site, after_second) + cost_from(arcs, second.site, after_first)
    turned = cost_from(arcs, first.site, second.site) + cost_from(arcs, after_first, after_second)
    longest = RUIN.longest_reconnection * (first.arc_cost + second.arc_cost)
    if first.route == second.route:
        return turned < longest and _reverse_between(search, one, other)
    if min(crossed, turned) >= longest:
        return False
    if turned < crossed:
        home, other = plan.routes[second.route].home, int(second.next)
        _reverse_between(search, home, plan.nodes[home].previous)
    return exchange_tails(search, one, other)


@helper
def _reverse_between(search: Search, one: int, other: int) -> bool:
    """The stops after the earlier of two nodes of a route, up to the later."""
    nodes, node = search.candidate.nodes, one
    home = search.candidate.routes[nodes[one].route].home
    while node != other and nodes[node].next != home:
        node = nodes[node].next
    before, last = (one, other) if node == other else (other, one)
    if before == last or nodes[before].next == last:
        return False
    while nodes[before].next != last:
        _move(search, before, last, 1)
    return True


@helper
def exchange_tails(search: Search, one: int, other: int) -> bool:
    """After these two nodes, if both routes then keep their windows and loads. Says if it did."""
    plan = search.candidate
    first, second = plan.routes[plan.nodes[one].route], plan.routes[plan.nodes[other].route]
    if first.vehicle == second.vehicle or first.depot != second.depot:
        return False
    has_later = first.later != NONE or second.later != NONE
    if has_later and not _may_swap_later_trips(search, first, second):
        return False
    if not (_is_on_time(search, one, other) and _is_on_time(search, other, one)):
        return False
    first_size, first_load = _tail(search, one, second.vehicle_type)
    second_size, second_load = _tail(search, other, first.vehicle_type)
    if min(first_size, second_size) == NONE or not (first_size or second_size or has_later):
        return False
    if first_size == first.size or second_size == second.size:
        return False
    if any_above(second_load - first_load, loads(first.room)) or any_above(
        first_load - second_load, loads(second.room)
    ):
        return False
    retime_later(search, first.vehicle)
    retime_later(search, second.vehicle)
    if has_later:
        swap_later_trips(search, plan.nodes[one].route, plan.nodes[other].route)
    last = _move(search, one, other, first_size)
    _move(search, last, one, second_size)
    retime(search)
    return True


@inlined
def _may_swap_later_trips(search: Search, first: Record, second: Record) -> bool:
    gained = _trips_after(search, second) - _trips_after(search, first)
    vehicles = search.candidate.vehicles
    most = max(vehicles[first.vehicle].trips + gained, vehicles[second.vehicle].trips - gained)
    max_trips = search.problem.vehicle_types[first.vehicle_type].max_trips
    return bool(first.vehicle_type == second.vehicle_type and most <= max_trips)


@helper
def _trips_after(search: Search, route: Record) -> int:
    count = 0
    while route.later != NONE:
        count, route = count + 1, search.candidate.routes[route.later]
    return count


@inlined
def _is_on_time(search: Search, head: int, other: int) -> bool:
    """Whether a route, up to `head`, can go on with what follows `other`."""
    if not search.problem.uses.time:
        return True
    plan = search.candidate
    tail = plan.nodes[other].next
    before, after = stored(plan.prefixes[head]), stored(plan.suffixes[tail])
    minutes = minutes_from(search.problem.arcs, plan.nodes[head].site, plan.nodes[tail].site)
    return merge(before, minutes, after).time_warp <= before.time_warp + after.time_warp


@helper
def _tail(search: Search, after: int, vehicle_type: int) -> tuple[int, Vector]:
    """How many visits follow a node, or NONE if the type may not make them all, and their load."""
    plan = search.candidate
    route = plan.routes[plan.nodes[after].route]
    size, load, visit = 0, loads(route.load) - loads(route.load), plan.nodes[after].next
    while visit != route.home:
        if not may_visit(search, vehicle_type, plan.nodes[visit].site):
            return NONE, load
        size, load = size + 1, load + loads(search.problem.visit_load[visit])
        visit = plan.nodes[visit].next
    return size, load


@helper
def _move(search: Search, source: int, target: int, count: int) -> int:
    """Move so many visits from after one node to after another; return the last."""
    for _ in range(count):
        visit = search.candidate.nodes[source].next
        unlink(search, visit)
        link(search, visit, target)
        target = visit
    return target
