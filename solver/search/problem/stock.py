"""What customers take from a depot, and what it can hold, in the columns that `Problem` gives."""

from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats
from solver.model.network import Network
from solver.search.problem.scales import mean_positive


class Stock(NamedTuple):
    needs: Floats  # [customer, column]
    limit: Floats  # [depot, column]; one more row for all plants together
    weight: Floats  # [column]: one over a typical order
    least_price: Floats  # [depot, column]


def stock_of(network: Network) -> Stock:
    n_scenarios = network.n_scenarios
    order_size = [mean_positive(network.demand[..., a], 1.0) for a in range(network.n_products)]
    commodities = Stock(
        needs=network.demand.transpose(1, 0, 2).reshape(network.n_customers, -1),
        limit=np.tile(_product_limit(network), n_scenarios),
        weight=np.tile(1 / np.array(order_size), n_scenarios),
        least_price=_least_price(network),
    )
    volume_limit = _volume_limit(network)
    if np.isinf(volume_limit).all() and np.isinf(network.depot_rules.max_volume).all():
        return Stock(*map(np.ascontiguousarray, commodities))
    volumes = Stock(
        needs=network.order_volume.T,
        limit=np.tile(np.append(volume_limit, np.inf)[:, None], n_scenarios),
        weight=np.full(n_scenarios, 1 / mean_positive(network.order_volume, 1.0)),
        least_price=np.zeros((network.n_depots, n_scenarios)),
    )
    pairs = zip(commodities, volumes, strict=True)
    return Stock(*(np.ascontiguousarray(np.concatenate(pair, axis=-1)) for pair in pairs))


def plants_can_run_out(network: Network) -> bool:
    """Only then do shipments need a flow solver."""
    most_needed = np.minimum(network.demand.sum(axis=1).max(axis=0), network.depot_capacity.sum(0))
    return bool(((network.supply > 0) & (network.supply < most_needed)).any())


def _product_limit(network: Network) -> Floats:
    """[depot, product]: what a depot may hold and its plants can send; then what all can send."""
    if not network.n_plants:
        return np.vstack((network.depot_capacity, np.full(network.n_products, np.inf)))
    within_reach = np.where(np.isfinite(network.unit_cost), network.supply[:, None], 0.0)
    per_depot = np.minimum(network.depot_capacity, within_reach.sum(axis=0))
    return np.vstack((per_depot, within_reach.max(axis=1).sum(axis=0)))


def _volume_limit(network: Network) -> Floats:
    """[depot]: what it may hold, and what its share of the fleet could carry away."""
    rules, fleet = network.depot_rules, network.fleet
    limit = np.where(np.isinf(rules.overflow_cost), rules.max_volume, np.inf)
    if not network.carrier:
        per_vehicle = (fleet.capacity * fleet.max_trips)[:, None] * fleet.works_from
        few = np.isfinite(rules.max_vehicles)
        carried = rules.max_vehicles[few] * per_vehicle.max(axis=0, initial=0.0)[few]
        limit[few] = np.minimum(limit[few], carried)
    return limit


def _least_price(network: Network) -> Floats:
    stocked = np.where(network.supply[:, None] > 0, network.unit_cost, np.inf)
    price = stocked.min(axis=0, initial=np.inf)
    price[np.isinf(price)] = 0.0
    weighted = network.probability[None, :, None] * price[:, None, :]
    return np.asarray(weighted.reshape(network.n_depots, -1))
