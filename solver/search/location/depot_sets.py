"""Which depots a child may use: suggestions from an estimate, and small changes to a parent's."""

from collections.abc import Callable, Iterator

import numpy as np

from solver.jit.random import STREAM
from solver.jit.records import NONE, new_record, table_of
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices, Ints
from solver.model.network import Network
from solver.search.children.genome import assignment_of
from solver.search.location.estimate import CHAIN, LISTED, SITE, Locations, list_depot_sets
from solver.search.location.serving import room_of, round_trips, serving_costs
from solver.search.parameters.location import ESTIMATE, SETS
from solver.search.problem.tables import Problem

_CELLS_PER_STRETCH = 500_000  # steps times depots times customers, between looks at the clock


class DepotSets:
    """Every set has the `standing` depots and some `free` ones, and at most one of a building."""

    def __init__(
        self,
        network: Network,
        problem: Problem,
        random: np.random.Generator,
        should_stop: Callable[[], bool],
        *,
        counts_costless: bool = False,
    ) -> None:
        """Unless it `counts_costless` depots as a choice, they are in every set."""
        self._should_stop = should_stop  # called from any thread
        self._problem, self._building = problem, problem.depots["building"]
        useful = network.forced_open | problem.allowed.any(axis=0)
        self.standing = network.forced_open | (_costless(network, useful) & (not counts_costless))
        self.free = useful & ~self._in_buildings_of(self.standing)
        self.most_open = network.max_open_depots
        self.largest = min(self.most_open, len(np.unique(self._building[useful])))
        self._sample = _sample(problem, random)
        round_trip = round_trips(network, problem, self._sample)
        unlike = [np.abs(round_trip - column[:, None]).sum(axis=0) for column in round_trip.T]
        self.similar = np.argsort(unlike, axis=1, kind="stable").astype(np.int32)

        servable = problem.customers["demand"] * problem.customers["servable"]
        self._own_demand = np.maximum(
            servable[self._sample], problem.scales.demand * SETS.least_size
        )
        self._demand = self._own_demand * (servable.sum() or 1.0) / self._own_demand.sum()
        self._costs = serving_costs(network, problem, self._sample)
        self._room, self._unpaid_room = room_of(network, problem)
        volume_per_unit = (
            network.expected_order.sum(axis=0) @ network.volume / (network.total_demand or 1.0)
        )
        self._overflow_price = problem.depots["overflow_cost"] * volume_per_unit

    def suggest(
        self, target: float, count: int, steps: int, trip_weight: float, seed: int
    ) -> list[Flags]:
        """Up to `count` sets for serving `target`, best first. Releases the GIL.

        `trip_weight` is how much of the way to a customer the depot's place is taken to decide.
        """
        cost, fixed_cost = self._costs.total(trip_weight), self._problem.depots["fixed_cost"]
        return self._listed(cost, fixed_cost, self.most_open, target, count, steps, seed)

    def nearest(self, size: int, target: float, count: int, steps: int, seed: int) -> list[Flags]:
        """Like `suggest`, but sets of one size that have room and are near, whatever they cost."""
        cost, no_cost = np.maximum(self._costs.delivery(1.0), 0.0), np.zeros(len(self.free))
        sets = self._listed(cost, no_cost, size, target, count, steps, seed)
        return [depots for depots in sets if depots.sum() == size]

    def estimator(self, target: float, trip_weight: float) -> Callable[[Flags], float]:
        """The estimate by which `suggest` ranks a set."""
        cost, fixed_cost = self._costs.total(trip_weight), self._problem.depots["fixed_cost"]
        locations = self._locations(cost, fixed_cost, self.most_open, target, 1, 0, 0)
        locations.sites["free"] = False  # so that a step only values the set at hand

        def estimate(depots: Flags) -> float:
            locations.is_open[:] = depots
            locations.listed[:] = locations.remembered[:] = (np.inf, 0)
            list_depot_sets(locations, 0, 1, 1)
            return float(locations.listed["value"][0])

        return estimate

    def keenest(self, depots: Flags, depot: int, trip_weight: float) -> Indices:
        """Customers that the depot may serve, by what they gain over the set's other depots."""
        problem, sample = self._problem, self._sample
        usable = problem.allowed[sample] & depots & problem.customers["servable"][sample, None]
        cost, may_come = self._costs.total(trip_weight), usable[:, depot].copy()
        usable[:, depot] = False
        elsewhere = cost.min(axis=1, where=usable, initial=np.finfo(float).max)
        loss = (cost[:, depot] - elsewhere)[may_come]
        return np.asarray(sample[may_come][np.argsort(loss, kind="stable")])

    def around(self, depots: Flags, swaps: int) -> Iterator[Flags]:
        """With one depot opened, closed, or swapped for one of so many similar ones."""
        single = np.eye(len(depots), dtype=np.bool_)
        changed = [depots | depot for depot in single[self.openable(depots)]]
        for closing in np.flatnonzero(depots & self.free):
            fewer, order = depots & ~single[closing], self.similar[closing]
            openable = order[(self.openable(fewer) & ~depots)[order]]
            changed += [fewer, *(fewer | single[openable[:swaps]])]
        for each in changed:
            if self._should_stop():
                return
            yield each

    def used_by(self, genome: Ints) -> Flags:
        assignment = assignment_of(self._problem, genome)
        depots = self.standing.copy()
        depots[assignment[assignment != NONE]] = True
        return depots

    def is_allowed(self, depots: Flags) -> bool:
        buildings = self._building[depots].tolist()
        return len(set(buildings)) == len(buildings) <= self.most_open

    def has_room(self, depots: Flags, target: float) -> bool:
        return bool(self._room[depots].sum() >= target * (1 - LIMIT_TOLERANCE))

    def openable(self, depots: Flags) -> Flags:
        """Those of which any one could join the set."""
        if np.count_nonzero(depots) >= self.most_open:
            return np.zeros_like(depots)
        return self.free & ~self._in_buildings_of(depots)

    def region(self, random: np.random.Generator) -> Indices:
        """Some depots that are like one another."""
        size = 1 + random.integers(max(1, int(len(self.similar) * SETS.region_share)))
        return np.asarray(self.similar[random.integers(len(self.similar)), :size], np.intp)

    def mutated(self, depots: Flags, random: np.random.Generator) -> Flags:
        """With one depot closed, opened, or swapped for a similar one, such as another size."""
        changed, draw = depots.copy(), random.random()
        closable, near = (depots & self.free).nonzero()[0], None
        if len(closable) and (draw < SETS.close_below or np.count_nonzero(depots) >= self.largest):
            near = closable[random.integers(len(closable))]
            changed[near] = False
        if draw >= SETS.open_from or not np.count_nonzero(changed):
            order = random.permutation(len(depots)) if near is None else self.similar[near]
            openable = order[(self.openable(changed) & ~depots)[order]]
            if len(openable):
                rank = random.geometric(SETS.most_similar_chance) - 1
                changed[openable[rank % len(openable)]] = True
        return changed if np.count_nonzero(changed) else depots

    def widened(self, depots: Flags, count: int, random: np.random.Generator) -> Flags:
        """With `count` more, or as many as may open."""
        more = random.permutation(np.flatnonzero(self.openable(depots)))
        more = more[np.sort(np.unique(self._building[more], return_index=True)[1])]
        wider = depots.copy()
        wider[more[: max(0, min(count, self.most_open - depots.sum()))]] = True
        return wider

    def _in_buildings_of(self, depots: Flags) -> Flags:
        taken = np.zeros(len(depots), np.bool_)
        taken[self._building[depots]] = True
        return np.asarray(taken[self._building])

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
        if not self.free.any():
            return [self.standing]
        locations = self._locations(cost, fixed_cost, most_open, target, count, steps, seed)
        stretch = max(1, _CELLS_PER_STRETCH // cost.size)
        for first in range(0, steps, stretch):
            list_depot_sets(locations, first, min(steps, first + stretch), steps)
            if self._should_stop():
                break
        values = locations.listed["value"]
        order = np.argsort(values, kind="stable")[: max(1, np.isfinite(values).sum())]
        return list(locations.listed_sets[order] | self.standing)

    def _locations(
        self,
        cost: Floats,
        fixed_cost: Floats,
        most_open: int,
        target: float,
        count: int,
        steps: int,
        seed: int,
    ) -> Locations:
        problem, n_depots, n_sampled = self._problem, len(self.free), len(self._sample)
        price = cost.T / self._own_demand
        typical = float(price.min(axis=0).mean()) + problem.scales.leg_cost / problem.scales.demand
        highest = SETS.unserved_price * typical + float(fixed_cost.max() / self._demand.mean())
        price = np.where(problem.allowed[self._sample].T, price, SETS.forbidden_price * highest)
        required = problem.customers["required"][self._sample]
        stream = new_record(STREAM)
        stream["state"] = seed
        overflows = self._unpaid_room < self._room
        return Locations(
            sites=table_of(
                SITE,
                fixed_cost=fixed_cost,
                room=self._room,
                unpaid_room=self._unpaid_room,
                overflow_price=np.where(overflows, self._overflow_price, np.inf),
                key=np.random.default_rng(seed).integers(1, 1 << 48, n_depots),
                building=self._building,
                free=self.free,
            ),
            serving_cost=np.ascontiguousarray(price),
            demand=self._demand,
            required=required,
            similar=self.similar,
            most_open=int(most_open),
            target=float(max(target, self._demand[required].sum()) * (1 - LIMIT_TOLERANCE)),
            typical_price=typical,
            highest_price=highest,
            stream=stream,
            chain=table_of(CHAIN, current=[np.inf])[0],
            is_open=self.standing.copy(),
            cheapest=np.zeros(n_sampled),
            chosen=np.zeros(n_sampled, np.int32),
            remembered=np.zeros(ESTIMATE.remembered_per_step * steps + 1, LISTED),
            listed=table_of(LISTED, value=np.full(count, np.inf)),
            listed_sets=np.zeros((count, n_depots), np.bool_),
        )


def _costless(network: Network, useful: Flags) -> Flags:
    """Depots that cost nothing and keep no other from opening, which leaves nothing to choose."""
    building = network.depot_rules.building
    alone = np.bincount(building[useful], minlength=len(building))[building] == 1
    no_limit = len(np.unique(building[useful])) <= network.max_open_depots
    return np.asarray(useful & alone & (network.depot_cost == 0) & no_limit)


def _sample(problem: Problem, random: np.random.Generator) -> Indices:
    """Customers that stand for all. Required ones with few depots decide most, so they stay."""
    customers = problem.customers
    choices = problem.allowed.sum(axis=1)
    pinned = customers["required"] & (choices < choices.max())
    order = np.lexsort((random.random(len(customers)), ~pinned, ~customers["servable"]))
    size = np.clip(customers["servable"].sum(), 1, SETS.sampled_customers + pinned.sum())
    return np.sort(order[:size])
