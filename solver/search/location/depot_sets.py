"""Which depots a child may use: suggestions from an estimate, and small changes to a parent's."""

import numpy as np
from numpy.typing import NDArray

from solver.jit.records import NONE, new_record, table_of
from solver.model.arrays import Flags, Floats, Ints
from solver.model.network import Network
from solver.search.children.genome import assignment_of
from solver.search.location.estimate import LISTED, SITE, Locations, list_depot_sets
from solver.search.problem.tables import Problem
from solver.search.state.workspace import STREAM

_SAMPLE_SIZE = 600
_HIGHEST_PRICE = 200  # times the typical one


class DepotSets:
    def __init__(self, network: Network, problem: Problem, random: np.random.Generator) -> None:
        self.forced = network.forced_open
        self.free = ~network.forced_open & problem.allowed.any(axis=0)
        self.most_open = network.max_open_depots
        self.largest = int(min(self.most_open, (self.free | self.forced).sum()))
        self._problem = problem
        self._sample = _sample(problem, random)
        customers, depots = self._sample, slice(network.n_customers, None)
        round_trip = problem.leg_from[customers, depots] + problem.leg_to[customers, depots]
        unlike = [np.abs(round_trip - column[:, None]).sum(axis=0) for column in round_trip.T]
        self.similar = np.argsort(unlike, axis=1, kind="stable").astype(np.int32)

        servable = problem.customers["demand"] * problem.customers["servable"]
        demand = np.maximum(servable[customers], problem.scales.demand * 1e-3)
        self._demand = demand * (servable.sum() or 1.0) / demand.sum()
        self._supply_price = np.einsum("im,jm->ji", problem.needs[customers], problem.least_price)
        self._supply_price /= demand
        self._trip_price = (
            round_trip * (_trip_share(network, problem)[customers] / demand)[:, None]
        ).T
        self._room = _room(network, problem)

    def suggest(
        self, target: float, count: int, steps: int, trip_weight: float, seed: int
    ) -> list[Flags]:
        """Up to `count` sets for serving `target`, best first. Releases the GIL.

        `trip_weight` is how much of the way to a customer the depot's place is taken to decide.
        """
        cost = self._supply_price + trip_weight * self._trip_price
        return self._listed(
            cost, self._problem.depot_cost, self.most_open, target, count, steps, seed
        )

    def nearest(self, size: int, target: float, count: int, steps: int, seed: int) -> list[Flags]:
        """Like `suggest`, but sets of one size that have room and are near, whatever they cost."""
        no_cost = np.zeros(len(self.free))
        sets = self._listed(self._trip_price, no_cost, size, target, count, steps, seed)
        return [depots for depots in sets if depots.sum() == size]

    def _listed(
        self,
        cost: Floats,
        fixed_cost: Floats,
        most_open: int,
        target: float,
        count: int,
        steps: int,
        seed: int,
    ) -> list[Flags]:
        problem, n_depots, n_sampled = self._problem, len(self.free), len(self._sample)
        if not self.free.any():
            return [self.forced]
        typical = float(cost.min(axis=0).mean()) + problem.scales.leg_cost / problem.scales.demand
        highest = _HIGHEST_PRICE * typical + float(fixed_cost.max() / self._demand.mean())
        required = problem.customers["required"][self._sample]
        keys = np.random.default_rng(seed).integers(1, 1 << 48, n_depots)
        stream = new_record(STREAM)
        stream["state"] = seed
        locations = Locations(
            sites=table_of(SITE, fixed_cost=fixed_cost, room=self._room, key=keys, free=self.free),
            serving_cost=np.ascontiguousarray(
                np.where(problem.allowed[self._sample].T, cost, 10 * highest)
            ),
            demand=self._demand,
            required=required,
            similar=self.similar,
            most_open=int(most_open),
            target=float(max(target, self._demand[required].sum()) * (1 - 1e-9)),
            typical_price=typical,
            highest_price=highest,
            stream=stream,
            is_open=self.forced.copy(),
            cheapest=np.zeros(n_sampled),
            chosen=np.zeros(n_sampled, np.int32),
            remembered=np.zeros(4 * steps + 1, LISTED),
            listed=table_of(LISTED, value=np.full(count, np.inf)),
            listed_sets=np.zeros((count, n_depots), np.bool_),
        )
        list_depot_sets(locations, steps)
        values = locations.listed["value"]
        order = np.argsort(values, kind="stable")[: max(1, np.isfinite(values).sum())]
        return list(locations.listed_sets[order] | self.forced)

    def used_by(self, genome: Ints) -> Flags:
        assignment = assignment_of(self._problem, genome)
        depots = self.forced.copy()
        depots[assignment[assignment != NONE]] = True
        return depots

    def has_room(self, depots: Flags, target: float) -> bool:
        return bool(self._room[depots].sum() >= target * (1 - 1e-9))

    def mutated(self, depots: Flags, random: np.random.Generator) -> Flags:
        """With one depot closed, opened, or swapped for a similar one."""
        changed, draw = depots.copy(), random.random()
        closable, near = np.flatnonzero(depots & self.free), None
        if len(closable) and (draw < 0.75 or depots.sum() >= self.most_open):
            near = random.choice(closable)
            changed[near] = False
        if draw >= 0.2 or not changed.any():
            order = random.permutation(len(depots)) if near is None else self.similar[near]
            openable = order[(self.free & ~depots)[order]]
            if len(openable) and changed.sum() < self.most_open:
                changed[openable[(random.geometric(0.35) - 1) % len(openable)]] = True
        return changed if changed.any() else depots

    def widened(self, depots: Flags, count: int, random: np.random.Generator) -> Flags:
        """With `count` more, or as many as may open."""
        more = random.permutation(np.flatnonzero(self.free & ~depots))
        wider = depots.copy()
        wider[more[: max(0, min(count, self.most_open - depots.sum()))]] = True
        return wider


def _sample(problem: Problem, random: np.random.Generator) -> NDArray[np.intp]:
    """Customers that stand for all. Required ones with few depots decide most, so they stay."""
    customers = problem.customers
    choices = problem.allowed.sum(axis=1)
    pinned = customers["required"] & (choices < choices.max())
    order = np.lexsort((random.random(len(customers)), ~pinned, ~customers["servable"]))
    return np.sort(order[: np.clip(customers["servable"].sum(), 1, _SAMPLE_SIZE + pinned.sum())])


def _trip_share(network: Network, problem: Problem) -> Floats:
    """[customer]: what it pays per unit of the round trip, on a vehicle that it shares."""
    vehicles = problem.vehicles
    count = vehicles["count"] + 1e-9
    volume = (network.order_volume * network.probability[:, None]).sum(axis=0)
    full_load = min(np.average(vehicles["capacity"], weights=count), volume.sum() / 2 or 1.0)
    return np.asarray(np.average(vehicles["rate"], weights=count) * volume / full_load)


def _room(network: Network, problem: Problem) -> Floats:
    """[depot]: the expected demand that it could serve, in the mix that it is allowed to serve."""
    room = np.zeros(network.n_depots)
    for depot, allowed in enumerate(problem.allowed.T):
        needs = problem.needs[allowed].sum(axis=0)
        share = np.min(problem.stock_limit[depot, needs > 0] / needs[needs > 0], initial=1.0)
        room[depot] = share * network.expected_demand[allowed].sum()
    return np.maximum(room, problem.scales.demand * 1e-3)
