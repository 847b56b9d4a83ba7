"""From a valid request's `network` to the solver's arrays, and the ids behind its numbers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import chain
from math import inf
from typing import Any, Self

import numpy as np

from schemas.faults import Findings
from schemas.request.travel import legs_between
from schemas.values import LARGEST
from solver.model.network import DepotStatus, Flags, Fleet, Floats, Network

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
    def of(cls, network: Part) -> Self:
        return cls(*(Ids(e["id"] for e in network.get(key.name, ())) for key in fields(cls)))


def build_network(network: Part, ids: Catalogue, findings: Findings) -> Network:
    depots, customers = network["depots"], network["customers"]
    volume = _column(network["products"], "volume", 1)
    demand = _demand(network["scenarios"], ids)
    distance, leg_cost = legs_between([*customers, *depots], network.get("travel", {}), findings)
    most_units = demand.sum(axis=1).max()
    most_volume = (demand.sum(axis=1) * volume).sum(axis=1).max()
    status = [DepotStatus[depot.get("status", "candidate").upper()] for depot in depots]
    return Network(
        volume=volume,
        supply=_unlimited(_by_product(network.get("plants", ()), "supply", ids), most_units),
        unit_cost=_unit_costs(network.get("lanes", ()), ids),
        depot_cost=_column(depots, "fixed_cost", 0),
        depot_capacity=_unlimited(_by_product(depots, "capacity", ids), most_units),
        depot_status=np.array(status, np.int32),
        max_open_depots=min(network.get("max_open_depots", len(depots)), len(depots)),
        required=_column(customers, "required", False).astype(bool),
        allowed=_allowed(customers, ids),
        fleet=_fleet(network["fleet"], most_volume),
        probability=_column(network["scenarios"], "probability", 1 / len(ids.scenarios)),
        demand=demand,
        distance=distance,
        leg_cost=leg_cost,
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


def _allowed(customers: Sequence[Part], ids: Catalogue) -> Flags:
    allowed = np.ones((len(customers), len(ids.depots)), bool)
    for row, customer in zip(allowed, customers, strict=True):
        if "depots" in customer:
            row[:] = False
            row[[ids.depots.number[depot] for depot in customer["depots"]]] = True
    return allowed


def _fleet(entries: Sequence[Part], most_volume: float) -> Fleet:
    capacity = _unlimited(_column(entries, "capacity", inf), most_volume)
    return Fleet(
        capacity=np.where(np.isinf(capacity), 2 * most_volume or 1.0, capacity),
        count=_column(entries, "count", inf),
        fixed_cost=_column(entries, "fixed_cost", 0),
        cost_per_distance=_column(entries, "cost_per_distance", 1),
        max_distance=_unlimited(_column(entries, "max_distance", inf), LARGEST),
    )


def _demand(scenarios: Sequence[Part], ids: Catalogue) -> Floats:
    demand = np.zeros((len(scenarios), len(ids.customers), len(ids.products)))
    for table, scenario in zip(demand, scenarios, strict=True):
        orders = scenario["demand"].values()
        customers = np.fromiter(map(ids.customers.number.get, scenario["demand"]), np.intp)
        rows = np.repeat(customers, np.fromiter(map(len, orders), np.intp))
        columns = np.fromiter(map(ids.products.number.get, chain.from_iterable(orders)), np.intp)
        table[rows, columns] = np.fromiter(chain.from_iterable(map(dict.values, orders)), float)
    return demand
