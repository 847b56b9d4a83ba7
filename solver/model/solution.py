"""A plan is what a method decides; a solution is a plan that has been checked and costed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from solver.model.network import Flags, Floats, Ints

UNSERVED = -1


class Route(NamedTuple):
    scenario: int
    vehicle_type: int
    depot: int
    stops: Sequence[int]


@dataclass(frozen=True, eq=False)
class Routes:
    """The routes of all scenarios as columns, since a front can hold millions of stops."""

    scenario: Ints
    vehicle_type: Ints
    depot: Ints
    size: Ints
    stops: Ints  # every route's customers, one route after another

    @classmethod
    def of(cls, routes: Iterable[Route]) -> Self:
        listed = list(routes)
        return cls(
            scenario=np.array([route.scenario for route in listed], np.int32),
            vehicle_type=np.array([route.vehicle_type for route in listed], np.int32),
            depot=np.array([route.depot for route in listed], np.int32),
            size=np.array([len(route.stops) for route in listed], np.int32),
            stops=np.fromiter(chain.from_iterable(route.stops for route in listed), np.int32),
        )

    @property
    def start(self) -> Ints:
        """Where each route begins in `stops`."""
        return np.cumsum(self.size, dtype=np.int32) - self.size

    def __len__(self) -> int:
        return len(self.size)

    def __iter__(self) -> Iterator[Route]:
        stops = self.stops.tolist()
        columns = np.column_stack(
            (self.scenario, self.vehicle_type, self.depot, self.start, self.size)
        )
        for scenario, vehicle_type, depot, start, size in columns.tolist():
            yield Route(scenario, vehicle_type, depot, stops[start : start + size])


@dataclass(frozen=True, eq=False)
class Plan:
    """Open depots and shipments are left out: both follow from the assignment."""

    assignment: Ints  # [customer]: a depot, or UNSERVED
    routes: Routes


@dataclass(frozen=True, eq=False)
class Shipments:
    """One entry per lane, product and scenario that carries something."""

    scenario: Ints
    plant: Ints
    depot: Ints
    product: Ints
    quantity: Floats
    cost: Floats


class CostBreakdown(NamedTuple):
    depots: float
    supply: float
    routing: float


@dataclass(frozen=True, eq=False)
class Solution:
    plan: Plan
    served_demand: float
    breakdown: CostBreakdown
    open_depots: Flags  # [depot]
    throughput: Floats  # [scenario, depot, product]
    scenario_cost: Floats  # [scenario]: routes and shipments, not weighted
    route_load: Floats  # [route]
    route_distance: Floats  # [route]
    route_cost: Floats  # [route]
    shipments: Shipments
    cost_lower_bound: float | None = None

    @property
    def cost(self) -> float:
        return sum(self.breakdown)
