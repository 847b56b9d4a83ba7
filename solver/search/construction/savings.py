"""Join single visits into routes, the greatest saving first (Clarke and Wright, 1964).

Two routes are joined end to end if some vehicle type can drive the whole within all its limits, and
for no more than the two cost.
"""

from typing import NamedTuple

import numpy as np

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Record, Table, fields
from solver.jit.reference import by_reference
from solver.jit.vector import any_above, entry, with_entry, write
from solver.model.arrays import Flags, Indices, Ints
from solver.search.problem.rules import DISTANCE, LOADS, loads
from solver.search.problem.tables import Problem
from solver.search.problem.travel import cost_from, distance_from, minutes_from
from solver.search.routes.segments import Timing, loading, merge, returning, serving, store, stored

# At each end of a route, a stop describes the route as driven from there. Its load, arc cost and
# timing leave out the ways from and to the depot. `kind` is the cheapest vehicle type that can
# drive it so, for `price`, or NONE. Within a route, `other_end` is NONE and only `links` counts.
STOP = fields(
    load=LOADS,
    arc_cost="f8",
    duration="f8",
    time_warp="f8",
    earliest="f8",
    latest="f8",
    price="f8",
    kind="i4",
    other_end="i4",
    links="2i4",  # the stops beside it, or NONE
    visit="i4",
    site="i4",
    depot="i4",
)


class Savings(NamedTuple):
    """For one scenario's visits. Each stop must have its `visit`, `site` and `depot`."""

    problem: Problem
    stops: Table
    welcome: Flags  # [stop, vehicle type]: at an end, whether the type may visit the whole route
    idle: Ints  # [vehicle type]: below 0 while it has more routes than it can drive
    trials: Table  # two stops: the route to be, in its two directions


@kernel
def join(workspace: Savings, pairs: Indices, is_first: bool) -> None:
    """Try pairs of stops in their order. The first call gives each stop a route of its own."""
    savings = by_reference(workspace)
    for stop in range(len(workspace.stops) if is_first else 0):
        _start(savings, stop)
    for pair in range(len(pairs)):
        _try_joining(savings, pairs[pair, 0], pairs[pair, 1])


@kernel
def walk(workspace: Savings, starts: Indices) -> tuple[Indices, Flags]:
    """The stops of these routes in turn, and whether each route fits into the shift before it."""
    savings = by_reference(workspace)
    order, follows = np.empty(len(workspace.stops), np.intp), np.zeros(len(starts), np.bool_)
    return order[: _walk(savings, starts, order, follows)], follows


@helper
def _start(savings: Savings, number: int) -> None:
    problem, stop = savings.problem, savings.stops[number]
    write(stop.load, loads(problem.visit_load[stop.visit]))
    store(stop, serving(problem.visits[stop.visit]))
    stop.arc_cost, stop.other_end = 0.0, number
    stop.links[0] = stop.links[1] = NONE
    _choose_type(savings, stop, number, number)
    if stop.kind != NONE:
        savings.idle[stop.kind] -= 1


@helper
def _try_joining(savings: Savings, one: int, other: int) -> None:
    stops, forward, backward = savings.stops, savings.trials[0], savings.trials[1]
    head, tail = stops[one].other_end, stops[other].other_end
    if min(head, tail) == NONE or head == other:
        return
    first, second = _cheaper_end(savings, one), _cheaper_end(savings, other)
    if first.kind == NONE or second.kind == NONE:
        return
    _describe(savings, forward, one, other)
    _describe(savings, backward, other, one)
    if min(forward.price, backward.price) > first.price + second.price:
        return
    savings.idle[first.kind] += 1
    savings.idle[second.kind] += 1
    for kind in range(len(savings.idle)):
        both = savings.welcome[one, kind] and savings.welcome[other, kind]
        savings.welcome[head, kind] = savings.welcome[tail, kind] = both
    _link(stops[one], other)
    _link(stops[other], one)
    _take_over(stops[head], forward)
    _take_over(stops[tail], backward)
    savings.idle[_cheaper_end(savings, head).kind] -= 1


@inlined
def _cheaper_end(savings: Savings, end: int) -> Record:
    """The earlier one on a tie."""
    other = savings.stops[end].other_end
    first, second = savings.stops[min(end, other)], savings.stops[max(end, other)]
    return first if first.price <= second.price else second


