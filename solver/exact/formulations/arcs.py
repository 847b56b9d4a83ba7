"""`arcs`: a column per leg and vehicle type, with loads, distance and time as flows on the legs."""

from typing import NamedTuple

import numpy as np

from solver.exact.backends.model import Builder, scale_to
from solver.exact.formulations.first_stage import LEEWAY, ROW_SIZE, FirstStage, add_first_stage
from solver.exact.formulations.formulation import (
    Consignments,
    add_consignments,
    time_counts,
    ways_home,
)
from solver.exact.formulations.legs import Compact, Driven, leg_costs, legs_of, nodes_of
from solver.model.arrays import Flags, Floats, Indices
from solver.model.network import Network

# An order below this share of a vehicle is too slight a flow to rule out a loop of customers.
_SLIGHT = 1e-3


class _Waits(NamedTuple):
    visits: Indices  # those whose window may still be shut when a vehicle arrives
    columns: Indices  # [type, one of those visits]
    minutes: float  # in a unit of a column


def formulate_arcs(network: Network) -> Compact:
    builder = Builder()
    stage = add_first_stage(builder, network)
    consignments = add_consignments(builder, network, stage)
    driven = []
    for scenario in range(network.n_scenarios):
        driven += _Scenario(builder, network, stage, consignments, scenario).build()
    return Compact(network, builder.model(), stage, driven)


def _ways(distance: Floats, possible: Flags) -> Floats:
    """[node, depot]: the least distance to the depot, through its possible visits."""
    n_visits, n_depots = possible.shape
    ways = np.full((len(distance), n_depots), np.inf)
    for depot in range(n_depots):
        nodes = np.append(np.flatnonzero(possible[:, depot]), n_visits + depot)
        ways[nodes, depot] = ways_home(distance[np.ix_(nodes, nodes)])
    return ways


