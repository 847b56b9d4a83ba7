"""From a network to the kernels' tables."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.checking.obstacles import find_obstacles
from solver.jit.records import NONE, Record, Table, new_record, table_of
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints, blocks
from solver.model.network import Network
from solver.search.problem.rules import DISTANCE, N_LOADS, loads_of
from solver.search.problem.scales import scales_of
from solver.search.problem.stock import Stock, plants_can_run_out, stock_of, supply_costs
from solver.search.problem.tables import (
    CUSTOMER,
    DEPOT,
    USES,
    VEHICLE_TYPE,
    VISIT,
    Outside,
    Problem,
)
from solver.search.problem.travel import (
    Arcs,
    arcs_of,
    nearest_neighbour_tour,
    nearest_neighbours,
    round_trips,
)
from solver.supply.shipments import lanes_of

# Half the tolerance, so that rounding in the kernels' running sums stays within the whole.
_SLACK = LIMIT_TOLERANCE / 2


def problem_of(network: Network) -> Problem:
    allowed = np.ascontiguousarray(find_obstacles(network).depots)
    network = _with_a_vehicle_type(network)
    fleet, arcs, stock = network.fleet, arcs_of(network), stock_of(network)
    neighbours = nearest_neighbours(arcs, network.n_customers)
    most_visits = max(network.n_customers, int(network.visits.parts.sum(axis=1).max()))
    types = _vehicle_types(network, arcs.longest_route, most_visits)
    works_from = np.ascontiguousarray(fleet.works_from[types["number"]].T & (types["count"] > 0))
    pairs = _pairs(network, arcs, stock)
    servable = network.required | (allowed.any(axis=1) & (network.expected_demand > 0))
    tour = nearest_neighbour_tour(neighbours)
    second_visit, visits, visit_load = _visits(network)
    depot_table = _depots(network, works_from, most_visits)
    return Problem(
        uses=_rules_in_use(network, types, depot_table),
        customers=table_of(
            CUSTOMER,
            demand=network.expected_demand,
            volume=network.whole.order_volume.mean(axis=0),
            remoteness=pairs.remoteness,
            window=(network.hours.latest - network.hours.earliest)[network.customer_sites],
            required=network.required,
            servable=servable,
            is_split=network.visits.parts.max(axis=0) > 1,
        ),
        depots=depot_table,
        vehicle_types=types,
        is_limited=visit_load.any(axis=0) & np.isfinite(types["max_load"]).any(axis=0),
        least_rate=float(types["rate"].min()),
        vehicles_per_scenario=int(min(most_visits, fleet.count.sum())),
        routes_per_scenario=int(min(most_visits, (fleet.count * fleet.max_trips).sum())),
        probability=np.array(network.probability, np.float64),
        parts=np.ascontiguousarray(network.visits.parts),
        second_visit=second_visit,
        visits=visits,
        visit_load=visit_load,
        arcs=arcs,
        neighbours=neighbours,
        tour=tour[servable[tour]],
        allowed=allowed,
        depot_preference=pairs.preference,
        works_from=works_from,
        may_visit=np.ascontiguousarray(fleet.may_visit[types["number"]].T),
        carrier_distance=pairs.carrier_distance,
        sunk_cost=float(network.depot_cost[network.forced_open].sum()),
        handling_cost=pairs.handling_cost,
        needs=stock.needs,
        stock_limit=stock.limit * (1 + _SLACK),
        stock_weight=stock.weight,
        cycle_probability=np.array(network.whole.probability, np.float64),
        least_price=stock.least_price,
        lanes=lanes_of(network),
        scales=scales_of(network, types, arcs, neighbours, pairs.depot_prices, _SLACK),
        outside=Outside(
            np.zeros_like(stock.limit),
            np.zeros((network.n_scenarios, len(types)), np.int32),
            np.zeros((network.n_scenarios, network.n_depots), np.int32),
        ),
    )


def nearest_first(round_trip: Floats) -> Ints:
    """[customer, rank]. With each depot in its cost's last bits, a quick sort is a stable one."""
    keys = round_trip.astype(np.float32).view(np.int32).astype(np.int64) << 32
    return np.sort(keys | np.arange(round_trip.shape[1]), axis=1).astype(np.int32)


def further_visits(parts: Ints) -> Ints:
    """The problem's `second_visit`, from its `parts`."""
    further = np.maximum(parts - 1, 0)
    return np.asarray(parts.size + np.cumsum(further).reshape(parts.shape) - further, np.int32)


class _Pairs(NamedTuple):
    """The tables by customer and depot, and what they say of each customer."""

    preference: Ints
    carrier_distance: Floats
    handling_cost: Floats
    remoteness: Floats
    depot_prices: Floats  # [customer]: the least and the most, of handling and supply


def _pairs(network: Network, arcs: Arcs, stock: Stock) -> _Pairs:
    """A table may take 240 MB, so none is made in passing. Zeros take no memory until written."""
    shape, depots, sample = network.allowed.shape, network.depot_sites, network.sample
    pairs = _Pairs(
        np.empty(shape, np.int32),
        np.zeros(shape),
        np.zeros(shape),
        np.empty(network.n_customers),
        np.empty((network.n_customers, 2)),
    )
    handling = network.depot_rules.handling_cost
    for block in blocks(*shape):
        customers = network.customer_sites[block, None]
        round_trip = round_trips(arcs, customers, depots)
        pairs.preference[block] = nearest_first(round_trip)
        pairs.remoteness[block] = round_trip.min(axis=1)
        if network.carrier:
            pairs.carrier_distance[block] = network.travel.distance(depots, customers)
        if handling.any():
            pairs.handling_cost[block] = network.expected_order[block] @ handling.T
        if sample:
            corrections = sample.delivery_correction[block] + sample.supply_correction[block]
            pairs.handling_cost[block] += corrections
        prices = supply_costs(stock.needs[block], stock.least_price) + pairs.handling_cost[block]
        pairs.depot_prices[block] = np.column_stack((prices.min(axis=1), prices.max(axis=1)))
    return pairs


