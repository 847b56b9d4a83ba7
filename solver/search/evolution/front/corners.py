"""Children that serve the most that their depots can.

The front's cost jumps wherever another depot must open. The plan just below a jump is a corner, and
serving more there gains the most hypervolume. Intensification anneals a known depot set's best plan
again, and diversification tries another set of the same size.
"""

from dataclasses import replace

import numpy as np

from solver.search.children.tasks import Penalties, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.front.elites import Elites
from solver.search.parameters.front import CORNERS


class CornerSearch:
    def __init__(self, breeder: Breeder, elites: Elites) -> None:
        self._breeder, self._elites, self._random = breeder, elites, breeder.random

    def intensification(self) -> Task:
        """A corner's plan, or the elite of a promising set with as many depots."""
        corner, size = self._corner_and_size()
        more = size - int(corner.depots.sum())
        tries_elite = more > 0 or self._random.random() < CORNERS.elite_chance
        if tries_elite and (elite := self._elites.most_promising(size)):
            elite.attempts += 1
            return self._breeder.task(elite.best.genome)
        return self._breeder.open_more(corner, more) if more > 0 else corner

    def diversification(self, steps: int) -> Task:
        """Another depot set, starting from a good plan with as many depots, or one more or less."""
        breeder, elites = self._breeder, self._elites
        corner, size = self._corner_and_size()
        similar = [elites.most_promising(size + more) for more in CORNERS.parent_size_offsets]
        parents = [corner, *(breeder.task(elite.best.genome) for elite in similar if elite)]
        listed = []
        if self._random.random() < CORNERS.estimate_chance:
            steps = min(CORNERS.most_estimate_steps, steps // len(corner.depots))
            target = elites.most_served(size)
            listed = breeder.sets.nearest(size, target, CORNERS.sets_listed, steps, breeder.seed())
        for rank in range(CORNERS.sets_tried):
            if rank < len(listed):
                depots = listed[rank]
                task = parents[np.argmin([(parent.depots != depots).sum() for parent in parents])]
            else:
                task = parents[self._random.integers(len(parents))]
                depots = breeder.other_depots(task)
            is_new = np.count_nonzero(depots) == size and (depots != task.depots).any()
            if is_new and elites.grant_start(depots):
                return breeder.relocate(task, depots)
        return breeder.perturb(self.intensification())

    def maximise_service(self, task: Task, size: int = 0) -> Task:
        """The task with all demand as its target, and a high, fixed reward for serving it.

        `size` is its number of depots, if it is yet to get them.
        """
        problem, random, most = self._breeder.problem, self._random, self._breeder.most_served
        scales = problem.scales
        if task.target >= most:
            # All are served, so only cost is left to gain, at the temperature that suits routing.
            reward = scales.full_service_reward
            task = replace(self._breeder.perturb(task), reroutes=Task.reroutes)
            return replace(task, target=most, least_reward=reward, most_reward=reward)
        reward = scales.service_cost * CORNERS.least_reward
        reward *= CORNERS.reward_spread ** random.random() ** CORNERS.reward_skew
        share = CORNERS.most_temperature * CORNERS.temperature_spread ** random.random()
        time_to_cool = min(1.0, task.steps / CORNERS.steps_to_cool / len(problem.customers))
        temperature = share * reward / scales.leg_cost * time_to_cool**CORNERS.short_run_exponent
        record = self._elites.most_served(size or int(task.depots.sum()))
        return replace(
            task,
            target=most,
            # With less, it would first break all limits for the reward, and lose its parent's plan.
            penalties=Penalties.all_at(reward),
            least_reward=reward,
            most_reward=reward,
            first_temperature=temperature,
            last_temperature=temperature * CORNERS.cooling,
            packed=random.random() < CORNERS.surrogate_chance,
            bar=CORNERS.refinement_threshold * record,
        )

    def _corner_and_size(self) -> tuple[Task, int]:
        """A corner, and a number of depots: its own, or a larger one that the front still lacks."""
        breeder, plans, random = self._breeder, self._breeder.archive.plans, self._random
        while True:
            index = self._corner_index()
            corner = breeder.task(plans[index].genome)
            size, serves_all = int(corner.depots.sum()), corner.target >= breeder.most_served
            if index + 1 < len(plans):
                above = breeder.sets.used_by(plans[index + 1].genome).sum()
                size = int(random.integers(size, max(above, size + 1)))
            elif not serves_all and random.random() < CORNERS.more_depots_chance:
                size += int(random.geometric(CORNERS.one_more_depot_chance))
            size = max(1, min(size, breeder.sets.largest))
            if serves_all or random.random() < self._elites.effort_for(size):
                return corner, size

    def _corner_index(self) -> int:
        """An archived plan, drawn by the jump in cost to the next one."""
        breeder, archive = self._breeder, self._breeder.archive
        cost, unit = archive.points["cost"], breeder.problem.scales.service_cost
        serves_all = archive.plans[-1].served >= breeder.most_served
        beyond = cost[-1] * (CORNERS.full_service_jump if serves_all else CORNERS.top_jump) + unit
        weight = (np.diff(cost, append=beyond) / unit) ** CORNERS.jump_exponent
        first_wanted = max(1, min(archive.index_of(breeder.least_served), len(cost) - 1))
        weight[:first_wanted] *= CORNERS.unwanted_weight
        return int(self._random.choice(len(cost), p=weight / weight.sum()))
