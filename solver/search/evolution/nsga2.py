"""Breeding for a whole front: NSGA-II's tournament and survival, with the archive as an elite.

Inner children refine the front between its steps. Those of `climbs` push the corners out.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from solver.pareto import ranking
from solver.search.children.focus import focused
from solver.search.children.tasks import Child, Task
from solver.search.evolution.aims import along_the_slope, anywhere, into_a_gap
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.corners import Climbs
from solver.search.evolution.elites import Elites
from solver.search.evolution.schedule import Generation
from solver.search.evolution.workers import Workers

_TARGETS_SURVEYED = 12
_CLIMBER_SHARE, _SCOUT_SHARE = 0.2, 0.35  # of the children, early in a cycle
# A new corner leaves a rough stretch below it, so late generations climb less.
_LATE_CLIMBING = 0.35
_CLIMBER_EFFORT = 4  # times another child's steps
# That an inner child starts from its parent's plan, or from a elite, and not from the archive.
_TOURNAMENT_CHANCE, _ELITE_CHANCE = 0.2, 0.15
_MUTATION_SHARE = 0.6  # of the mutation rate; scouts are the rest
_SLOPE_CHANCE = 0.85
_SMOOTH_FROM = 40  # customers; with fewer, the front is ever more hollows and less slope
_STEPS_PER_DRIFTING_CUSTOMER = 8
_LEAST_TEMPERATURE, _COOLING = 0.25, 0.1
_MOST_REROUTED = 30  # customers; larger fronts have too many plans to reroute each
_STEPS_PER_SLIDE = 30  # a child slides one customer along the front for so many of its steps


class Nsga2(Breeder):
    @cached_property
    def _elites(self) -> Elites:
        return Elites(self)

    @cached_property
    def _climbs(self) -> Climbs:
        return Climbs(self, self._elites)

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> Iterable[Task]:
        if generation.age == 0 or not (population and self.archive.finds):
            return self._survey(generation, workers)
        return self._brood(population, generation)

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        for child in children:
            if child.target >= self.most:
                self._elites.add(child)
        merged = parents + children
        cost = np.array([child.cost for child in merged])
        served = np.array([child.served for child in merged])
        ranked = [merged[place] for place in ranking.best_first(cost, served)]
        return sorted(ranked, key=lambda child: child.violation)[: generation.size]

    def _survey(self, generation: Generation, workers: Workers) -> list[Task]:
        """Founders along the whole front, and at its top with every depot that may open."""
        count = min(_TARGETS_SURVEYED, generation.size, max(4, int(self.sets.free.sum())))
        targets = np.linspace(self.most, self.least, count, endpoint=False).tolist()
        tasks = [
            replace(self._tempered(task, generation.steps, generation), span=self.most / count)
            for task in self.founders(targets, generation, workers)
        ]
        # What ends the front may be the fleet's range, which the estimate knows nothing of.
        widest = [replace(self.widen(task, len(task.depots)), target=0.0) for task in tasks[:1]]
        return [*map(self._climbs.climbing, widest), *tasks]

    def _brood(self, population: list[Child], generation: Generation) -> Iterator[Task]:
        """Longest first, so that the rest are bred meanwhile and the threads end together."""
        climbing, climbs = 1 - (1 - _LATE_CLIMBING) * generation.maturity**3, self._climbs
        steps = int(generation.steps / (1 + climbing * _CLIMBER_SHARE * (_CLIMBER_EFFORT - 1)))
        n_climbers = round(generation.size * climbing * _CLIMBER_SHARE)
        n_scouts = round(generation.size * climbing**2 * _SCOUT_SHARE)
        for _ in range(n_climbers):
            task = self._tempered(climbs.climber(), steps * _CLIMBER_EFFORT, generation)
            yield climbs.climbing(task)
        for _ in range(n_scouts):
            yield climbs.climbing(self._tempered(climbs.scout(steps), steps, generation))
        n_inner = generation.size - n_climbers - n_scouts
        inner = [self._inner(population, steps, generation) for _ in range(n_inner)]
        yield from sorted(inner, key=lambda task: -task.target)
        yield from self._rerouted(steps // 4, generation)

    def _inner(self, population: list[Child], steps: int, generation: Generation) -> Task:
        random = self.random
        parent = population[ranking.tournament(len(population), random)]
        by_tournament = random.random() < _TOURNAMENT_CHANCE
        genome = parent.genome if by_tournament else self.archive.finds[anywhere(self)].genome
        task = self.task(genome, parent)
        if random.random() < _ELITE_CHANCE and (elite := self._elites.near_the_front()):
            # A set that loses at its corner may still be the cheapest a little below it.
            genome, target = elite.genome, elite.served * (1 - 0.2 * random.random() ** 2)
            task = replace(self.task(genome, parent), target=target)
        elif random.random() < self.crossover_rate:
            task = self.cross(task, population)
        elif random.random() < self.mutation_rate * _MUTATION_SHARE or not task.depots.any():
            task = self.mutate(task)
        task = self._tempered(self.shake(task), steps, generation)
        if random.random() < _SLOPE_CHANCE * min(1, len(self.problem.customers) / _SMOOTH_FROM):
            task = along_the_slope(self, task)
            return focused(self.problem, task, genome, random, _STEPS_PER_DRIFTING_CUSTOMER)
        return focused(self.problem, into_a_gap(self, task), genome, random)

    def _rerouted(self, steps: int, generation: Generation) -> list[Task]:
        """Plans of the archive, with their assignments fixed.

        A plan that a child met in passing seldom has the best routes in all scenarios at once.
        """
        if len(self.problem.customers) > _MOST_REROUTED or len(self.problem.probability) == 1:
            return []
        places = self.random.permutation(len(self.archive.finds))[: generation.size // 2]
        tasks = [self.task(self.archive.finds[place].genome) for place in places]
        return [
            replace(
                task,
                steps=steps,
                reroutes=np.inf,
                first_temperature=_LEAST_TEMPERATURE,
                last_temperature=_LEAST_TEMPERATURE * _COOLING,
                span=self.problem.scales.demand,
            )
            for task in tasks
        ]

    def _tempered(self, task: Task, steps: int, generation: Generation) -> Task:
        """No one setting suits all of a front, so each child draws its own."""
        random, scales = self.random, self.problem.scales
        # A small network can afford much hotter children, and needs them to meet all its plans.
        widest = 3 + 300 / len(self.problem.customers)
        temperature = (
            _LEAST_TEMPERATURE * widest ** random.random() / len(self.problem.probability) ** 0.75
        )
        span = min(self.most / generation.size, scales.demand * steps / _STEPS_PER_SLIDE)
        return replace(
            task,
            steps=steps,
            span=scales.demand + span,
            first_temperature=temperature,
            last_temperature=temperature * _COOLING,
            most_reward=scales.service_cost * 3 * 50 ** random.random() ** 2,
            feasible_share=random.uniform(0.4, 0.75),
            # Mostly few: which customers are served matters more than a scenario's own routes.
            reroutes=0.03 * 10 ** random.random() ** 2,
            blink=0.01 * 10 ** random.random() ** 2,
        )
