"""Quick proofs that a customer can never be served, or never from some depot.

Every finding is certain. Finding nothing proves nothing.
"""

from dataclasses import replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.checking.means import LEEWAY, Fit, fleet_means
from solver.checking.reach import punctuality, within_reach
from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.model.network import Network
from solver.model.parts import with_customers
from solver.model.reliability import is_reliable, unexcused_peak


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
    reliability: float
    undeliverable: Flags  # [scenario, customer]: orders that a plan may miss, and always does


def find_obstacles(network: Network, reliability: float = 1.0) -> Obstacles:
    """Below a reliability of 1, a customer may have a few orders that nothing can deliver."""
    found, depots = _hurdles(network, network, 1.0)
    if reliability == 1:
        return Obstacles(found, depots, reliability, np.zeros_like(network.orders))
    undeliverable = _undeliverable(network, found != Obstacle.NONE)
    excusable = is_reliable(network.probability @ ~undeliverable, reliability)
    excusable &= (network.orders & ~undeliverable).any(axis=0)
    undeliverable &= excusable
    rest = replace(network, demand=network.demand * ~undeliverable[:, :, None])
    still_found, depots = _hurdles(rest, network, reliability)
    found = np.where(excusable, still_found, found)
    return Obstacles(found, depots & (found == Obstacle.NONE)[:, None], reliability, undeliverable)


def _undeliverable(network: Network, in_doubt: Flags) -> Flags:
    """[scenario, customer], for the customers whose largest orders are impossible."""
    customers = np.flatnonzero(in_doubt & network.orders.any(axis=0))
    failing = np.zeros_like(network.orders)
    if not len(customers):
        return failing
    demand, orders = network.demand[:, customers], network.orders[:, customers]
    smallest = demand.min(axis=0, where=orders[:, :, None], initial=np.inf)
    few = with_customers(network, customers, smallest)

    def fails(order: Floats) -> Flags:
        alone = replace(few, demand=order[None])
        return np.asarray(_hurdles(alone, alone, 1.0)[0] != Obstacle.NONE)

    always = fails(smallest)
    failing[:, customers] = orders & always
    for scenario in np.flatnonzero((orders & ~always).any(axis=1)):
        failing[scenario, customers] |= orders[scenario] & fails(
            demand[scenario] * ~always[:, None]
        )
    return failing


def _hurdles(network: Network, stocked: Network, reliability: float) -> tuple[Ints, Flags]:
    """Vehicles must take each order of `network`, and depots hold most of those of `stocked`."""
    found = np.zeros(network.n_customers, np.int32)
    depots = network.allowed & usable_depots(network)

    def keep(possible: Flags, otherwise: Obstacle, rows: Indices | slice = slice(None)) -> None:
        depots[rows] &= possible
        stopped = (found[rows] == Obstacle.NONE) & ~depots[rows].any(axis=1)
        found[rows] = np.where(stopped, otherwise, found[rows])

    means = fleet_means(network)
    fits = means.fits()
    keep(depots, Obstacle.NO_DEPOT)
    if network.fleet.count.any():  # with no vehicles at all, every order is too large
        keep(fits >= Fit.MAY_VISIT.value, Obstacle.NO_VEHICLE)
    keep(fits >= Fit.HAS_ROOM.value, Obstacle.TOO_LARGE)
    keep(fits >= Fit.HAS_PAYLOAD.value, Obstacle.TOO_HEAVY)
    largest_order, largest_volume = (
        unexcused_peak(sizes, stocked.probability, reliability)
        for sizes in (stocked.demand, stocked.order_volume)
    )
    keep(_can_hold(largest_order, network.depot_capacity), Obstacle.NO_DEPOT_CAPACITY)
    keep(largest_volume[:, None] <= volume_limits(network) * LEEWAY, Obstacle.NO_DEPOT_VOLUME)
    keep(_can_hold(largest_order, _supply_by_depot(network)), Obstacle.NO_SUPPLY)
    for rows, in_reach in within_reach(network, means, depots):
        keep(in_reach, Obstacle.OUT_OF_REACH, rows)
    for rows, (in_window, back_in_time, within_shift) in punctuality(network, means, depots):
        keep(in_window, Obstacle.WINDOW_MISSED, rows)
        keep(back_in_time, Obstacle.DEPOT_CLOSES, rows)
        keep(within_shift, Obstacle.SHIFT_TOO_SHORT, rows)
    return found, depots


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
