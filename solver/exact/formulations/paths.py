"""Dynamic programming over sets of visits: the paths out of one depot, a stop at a time.

Of the paths through the same visits to the same last stop, only those are kept that no other
matches in all of distance, cost and time. Nothing assumes symmetry or the triangle inequality.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solver.exact.formulations.first_stage import LEEWAY
from solver.exact.formulations.roads import MOST_VISITS, Roads
from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Record, Table, fields
from solver.model.arrays import Floats

# `before` is the path, one stop shorter, in the previous layer.
PATH = fields(members="i8", distance="f8", cost="f8", before="i4", last="i4")
# Up to the start of service at the last stop: the minutes without waiting, the earliest time at
# which it can be, and the latest time at which loading can begin.
CLOCK = fields(busy="f8", ready="f8", latest_start="f8")

_Clock = tuple[float, float, float]
_Label = tuple[float, float, _Clock]  # distance, cost and clock
_NO_TIME = (0.0, 0.0, 0.0)

_CHUNK = 1 << 18  # paths made between two looks at the clock


class Layer(NamedTuple):
    """Paths with the same number of stops."""

    paths: Table  # of PATH
    clocks: Table  # of CLOCK; empty where time does not count, so that it takes no memory


def first_layer(roads: Roads) -> Layer:
    # To start after the last window has opened saves no waiting.
    opens = roads.earliest[-1]
    clock = 0.0, opens, roads.earliest.max() if roads.shift_counts else opens
    return Layer(
        np.array([(0, 0.0, 0.0, NONE, len(roads.way_home))], PATH),
        np.array([clock] * roads.time_counts, CLOCK),
    )


def extensions(roads: Roads, layer: Layer, allowed: int) -> Iterator[Layer]:
    """The paths of one more stop, among `allowed`, in chunks. `layer` is sorted by members."""
    start, room = 0, min(_CHUNK, len(layer.paths) * MOST_VISITS)
    while start < len(layer.paths):
        longer = Layer(np.empty(room, PATH), np.empty(room * roads.time_counts, CLOCK))
        start, count = _extend(roads, layer, allowed, start, longer)
        room *= 1 if count else 2
        yield Layer(longer.paths[:count], longer.clocks[:count])


def as_layer(chunks: list[Layer]) -> Layer:
    # Records are copied field by field, plain rows at once.
    paths = np.concatenate([chunk.paths.view(np.int64) for chunk in chunks]).reshape(-1, 4)
    clocks = np.concatenate([chunk.clocks.view(np.int64) for chunk in chunks]).reshape(-1, 3)
    order = np.argsort(paths[:, 0])
    return Layer(
        paths.take(order, axis=0).view(PATH).ravel(),
        clocks.take(order[: len(clocks)], axis=0).view(CLOCK).ravel(),
    )


def best_order(roads: Roads, members: int, vehicle_type: int) -> list[int]:
    """The cheapest tour of a listed set."""
    layers = [first_layer(roads)]
    for _ in range(members.bit_count()):
        layers.append(as_layer(list(extensions(roads, layers[-1], members))))
    place, stops = _best_end(roads, layers[-1], vehicle_type), []
    for paths, _ in reversed(layers[1:]):
        stops.append(int(paths[place]["last"]))
        place = int(paths[place]["before"])
    return stops[::-1]


@kernel
def _best_end(roads: Roads, layer: Layer, vehicle_type: int) -> int:
    return cheapest_tour(roads, layer, 0, len(layer.paths), roads.vehicles[vehicle_type])[0]


@kernel
def _extend(roads: Roads, layer: Layer, allowed: int, start: int, longer: Layer) -> tuple[int, int]:
    """Fill `longer` from the sets at `start` on. Returns where to go on, and the number made."""
    paths, load, count = layer.paths, np.empty((len(roads.volume), 2)), 0
    while start < len(paths):
        end, members = end_of_set(paths, start), paths[start].members
        if count + (end - start) * len(roads.way_home) > len(longer.paths):
            break
        stops = weigh(roads, members, load) + 1
        others = allowed & ~members
        while others:
            visit = lowest(others)
            others &= others - 1
            joined, first = members | 1 << visit, count
            reach, shift = _limits_with(roads, load, visit, joined, stops)
            for place in range(start, end if reach >= 0 else start):
                label = _driven_to(roads, layer, place, visit)
                if not _can_return(roads, label, visit, reach, shift):
                    continue
                slot = _slot_for(roads, longer, first, count, label)
                if slot != NONE:
                    _write(roads, longer, slot, label)
                    new, count = longer.paths[slot], slot + 1
                    new.members, new.before, new.last = joined, place, visit
        start = end
    return start, count


@inlined
def cheapest_tour(
    roads: Roads, layer: Layer, start: int, end: int, vehicle: Record
) -> tuple[int, float]:
    """The path in `start..end` that closes to the vehicle's cheapest route, and that cost."""
    best, least = NONE, np.inf
    for place in range(start, end):
        distance, legs, clock = _driven_to(roads, layer, place, len(roads.way_home))
        minutes = _shift_length(clock)
        if legs < np.inf and distance <= vehicle.reach and minutes <= vehicle.shift:
            cost = vehicle.cost_per_distance * legs + vehicle.cost_per_minute * minutes
            if cost < least:
                best, least = place, cost
    return best, vehicle.fixed_cost + least


