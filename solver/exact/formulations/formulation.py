"""What the sweep needs of a formulation, and what several of them work out alike."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.exact.backends.model import Builder, Model
from solver.exact.formulations.first_stage import LEEWAY, FirstStage
from solver.model.arrays import Floats, Indices
from solver.model.network import Network
from solver.model.solution import Plan, Route, Routes

# Places in the pool of listed routes, ascending.
Listed = NDArray[np.int32]
NO_ROUTES: Listed = np.empty(0, np.int32)


class Box(NamedTuple):
    """Bounds on the model's columns: a family of plans."""

    lower: Floats
    upper: Floats

    @property
    def empty(self) -> bool:
        return bool((self.lower > self.upper).any())

    def split(self, column: int, most: float) -> tuple["Box", "Box"]:
        """The plans with up to `most` in the column, and those with more."""
        upper, lower = self.upper.copy(), self.lower.copy()
        upper[column], lower[column] = most, most + 1
        return Box(self.lower, upper), Box(lower, self.upper)


@dataclass(frozen=True, eq=False)
class Formulated:
    """A network as a model. With `routes`, the listed routes are further columns of it."""

    network: Network
    model: Model
    stage: FirstStage

    @cached_property
    def ceiling(self) -> float:
        return _cost_ceiling(self.network)

    def whole(self) -> Box:
        return Box(self.model.lower, self.model.upper)

    def implied(self, box: Box) -> Box:
        """Rule out the assignments that the box leaves no room for."""
        lower, upper, stage = box.lower, box.upper.copy(), self.stage
        taken = lower[stage.assigned]
        upper[stage.assigned] *= (
            upper[stage.opened] * upper[stage.served, None] * (taken == taken.max(1, keepdims=True))
        )
        return Box(lower, upper)

    def at(self, epsilon: float, box: Box) -> Model:
        """The model that must serve ε, within the box."""
        row_lower = self.model.row_lower.copy()
        row_lower[self.stage.served_row] = epsilon * self.stage.served_scale
        return replace(self.model, lower=box.lower, upper=box.upper, row_lower=row_lower)

    def with_routes(self, model: Model, listed: Listed) -> Model:
        return model

    def plan(self, values: Floats, listed: Listed) -> Plan:
        """`values` are whole numbers where they should be, and end with those of `listed`."""
        return Plan(self.stage.assignment(values), Routes.of(self.routes(values, listed)))

    def routes(self, values: Floats, listed: Listed) -> list[Route]:
        raise NotImplementedError


class Consignments(NamedTuple):
    """The columns that give a visit to the carrier, from a depot. None without a carrier."""

    visit: Indices
    depot: Indices
    columns: Indices

    def among(self, visits: Indices) -> "Consignments":
        """Those of some visits, which ascend, and are numbered anew by their places."""
        kept = np.isin(self.visit, visits)
        return Consignments(
            visits.searchsorted(self.visit[kept]), self.depot[kept], self.columns[kept]
        )


def add_consignments(builder: Builder, network: Network, stage: FirstStage) -> Consignments:
    """They are whole numbers, so that a cut on a plan's choices tells the carrier from a route."""
    visits, price = network.visits, carrier_prices(network)
    visit, depot = np.nonzero(np.isfinite(price) & stage.possible[visits.customer])
    cost = network.probability[visits.scenario[visit]] * price[visit, depot]
    return Consignments(visit, depot, builder.columns(cost, integer=True))


def carrier_prices(network: Network) -> Floats:
    """[visit, depot]: infinite where no carrier takes it."""
    visits = network.visits
    if network.carrier is None:
        return np.broadcast_to(np.inf, (len(visits), network.n_depots))
    customer = visits.customer[:, None]
    distance = network.travel.distance(network.depot_sites, customer)
    return network.carrier.price(customer, visits.volume[:, None], distance)


def shift_counts(network: Network) -> bool:
    """Whether the length of a shift is limited, or paid for."""
    fleet = network.fleet
    return bool(np.isfinite(fleet.max_duration).any() or fleet.cost_per_hour.any())


def time_counts(network: Network) -> bool:
    """Whether time can rule a route out, or change its cost."""
    return shift_counts(network) or bool(np.isfinite(network.hours.latest).any())


def ways_home(distance: Floats) -> Floats:
    """From each site to the last one, through any others. Never more than a route's own sum."""
    least = distance[:, -1]
    while ((shorter := (distance + least).min(axis=1)) < least).any():
        least = shorter
    return np.asarray(least / LEEWAY)


def _cost_ceiling(network: Network) -> float:
    """More than any plan costs."""
    rules, visits = network.depot_rules, network.visits
    dearest_lane = _most(network.unit_cost, (0, 1))
    overflow = _most(rules.overflow_cost, 0) * network.volume
    per_unit = dearest_lane + rules.handling_cost.max(axis=0) + overflow
    goods = network.probability @ network.demand.sum(axis=1) @ per_unit
    visit = np.maximum(_dearest_on_a_route(network), _most(carrier_prices(network), 1))
    delivery = network.probability[visits.scenario] @ visit
    return float(1.01 * (network.depot_cost[~network.closed].sum() + goods + delivery)) or 1.0


def _dearest_on_a_route(network: Network) -> Floats:
    """[visit]: a vehicle of its own, the worst legs in and out, and a wait for its window."""
    fleet, hours, visits = network.fleet, network.hours, network.visits
    sites = np.arange(network.travel.n_sites)
    ends = sites[:, None], sites
    tables = network.travel.cost(*ends), network.travel.duration(*ends)
    legs, minutes = ((_most(table, 0) + _most(table, 1))[visits.customer] for table in tables)
    minutes += hours.load_time.max() + hours.earliest[visits.customer] + visits.service_time
    return (
        _most(fleet.fixed_cost, 0)
        + _most(fleet.cost_per_distance, 0) * legs
        + _most(fleet.cost_per_hour, 0) / 60 * minutes
    )


def _most(values: Floats, axis: int | tuple[int, ...]) -> Floats:
    """The largest that are finite, or 0."""
    return np.asarray(values.max(axis, where=np.isfinite(values), initial=0))
