"""Travel as the kernels read it: without infinities, and only through the accessors here."""

from typing import Any, NamedTuple

import numpy as np

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.hints import likely, prefetch
from solver.legs import Legs, legs_of, length_of
from solver.model.arrays import Floats, Indices, Ints
from solver.model.locations import Locations
from solver.model.network import Network
from solver.model.travel import Sites, Travel
from solver.search.parameters.annealing import INSERTION

_MATRICES = ("costs", "costs_inward", "distances", "times", "times_inward")


class Arcs(NamedTuple):
    """An arc's cost is what a vehicle's rate is paid on. Equal matrices are one array.

    A large network with locations has empty matrices, and `legs` for all of them.
    """

    costs: Floats  # [site, to site]
    costs_inward: Floats  # [site, from site]: so that both ways are read along a row
    distances: Floats  # a missing road is longer than `longest_route`
    times: Floats
    times_inward: Floats
    minutes_per_time: float  # with a speed, `times` are the distances
    costs_are_distances: bool
    is_one_matrix: bool  # costs and times, both ways
    longest_route: float  # infinite unless a road is missing
    is_tabled: bool
    legs: Legs


@inlined
def cost_from(arcs: Arcs, site: int, destination: int) -> float:
    """Quickest when `site` stays the same from call to call, as is each accessor below."""
    return _read(arcs, arcs.costs, site, destination)


@inlined
def cost_to(arcs: Arcs, site: int, origin: int) -> float:
    return _read(arcs, arcs.costs_inward, site, origin)


@inlined
def minutes_from(arcs: Arcs, site: int, destination: int) -> float:
    return _read(arcs, arcs.times, site, destination) * arcs.minutes_per_time


@inlined
def minutes_to(arcs: Arcs, site: int, origin: int) -> float:
    return _read(arcs, arcs.times_inward, site, origin) * arcs.minutes_per_time


@inlined
def distance_from(arcs: Arcs, site: int, destination: int) -> float:
    return _read(arcs, arcs.distances, site, destination)


@inlined
def _read(arcs: Arcs, matrix: Floats, site: int, other: int) -> float:
    return float(matrix[site, other]) if likely(arcs.is_tabled) else _leg(arcs.legs, site, other)


@helper
def _leg(legs: Legs, origin: int, destination: int) -> float:
    return length_of(legs, origin, destination)


@kernel
def _legs(legs: Legs, origins: Indices, destinations: Indices) -> Floats:
    lengths = np.empty(len(origins))
    for place in range(len(lengths)):
        lengths[place] = length_of(legs, origins[place], destinations[place])
    return lengths


@inlined
def prefetch_arcs(arcs: Arcs, site: int) -> None:
    """Read in order, a row arrives sooner than entry by entry. Only where they are tabled."""
    prefetch(arcs.costs[site])
    if not arcs.is_one_matrix:
        prefetch(arcs.costs_inward[site])
        prefetch(arcs.times[site])
        prefetch(arcs.times_inward[site])


def compile_formula() -> None:
    site = np.zeros(1, np.intp)
    _legs(legs_of(Travel(np.zeros((1, 1)))), site, site)


def costs_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    """For plain Python, like the next two. The sites broadcast."""
    return _between(arcs, arcs.costs, origins, destinations)


def distances_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    return _between(arcs, arcs.distances, origins, destinations)


def minutes_between(arcs: Arcs, origins: Sites, destinations: Sites) -> Floats:
    return _between(arcs, arcs.times, origins, destinations) * arcs.minutes_per_time


def round_trips(arcs: Arcs, sites: Sites, homes: Sites) -> Floats:
    """In arc cost."""
    back = costs_between(arcs, sites, homes)
    return back + (costs_between(arcs, homes, sites) if arcs.is_tabled else back)


def _between(arcs: Arcs, matrix: Floats, origins: Sites, destinations: Sites) -> Floats:
    if arcs.is_tabled:
        return np.asarray(matrix[origins, destinations])
    ends = np.broadcast_arrays(origins, destinations)
    return _legs(arcs.legs, *(np.array(end, np.intp).ravel() for end in ends)).reshape(
        ends[0].shape
    )


def n_sites(arcs: Arcs) -> int:
    return len(arcs.costs if arcs.is_tabled else arcs.legs.points)


def dearest_arc(arcs: Arcs) -> tuple[float, float]:
    """The highest cost, and the most minutes; or up to twice those, where nothing is tabled."""
    if not arcs.is_tabled:
        longest = 2 * float(costs_between(arcs, 0, np.arange(n_sites(arcs))).max())
        return longest, longest * arcs.minutes_per_time
    return float(arcs.costs.max()), float(arcs.times.max() * arcs.minutes_per_time)


def arcs_of(network: Network) -> Arcs:
    """A missing road becomes a breach of the range limit, which the search can repair."""
    travel = network.travel
    is_tabled = travel.locations is None or travel.n_sites <= INSERTION.tabled_sites
    distances = costs = np.zeros((0, 0))
    if is_tabled:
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
        is_tabled=is_tabled,
        legs=legs_of(travel),
    )


def arcs_among(arcs: Arcs, sites: Indices) -> Arcs:
    """Tables for these sites alone, numbered in their order."""
    whole = {name: getattr(arcs, name) for name in _MATRICES}
    distinct = {id(matrix): matrix for matrix in whole.values()}
    cut = {key: _between(arcs, matrix, sites[:, None], sites) for key, matrix in distinct.items()}
    matrices: dict[str, Any] = {name: cut[id(matrix)] for name, matrix in whole.items()}
    return arcs._replace(is_tabled=True, **matrices)


def by_distance(arcs: Arcs) -> Arcs:
    """The same arcs, where each costs its distance."""
    if arcs.costs_are_distances:
        return arcs
    inward = _inward(arcs.distances)
    return arcs._replace(costs=arcs.distances, costs_inward=inward, costs_are_distances=True)


def nearest_among(arcs: Arcs, sites: Indices | Ints, count: int) -> Ints:
    """[site, rank]: places in `sites`, by the cheaper of the two ways. Each is its own first."""
    travel = Travel(arcs.costs if arcs.is_tabled else Locations(arcs.legs.points.T))
    place = np.zeros(n_sites(arcs), np.int32)
    place[sites] = np.arange(len(sites))
    return place[travel.nearest(sites, sites, count)]


def nearest_neighbours(arcs: Arcs, n_customers: int) -> Ints:
    return nearest_among(arcs, np.arange(n_customers), INSERTION.neighbours)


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
