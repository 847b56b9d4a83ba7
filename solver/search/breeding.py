"""Make tasks from parents: where on the front to look, with which depots, and from what plan."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver import pareto
from solver.network import Flags, Ints, Network
from solver.options import Options
from solver.records import NONE
from solver.search.archive import Archive
from solver.search.depot_sets import DepotSets
from solver.search.genome import assignment_of, empty_genome, spliced
from solver.search.problem import Problem
from solver.search.schedule import Generation
from solver.search.workers import Child, Penalties, Task, Workers
from solver.verification import least_served

CROSSOVER_RATE = 0.2
MUTATION_RATE = 0.4

_TRIP_WEIGHTS = (0.6, 0.9)
_TARGETS_SURVEYED = 12
_HEAT = 0.5
_LAST_HEAT = 0.02


class Breeder:
    def __init__(self, network: Network, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._random = np.random.default_rng(options.seed)
        self._depot_sets = DepotSets(network, problem, self._random)
        self._crossover_rate = (
            CROSSOVER_RATE if options.crossover_rate is None else options.crossover_rate
        )
        self._mutation_rate = (
            MUTATION_RATE if options.mutation_rate is None else options.mutation_rate
        )
        demand = problem.customers["demand"]
        self._must = float(demand[network.required].sum())
        self._most = float(demand[problem.customers["servable"]].sum()) * (1 - 1e-10)
        self._least = min(self._most, max(self._must, least_served(network, options)))
        self.single_point = self._least >= self._most
        self._suggestions: list[tuple[float, list[Flags]]] = []
        leg = problem.scales.leg_cost
        self._first_penalties = Penalties(
            5 * leg, 2 * leg, 2 * leg, 2 * problem.scales.service_cost
        )

    def founders(self, generation: Generation, workers: Workers) -> list[Task]:
        """Tasks that start from nothing, with the depot sets that the estimate favours."""
        n_targets = 1 if self.single_point else min(_TARGETS_SURVEYED, generation.size)
        targets = np.linspace(self._most, self._least, n_targets, endpoint=False)
        count = max(8, generation.size // n_targets)
        steps = min(
            generation.size * generation.steps // (40 * n_targets),
            100 * 2 ** min(10, int(self._depot_sets.free.sum())),
        )
        jobs = [
            partial(self._depot_sets.suggest, target, count, steps + 50, weight, self._seed())
            for target in targets
            for weight in _TRIP_WEIGHTS
        ]
        lists = list(workers.run(jobs))
        self._suggestions = [
            (float(target), _interleaved(lists[place : place + len(_TRIP_WEIGHTS)]))
            for target, place in zip(
                targets, range(0, len(lists), len(_TRIP_WEIGHTS)), strict=False
            )
        ]
        tasks = []
        for number in range(generation.size if self._suggestions else 0):
            rank, place = divmod(number, len(self._suggestions))
            target, sets = self._suggestions[place]
            tasks.append(
                self._task(empty_genome(self._problem), sets[rank % len(sets)], target, generation)
            )
        return tasks

    def first_plan(self) -> Task:
        """A greedy plan, and those on the way to it, so that there is a front at once."""
        depots = self._depot_sets.suggest(self._most, 1, 100, _TRIP_WEIGHTS[-1], self._seed())[0]
        return replace(
            self.as_it_is(empty_genome(self._problem)),
            depots=depots,
            target=self._most,
            most_shortfall_penalty=self._problem.scales.ruinous_cost,
        )

    def as_it_is(self, genome: Ints) -> Task:
        """Only costs a genome, once the required customers are in it."""
        assignment = assignment_of(self._problem, genome)
        served = float(self._problem.customers["demand"][assignment != NONE].sum())
        return Task(genome, self.depots_of(genome), self._first_penalties, self._seed(), served)

    def top_up(self, genome: Ints) -> Task:
        """Adds every customer that can simply be added, wherever that is."""
        depots = self._depot_sets.widened(self.depots_of(genome))
        return replace(self.as_it_is(genome), depots=depots, target=np.inf, thorough=True)

    def offspring(
        self, population: list[Child], archive: Archive, generation: Generation
    ) -> list[Task]:
        if self.single_point:
            return [
                self._race_child(population, generation, number)
                for number in range(generation.size)
            ]
        return [self._front_child(population, archive, generation) for _ in range(generation.size)]

    def depots_of(self, genome: Ints) -> Flags:
        assignment = assignment_of(self._problem, genome)
        depots = self._depot_sets.forced.copy()
        depots[assignment[assignment != NONE]] = True
        return depots

    def _race_child(self, population: list[Child], generation: Generation, number: int) -> Task:
        """The leading half runs again, for longer; the other places go to their variations."""
        leaders = (generation.size + 1) // 2
        if number < leaders or generation.maturity > 0.8:
            parent = population[number % len(population)]
            return self._task(
                parent.genome,
                self.depots_of(parent.genome),
                self._most,
                generation,
                parent.penalties,
            )
        parent = population[pareto.tournament(min(leaders, len(population)), self._random)]
        return self._varied(parent.genome, parent.penalties, population, self._most, generation)

    def _front_child(
        self, population: list[Child], archive: Archive, generation: Generation
    ) -> Task:
        random, scales = self._random, self._problem.scales
        parent = population[pareto.tournament(len(population), random)]
        genome, served, draw = parent.genome, parent.served, random.random()
        if archive.finds:
            top = archive.finds[-1].served
            if draw < 0.1:
                _, served, genome = archive.finds[-1]
            elif draw < 0.4:
                _, served, genome = archive.finds[random.integers(len(archive.finds))]
            elif draw < 0.8:
                place = archive.place_of(random.uniform(min(self._least, top), top))
                _, served, genome = archive.finds[min(place, len(archive.finds) - 1)]
        reach = scales.demand + (self._most - self._least) / 40
        target = served + reach * random.choice([0.0, 1e-6, random.normal(), random.exponential()])
        # Aim just above the plan before, as the ε-constraint method does, to find those between.
        if (place := archive.place_of(target * (1 - 1e-10))) and place < len(archive.finds):
            target = archive.finds[place - 1].served + scales.demand * 1e-7
        target = float(np.clip(target, self._least, self._most))
        return self._varied(genome, parent.penalties, population, target, generation)

    def _varied(
        self,
        genome: Ints,
        penalties: Penalties,
        population: list[Child],
        target: float,
        generation: Generation,
    ) -> Task:
        random, sets = self._random, self._depot_sets
        depots = before = self.depots_of(genome)
        crossover, mutation = self._crossover_rate, self._mutation_rate
        if self.single_point and crossover + mutation:
            crossover = crossover / (crossover + mutation)
        if random.random() < crossover:
            mate = population[pareto.tournament(len(population), random)]
            genome = self._crossed(genome, mate.genome)
            depots = self.depots_of(genome)
        elif (
            random.random() < (mutation > 0 if self.single_point else mutation) or not depots.any()
        ):
            for _ in range(10):
                depots = (
                    self._suggested(target)
                    if random.random() < 0.3
                    else sets.mutated(before, random)
                )
                if (depots != before).any() and sets.has_room(depots, target):
                    break
            genome = self._moved(genome, before, depots)
        return self._task(genome, depots, target, generation, penalties)

    def _suggested(self, target: float) -> Flags:
        _, sets = min(self._suggestions, key=lambda entry: abs(entry[0] - target))
        return sets[int(len(sets) * self._random.random() ** 2)]

    def _crossed(self, genome: Ints, mate: Ints) -> Ints:
        """The mate's depots of one region, with their customers and routes, and the rest as it was."""
        problem, sets = self._problem, self._depot_sets
        region = sets.similar[self._random.integers(len(sets.similar))]
        inside = np.zeros(len(region) + 1, np.bool_)  # the extra place stands for NONE
        inside[region[: 1 + self._random.integers(max(1, len(region) // 2))]] = True
        own, other = assignment_of(problem, genome), assignment_of(problem, mate)
        assignment = np.where(inside[other], other, np.where(inside[own], NONE, own))
        child = spliced(problem, assignment, _only(problem, mate, inside), genome)
        return child if self.depots_of(child).sum() <= sets.most_open else genome

    def _moved(self, genome: Ints, before: Flags, depots: Flags) -> Ints:
        """Without the customers of closed depots, and those to whom a new one is nearest."""
        problem = self._problem
        assignment = assignment_of(problem, genome).copy()
        rank = np.argmax(depots[problem.depot_preference], axis=1)
        nearest = problem.depot_preference[np.arange(len(rank)), rank]
        assignment[~depots[assignment] | ~before[nearest]] = NONE
        return spliced(problem, assignment, genome)

    def _task(
        self,
        genome: Ints,
        depots: Flags,
        target: float,
        generation: Generation,
        penalties: Penalties | None = None,
    ) -> Task:
        random, problem = self._random, self._problem
        heat = _HEAT / len(problem.probability) ** 0.75
        dearest = problem.scales.service_cost * 1.5 * 100 ** random.random() ** 2
        if not self.single_point:
            heat *= 4 ** random.uniform(-1, 1)
        return Task(
            genome,
            depots,
            penalties or self._first_penalties,
            self._seed(),
            target,
            steps=generation.steps,
            span=0.0 if self.single_point else problem.scales.demand + self._most / generation.size,
            first_heat=heat,
            last_heat=heat * _LAST_HEAT / _HEAT,
            most_shortfall_penalty=problem.scales.ruinous_cost / 1000
            if self.single_point
            else dearest,
            blink=0.01 if self.single_point else 0.01 * 10 ** random.random(),
        )

    def _seed(self) -> int:
        return int(self._random.integers(1 << 62))


def _only(problem: Problem, genome: Ints, depots: Flags) -> Ints:
    assignment = assignment_of(problem, genome)
    return spliced(problem, np.where(depots[assignment], assignment, NONE), genome)


def _interleaved(lists: list[list[Flags]]) -> list[Flags]:
    ranked = sorted(
        ((rank, depots) for sets in lists for rank, depots in enumerate(sets)),
        key=lambda entry: entry[0],
    )
    return list({depots.tobytes(): depots for _, depots in ranked}.values())
