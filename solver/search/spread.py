"""Breeding for a whole front: NSGA-II's tournament and survival, with the archive as an elite.

Inner children refine the front between its steps. Summit children push a step's corner outwards.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from solver import pareto
from solver.search.breeding import Breeder
from solver.search.genome import empty_genome
from solver.search.schedule import Generation
from solver.search.summits import Summits
from solver.search.variation import dissolved
from solver.search.workers import Child, Task, Workers

_TARGETS_SURVEYED = 12
_SUMMIT_SHARE, _SCOUT_SHARE = 0.17, 0.25  # of the children
_SUMMIT_EFFORT = 4  # times an inner child's steps
_HEAT, _COOLING = 0.5, 0.1
_SUMMIT_HEAT, _SUMMIT_COOLING = 0.22, 0.04  # the heat is a share of the reward for a customer
_SKETCH_CHANCE = 0.6
_STEPS_PER_SLIDE = 30
_STEPS_TO_COOL = 50  # per customer; a summit child with fewer starts cooler
_DISSOLVE_CHANCE = 0.2
_AFRESH_CHANCE = 0.07


class Spread(Breeder):
    @cached_property
    def _summits(self) -> Summits:
        return Summits(self.sets, self.problem.scales.demand)

    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> list[Task]:
        if generation.age == 0 or not (population and self.archive.finds):
            return self._survey(generation, workers)
        steps = generation.steps / (1 + _SUMMIT_SHARE * (_SUMMIT_EFFORT - 1))
        n_summit, n_scout = (
            round(generation.size * share) for share in (_SUMMIT_SHARE, _SCOUT_SHARE)
        )
        return [
            *(
                self._summit(self._climber(), int(steps * _SUMMIT_EFFORT), generation)
                for _ in range(n_summit)
            ),
            *(self._summit(self._scout(), int(steps), generation) for _ in range(n_scout)),
            *(
                self._inner_child(population, int(steps), generation)
                for _ in range(generation.size - n_summit - n_scout)
            ),
        ]

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        self._summits.add([child for child in children if child.target >= self.most])
        merged = parents + children
        cost = np.array([child.cost for child in merged])
        served = np.array([child.served for child in merged])
        ranked = [merged[place] for place in pareto.best_first(cost, served)]
        return sorted(ranked, key=lambda child: child.violation)[: generation.size]

    def _survey(self, generation: Generation, workers: Workers) -> list[Task]:
        """Founders along the whole front, and at its top with every depot that may open."""
        count = min(_TARGETS_SURVEYED, generation.size, max(4, int(self.sets.free.sum())))
        targets = np.linspace(self.most, self.least, count, endpoint=False).tolist()
        tasks = self.founders(targets, generation, workers)
        # What ends the front may be the fleet's range, which the estimate knows nothing of.
        widest = [replace(self._widened(task, len(task.depots)), target=0.0) for task in tasks[:1]]
        return [
            *(self._summit(task, generation.steps, generation) for task in widest),
            *(
                replace(self._tempered(task, generation.steps, generation), span=self.most / count)
                for task in tasks
            ),
        ]

    def _inner_child(self, population: list[Child], steps: int, generation: Generation) -> Task:
        random = self.random
        parent = population[pareto.tournament(len(population), random)]
        elder = parent if random.random() < 0.2 else self.archive.finds[self._anywhere()]
        task = self.task(elder.genome, parent)
        reach = self.problem.scales.demand + (self.most - self.least) / 40
        shift = reach * random.choice([0.0, 1e-6, random.normal(), random.exponential()])
        task = replace(task, target=self._snapped(task.target + shift))
        task = self._tempered(self._shaken(self._varied(task, population)), steps, generation)
        return self.focused(task, elder.genome)

    def _climber(self) -> Task:
        """A corner's plan, or that of a rival with as many depots, to run again."""
        corner = self.archive.finds[self._corner()]
        rival = self._summits.rival(int(self.sets.used_by(corner.genome).sum()), self.random)
        return self._shaken(
            self.task((rival if rival and self.random.random() < 0.6 else corner).genome)
        )

    def _scout(self) -> Task:
        """A corner's plan with other depots: no more of them, unless the front ends there."""
        place = self._corner()
        task = self.task(self.archive.finds[place].genome)
        ends_here = place == len(self.archive.finds) - 1 and task.target < self.most
        if ends_here and self.random.random() < 0.4:
            return self._widened(task, int(self.random.geometric(0.5)))
        depots = task.depots
        for _ in range(20):
            depots = self.other_depots(task)
            if 0 < depots.sum() <= task.depots.sum() and not self._summits.of(depots):
                break
        return self._shaken(self.relocate(task, depots))

    def _summit(self, task: Task, steps: int, generation: Generation) -> Task:
        """Serve all that the depots can, at a fixed and high reward."""
        random, scales = self.random, self.problem.scales
        serves_all = task.target >= self.most
        task = self._tempered(replace(task, target=self.most), steps, generation)
        if serves_all:
            reward, heat = scales.ruinous_cost / 1000, task.first_heat
        else:
            reward = scales.service_cost * 5 * 20 ** random.random() ** 2
            heat = _SUMMIT_HEAT * 0.1 ** random.random() ** 2 * reward / scales.leg_cost
            heat *= min(1.0, steps / _STEPS_TO_COOL / len(self.problem.customers)) ** 0.5
        return replace(
            task,
            least_reward=reward,
            most_reward=reward,
            first_heat=heat,
            last_heat=heat * _SUMMIT_COOLING,
            sketched=not serves_all and random.random() < _SKETCH_CHANCE,
        )

    def _varied(self, task: Task, population: list[Child]) -> Task:
        if self.random.random() < self.crossover_rate:
            return self.cross(task, population)
        if self.random.random() < self.mutation_rate or not task.depots.any():
            return self.mutate(task)
        return task

    def _shaken(self, task: Task) -> Task:
        """Annealing seldom moves a vehicle to another depot in all scenarios at once; this does."""
        draw = self.random.random()
        if draw < _AFRESH_CHANCE * min(1.0, 200 / len(self.problem.customers)):
            return replace(task, genome=empty_genome(self.problem))
        if draw > 1 - _DISSOLVE_CHANCE:
            return replace(task, genome=dissolved(self.problem, task.genome, self.random))
        return task

    def _widened(self, task: Task, count: int) -> Task:
        return self.relocate(task, self.sets.widened(task.depots, count, self.random))

    def _corner(self) -> int:
        """A plan just below a step in cost, or the top one: serving more there gains most."""
        cost = self.archive.points["cost"]
        rise = np.diff(cost, append=cost[-1] * 1.1 + self.problem.scales.service_cost) ** 1.5
        rise[: max(1, min(self.archive.place_of(self.least), len(cost) - 1))] *= 1e-6
        return int(self.random.choice(len(cost), p=rise / rise.sum()))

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
        heat = _HEAT / 2 * widest ** random.random() / len(self.problem.probability) ** 0.75
        return replace(
            task,
            steps=steps,
            span=scales.demand
            + min(self.most / generation.size, scales.demand * steps / _STEPS_PER_SLIDE),
            first_heat=heat,
            last_heat=heat * _COOLING,
            most_reward=scales.service_cost * 3 * 50 ** random.random() ** 2,
            strictness=random.uniform(0.3, 0.7),
            blink=0.01 * 10 ** random.random() ** 2,
        )
