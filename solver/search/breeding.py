"""What the two kinds of breeding share: the range to search, the founders and the variations."""

from abc import ABC, abstractmethod
from dataclasses import replace
from functools import partial

import numpy as np

from solver import pareto
from solver.network import Flags, Ints, Network
from solver.options import Options
from solver.records import NONE
from solver.search.archive import Archive
from solver.search.depot_sets import DepotSets
from solver.search.genome import assignment_of, empty_genome
from solver.search.problem import Problem
from solver.search.schedule import Generation
from solver.search.variation import crossed, dissolved, relocated
from solver.search.workers import Child, Penalties, Task, Workers
from solver.verification import least_served

CROSSOVER_RATE = 0.15
MUTATION_RATE = 0.4

_TRIP_WEIGHTS = (0.6, 0.9)
_SUGGESTED_CHANCE = 0.3
_LEAST_FOCUS = 25
_STEPS_IN_FOCUS = 80
_MOST_CENTRES = 30


def served_range(network: Network, problem: Problem, options: Options) -> tuple[float, float]:
    """The least and the most demand that a wanted plan could serve."""
    demand = problem.customers["demand"]
    most = float(demand[problem.customers["servable"]].sum()) * (1 - 1e-10)
    return min(
        most, max(float(demand[network.required].sum()), least_served(network, options))
    ), most


class Breeder(ABC):
    """Decides where on the front each child looks, with which depots, and from what plan."""

    def __init__(
        self, network: Network, problem: Problem, options: Options, archive: Archive
    ) -> None:
        self.problem, self.archive = problem, archive
        self.random = np.random.default_rng(options.seed)
        self.sets = DepotSets(network, problem, self.random)
        self.least, self.most = served_range(network, problem, options)
        self.crossover_rate = _given(options.crossover_rate, CROSSOVER_RATE)
        self.mutation_rate = _given(options.mutation_rate, MUTATION_RATE)
        self._suggestions: dict[float, list[Flags]] = {}

    @abstractmethod
    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> list[Task]:
        """The generation's tasks, from a population that is sorted best first."""

    @abstractmethod
    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        """The next population, best first."""

    def first_plan(self) -> Task:
        """A greedy plan, and those on the way to it, so that there is a front at once."""
        depots = self.sets.suggest(self.most, 1, 100, _TRIP_WEIGHTS[-1], self.seed())[0]
        return replace(self.task(empty_genome(self.problem)), depots=depots, target=self.most)

    def top_ups(self, genome: Ints) -> list[Task]:
        """Each adds every customer that can simply be added, with at most one more depot."""
        task = replace(self.task(genome), target=np.inf, thorough=True)
        may_open = task.depots.sum() < self.sets.most_open
        more = np.eye(len(task.depots), dtype=np.bool_)[self.sets.free & ~task.depots & may_open]
        return [task, *(replace(task, depots=task.depots | depot) for depot in more)]

    def task(self, genome: Ints, parent: Child | None = None) -> Task:
        """As it stands, it only places the required customers and costs the genome."""
        problem, scales = self.problem, self.problem.scales
        served = problem.customers["demand"][assignment_of(problem, genome) != NONE].sum()
        leg = scales.leg_cost
        penalties = Penalties(5 * leg, 2 * leg, 2 * leg, 2 * scales.service_cost)
        return Task(
            genome,
            self.sets.used_by(genome),
            parent.penalties if parent else penalties,
            self.seed(),
            target=float(served),
            most_reward=scales.ruinous_cost / 1000,
        )

    def founders(
        self, targets: list[float], generation: Generation, workers: Workers
    ) -> list[Task]:
        """Tasks that start from nothing, with the depot sets that the estimate favours."""
        count = max(8, generation.size // len(targets))
        affordable = generation.size * generation.steps // (20 * len(targets))
        steps = 50 + min(affordable, 20 * 2 ** min(12, int(self.sets.free.sum())))
        lists = list(
            workers.run(
                partial(self.sets.suggest, target, count, steps, weight, self.seed())
                for target in targets
                for weight in _TRIP_WEIGHTS
            )
        )
        for target, place in zip(targets, range(0, len(lists), len(_TRIP_WEIGHTS)), strict=False):
            self._suggestions[target] = _interleaved(lists[place : place + len(_TRIP_WEIGHTS)])
        empty = empty_genome(self.problem)
        return [
            replace(self.task(empty), depots=sets[rank], target=target)
            for rank in range(count)
            for target, sets in self._suggestions.items()
            if rank < len(sets)
        ][: generation.size]

    def cross(self, task: Task, population: list[Child]) -> Task:
        mate = population[pareto.tournament(len(population), self.random)]
        genome = crossed(self.problem, self.sets, task.genome, mate.genome, self.random)
        return replace(task, genome=genome, depots=self.sets.used_by(genome))

    def mutate(self, task: Task) -> Task:
        return self.relocate(task, self.other_depots(task))

    def other_depots(self, task: Task) -> Flags:
        """Another set, with room for the target if that can be found."""
        before = depots = task.depots
        for _ in range(10):
            if self._suggestions and self.random.random() < _SUGGESTED_CHANCE:
                sets = self._suggestions[
                    min(self._suggestions, key=lambda near: abs(near - task.target))
                ]
                depots = sets[int(len(sets) * self.random.random() ** 2)]
            else:
                depots = self.sets.mutated(before, self.random)
            if (depots != before).any() and self.sets.has_room(depots, task.target):
                break
        return depots

    def relocate(self, task: Task, depots: Flags) -> Task:
        before = task.depots
        genome = relocated(self.problem, task.genome, before, depots)
        if (
            self.problem.routes_per_scenario < len(self.problem.customers)
            and (depots & ~before).any()
        ):
            genome = dissolved(self.problem, genome, self.random)
        return replace(task, genome=genome, depots=depots)

    def focused(self, task: Task, parent: Ints) -> Task:
        """With too few steps for all customers, spend them where the child differs, or anywhere.

        Heat then spoils only that region of the parent's routes, and there is time to cool it.
        """
        problem, n_customers = self.problem, len(self.problem.customers)
        size = max(_LEAST_FOCUS, task.steps // _STEPS_IN_FOCUS)
        assignment = assignment_of(problem, task.genome)
        served, changed = assignment != NONE, assignment != assignment_of(problem, parent)
        if not served.any() or served.sum() + changed.sum() <= 1.3 * size:
            return task
        centres = (
            np.flatnonzero(changed)
            if changed.any()
            else [self.random.choice(np.flatnonzero(served))]
        )
        centres = self.random.permutation(centres)[:_MOST_CENTRES]
        apart = np.where(changed, 0.0, problem.leg_from[centres, :n_customers].min(axis=0))
        count = min(served.sum() - 1, max(size - changed.sum(), changed.sum() // 3))
        radius = np.partition(apart[served], count)[count]
        return replace(task, focus=np.flatnonzero(apart <= radius).astype(np.int32))

    def seed(self) -> int:
        return int(self.random.integers(1 << 62))


def _given(rate: float | None, default: float) -> float:
    return default if rate is None else rate


def _interleaved(lists: list[list[Flags]]) -> list[Flags]:
    ranked = [
        sets[rank] for rank in range(max(map(len, lists))) for sets in lists if rank < len(sets)
    ]
    return list({depots.tobytes(): depots for depots in ranked}.values())
