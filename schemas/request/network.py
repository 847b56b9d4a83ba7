"""From a valid request's `network` to the solver's arrays, and the ids behind its numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import chain
from math import inf, nan
from typing import Any, Self

import numpy as np

from schemas.request.history.reading import History
from schemas.request.times import window_minutes
from schemas.request.travel import build_travel
from schemas.roads.table import RoadTable
from schemas.values import LARGEST
from solver.model.arrays import Flags, Floats
from solver.model.fleet import Carrier, Fleet
from solver.model.network import DepotRules, DepotStatus, Hours, Network

Part = dict[str, Any]


class Ids(list[str]):
    """The ids of one list of the request, in the order in which the solver numbers them."""

    def __init__(self, ids: Iterable[str]) -> None:
        super().__init__(ids)
        self.number = {text: number for number, text in enumerate(self)}
        self._array = np.array(self, object)

    def at(self, index: Any) -> list[str]:
        """The ids that an array of numbers or flags picks."""
        picked: list[str] = self._array[index].tolist()
        return picked


@dataclass(frozen=True)
class Catalogue:
    products: Ids
    plants: Ids
    depots: Ids
    customers: Ids
    fleet: Ids
    scenarios: Ids

    @classmethod
    def of(cls, network: Part, history: History | None = None) -> Self:
        ids = {key.name: Ids(e["id"] for e in network.get(key.name, ())) for key in fields(cls)}
        return cls(**ids | ({"scenarios": Ids(history.cycles)} if history else {}))


def build_network(
    network: Part, history: History | None, roads: RoadTable | None, ids: Catalogue
) -> Network:
    depots, customers = network["depots"], network["customers"]
    volume = _column(network["products"], "volume", 1)
    scenarios = network.get("scenarios") or [{}] * len(ids.scenarios)
    demand = np.zeros((len(scenarios), len(ids.customers), len(ids.products)))
    if history:
        demand[history.orders] = history.quantities
    else:
        _fill_demand(demand, scenarios, ids)
    demand *= network.get("demand_scale", 1)
    units = demand.sum(axis=1)
    most_units, most_volume = units.max(), (units * volume).sum(axis=1).max()
    status = [DepotStatus[depot.get("status", "candidate").upper()] for depot in depots]
    return Network(
        volume=volume,
        weight=_column(network["products"], "weight", 0),
        supply=_unlimited(_by_product(network.get("plants", ()), "supply", ids), most_units),
        unit_cost=_unit_costs(network.get("lanes", ()), ids),
        depot_cost=_column(depots, "fixed_cost", 0),
        depot_capacity=_unlimited(_by_product(depots, "capacity", ids), most_units),
        depot_status=np.array(status, np.int32),
        depot_rules=_depot_rules(depots, ids, most_volume),
        max_open_depots=min(network.get("max_open_depots", len(depots)), len(depots)),
        required=_column(customers, "required", False).astype(bool),
        allowed=_listed(customers, "depots", ids.depots),
        fleet=_fleet(network, ids, most_volume),
        carrier=_carrier(network["carrier"], customers) if "carrier" in network else None,
        probability=_column(scenarios, "probability", 1 / len(ids.scenarios)),
        demand=demand,
        split_orders=network.get("split_orders", history is not None),
        travel=build_travel(network, roads),
        hours=_hours(network),
    )


def _column(entries: Sequence[Part], key: str, default: float) -> Floats:
    return np.array([entry.get(key, default) for entry in entries], np.float64)


def _unlimited(limits: Floats, most_needed: float) -> Floats:
    """A number such as 1e308, written for no limit, would overflow in the solver's sums."""
    return np.where(limits > max(LARGEST, most_needed), inf, limits)


def _by_product(entries: Sequence[Part], key: str, ids: Catalogue) -> Floats:
    limits = np.full((len(entries), len(ids.products)), inf)
    for row, entry in zip(limits, entries, strict=True):
        if key in entry:
            row[:] = [entry[key].get(product, 0) for product in ids.products]
    return limits


