"""The problem, as arrays. An infinite limit is no limit; an infinite cost is no road or lane."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]

# Lets 0.1 + 0.2 fit a vehicle of 0.3. Relative, so that it holds in any unit.
LIMIT_TOLERANCE = 1e-9


class DepotStatus(IntEnum):
    CANDIDATE = 0
    OPEN = 1
    CLOSED = 2


@dataclass(frozen=True, eq=False)
class Fleet:
    """One entry per vehicle type."""

    capacity: Floats
    count: Floats
    fixed_cost: Floats
    cost_per_distance: Floats
    max_distance: Floats

    def __len__(self) -> int:
        return len(self.capacity)


@dataclass(frozen=True, eq=False)
class Network:
    """Sites are numbered customers first, then depots: depot `j` is site `n_customers + j`."""

    volume: Floats  # [product]
    supply: Floats  # [plant, product]; with no plants, supply is free and unlimited
    unit_cost: Floats  # [plant, depot, product]
    depot_cost: Floats  # [depot]
    depot_capacity: Floats  # [depot, product]
    depot_status: Ints  # [depot], a DepotStatus
    max_open_depots: int
    required: Flags  # [customer]
    allowed: Flags  # [customer, depot]
    fleet: Fleet
    probability: Floats  # [scenario]
    demand: Floats  # [scenario, customer, product]
    distance: Floats  # [from site, to site]
    leg_cost: Floats  # infinite exactly where `distance` is; that very array if there is no tariff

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
    def order_volume(self) -> Floats:
        """[scenario, customer]: the room that the order takes on a vehicle."""
        return np.asarray((self.demand * self.volume).sum(axis=2))

    @cached_property
    def expected_demand(self) -> Floats:
        """[customer]: what serving the customer adds to served demand."""
        return np.asarray((self.demand.sum(axis=2) * self.probability[:, None]).sum(axis=0))

    @cached_property
    def total_demand(self) -> float:
        return float(self.expected_demand.sum())

    def served_share(self, served_demand: float) -> float:
        return min(1.0, served_demand / self.total_demand) if self.total_demand else 1.0
