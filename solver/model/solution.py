"""A plan is what a method decides; a solution is a plan that has been checked and costed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.model.network import Network
from solver.model.reliability import share_of

UNSERVED = -1


class Route(NamedTuple):
    scenario: int
    vehicle_type: int
    depot: int
    stops: Sequence[int]  # customers
    parts: Sequence[int] | None = None  # of each stop's order; by default the first
    trip: int = 0  # above 0, the vehicle is that of the route listed before


@dataclass(frozen=True, eq=False)
class Routes:
    """The routes of all scenarios as columns, since a front can hold millions of stops.

    One vehicle's routes stand together, in the order driven.
    """

    scenario: Ints
    vehicle_type: Ints
    depot: Ints
    trip: Ints  # how many routes its vehicle has driven before
    size: Ints
    stops: Ints  # every route's customers, one route after another
    parts: Ints  # [stop]: which part of the customer's order it delivers

    @classmethod
    def of(cls, routes: Iterable[Route]) -> Self:
        listed = list(routes)
        return cls(
            scenario=np.array([route.scenario for route in listed], np.int32),
            vehicle_type=np.array([route.vehicle_type for route in listed], np.int32),
            depot=np.array([route.depot for route in listed], np.int32),
            trip=np.array([route.trip for route in listed], np.int32),
            size=np.array([len(route.stops) for route in listed], np.int32),
            stops=np.fromiter(chain.from_iterable(route.stops for route in listed), np.int32),
            parts=np.fromiter(
                chain.from_iterable(route.parts or [0] * len(route.stops) for route in listed),
                np.int32,
            ),
        )

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        columns = zip(*(vars(part).values() for part in (cls.of([]), *parts)), strict=True)
        return cls(*map(np.concatenate, columns))

    @property
    def start(self) -> Ints:
        """Where each route begins in `stops`."""
        return np.cumsum(self.size, dtype=np.int32) - self.size

    @property
    def vehicle(self) -> Ints:
        """Each route's vehicle, numbered through all scenarios."""
        return np.cumsum(self.trip == 0, dtype=np.int32) - 1

    def __len__(self) -> int:
        return len(self.size)

    def __iter__(self) -> Iterator[Route]:
        stops, parts = self.stops.tolist(), self.parts.tolist()
        columns = (self.scenario, self.vehicle_type, self.depot, self.trip, self.start, self.size)
        for scenario, vehicle_type, depot, trip, start, size in np.column_stack(columns).tolist():
            own = slice(start, start + size)
            split = parts[own] if any(parts[own]) else None
            yield Route(scenario, vehicle_type, depot, stops[own], split, trip)


@dataclass(frozen=True, eq=False)
class Plan:
    """All else follows from these two: open depots, shipments, times and consignments.

    A served customer's visit that is on no route goes with the carrier, unless it is missed.
    """

    assignment: Ints  # [customer]: a depot, or UNSERVED
    routes: Routes
    # The visits that a replay leaves behind, by their places in the network's `visits`.
    missed: Ints = field(default_factory=lambda: np.empty(0, np.int32))


@dataclass(frozen=True, eq=False)
class Shipments:
    """One entry per lane, product and scenario that carries something."""

    scenario: Ints
    plant: Ints
    depot: Ints
    product: Ints
    quantity: Floats
    cost: Floats


@dataclass(frozen=True, eq=False)
class Consignments:
    """One entry per visit that goes with the carrier, by scenario and customer."""

    scenario: Ints
    customer: Ints
    depot: Ints
    share: Floats
    volume: Floats
    cost: Floats


class Schedule(NamedTuple):
    """Minutes since the cycle began."""

    start: Floats  # [route]: loading begins
    end: Floats  # [route]
    arrival: Floats  # [stop], before any waiting
    departure: Floats  # [stop]

    def paid_minutes(self, routes: Routes) -> Floats:
        """[route]: its part of the shift, which includes the wait since the route before."""
        return self.end - np.where(routes.trip == 0, self.start, np.roll(self.end, 1))


class CostBreakdown(NamedTuple):
    depots: float
    supply: float
    routing: float
    handling: float
    overflow: float
    carrier: float


class DepotLoads(NamedTuple):
    """[depot]: what is asked of it, over all scenarios."""

    expected_units: Floats
    peak_volume: Floats
    peak_overflow: Floats
    peak_utilisation: Floats  # of its tightest limit
    share_with_room: Floats


class Estimate(NamedTuple):
    """What a solution says of all cycles, where its plan and arrays hold only a sample."""

    network: Network  # of the sample
    holds: Flags  # [cycle]: whether it delivers everything
    supply: float  # the exact expected cost
    loads: DepotLoads

    @property
    def reliability(self) -> float:
        return share_of(self.network.whole.probability, self.holds)


@dataclass(frozen=True, eq=False)
class Solution:
    plan: Plan
    served_demand: float
    breakdown: CostBreakdown
    open_depots: Flags  # [depot]
    throughput: Floats  # [scenario, depot, product]
    scenario_cost: Floats  # [scenario]: all but the depots' fixed costs, not weighted
    route_load: Floats  # [route]
    route_weight: Floats  # [route]
    route_distance: Floats  # [route]
    route_cost: Floats  # [route]
    stop_visit: Ints  # [stop]: its place in the network's `visits`
    schedule: Schedule | None  # where travel has time
    consignments: Consignments
    shipments: Shipments
    cost_lower_bound: float | None = None
    estimate: Estimate | None = None
    missed_because: Sequence[str] | None = None  # in a replay: for each of the plan's `missed`

    @property
    def cost(self) -> float:
        return sum(self.breakdown)
