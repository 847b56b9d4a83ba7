"""What the two kinds of breeding share: the range to search, the founders and the variations."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import numpy as np

from solver.checking.verification import least_served
from solver.jit.records import NONE
from solver.model.arrays import Flags, Ints
from solver.model.network import Network
from solver.model.options import Options
from solver.pareto import ranking
from solver.search.children.genome import assignment_of, empty_genome
from solver.search.children.tasks import Child, Penalties, Task
from solver.search.children.variation import crossed, redeployed, relocated
from solver.search.evolution.archive import Archive
from solver.search.evolution.schedule import Generation
from solver.search.evolution.workers import Workers
from solver.search.location.depot_sets import DepotSets
from solver.search.problem.tables import Problem

_CROSSOVER_RATE = 0.15
_MUTATION_RATE = 0.4

# How much a depot's place matters depends on the routes' length, so the estimate tries both.
_TRIP_WEIGHTS = (0.6, 0.9)
_SUGGESTED_CHANCE = 0.3
_REDEPLOY_CHANCE = 0.2
_AFRESH_CHANCE = 0.07
_QUICK_TO_BUILD = 200  # customers; larger plans start afresh less often


def served_range(network: Network, problem: Problem, options: Options) -> tuple[float, float]:
    """The least and the most demand that a wanted plan could serve."""
    demand = problem.customers["demand"]
    most = float(demand[problem.customers["servable"]].sum()) * (1 - 1e-10)
    least = max(float(demand[network.required].sum()), least_served(network, options))
    return min(least, most), most


class Breeder(ABC):
    """Decides where on the front each child looks, with which depots, and from what plan."""

    def __init__(
        self, network: Network, problem: Problem, options: Options, archive: Archive
    ) -> None:
        self.problem, self.archive = problem, archive
        self.random = np.random.default_rng(options.seed)
        self.sets = DepotSets(network, problem, self.random)
        self.least, self.most = served_range(network, problem, options)
        self.crossover_rate = _given(options.crossover_rate, _CROSSOVER_RATE)
        self.mutation_rate = _given(options.mutation_rate, _MUTATION_RATE)
        self._suggestions: dict[float, list[Flags]] = {}

    @abstractmethod
    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task]:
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
        task = replace(self.task(genome), target=self.most, thorough=True)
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
            most_reward=scales.full_service_reward,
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
        mate = population[ranking.tournament(len(population), self.random)]
        genome = crossed(self.problem, self.sets, task.genome, mate.genome, self.random)
        return replace(task, genome=genome, depots=self.sets.used_by(genome))

    def mutate(self, task: Task) -> Task:
        return self.relocate(task, self.other_depots(task))

    def other_depots(self, task: Task) -> Flags:
        """Another set, with room for the target if that can be found."""
        before = depots = task.depots
        for _ in range(10):
            if self._suggestions and self.random.random() < _SUGGESTED_CHANCE:
                nearest = min(self._suggestions, key=lambda target: abs(target - task.target))
                sets = self._suggestions[nearest]
                depots = sets[int(len(sets) * self.random.random() ** 2)]
            else:
                depots = self.sets.mutated(before, self.random)
            if (depots != before).any() and self.sets.has_room(depots, task.target):
                break
        return depots

    def relocate(self, task: Task, depots: Flags) -> Task:
        before = task.depots
        genome = relocated(self.problem, task.genome, before, depots)
        few_vehicles = self.problem.routes_per_scenario < len(self.problem.customers)
        if few_vehicles and (depots & ~before).any():
            genome = redeployed(self.problem, genome, depots, self.random)
        return replace(task, genome=genome, depots=depots)

    def widen(self, task: Task, count: int) -> Task:
        return self.relocate(task, self.sets.widened(task.depots, count, self.random))

    def shake(self, task: Task) -> Task:
        """Now and then, a change too large for annealing: a fresh start, or a vehicle moved."""
        draw = self.random.random()
        if draw < _AFRESH_CHANCE * min(1.0, _QUICK_TO_BUILD / len(self.problem.customers)):
            return replace(task, genome=empty_genome(self.problem))
        if draw > 1 - _REDEPLOY_CHANCE:
            genome = redeployed(self.problem, task.genome, task.depots, self.random)
            return replace(task, genome=genome)
        return task

    def standing(self, child: Child) -> tuple[float, float, float]:
        """Lower is better, among children that try to serve all."""
        return child.violation, -round(child.served / self.problem.scales.demand, 6), child.cost

    def seed(self) -> int:
        return int(self.random.integers(1 << 62))


def _given(rate: float | None, default: float) -> float:
    return default if rate is None else rate


def _interleaved(lists: list[list[Flags]]) -> list[Flags]:
    ranked = [
        sets[rank] for rank in range(max(map(len, lists))) for sets in lists if rank < len(sets)
    ]
    return list({depots.tobytes(): depots for depots in ranked}.values())
