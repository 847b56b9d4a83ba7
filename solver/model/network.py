"""The problem, as arrays. An infinite limit is no limit; an infinite cost is no road or lane."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np

from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.model.fleet import Carrier, Fleet
from solver.model.travel import Travel
from solver.model.visits import Visits, loads_needed, parts_of


class DepotStatus(IntEnum):
    CANDIDATE = 0
    OPEN = 1
    CLOSED = 2


@dataclass(frozen=True, eq=False)
class DepotRules:
    handling_cost: Floats  # [depot, product], per unit delivered
    max_volume: Floats  # [depot]
    overflow_cost: Floats  # [depot], per unit above `max_volume`; infinite where none is allowed
    max_vehicles: Floats  # [depot]
    building: Ints  # [depot]: the first depot with its `site`. At most one of a building opens


@dataclass(frozen=True, eq=False)
class Hours:
    """In minutes. Where travel has no time, nothing takes any and all is always open."""

    earliest: Floats  # [site]: for service to start, or at a depot for loading to start
    latest: Floats  # [site]: for service to start, or at a depot for a route to end
    service_time: Floats  # [customer], per visit
    unload_time: Floats  # [product], per unit
    load_time: Floats  # [depot], before each route


@dataclass(frozen=True, eq=False)
class CycleLimits:
    """Sums over customers that are limited in each cycle. Volumes are the last columns."""

    needs: Floats  # [customer, column]
    limit: Floats  # [depot, column]; one more row for all depots together
    cycle: Indices  # [column]


@dataclass(frozen=True, eq=False)
class Sample:
    """What a search must know of all cycles, where its scenarios are only a few of them."""

    whole: "Network"
    routed: Indices  # [scenario]: which cycle it is
    reliability: float
    undeliverable: Flags  # [cycle, customer]: serving the customer fails the cycle
    limits: CycleLimits
    # [customer, depot]: a rough cost over all cycles, less the same in the sample.
    delivery_correction: Floats
    supply_correction: Floats


@dataclass(frozen=True, eq=False)
class Network:
    """Sites are numbered customers first, then depots: depot `j` is site `n_customers + j`."""

    volume: Floats  # [product]
    weight: Floats  # [product]
    supply: Floats  # [plant, product]; with no plants, supply is free and unlimited
    unit_cost: Floats  # [plant, depot, product]
    depot_cost: Floats  # [depot]
    depot_capacity: Floats  # [depot, product]
    depot_status: Ints  # [depot], a DepotStatus
    depot_rules: DepotRules
    max_open_depots: int
    required: Flags  # [customer]
    allowed: Flags  # [customer, depot]
    fleet: Fleet
    carrier: Carrier | None
    probability: Floats  # [scenario]
    demand: Floats  # [scenario, customer, product]
    split_orders: bool
    travel: Travel
    hours: Hours
    sample: Sample | None = None

    @property
    def whole(self) -> "Network":
        """The network with all its cycles."""
        return self.sample.whole if self.sample else self

    @property
    def n_scenarios(self) -> int:
        return int(self.demand.shape[0])

    @property
    def n_customers(self) -> int:
        return int(self.demand.shape[1])

    @property
    def n_products(self) -> int:
        return int(self.demand.shape[2])

    @property
    def n_depots(self) -> int:
        return len(self.depot_cost)

    @property
    def n_plants(self) -> int:
        return len(self.supply)

    @cached_property
    def customer_sites(self) -> Indices:
        return np.arange(self.n_customers)

    @cached_property
    def depot_sites(self) -> Indices:
        return self.n_customers + np.arange(self.n_depots)

    @cached_property
    def forced_open(self) -> Flags:
        """[depot]"""
        return np.asarray(self.depot_status == DepotStatus.OPEN)

    @cached_property
    def closed(self) -> Flags:
        """[depot]"""
        return np.asarray(self.depot_status == DepotStatus.CLOSED)

    @cached_property
    def orders(self) -> Flags:
        """[scenario, customer]: whether the customer needs a visit."""
        return np.asarray(self.demand.any(axis=2))

    @cached_property
    def demand_by_customer(self) -> Floats:
        """[customer, scenario, product]"""
        return np.ascontiguousarray(self.demand.transpose(1, 0, 2))

    @cached_property
    def order_volume(self) -> Floats:
        """[scenario, customer]: the room that the order takes on a vehicle."""
        return np.asarray((self.demand * self.volume).sum(axis=2))

    @cached_property
    def order_weight(self) -> Floats:
        """[scenario, customer]"""
        return np.asarray(self.demand @ self.weight)

    @cached_property
    def order_loads(self) -> Floats:
        """[scenario, customer]: into how many loads the order is cut, as a real number from 1."""
        if not self.split_orders:
            return np.ones(self.orders.shape)
        loads = loads_needed(self.fleet, self.order_volume, self.order_weight)
        return np.where(parts_of(loads) > 1, loads, 1.0)

    @cached_property
    def visits(self) -> Visits:
        parts = (parts_of(self.order_loads) * self.orders).astype(np.int32)
        first = np.cumsum(parts, dtype=np.int32).reshape(parts.shape) - parts
        order = np.repeat(np.arange(parts.size, dtype=np.int32), parts.ravel())
        scenario, customer = np.divmod(order, np.int32(self.n_customers))
        part = np.arange(len(order), dtype=np.int32) - first.ravel()[order]
        loads = self.order_loads.ravel()[order]
        share = np.where(part + 1 < parts.ravel()[order], 1 / loads, 1 - part / loads)
        unloading = (self.demand @ self.hours.unload_time).ravel()[order]
        return Visits(
            scenario=scenario,
            customer=customer,
            part=part,
            share=share,
            volume=share * self.order_volume.ravel()[order],
            weight=share * self.order_weight.ravel()[order],
            service_time=self.hours.service_time[customer] + share * unloading,
            first=first,
            parts=parts,
        )

    @cached_property
    def expected_demand(self) -> Floats:
        """[customer]: what serving the customer adds to served demand."""
        whole = self.whole
        return np.asarray((whole.demand.sum(axis=2) * whole.probability[:, None]).sum(axis=0))

    @cached_property
    def expected_order(self) -> Floats:
        """[customer, product]"""
        return np.asarray(np.einsum("s,sia->ia", self.whole.probability, self.whole.demand))

    @cached_property
    def total_demand(self) -> float:
        return float(self.expected_demand.sum())

    def served_share(self, served_demand: float) -> float:
        return min(1.0, served_demand / self.total_demand) if self.total_demand else 1.0
