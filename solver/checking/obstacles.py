"""Quick proofs that a customer can never be served, or never from some depot.

Every finding is certain. Finding nothing proves nothing.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.checking.reach import LEEWAY, fleet_means, punctuality, within_reach
from solver.model.arrays import Flags, Floats, Ints
from solver.model.network import Network


class Obstacle(IntEnum):
    """The hurdles in their order. A customer is told of the one that stops its last depot."""

    NONE = 0
    NO_DEPOT = 1
    NO_VEHICLE = 2
    TOO_LARGE = 3
    TOO_HEAVY = 4
    NO_DEPOT_CAPACITY = 5
    NO_DEPOT_VOLUME = 6
    NO_SUPPLY = 7
    OUT_OF_REACH = 8
    WINDOW_MISSED = 9
    DEPOT_CLOSES = 10
    SHIFT_TOO_SHORT = 11


class Obstacles(NamedTuple):
    of_customer: Ints  # [customer], an Obstacle
    depots: Flags  # [customer, depot]: those that nothing rules out


def find_obstacles(network: Network) -> Obstacles:
    found = np.zeros(network.n_customers, np.int32)
    depots = network.allowed & usable_depots(network)

    def keep(possible: Flags, otherwise: Obstacle) -> None:
        np.logical_and(depots, possible, out=depots)
        found[(found == Obstacle.NONE) & ~depots.any(axis=1)] = otherwise

    means = fleet_means(network)
    keep(depots, Obstacle.NO_DEPOT)
    if network.fleet.count.any():  # with no vehicles at all, every order is too large
        keep(means.has_vehicle, Obstacle.NO_VEHICLE)
    keep(means.has_room, Obstacle.TOO_LARGE)
    keep(means.has_payload, Obstacle.TOO_HEAVY)
    largest_order, largest_volume = network.demand.max(axis=0), network.order_volume.max(axis=0)
    keep(_can_hold(largest_order, network.depot_capacity), Obstacle.NO_DEPOT_CAPACITY)
    keep(largest_volume[:, None] <= volume_limits(network) * LEEWAY, Obstacle.NO_DEPOT_VOLUME)
    keep(_can_hold(largest_order, _supply_by_depot(network)), Obstacle.NO_SUPPLY)
    keep(within_reach(network, means, depots), Obstacle.OUT_OF_REACH)
    if network.travel.has_time:
        punctual = punctuality(network, means, depots)
        keep(punctual.in_window, Obstacle.WINDOW_MISSED)
        keep(punctual.back_in_time, Obstacle.DEPOT_CLOSES)
        keep(punctual.within_shift, Obstacle.SHIFT_TOO_SHORT)
    return Obstacles(found, depots)


def volume_limits(network: Network) -> Floats:
    """[depot]: the volume that it cannot pass at any price."""
    rules = network.depot_rules
    return np.where(np.isfinite(rules.overflow_cost), np.inf, rules.max_volume)


def site_is_free(network: Network, open_depots: Flags) -> Flags:
    """[depot]: whether it is open, or no other depot of its site is."""
    building = network.depot_rules.building
    return np.asarray(open_depots | (np.bincount(building, open_depots)[building] == 0))


def usable_depots(network: Network) -> Flags:
    if network.forced_open.sum() >= network.max_open_depots:
        return network.forced_open
    return ~network.closed & site_is_free(network, network.forced_open)


def _supply_by_depot(network: Network) -> Floats:
    """[depot, product]: all that its plants have."""
    if not network.n_plants:
        return np.full_like(network.depot_capacity, np.inf)
    within_reach = np.where(np.isfinite(network.unit_cost), network.supply[:, None], 0.0)
    return np.asarray(within_reach.sum(axis=0))


def _can_hold(orders: Floats, limits: Floats) -> Flags:
    """[customer, depot], from orders[customer, product] and limits[depot, product]."""
    holds = np.ones((len(orders), len(limits)), bool)
    limits = limits * LEEWAY
    for product in np.flatnonzero(orders.max(axis=0) > limits.min(axis=0)):
        holds &= orders[:, product, None] <= limits[:, product]
    return holds
