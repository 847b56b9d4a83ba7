"""Successive halving, for one point of the front, such as that where all customers are served.

Many depot sets get a short annealing, and ever fewer get a longer one. Rank is cost alone, and one
survivor per depot set takes the place of crowding. Where there are the steps for it, the last sets'
plans are then crossed (`recombination`).
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cached_property
from itertools import chain, cycle, islice

from solver.model.arrays import Flags
from solver.pareto import ranking
from solver.search.children.focus import focused
from solver.search.children.mixes import Mixes, is_mixed, mix_matters, mix_of
from solver.search.children.tasks import Child, Recipe, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.recombination import Recombination
from solver.search.evolution.schedule import Generation, Stage
from solver.search.parameters.evolution import HALVING, MIXES, RECOMBINATION
from solver.search.parameters.front import SAMPLING
from solver.search.parameters.moves import MIXED_FLEET
from solver.search.problem.tables import Problem
from solver.search.runs.run import ROUNDING
from solver.search.runs.workers import Workers


class SuccessiveHalving(Breeder):
    @cached_property
    def _mixes(self) -> Mixes | None:
        return Mixes(self.problem, self.random) if mix_matters(self.problem) else None

    @cached_property
    def _recombination(self) -> Recombination:
        return Recombination(self)

    @cached_property
    def _estimate(self) -> Callable[[Flags], float]:
        return self.sets.estimator(self.most_served, HALVING.trip_weight)

    @cached_property
    def _tries(self) -> Counter[bytes]:
        return Counter()

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task | Recipe]:
        if generation.age == 0 or not population:
            # Parents come from the population alone, so an earlier run's best plan must join it.
            best, self.heirs = sorted(self.heirs, key=self.service_first)[:1], []
            tasks = [self.task(heir.genome, heir) for heir in best]
            tasks += self.initial_tasks([self.most_served], generation, workers)
            if self._mixes:  # each new plan ends with another mix
                again = islice(cycle(tasks[len(best) :]), max(0, generation.size - len(tasks)))
                tasks += [replace(task, seed=self.seed()) for task in again]
            self._tries.update(task.depots.tobytes() for task in tasks)
            return (self.with_annealing(task, generation) for task in tasks)
        if generation.stage:
            annealing = self.with_annealing(self.task(population[0].genome), generation)
            if generation.stage == Stage.FOUNDING:
                return self._recombination.founders(population, annealing, generation.size)
            return self._recombination.brood(annealing, generation.size)
        return (self._child(population, generation, index) for index in range(generation.size))

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        self.remember(children)
        merged = children if generation.age == 0 else parents + children
        if generation.stage:
            return self._recombination.survivors(merged, generation.progress)
        kept = max(generation.size, RECOMBINATION.founders[1])  # so that founders have a choice
        if not self._mixes:
            return self.best_by_set(merged)[:kept]
        by_mix = defaultdict(list)
        for child in merged:
            by_mix[mix_of(self.problem, child.genome).tobytes()].append(child)
        best = chain.from_iterable(map(self.best_by_set, by_mix.values()))
        return sorted(best, key=self.service_first)[:kept]

    def _child(self, population: list[Child], generation: Generation, index: int) -> Task:
        """The first children anneal the best plans again, and the others are their variations."""
        gap = HALVING.first_gap * (HALVING.last_gap / HALVING.first_gap) ** generation.maturity
        effort = generation.steps / len(self.problem.customers) / len(self.problem.probability)
        gap = max(gap, HALVING.noise / effort**0.5)
        best = [child for child in population if child.cost <= population[0].cost * (1 + gap)]
        variation_rate = self.crossover_rate + self.mutation_rate
        if (
            generation.is_final
            or index < min(len(best), generation.size * (1 - variation_rate))
            or not variation_rate
        ):
            parent = best[index % len(best)]
            task = self.with_annealing(self.task(parent.genome, parent), generation)
            task = replace(task, mix=parent.mix)
            # The depots may be why a plan is infeasible, so every other child of one changes them.
            return self.mutate(task) if parent.violation and index % 2 else task
        n_parents = min(len(best), int(generation.size * HALVING.parent_share) + 1)
        parent = best[ranking.tournament(n_parents, self.random)]
        task = self.with_annealing(self.task(parent.genome, parent), generation)
        has_depots = self.sets.free.sum() > 1
        if self._mixes and self.random.random() >= has_depots * (1 - MIXES.mutation_chance):
            return replace(task, mix=self._mixes.other(parent.genome))
        crosses = self.random.random() * variation_rate < self.crossover_rate
        task = self.cross(task, population) if crosses else self.mutate(task)
        return focused(self.problem, task, parent.genome, self.random)

    def other_depots(self, task: Task) -> Flags:
        """The best of a few, by the estimate and by how new they are."""
        drawn = [super(SuccessiveHalving, self).other_depots(task) for _ in range(HALVING.draws)]

        def rough_cost(depots: Flags) -> float:
            markup = HALVING.retry_markup * self._tries[depots.tobytes()]
            return self._estimate(depots) * (1 + markup)

        depots = min(drawn, key=rough_cost)
        self._tries[depots.tobytes()] += 1
        return depots

    def with_annealing(self, task: Task, generation: Generation) -> Task:
        task = replace(task, target=self.most_served)
        task = annealed(
            self.problem, task, generation.steps, generation.seconds, polishes=generation.is_last
        )
        # Below the front's end, the reward must adapt, or no customer is traded for a cheaper one.
        plans = self.archive.plans
        is_inside = plans and plans[-1].served > self.most_served * (1 + 10 * ROUNDING)
        return replace(task, least_reward=0.0) if is_inside else task


def annealed(problem: Problem, task: Task, steps: int, seconds: float, *, polishes: bool) -> Task:
    """The task with the annealing that suits a single plan."""
    is_timed = problem.uses["time"]
    if len(problem.probability) > 1:
        first, last = HALVING.scenario_temperatures
        time_to_cool = min(1.0, steps / len(problem.customers) / HALVING.steps_to_cool)
        first = max(
            first * time_to_cool**HALVING.short_run_exponent, HALVING.least_first_temperature
        )
        polish = HALVING.scenario_polish_temperatures
        task = replace(task, reroutes=HALVING.reroutes)
    else:
        first, last = HALVING.timed_temperatures if is_timed else HALVING.temperatures
        polish = HALVING.polish_temperatures
        smallness = min(1.0, HALVING.lenient_customers / len(problem.customers)) ** 2
        infeasible_share = (1 - task.feasible_share) * (1.0 if is_timed else smallness)
        task = replace(task, feasible_share=1 - infeasible_share, reconnection=HALVING.reconnection)
    if is_mixed(problem):
        first, last = HALVING.mixed_temperatures
        task = replace(task, moves=MIXED_FLEET)
    if polishes:
        first, last = polish
    elif is_timed:
        task = replace(task, feasible_share=HALVING.timed_feasible_share)
    factor = len(problem.probability) ** -SAMPLING.scenario_exponent
    return replace(
        task,
        steps=steps,
        seconds=seconds,
        first_temperature=first * factor,
        last_temperature=last * factor,
        least_reward=task.most_reward,
    )
