"""Every route that a plan could need: each set of customers, per depot, scenario and vehicle."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.control import Control
from solver.exact.formulations.first_stage import LEEWAY
from solver.exact.formulations.formulation import ways_home
from solver.exact.formulations.paths import (
    Roads,
    as_layer,
    end_of_set,
    extensions,
    first_layer,
    weigh,
)
from solver.jit.decorators import inlined, kernel
from solver.jit.records import NONE, Table, fields
from solver.model.arrays import Flags, Floats, Ints
from solver.model.fleet import Fleet
from solver.model.network import Network

# `cost` is weighted by probability. `market` is `scenario * n_depots + depot`.
ROUTE = fields(members="i8", cost="f8", market="i4", vehicle_type="i4")

# Together these keep listing and pricing within about 2 GiB.
MOST_ROUTES = 20_000_000
MOST_PATHS = 15_000_000  # of one length

_CHUNK = 1 << 18


class TooManyRoutesError(Exception):
    pass


class Tariff(NamedTuple):
    """What turns a tour into routes."""

    probability: Floats  # [scenario]
    market: Ints  # [scenario]
    fixed_cost: Floats  # [vehicle type]
    cost_per_distance: Floats  # [vehicle type]
    least_load: Floats  # [vehicle type]: up to this, the route is listed for a smaller type


def next_smaller(fleet: Fleet) -> Ints:
    """[vehicle type]: the type that differs from it only by holding less, or NONE.

    A route is listed once for such a family, under the smallest type that holds it.
    """
    smaller = np.full(len(fleet), NONE, np.int32)
    largest: dict[tuple[float, ...], int] = {}
    for kind in np.argsort(fleet.capacity, kind="stable").tolist():
        if fleet.count[kind]:
            family = fleet.fixed_cost[kind], fleet.cost_per_distance[kind], fleet.max_distance[kind]
            smaller[kind] = largest.get(family, NONE)
            largest[family] = kind
    return smaller


def roads_of(network: Network, customers: Ints, depot: int) -> Roads:
    fleet, sites = network.fleet, np.append(customers, network.n_customers + depot)
    distance = network.travel.distance_matrix()[np.ix_(sites, sites)]
    if np.isinf(fleet.max_distance[fleet.count > 0]).all():
        distance = np.where(np.isinf(distance), np.inf, 0.0)  # so that only the cheapest is kept
    volume = np.where(network.orders, network.order_volume, np.inf)[:, customers]
    return Roads(
        distance=distance,
        cost=network.travel.cost_matrix()[np.ix_(sites, sites)],
        way_home=ways_home(distance)[:-1],
        volume=np.ascontiguousarray(volume),
        capacity=np.where(fleet.count > 0, fleet.capacity * LEEWAY, -1.0),
        reach=fleet.max_distance * LEEWAY,
    )


def list_routes(
    network: Network, roads: list[Roads], possible: Flags, control: Control
) -> Table | None:
    """None if told to stop. `possible` is by bit and depot. Raises TooManyRoutesError."""
    chunks, count = [np.empty(0, np.int64)], 0
    for depot, from_depot in enumerate(roads):
        allowed = sum(1 << bit for bit in np.flatnonzero(possible[:, depot]).tolist())
        for chunk in _routes_from(from_depot, _tariff(network, depot), allowed):
            chunks.append(chunk.view(np.int64).copy())
            count += len(chunk)
            if count > MOST_ROUTES:
                raise TooManyRoutesError
            if control.stop_reason():
                return None
    return np.concatenate(chunks).view(ROUTE)


def _tariff(network: Network, depot: int) -> Tariff:
    fleet, smaller = network.fleet, next_smaller(network.fleet)
    return Tariff(
        probability=network.probability,
        market=np.arange(network.n_scenarios, dtype=np.int32) * network.n_depots + depot,
        fixed_cost=fleet.fixed_cost,
        cost_per_distance=fleet.cost_per_distance,
        least_load=np.where(smaller == NONE, -1.0, fleet.capacity[smaller] * LEEWAY),
    )


def _routes_from(roads: Roads, tariff: Tariff, allowed: int) -> Iterator[Table]:
    """Yields often, if only an empty chunk, which the next one overwrites."""
    routes = np.empty(_CHUNK, ROUTE)
    layer = first_layer(roads)
    while len(layer):
        chunks: list[Table] = []
        for chunk in extensions(roads, layer, allowed):
            chunks.append(chunk)
            if sum(map(len, chunks)) > MOST_PATHS:
                raise TooManyRoutesError
            yield routes[:0]
        layer, start = as_layer(chunks), 0
        while start < len(layer):
            start, count = _close(roads, tariff, layer, start, routes)
            yield routes[:count]


@kernel
def _close(
    roads: Roads, tariff: Tariff, layer: Table, start: int, routes: Table
) -> tuple[int, int]:
    """Fill `routes` from the sets at `start` on. Returns where to go on, and the number made."""
    load, count = np.empty(len(roads.volume)), 0
    while start < len(layer) and count + len(load) * len(roads.capacity) <= len(routes):
        end, members = end_of_set(layer, start), layer[start].members
        weigh(roads, members, load)
        for kind in range(len(roads.capacity)):
            legs = _cheapest_tour(roads, layer[start:end], roads.reach[kind])
            if legs == np.inf:
                continue
            cost = tariff.fixed_cost[kind] + tariff.cost_per_distance[kind] * legs
            for scenario in range(len(load)):
                if tariff.least_load[kind] < load[scenario] <= roads.capacity[kind]:
                    route, count = routes[count], count + 1
                    route.members, route.cost = members, tariff.probability[scenario] * cost
                    route.market, route.vehicle_type = tariff.market[scenario], kind
        start = end
    return start, count


@inlined
def _cheapest_tour(roads: Roads, paths: Table, reach: float) -> float:
    depot, cheapest = len(roads.way_home), np.inf
    for place in range(len(paths)):
        path = paths[place]
        if path.distance + roads.distance[path.last, depot] <= reach:
            cheapest = min(cheapest, path.cost + roads.cost[path.last, depot])
    return cheapest
