"""A relaxation with no routes, which gives a bound in moments on a network of any size."""

from dataclasses import replace

import numpy as np

from solver.exact.backends.model import Builder
from solver.exact.formulations.first_stage import LEEWAY, add_first_stage
from solver.exact.formulations.formulation import Formulated
from solver.model.network import Network


def formulate_location(network: Network) -> Formulated:
    """A visit costs half its cheapest legs in and out, and its load's share of a vehicle."""
    builder = Builder()
    stage = add_first_stage(builder, network)
    model, fleet, n_customers = builder.model(), network.fleet, network.n_customers
    legs = network.travel.cost_matrix().copy()
    np.fill_diagonal(legs, np.inf)
    travel = np.zeros(stage.assigned.shape)
    for roads in (legs, legs.T):
        to_customer = roads[:n_customers, :n_customers].min(axis=1, keepdims=True)
        travel += np.minimum(to_customer, roads[:n_customers, n_customers:]) / 2
    travel = fleet.cost_per_distance.min() * np.nan_to_num(travel, posinf=0)
    per_volume = (fleet.fixed_cost / (fleet.capacity * LEEWAY)).min()
    cost = model.cost.copy()
    cost[stage.assigned] += (network.probability @ network.orders)[:, None] * travel
    cost[stage.served] += per_volume * (network.probability @ network.order_volume)
    return Formulated(network, replace(model, cost=cost), stage)
