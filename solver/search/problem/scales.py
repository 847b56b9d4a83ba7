"""Typical sizes, which make temperatures and penalties the same in any unit."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.jit.records import Table
from solver.model.arrays import Floats, Ints, blocks
from solver.model.network import Network
from solver.model.travel import Sites
from solver.search.parameters.annealing import SCALE
from solver.search.problem.rules import DISTANCE, N_RULES, OVERTIME, TIME_WARP, loads_of
from solver.search.problem.travel import (
    Arcs,
    costs_between,
    dearest_arc,
    distances_between,
    minutes_between,
    n_sites,
)


class Scales(NamedTuple):
    excess_weight: Floats  # [rule]: one over a typical order's load, or a typical leg's length
    tolerated_warp: float  # minutes of lateness that are rounding
    demand: float  # expected, of a customer
    distance: float  # between neighbours
    minutes: float  # between neighbours
    arc_cost: float  # between neighbours, before a vehicle's rate
    leg_cost: float  # between neighbours
    service_cost: float  # of supplying and visiting a customer
    full_service_reward: float  # for a customer, where all should be served
    ruinous_cost: float  # more than any one customer could be worth


def scales_of(
    network: Network, types: Table, arcs: Arcs, neighbours: Ints, depot_prices: Floats, slack: float
) -> Scales:
    """`depot_prices[customer]` are the least and the most that handling and supply can cost."""
    distance = typical_leg(arcs, distances_between, neighbours) or 1.0
    minutes = typical_leg(arcs, minutes_between, neighbours)
    arc_cost = typical_leg(arcs, costs_between, neighbours)
    leg_cost = arc_cost * mean_positive(types["rate"], 0.0)
    leg_cost += minutes * types["cost_per_minute"].mean()
    visit_cost = 2 * leg_cost + types["fixed_cost"].mean() / SCALE.stops_per_vehicle
    visit_cost += types["cost_per_minute"].mean() * mean_positive(network.visits.service_time, 0.0)
    consignments = _consignment_prices(network)
    if not network.fleet.count.any():
        leg_cost, visit_cost = 0.0, mean_positive(consignments, 0.0)
    service_cost = float(depot_prices[:, 0].mean() + visit_cost)
    service_cost = service_cost or mean_positive(network.depot_cost, 1.0)
    dearest = _dearest_order(network, types, arcs, consignments) + float(depot_prices.max())

    typical = np.ones(N_RULES)
    for rule, load in loads_of(network).items():
        typical[rule] = mean_positive(load.of_visit, 1.0)
    typical[DISTANCE], typical[[TIME_WARP, OVERTIME]] = distance, minutes or 1.0
    latest = network.hours.latest
    return Scales(
        excess_weight=1 / typical,
        tolerated_warp=slack * float(latest.min(where=latest > 0, initial=np.finfo(float).max)),
        demand=mean_positive(network.expected_demand, 1.0),
        distance=distance,
        minutes=minutes,
        arc_cost=arc_cost,
        leg_cost=max(float(leg_cost), service_cost * SCALE.least_leg),
        service_cost=service_cost,
        full_service_reward=SCALE.full_service_reward * (service_cost + dearest),
        ruinous_cost=SCALE.ruinous_cost * (service_cost + dearest),
    )


def mean_positive(values: Floats, default: float) -> float:
    positive = values[values > 0]
    return float(positive.mean()) if positive.size else default


def typical_leg(
    arcs: Arcs, between: Callable[[Arcs, Sites, Sites], Floats], neighbours: Ints
) -> float:
    """The mean leg to a near neighbour."""
    near = between(arcs, neighbours[:, :1], neighbours[:, 1 : 1 + SCALE.near_neighbours])
    if not near.any():
        near = between(arcs, neighbours[:1, :1], np.arange(n_sites(arcs)))
    near = np.sort(near[near > 0])
    return mean_positive(near[: len(near) - int(len(near) * SCALE.outlier_share)], 0.0)


def _consignment_prices(network: Network) -> Floats:
    """Of each visit that the carrier can take, from the farthest depot."""
    if not network.carrier:
        return np.zeros(0)
    visits = network.visits
    farthest = np.zeros(network.n_customers)
    for block in blocks(network.n_customers, network.n_depots):
        distance = network.travel.distance(network.depot_sites, network.customer_sites[block, None])
        farthest[block] = distance.max(axis=1, where=np.isfinite(distance), initial=0.0)
    prices = network.carrier.price(visits.customer, visits.volume, farthest[visits.customer])
    return prices[np.isfinite(prices)]


def _dearest_order(network: Network, types: Table, arcs: Arcs, consignments: Floats) -> float:
    """What delivering one could cost, with a vehicle of its own for each part."""
    hours, visits, overflow_cost = network.hours, network.visits, network.depot_rules.overflow_cost
    arc_cost, minutes = dearest_arc(arcs)
    shift = 2 * minutes + hours.load_time.max() + visits.service_time.max(initial=0.0)
    shift += hours.earliest.max()
    vehicle = 2 * arc_cost * types["rate"].max() + types["fixed_cost"].max()
    vehicle += shift * types["cost_per_minute"].max()
    overflow = overflow_cost.max(where=np.isfinite(overflow_cost), initial=0.0)
    delivery = max(vehicle, consignments.max(initial=0.0)) * visits.parts.max(initial=1)
    return float(delivery + overflow * network.order_volume.max())
