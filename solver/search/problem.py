"""The network as the kernels read it: finite, indexed for quick look-ups, and with its scales."""

from typing import NamedTuple

import numpy as np

from solver.network import LIMIT_TOLERANCE, Flags, Floats, Ints, Network
from solver.records import Table, fields, table_of
from solver.supply import Lanes, lanes_of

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

_NEIGHBOURS = 100
# Half the tolerance, so that rounding in the kernels' running sums stays within the whole.
_SLACK = 1 + LIMIT_TOLERANCE / 2


class Scales(NamedTuple):
    """Typical sizes, which make temperatures and penalties the same in any unit."""

    volume: float  # of an order
    demand: float  # expected, of a customer
    distance: float  # between neighbours
    leg_cost: float  # between neighbours
    service_cost: float  # of supplying and visiting a customer
    ruinous_cost: float  # more than any one customer could be worth


class Problem(NamedTuple):
    """A market is one product in one scenario, numbered as in `solver.supply`."""

    customers: Table
    vehicles: Table  # smallest first
    least_rate: float
    routes_per_scenario: int
    probability: Floats
    orders: Flags  # [scenario, customer]
    volume: Floats  # [scenario, customer]
    leg_from: Floats  # [site, to site]
    leg_to: Floats  # [site, from site]: read by rows, as the cache prefers
    distance: Floats  # a missing road is longer than any vehicle's range
    has_range_limit: bool
    neighbours: Ints  # [customer, rank]: itself first
    allowed: Flags  # [customer, depot]
    depot_preference: Ints  # [customer, rank]
    depot_cost: Floats  # 0 for a depot that is forced open
    sunk_cost: float  # of the depots that are forced open
    needs: Floats  # [customer, market]
    stock_limit: Floats  # [depot, market]; one more row for all plants together
    stock_weight: Floats  # [market]: one over a typical order
    least_price: Floats  # [depot, market]: from the cheapest plant, times the probability
    lanes: Lanes
    supply_binds: bool
    scales: Scales


def problem_of(network: Network) -> Problem:
    n_customers, n_scenarios = network.n_customers, network.n_scenarios
    distance, leg_from, longest_route = _finite_roads(network)
    leg_to = leg_from if np.array_equal(leg_from, leg_from.T) else leg_from.T.copy()
    neighbours = _neighbours(leg_from, leg_to, n_customers)
    needs = np.ascontiguousarray(network.demand.transpose(1, 0, 2).reshape(n_customers, -1))
    stock_limit = np.tile(_stock_limit(network), n_scenarios) * _SLACK
    least_price = _least_price(network)
    allowed = _allowed(network, stock_limit[:-1], needs)
    vehicles = _vehicles(network, longest_route)

    round_trip = leg_from[:n_customers, n_customers:] + leg_to[:n_customers, n_customers:]
    supply_cost = np.einsum("im,jm->ij", needs, least_price)
    leg_cost = _typical_leg(leg_from, neighbours) * _mean_positive(vehicles["rate"], 0.0)
    service_cost = float(supply_cost.min(axis=1).mean()) + 2 * leg_cost
    service_cost += float(vehicles["fixed_cost"].mean()) / 4
    service_cost = service_cost or _mean_positive(network.depot_cost, 1.0)
    dearest_trip = float(leg_from.max() * 2 * vehicles["rate"].max() + vehicles["fixed_cost"].max())
    order_size = [_mean_positive(network.demand[..., a], 1.0) for a in range(network.n_products)]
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
        leg_from=leg_from,
        leg_to=leg_to,
        distance=distance,
        has_range_limit=bool(np.isfinite(vehicles["max_distance"]).any()),
        neighbours=neighbours,
        allowed=allowed,
        depot_preference=np.argsort(round_trip, axis=1, kind="stable").astype(np.int32),
        depot_cost=np.where(network.forced_open, 0.0, network.depot_cost),
        sunk_cost=float(network.depot_cost[network.forced_open].sum()),
        needs=needs,
        stock_limit=stock_limit,
        stock_weight=np.tile(1 / np.array(order_size), n_scenarios),
        least_price=least_price,
        lanes=lanes_of(network),
        supply_binds=_supply_binds(network),
        scales=Scales(
            volume=_mean_positive(network.order_volume, 1.0),
            demand=_mean_positive(network.expected_demand, 1.0),
            distance=_typical_leg(distance, neighbours) or 1.0,
            leg_cost=max(leg_cost, service_cost / 50),
            service_cost=service_cost,
            ruinous_cost=1e4 * (service_cost + dearest_trip + float(supply_cost.max())),
        ),
    )


def _mean_positive(values: Floats, default: float) -> float:
    positive = values[values > 0]
    return float(positive.mean()) if positive.size else default


def _finite_roads(network: Network) -> tuple[Floats, Floats, float]:
    """Distances, leg costs, and a range that no real route exceeds but a missing road does."""
    distance, leg_cost = network.distance, network.leg_cost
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
    return np.require(distance, None, "CW"), np.require(leg_cost, None, "CW"), longest_route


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


def _typical_leg(legs: Floats, neighbours: Ints) -> float:
    """The mean leg to a near neighbour, without the longest tenth: some sites are far off."""
    near = legs[neighbours[:, :1], neighbours[:, 1:7]]
    if not near.any():
        near = legs[: len(neighbours)]
    near = np.sort(near[near > 0])
    return _mean_positive(near[: len(near) - len(near) // 10], 0.0)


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


def _allowed(network: Network, stock_limit: Floats, needs: Floats) -> Flags:
    """Where a customer may go, less the places that could not take it even if it were alone."""
    allowed = network.allowed & ~network.closed
    for depot in np.flatnonzero((stock_limit < needs.max(axis=0)).any(axis=1)):
        allowed[:, depot] &= (needs <= stock_limit[depot]).all(axis=1)
    largest = network.fleet.capacity.max(where=network.fleet.count > 0, initial=-1.0) * _SLACK
    fits = ((network.order_volume <= largest) | ~network.orders).all(axis=0)
    return np.ascontiguousarray(allowed & fits[:, None])
