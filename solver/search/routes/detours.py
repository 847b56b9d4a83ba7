"""The innermost loops: on which of a route's arcs to add a visit.

Each `try_` function takes the least price so far. If it finds a lower one, it notes the position in
`search.positions` and returns that price. They blink: they overlook a position now and then, which
keeps the greedy choice from repeating itself.
"""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import uniform
from solver.jit.records import NONE, Record
from solver.jit.vector import any_above, with_entry
from solver.search.problem.rules import DISTANCE, TIME_WARP, loads
from solver.search.problem.travel import cost_from, cost_to
from solver.search.routes.previews import time_warp_with, with_visit
from solver.search.routes.pricing import current_price, price, route_cost, segment_of
from solver.search.routes.segments import Segment
from solver.search.routes.vehicles import best_type, may_change_type, may_visit
from solver.search.state.workspace import AFTER_NODE, Search

_NODE_BITS = (1 << 32) - 1


@inlined
def has_room(search: Search, route: Record, visit: int) -> bool:
    return not any_above(loads(search.problem.visit_load[visit]), loads(route.room))


@inlined
def try_arcs(
    search: Search, visit: int, route: Record, first: int, count: int, best: float
) -> float:
    """Try `count` arcs from the node `first` on, on a route that `has_room`."""
    welcome = may_visit(search, route.vehicle_type, search.candidate.nodes[visit].site)
    if welcome and not (search.problem.uses.range_limit and route.excess[DISTANCE]):
        return _scan(search, visit, route, first, count, route.vehicle_type, 0.0, best)
    return try_arcs_at_a_fee(search, visit, route, first, count, best)


@helper
def try_arcs_at_a_fee(
    search: Search, visit: int, route: Record, first: int, count: int, best: float
) -> float:
    """On any route. The fee is what it adds besides the detour: an overload, or another type."""
    problem, scenario, own = search.problem, route.scenario, segment_of(search, route)
    kind, customer = int(route.vehicle_type), search.candidate.nodes[visit].site
    load, welcome = own.load + loads(problem.visit_load[visit]), may_visit(search, kind, customer)
    if may_change_type(search, scenario) and not (welcome and has_room(search, route, visit)):
        # Choosing a type takes longer than learning that the route is too far off.
        least_detour = _shortest_detour(search, visit, first, count, -np.inf)
        own_rate = welcome and search.moves.few_upgrades
        rate = problem.vehicle_types[kind].rate if own_rate else problem.least_rate
        if problem.probability[scenario] * rate * least_detour >= best:
            return best
        loaded = Segment(load, own.arc_cost, own.duration, own.time_warp)
        number = search.candidate.nodes[route.home].route
        kind = best_type(search, scenario, route.depot, number, loaded, customer)
        welcome = kind != NONE
    if not welcome:
        return best
    # The visit may bridge a missing road, so leave the distance out.
    least = Segment(with_entry(load, DISTANCE, 0.0), own.arc_cost, own.duration, own.time_warp)
    fee = price(search, scenario, problem.vehicle_types[kind], least) - current_price(search, route)
    return _scan(search, visit, route, first, count, kind, fee, best) if fee < best else best


@inlined
def note_position(search: Search, scenario: int, way: int, node: int, vehicle_type: int) -> None:
    position = search.positions[scenario]
    position.way, position.node, position.vehicle_type = way, node, vehicle_type


@inlined
def detour_after(search: Search, visit: int, after: int) -> float:
    """In arc cost."""
    arcs, nodes = search.problem.arcs, search.candidate.nodes
    site, node = nodes[visit].site, nodes[after]
    onward = cost_from(arcs, site, nodes[node.next].site)
    return float(cost_to(arcs, site, node.site) + onward - node.arc_cost)


@inlined
def _scan(
    search: Search,
    visit: int,
    route: Record,
    first: int,
    count: int,
    kind: int,
    fee: float,
    best: float,
) -> float:
    """The fee and the detour's cost are a lower bound, so few positions need their whole price."""
    problem, uses = search.problem, search.problem.uses
    rate = route_cost(search, route.scenario, problem.vehicle_types[kind], 1.0)
    if uses.time or (uses.range_limit and not problem.arcs.costs_are_distances):
        value, node = _cheapest_arc(search, visit, route, first, count, kind, fee, best)
        if value >= best or uniform(search.stream) < search.task.blink:
            return best
        note_position(search, route.scenario, AFTER_NODE, node, kind)
        return value

    # The least detour has the least price too.
    tagged = -np.inf
    while True:
        tagged = _shortest_detour(search, visit, first, count, tagged)
        if not fee + rate * tagged < best:
            return best
        node = int(np.float64(tagged).view(np.int64) & _NODE_BITS)
        detour = detour_after(search, visit, node)
        value = fee + rate * detour
        if value >= best:
            return best
        if uses.range_limit and (
            fee or detour > route.room[DISTANCE] or kind != route.vehicle_type
        ):
            return _try_arc(search, visit, route, node, detour, kind, best)
        if uniform(search.stream) >= search.task.blink:
            note_position(search, route.scenario, AFTER_NODE, node, kind)
            return value


@inlined
def _cheapest_arc(
    search: Search,
    visit: int,
    route: Record,
    first: int,
    count: int,
    kind: int,
    fee: float,
    best: float,
) -> tuple[float, int]:
    """The loop stores nothing, so that the compiler keeps the tables in registers."""
    vehicle_type, timed = search.problem.vehicle_types[kind], search.problem.uses.time
    rate, old = route_cost(search, route.scenario, vehicle_type, 1.0), current_price(search, route)
    per_minute = (
        search.penalties.of_rule[TIME_WARP] * search.problem.scales.excess_weight[TIME_WARP]
    )
    warp = segment_of(search, route).time_warp
    after = best_after = np.uint32(first)
    for _ in range(count):
        detour = detour_after(search, visit, int(after))
        least = fee + rate * detour
        if timed:
            least += per_minute * (time_warp_with(search, visit, int(after)) - warp)
        if least < best:
            segment = with_visit(search, route, visit, int(after), detour)
            value = price(search, route.scenario, vehicle_type, segment) - old
            best_after = after if value < best else best_after
            best = min(best, value)
        after = search.candidate.nodes[after].next
    return best, int(best_after)


@helper
def _try_arc(
    search: Search, visit: int, route: Record, after: int, detour: float, kind: int, best: float
) -> float:
    segment = with_visit(search, route, visit, after, detour)
    value = price(search, route.scenario, search.problem.vehicle_types[kind], segment)
    value -= current_price(search, route)
    if value >= best or uniform(search.stream) < search.task.blink:
        return best
    note_position(search, route.scenario, AFTER_NODE, after, kind)
    return value


@inlined
def _shortest_detour(
    search: Search, visit: int, first: int, count: int, overlooked: float
) -> float:
    """The least above `overlooked`, to six digits: its last bits are the node that it follows.

    One minimum then finds both, and the loop has no branch to mispredict.
    """
    after, least = np.uint32(first), np.inf
    for _ in range(count):
        bits = np.float64(detour_after(search, visit, int(after))).view(np.int64)
        tagged = float(np.int64((bits & ~_NODE_BITS) | after).view(np.float64))
        least = min(least, tagged if tagged > overlooked else np.inf)
        after = search.candidate.nodes[after].next
    return least
