"""Travel as the kernels read it: without infinities, and only through the accessors here."""

from typing import NamedTuple

import numpy as np

from solver.jit.decorators import inlined
from solver.jit.prefetch import prefetch
from solver.model.arrays import Floats, Indices, Ints
from solver.model.network import Network
from solver.model.travel import Sites
from solver.search.parameters.annealing import INSERTION

_BLOCK = 256  # customers at a time, so that no second matrix of all pairs is needed


class Arcs(NamedTuple):
    """An arc's cost is what a vehicle's rate is paid on. Equal matrices are one array."""

    costs: Floats  # [site, to site]
    costs_inward: Floats  # [site, from site]: so that both ways are read along a row
    distances: Floats  # a missing road is longer than `longest_route`
    times: Floats
    times_inward: Floats
    minutes_per_time: float  # with a speed, `times` are the distances
    costs_are_distances: bool
    is_one_matrix: bool  # costs and times, both ways
    longest_route: float  # infinite unless a road is missing


@inlined
def cost_from(arcs: Arcs, site: int, destination: int) -> float:
    """Quickest when `site` stays the same from call to call, as is each accessor below."""
    return float(arcs.costs[site, destination])


@inlined
def cost_to(arcs: Arcs, site: int, origin: int) -> float:
    return float(arcs.costs_inward[site, origin])


@inlined
def minutes_from(arcs: Arcs, site: int, destination: int) -> float:
    return float(arcs.times[site, destination] * arcs.minutes_per_time)


@inlined
def minutes_to(arcs: Arcs, site: int, origin: int) -> float:
    return float(arcs.times_inward[site, origin] * arcs.minutes_per_time)


@inlined
def distance_from(arcs: Arcs, site: int, destination: int) -> float:
    return float(arcs.distances[site, destination])


@inlined
def prefetch_arcs(arcs: Arcs, site: int) -> None:
    """Read in order, a row arrives sooner than entry by entry."""
    prefetch(arcs.costs[site])
    if not arcs.is_one_matrix:
        prefetch(arcs.costs_inward[site])
        prefetch(arcs.times[site])
        prefetch(arcs.times_inward[site])


def costs_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    """For plain Python, like the next two. The sites broadcast."""
    return np.asarray(arcs.costs[origins, destinations])


def distances_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    return np.asarray(arcs.distances[origins, destinations])


def minutes_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    return np.asarray(arcs.times[origins, destinations] * arcs.minutes_per_time)


def dearest_arc(arcs: Arcs) -> tuple[float, float]:
    """The highest cost, and the most minutes."""
    return float(arcs.costs.max()), float(arcs.times.max() * arcs.minutes_per_time)


def arcs_of(network: Network) -> Arcs:
    """A missing road becomes a breach of the range limit, which the search can repair."""
    travel = network.travel
    distances, costs = travel.distance_matrix(), travel.cost_matrix()
    has_durations = travel.has_time and travel.speed is None
    times = travel.duration_matrix() if has_durations else distances
    road, longest_route = np.isfinite(distances), np.inf
    if not road.all():
        longest_out = distances.max(axis=1, where=road, initial=0.0)
        longest_route = float(longest_out.sum()) or 1.0
        longest_route = min(longest_route, float(network.fleet.max_distance.max(initial=0)) or 1.0)
        costs = np.where(road, costs, costs.max(where=road, initial=0.0))
        times = np.where(road, times, 0.0)
        distances = np.where(road, distances, 2 * longest_route)
    distances, costs, times = map(np.ascontiguousarray, (distances, costs, times))
    costs_inward = _inward(costs)
    return Arcs(
        costs=costs,
        costs_inward=costs_inward,
        distances=distances,
        times=times,
        times_inward=costs_inward if times is costs or not travel.has_time else _inward(times),
        minutes_per_time=60 / travel.speed if travel.speed else float(has_durations),
        costs_are_distances=costs is distances or np.array_equal(costs, distances),
        is_one_matrix=times is costs is costs_inward,
        longest_route=longest_route,
    )


def by_distance(arcs: Arcs) -> Arcs:
    """The same arcs, where each costs its distance."""
    if arcs.costs_are_distances:
        return arcs
    inward = _inward(arcs.distances)
    return arcs._replace(costs=arcs.distances, costs_inward=inward, costs_are_distances=True)


def nearest_neighbours(arcs: Arcs, n_customers: int) -> Ints:
    """[customer, rank], by the cheaper of the two ways."""
    count = min(n_customers, INSERTION.neighbours)
    neighbours = np.empty((n_customers, count), np.int32)
    blocks: list[Indices] = np.array_split(np.arange(n_customers), 1 + n_customers // _BLOCK)
    for block in blocks:
        apart = np.minimum(arcs.costs[block, :n_customers], arcs.costs_inward[block, :n_customers])
        apart[np.arange(len(block)), block] = -1.0
        nearest = np.argpartition(apart, count - 1, axis=1)[:, :count]
        nearest.sort(axis=1)
        order = np.argsort(np.take_along_axis(apart, nearest, 1), axis=1, kind="stable")
        neighbours[block] = np.take_along_axis(nearest, order, 1)
    return neighbours


def nearest_neighbour_tour(neighbours: Ints) -> Ints:
    """All customers, in an order in which most lie near the one before."""
    left, tour = dict.fromkeys(range(len(neighbours))), []
    customer = 0
    while left:
        near = (other for other in neighbours[customer].tolist() if other in left)
        customer = next(near, next(iter(left)))
        del left[customer]
        tour.append(customer)
    return np.array(tour, np.int32)


def _inward(matrix: Floats) -> Floats:
    return matrix if np.array_equal(matrix, matrix.T) else matrix.T.copy()
