"""What customers take from a depot, and what it can hold, in the columns that `Problem` gives."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from solver.jit.records import NONE
from solver.model.arrays import Floats, Ints
from solver.model.network import Network
from solver.search.problem.scales import mean_positive
from solver.search.problem.tables import Problem


class Stock(NamedTuple):
    needs: Floats  # [customer, column]
    limit: Floats  # [depot, column]; one more row for all depots together
    weight: Floats  # [column]: one over a typical order
    least_price: Floats  # [depot, commodity]


def stock_of(network: Network) -> Stock:
    order_size = [mean_positive(network.demand[..., a], 1.0) for a in range(network.n_products)]
    commodities = (
        network.demand_by_customer.reshape(network.n_customers, -1),
        np.tile(product_limit(network), network.n_scenarios),
        np.tile(1 / np.array(order_size), network.n_scenarios),
    )
    pairs = zip(commodities, _further_columns(network), strict=True)
    needs, limit, weight = (np.ascontiguousarray(np.concatenate(pair, axis=-1)) for pair in pairs)
    return Stock(needs, limit, weight, np.ascontiguousarray(_least_price(network)))


def supply_costs(needs: Floats, least_price: Floats) -> Floats:
    """[customer, depot], from the cheapest plants."""
    return np.asarray(needs[:, : least_price.shape[1]] @ least_price.T)


def stock_at_depots(problem: Problem, assignment: Ints) -> Floats:
    """[depot, column]"""
    served = np.flatnonzero(assignment != NONE)
    shape = len(problem.depots), len(assignment)
    at_depot = csr_array((np.ones(len(served)), (assignment[served], served)), shape)
    return np.asarray(at_depot @ problem.needs)


def _further_columns(network: Network) -> tuple[Floats, Floats, Floats]:
    """Their needs, limits and weights."""
    if network.sample:
        needs, limit = network.sample.limits.needs, network.sample.limits.limit
        return needs, limit, np.array([1 / mean_positive(column, 1.0) for column in needs.T])
    limit = np.append(volume_limit(network), np.inf)
    count = network.n_scenarios if limits_volume(network) else 0
    return (
        network.order_volume.T[:, :count],
        np.tile(limit[:, None], count),
        np.full(count, 1 / mean_positive(network.order_volume, 1.0)),
    )


def limits_volume(network: Network) -> bool:
    return bool(np.isfinite([volume_limit(network), network.depot_rules.max_volume]).any())


def plants_can_run_out(network: Network) -> bool:
    """Only then do shipments need a flow solver."""
    most_needed = np.minimum(network.demand.sum(axis=1).max(axis=0), network.depot_capacity.sum(0))
    return bool(((network.supply > 0) & (network.supply < most_needed)).any())


def product_limit(network: Network) -> Floats:
    """[depot, product]: what a depot may hold and its plants can send; then what all can send."""
    if not network.n_plants:
        return np.vstack((network.depot_capacity, np.full(network.n_products, np.inf)))
    within_reach = np.where(np.isfinite(network.unit_cost), network.supply[:, None], 0.0)
    per_depot = np.minimum(network.depot_capacity, within_reach.sum(axis=0))
    return np.vstack((per_depot, within_reach.max(axis=1).sum(axis=0)))


def volume_limit(network: Network) -> Floats:
    """[depot]: what it may hold, and what its share of the fleet could carry away."""
    rules, fleet = network.depot_rules, network.fleet
    limit = np.where(np.isinf(rules.overflow_cost), rules.max_volume, np.inf)
    if not network.carrier:
        per_vehicle = (fleet.capacity * fleet.max_trips)[:, None] * fleet.works_from
        few = np.isfinite(rules.max_vehicles)
        carried = rules.max_vehicles[few] * per_vehicle.max(axis=0, initial=0.0)[few]
        limit[few] = np.minimum(limit[few], carried)
    return limit


def cheapest_supply(network: Network) -> Floats:
    """[depot, product]: the unit cost from the cheapest plant, or 0 if there is none."""
    stocked = np.where(network.supply[:, None] > 0, network.unit_cost, np.inf)
    price = stocked.min(axis=0, initial=np.inf)
    price[np.isinf(price)] = 0.0
    return np.asarray(price)


def _least_price(network: Network) -> Floats:
    weighted = network.probability[None, :, None] * cheapest_supply(network)[:, None, :]
    return np.asarray(weighted.reshape(network.n_depots, -1))
