"""A request's network, arranged for look-up by id. It keeps no matrices and no single orders."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from schemas.request.times import window_minutes
from schemas.result.rules import has_time
from service.views.projection import Plane
from service.views.text import Span, name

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
    probability: list[float]  # [scenario]
    demand: list[float]  # [customer]: expected units
    plane: Plane
    has_time: bool
    has_carrier: bool

    @classmethod
    def of(cls, network: Data, *, by_id: bool = False) -> Self:
        """`by_id` calls everything by its id, even if it has a name."""

        def listed(key: str, first: int = 0) -> Catalogue:
            return Catalogue.of(network.get(key, ()), by_id, first)

        customers, scenarios = listed("customers"), network["scenarios"]
        depots = listed("depots", len(customers))
        plants = listed("plants", len(customers) + len(depots))
        sites = [*customers.values(), *depots.values(), *plants.values()]
        probability = [each.get("probability", 1 / len(scenarios)) for each in scenarios]
        return cls(
            customers=customers,
            depots=depots,
            plants=plants,
            products=listed("products"),
            fleet=listed("fleet"),
            scenarios=listed("scenarios"),
            probability=probability,
            demand=_expected_units(network, customers, probability),
            plane=Plane.of([site.given.get("location") for site in sites]),
            has_time=has_time(network),
            has_carrier="carrier" in network,
        )

    @property
    def catalogues(self) -> list[Catalogue]:
        return [self.customers, self.depots, self.plants, self.products, self.fleet, self.scenarios]

    @property
    def has_trips(self) -> bool:
        return any(kind.given.get("max_trips", 1) > 1 for kind in self.fleet.values())

    @property
    def has_map(self) -> bool:
        return any(self.plane.points[: len(self.customers) + len(self.depots)])

    @property
    def likeliest_scenario(self) -> Item:
        return max(self.scenarios.values(), key=lambda each: self.probability[each.number])

    def can_show_plans_of(self, other: Self) -> bool:
        pairs = zip(self.catalogues, other.catalogues, strict=True)
        same_ids = all(own.keys() == theirs.keys() for own, theirs in pairs)
        return same_ids and self.has_time == other.has_time


def _expected_units(network: Data, customers: Catalogue, probability: list[float]) -> list[float]:
    units = dict.fromkeys(customers, 0.0)
    for scenario, chance in zip(network["scenarios"], probability, strict=True):
        for customer, order in scenario["demand"].items():
            units[customer] += chance * sum(order.values())
    return [network.get("demand_scale", 1) * each for each in units.values()]
