"""Children that serve all that their depots can: the corners of the front's steps.

Each depot set's best plan is kept even while it is dominated, so that a set whose first trial went
badly gets another.
"""

from dataclasses import replace

import numpy as np

from solver.search.breeding import Breeder
from solver.search.workers import Child, Task

_MOST_KEPT = 400
_RIVAL_CHANCE = 0.6
_WIDEN_CHANCE = 0.4
_SKETCH_CHANCE = 0.6
_HEAT, _COOLING = 0.22, 0.04  # the heat is a share of the reward for a customer
_STEPS_TO_COOL = 50  # per customer; a child with fewer starts cooler


class Summits:
    def __init__(self, breeder: Breeder) -> None:
        self._breeder = breeder
        self._best: dict[bytes, Child] = {}

    def add(self, children: list[Child]) -> None:
        for child in children:
            if child.target >= self._breeder.most:
                key = self._breeder.sets.used_by(child.genome).tobytes()
                self._best[key] = min(child, self._best.pop(key, child), key=self._breeder.standing)
        for key in list(self._best)[:-_MOST_KEPT]:
            del self._best[key]

    def climber(self) -> Task:
        """A corner's plan, or that of one of the best sets with as many depots, to run again."""
        breeder, random = self._breeder, self._breeder.random
        genome = breeder.archive.finds[self._corner()].genome
        n_depots = breeder.sets.used_by(genome).sum()
        rivals = [child for key, child in self._best.items() if sum(key) == n_depots]
        if rivals and random.random() < _RIVAL_CHANCE:
            rivals.sort(key=breeder.standing)
            genome = rivals[(random.geometric(0.4) - 1) % len(rivals)].genome
        return breeder.shake(breeder.task(genome))

    def scout(self) -> Task:
        """A corner's plan with untried depots: no more of them, unless the front ends there."""
        breeder, place = self._breeder, self._corner()
        task = breeder.task(breeder.archive.finds[place].genome)
        ends_here = place == len(breeder.archive.finds) - 1 and task.target < breeder.most
        if ends_here and breeder.random.random() < _WIDEN_CHANCE:
            return breeder.widen(task, int(breeder.random.geometric(0.5)))
        depots = task.depots
        for _ in range(20):
            depots = breeder.other_depots(task)
            if 0 < depots.sum() <= task.depots.sum() and depots.tobytes() not in self._best:
                break
        return breeder.shake(breeder.relocate(task, depots))

    def climbing(self, task: Task) -> Task:
        """The task, aimed at all demand with a high and fixed reward."""
        problem, random, most = self._breeder.problem, self._breeder.random, self._breeder.most
        if task.target >= most:
            # All are served already, so only cost is left to gain, at the heat that suits routing.
            reward = problem.scales.full_service_reward
            return replace(task, target=most, least_reward=reward, most_reward=reward)
        reward = problem.scales.service_cost * 5 * 20 ** random.random() ** 2
        heat = _HEAT * 0.1 ** random.random() ** 2 * reward / problem.scales.leg_cost
        heat *= min(1.0, task.steps / _STEPS_TO_COOL / len(problem.customers)) ** 0.5
        return replace(
            task,
            target=most,
            least_reward=reward,
            most_reward=reward,
            first_heat=heat,
            last_heat=heat * _COOLING,
            sketched=random.random() < _SKETCH_CHANCE,
        )

    def _corner(self) -> int:
        """A plan just below a step in cost, or the top one: serving more there gains most."""
        breeder, archive = self._breeder, self._breeder.archive
        cost, unit = archive.points["cost"], breeder.problem.scales.service_cost
        rise = (np.diff(cost, append=cost[-1] * 1.1 + unit) / unit) ** 1.5
        rise[: max(1, min(archive.place_of(breeder.least), len(cost) - 1))] *= 1e-6
        return int(breeder.random.choice(len(cost), p=rise / rise.sum()))
