"""What NSGA-II and successive halving share: the first population, and the variation operators."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from solver.model.arrays import Flags, Ints
from solver.model.network import Network
from solver.model.options import Options
from solver.pareto import ranking
from solver.search.children.genome import empty_genome
from solver.search.children.tasks import (
    Child,
    Recipe,
    Task,
    draw_seed,
    plain_task,
    strict_penalties,
)
from solver.search.children.variation import crossed, redeployed, relocated
from solver.search.evolution.schedule import Generation
from solver.search.location.depot_sets import DepotSets
from solver.search.parameters.evolution import HALVING, INITIALISATION, VARIATION
from solver.search.problem.tables import Problem
from solver.search.runs.archive import Archive
from solver.search.runs.run import served_range, service_first
from solver.search.runs.workers import Workers


class Breeder(ABC):
    """Makes each child's task: the plan to start from, its depots and its served-demand target."""

    counts_costless_depots = False  # whether a set without one of them is another set

    def __init__(
        self,
        network: Network,
        problem: Problem,
        options: Options,
        archive: Archive,
        should_stop: Callable[[], bool],
        level: float | None = None,
    ) -> None:
        """With a `level`, it breeds only for that served demand."""
        self.problem, self.options, self.archive = problem, options, archive
        self.random = np.random.default_rng(options.seed)
        self.sets = DepotSets(
            network, problem, self.random, should_stop, counts_costless=self.counts_costless_depots
        )
        self.least_served, self.most_served = served_range(network, problem, options)
        if level is not None:
            self.least_served = self.most_served = level
        self.crossover_rate = _given(options.crossover_rate, VARIATION.crossover_rate)
        self.mutation_rate = _given(options.mutation_rate, VARIATION.mutation_rate)
        self._suggestions: dict[float, list[Flags]] = {}  # depot sets by target, best first
        self.heirs: list[Child] = []  # of an earlier run's plans, or an earlier search's
        self.leaders: list[Child] = []  # each depot set's best at serving the most, best first

    @abstractmethod
    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task | Recipe]:
        """The generation's tasks, from a population that is sorted best first."""

    @abstractmethod
    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        """The next population, best first."""

    def first_plan(self) -> Task:
        """A greedy plan, and those on the way to it, so that there is a front at once."""
        steps, weight = INITIALISATION.greedy_estimate_steps, INITIALISATION.trip_weights[-1]
        depots = self.sets.suggest(self.most_served, 1, steps, weight, self.seed())[0]
        task = replace(
            self.task(empty_genome(self.problem)), depots=depots, target=self.most_served
        )
        return replace(task, penalties=strict_penalties(self.problem))

    def completions(self, genome: Ints) -> list[Task]:
        """Each inserts every customer that fits as the plan stands, with at most one more depot."""
        task = replace(self.task(genome), target=self.most_served, thorough=True)
        more = np.eye(len(task.depots), dtype=np.bool_)[self.sets.openable(task.depots)]
        return [task, *(replace(task, depots=task.depots | depot) for depot in more)]

    def task(self, genome: Ints, parent: Child | None = None) -> Task:
        """Of no steps, on the genome's own depots."""
        task = plain_task(self.problem, genome, self.sets.used_by(genome), self.seed())
        return replace(task, penalties=parent.penalties) if parent else task

    def initial_tasks(
        self, targets: list[float], generation: Generation, workers: Workers
    ) -> list[Task]:
        """Tasks that start from nothing, with the depot sets that the estimate favours."""
        count = max(INITIALISATION.least_sets_per_target, generation.size // len(targets))
        steps, weights = self._estimate_steps(generation, len(targets)), INITIALISATION.trip_weights
        lists = list(
            workers.run(
                partial(self.sets.suggest, target, count, steps, weight, self.seed())
                for target in targets
                for weight in weights
            )
        )
        for target, first in zip(targets, range(0, len(lists), len(weights)), strict=False):
            self._suggestions[target] = _interleaved(lists[first : first + len(weights)])
        empty = empty_genome(self.problem)
        tasks = (
            replace(self.task(empty), depots=sets[rank], target=target)
            for rank in range(count)
            for target, sets in self._suggestions.items()
            if rank < len(sets)
        )
        return list(workers.while_running(tasks))[: generation.size]

    def cross(self, task: Task, population: list[Child]) -> Task:
        mate = population[ranking.tournament(len(population), self.random)]
        genome = crossed(self.problem, task.genome, mate.genome, self.sets.region(self.random))
        depots = self.sets.used_by(genome)
        return replace(task, genome=genome, depots=depots) if self.sets.is_allowed(depots) else task

    def mutate(self, task: Task) -> Task:
        return self.relocate(task, self.other_depots(task))

    def other_depots(self, task: Task) -> Flags:
        """Another depot set, with room for the target if that can be found."""
        before = depots = task.depots
        for _ in range(VARIATION.mutation_attempts):
            if self._suggestions and self.random.random() < VARIATION.suggested_set_chance:
                nearest = min(self._suggestions, key=lambda target: abs(target - task.target))
                sets = self._suggestions[nearest]
                depots = sets[int(len(sets) * self.random.random() ** VARIATION.suggested_set_skew)]
            else:
                depots = self.sets.mutated(before, self.random)
            if (depots != before).any() and self.sets.has_room(depots, task.target):
                break
        return depots

    def relocate(self, task: Task, depots: Flags) -> Task:
        """The task on another depot set. Where vehicles are few, one is freed for a new depot."""
        before = task.depots
        genome = relocated(self.problem, task.genome, before, depots)
        few_vehicles = self.problem.vehicles_per_scenario < len(self.problem.customers)
        if few_vehicles and (depots & ~before).any():
            genome = redeployed(self.problem, genome, depots, self.random)
        return replace(task, genome=genome, depots=depots)

    def open_more(self, task: Task, count: int) -> Task:
        return self.relocate(task, self.sets.widened(task.depots, count, self.random))

    def perturb(self, task: Task) -> Task:
        """Now and then, a change too large for annealing: a restart, or a vehicle moved."""
        draw = self.random.random()
        smallness = min(1.0, VARIATION.restart_customers / len(self.problem.customers))
        if draw < VARIATION.restart_chance * smallness:
            return replace(task, genome=empty_genome(self.problem))
        if draw > 1 - VARIATION.redeploy_chance:
            genome = redeployed(self.problem, task.genome, task.depots, self.random)
            return replace(task, genome=genome)
        return task

    def remember(self, children: Iterable[Child]) -> None:
        self.leaders = self.best_by_set([*self.leaders, *children])[: HALVING.most_leaders]

    def best_by_set(self, children: Iterable[Child]) -> list[Child]:
        best: dict[bytes, Child] = {}
        for child in sorted(children, key=self.service_first):
            best.setdefault(self.sets.used_by(child.genome).tobytes(), child)
        return list(best.values())

    def service_first(self, child: Child) -> tuple[float, float, float]:
        return service_first(self.problem, self.most_served, child)

    def within_range(self, target: float) -> float:
        return float(np.clip(target, self.least_served, self.most_served))

    def seed(self) -> int:
        return draw_seed(self.random)

    def _estimate_steps(self, generation: Generation, n_targets: int) -> int:
        """For each target: what the generation can afford, or less if there are few depot sets."""
        per_target = generation.size * generation.steps // n_targets
        affordable = per_target // INITIALISATION.annealing_steps_per_estimate_step
        n_sets: int = 2 ** min(INITIALISATION.most_depots_counted, int(self.sets.free.sum()))
        useful = INITIALISATION.estimate_steps_per_set * n_sets
        return INITIALISATION.least_estimate_steps + min(affordable, useful)


def _given(rate: float | None, default: float) -> float:
    return default if rate is None else rate


def _interleaved(lists: list[list[Flags]]) -> list[Flags]:
    """The first of each list, then the second of each, and so on, without repeats."""
    ranked = [
        sets[rank] for rank in range(max(map(len, lists))) for sets in lists if rank < len(sets)
    ]
    return list({depots.tobytes(): depots for depots in ranked}.values())
