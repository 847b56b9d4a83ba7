"""`routes`: set partitioning. A visit is on one listed route of its depot, or with the carrier."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.control import Control
from solver.exact.backends.model import Builder, Columns, Model
from solver.exact.formulations.first_stage import add_first_stage
from solver.exact.formulations.formulation import Box, Formulated, Listed, add_consignments
from solver.exact.formulations.listing import list_routes
from solver.exact.formulations.paths import best_order
from solver.exact.formulations.pricing import Prices, Rows, route_entries
from solver.exact.formulations.roads import Bits, Roads, bits_of, next_smaller
from solver.jit.records import NONE, Table
from solver.model.arrays import Floats, Indices
from solver.model.network import Network
from solver.model.solution import Route


@dataclass(frozen=True, eq=False)
class Partitioning(Formulated):
    """`model` has the rows for the routes, but no route."""

    bits: Bits
    roads: dict[int, Roads]  # by `scenario_depot`
    pool: Table  # of ROUTE
    rows: Rows
    trips: Indices  # [scenario_depot]: the columns that count its routes
    carried: Indices  # [consignment]: its column
    carried_at: tuple[Indices, Indices]  # [consignment]: its `scenario_depot`, and its bit

    @cached_property
    def all_routes(self) -> Listed:
        return np.arange(len(self.pool), dtype=np.int32)

    @cached_property
    def assigned(self) -> Indices:
        """[scenario_depot, bit]: the column that a visit needs."""
        return np.tile(self.stage.assigned[self.bits.customer].T, (self.network.n_scenarios, 1))

    @cached_property
    def most_routes(self) -> float:
        """In one scenario."""
        return float(min(len(self.bits.customer), self.network.fleet.count.sum()))

    def implied(self, box: Box) -> Box:
        box = super().implied(box)
        box.upper[self.trips] *= np.tile(box.upper[self.stage.opened], self.network.n_scenarios)
        box.upper[self.carried] *= box.upper[self.assigned[self.carried_at]]
        return box

    def prices(self, duals: Floats, box: Box) -> Prices:
        """Routes that the box rules out earn minus infinity."""
        lower, upper = box
        visit = np.where(upper[self.assigned] > 0, duals[self.rows.visit], -np.inf)
        visit[self.carried_at] -= np.where(lower[self.carried] > 0, np.inf, 0)
        trip = np.where(upper[self.trips] > 0, duals[self.rows.trips], -np.inf)
        return Prices(visit, trip[:, None] + duals[self.rows.fleet])

    def columns(self, listed: Listed) -> Columns:
        start, row = route_entries(self.pool, listed, self.rows)
        return Columns(self.pool["cost"][listed], start, row, np.ones(len(row)))

    def with_routes(self, model: Model, listed: Listed) -> Model:
        return model.with_columns(self.columns(listed), upper=1, integer=True)

    def routes(self, values: Floats, listed: Listed) -> list[Route]:
        network, routes = self.network, []
        idle = np.tile(network.fleet.count, (network.n_scenarios, 1))
        smaller = next_smaller(network.fleet).tolist()
        driven = listed[values[len(self.model.cost) :] > 0.5]
        for members, _, scenario_depot, kind in self.pool[driven].tolist():
            scenario, depot = divmod(scenario_depot, network.n_depots)
            while not idle[scenario, kind]:
                kind = smaller.index(kind)
            idle[scenario, kind] -= 1
            order = best_order(self.roads[scenario_depot], members, kind)
            stops, parts = self.bits.customer[order].tolist(), self.bits.part[order].tolist()
            routes.append(Route(scenario, kind, depot, stops, parts))
        return routes


def formulate_routes(network: Network, control: Control) -> Partitioning | None:
    """None if told to stop. Raises TooManyRoutesError."""
    builder = Builder()
    stage = add_first_stage(builder, network)
    bits = bits_of(network, stage.possible)
    pool = list_routes(network, bits, stage.possible, control)
    if pool is None:
        return None

    n_scenarios, n_depots, n_bits = network.n_scenarios, network.n_depots, len(bits.customer)
    due = bits.visit != NONE
    visit = builder.balances(n_scenarios, n_depots, n_bits)
    builder.add(visit, stage.assigned[bits.customer].T, -1.0 * due[:, None])
    place, depot, carried = add_consignments(builder, network, stage).among(bits.visit[due])
    scenario, bit = np.argwhere(due)[place].T
    builder.add(visit[scenario, depot, bit], carried)

    counts = network.fleet.count.clip(max=n_bits)
    most_trips = network.depot_rules.max_vehicles.clip(max=min(counts.sum(), n_bits))
    trips = builder.columns(0, upper=np.tile(most_trips, n_scenarios), integer=True)
    counted = builder.balances(len(trips))
    builder.add(counted, trips, -1)
    fleet = builder.at_most(np.tile(counts, (n_scenarios, 1)))
    _lend_larger_vehicles(builder, network, fleet, n_bits)
    rows = Rows(
        visit=visit.reshape(len(trips), -1).astype(np.int32),
        trips=counted.astype(np.int32),
        fleet=fleet.repeat(n_depots, axis=0).astype(np.int32),
    )
    carried_at = scenario * n_depots + depot, bit
    return Partitioning(
        network,
        builder.model(),
        stage,
        bits,
        pool.roads,
        pool.routes,
        rows,
        trips,
        carried,
        carried_at,
    )


def _lend_larger_vehicles(builder: Builder, network: Network, fleet: Indices, most: int) -> None:
    smaller = next_smaller(network.fleet)
    larger = np.flatnonzero(smaller != NONE)
    lent = builder.columns(np.zeros(fleet[:, larger].shape), upper=most)
    builder.add(fleet[:, larger], lent)
    builder.add(fleet[:, smaller[larger]], lent, -1)