@helper
def _describe(savings: Savings, trial: Record, one: int, other: int) -> None:
    """The route that ends at `one`, and then the one that begins at `other`."""
    arcs, stops = savings.problem.arcs, savings.stops
    first, second, gap = stops[stops[one].other_end], stops[other], stops[one].site
    load = loads(first.load) + loads(second.load)
    distance = entry(load, DISTANCE) + distance_from(arcs, gap, second.site)
    write(trial.load, with_entry(load, DISTANCE, distance))
    store(trial, merge(stored(first), minutes_from(arcs, gap, second.site), stored(second)))
    trial.arc_cost = first.arc_cost + cost_from(arcs, gap, second.site) + second.arc_cost
    trial.site, trial.depot, trial.other_end = first.site, first.depot, second.other_end
    _choose_type(savings, trial, one, other)


@helper
def _choose_type(savings: Savings, route: Record, one: int, other: int) -> None:
    """For the route that joins these ends. It takes a new type only while one is idle."""
    problem, arcs = savings.problem, savings.problem.arcs
    home, last = len(problem.customers) + route.depot, savings.stops[route.other_end].site
    arc_cost = cost_from(arcs, home, route.site) + route.arc_cost + cost_from(arcs, last, home)
    ways = distance_from(arcs, home, route.site) + distance_from(arcs, last, home)
    load = with_entry(loads(route.load), DISTANCE, route.load[DISTANCE] + ways)
    trip = _trip(savings, route)
    route.price, route.kind = np.inf, NONE
    for kind in range(len(savings.idle)):
        details = problem.vehicle_types[kind]
        is_free = one == other or savings.idle[kind] > 0
        is_free |= kind in (_cheaper_end(savings, one).kind, _cheaper_end(savings, other).kind)
        may_drive = savings.welcome[one, kind] and savings.welcome[other, kind]
        fits = not any_above(load, loads(details.max_load)) and _is_in_time(savings, trip, kind)
        price = details.fixed_cost + details.rate * arc_cost
        price += details.cost_per_minute * trip.duration
        if is_free and may_drive and fits and price < route.price:
            route.price, route.kind = price, kind


@inlined
def _trip(savings: Savings, route: Record) -> Timing:
    problem, arcs = savings.problem, savings.problem.arcs
    home, last = len(problem.customers) + route.depot, savings.stops[route.other_end].site
    depot = problem.depots[route.depot]
    timing = merge(loading(depot), minutes_from(arcs, home, route.site), stored(route))
    return merge(timing, minutes_from(arcs, last, home), returning(depot))


@inlined
def _is_in_time(savings: Savings, shift: Timing, kind: int) -> bool:
    return (
        not shift.time_warp and shift.duration <= savings.problem.vehicle_types[kind].max_duration
    )


@inlined
def _link(stop: Record, neighbour: int) -> None:
    stop.links[int(stop.links[0] != NONE)], stop.other_end = neighbour, NONE


@inlined
def _take_over(end: Record, trial: Record) -> None:
    write(end.load, loads(trial.load))
    store(end, stored(trial))
    end.arc_cost, end.price = trial.arc_cost, trial.price
    end.kind, end.other_end = trial.kind, trial.other_end


@helper
def _walk(savings: Savings, starts: Indices, order: Indices, follows: Flags) -> int:
    stops, size, trips, shift = savings.stops, 0, 0, Timing(0.0, 0.0, 0.0, 0.0)
    for route in range(len(starts)):
        first, earlier = stops[starts[route]], stops[starts[max(route - 1, 0)]]
        trip = _trip(savings, first)
        shift = merge(shift, 0.0, trip)
        may_follow = 0 < trips < savings.problem.vehicle_types[first.kind].max_trips
        is_alike = first.kind == earlier.kind and first.depot == earlier.depot
        follows[route] = may_follow and is_alike and _is_in_time(savings, shift, first.kind)
        trips, shift = (trips + 1, shift) if follows[route] else (1, trip)
        stop, previous = int(starts[route]), NONE
        while stop != NONE:
            order[size], links, size = stop, stops[stop].links, size + 1
            stop, previous = int(links[int(links[0] == previous)]), stop
    return size
