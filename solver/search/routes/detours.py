"""The innermost loops: on which of a route's arcs to add a visit.

They blink: they overlook a position now and then, which keeps the greedy choice from repeating
itself.
"""

import numpy as np

from solver.jit.decorators import inlined
from solver.jit.random import uniform
from solver.jit.records import NONE, Record
from solver.jit.vector import any_above, with_entry
from solver.search.problem.rules import DISTANCE, loads
from solver.search.problem.travel import cost_from, cost_to
from solver.search.routes.previews import with_visit
from solver.search.routes.pricing import current_price, price, route_cost, segment_of
from solver.search.routes.segments import Segment
from solver.search.routes.vehicles import best_type, may_change_type, may_visit
from solver.search.state.workspace import AFTER_NODE, Search


@inlined
def try_arcs(
    search: Search, visit: int, route: Record, first: int, count: int, best: float
) -> float:
    """Try `count` arcs from the node `first` on. A price below `best` is noted, and returned."""
    problem, scenario, own = search.problem, route.scenario, segment_of(search, route)
    load = own.load + loads(problem.visit_load[visit])
    kind = _type_for(search, visit, route, Segment(load, own.arc_cost, own.duration, own.time_warp))
    if kind == NONE:
        return best
    # What it adds at least, wherever it goes. It may bridge a missing road, so leave distance out.
    vehicle_type, old = problem.vehicle_types[kind], current_price(search, route)
    least = Segment(with_entry(load, DISTANCE, 0.0), own.arc_cost, own.duration, own.time_warp)
    fee, rate = (
        price(search, scenario, vehicle_type, least) - old,
        route_cost(search, scenario, vehicle_type, 1.0),
    )
    if fee >= best:
        return best

    if problem.uses.time or (problem.uses.range_limit and not problem.arcs.costs_are_distances):
        after = first
        for _ in range(count):
            detour = detour_after(search, visit, after)
            if fee + rate * detour < best:
                value = (
                    price(
                        search,
                        scenario,
                        vehicle_type,
                        with_visit(search, route, visit, after, detour),
                    )
                    - old
                )
                if value < best and uniform(search.stream) >= search.task.blink:
                    best = value
                    note_position(search, scenario, AFTER_NODE, after, kind)
            after = search.candidate.nodes[after].next
        return best

    # The least detour has the least price too.
    detour, after = _shortest_detour(search, visit, first, count, (best - fee) / rate)
    value = fee + rate * detour
    if problem.uses.range_limit and value < best:
        value = (
            price(search, scenario, vehicle_type, with_visit(search, route, visit, after, detour))
            - old
        )
    if value < best:
        note_position(search, scenario, AFTER_NODE, after, kind)
        return value
    return best


@inlined
def note_position(search: Search, scenario: int, way: int, node: int, vehicle_type: int) -> None:
    position = search.positions[scenario]
    position.way, position.node, position.vehicle_type = way, node, vehicle_type


@inlined
def detour_after(search: Search, visit: int, after: int) -> float:
    arcs, nodes = search.problem.arcs, search.candidate.nodes
    site, node = nodes[visit].site, nodes[after]
    onward = cost_from(arcs, site, nodes[node.next].site)
    return float(cost_to(arcs, site, node.site) + onward - node.arc_cost)


@inlined
def _type_for(search: Search, visit: int, route: Record, loaded: Segment) -> int:
    """The route's own, unless that is too small or may not visit; NONE if none may."""
    kind, customer = int(route.vehicle_type), search.candidate.nodes[visit].site
    welcome = may_visit(search, kind, customer)
    if may_change_type(search, route.scenario) and (
        not welcome or any_above(loads(search.problem.visit_load[visit]), loads(route.room))
    ):
        number = search.candidate.nodes[route.home].route
        return best_type(search, route.scenario, route.depot, number, loaded, customer)
    return kind if welcome else NONE


@inlined
def _shortest_detour(
    search: Search, visit: int, first: int, count: int, bound: float
) -> tuple[float, int]:
    """The least below `bound`, or infinity, and the node that it follows. It needs no branch."""
    overlooked = -np.inf
    while True:
        after = best_after = np.uint32(first)
        least = np.inf
        for _ in range(count):
            detour = detour_after(search, visit, int(after))
            detour = detour if detour > overlooked else np.inf
            best_after = after if detour < least else best_after
            least = min(least, detour)
            after = search.candidate.nodes[after].next
        if least >= bound:
            return np.inf, int(best_after)
        if uniform(search.stream) >= search.task.blink:
            return least, int(best_after)
        overlooked = least
