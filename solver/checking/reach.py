"""Whether any route could take a customer's orders from a depot. Every "no" is certain.

A way through other customers may be shorter than the direct one, so it is searched where in doubt.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices
from solver.model.network import Network
from solver.model.travel import Sites

# Twice the leeway that plans get, so that the order of a sum cannot turn a fit into a proof.
LEEWAY = 1 + 2 * LIMIT_TOLERANCE
# Depots times customers, in the search for paths. Past it, depots are searched from in groups.
_PATH_STEPS = 5_000
_FARTHEST = np.finfo(float).max  # finite, so that a missing road is beyond it

Legs = Callable[[Sites, Sites], Floats]


class Means(NamedTuple):
    """[customer, depot]: what the fleet offers to the visits that no carrier can take.

    Where there is no such visit, it offers everything.
    """

    needed: Flags  # whether there is such a visit
    has_vehicle: Flags  # one that works from the depot and may visit the customer
    has_room: Flags  # and that holds the volume
    has_payload: Flags  # and the weight
    longest_route: Floats  # of those vehicles; negative if there is none
    longest_shift: Floats
    service_time: Floats  # of the longest visit


class Punctuality(NamedTuple):
    """[customer, depot]: false where even the quickest way there and back fails."""

    in_window: Flags
    back_in_time: Flags
    within_shift: Flags


def fleet_means(network: Network) -> Means:
    without_carrier = _means(network, network.orders)
    if network.carrier is None:
        return without_carrier
    largest_part = network.order_volume / network.order_loads
    with_carrier = _means(network, largest_part > network.carrier.max_volume * LEEWAY)
    road = np.isfinite(direct_legs(network, network.travel.distance)[0])
    return Means._make(
        np.where(road, *both) for both in zip(with_carrier, without_carrier, strict=True)
    )


def vehicles_at_depots(network: Network) -> Flags:
    """[type, depot]: whether a vehicle of the type can work from the depot."""
    fleet = network.fleet
    exists = (fleet.count > 0)[:, None] & (network.depot_rules.max_vehicles > 0)
    return np.asarray(fleet.works_from & exists)


def direct_legs(network: Network, legs: Legs) -> tuple[Floats, Floats]:
    """[customer, depot]: there, and back."""
    customers, depots = network.customer_sites[:, None], network.depot_sites
    return legs(depots, customers), legs(customers, depots)


def in_direct_reach(network: Network, means: Means) -> Flags:
    """[customer, depot]: whether a vehicle can drive straight there and back, or need not."""
    in_range = _in_range(means, *direct_legs(network, network.travel.distance))
    return in_range & _directly_punctual(network, means) if network.travel.has_time else in_range


def within_reach(network: Network, means: Means, depots: Flags) -> Flags:
    """[customer, depot]: false only where even the shortest way there and back is too long."""
    direct = _in_range(means, *direct_legs(network, network.travel.distance))
    in_doubt = depots & ~(direct & depots).any(axis=1, keepdims=True)
    if not in_doubt.any():
        return np.ones_like(depots)
    horizon = min(means.longest_route[in_doubt].max() * LEEWAY, _FARTHEST)
    no_delay = np.zeros(network.n_customers)
    ways = _shortest_ways(network, network.travel.distance, no_delay, depots, in_doubt, horizon)
    return _in_range(means, *ways)


def punctuality(network: Network, means: Means, depots: Flags) -> Punctuality:
    duration, direct = network.travel.duration, _directly_punctual(network, means)
    in_doubt = depots & ~direct
    if in_doubt.any(axis=0).sum() * network.n_customers > _PATH_STEPS:
        in_doubt &= ~(direct & depots).any(axis=1, keepdims=True)
    ways = _shortest_ways(network, duration, network.hours.service_time, depots, in_doubt)
    return _punctuality(network, means, *ways)


def _means(network: Network, routed: Flags) -> Means:
    """Of the orders that are `routed`, it tries each customer's largest and its heaviest part."""
    fleet, loads = network.fleet, network.order_loads
    volume, weight = network.order_volume / loads, network.order_weight / loads
    hardest = np.array([np.where(routed, size, -1.0).argmax(axis=0) for size in (volume, weight)])
    volume, weight = (np.take_along_axis(size, hardest, 0)[..., None] for size in (volume, weight))
    may_visit = fleet.may_visit.T[None]  # [part, customer, type], as are the next two
    holds = may_visit & (volume <= fleet.capacity * LEEWAY)
    carries = holds & (weight <= fleet.max_weight * LEEWAY)
    needed = np.asarray(routed.any(axis=0))
    # Most depots have the same types of vehicle.
    fleets, fleet_of = np.unique(vehicles_at_depots(network).T, axis=0, return_inverse=True)

    def best(able: Flags, limit: Floats | float = 0.0) -> Floats:
        offers = [np.where(able & own, limit, -1.0).max(axis=2, initial=-1.0) for own in fleets]
        return np.where(needed, np.min(offers, axis=1), np.inf).T[:, fleet_of.ravel()]

    unloading = (network.demand @ network.hours.unload_time / loads).max(0, where=routed, initial=0)
    shape = network.allowed.shape
    return Means(
        needed=np.broadcast_to(needed[:, None], shape),
        has_vehicle=best(may_visit) >= 0,
        has_room=best(holds) >= 0,
        has_payload=best(carries) >= 0,
        longest_route=best(carries, fleet.max_distance),
        longest_shift=best(carries, fleet.max_duration),
        service_time=np.broadcast_to((network.hours.service_time + unloading)[:, None], shape),
    )


