"""`routes`: set partitioning. Each assigned customer is on one listed route of its depot."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solver.control import Control
from solver.exact.backends.model import Builder, Columns, Model
from solver.exact.formulations.first_stage import add_first_stage
from solver.exact.formulations.formulation import Box, Formulated, Listed
from solver.exact.formulations.listing import (
    TooManyRoutesError,
    list_routes,
    next_smaller,
    roads_of,
)
from solver.exact.formulations.paths import MOST_CUSTOMERS, Roads, best_order
from solver.exact.formulations.pricing import Prices, Rows, route_entries
from solver.jit.records import NONE, Table
from solver.model.arrays import Floats, Indices, Ints
from solver.model.network import Network
from solver.model.solution import Route


@dataclass(frozen=True, eq=False)
class Partitioning(Formulated):
    """A market is a depot in a scenario. `model` has the rows for the routes, but no route."""

    customers: Ints  # [bit]
    roads: list[Roads]  # [depot]
    pool: Table  # of ROUTE
    rows: Rows
    trips: Indices  # [market]: the columns that count its routes

    @cached_property
    def all_routes(self) -> Listed:
        return np.arange(len(self.pool), dtype=np.int32)

    @cached_property
    def assigned(self) -> Indices:
        """[market, bit]: the column that a visit needs."""
        return np.tile(self.stage.assigned[self.customers].T, (self.network.n_scenarios, 1))

    @cached_property
    def most_routes(self) -> float:
        """In one scenario."""
        return float(min(len(self.customers), self.network.fleet.count.sum()))

    def implied(self, box: Box) -> Box:
        box = super().implied(box)
        box.upper[self.trips] *= np.tile(box.upper[self.stage.opened], self.network.n_scenarios)
        return box

    def prices(self, duals: Floats, upper: Floats) -> Prices:
        """Routes that the columns' upper bounds rule out earn minus infinity."""
        visit = np.where(upper[self.assigned] > 0, duals[self.rows.visit], -np.inf)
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
        for members, _, market, kind in self.pool[
            listed[values[len(self.model.cost) :] > 0.5]
        ].tolist():
            scenario, depot = divmod(market, network.n_depots)
            while not idle[scenario, kind]:
                kind = smaller.index(kind)
            idle[scenario, kind] -= 1
            bits = best_order(self.roads[depot], members, self.roads[depot].reach[kind])
            routes.append(Route(scenario, kind, depot, self.customers[bits].tolist()))
        return routes


def formulate_routes(network: Network, control: Control) -> Partitioning | None:
    """None if told to stop. Raises TooManyRoutesError."""
    builder = Builder()
    stage = add_first_stage(builder, network)
    visited = stage.possible.any(axis=1) & network.orders.any(axis=0)
    customers = np.flatnonzero(visited).astype(np.int32)
    if len(customers) > MOST_CUSTOMERS:
        raise TooManyRoutesError
    roads = [roads_of(network, customers, depot) for depot in range(network.n_depots)]
    pool = list_routes(network, roads, stage.possible[customers], control)
    if pool is None:
        return None

    n_scenarios, n_depots = network.n_scenarios, network.n_depots
    visit = builder.balances(n_scenarios, n_depots, len(customers))
    builder.add(visit, stage.assigned[customers].T, -1.0 * network.orders[:, None, customers])
    counts = network.fleet.count.clip(max=len(customers))
    most_trips = min(counts.sum(), len(customers))
    trips = builder.columns(np.zeros(n_scenarios * n_depots), upper=most_trips, integer=True)
    counted = builder.balances(len(trips))
    builder.add(counted, trips, -1)
    fleet = builder.at_most(np.tile(counts, (n_scenarios, 1)))
    _lend_larger_vehicles(builder, network, fleet)
    rows = Rows(
        visit=visit.reshape(len(trips), -1).astype(np.int32),
        trips=counted.astype(np.int32),
        fleet=fleet.repeat(n_depots, axis=0).astype(np.int32),
    )
    return Partitioning(network, builder.model(), stage, customers, roads, pool, rows, trips)


def _lend_larger_vehicles(builder: Builder, network: Network, fleet: Indices) -> None:
    smaller = next_smaller(network.fleet)
    larger = np.flatnonzero(smaller != NONE)
    lent = builder.columns(np.zeros(fleet[:, larger].shape), upper=network.n_customers)
    builder.add(fleet[:, larger], lent)
    builder.add(fleet[:, smaller[larger]], lent, -1)
