"""Quick proofs that customers cannot all be served together.

Every finding is certain. Finding nothing proves nothing.
"""

from collections.abc import Iterator
from enum import StrEnum
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.checking.means import LEEWAY, vehicles_at_depots
from solver.checking.obstacles import Obstacle, Obstacles, volume_limits
from solver.model.arrays import Flags, Floats
from solver.model.network import Network
from solver.model.reliability import excused


class Resource(StrEnum):
    FLEET_VOLUME = "fleet_volume"
    FLEET_WEIGHT = "fleet_weight"
    ROUTES = "routes"
    STOPS = "stops"
    DEPOT_CAPACITY = "depot_capacity"
    DEPOT_VOLUME = "depot_volume"
    PLANT_SUPPLY = "plant_supply"


class Shortfall(NamedTuple):
    """Required customers that together need more of something than there is."""

    resource: Resource
    customers: Flags
    scenario: int
    needed: float
    available: float
    product: int | None = None
    depot: int | None = None  # where they all depend on this one
    by_max_vehicles: bool = False  # the fleet would do more, if the depots took more vehicles


class _Budget(NamedTuple):
    """Something that orders use up, in each scenario."""

    resource: Resource
    use: Floats  # [scenario, customer]
    available: float
    product: int | None = None
    by_max_vehicles: bool = False


def find_shortfall(network: Network, obstacles: Obstacles) -> Shortfall | None:
    """Why the required customers cannot be served together, if that is plain."""
    required = network.required
    if not required.any():
        return None
    uses, first = _fleet_uses(network), partial(_shortfall, network, obstacles.reliability)
    depots = np.asarray(obstacles.depots[required].any(axis=0))
    shortfall = first(_fleet_budgets(network, uses, np.ones_like(depots)), required, None)
    only = int(depots.argmax()) if depots.sum() == 1 else None
    shortfall = shortfall or first(_stock_budgets(network, depots), required, only)
    tied = required & (obstacles.depots.sum(axis=1) == 1)
    for depot in np.flatnonzero(obstacles.depots[tied].any(axis=0)).tolist():
        alone, own = np.arange(network.n_depots) == depot, tied & obstacles.depots[:, depot]
        shortfall = shortfall or first(_stock_budgets(network, alone), own, depot)
        shortfall = shortfall or first(_fleet_budgets(network, uses, alone), own, depot)
    return shortfall


def most_served(network: Network, obstacles: Obstacles) -> float:
    """An upper bound on served demand."""
    possible = obstacles.of_customer == Obstacle.NONE
    demand, depots = network.demand[:, possible], np.asarray(obstacles.depots.any(axis=0))
    most = np.minimum(demand.sum(axis=1), np.minimum(*_stock(network, depots))).sum(axis=1)
    fleet = _fleet_budgets(network, _fleet_uses(network), depots)
    for budget in (*fleet, _volume_budget(network, depots)):
        if budget.available < np.inf:
            orders = zip(demand.sum(axis=2), budget.use[:, possible], strict=True)
            most = np.minimum(most, [_most_units(*each, budget.available) for each in orders])
    # In the scenarios that may fail, served demand counts all that is ordered.
    beyond = demand.sum(axis=(1, 2)) - most
    lost = (1 - obstacles.reliability) * beyond.max()
    return float(network.probability @ most + lost) * LEEWAY


def _shortfall(
    network: Network,
    reliability: float,
    budgets: Iterator[_Budget],
    customers: Flags,
    depot: int | None,
) -> Shortfall | None:
    for resource, use, available, product, capped in budgets:
        if available < np.inf:
            needed = use[:, customers].sum(axis=1)
            needed[excused(needed, network.probability, reliability)] = 0.0
            worst = int(needed.argmax())
            if needed[worst] > available * LEEWAY:
                users = customers & (use[worst] > 0)
                return Shortfall(
                    resource, users, worst, float(needed[worst]), available, product, depot, capped
                )
    return None


