"""Quick proofs that a customer can never be served, or that demand cannot be met.

Every finding is certain. Finding nothing proves nothing.
"""

from enum import IntEnum, StrEnum
from typing import NamedTuple

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices, Ints
from solver.model.network import Network

# Twice the leeway that plans get, so that the order of a sum cannot turn a fit into a proof.
_LEEWAY = 1 + 2 * LIMIT_TOLERANCE
# Depots times customers, in the search for paths. Past it, depots are searched from in groups.
_PATH_STEPS = 5_000


class Obstacle(IntEnum):
    NONE = 0
    NO_DEPOT = 1
    TOO_LARGE = 2
    NO_DEPOT_CAPACITY = 3
    NO_SUPPLY = 4
    OUT_OF_REACH = 5


class Obstacles(NamedTuple):
    of_customer: Ints  # [customer], an Obstacle
    depots: Flags  # [customer, depot]: those that nothing rules out


class Resource(StrEnum):
    FLEET_VOLUME = "fleet_volume"
    VEHICLES = "vehicles"
    DEPOT_CAPACITY = "depot_capacity"
    PLANT_SUPPLY = "plant_supply"


class Shortfall(NamedTuple):
    """Required customers that together need more of something than there is."""

    resource: Resource
    customers: Flags
    scenario: int
    needed: float
    available: float
    product: int | None = None
    depot: int | None = None  # where they all depend on this one


def find_obstacles(network: Network) -> Obstacles:
    found = np.zeros(network.n_customers, np.int32)
    depots = network.allowed & _usable_depots(network)

    def keep(possible: Flags, otherwise: Obstacle) -> None:
        depots[~np.broadcast_to(possible, depots.shape)] = False
        found[(found == Obstacle.NONE) & ~depots.any(axis=1)] = otherwise

    keep(depots, Obstacle.NO_DEPOT)
    keep(longest_routes(network)[:, None] >= 0, Obstacle.TOO_LARGE)
    largest_order = network.demand.max(axis=0)
    keep(_can_hold(largest_order, network.depot_capacity), Obstacle.NO_DEPOT_CAPACITY)
    keep(_can_hold(largest_order, _supply_by_depot(network)), Obstacle.NO_SUPPLY)
    keep(_within_reach(network, depots), Obstacle.OUT_OF_REACH)
    return Obstacles(found, depots)


def largest_vehicle(network: Network) -> float:
    return float(network.fleet.capacity.max(where=network.fleet.count > 0, initial=0.0))


def longest_routes(network: Network) -> Floats:
    """[customer]: the range of vehicles that take its order, in its worst scenario; -1 if none."""
    fleet = network.fleet
    by_size = np.argsort(fleet.capacity)
    ranges = np.append(np.where(fleet.count > 0, fleet.max_distance, -1.0)[by_size], -1.0)
    best_from = np.maximum.accumulate(ranges[::-1])[::-1]
    smallest_fit = np.searchsorted(fleet.capacity[by_size] * _LEEWAY, network.order_volume)
    return np.asarray(best_from[smallest_fit].min(axis=0, where=network.orders, initial=np.inf))


def in_direct_reach(network: Network) -> Flags:
    """[customer, depot]: whether a vehicle can drive straight there and back."""
    n, legs = network.n_customers, network.travel.distance_matrix()
    return legs[:n, n:] + legs[n:, :n].T <= _reach(network)[:, None]


def find_shortfall(network: Network, obstacles: Obstacles) -> Shortfall | None:
    """Why the required customers cannot be served together, if that is plain."""
    required = network.required
    if not required.any():
        return None
    depots = np.asarray(obstacles.depots[required].any(axis=0))
    shortfall = _fleet_shortfall(network) or _stock_shortfall(network, required, depots)
    tied = required & (obstacles.depots.sum(axis=1) == 1)
    for depot in np.flatnonzero(obstacles.depots[tied].any(axis=0)):
        alone = np.arange(network.n_depots) == depot
        shortfall = shortfall or _stock_shortfall(network, tied & obstacles.depots[:, depot], alone)
    return shortfall


def most_served(network: Network, obstacles: Obstacles) -> float:
    """An upper bound on served demand."""
    possible = obstacles.of_customer == Obstacle.NONE
    demand = network.demand[:, possible]
    stock = np.minimum(*_stock(network, np.asarray(obstacles.depots.any(axis=0))))
    by_stock = np.minimum(demand.sum(axis=1), stock).sum(axis=1)
    by_fleet = [
        _most_units(units, volume, _fleet_volume(network))
        for units, volume in zip(demand.sum(axis=2), network.order_volume[:, possible], strict=True)
    ]
    return float(network.probability @ np.minimum(by_stock, by_fleet)) * _LEEWAY


def _usable_depots(network: Network) -> Flags:
    no_choice = network.forced_open.sum() >= network.max_open_depots
    return network.forced_open if no_choice else ~network.closed


