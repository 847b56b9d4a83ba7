"""Which depots a child may use: suggestions from an estimate, and small changes to a parent's."""

from collections.abc import Callable, Iterator

import numpy as np

from solver.jit.random import STREAM
from solver.jit.records import new_record, table_of
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices
from solver.model.network import Network
from solver.search.location.choice import DepotChoice
from solver.search.location.estimate import CHAIN, LISTED, Locations, list_depot_sets
from solver.search.location.room import sites_of
from solver.search.location.serving import Serving
from solver.search.parameters.location import ESTIMATE, SETS
from solver.search.problem.tables import Problem
from solver.search.problem.travel import round_trips

_CELLS_PER_STRETCH = 500_000  # steps times depots times customers, between looks at the clock


class DepotSets(DepotChoice):
    def __init__(
        self,
        network: Network,
        problem: Problem,
        random: np.random.Generator,
        should_stop: Callable[[], bool],
        *,
        counts_costless: bool = False,
    ) -> None:
        super().__init__(network, problem, counts_costless=counts_costless)
        self._should_stop = should_stop  # called from any thread
        self._sample = _sample(problem, self.reach, random)
        round_trip = round_trips(problem.arcs, self._sample[:, None], network.depot_sites)
        unlike = [np.abs(round_trip - column[:, None]).sum(axis=0) for column in round_trip.T]
        self.similar = np.argsort(unlike, axis=1, kind="stable").astype(np.int32)

        servable = problem.customers["demand"] * problem.customers["servable"]
        self._own_demand = np.maximum(
            servable[self._sample], problem.scales.demand * SETS.least_size
        )
        self._demand = self._own_demand * (servable.sum() or 1.0) / self._own_demand.sum()
        self._costs = Serving(network, problem).costs(self._sample, np.arange(network.n_depots))
        self._sites = sites_of(network, problem, self)

    @property
    def room(self) -> Floats:
        """[depot]: the demand that it can hold, in the mix of products that it reaches."""
        return np.asarray(self._sites["room"])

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
        """Customers that the depot reaches, by what they gain over the set's other depots."""
        problem, sample = self._problem, self._sample
        usable = self.reach[sample] & depots & problem.customers["servable"][sample, None]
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

    def has_room(self, depots: Flags, target: float) -> bool:
        return bool(self.room[depots].sum() >= target * (1 - LIMIT_TOLERANCE))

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
        price = np.where(self.reach[self._sample].T, price, SETS.forbidden_price * highest)
        required = problem.customers["required"][self._sample]
        stream = new_record(STREAM)
        stream["state"] = seed
        sites = self._sites.copy()
        sites["fixed_cost"] = fixed_cost
        sites["key"] = np.random.default_rng(seed).integers(1, 1 << 48, n_depots)
        return Locations(
            sites=sites,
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


def _sample(problem: Problem, reach: Flags, random: np.random.Generator) -> Indices:
    """Customers that stand for all. Required ones with few depots decide most, so they stay."""
    customers = problem.customers
    choices = reach.sum(axis=1)
    pinned = customers["required"] & (choices < choices.max())
    order = np.lexsort((random.random(len(customers)), ~pinned, ~customers["servable"]))
    size = np.clip(customers["servable"].sum(), 1, SETS.sampled_customers + pinned.sum())
    return np.sort(order[:size])
