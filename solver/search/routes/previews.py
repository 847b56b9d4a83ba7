"""What a route would be after a move, in constant time and without making the move."""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.jit.vector import Vector, with_entry
from solver.search.problem.rules import DISTANCE, loads
from solver.search.problem.travel import cost_from, cost_to, distance_from, minutes_from, minutes_to
from solver.search.routes.segments import (
    Segment,
    Timing,
    loading,
    merge,
    returning,
    serving,
    stored,
)
from solver.search.routes.shifts import from_loading, until_return
from solver.search.state.numbering import site_of
from solver.search.state.workspace import Search


@inlined
def added_load(search: Search, visit: int, before: int, after: int, detour: float) -> Vector:
    """What a visit adds to a route between two sites, given what it adds to the arcs' cost."""
    problem, distance = search.problem, detour
    if problem.uses.range_limit and not problem.arcs.costs_are_distances:
        arcs, site = problem.arcs, search.candidate.nodes[visit].site
        distance = distance_from(arcs, before, site) + distance_from(arcs, site, after)
        distance -= distance_from(arcs, before, after)
    return with_entry(loads(problem.visit_load[visit]), DISTANCE, distance)


@inlined
def with_visit(search: Search, route: Record, visit: int, after: int, detour: float) -> Segment:
    plan, arcs = search.candidate, search.problem.arcs
    before = plan.nodes[after]
    site, onward = plan.nodes[visit].site, plan.nodes[before.next].site
    load = loads(route.load) + added_load(search, visit, before.site, onward, detour)
    if not search.problem.uses.time:
        return Segment(load, route.arc_cost + detour, 0.0, 0.0)
    there, service = minutes_to(arcs, site, before.site), serving(search.problem.visits[visit])
    timing = merge(stored(plan.prefixes[after]), there, service)
    timing = merge(timing, minutes_from(arcs, site, onward), stored(plan.suffixes[before.next]))
    return Segment(load, route.arc_cost + detour, timing.duration, timing.time_warp)


@inlined
def time_warp_with(search: Search, visit: int, after: int) -> float:
    """That of `with_visit` alone, which takes less arithmetic."""
    plan, arcs, details = search.candidate, search.problem.arcs, search.problem.visits[visit]
    site, node = plan.nodes[visit].site, plan.nodes[after]
    before, rest = plan.prefixes[after], plan.suffixes[node.next]
    arrival = (
        before.earliest + before.duration - before.time_warp + minutes_to(arcs, site, node.site)
    )
    onward = details.service_time + minutes_from(arcs, site, plan.nodes[node.next].site)
    start = min(max(arrival, details.earliest), details.latest)
    late = max(arrival - details.latest, 0.0) + max(start + onward - rest.latest, 0.0)
    return float(before.time_warp + late + rest.time_warp)


@inlined
def without_visit(search: Search, route: Record, visit: int) -> Segment:
    """If it is the only stop, the segment has no load, and the shift has the other trips."""
    plan, arcs = search.candidate, search.problem.arcs
    node = plan.nodes[visit]
    before, onward = plan.nodes[node.previous], plan.nodes[node.next].site
    detour = before.arc_cost + node.arc_cost - cost_from(arcs, before.site, onward)
    load = loads(route.load) - added_load(search, visit, before.site, onward, detour)
    if not search.problem.uses.time:
        return Segment(load, route.arc_cost - detour, 0.0, 0.0)
    if route.size == 1:
        end = returning(search.problem.depots[route.depot])
        timing = _between_trips(search, route.earlier, end, route.later)
    else:
        minutes = minutes_from(arcs, before.site, onward)
        timing = merge(
            stored(plan.prefixes[node.previous]), minutes, stored(plan.suffixes[node.next])
        )
    return Segment(load, route.arc_cost - detour, timing.duration, timing.time_warp)


@inlined
def round_trip(search: Search, visit: int, depot: int, earlier: int, later: int) -> Segment:
    """A route to one visit alone, between two of a vehicle's routes. Either may be NONE."""
    problem, arcs = search.problem, search.problem.arcs
    site, home = search.candidate.nodes[visit].site, site_of(search, depot)
    arc_cost = cost_to(arcs, site, home) + cost_from(arcs, site, home)
    load = added_load(search, visit, home, home, arc_cost)
    if not problem.uses.time:
        return Segment(load, arc_cost, 0.0, 0.0)
    hours = problem.depots[depot]
    timing = merge(loading(hours), minutes_to(arcs, site, home), serving(problem.visits[visit]))
    timing = merge(timing, minutes_from(arcs, site, home), returning(hours))
    if earlier != NONE or later != NONE:
        timing = _between_trips(search, earlier, timing, later)
    return Segment(load, arc_cost, timing.duration, timing.time_warp)


@helper
def _between_trips(search: Search, earlier: int, timing: Timing, later: int) -> Timing:
    if earlier != NONE:
        timing = merge(until_return(search, search.candidate.routes[earlier]), 0.0, timing)
    if later != NONE:
        timing = merge(timing, 0.0, from_loading(search, search.candidate.routes[later]))
    return timing