def _supply_by_depot(network: Network) -> Floats:
    """[depot, product]: all that its plants have."""
    if not network.n_plants:
        return np.full_like(network.depot_capacity, np.inf)
    within_reach = np.where(np.isfinite(network.unit_cost), network.supply[:, None], 0.0)
    return np.asarray(within_reach.sum(axis=0))


def _can_hold(orders: Floats, limits: Floats) -> Flags:
    """[customer, depot], from orders[customer, product] and limits[depot, product]."""
    holds = np.ones((len(orders), len(limits)), bool)
    limits = limits * _LEEWAY
    for product in np.flatnonzero(orders.max(axis=0) > limits.min(axis=0)):
        holds &= orders[:, product, None] <= limits[:, product]
    return holds


def _within_reach(network: Network, depots: Flags) -> Flags:
    """[customer, depot]: false only where even the shortest way there and back is too long."""
    n, legs = network.n_customers, network.travel.distance_matrix()
    visited = network.orders.any(axis=0)
    in_doubt = visited & depots.any(axis=1) & ~(in_direct_reach(network) & depots).any(axis=1)
    reach = np.ones_like(depots)
    sources = np.flatnonzero(depots[in_doubt].any(axis=0))
    if len(sources):
        longest = _reach(network)
        horizon = longest[in_doubt].max()
        for group in np.array_split(sources, min(len(sources), 1 + _PATH_STEPS // n)):
            via = visited & np.asarray(depots[:, group].any(axis=1))
            there, back = (_paths(way, n + group, via, horizon) for way in (legs, legs.T))
            reach[:, group] = ((there + back <= longest) | ~in_doubt)[:, None]
    return reach


def _reach(network: Network) -> Floats:
    """Finite, so that a missing road is beyond it."""
    return np.minimum(longest_routes(network) * _LEEWAY, np.finfo(float).max)


def _paths(legs: Floats, sources: Indices, via: Flags, horizon: float) -> Floats:
    """[customer]: the shortest way from any source, by Dijkstra; exact up to the horizon."""
    n = len(via)
    shortest = legs[sources, :n].min(axis=0)
    barred = np.where(via, 0.0, np.inf)
    for _ in range(n):
        waiting = shortest + barred
        nearest = waiting.argmin()
        if waiting[nearest] > horizon:
            break
        barred[nearest] = np.inf
        np.minimum(shortest, shortest[nearest] + legs[nearest, :n], out=shortest)
    return np.asarray(shortest)


def _fleet_volume(network: Network) -> float:
    return float((network.fleet.capacity * network.fleet.count).sum())


def _fleet_shortfall(network: Network) -> Shortfall | None:
    ordering = network.orders & network.required
    # No two such orders share a vehicle.
    bulky = ordering & (2 * network.order_volume > largest_vehicle(network) * _LEEWAY)
    volume = network.order_volume.sum(axis=1, where=ordering)
    for resource, customers, needed, available in (
        (Resource.FLEET_VOLUME, ordering, volume, _fleet_volume(network)),
        (Resource.VEHICLES, bulky, bulky.sum(axis=1), float(network.fleet.count.sum())),
    ):
        worst = int(needed.argmax())
        if needed[worst] > available * _LEEWAY:
            return Shortfall(resource, customers[worst], worst, float(needed[worst]), available)
    return None


def _stock(network: Network, depots: Flags) -> tuple[Floats, Floats]:
    """[product]: the most that these depots can hold, and the most that they can be sent."""
    largest_first = np.sort(network.depot_capacity[depots], axis=0)[::-1]
    capacity = largest_first[: network.max_open_depots].sum(axis=0)
    if not network.n_plants:
        return capacity, np.full_like(capacity, np.inf)
    linked = np.isfinite(network.unit_cost[:, depots]).any(axis=1)
    return capacity, network.supply.sum(axis=0, where=linked)


def _stock_shortfall(network: Network, customers: Flags, depots: Flags) -> Shortfall | None:
    needs = network.demand[:, customers].sum(axis=1)
    resources = (Resource.DEPOT_CAPACITY, Resource.PLANT_SUPPLY)
    for resource, available in zip(resources, _stock(network, depots), strict=True):
        for scenario, product in np.argwhere(needs > available * _LEEWAY).tolist():
            return Shortfall(
                resource,
                customers & (network.demand[scenario, :, product] > 0),
                scenario,
                float(needs[scenario, product]),
                float(available[product]),
                product,
                int(depots.argmax()) if depots.sum() == 1 else None,
            )
    return None


def _most_units(units: Floats, volume: Floats, room: float) -> float:
    """The fractional knapsack: the orders with the least volume per unit go first."""
    bulk = np.divide(volume, units, out=np.zeros_like(units), where=units > 0)
    order = np.argsort(bulk)
    taken, packed = np.cumsum(np.r_[0, volume[order]]), np.cumsum(np.r_[0, units[order]])
    whole = int(np.searchsorted(taken, room, side="right")) - 1
    if whole == len(units):
        return float(packed[-1])
    return float(packed[whole] + (room - taken[whole]) / bulk[order[whole]])