@inlined
def lowest(members: int) -> int:
    return int(trailing_zeros(members))


@inlined
def end_of_set(paths: Table, start: int) -> int:
    end = start + 1
    while end < len(paths) and paths[end].members == paths[start].members:
        end += 1
    return end


@helper
def weigh(roads: Roads, members: int, load: Floats) -> int:
    """Put the set's volume and weight in `load[scenario]`, and return its number of stops."""
    stops = 0
    for scenario in range(len(load)):
        volume, weight, stops, rest = 0.0, 0.0, 0, members
        while rest:
            volume += roads.volume[scenario, lowest(rest)]
            weight += roads.weight[scenario, lowest(rest)]
            stops += 1
            rest &= rest - 1
        load[scenario, 0], load[scenario, 1] = volume, weight
    return stops


@inlined
def takes(vehicle: Record, members: int, stops: int, volume: float, weight: float) -> bool:
    """The rules of a route that hold whatever the order of its stops."""
    return bool(
        volume <= vehicle.capacity
        and weight <= vehicle.max_weight
        and stops <= vehicle.max_stops
        and not members & vehicle.barred
    )


@inlined
def _limits_with(
    roads: Roads, load: Floats, visit: int, members: int, stops: int
) -> tuple[float, float]:
    """The longest range and shift of the vehicles that may take this visit too; -1 if none."""
    volume, weight, reach, shift = np.inf, np.inf, -1.0, -1.0
    for scenario in range(len(load)):
        volume = min(volume, load[scenario, 0] + roads.volume[scenario, visit])
        weight = min(weight, load[scenario, 1] + roads.weight[scenario, visit])
    for vehicle_type in range(len(roads.vehicles)):
        vehicle = roads.vehicles[vehicle_type]
        if takes(vehicle, members, stops, volume, weight):
            reach, shift = max(reach, vehicle.reach), max(shift, vehicle.shift)
    return reach, shift


@inlined
def _driven_to(roads: Roads, layer: Layer, place: int, site: int) -> _Label:
    """A path with one more leg. Its cost is infinite if there is no road, or it comes too late."""
    distance, cost, clock = _label(roads, layer, place)
    last = layer.paths[place].last
    distance += roads.distance[last, site]
    cost += roads.cost[last, site]
    if roads.time_counts:
        busy, ready, latest_start = clock
        arrival = ready + roads.minutes[last, site]
        if arrival > roads.latest[site] * LEEWAY:
            cost = np.inf
        elif roads.shift_counts:
            busy += roads.minutes[last, site]
            latest_start = max(roads.earliest[-1], min(latest_start, roads.latest[site] - busy))
        clock = busy, max(arrival, roads.earliest[site]), latest_start
    return distance, cost, clock


@inlined
def _shift_length(clock: _Clock) -> float:
    """With the waiting that even the latest start leaves."""
    busy, ready, latest_start = clock
    return max(busy, ready - latest_start)


@inlined
def _can_return(roads: Roads, label: _Label, last: int, reach: float, shift: float) -> bool:
    distance, cost, clock = label
    if cost == np.inf or distance + roads.way_home[last] > reach:
        return False
    return not roads.time_counts or bool(
        clock[1] + roads.minutes_home[last] <= roads.latest[-1] * LEEWAY
        and _shift_length(clock) + roads.minutes_home[last] <= shift
    )


@inlined
def _slot_for(roads: Roads, layer: Layer, first: int, end: int, label: _Label) -> int:
    """NONE if a rival in `first..end` is as good. Else drops those beaten and gives the new end."""
    for rival in range(first, end):
        if _as_good(_label(roads, layer, rival), label):
            return NONE
    kept = first
    for rival in range(first, end):
        other = _label(roads, layer, rival)
        if not _as_good(label, other):
            layer.paths[kept] = layer.paths[rival]
            _write(roads, layer, kept, other)
            kept += 1
    return kept


@inlined
def _as_good(one: _Label, other: _Label) -> bool:
    """In every resource. Leave one out, and a route that only the other path allows is lost."""
    distance, cost, (busy, ready, latest_start) = one
    return (
        distance <= other[0]
        and cost <= other[1]
        and busy <= other[2][0]
        and ready <= other[2][1]
        and latest_start >= other[2][2]
    )


@inlined
def _label(roads: Roads, layer: Layer, place: int) -> _Label:
    path = layer.paths[place]
    if not roads.time_counts:
        return path.distance, path.cost, _NO_TIME
    clock = layer.clocks[place]
    return path.distance, path.cost, (clock.busy, clock.ready, clock.latest_start)


@inlined
def _write(roads: Roads, layer: Layer, place: int, label: _Label) -> None:
    path = layer.paths[place]
    path.distance, path.cost, times = label
    if roads.time_counts:
        clock = layer.clocks[place]
        clock.busy, clock.ready, clock.latest_start = times
