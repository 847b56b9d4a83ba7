"""What the sweep needs of a formulation, and the parts that the two compact ones share."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.exact.backends.model import Model
from solver.exact.formulations.first_stage import LEEWAY, FirstStage
from solver.model.arrays import Flags, Floats, Indices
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


class Legs(NamedTuple):
    """The roads that a route of one scenario could take."""

    tail: Indices  # sites
    head: Indices
    leaves_depot: Flags
    enters_depot: Flags


class Driven(NamedTuple):
    """The columns that say whether a vehicle, or any of a type, drives each leg."""

    scenario: int
    vehicle_type: int
    legs: Legs
    columns: Indices


@dataclass(frozen=True, eq=False)
class Compact(Formulated):
    driven: list[Driven]

    def routes(self, values: Floats, listed: Listed) -> list[Route]:
        n_customers, routes = self.network.n_customers, []
        for scenario, vehicle_type, legs, columns in self.driven:
            taken = values[columns] > 0.5
            pairs = list(zip(legs.tail[taken].tolist(), legs.head[taken].tolist(), strict=True))
            after = {tail: head for tail, head in pairs if tail < n_customers}
            for start, stop in pairs:
                if start >= n_customers:
                    stops = []
                    while stop in after:
                        stops.append(stop)
                        stop = after.pop(stop)
                    routes.append(Route(scenario, vehicle_type, start - n_customers, stops))
        return routes


def legs_of(network: Network, possible: Flags, scenario: int) -> Legs:
    n_customers = network.n_customers
    possible = possible & network.orders[scenario][:, None]
    share_depot = possible.astype(np.float32) @ possible.T > 0
    np.fill_diagonal(share_depot, False)
    no_roads = np.zeros((network.n_depots, network.n_depots), np.bool_)
    roads = np.block([[share_depot, possible], [possible.T, no_roads]])
    tail, head = np.nonzero(roads & np.isfinite(network.travel.distance_matrix()))
    return Legs(tail, head, tail >= n_customers, head >= n_customers)


def leg_costs(network: Network, scenario: int, vehicle_type: int, legs: Legs) -> Floats:
    """Weighted by probability. The leg out of the depot carries the vehicle's fixed cost."""
    fleet = network.fleet
    cost = (
        fleet.cost_per_distance[vehicle_type] * network.travel.cost_matrix()[legs.tail, legs.head]
    )
    cost += fleet.fixed_cost[vehicle_type] * legs.leaves_depot
    return np.asarray(network.probability[scenario] * cost)


def site_volumes(network: Network, scenario: int) -> Floats:
    return np.append(network.order_volume[scenario], np.zeros(network.n_depots))


def ways_home(distance: Floats) -> Floats:
    """From each site to the last one, through any others. Never more than a route's own sum."""
    least = distance[:, -1]
    while ((shorter := (distance + least).min(axis=1)) < least).any():
        least = shorter
    return np.asarray(least / LEEWAY)


def _cost_ceiling(network: Network) -> float:
    """More than any plan costs."""
    fleet = network.fleet
    dearest_lane = network.unit_cost.max((0, 1), where=np.isfinite(network.unit_cost), initial=0)
    roads = np.where(np.isfinite(network.travel.cost_matrix()), network.travel.cost_matrix(), 0)
    in_and_out = (roads.max(axis=0) + roads.max(axis=1))[: network.n_customers]
    visit = fleet.fixed_cost.max() + fleet.cost_per_distance.max() * in_and_out
    supply = network.probability @ network.demand.sum(axis=1) @ dearest_lane
    return float(1.01 * (network.depot_cost[~network.closed].sum() + supply + visit.sum())) or 1.0
