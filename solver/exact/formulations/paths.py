"""Dynamic programming over customer subsets: the paths out of one depot, a stop at a time.

Of the paths through the same customers to the same last stop, only those are kept that no other
beats in both distance and cost. Nothing assumes symmetry or the triangle inequality.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Table, fields
from solver.model.arrays import Floats

# A set of customers is a bit mask, of which the sign bit stays clear.
MOST_CUSTOMERS = 63

# `before` is the path, one stop shorter, in the previous layer.
PATH = fields(members="i8", distance="f8", cost="f8", before="i4", last="i4")

_CHUNK = 1 << 18  # paths made between two looks at the clock


class Roads(NamedTuple):
    """What one depot's routes depend on. The depot is the site after the customers."""

    distance: Floats  # [from, to]
    cost: Floats  # [from, to]
    way_home: Floats  # [customer]: the least distance to the depot, through anybody
    volume: Floats  # [scenario, customer]; infinite for those that need no visit
    capacity: Floats  # [vehicle type]
    reach: Floats  # [vehicle type]


def first_layer(roads: Roads) -> Table:
    return np.array([(0, 0.0, 0.0, NONE, len(roads.way_home))], PATH)


def extensions(roads: Roads, layer: Table, allowed: int) -> Iterator[Table]:
    """The paths of one more stop, among `allowed`, in chunks. `layer` is sorted by members."""
    start, room = 0, min(_CHUNK, len(layer) * MOST_CUSTOMERS)
    while start < len(layer):
        longer = np.empty(room, PATH)
        start, count = _extend(roads, layer, allowed, start, longer)
        room *= 1 if count else 2
        yield longer[:count]


def as_layer(chunks: list[Table]) -> Table:
    # Records are copied field by field, plain rows at once.
    rows = np.concatenate([chunk.view(np.int64) for chunk in chunks]).reshape(-1, 4)
    return rows.take(np.argsort(rows[:, 0]), axis=0).view(PATH).ravel()


def best_order(roads: Roads, members: int, reach: float) -> list[int]:
    """The cheapest tour of a listed set within a distance."""
    layers = [first_layer(roads)]
    for _ in range(members.bit_count()):
        layers.append(as_layer(list(extensions(roads, layers[-1], members))))
    ends = layers[-1]
    cost = ends["cost"] + roads.cost[ends["last"], -1]
    within = ends["distance"] + roads.distance[ends["last"], -1] <= reach
    place, stops = int(np.where(within, cost, np.inf).argmin()), []
    for layer in reversed(layers[1:]):
        stops.append(int(layer[place]["last"]))
        place = int(layer[place]["before"])
    return stops[::-1]


@kernel
def _extend(roads: Roads, layer: Table, allowed: int, start: int, longer: Table) -> tuple[int, int]:
    """Fill `longer` from the sets at `start` on. Returns where to go on, and the number made."""
    load, count = np.empty(len(roads.volume)), 0
    while start < len(layer):
        end, members = end_of_set(layer, start), layer[start].members
        if count + (end - start) * len(roads.way_home) > len(longer):
            break
        weigh(roads, members, load)
        others = allowed & ~members
        while others:
            customer = lowest(others)
            others &= others - 1
            reach, first = _reach_with(roads, load, customer), count
            for place in range(start, end if reach >= 0 else start):
                path = layer[place]
                distance = path.distance + roads.distance[path.last, customer]
                cost = path.cost + roads.cost[path.last, customer]
                if cost == np.inf or distance + roads.way_home[customer] > reach:
                    continue
                slot = _slot_for(longer, first, count, distance, cost)
                if slot != NONE:
                    new, count = longer[slot], slot + 1
                    new.members, new.distance, new.cost = members | 1 << customer, distance, cost
                    new.before, new.last = place, customer
        start = end
    return start, count


@inlined
def lowest(members: int) -> int:
    return int(trailing_zeros(members))


@inlined
def end_of_set(layer: Table, start: int) -> int:
    end = start + 1
    while end < len(layer) and layer[end].members == layer[start].members:
        end += 1
    return end


@helper
def weigh(roads: Roads, members: int, load: Floats) -> None:
    """The set's volume in each scenario."""
    for scenario in range(len(load)):
        total, rest = 0.0, members
        while rest:
            total += roads.volume[scenario, lowest(rest)]
            rest &= rest - 1
        load[scenario] = total


@inlined
def _reach_with(roads: Roads, load: Floats, customer: int) -> float:
    """How far a vehicle may go that also holds this order, in any scenario; negative if none."""
    lightest, reach = np.inf, -1.0
    for scenario in range(len(load)):
        lightest = min(lightest, load[scenario] + roads.volume[scenario, customer])
    for vehicle_type in range(len(roads.capacity)):
        if lightest <= roads.capacity[vehicle_type]:
            reach = max(reach, roads.reach[vehicle_type])
    return reach


@inlined
def _slot_for(paths: Table, first: int, end: int, distance: float, cost: float) -> int:
    """NONE if a rival in `first..end` is as good. Else drops those beaten and gives the new end."""
    for rival in range(first, end):
        if paths[rival].distance <= distance and paths[rival].cost <= cost:
            return NONE
    kept = first
    for rival in range(first, end):
        if paths[rival].distance < distance or paths[rival].cost < cost:
            paths[kept] = paths[rival]
            kept += 1
    return kept
