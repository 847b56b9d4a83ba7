"""Breeding for a front of one point, where all customers must be served.

Rank is then cost alone, and crowding is replaced by one survivor per depot set.
"""

from dataclasses import replace

from solver.pareto import ranking
from solver.search.children.focus import focused
from solver.search.children.tasks import Child, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.schedule import Generation
from solver.search.evolution.workers import Workers

# First and last.
_TEMPERATURE = (1.0, 0.05)
_POLISH_TEMPERATURE = (0.15, 0.015)
# A set stays in the race while it is within this share of the leader's cost, from first to last.
_WIDEST_GAP, _NARROWEST_GAP = 0.06, 0.002


class SuccessiveHalving(Breeder):
    def offspring(
        self, population: list[Child], generation: Generation, workers: Workers
    ) -> list[Task]:
        if generation.age == 0 or not population:
            return [
                self._tempered(task, generation)
                for task in self.founders([self.most], generation, workers)
            ]
        return [self._child(population, generation, place) for place in range(generation.size)]

    def survivors(
        self, parents: list[Child], children: list[Child], generation: Generation
    ) -> list[Child]:
        merged = children if generation.age == 0 else parents + children
        ranked = sorted(merged, key=self.standing)
        niches: dict[bytes, Child] = {}
        for child in ranked:
            niches.setdefault(self.sets.used_by(child.genome).tobytes(), child)
        return list(niches.values())[: generation.size]

    def _child(self, population: list[Child], generation: Generation, place: int) -> Task:
        """The leaders run again, for longer; the other places go to their variations."""
        gap = _WIDEST_GAP * (_NARROWEST_GAP / _WIDEST_GAP) ** generation.maturity
        leaders = [child for child in population if child.cost <= population[0].cost * (1 + gap)]
        varying = self.crossover_rate + self.mutation_rate
        if (
            generation.is_final
            or place < min(len(leaders), generation.size * (1 - varying))
            or not varying
        ):
            parent = leaders[place % len(leaders)]
            task = self._tempered(self.task(parent.genome, parent), generation)
            return self.mutate(task) if parent.violation and place % 2 else task
        parent = leaders[
            ranking.tournament(min(len(leaders), generation.size // 2 + 1), self.random)
        ]
        task = self._tempered(self.task(parent.genome, parent), generation)
        crosses = self.random.random() * varying < self.crossover_rate
        task = self.cross(task, population) if crosses else self.mutate(task)
        return focused(self.problem, task, parent.genome, self.random)

    def _tempered(self, task: Task, generation: Generation) -> Task:
        first, last = _POLISH_TEMPERATURE if generation.is_last else _TEMPERATURE
        cooler = len(self.problem.probability) ** -0.75
        return replace(
            task,
            target=self.most,
            steps=generation.steps,
            first_temperature=first * cooler,
            last_temperature=last * cooler,
            least_reward=task.most_reward,
        )