def _with_a_vehicle_type(network: Network) -> Network:
    """Where the carrier does all the work, a type without vehicles spares the kernels a case."""
    if len(network.fleet):
        return network
    columns = vars(network.fleet).items()
    fleet = {name: np.zeros_like(column, shape=(1, *column.shape[1:])) for name, column in columns}
    return replace(network, fleet=replace(network.fleet, **fleet), split_orders=False)


def _rules_in_use(network: Network, types: Table, depots: Table) -> Record:
    fleet, uses = network.fleet, new_record(USES)
    time_limits = np.append(network.hours.latest, fleet.max_duration)
    uses["time"] = np.isfinite(time_limits).any() or fleet.cost_per_hour.any()
    uses["range_limit"] = np.isfinite(types["max_load"][:, DISTANCE]).any()
    uses["trips"] = (fleet.max_trips > 1).any()
    uses["access"] = not fleet.may_visit.all()
    uses["carrier"] = network.carrier is not None
    uses["splits"] = (network.visits.parts > 1).any()
    uses["handling"] = network.depot_rules.handling_cost.any() or depots["overflow_cost"].any()
    uses["plant_limits"] = plants_can_run_out(network)
    uses["shared_limits"] = uses["plant_limits"]
    if network.sample:
        uses["sample"] = uses["handling"] = True
        uses["shared_limits"] |= np.isfinite(network.sample.limits.limit[-1]).any()
    uses["type_choice"] = len(types) > 1 and (depots["only_type"] == NONE).any()
    return uses


def _vehicle_types(network: Network, longest_route: float, most_visits: int) -> Table:
    fleet, max_load = network.fleet, np.zeros((len(network.fleet), N_LOADS))
    for rule, load in loads_of(network).items():
        max_load[:, rule] = load.limit
    max_load[:, DISTANCE] = np.minimum(max_load[:, DISTANCE], longest_route)
    costs = np.array([fleet.fixed_cost, fleet.cost_per_distance, fleet.cost_per_hour])
    types = table_of(
        VEHICLE_TYPE,
        max_load=max_load * (1 + _SLACK),
        max_duration=fleet.max_duration * (1 + _SLACK),
        fixed_cost=fleet.fixed_cost,
        rate=fleet.cost_per_distance,
        cost_per_minute=fleet.cost_per_hour / 60,
        max_trips=fleet.max_trips,
        count=np.minimum(fleet.count, most_visits),
        number=np.arange(len(fleet)),
        thrifty=(costs == costs.min(axis=1, keepdims=True)).all(axis=0),
    )
    return types[np.argsort(fleet.capacity, kind="stable")]


def _depots(network: Network, works_from: Flags, most_visits: int) -> Table:
    rules, hours = network.depot_rules, network.hours
    pays_overflow = np.isfinite(rules.overflow_cost) & np.isfinite(rules.max_volume)
    return table_of(
        DEPOT,
        fixed_cost=np.where(network.forced_open, 0.0, network.depot_cost),
        opens=hours.earliest[network.depot_sites],
        closes=hours.latest[network.depot_sites],
        load_time=hours.load_time,
        max_volume=rules.max_volume,
        overflow_cost=np.where(pays_overflow, rules.overflow_cost, 0.0),
        building=rules.building,
        max_vehicles=np.minimum(rules.max_vehicles, most_visits) * works_from.any(axis=1),
        only_type=np.where(works_from.sum(axis=1) == 1, works_from.argmax(axis=1), NONE),
    )


def _visits(network: Network) -> tuple[Ints, Table, Floats]:
    """The problem's `second_visit`, `visits` and `visit_load`."""
    visits, n_orders = network.visits, network.orders.size
    second = further_visits(visits.parts)
    order = visits.scenario * network.n_customers + visits.customer
    number = np.where(visits.part == 0, order, second.ravel()[order] + visits.part - 1)

    table = np.zeros(n_orders + np.count_nonzero(visits.part), VISIT)
    table["customer"][:n_orders] = np.tile(network.customer_sites, network.n_scenarios)
    table["customer"][number], table["part"][number] = visits.customer, visits.part
    table["service_time"][number] = visits.service_time
    table["earliest"] = network.hours.earliest[table["customer"]]
    table["latest"] = network.hours.latest[table["customer"]]
    table["carrier_base"] = np.inf
    if network.carrier:
        base, rate = network.carrier.tariff(visits.customer, visits.volume)
        probability, takes = network.probability[visits.scenario], np.isfinite(base)
        table["carrier_base"][number[takes]] = probability[takes] * base[takes]
        table["carrier_rate"][number] = probability * rate
    visit_load = np.zeros((len(table), N_LOADS))
    for rule, load in loads_of(network).items():
        visit_load[number, rule] = load.of_visit
    return second, table, visit_load
