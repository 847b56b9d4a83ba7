"""Breeding for a whole front: NSGA-II's tournament and survival, with the archive as an elite.

Inner children refine the front between its steps. Those of `summits` push the corners out.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from solver import pareto
from solver.search.breeding import Breeder
from solver.search.focus import focused
from solver.search.schedule import Generation
from solver.search.summits import Summits
from solver.search.workers import Child, Task, Workers

_TARGETS_SURVEYED = 12
_CLIMBER_SHARE, _SCOUT_SHARE = 0.17, 0.25  # of the children
_CLIMBER_EFFORT = 4  # times another child's steps
_TOURNAMENT_CHANCE = 0.2  # that an inner child starts from its parent's plan, not the archive's
_REACH = 1 / 40  # of the front: how far from its parent an inner child aims
_LEAST_HEAT, _COOLING = 0.25, 0.1
_MOST_REROUTED = 30  # customers; larger fronts have too many plans to reroute each
_STEPS_PER_SLIDE = 30  # a child slides one customer along the front for so many of its steps


class Spread(Breeder):
    @cached_property
    def _summits(self) -> Summits:
        return Summits(self)

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> list[Task]:
        if generation.age == 0 or not (population and self.archive.finds):
            return self._survey(generation, workers)
        steps = int(generation.steps / (1 + _CLIMBER_SHARE * (_CLIMBER_EFFORT - 1)))
        summits, tasks = self._summits, []
        # The longest come first, so that the threads end together.
        for _ in range(round(generation.size * _CLIMBER_SHARE)):
            tasks.append(self._tempered(summits.climber(), steps * _CLIMBER_EFFORT, generation))
        for _ in range(round(generation.size * _SCOUT_SHARE)):
            tasks.append(self._tempered(summits.scout(), steps, generation))
        inner = [
            self._inner(population, steps, generation) for _ in range(len(tasks), generation.size)
        ]
        return [*map(summits.climbing, tasks), *inner, *self._rerouted(steps // 4, generation)]

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        self._summits.add(children)
        merged = parents + children
        cost = np.array([child.cost for child in merged])
        served = np.array([child.served for child in merged])
        ranked = [merged[place] for place in pareto.best_first(cost, served)]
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
        return [*map(self._summits.climbing, widest), *tasks]

    def _inner(self, population: list[Child], steps: int, generation: Generation) -> Task:
        random = self.random
        parent = population[pareto.tournament(len(population), random)]
        by_tournament = random.random() < _TOURNAMENT_CHANCE
        genome = parent.genome if by_tournament else self.archive.finds[self._anywhere()].genome
        task = self.task(genome, parent)
        reach = self.problem.scales.demand + (self.most - self.least) * _REACH
        shift = reach * random.choice([0.0, 1e-6, random.normal(), random.exponential()])
        task = replace(task, target=self._snapped(task.target + shift))
        if random.random() < self.crossover_rate:
            task = self.cross(task, population)
        elif random.random() < self.mutation_rate or not task.depots.any():
            task = self.mutate(task)
        return focused(
            self.problem, self._tempered(self.shake(task), steps, generation), genome, random
        )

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
                first_heat=_LEAST_HEAT,
                last_heat=_LEAST_HEAT * _COOLING,
                span=self.problem.scales.demand,
            )
            for task in tasks
        ]

    def _anywhere(self) -> int:
        """Any plan in the range, or one at any served demand."""
        last = len(self.archive.finds) - 1
        first = min(self.archive.place_of(self.least), last)
        if self.random.random() < 0.4:
            return int(self.random.integers(first, last + 1))
        served = self.archive.points["served"]
        return self.archive.place_of(self.random.uniform(served[first], served[last]))

    def _snapped(self, target: float) -> float:
        """Just above the plan before, as the ε-constraint method aims, to find those between."""
        place = self.archive.place_of(target * (1 - 1e-10))
        if 0 < place < len(self.archive.finds):
            target = self.archive.finds[place - 1].served + self.problem.scales.demand * 1e-7
        return float(np.clip(target, self.least, self.most))

    def _tempered(self, task: Task, steps: int, generation: Generation) -> Task:
        """No one setting suits all of a front, so each child draws its own."""
        random, scales = self.random, self.problem.scales
        # A small network can afford much hotter children, and needs them to meet all its plans.
        widest = 3 + 300 / len(self.problem.customers)
        heat = _LEAST_HEAT * widest ** random.random() / len(self.problem.probability) ** 0.75
        span = min(self.most / generation.size, scales.demand * steps / _STEPS_PER_SLIDE)
        return replace(
            task,
            steps=steps,
            span=scales.demand + span,
            first_heat=heat,
            last_heat=heat * _COOLING,
            most_reward=scales.service_cost * 3 * 50 ** random.random() ** 2,
            strictness=random.uniform(0.3, 0.7),
            blink=0.01 * 10 ** random.random() ** 2,
        )
