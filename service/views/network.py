"""A request's network, arranged for look-up by id. It keeps no matrices and no single orders."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from schemas.request.history.reading import history_of
from schemas.request.times import window_minutes
from schemas.result.rules import has_time
from schemas.roads.table import uses_roads
from service.views.geography.outliers import outliers
from service.views.numbers import Money, cycle_name
from service.views.projection import Plane
from service.views.text import Span, name
from service.views.wording import CYCLES, Cycle

Data = Mapping[str, Any]


@dataclass(frozen=True, slots=True)
class Item:
    id: str
    number: int  # sites are numbered together: customers, then depots, then plants
    label: str
    name: Span
    window: tuple[float, float] | None  # in minutes
    given: Data  # its keys in the request


class Catalogue(dict[str, Item]):
    @classmethod
    def of(cls, listed: Iterable[Data], by_id: bool, first: int = 0) -> Self:
        catalogue = cls()
        for number, entry in enumerate(listed, first):
            label = entry["id"] if by_id else entry.get("name") or entry["id"]
            given = {key: value for key, value in entry.items() if key != "demand"}
            window = window_minutes(entry["time_window"]) if "time_window" in entry else None
            catalogue[entry["id"]] = Item(entry["id"], number, label, name(label), window, given)
        return catalogue

    def names(self, ids: Iterable[str]) -> list[Span]:
        return [self[id_].name for id_ in ids]

    def any_has(self, key: str) -> bool:
        return any(key in item.given for item in self.values())


@dataclass(frozen=True, eq=False)
class Network:
    customers: Catalogue
    depots: Catalogue
    plants: Catalogue
    products: Catalogue
    fleet: Catalogue
    scenarios: Catalogue
    cycle: Cycle
    probability: list[float]  # [scenario]
    demand: list[float]  # [customer]: expected units
    demand_scale: float
    plane: Plane
    has_time: bool
    has_carrier: bool
    has_roads: bool
    money: Money

    @classmethod
    def of(cls, network: Data, business_case: Data | None = None, *, by_id: bool = False) -> Self:
        """`by_id` calls everything by its id, even if it has a name."""

        def listed(key: str, first: int = 0) -> Catalogue:
            return Catalogue.of(network.get(key, ()), by_id, first)

        customers = listed("customers")
        depots = listed("depots", len(customers))
        plants = listed("plants", len(customers) + len(depots))
        sites = [*customers.values(), *depots.values(), *plants.values()]
        read = _read_history if "history" in network else _read_scenarios
        scenarios, probability, units = read(network)
        demand_scale = network.get("demand_scale", 1)
        return cls(
            customers=customers,
            depots=depots,
            plants=plants,
            products=listed("products"),
            fleet=listed("fleet"),
            scenarios=Catalogue.of(scenarios, by_id),
            cycle=cycle_of(network),
            probability=probability,
            demand=[demand_scale * each for each in units],
            demand_scale=demand_scale,
            plane=Plane.of([site.given.get("location") for site in sites]),
            has_time=has_time(network),
            has_carrier="carrier" in network,
            has_roads=uses_roads(network),
            money=Money.of(business_case),
        )

    @property
    def catalogues(self) -> list[Catalogue]:
        return [self.customers, self.depots, self.plants, self.products, self.fleet, self.scenarios]

    @cached_property
    def outliers(self) -> list[int]:
        return outliers(self.plane.points)

    @property
    def has_trips(self) -> bool:
        return any(kind.given.get("max_trips", 1) > 1 for kind in self.fleet.values())

    @property
    def has_map(self) -> bool:
        return any(self.plane.points[: len(self.customers) + len(self.depots)])

    def can_show_plans_of(self, other: Self) -> bool:
        pairs = zip(self.catalogues, other.catalogues, strict=True)
        same_ids = all(own.keys() == theirs.keys() for own, theirs in pairs)
        return same_ids and self.has_time == other.has_time


def cycle_of(network: Data) -> Cycle:
    return CYCLES[network["history"].get("cycle", "day") if "history" in network else "scenario"]


class _Demand(NamedTuple):
    scenarios: list[Data]
    probability: list[float]  # [scenario]
    units: list[float]  # [customer]: expected, before `demand_scale`


def _read_scenarios(network: Data) -> _Demand:
    scenarios = network["scenarios"]
    probability = [each.get("probability", 1 / len(scenarios)) for each in scenarios]
    units = {customer["id"]: 0.0 for customer in network["customers"]}
    for scenario, chance in zip(scenarios, probability, strict=True):
        for customer, order in scenario["demand"].items():
            units[customer] += chance * sum(order.values())
    return _Demand(scenarios, probability, list(units.values()))


def _read_history(network: Data) -> _Demand:
    history = history_of(network)
    _, customers, _ = history.orders
    totals = np.bincount(customers, history.quantities, len(network["customers"]))
    n_cycles = len(history.cycles)
    scenarios: list[Data] = [{"id": id_, "name": cycle_name(id_)} for id_ in history.cycles]
    return _Demand(scenarios, [1 / n_cycles] * n_cycles, (totals / n_cycles).tolist())
