"""Every route that a plan could need: each set of visits, per depot, scenario and vehicle."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from solver.control import Control
from solver.exact.formulations.paths import (
    PATH,
    Layer,
    as_layer,
    cheapest_tour,
    end_of_set,
    extensions,
    first_layer,
    takes,
    weigh,
)
from solver.exact.formulations.roads import (
    Bits,
    Roads,
    TooManyRoutesError,
    as_mask,
    roads_of,
    scenario_groups,
)
from solver.jit.decorators import kernel
from solver.jit.records import Table, fields
from solver.model.arrays import Flags, Floats, Indices
from solver.model.network import Network

# `cost` is weighted by probability. `scenario_depot` is `scenario * n_depots + depot`.
ROUTE = fields(members="i8", cost="f8", scenario_depot="i4", vehicle_type="i4")

# Together these keep listing and pricing within about 2 GiB.
MOST_ROUTES = 20_000_000
MOST_PATHS = 15_000_000  # of one length; fewer, by their size, if they have clocks

_CHUNK = 1 << 18


class Pool(NamedTuple):
    routes: Table  # of ROUTE
    roads: dict[int, Roads]  # by `scenario_depot`, to put a route's stops in order


class _Scenarios(NamedTuple):
    """Those that share one depot's paths."""

    probability: Floats
    scenario_depot: Indices


def list_routes(network: Network, bits: Bits, possible: Flags, control: Control) -> Pool | None:
    """None if told to stop. `possible` is by customer and depot. Raises TooManyRoutesError."""
    chunks, count = [np.empty(0, np.int64)], 0
    all_roads: dict[int, Roads] = {}
    for depot, group in product(range(network.n_depots), scenario_groups(network)):
        roads = roads_of(network, bits, depot, group)
        scenarios = _Scenarios(network.probability[group], group * network.n_depots + depot)
        all_roads |= dict.fromkeys(scenarios.scenario_depot.tolist(), roads)
        for chunk in _routes_from(roads, scenarios, as_mask(possible[bits.customer, depot])):
            chunks.append(chunk.view(np.int64).copy())
            count += len(chunk)
            if count > MOST_ROUTES:
                raise TooManyRoutesError
            if control.stop_reason():
                return None
    return Pool(np.concatenate(chunks).view(ROUTE), all_roads)


def _routes_from(roads: Roads, scenarios: _Scenarios, allowed: int) -> Iterator[Table]:
    """Yields often, if only an empty chunk, which the next one overwrites."""
    routes = np.empty(_CHUNK, ROUTE)
    layer = first_layer(roads)
    while len(layer.paths):
        chunks: list[Layer] = []
        size = 0
        for chunk in extensions(roads, layer, allowed):
            chunks.append(chunk)
            size += chunk.paths.nbytes + chunk.clocks.nbytes
            if size > MOST_PATHS * PATH.itemsize:
                raise TooManyRoutesError
            yield routes[:0]
        layer, start = as_layer(chunks), 0
        while start < len(layer.paths):
            start, count = _close(roads, scenarios, layer, start, routes)
            yield routes[:count]


@kernel
def _close(
    roads: Roads, scenarios: _Scenarios, layer: Layer, start: int, routes: Table
) -> tuple[int, int]:
    """Fill `routes` from the sets at `start` on. Returns where to go on, and the number made."""
    paths, load, count = layer.paths, np.empty((len(roads.volume), 2)), 0
    while start < len(paths) and count + len(load) * len(roads.vehicles) <= len(routes):
        end, members = end_of_set(paths, start), paths[start].members
        stops = weigh(roads, members, load)
        for kind in range(len(roads.vehicles)):
            vehicle, cost = roads.vehicles[kind], -1.0
            for scenario in range(len(load)):
                volume, weight = load[scenario, 0], load[scenario, 1]
                if volume <= vehicle.least_load or not takes(
                    vehicle, members, stops, volume, weight
                ):
                    continue
                if cost < 0:
                    cost = cheapest_tour(roads, layer, start, end, vehicle)[1]
                if cost < np.inf:
                    route, count = routes[count], count + 1
                    route.members, route.cost = members, scenarios.probability[scenario] * cost
                    route.scenario_depot = scenarios.scenario_depot[scenario]
                    route.vehicle_type = kind
        start = end
    return start, count
