"""The travel matrices without infinities, and each customer's nearest neighbours."""

from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.network import Network

_NEIGHBOURS = 100


class Roads(NamedTuple):
    leg_from: Floats  # [site, to site]
    leg_to: Floats  # [site, from site]: so that both ways are read along a row
    distance: Floats  # a missing road is longer than `longest_route`
    longest_route: float  # infinite unless a road is missing
    neighbours: Ints  # [customer, rank]: itself first


def roads_of(network: Network) -> Roads:
    distance, leg_from, longest_route = _finite_roads(network)
    leg_to = reversed_legs(leg_from)
    neighbours = _neighbours(leg_from, leg_to, network.n_customers)
    return Roads(leg_from, leg_to, distance, longest_route, neighbours)


def reversed_legs(legs: Floats) -> Floats:
    return legs if np.array_equal(legs, legs.T) else legs.T.copy()


def _finite_roads(network: Network) -> tuple[Floats, Floats, float]:
    """A missing road becomes a breach of the range limit, which the search can mend."""
    distance, leg_cost = network.travel.distance_matrix(), network.travel.cost_matrix()
    missing = np.isinf(distance)
    np.fill_diagonal(missing, False)
    longest_route = np.inf
    if missing.any() or distance.diagonal().any() or leg_cost.diagonal().any():
        road = np.isfinite(distance)
        if missing.any():
            longest_route = float(distance.max(axis=1, where=road, initial=0.0).sum()) or 1.0
            longest_route = min(longest_route, float(network.fleet.max_distance.max()) or 1.0)
        distance = np.where(road, distance, 2 * longest_route)
        leg_cost = np.where(road, leg_cost, leg_cost.max(where=road, initial=0.0))
        np.fill_diagonal(distance, 0.0)
        np.fill_diagonal(leg_cost, 0.0)
    return np.ascontiguousarray(distance), np.ascontiguousarray(leg_cost), longest_route


def _neighbours(leg_from: Floats, leg_to: Floats, n_customers: int) -> Ints:
    count = min(n_customers, _NEIGHBOURS)
    neighbours = np.empty((n_customers, count), np.int32)
    for block in np.array_split(np.arange(n_customers), 1 + n_customers // 256):
        apart = np.minimum(leg_from[block, :n_customers], leg_to[block, :n_customers])
        apart[np.arange(len(block)), block] = -1.0
        nearest = np.argpartition(apart, count - 1, axis=1)[:, :count]
        nearest.sort(axis=1)
        order = np.argsort(np.take_along_axis(apart, nearest, 1), axis=1, kind="stable")
        neighbours[block] = np.take_along_axis(nearest, order, 1)
    return neighbours
