"""Why a plan leaves a customer out: what, if anything, keeps it from simply being added."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.checking.reach import fleet_means, in_direct_reach
from solver.jit.decorators import inlined, kernel
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints
from solver.model.network import Network
from solver.model.solution import UNSERVED, Solution

_LEEWAY = 1 / (1 - LIMIT_TOLERANCE)


class Blocker(IntEnum):
    """The hurdles in their order. A customer is told of the one that stops its best depot."""

    DEPOT_LIMIT = 0
    DEPOT_FULL = 1
    SUPPLY_EXHAUSTED = 2
    FLEET_FULL = 3
    ROUTE_TOO_LONG = 4
    NOT_SELECTED = 5


class _Orders(NamedTuple):
    depots: Flags  # [customer, depot]: those that could serve it in some plan
    near: Flags  # [customer, depot]: those whose hurdle is worth telling
    units: Floats  # [customer, scenario * product]
    volume: Floats  # [customer, scenario]; negative where there is no order
    distance: Floats
    vehicle_capacity: Floats
    vehicle_range: Floats


class _Room(NamedTuple):
    """What a plan leaves free. Routes are sorted by scenario, then depot."""

    usable: Flags  # [depot]: open, or free to open
    stock: Floats  # [depot, scenario * product]
    supply: Floats  # [depot, scenario * product]
    volume: Floats  # [depot, scenario]: the most on any one vehicle
    idle: Flags  # [scenario, vehicle type]
    first_route: Ints  # [scenario * depot + 1]
    route_volume: Floats
    route_distance: Floats
    route_start: Ints
    route_size: Ints
    stops: Ints


class Explainer:
    """Explains the plans of one network. `depots` says who could ever be served from where."""

    def __init__(self, network: Network, depots: Flags) -> None:
        self._network = network
        near = depots & in_direct_reach(network, fleet_means(network))
        self._orders = _Orders(
            np.ascontiguousarray(depots),
            np.ascontiguousarray(near | ~near.any(axis=1, keepdims=True)),
            _by_site(network.demand),
            np.ascontiguousarray(np.where(network.orders, network.order_volume, -1.0).T),
            np.ascontiguousarray(network.travel.distance_matrix()),
            network.fleet.capacity * _LEEWAY,
            network.fleet.max_distance * _LEEWAY,
        )
        lanes = np.isfinite(network.unit_cost).transpose(2, 1, 0)  # [product, depot, plant]
        supply = network.supply.T[:, None, :] * _LEEWAY
        self._own_supply = np.where(lanes, supply, 0.0).sum(axis=2)
        self._all_supply = np.where(lanes.any(axis=1), supply[:, 0], 0.0).sum(axis=1)
        # [product, rival, depot]: the rival has no plant but those of the depot.
        other_plants = lanes.astype(float) @ (~lanes).astype(float).transpose(0, 2, 1)
        self._rivals = (other_plants == 0).astype(float)

    def blockers(self, solution: Solution) -> Ints:
        """A Blocker for each unserved customer, in their order."""
        unserved = np.flatnonzero(solution.plan.assignment == UNSERVED).astype(np.int32)
        found = np.empty_like(unserved)
        _find_blockers(self._orders, self._room(solution), unserved, found)
        return found

    def _room(self, solution: Solution) -> _Room:
        network, orders, routes = self._network, self._orders, solution.plan.routes
        in_use = np.zeros((network.n_scenarios, len(network.fleet)))
        np.add.at(in_use, (routes.scenario, routes.vehicle_type), 1)
        idle = in_use < network.fleet.count
        route_volume = orders.vehicle_capacity[routes.vehicle_type] - solution.route_load
        route_distance = orders.vehicle_range[routes.vehicle_type] - solution.route_distance
        largest_idle = np.where(idle, orders.vehicle_capacity, -1.0).max(axis=1, initial=-1.0)
        volume = np.tile(largest_idle, (network.n_depots, 1))
        np.maximum.at(volume, (routes.depot, routes.scenario), route_volume)
        group = routes.scenario * network.n_depots + routes.depot
        order = np.argsort(group)
        return _Room(
            solution.open_depots | (solution.open_depots.sum() < network.max_open_depots),
            _by_site(network.depot_capacity * _LEEWAY - solution.throughput),
            _by_site(self._supply_left(solution.throughput)),
            volume,
            idle,
            np.searchsorted(group[order], np.arange(volume.size + 1)).astype(np.int32),
            route_volume[order],
            route_distance[order],
            routes.start[order].astype(np.int32),
            routes.size[order].astype(np.int32),
            np.array(routes.stops, np.int32),
        )

    def _supply_left(self, throughput: Floats) -> Floats:
        """[scenario, depot, product]: at most this much more could be shipped to the depot."""
        if not self._network.n_plants:
            return np.full_like(throughput, np.inf)
        needs = np.ascontiguousarray(throughput.transpose(2, 0, 1))
        at_own_plants = self._own_supply[:, None, :] - needs @ self._rivals
        at_all_plants = self._all_supply[:, None] - needs.sum(axis=2)
        return np.asarray(np.minimum(at_own_plants, at_all_plants[:, :, None]).transpose(1, 2, 0))


def compile_kernels() -> None:
    flags, table = np.zeros((0, 0), bool), np.zeros((0, 0))
    column, numbers = np.zeros(0), np.zeros(0, np.int32)
    room = _Room(
        np.zeros(0, bool), table, table, table, flags, numbers, column, column, *[numbers] * 3
    )
    orders = _Orders(flags, flags, table, table, table, column, column)
    _find_blockers(orders, room, numbers, numbers)


def _by_site(values: Floats) -> Floats:
    """From [scenario, site, product] to [site, scenario * product]."""
    return np.ascontiguousarray(values.transpose(1, 0, 2)).reshape(values.shape[1], -1)


@kernel
def _find_blockers(orders: _Orders, room: _Room, customers: Ints, found: Ints) -> None:
    for place, customer in enumerate(customers):
        best = Blocker.DEPOT_LIMIT
        for depot in range(len(room.usable)):
            if not (room.usable[depot] and orders.depots[customer, depot]):
                continue
            on_board = _fits(orders.volume, customer, room.volume, depot)
            if not on_board and best >= Blocker.FLEET_FULL:
                continue
            if not _fits(orders.units, customer, room.stock, depot):
                blocker = Blocker.DEPOT_FULL
            elif not _fits(orders.units, customer, room.supply, depot):
                blocker = Blocker.SUPPLY_EXHAUSTED
            elif not on_board:
                blocker = Blocker.FLEET_FULL
            elif not _can_always_visit(orders, room, customer, depot):
                blocker = Blocker.ROUTE_TOO_LONG
            else:
                best = Blocker.NOT_SELECTED
                break
            if blocker > best and orders.near[customer, depot]:
                best = blocker
        found[place] = best.value


@inlined
def _fits(needs: Floats, customer: int, room: Floats, depot: int) -> bool:
    for column in range(needs.shape[1]):
        need = needs[customer, column]
        if need > room[depot, column] and need > 0:
            return False
    return True


@inlined
def _can_always_visit(orders: _Orders, room: _Room, customer: int, depot: int) -> bool:
    for scenario in range(orders.volume.shape[1]):
        ordered = orders.volume[customer, scenario] >= 0
        if ordered and not _can_visit(orders, room, customer, depot, scenario):
            return False
    return True


@inlined
def _can_visit(orders: _Orders, room: _Room, customer: int, depot: int, scenario: int) -> bool:
    """With an idle vehicle, or by a detour on one of the depot's routes."""
    legs, home = orders.distance, len(orders.volume) + depot
    volume = orders.volume[customer, scenario]
    round_trip = legs[home, customer] + legs[customer, home]
    for vehicle in range(len(orders.vehicle_capacity)):
        takes_it = room.idle[scenario, vehicle] and volume <= orders.vehicle_capacity[vehicle]
        if takes_it and round_trip < np.inf and round_trip <= orders.vehicle_range[vehicle]:
            return True
    group = scenario * len(room.usable) + depot
    for route in range(room.first_route[group], room.first_route[group + 1]):
        if volume > room.route_volume[route]:
            continue
        before, end = home, room.route_start[route] + room.route_size[route]
        for place in range(room.route_start[route], end + 1):
            after = room.stops[place] if place < end else home
            detour = legs[before, customer] + legs[customer, after] - legs[before, after]
            if detour < np.inf and detour <= room.route_distance[route]:
                return True
            before = after
    return False