def _in_range(means: Means, there: Floats, back: Floats) -> Flags:
    return ~means.needed | (there + back <= np.minimum(means.longest_route * LEEWAY, _FARTHEST))


def _directly_punctual(network: Network, means: Means) -> Flags:
    ways = direct_legs(network, network.travel.duration)
    return np.asarray(np.all(_punctuality(network, means, *ways), axis=0))


def _punctuality(network: Network, means: Means, there: Floats, back: Floats) -> Punctuality:
    hours, n = network.hours, network.n_customers
    arrival = hours.earliest[n:] + hours.load_time + there
    end = np.maximum(arrival, hours.earliest[:n, None]) + means.service_time + back
    shift = hours.load_time + there + means.service_time + back
    return Punctuality(
        ~means.needed | (arrival <= hours.latest[:n, None] * LEEWAY),
        ~means.needed | (end <= hours.latest[n:] * LEEWAY),
        ~means.needed | (shift <= means.longest_shift * LEEWAY),
    )


def _shortest_ways(
    network: Network,
    legs: Legs,
    delay: Floats,
    depots: Flags,
    in_doubt: Flags,
    horizon: float = _FARTHEST,
) -> tuple[Floats, Floats]:
    """[customer, depot]: at least this far there, and back. It is 0 for pairs not `in_doubt`."""

    def reversed_legs(origin: Sites, destination: Sites) -> Floats:
        return legs(destination, origin)

    there, back = np.zeros((2, *depots.shape))
    for group in _groups(np.flatnonzero(in_doubt.any(axis=0)), network.n_customers):
        via = network.orders.any(axis=0) & np.asarray(depots[:, group].any(axis=1))
        for ways, way in ((there, legs), (back, reversed_legs)):
            ways[:, group] = _paths(way, delay, network.depot_sites[group], via, horizon)[:, None]
    return np.where(in_doubt, there, 0.0), np.where(in_doubt, back, 0.0)


def _groups(depots: Indices, n_customers: int) -> Iterator[Indices]:
    if len(depots):
        yield from np.array_split(depots, min(len(depots), 1 + _PATH_STEPS // n_customers))


def _paths(legs: Legs, delay: Floats, sources: Indices, via: Flags, horizon: float) -> Floats:
    """[customer]: the shortest way from any source, by Dijkstra; exact up to the horizon."""
    customers = np.arange(len(via))
    shortest = legs(sources[:, None], customers).min(axis=0)
    passing = np.where(via, delay, np.inf)
    for _ in customers:
        leaving = shortest + passing
        nearest = int(leaving.argmin())
        if leaving[nearest] > horizon:
            break
        passing[nearest] = np.inf
        np.minimum(shortest, leaving[nearest] + legs(nearest, customers), out=shortest)
    return np.asarray(shortest)
