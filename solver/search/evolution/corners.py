"""Children that serve all that their depots can, to push out the corners of the front's steps."""

from dataclasses import replace

import numpy as np

from solver.search.children.tasks import Penalties, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.elites import Elites

_RIVAL_CHANCE = 0.8
_WIDEN_CHANCE = 0.4
_ESTIMATE_CHANCE = 0.5
_SETS_LISTED, _SETS_TRIED = 20, 30
_MOST_ESTIMATE_STEPS = 1000
_PACK_CHANCE = 0.8
_NEAR_ENOUGH = 0.985  # of the most served with as many depots, for a surrogate to be refined
_TEMPERATURE, _COOLING = 0.1, 0.04  # the temperature is a share of the reward for a customer
_STEPS_TO_COOL = 50  # per customer; a child with fewer starts cooler


class Climbs:
    def __init__(self, breeder: Breeder, elites: Elites) -> None:
        self._breeder, self._elites, self._random = breeder, elites, breeder.random

    def climber(self) -> Task:
        """A corner's plan, or that of a promising set with as many depots, to run again."""
        corner, size = self._aim()
        more = size - int(corner.depots.sum())
        tries_rival = more > 0 or self._random.random() < _RIVAL_CHANCE
        if tries_rival and (rival := self._elites.promising(size)):
            rival.climbs += 1
            return self._breeder.task(rival.best.genome)
        return self._breeder.widen(corner, more) if more > 0 else corner

    def scout(self, steps: int) -> Task:
        """A new start for a set, from a good one with as many depots, or one more or less."""
        breeder, elites = self._breeder, self._elites
        corner, size = self._aim()
        rivals = [elites.promising(size + more) for more in (-1, 0, 0, 1)]
        parents = [corner, *(breeder.task(rival.best.genome) for rival in rivals if rival)]
        listed = []
        if self._random.random() < _ESTIMATE_CHANCE:
            steps = min(_MOST_ESTIMATE_STEPS, steps // len(corner.depots))
            target = elites.most_served(size)
            listed = breeder.sets.nearest(size, target, _SETS_LISTED, steps, breeder.seed())
        for rank in range(_SETS_TRIED):
            if rank < len(listed):
                depots = listed[rank]
                task = parents[np.argmin([(parent.depots != depots).sum() for parent in parents])]
            else:
                task = parents[self._random.integers(len(parents))]
                depots = breeder.other_depots(task)
            is_new = (depots != task.depots).any()
            if depots.sum() == size and is_new and elites.grant_start(depots):
                return breeder.relocate(task, depots)
        return breeder.shake(self.climber())

    def climbing(self, task: Task) -> Task:
        """The task, aimed at all demand with a high and fixed reward."""
        problem, random, most = self._breeder.problem, self._random, self._breeder.most
        if task.target >= most:
            # All are served, so only cost is left to gain, at the temperature that suits routing.
            reward = problem.scales.full_service_reward
            task = replace(self._breeder.shake(task), reroutes=Task.reroutes)
            return replace(task, target=most, least_reward=reward, most_reward=reward)
        reward = problem.scales.service_cost * 5 * 20 ** random.random() ** 2
        temperature = _TEMPERATURE * 0.1 ** random.random() * reward / problem.scales.leg_cost
        temperature *= min(1.0, task.steps / _STEPS_TO_COOL / len(problem.customers)) ** 0.5
        return replace(
            task,
            target=most,
            # With less, it would first break all limits for the reward, and lose its parent's plan.
            penalties=Penalties.all_at(reward),
            least_reward=reward,
            most_reward=reward,
            first_temperature=temperature,
            last_temperature=temperature * _COOLING,
            packed=random.random() < _PACK_CHANCE,
            bar=_NEAR_ENOUGH * self._elites.most_served(int(task.depots.sum())),
        )

    def _aim(self) -> tuple[Task, int]:
        """A corner, and a number of depots: its own, or a larger one that the front still lacks."""
        breeder, finds, random = self._breeder, self._breeder.archive.finds, self._random
        while True:
            place = self._corner()
            corner = breeder.task(finds[place].genome)
            size = int(corner.depots.sum())
            if place + 1 < len(finds):
                above = breeder.sets.used_by(finds[place + 1].genome).sum()
                size = int(random.integers(size, max(above, size + 1)))
            elif corner.target < breeder.most and random.random() < _WIDEN_CHANCE:
                size += int(random.geometric(0.5))
            size = max(1, min(size, breeder.sets.largest))
            if corner.target >= breeder.most or random.random() < self._elites.effort_for(size):
                return corner, size

    def _corner(self) -> int:
        """A plan just below a step in cost, or the top one: serving more there gains most."""
        breeder, archive = self._breeder, self._breeder.archive
        cost, unit = archive.points["cost"], breeder.problem.scales.service_cost
        # The plan that serves everyone is the one that users look at first.
        beyond = 1.1 if archive.finds[-1].served >= breeder.most else 1.04
        rise = (np.diff(cost, append=cost[-1] * beyond + unit) / unit) ** 1.7
        rise[: max(1, min(archive.place_of(breeder.least), len(cost) - 1))] *= 1e-6
        return int(self._random.choice(len(cost), p=rise / rise.sum()))
