"""Whether any route could take a customer's orders from a depot. Every "no" is certain.

A way through other customers may be shorter than the direct one, so it is searched where in doubt.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from solver.checking.means import LEEWAY, Means, fleet_means
from solver.model.arrays import Flags, Floats, Indices, blocks
from solver.model.network import Network
from solver.model.travel import Sites

__all__ = [
    "direct_ways",
    "direct_ways_are_shortest",
    "fleet_means",
    "in_direct_reach",
    "punctuality",
    "within_reach",
]

# Depots times customers, in the search for paths. Past it, depots are searched from in groups.
_PATH_STEPS = 5_000
_MOST_SEARCHED = 5_000  # customers with locations. The search takes the square of their number
_FARTHEST = np.finfo(float).max  # finite, so that a missing road is beyond it
_SHORT_LEGS = (1, 4, 16, 64, 256)

Legs = Callable[[Sites, Sites], Floats]
# From customers and depots, which broadcast, to the way there and the way back.
Ways = Callable[[Indices, Indices], tuple[Floats, Floats]]
# From the same to whether each pair passes. There may be an axis before, for several tests.
Test = Callable[[Indices, Indices], Flags]


def direct_ways_are_shortest(network: Network) -> bool:
    """As between locations, unless legs are rounded down."""
    locations = network.travel.locations
    return locations is not None and locations.rounding in ("none", "ceil")


def in_direct_reach(network: Network, means: Means) -> Flags:
    """[customer, depot]: whether a vehicle can drive straight there and back, or need not."""
    reached, travel = np.ones(network.allowed.shape, np.bool_), network.travel
    tests = []
    if _has_range(network, means):
        tests.append(partial(_in_range, means, direct_ways(network, travel.distance)))
    if _has_deadline(network, means):
        tests.append(partial(_punctual, network, means, direct_ways(network, travel.duration)))
    for test in tests:
        for rows, passed in _by_blocks(test, network.customer_sites, network.n_depots):
            reached[rows] &= passed
    return reached


def within_reach(network: Network, means: Means, depots: Flags) -> Iterator[tuple[Indices, Flags]]:
    """Customers in doubt, and [customer, depot]: false where even the shortest way is too long."""
    if not _has_range(network, means):
        return
    distance = network.travel.distance
    stranded = _stranded(network, partial(_in_range, means, direct_ways(network, distance)), depots)
    if len(stranded):
        horizon = min(means.longest_route.max() * LEEWAY, _FARTHEST)
        ways = _shortest_ways(network, depots, np.asarray(depots[stranded].any(axis=0)), horizon)
        yield from _by_blocks(partial(_in_range, means, ways), stranded, network.n_depots)


def punctuality(network: Network, means: Means, depots: Flags) -> Iterator[tuple[Indices, Flags]]:
    """Customers in doubt, and [test, customer, depot]: false where even the quickest way fails.

    The tests are to be there in the window, to be back in time, and to do so within a shift.
    """
    if not _has_deadline(network, means):
        return
    direct = partial(_punctual, network, means, direct_ways(network, network.travel.duration))
    customers, late = network.customer_sites, None
    if network.n_customers <= _PATH_STEPS:
        late = np.concatenate(
            [~passed for _, passed in _by_blocks(direct, customers, len(depots.T))]
        )
        late &= depots
    if late is not None and late.any(axis=0).sum() * network.n_customers <= _PATH_STEPS:
        customers, sources = np.flatnonzero(late.any(axis=1)), late.any(axis=0)
    else:
        customers = _stranded(network, direct, depots)
        sources = depots[customers].any(axis=0)
    if len(customers):
        ways = _shortest_ways(network, depots, np.asarray(sources), in_minutes=True)
        yield from _by_blocks(partial(_on_time, network, means, ways), customers, network.n_depots)


def _has_range(network: Network, means: Means) -> bool:
    """Whether a way could be too long."""
    return network.travel.locations is None or bool((means.longest_route < np.inf).any())


def _has_deadline(network: Network, means: Means) -> bool:
    limits = network.hours.latest, means.longest_shift
    return network.travel.has_time and any((limit < np.inf).any() for limit in limits)


def _by_blocks(test: Test, customers: Indices, n_depots: int) -> Iterator[tuple[Indices, Flags]]:
    depots = np.arange(n_depots)
    for block in blocks(len(customers), n_depots):
        yield customers[block], test(customers[block, None], depots)


def _stranded(network: Network, test: Test, depots: Flags) -> Indices:
    """The customers who have `depots`, but pass with none. Most pass with the first one tried."""
    customers = np.flatnonzero(depots.any(axis=1))
    if not len(customers):
        return customers
    usable = network.depot_sites[depots.any(axis=0)]
    nearest = network.travel.nearest(customers, usable, 1)[:, 0] - network.n_customers
    first = np.where(depots[customers, nearest], nearest, depots.argmax(axis=1)[customers])
    others = _by_blocks(test, customers[~test(customers, first)], network.n_depots)
    found = [rows[~(passed & depots[rows]).any(axis=1)] for rows, passed in others]
    return np.concatenate([customers[:0], *found])


def _in_range(means: Means, ways: Ways, customers: Indices, depots: Indices) -> Flags:
    offer, (there, back) = means.offer(customers, depots), ways(customers, depots)
    return ~offer.needed | (there + back <= np.minimum(offer.longest_route * LEEWAY, _FARTHEST))


def _punctual(
    network: Network, means: Means, ways: Ways, customers: Indices, depots: Indices
) -> Flags:
    return np.asarray(_on_time(network, means, ways, customers, depots).all(axis=0))


def _on_time(
    network: Network, means: Means, ways: Ways, customers: Indices, depots: Indices
) -> Flags:
    hours, homes = network.hours, network.n_customers + depots
    offer = means.offer(customers, depots)
    (there, back), loading = ways(customers, depots), hours.load_time[depots]
    arrival = hours.earliest[homes] + loading + there
    end = np.maximum(arrival, hours.earliest[customers]) + offer.service_time + back
    tests = (
        arrival <= hours.latest[customers] * LEEWAY,
        end <= hours.latest[homes] * LEEWAY,
        loading + there + offer.service_time + back <= offer.longest_shift * LEEWAY,
    )
    return ~offer.needed | np.array(tests)


def direct_ways(network: Network, legs: Legs) -> Ways:
    """With no stop between. Locations are as far apart either way."""

    def ways(customers: Indices, depots: Indices) -> tuple[Floats, Floats]:
        homes = network.n_customers + depots
        there = legs(homes, customers)
        return there, legs(customers, homes) if network.travel.locations is None else there

    return ways


def _shortest_ways(
    network: Network,
    depots: Flags,
    sources: Flags,
    horizon: float = _FARTHEST,
    *,
    in_minutes: bool = False,
) -> Ways:
    """At least so far, for the depots that are `sources`."""
    travel = network.travel
    legs = travel.duration if in_minutes else travel.distance
    if direct_ways_are_shortest(network):
        return direct_ways(network, legs)
    if travel.locations is not None and network.n_customers > _MOST_SEARCHED:
        pace = 60 / travel.speed if in_minutes and travel.speed else 1.0
        return direct_ways(network, _least_ways(network, pace))

    def reversed_legs(origin: Sites, destination: Sites) -> Floats:
        return legs(destination, origin)

    groups = _groups(np.flatnonzero(sources), network.n_customers)
    there, back = np.zeros((2, network.n_customers, 1 + len(groups)))
    column, delay = np.zeros(network.n_depots, np.intp), network.hours.service_time * in_minutes
    for number, group in enumerate(groups, 1):
        via = network.orders.any(axis=0) & np.asarray(depots[:, group].any(axis=1))
        column[group], search = number, partial(_paths, delay, network.depot_sites[group], via)
        there[:, number] = back[:, number] = search(legs, horizon)
        if travel.locations is None:
            back[:, number] = search(reversed_legs, horizon)
    return lambda rows, homes: (there[rows, column[homes]], back[rows, column[homes]])


def _least_ways(network: Network, pace: float) -> Legs:
    """From a depot to a customer by any way, where rounding takes less than 1 off each leg.

    That is a small share of a long leg, and a short one can only end at a site with a neighbour.
    """
    travel, customers = network.travel, network.customer_sites
    neighbour = travel.nearest(customers, np.arange(travel.n_sites), 2)[:, 1]
    last_leg = travel.distance(neighbour, customers)
    crowded = {short: np.count_nonzero(last_leg < short) for short in _SHORT_LEGS}

    def ways(origin: Sites, destination: Sites) -> Floats:
        direct, least = travel.distance(origin, destination), last_leg[destination]
        for short, count in crowded.items():
            least = np.maximum(least, (direct - count - 1) / (1 + 1 / short))
        return np.asarray(least * pace)

    return ways


def _groups(depots: Indices, n_customers: int) -> list[Indices]:
    return np.array_split(depots, min(len(depots), 1 + _PATH_STEPS // n_customers))


def _paths(delay: Floats, sources: Indices, via: Flags, legs: Legs, horizon: float) -> Floats:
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