def _fleet_uses(network: Network) -> dict[Resource, Floats]:
    """[scenario, customer]: what the visits that no carrier can take need of the fleet."""
    visits, fleet = network.visits, network.fleet
    routed = np.ones(len(visits), bool)
    if network.carrier:
        routed = visits.volume > network.carrier.max_volume * LEEWAY
    # No two such visits share a route.
    bulky = 2 * visits.volume > fleet.capacity.max(where=fleet.count > 0, initial=0.0) * LEEWAY
    order, shape = visits.scenario * network.n_customers + visits.customer, network.orders.shape

    def by_order(use: Floats | Flags) -> Floats:
        return np.bincount(order, use * routed, network.orders.size).reshape(shape).astype(float)

    return {
        Resource.FLEET_VOLUME: by_order(visits.volume),
        Resource.FLEET_WEIGHT: by_order(visits.weight),
        Resource.ROUTES: by_order(bulky),
        Resource.STOPS: by_order(routed),
    }


def _fleet_budgets(
    network: Network, uses: dict[Resource, Floats], depots: Flags
) -> Iterator[_Budget]:
    """The most that the vehicles which can work from these depots do in one scenario."""
    fleet = network.fleet
    types = vehicles_at_depots(network)[:, depots].any(axis=1)
    parking = network.depot_rules.max_vehicles[depots].sum()
    for resource, per_route in (
        (Resource.FLEET_VOLUME, fleet.capacity),
        (Resource.FLEET_WEIGHT, fleet.max_weight),
        (Resource.ROUTES, np.ones(len(fleet))),
        (Resource.STOPS, fleet.max_stops),
    ):
        per_vehicle = (per_route * fleet.max_trips)[types]
        owned = float((per_vehicle * fleet.count[types]).sum())
        parked = float(parking * per_vehicle.max()) if types.any() else owned
        yield _Budget(resource, uses[resource], min(owned, parked), by_max_vehicles=parked < owned)


def _stock_budgets(network: Network, depots: Flags) -> Iterator[_Budget]:
    resources = (Resource.DEPOT_CAPACITY, Resource.PLANT_SUPPLY)
    for resource, limits in zip(resources, _stock(network, depots), strict=True):
        for product, available in enumerate(limits.tolist()):
            yield _Budget(resource, network.demand[:, :, product], available, product)
    yield _volume_budget(network, depots)


def _volume_budget(network: Network, depots: Flags) -> _Budget:
    room = _most_held(network, volume_limits(network)[:, None], depots)
    return _Budget(Resource.DEPOT_VOLUME, network.order_volume, float(room[0]))


def _most_held(network: Network, limits: Floats, depots: Flags) -> Floats:
    """[column] of limits[depot, column], for those of these depots that can be open together."""
    by_site = np.zeros_like(limits)
    np.maximum.at(by_site, network.depot_rules.building[depots], limits[depots])
    return np.asarray(np.sort(by_site, axis=0)[::-1][: network.max_open_depots].sum(axis=0))


def _stock(network: Network, depots: Flags) -> tuple[Floats, Floats]:
    """[product]: the most that these depots can hold, and the most that they can be sent."""
    capacity = _most_held(network, network.depot_capacity, depots)
    if not network.n_plants:
        return capacity, np.full_like(capacity, np.inf)
    linked = np.isfinite(network.unit_cost[:, depots]).any(axis=1)
    return capacity, network.supply.sum(axis=0, where=linked)


def _most_units(units: Floats, use: Floats, available: float) -> float:
    """The fractional knapsack: the orders that use the least per unit go first."""
    bulk = np.divide(use, units, out=np.zeros_like(units), where=units > 0)
    order = np.argsort(bulk)
    taken, packed = np.cumsum(np.r_[0, use[order]]), np.cumsum(np.r_[0, units[order]])
    whole = int(np.searchsorted(taken, available, side="right")) - 1
    if whole == len(units):
        return float(packed[-1])
    return float(packed[whole] + (available - taken[whole]) / bulk[order[whole]])
