"""`arcs`: a column per leg and vehicle type, with load and distance as flows along the legs."""

import numpy as np

from solver.exact.backends.model import Builder, scale_to
from solver.exact.formulations.first_stage import LEEWAY, ROW_SIZE, FirstStage, add_first_stage
from solver.exact.formulations.formulation import (
    Compact,
    Driven,
    Legs,
    leg_costs,
    legs_of,
    site_volumes,
    ways_home,
)
from solver.model.arrays import Flags, Floats
from solver.model.network import Network

# An order below this share of a vehicle is too slight a flow to rule out a loop of customers.
_SLIGHT = 1e-3


def formulate_arcs(network: Network) -> Compact:
    builder = Builder()
    stage = add_first_stage(builder, network)
    ways = (
        _ways(network.travel.distance_matrix().T, stage.possible),
        _ways(network.travel.distance_matrix(), stage.possible),
    )
    driven = []
    for scenario in range(network.n_scenarios):
        driven += _Scenario(builder, network, stage, scenario, ways).build()
    return Compact(network, builder.model(), stage, driven)


def _ways(distance: Floats, possible: Flags) -> Floats:
    """[site, depot]: the least distance to the depot, through its possible customers."""
    n_customers, n_depots = possible.shape
    ways = np.full((len(distance), n_depots), np.inf)
    for depot in range(n_depots):
        sites = np.append(np.flatnonzero(possible[:, depot]), n_customers + depot)
        ways[sites, depot] = ways_home(distance[np.ix_(sites, sites)])
    return ways


class _Scenario:
    def __init__(
        self,
        builder: Builder,
        network: Network,
        stage: FirstStage,
        scenario: int,
        ways: tuple[Floats, Floats],
    ) -> None:
        self.builder, self.network, self.stage, self.scenario = builder, network, stage, scenario
        self.types = np.flatnonzero(network.fleet.count)
        self.capacity = network.fleet.capacity[self.types] * LEEWAY
        self.reach = network.fleet.max_distance[self.types] * LEEWAY
        self.volume = site_volumes(network, scenario)
        legs = legs_of(network, stage.possible, scenario)
        outward, homeward = ways
        self.way_out, self.way_home = outward.min(axis=1), homeward.min(axis=1)
        shortest_route = network.travel.distance_matrix()[legs.tail, legs.head]
        shortest_route += (outward[legs.tail] + homeward[legs.head]).min(axis=1)
        fits = self.volume[legs.tail] + self.volume[legs.head] <= self.capacity[:, None]
        fits &= np.isfinite(shortest_route) & (shortest_route <= self.reach[:, None])
        drivable = fits.any(axis=0)
        self.legs = Legs(*(part[drivable] for part in legs))  # type: ignore[arg-type]
        costs = [leg_costs(network, scenario, kind, self.legs) for kind in self.types.tolist()]
        self.drives = builder.columns(  # [type, leg]
            np.reshape(costs, fits[:, drivable].shape), upper=fits[:, drivable], integer=True
        )
        self.used = builder.columns(np.zeros(drivable.sum()), integer=True)  # [leg], by any type

    def build(self) -> list[Driven]:
        self._add_visits()
        if not len(self.used):
            return []
        self._add_vehicles()
        self._keep_to_own_depot()
        self._add_limits()
        return [
            Driven(self.scenario, kind, self.legs, drives)
            for kind, drives in zip(self.types.tolist(), self.drives, strict=True)
        ]

    def _add_visits(self) -> None:
        builder, arrives = self.builder, ~self.legs.enters_depot
        orders = self.network.orders[self.scenario]
        visits = builder.balances(len(orders))
        builder.add(visits[self.legs.head[arrives]], self.used[arrives])
        builder.add(visits[orders], self.stage.served[orders], -1)

    def _add_vehicles(self) -> None:
        builder, network, legs = self.builder, self.network, self.legs
        by_any = builder.balances(len(self.used))
        builder.add(by_any, self.drives)
        builder.add(by_any, self.used, -1)
        passes = builder.balances(len(self.types), len(network.travel.distance_matrix()))
        builder.add(passes[:, legs.head], self.drives)
        builder.add(passes[:, legs.tail], self.drives, -1)
        fleet_size = builder.at_most(network.fleet.count[self.types].clip(max=network.n_customers))
        builder.add(fleet_size[:, None], self.drives[:, legs.leaves_depot])

    def _keep_to_own_depot(self) -> None:
        builder, legs, assigned = self.builder, self.legs, self.stage.assigned
        n_customers, n_depots = assigned.shape
        low, high = np.minimum(legs.tail, legs.head), np.maximum(legs.tail, legs.head)
        at_depot = high >= n_customers
        own = builder.at_most(np.zeros(at_depot.sum()))
        builder.add(own, self.used[at_depot])
        builder.add(own, assigned[low[at_depot], high[at_depot] - n_customers], -1)

        # Neighbours on a route, in either order, share their depot.
        pairs, pair = np.unique((low * n_customers + high)[~at_depot], return_inverse=True)
        shared = builder.at_most(np.ones((len(pairs), n_depots)))
        builder.add(shared[pair], self.used[~at_depot, None])
        builder.add(shared, assigned[pairs // n_customers])
        builder.add(shared, assigned[pairs % n_customers], -1)

        # Implied for whole numbers, but it lifts the relaxation: a depot in use sends a vehicle.
        trips = builder.columns(np.zeros(n_depots), upper=n_customers, integer=True)
        counted = builder.balances(n_depots)
        starts = legs.leaves_depot
        builder.add(counted[legs.tail[starts] - n_customers], self.used[starts])
        builder.add(counted, trips, -1)
        visited = assigned[self.network.orders[self.scenario]]
        sends = builder.at_most(np.zeros(visited.shape))
        builder.add(sends, visited)
        builder.add(sends, trips, -1)

    def _add_limits(self) -> None:
        legs, volume = self.legs, self.volume
        capacity = self.capacity.clip(max=volume.sum() * LEEWAY)
        self._add_flow(volume[legs.tail], capacity[:, None] - volume[legs.head])

        distance = self.network.travel.distance_matrix()[legs.tail, legs.head]
        longest = np.zeros(len(volume))
        np.maximum.at(longest, legs.tail, distance)
        if self.reach.min() < longest.sum():
            reach = self.reach.clip(max=longest.sum() * LEEWAY)
            self._add_flow(
                distance, reach[:, None] - self.way_home[legs.head], self.way_out[legs.tail]
            )

        from_customer = ~legs.leaves_depot
        if (volume[legs.tail[from_customer]] <= _SLIGHT * capacity.max()).any():
            most = np.full((1, 1), float(self.network.n_customers))
            self._add_flow(from_customer.astype(np.float64), most)

    def _add_flow(self, use: Floats, limit: Floats, before: Floats | float = 0.0) -> None:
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

        grows = builder.balances(self.network.n_customers)
        leaves, arrives = ~legs.leaves_depot, ~legs.enters_depot
        builder.add(grows[legs.tail[leaves]], held[leaves])
        builder.add(grows[legs.tail[leaves]], self.used[leaves], -use[leaves])
        builder.add(grows[legs.head[arrives]], held[arrives], -1)
