"""A relaxation with no routes, which gives a bound in moments on a network of any size."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from solver.exact.backends.model import Builder
from solver.exact.formulations.first_stage import LEEWAY, add_first_stage
from solver.exact.formulations.formulation import Formulated, carrier_prices
from solver.model.arrays import Floats, Indices
from solver.model.network import Network


def formulate_location(network: Network) -> Formulated:
    """A visit costs the carrier's price or, if that is less, the least that it adds to a route."""
    builder = Builder()
    stage = add_first_stage(builder, network)
    model, visits = builder.model(), network.visits
    least = np.minimum(_least_on_a_route(network), carrier_prices(network))
    weighted = network.probability[visits.scenario, None] * np.nan_to_num(least, posinf=0)
    cost = model.cost.copy()
    np.add.at(cost, stage.assigned[visits.customer], weighted)
    return Formulated(network, replace(model, cost=cost), stage)


def _least_on_a_route(network: Network) -> Floats:
    """[visit, depot]: half the best legs in and out, the stay, and its share of a vehicle."""
    fleet, visits = network.fleet, network.visits
    legs = _half_legs(network, network.travel.cost)[visits.customer]
    minutes = _half_legs(network, network.travel.duration)[visits.customer]
    minutes += visits.service_time[:, None]
    least = np.full(legs.shape, np.inf)
    for kind in np.flatnonzero(fleet.count):
        filled = visits.volume / (fleet.capacity[kind] * LEEWAY)
        cost = fleet.cost_per_distance[kind] * legs + fleet.cost_per_hour[kind] / 60 * minutes
        cost += fleet.fixed_cost[kind] * filled[:, None]
        able = fleet.may_visit[kind, visits.customer, None] & fleet.works_from[kind]
        np.minimum(least, cost, out=least, where=able)
    return least


def _half_legs(network: Network, measure: Callable[[Indices, Indices], Floats]) -> Floats:
    """[customer, depot]: half of the least leg in and of the least leg out; 0 without a road."""
    customers, depots = network.customer_sites, network.depot_sites
    between = measure(customers[:, None], customers)
    np.fill_diagonal(between, np.inf)
    out = np.minimum(between.min(axis=1)[:, None], measure(customers[:, None], depots))
    into = np.minimum(between.min(axis=0)[:, None], measure(depots, customers[:, None]))
    return np.asarray(np.nan_to_num((out + into) / 2, posinf=0))
