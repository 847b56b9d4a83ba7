"""The best plans with other depots that serve as much as the front's last one.

The first generations try many depot sets briefly. The later ones anneal a shrinking shortlist
again, all for equally long, so that a set does not rank higher just because it had more effort.
The last two go mostly to the closest rivals of the best.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.model.arrays import Floats
from solver.pareto.rivals import SIZE_OFFSETS, shortlist
from solver.search.children.focus import focused
from solver.search.children.genome import assignment_of
from solver.search.children.tasks import Child, Task
from solver.search.children.variation import pinned
from solver.search.evolution.halving import SuccessiveHalving
from solver.search.evolution.schedule import Generation, steps_needed
from solver.search.location.neighbours import Neighbours
from solver.search.parameters.evolution import ALTERNATIVES, SCHEDULE
from solver.search.runs.run import ROUNDING
from solver.search.runs.workers import Workers


class Alternatives(SuccessiveHalving):
    counts_costless_depots = True

    @cached_property
    def _neighbours(self) -> Neighbours:
        return Neighbours(self.sets, self.most_served)

    @cached_property
    def _tried(self) -> set[bytes]:
        return set()

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task]:
        # Where not everyone can be served, a child may find a way to serve more.
        self.most_served = max(self.most_served, self.archive.plans[-1].served * (1 - ROUNDING))
        if generation.age == 0:
            self.remember(self.heirs)
            steps, weight = ALTERNATIVES.estimate_steps, ALTERNATIVES.trip_weight
            count = ALTERNATIVES.suggested_per_alternative * self.options.alternatives
            self._neighbours.add(
                self.sets.suggest(self.most_served, count, steps, weight, self.seed())
            )
        tasks = self._trials(generation) if generation.age < ALTERNATIVES.trial_generations else []
        return self._sharing(tasks or self._again(generation), generation, are_new=bool(tasks))

    def finalists(self, count: int, per_size: int = 1) -> list[Child]:
        """The best plan and so many rivals, all of which keep the rules and serve enough."""
        plans = list(filter(self._is_fit, self.leaders))
        sizes = [int(self.sets.used_by(plan.genome).sum()) for plan in plans]
        return [*plans[:1], *(plans[place] for place in shortlist(sizes, count, per_size))]

    def _trials(self, generation: Generation) -> list[Task]:
        """Each new depot set starts from the plan whose depots are most like it."""
        steps = ALTERNATIVES.trial_steps_per_customer * len(self.problem.customers)
        wanted = ALTERNATIVES.least_trials + self.options.alternatives // 2
        count = min(generation.size * generation.steps // steps, ALTERNATIVES.most_trials)
        parents = self.finalists(self.options.alternatives) or self.leaders[:1]
        good = [self.sets.used_by(parent.genome) for parent in parents]
        self._tried.update(depots.tobytes() for depots in good)
        tasks = []
        for depots in self._neighbours.promising(good, self._tried, max(count, wanted)):
            self._tried.add(depots.tobytes())
            parent = parents[np.argmin([(depots != own).sum() for own in good])]
            tasks.append(self.relocate(self.task(parent.genome, parent), depots))
        return tasks

    def _again(self, generation: Generation) -> list[Task]:
        count = self.options.alternatives
        surplus = ALTERNATIVES.first_surplus * (1 - generation.maturity)
        more = round(surplus * max(count, ALTERNATIVES.least_trials))
        if not generation.is_last:  # a small network can afford to give up on few sets
            more = max(more, self._attempts(generation) // ALTERNATIVES.attempts_per_set - count)
        parents = self.finalists(count + more, per_size=1 + more // len(SIZE_OFFSETS))
        if not generation.is_last:
            parents += self._near_misses()[: ALTERNATIVES.least_near_misses + more]
        return [self.task(parent.genome, parent) for parent in parents or self.leaders[:1]]

    def _near_misses(self) -> list[Child]:
        """Plans that break a limit or serve too few, but would be in the answer otherwise.

        The cheapest sets have little room to spare, and a brief trial seldom fits everyone in.
        """
        count = self.options.alternatives
        costs = [plan.cost for plan in self.leaders if self._is_fit(plan)]
        bar = costs[count] if len(costs) > count else np.inf
        return [plan for plan in self.leaders if not self._is_fit(plan) and plan.cost < bar]

    def _sharing(
        self, tasks: list[Task], generation: Generation, *, are_new: bool
    ) -> Iterator[Task]:
        """A small network gains more from many attempts than from a long one."""
        steps, best = generation.size * generation.steps, self.leaders[0].genome
        attempts = int(
            np.clip(self._attempts(generation) // len(tasks), 1, ALTERNATIVES.most_attempts)
        )
        threads, count = self.options.threads, attempts * len(tasks)
        shares = np.full(len(tasks), 1 / count)
        seconds = generation.size * generation.seconds * count / threads / np.ceil(count / threads)
        if generation.is_final and attempts == 1 and count > threads:
            shares = np.minimum(self._by_closeness(tasks), 1 / threads)
        for attempt in range(attempts):
            for place in np.argsort(-shares, kind="stable"):
                task, share = tasks[place], shares[place]
                each = generation._replace(
                    steps=max(SCHEDULE.least_child_steps, int(steps * share)),
                    seconds=seconds * share,
                )
                varied = self.with_annealing(self.perturb(task) if attempt else task, each)
                varied = self._using_all(varied, 0.0 if are_new else ALTERNATIVES.unpinned_chance)
                yield focused(self.problem, varied, best, self.random)

    def _by_closeness(self, tasks: list[Task]) -> Floats:
        """Shares of the effort. Too little overstates a cost, and so can hide a close call."""
        best = self.leaders[0]
        costs = {id(plan.genome): plan.cost for plan in self.leaders[1:] if self._is_fit(plan)}
        gaps = np.array([costs.get(id(task.genome), np.inf) - best.cost for task in tasks])
        close, far = ALTERNATIVES.close_and_far
        weights = np.clip(gaps / (best.cost or 1.0), close, far) ** -ALTERNATIVES.closeness_exponent
        return np.asarray(weights / weights.sum())

    def _attempts(self, generation: Generation) -> int:
        """How many of full length the generation has steps for."""
        longest = max(SCHEDULE.least_child_steps, steps_needed(self.problem) * ALTERNATIVES.longest)
        return int(generation.size * generation.steps / longest)

    def _using_all(self, task: Task, unpinned_chance: float) -> Task:
        """Annealing would leave a superfluous depot idle, which makes the plan another set's.

        So a depot may get one customer that must stay: one of its own, or one that loses little.
        """
        assignment, random = assignment_of(self.problem, task.genome), self.random
        pins: dict[int, int] = {}
        for depot in random.permutation(np.flatnonzero(task.depots & self.sets.free)).tolist():
            keen = self.sets.keenest(task.depots, depot, ALTERNATIVES.trip_weight)
            keen = keen[~np.isin(keen, list(pins))]
            own = keen[assignment[keen] == depot]
            if len(own) > 1 and random.random() < unpinned_chance:
                continue
            if len(own) > 1 or (len(own) and random.random() < ALTERNATIVES.same_pin_chance):
                keen = own
            if len(keen):
                rank = random.geometric(ALTERNATIVES.keenest_chance) - 1
                pins[int(keen[rank % len(keen)])] = depot
        return replace(task, genome=pinned(self.problem, task.genome, pins), pins=pins)

    def _is_fit(self, child: Child) -> bool:
        return not child.violation and child.served >= self.most_served
