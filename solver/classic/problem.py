"""The network as the compiled decoder reads it, with the fleet as single vehicles."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.checking.obstacles import find_obstacles
from solver.jit.records import Table, fields, table_of
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints
from solver.model.network import Network

VEHICLE = fields(
    type="i4", capacity="f8", max_distance="f8", fixed_cost="f8", cost_per_distance="f8"
)

# Half of what evaluation allows, since it adds up in another order.
LEEWAY = 1 + LIMIT_TOLERANCE / 2

# Bounds the positions that one decoding tries for optional customers, to keep deadlines.
_REPAIR_STEPS = 20_000_000
_MOST_VEHICLES_PER_CUSTOMER = 4


class Problem(NamedTuple):
    """Every limit has its leeway added."""

    probability: Floats  # [scenario]
    demand: Floats  # [scenario, customer, product]
    orders: Flags  # [scenario, customer]
    order_volume: Floats  # [scenario, customer]
    required: Flags  # [customer]
    allowed: Flags  # [customer, depot]
    nearest_depots: Ints  # [customer, rank]
    forced_open: Flags  # [depot]
    max_open_depots: int
    total_supply: Floats  # [product]
    vehicles: Table  # of VEHICLE
    distance: Floats  # [from site, to site]
    leg_cost: Floats
    most_repairs: int


def problem_of(network: Network) -> Problem:
    n_customers = network.n_customers
    wanted = network.required | network.orders.any(axis=0)
    allowed = find_obstacles(network).depots & wanted[:, None]
    travel, customers, depots = network.travel, network.customer_sites[:, None], network.depot_sites
    there_and_back = travel.distance(depots, customers) + travel.distance(customers, depots)
    round_trip = np.where(allowed, there_and_back, np.inf)
    vehicles = _vehicles(network, round_trip.min(axis=1))
    supply = network.supply.sum(axis=0) if network.n_plants else np.full(network.n_products, np.inf)
    steps = network.n_scenarios * (n_customers + len(vehicles) * network.n_depots)
    return Problem(
        probability=_plain(network.probability),
        demand=_plain(network.demand),
        orders=_plain(network.orders),
        order_volume=_plain(network.order_volume),
        required=_plain(network.required),
        allowed=_plain(allowed),
        nearest_depots=_plain(round_trip.argsort(axis=1, kind="stable").astype(np.int32)),
        forced_open=_plain(network.forced_open),
        max_open_depots=int(network.max_open_depots),
        total_supply=supply * LEEWAY,
        vehicles=vehicles,
        distance=_plain(travel.distance_matrix()),
        leg_cost=_plain(travel.cost_matrix()),
        most_repairs=_REPAIR_STEPS // steps,
    )


def _vehicles(network: Network, round_trip: Floats) -> Table:
    """A chromosome needs a finite fleet, and every idle vehicle makes it longer.

    So a type has no more vehicles than would serve everyone by round trips when half full.
    """
    fleet, n_customers = network.fleet, network.n_customers
    by_volume = network.order_volume.max(axis=0) / fleet.capacity[:, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        by_distance = round_trip / fleet.max_distance[:, None]
    half_loads = np.minimum(1, 2 * np.fmax(by_volume, by_distance))
    # Where roads are missing, customers may be unable to share a vehicle.
    customers = network.customer_sites
    roads = np.isfinite(network.travel.distance(customers[:, None], customers)).sum(axis=1)
    enough = np.maximum(half_loads, 1 / roads).sum(axis=1) + network.n_depots
    count = np.minimum(fleet.count, np.minimum(np.ceil(enough), n_customers))
    count *= min(1, _MOST_VEHICLES_PER_CUSTOMER * n_customers / max(1, count.sum()))
    kind = np.repeat(np.arange(len(fleet)), np.ceil(count).astype(np.intp))
    return table_of(
        VEHICLE,
        type=kind,
        capacity=fleet.capacity[kind] * LEEWAY,
        max_distance=fleet.max_distance[kind] * LEEWAY,
        fixed_cost=fleet.fixed_cost[kind],
        cost_per_distance=fleet.cost_per_distance[kind],
    )


def _plain(array: NDArray[Any]) -> NDArray[Any]:
    """Numba would compile again for a strided or read-only array."""
    return np.require(array, requirements=("C_CONTIGUOUS", "WRITEABLE"))
