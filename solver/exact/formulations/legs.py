"""What `arcs` and `paper` share: one scenario as a graph, with a column for each leg."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.exact.formulations.formulation import Formulated, Listed
from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.model.network import Network
from solver.model.solution import Route


class Nodes(NamedTuple):
    """The visits of one scenario to customers that can be served, and then the depots."""

    visit: Indices  # its place in `Network.visits`. This and the next two leave out the depots
    customer: Ints
    part: Ints
    site: Indices
    volume: Floats
    weight: Floats
    stay: Floats  # minutes of service, or of loading

    @property
    def n_visits(self) -> int:
        return len(self.visit)


class Legs(NamedTuple):
    """The roads that a route of one scenario could take."""

    tail: Indices  # nodes
    head: Indices
    leaves_depot: Flags
    enters_depot: Flags
    distance: Floats
    cost: Floats
    minutes: Floats  # with the stay at the tail

    def only(self, kept: Flags) -> "Legs":
        return Legs._make(column[kept] for column in self)


class Driven(NamedTuple):
    """The columns that say whether a vehicle, or any of a type, drives each leg."""

    scenario: int
    vehicle_type: int
    nodes: Nodes
    legs: Legs
    columns: Indices


@dataclass(frozen=True, eq=False)
class Compact(Formulated):
    driven: list[Driven]

    def routes(self, values: Floats, listed: Listed) -> list[Route]:
        routes = []
        for scenario, vehicle_type, nodes, legs, columns in self.driven:
            taken = values[columns] > 0.5
            pairs = list(zip(legs.tail[taken].tolist(), legs.head[taken].tolist(), strict=True))
            after = {tail: head for tail, head in pairs if tail < nodes.n_visits}
            for start, stop in pairs:
                if (depot := start - nodes.n_visits) >= 0:
                    visits = []
                    while stop in after:
                        visits.append(stop)
                        stop = after.pop(stop)
                    stops, parts = nodes.customer[visits].tolist(), nodes.part[visits].tolist()
                    routes.append(Route(scenario, vehicle_type, depot, stops, parts))
        return routes


def nodes_of(network: Network, possible: Flags, scenario: int) -> Nodes:
    visits, nothing = network.visits, np.zeros(network.n_depots)
    servable = np.asarray(possible.any(axis=1))
    own = np.flatnonzero((visits.scenario == scenario) & servable[visits.customer])
    return Nodes(
        visit=own,
        customer=visits.customer[own],
        part=visits.part[own],
        site=np.append(visits.customer[own], network.depot_sites),
        volume=np.append(visits.volume[own], nothing),
        weight=np.append(visits.weight[own], nothing),
        stay=np.append(visits.service_time[own], network.hours.load_time),
    )


def legs_of(network: Network, possible: Flags, nodes: Nodes) -> Legs:
    """None joins two parts of one order, as a full load leaves no room for another part."""
    travel, possible = network.travel, possible[nodes.customer]
    share_depot = possible.astype(np.float32) @ possible.T > 0
    share_depot &= nodes.customer[:, None] != nodes.customer
    no_roads = np.zeros((network.n_depots, network.n_depots), np.bool_)
    tail, head = np.nonzero(np.block([[share_depot, possible], [possible.T, no_roads]]))
    ends = nodes.site[tail], nodes.site[head]
    legs = Legs(
        tail=tail,
        head=head,
        leaves_depot=tail >= nodes.n_visits,
        enters_depot=head >= nodes.n_visits,
        distance=travel.distance(*ends),
        cost=travel.cost(*ends),
        minutes=nodes.stay[tail] + travel.duration(*ends),
    )
    return legs.only(np.isfinite(legs.distance))


def leg_costs(network: Network, scenario: int, vehicle_type: int, legs: Legs) -> Floats:
    """Weighted by probability. The leg out of the depot carries the vehicle's fixed cost."""
    fleet = network.fleet
    cost = fleet.cost_per_distance[vehicle_type] * legs.cost
    cost += fleet.cost_per_hour[vehicle_type] / 60 * legs.minutes
    cost += fleet.fixed_cost[vehicle_type] * legs.leaves_depot
    return np.asarray(network.probability[scenario] * cost)