class _Scenario:
    def __init__(
        self,
        builder: Builder,
        network: Network,
        stage: FirstStage,
        consignments: Consignments,
        scenario: int,
    ) -> None:
        self.builder, self.network, self.stage, self.scenario = builder, network, stage, scenario
        self.nodes = nodes_of(network, stage.possible, scenario)
        self.assigned = stage.assigned[self.nodes.customer]  # [visit, depot]
        self.consignments = consignments.among(self.nodes.visit)
        fleet, types = network.fleet, np.flatnonzero(network.fleet.count)
        self.types = types
        # Limits are [type, 1], so that they broadcast over the legs.
        self.capacity = fleet.capacity[types, None] * LEEWAY
        self.max_weight = fleet.max_weight[types, None] * LEEWAY
        self.max_stops = fleet.max_stops[types, None]
        self.reach = fleet.max_distance[types, None] * LEEWAY
        self.shift = fleet.max_duration[types, None] * LEEWAY
        self.earliest = network.hours.earliest[self.nodes.site]
        self.latest = network.hours.latest[self.nodes.site] * LEEWAY

    def build(self) -> list[Driven]:
        visits = self._add_visits()
        if not len(self.types) or not self._add_legs():
            return []
        arrives = ~self.legs.enters_depot
        self.builder.add(visits[self.legs.head[arrives]], self.used[arrives])
        self._add_vehicles()
        self._keep_to_own_depot()
        self._limit_loads()
        self._limit_distance()
        if time_counts(self.network):
            self._limit_time()
        return [
            Driven(self.scenario, kind, self.nodes, self.legs, drives)
            for kind, drives in zip(self.types.tolist(), self.drives, strict=True)
        ]

    def _add_visits(self) -> Indices:
        """[visit]: the rows by which a served customer gets a vehicle, or the carrier."""
        builder, (visit, depot, carried) = self.builder, self.consignments
        visits = builder.balances(self.nodes.n_visits)
        builder.add(visits, self.stage.served[self.nodes.customer], -1)
        builder.add(visits[visit], carried)
        from_own_depot = builder.at_most(np.zeros(len(carried)))
        builder.add(from_own_depot, carried)
        builder.add(from_own_depot, self.assigned[visit, depot], -1)
        return visits

    def _add_legs(self) -> bool:
        """Whether there is any."""
        network, nodes, fleet = self.network, self.nodes, self.network.fleet
        legs = legs_of(network, self.stage.possible, nodes)
        tail, head = legs.tail, legs.head
        distance = network.travel.distance(nodes.site[:, None], nodes.site)
        possible = self.stage.possible[nodes.customer]
        outward, homeward = _ways(distance.T, possible), _ways(distance, possible)
        self.way_out, self.way_home = outward.min(axis=1), homeward.min(axis=1)
        shortest_route = legs.distance + (outward[tail] + homeward[head]).min(axis=1)
        welcome = np.hstack((fleet.may_visit[:, nodes.customer], fleet.works_from))[self.types]

        fits = welcome[:, tail] & welcome[:, head]  # [type, leg]
        fits &= nodes.volume[tail] + nodes.volume[head] <= self.capacity
        fits &= nodes.weight[tail] + nodes.weight[head] <= self.max_weight
        fits &= np.isfinite(shortest_route) & (shortest_route <= self.reach)
        fits &= self.earliest[tail] + legs.minutes <= self.latest[head]
        fits &= legs.minutes <= self.shift
        drivable = np.asarray(fits.any(axis=0))
        self.legs = legs.only(drivable)
        costs = [leg_costs(network, self.scenario, kind, self.legs) for kind in self.types.tolist()]
        self.drives = self.builder.columns(costs, upper=fits[:, drivable], integer=True)
        self.used = self.builder.columns(np.zeros(drivable.sum()), integer=True)  # by any type
        return bool(drivable.any())

    def _add_vehicles(self) -> None:
        builder, legs, count = self.builder, self.legs, self.network.fleet.count
        by_any = builder.balances(len(self.used))
        builder.add(by_any, self.drives)
        builder.add(by_any, self.used, -1)
        passes = builder.balances(len(self.types), len(self.nodes.site))
        builder.add(passes[:, legs.head], self.drives)
        builder.add(passes[:, legs.tail], self.drives, -1)
        fleet_size = builder.at_most(count[self.types].clip(max=self.nodes.n_visits))
        builder.add(fleet_size[:, None], self.drives[:, legs.leaves_depot])

    def _keep_to_own_depot(self) -> None:
        builder, legs, assigned = self.builder, self.legs, self.assigned
        n_visits, n_depots = assigned.shape
        low, high = np.minimum(legs.tail, legs.head), np.maximum(legs.tail, legs.head)
        at_depot = high >= n_visits
        own = builder.at_most(np.zeros(at_depot.sum()))
        builder.add(own, self.used[at_depot])
        builder.add(own, assigned[low[at_depot], high[at_depot] - n_visits], -1)

        # Neighbours on a route, in either order, share their depot.
        pairs, pair = np.unique((low * n_visits + high)[~at_depot], return_inverse=True)
        shared = builder.at_most(np.ones((len(pairs), n_depots)))
        builder.add(shared[pair], self.used[~at_depot, None])
        builder.add(shared, assigned[pairs // n_visits])
        builder.add(shared, assigned[pairs % n_visits], -1)

        most = self.network.depot_rules.max_vehicles.clip(max=n_visits)
        vehicles = builder.columns(np.zeros(n_depots), upper=most, integer=True)
        counted = builder.balances(n_depots)
        starts = legs.leaves_depot
        builder.add(counted[legs.tail[starts] - n_visits], self.used[starts])
        builder.add(counted, vehicles, -1)

        # Implied for whole numbers, but it lifts the relaxation: a depot in use sends a vehicle.
        visit, depot, carried = self.consignments
        sends = builder.at_most(np.zeros(assigned.shape))
        builder.add(sends, assigned)
        builder.add(sends[visit, depot], carried, -1)
        builder.add(sends, vehicles, -1)

    def _limit_loads(self) -> None:
        nodes = self.nodes
        self._add_load(nodes.volume, self.capacity)
        if self.max_weight.min() < nodes.weight.sum():
            self._add_load(nodes.weight, self.max_weight)
        largest = min(self.capacity.max(), nodes.volume.sum())
        slight = (nodes.volume[: nodes.n_visits] <= _SLIGHT * largest).any()
        if slight or self.max_stops.min() < nodes.n_visits:
            stops = np.arange(len(nodes.site)) < nodes.n_visits
            self._add_load(stops.astype(np.float64), self.max_stops)

    def _add_load(self, amount: Floats, limit: Floats) -> None:
        room = limit.clip(max=amount.sum() * LEEWAY) - amount[self.legs.head]
        self._add_flow(amount[self.legs.tail], room)

    def _limit_distance(self) -> None:
        legs, longest = self.legs, self._longest(self.legs.distance)
        if self.reach.min() < longest:
            room = self.reach.clip(max=longest) - self.way_home[legs.head]
            self._add_flow(legs.distance, room, self.way_out[legs.tail])

    def _limit_time(self) -> None:
        """One flow is the time of arrival, and another the length of the shift so far."""
        legs, busy = self.legs, self._longest(self.legs.minutes)
        # No route needs to start after the last window has opened.
        horizon = self.earliest.max() * LEEWAY + busy
        waits = self._add_waits()
        if len(waits.visits) or self.latest.min() < horizon:
            latest = self.latest[None, legs.head].clip(max=horizon)
            self._add_flow(legs.minutes, latest, self.earliest[legs.tail], waits)
        if self.shift.min() < horizon:
            self._add_flow(legs.minutes, self.shift.clip(max=horizon), waits=waits)

    def _add_waits(self) -> _Waits:
        """By type, as each pays its own wage."""
        builder, legs, n_visits = self.builder, self.legs, self.nodes.n_visits
        longest = self.earliest[:n_visits] - self.earliest[n_visits:].min()
        visits = np.flatnonzero(longest > 0)
        unit = 1 / scale_to(ROW_SIZE, longest.max())
        rate = self.network.probability[self.scenario] * self.network.fleet.cost_per_hour / 60
        waits = builder.columns(unit * rate[self.types, None], upper=longest[visits] / unit)

        by_own_type = builder.at_most(np.zeros(waits.shape))
        builder.add(by_own_type, waits)
        arrives = np.isin(legs.head, visits)
        head = legs.head[arrives]
        rows = by_own_type[:, visits.searchsorted(head)]
        builder.add(rows, self.drives[:, arrives], -longest[head] / unit)
        return _Waits(visits, waits, unit)

    def _longest(self, use: Floats) -> float:
        """No route's legs add up to more."""
        longest = np.zeros(len(self.nodes.site))
        np.maximum.at(longest, self.legs.tail, use)
        return float(longest.sum() * LEEWAY)

    def _add_flow(
        self,
        use: Floats,
        limit: Floats,
        before: Floats | float = 0.0,
        waits: _Waits | None = None,
    ) -> None:
        """On a leg, a route adds `use` to at least `before`, and stays within `limit[type]`."""
        builder, legs, scale = self.builder, self.legs, scale_to(ROW_SIZE, limit.max())
        use, limit = scale * use, scale * limit.clip(min=0)
        held = builder.columns(np.zeros(len(use)), upper=limit.max(axis=0))
        within = builder.at_most(np.zeros(len(use)))
        builder.add(within, held)
        builder.add(within, self.drives, -limit)
        at_least = builder.at_most(np.zeros(len(use)))
        builder.add(at_least, self.used, use + scale * before)
        builder.add(at_least, held, -1)

        grows = builder.balances(self.nodes.n_visits)
        leaves, arrives = ~legs.leaves_depot, ~legs.enters_depot
        builder.add(grows[legs.tail[leaves]], held[leaves])
        builder.add(grows[legs.tail[leaves]], self.used[leaves], -use[leaves])
        builder.add(grows[legs.head[arrives]], held[arrives], -1)
        if waits:
            builder.add(grows[waits.visits], waits.columns, -scale * waits.minutes)