def _unit_costs(lanes: Sequence[Part], ids: Catalogue) -> Floats:
    costs = np.full((len(ids.plants), len(ids.depots), len(ids.products)), inf)
    for lane in lanes:
        cost = lane["unit_cost"]
        if isinstance(cost, dict):
            cost = [cost.get(product, inf) for product in ids.products]
        costs[ids.plants.number[lane["plant"]], ids.depots.number[lane["depot"]]] = cost
    return costs


def _listed(entries: Sequence[Part], key: str, ids: Ids) -> Flags:
    """[entry, id]: those that the entry lists, or all if it has no list."""
    listed = np.ones((len(entries), len(ids)), bool)
    for row, entry in zip(listed, entries, strict=True):
        if key in entry:
            row[:] = False
            row[[ids.number[name] for name in entry[key]]] = True
    return listed


def _limit(entries: Sequence[Part], key: str, most_needed: float = LARGEST) -> Floats:
    return _unlimited(_column(entries, key, inf), most_needed)


def _depot_rules(depots: Sequence[Part], ids: Catalogue, most_volume: float) -> DepotRules:
    handling = np.zeros((len(depots), len(ids.products)))
    building, first_at = np.arange(len(depots), dtype=np.int32), dict[str, int]()
    for number, depot in enumerate(depots):
        cost = depot.get("handling_cost", 0)
        handling[number] = (
            [cost.get(a, 0) for a in ids.products] if isinstance(cost, dict) else cost
        )
        if "site" in depot:
            building[number] = first_at.setdefault(depot["site"], number)
    return DepotRules(
        handling_cost=handling,
        max_volume=_limit(depots, "max_volume", most_volume),
        overflow_cost=_column(depots, "overflow_cost", inf),
        max_vehicles=_column(depots, "max_vehicles", inf),
        building=building,
    )


def _fleet(network: Part, ids: Catalogue, most_volume: float) -> Fleet:
    entries = network.get("fleet", ())
    capacity = _limit(entries, "capacity", most_volume)
    return Fleet(
        count=_column(entries, "count", inf),
        fixed_cost=_column(entries, "fixed_cost", 0),
        cost_per_distance=_column(entries, "cost_per_distance", 1),
        cost_per_hour=_column(entries, "cost_per_hour", 0),
        capacity=np.where(np.isinf(capacity), 2 * most_volume or 1.0, capacity),
        max_weight=_limit(entries, "max_weight"),
        max_stops=_limit(entries, "max_stops"),
        max_distance=_limit(entries, "max_distance"),
        max_duration=_limit(entries, "max_duration"),
        max_trips=np.minimum(_column(entries, "max_trips", 1), 2**30).astype(np.int32),
        works_from=_listed(entries, "depots", ids.depots),
        may_visit=_listed(network["customers"], "vehicle_types", ids.fleet).T,
    )


def _carrier(carrier: Part, customers: Sequence[Part]) -> Carrier:
    return Carrier(
        fixed_cost=carrier.get("fixed_cost", 0.0),
        cost_per_volume=carrier.get("cost_per_volume", 0.0),
        cost_per_distance=carrier.get("cost_per_distance", 0.0),
        cost_per_volume_distance=carrier.get("cost_per_volume_distance", 0.0),
        max_volume=carrier.get("max_volume", inf),
        flat_price=_column(customers, "carrier_cost", nan),
    )


def _hours(network: Part) -> Hours:
    sites = chain(network["customers"], network["depots"])
    windows = [window_minutes(site.get("time_window", (None, None))) for site in sites]
    earliest, latest = np.array(windows, float).T.copy()
    return Hours(
        earliest=earliest,
        latest=latest,
        service_time=_column(network["customers"], "service_time", 0),
        unload_time=_column(network["products"], "unload_time", 0),
        load_time=_column(network["depots"], "load_time", 0),
    )


def _fill_demand(demand: Floats, scenarios: Sequence[Part], ids: Catalogue) -> None:
    for table, scenario in zip(demand, scenarios, strict=True):
        orders = scenario["demand"].values()
        customers = np.fromiter(map(ids.customers.number.get, scenario["demand"]), np.intp)
        rows = np.repeat(customers, np.fromiter(map(len, orders), np.intp))
        columns = np.fromiter(map(ids.products.number.get, chain.from_iterable(orders)), np.intp)
        table[rows, columns] = np.fromiter(chain.from_iterable(map(dict.values, orders)), float)
