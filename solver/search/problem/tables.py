"""The network as the kernels read it: finite, indexed for quick look-ups, and with its scales."""

from typing import NamedTuple

import numpy as np

from solver.checking.obstacles import find_obstacles
from solver.jit.records import Table, fields, table_of
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints
from solver.model.network import Network
from solver.search.problem.scales import Scales, mean_positive, scales_of
from solver.search.problem.travel import roads_of
from solver.supply.shipments import Lanes, lanes_of

CUSTOMER = fields(demand="f8", volume="f8", remoteness="f8", required="?", servable="?")
# `thrifty`: no other type costs less on any route. `number` is the type's place in the fleet.
VEHICLE = fields(
    capacity="f8",
    max_distance="f8",
    fixed_cost="f8",
    rate="f8",
    count="i4",
    number="i4",
    thrifty="?",
)

# Half the tolerance, so that rounding in the kernels' running sums stays within the whole.
_SLACK = 1 + LIMIT_TOLERANCE / 2


class Problem(NamedTuple):
    """A commodity is one product in one scenario, numbered as in `solver.supply.shipments`."""

    customers: Table
    vehicles: Table  # smallest first
    least_rate: float
    routes_per_scenario: int
    probability: Floats
    orders: Flags  # [scenario, customer]
    volume: Floats  # [scenario, customer]
    leg_from: Floats  # this and the next three are those of `Roads`
    leg_to: Floats
    distance: Floats
    neighbours: Ints
    has_range_limit: bool
    legs_are_distances: bool
    allowed: Flags  # [customer, depot]
    depot_preference: Ints  # [customer, rank]
    depot_cost: Floats  # 0 for a depot that is forced open
    sunk_cost: float  # of the depots that are forced open
    needs: Floats  # [customer, commodity]
    stock_limit: Floats  # [depot, commodity]; one more row for all plants together
    stock_weight: Floats  # [commodity]: one over a typical order
    least_price: Floats  # [depot, commodity]: from the cheapest plant, times the probability
    lanes: Lanes
    supply_binds: bool
    scales: Scales


def problem_of(network: Network) -> Problem:
    n_customers, n_scenarios = network.n_customers, network.n_scenarios
    roads = roads_of(network)
    vehicles, least_price = _vehicles(network, roads.longest_route), _least_price(network)
    needs = np.ascontiguousarray(network.demand.transpose(1, 0, 2).reshape(n_customers, -1))
    allowed = np.ascontiguousarray(find_obstacles(network).depots)
    round_trip = (
        roads.leg_from[:n_customers, n_customers:] + roads.leg_to[:n_customers, n_customers:]
    )
    order_size = [mean_positive(network.demand[..., a], 1.0) for a in range(network.n_products)]
    return Problem(
        customers=table_of(
            CUSTOMER,
            demand=network.expected_demand,
            volume=network.order_volume.mean(axis=0),
            remoteness=round_trip.min(axis=1),
            required=network.required,
            servable=network.required | (allowed.any(axis=1) & (network.expected_demand > 0)),
        ),
        vehicles=vehicles,
        least_rate=float(vehicles["rate"].min()),
        routes_per_scenario=int(min(n_customers, network.fleet.count.sum())),
        probability=np.array(network.probability, np.float64),
        orders=np.ascontiguousarray(network.orders),
        volume=np.ascontiguousarray(network.order_volume),
        leg_from=roads.leg_from,
        leg_to=roads.leg_to,
        distance=roads.distance,
        has_range_limit=bool(np.isfinite(vehicles["max_distance"]).any()),
        legs_are_distances=np.array_equal(roads.distance, roads.leg_from),
        neighbours=roads.neighbours,
        allowed=allowed,
        depot_preference=np.argsort(round_trip, axis=1, kind="stable").astype(np.int32),
        depot_cost=np.where(network.forced_open, 0.0, network.depot_cost),
        sunk_cost=float(network.depot_cost[network.forced_open].sum()),
        needs=needs,
        stock_limit=np.tile(_stock_limit(network), n_scenarios) * _SLACK,
        stock_weight=np.tile(1 / np.array(order_size), n_scenarios),
        least_price=least_price,
        lanes=lanes_of(network),
        supply_binds=_supply_binds(network),
        scales=scales_of(network, roads, np.einsum("im,jm->ij", needs, least_price)),
    )


def _vehicles(network: Network, longest_route: float) -> Table:
    fleet = network.fleet
    vehicles = table_of(
        VEHICLE,
        capacity=fleet.capacity * _SLACK,
        max_distance=np.minimum(fleet.max_distance, longest_route) * _SLACK,
        fixed_cost=fleet.fixed_cost,
        rate=fleet.cost_per_distance,
        count=np.minimum(fleet.count, network.n_customers),
        number=np.arange(len(fleet)),
        thrifty=(fleet.fixed_cost == fleet.fixed_cost.min())
        & (fleet.cost_per_distance == fleet.cost_per_distance.min()),
    )
    return vehicles[np.argsort(fleet.capacity, kind="stable")]


def _stock_limit(network: Network) -> Floats:
    """[depot, product]: what a depot may hold and its plants can send; then what all can send."""
    if not network.n_plants:
        return np.vstack((network.depot_capacity, np.full(network.n_products, np.inf)))
    within_reach = np.where(np.isfinite(network.unit_cost), network.supply[:, None], 0.0)
    per_depot = np.minimum(network.depot_capacity, within_reach.sum(axis=0))
    return np.vstack((per_depot, within_reach.max(axis=1).sum(axis=0)))


def _least_price(network: Network) -> Floats:
    stocked = np.where(network.supply[:, None] > 0, network.unit_cost, np.inf)
    price = stocked.min(axis=0, initial=np.inf)
    price[np.isinf(price)] = 0.0
    weighted = network.probability[None, :, None] * price[:, None, :]
    return np.ascontiguousarray(weighted.reshape(network.n_depots, -1))


def _supply_binds(network: Network) -> bool:
    """Whether some plant could run out, so that shipments need a flow solver."""
    most_needed = np.minimum(network.demand.sum(axis=1).max(axis=0), network.depot_capacity.sum(0))
    return bool(((network.supply > 0) & (network.supply < most_needed)).any())
