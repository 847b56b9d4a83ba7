"""Typical sizes, which make temperatures and penalties the same in any unit."""

from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats, Ints
from solver.model.network import Network
from solver.search.problem.travel import Roads


class Scales(NamedTuple):
    volume: float  # of an order
    demand: float  # expected, of a customer
    distance: float  # between neighbours
    leg_cost: float  # between neighbours
    service_cost: float  # of supplying and visiting a customer
    full_service_reward: float  # for a customer, where all should be served
    ruinous_cost: float  # more than any one customer could be worth


def scales_of(network: Network, roads: Roads, supply_cost: Floats) -> Scales:
    """`supply_cost[customer, depot]` is that from the cheapest plants."""
    rate, fixed_cost = network.fleet.cost_per_distance, network.fleet.fixed_cost
    leg_cost = _typical_leg(roads.leg_from, roads.neighbours) * mean_positive(rate, 0.0)
    service_cost = float(supply_cost.min(axis=1).mean() + 2 * leg_cost + fixed_cost.mean() / 4)
    service_cost = service_cost or mean_positive(network.depot_cost, 1.0)
    dearest = float(2 * roads.leg_from.max() * rate.max() + fixed_cost.max() + supply_cost.max())
    return Scales(
        volume=mean_positive(network.order_volume, 1.0),
        demand=mean_positive(network.expected_demand, 1.0),
        distance=_typical_leg(roads.distance, roads.neighbours) or 1.0,
        # Where travel is free or nearly so, temperature must still move customers between depots.
        leg_cost=max(leg_cost, service_cost / 50),
        service_cost=service_cost,
        full_service_reward=10 * (service_cost + dearest),
        ruinous_cost=1e4 * (service_cost + dearest),
    )


def mean_positive(values: Floats, default: float) -> float:
    positive = values[values > 0]
    return float(positive.mean()) if positive.size else default


def _typical_leg(legs: Floats, neighbours: Ints) -> float:
    """The mean leg to a near neighbour, without the longest tenth: some sites are far off."""
    near = legs[neighbours[:, :1], neighbours[:, 1:7]]
    if not near.any():
        near = legs[: len(neighbours)]
    near = np.sort(near[near > 0])
    return mean_positive(near[: len(near) - len(near) // 10], 0.0)
