"""Made-up networks: random instances of the paper's Table 2, and one to compile kernels on."""

import re
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.fleet import Fleet
from solver.model.network import DepotRules, DepotStatus, Hours, Network
from solver.model.travel import Travel

Whole = NDArray[np.int64]

# Table 2. Every value is a whole number, drawn uniformly, both ends included.
COORDINATE = 0, 100
DEMAND = 1, 20
VEHICLE_CAPACITY = 700, 2_000
DEPOT_CAPACITY = 500, 700
PLANT_SUPPLY = 800, 1_000
UNIT_COST = 50, 200
PRODUCT_VOLUME = 5, 10
ROUTE_LIMIT = 8_000, 12_000
DEPOT_COST = 80_000, 120_000
LEG_SCALE = 100

# Capacities grow until together they hold this many times the mean demand.
_HEADROOM = 1.15


class Size(NamedTuple):
    """The paper's I, J, K, P and A."""

    customers: int
    depots: int
    vehicles: int
    plants: int
    products: int

    @classmethod
    def parse(cls, text: str) -> Self:
        """Read `30x5x6x4x6`. Raises ValueError."""
        parts = [part.strip() for part in re.split("[xX\N{MULTIPLICATION SIGN}]", text)]
        if len(parts) != len(cls._fields) or not all(
            map(re.compile("[0-9]{1,9}").fullmatch, parts)
        ):
            raise ValueError(
                "write customers, depots, vehicles, plants and products as in 30x5x6x4x6"
            )
        size = cls(*map(int, parts))
        if 0 in size:
            raise ValueError(f"the number of {cls._fields[size.index(0)]} must be at least 1")
        return size

    def __str__(self) -> str:
        return "x".join(map(str, self))


@dataclass(frozen=True, eq=False)
class Instance:
    customer_location: Whole  # [customer, axis]
    depot_location: Whole  # [depot, axis]
    depot_cost: Whole  # [depot]
    depot_capacity: Whole  # [depot, product]
    volume: Whole  # [product]
    supply: Whole  # [plant, product]
    unit_cost: Whole  # [plant, depot, product]
    vehicle_capacity: Whole  # [vehicle]
    route_limit: int
    demand: Whole  # [scenario, customer, product]; the scenarios are equally likely


def draw_instance(size: Size, scenarios: int, seed: int) -> Instance:
    """With the same size and seed, more scenarios only add to the same instance."""
    # NumPy keeps the streams of RandomState fixed across releases, unlike those of Generator.
    random = np.random.RandomState(np.random.PCG64([seed, *size]))

    def draw(ends: tuple[int, int], *shape: int) -> Whole:
        return random.randint(ends[0], ends[1] + 1, shape, np.int64)

    mean_demand = size.customers * sum(DEMAND) / 2  # of each product
    volume = draw(PRODUCT_VOLUME, size.products)
    return Instance(
        customer_location=draw(COORDINATE, size.customers, 2),
        depot_location=draw(COORDINATE, size.depots, 2),
        depot_cost=draw(DEPOT_COST, size.depots),
        depot_capacity=_grown(draw(DEPOT_CAPACITY, size.depots, size.products), mean_demand),
        volume=volume,
        supply=_grown(draw(PLANT_SUPPLY, size.plants, size.products), mean_demand),
        unit_cost=draw(UNIT_COST, size.plants, size.depots, size.products),
        vehicle_capacity=_grown(draw(VEHICLE_CAPACITY, size.vehicles), mean_demand * volume.sum()),
        route_limit=int(draw(ROUTE_LIMIT, 1)[0]),
        demand=draw(DEMAND, scenarios, size.customers, size.products),
    )


def _grown(capacity: Whole, mean_need: float) -> Whole:
    factor = np.maximum(1.0, _HEADROOM * mean_need / capacity.sum(axis=0))
    return np.asarray(np.rint(capacity * factor), np.int64)


def smallest_network() -> Network:
    """One of everything. Its only plan serves the customer."""
    zero, one, no_limit = np.zeros(1), np.ones(1), np.full(1, np.inf)
    first, everywhere = np.zeros(1, np.int32), np.ones((1, 1), np.bool_)
    return Network(
        volume=one,
        weight=zero,
        supply=np.ones((1, 1)),
        unit_cost=np.ones((1, 1, 1)),
        depot_cost=one,
        depot_capacity=np.ones((1, 1)),
        depot_status=np.full(1, DepotStatus.CANDIDATE, np.int32),
        depot_rules=DepotRules(np.zeros((1, 1)), no_limit, no_limit, no_limit, first),
        max_open_depots=1,
        required=np.ones(1, np.bool_),
        allowed=everywhere,
        fleet=Fleet(
            count=one,
            fixed_cost=one,
            cost_per_distance=one,
            cost_per_hour=zero,
            capacity=one,
            max_weight=no_limit,
            max_stops=no_limit,
            max_distance=2 * one,
            max_duration=no_limit,
            max_trips=np.ones(1, np.int32),
            works_from=everywhere,
            may_visit=everywhere,
        ),
        carrier=None,
        probability=one,
        demand=np.ones((1, 1, 1)),
        split_orders=False,
        travel=Travel(1 - np.eye(2)),
        hours=Hours(np.zeros(2), np.full(2, np.inf), zero, zero, zero),
    )
