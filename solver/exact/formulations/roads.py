"""A network as the listing of routes reads it: the visits as bits, and the roads between them."""

from typing import NamedTuple

import numpy as np

from solver.exact.formulations.first_stage import LEEWAY
from solver.exact.formulations.formulation import shift_counts, time_counts, ways_home
from solver.jit.records import NONE, Table, fields, table_of
from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.model.fleet import Fleet
from solver.model.network import Network

# A set of visits is a bit mask, of which the sign bit stays clear.
MOST_VISITS = 63

VEHICLE = fields(
    capacity="f8",  # negative if the type cannot work from the depot
    max_weight="f8",
    max_stops="f8",
    reach="f8",
    shift="f8",
    barred="i8",  # the visits that it may not make
    fixed_cost="f8",
    cost_per_distance="f8",
    cost_per_minute="f8",
    least_load="f8",  # up to this, the route is listed for a smaller type
)


class TooManyRoutesError(Exception):
    pass


class Bits(NamedTuple):
    """A bit stands for the same part of the same customer's order in every scenario."""

    customer: Ints  # [bit]
    part: Ints  # [bit]
    visit: Ints  # [scenario, bit]: its place in `Network.visits`, or NONE

    def of_visits(self, values: Floats, otherwise: float) -> Floats:
        """[scenario, bit], from a value for each of the network's visits."""
        return np.where(self.visit == NONE, otherwise, values[self.visit])


class Roads(NamedTuple):
    """What one depot's routes depend on, in some scenarios. The sites are the bits, then it."""

    distance: Floats  # [from, to]
    cost: Floats  # [from, to]
    minutes: Floats  # [from, to], with the service or loading at `from`
    way_home: Floats  # [bit]: the least distance to the depot, through anybody
    minutes_home: Floats  # [bit], likewise
    earliest: Floats  # [site]
    latest: Floats  # [site]
    volume: Floats  # [scenario, bit]; infinite where there is no such visit
    weight: Floats  # [scenario, bit]
    vehicles: Table  # [vehicle type], of VEHICLE
    time_counts: bool
    shift_counts: bool


def bits_of(network: Network, possible: Flags) -> Bits:
    """Raises TooManyRoutesError."""
    visits = network.visits
    parts = visits.parts.max(axis=0) * possible.any(axis=1)
    if parts.sum() > MOST_VISITS:
        raise TooManyRoutesError
    customer, part = np.nonzero(np.arange(MOST_VISITS) < parts[:, None])
    visit = np.where(part < visits.parts[:, customer], visits.first[:, customer] + part, NONE)
    return Bits(customer.astype(np.int32), part.astype(np.int32), visit.astype(np.int32))


def as_mask(chosen: Flags) -> int:
    return sum(1 << bit for bit in np.flatnonzero(chosen).tolist())


def scenario_groups(network: Network) -> list[Indices]:
    """The scenarios whose visits take the same time, so that they can share their paths."""
    scenarios = np.arange(network.n_scenarios)
    if time_counts(network) and network.hours.unload_time.any():
        return list(scenarios[:, None])
    return [scenarios]


def roads_of(network: Network, bits: Bits, depot: int, scenarios: Indices) -> Roads:
    """`scenarios` is one of the `scenario_groups`."""
    fleet, travel, hours, visits = network.fleet, network.travel, network.hours, network.visits
    sites = np.append(bits.customer, network.depot_sites[depot])
    distance = travel.distance(sites[:, None], sites)
    if np.isinf(fleet.max_distance[fleet.count > 0]).all():
        distance = np.where(np.isinf(distance), np.inf, 0.0)  # so that only the cheapest is kept
    stay = bits.of_visits(visits.service_time, 0)[scenarios].max(axis=0)
    minutes = np.append(stay, hours.load_time[depot])[:, None] + travel.duration(
        sites[:, None], sites
    )
    np.fill_diagonal(minutes, 0)
    return Roads(
        distance=distance,
        cost=travel.cost(sites[:, None], sites),
        minutes=minutes,
        way_home=ways_home(distance)[:-1],
        minutes_home=ways_home(minutes)[:-1],
        earliest=hours.earliest[sites],
        latest=hours.latest[sites],
        volume=np.ascontiguousarray(bits.of_visits(visits.volume, np.inf)[scenarios]),
        weight=np.ascontiguousarray(bits.of_visits(visits.weight, np.inf)[scenarios]),
        vehicles=_vehicles(fleet, bits, depot),
        time_counts=time_counts(network),
        shift_counts=shift_counts(network),
    )


def next_smaller(fleet: Fleet) -> Ints:
    """[vehicle type]: the type that differs from it only by holding less volume, or NONE.

    A route is listed once for such a family, under the smallest type that holds it.
    """
    traits = np.column_stack(
        [trait for name, trait in vars(fleet).items() if name not in ("count", "capacity")]
    )
    smaller = np.full(len(fleet), NONE, np.int32)
    largest: dict[bytes, int] = {}
    for kind in np.argsort(fleet.capacity, kind="stable").tolist():
        if fleet.count[kind]:
            family = traits[kind].tobytes()
            smaller[kind] = largest.get(family, NONE)
            largest[family] = kind
    return smaller


def _vehicles(fleet: Fleet, bits: Bits, depot: int) -> Table:
    smaller, capacity = next_smaller(fleet), fleet.capacity * LEEWAY
    return table_of(
        VEHICLE,
        capacity=np.where((fleet.count > 0) & fleet.works_from[:, depot], capacity, -1.0),
        max_weight=fleet.max_weight * LEEWAY,
        max_stops=fleet.max_stops,
        reach=fleet.max_distance * LEEWAY,
        shift=fleet.max_duration * LEEWAY,
        barred=[as_mask(barred) for barred in ~fleet.may_visit[:, bits.customer]],
        fixed_cost=fleet.fixed_cost,
        cost_per_distance=fleet.cost_per_distance,
        cost_per_minute=fleet.cost_per_hour / 60,
        least_load=np.where(smaller == NONE, -1.0, capacity[smaller]),
    )
