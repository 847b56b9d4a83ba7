"""Serve as much as some depots can, whatever it costs, on the surrogate.

What limits that is mostly how the vehicles are shared among the depots, which annealing cannot
change once their routes are full. So there are many short rounds, and most first move a vehicle.
"""

from dataclasses import replace

import numpy as np

from solver.jit.records import table_of
from solver.model.arrays import Flags
from solver.search.children.focus import focused
from solver.search.children.genome import empty_genome
from solver.search.children.tasks import Child, Penalties, Task, carry_out
from solver.search.children.variation import redeployed
from solver.search.location.surrogate import from_surrogate, to_surrogate
from solver.search.problem.tables import Problem
from solver.search.state.workspace import POINT, new_search

# A customer's worth in typical legs. Little keeps routes short, and much fills depots to the brim.
_LEAST_WORTH, _MOST_WORTH = 7, 70
_FIRST_TEMPERATURE, _LAST_TEMPERATURE = 0.16, 0.03  # shares of the worth
_STEPS_PER_CUSTOMER = 5  # in a short round
_SHORT_ROUND = 400, 1500  # steps, at least and at most
_LONGEST_ROUND = 6  # times a short one; it is twice as hot
_REDEPLOY_CHANCE = 0.75
_AFRESH_CHANCE = 0.3
_MOST_SPEED_UP = 2.0  # how many steps on the surrogate take as long as a real one
_REFINING_SHARE = 0.25  # of the task's steps
_GLANCE = 100  # steps for a surrogate that falls short, to learn what it really serves


class Packer:
    def __init__(self, problem: Problem, surrogate: Problem, stop: Flags) -> None:
        self._problem, self._surrogate = problem, surrogate
        # Plans of the surrogate are not real ones, so a front that none can beat keeps them out.
        unbeatable = table_of(POINT, cost=[-np.inf], served=[np.inf])
        self._search = new_search(surrogate, stop)._replace(known=unbeatable)
        self._short_round = int(
            np.clip(_STEPS_PER_CUSTOMER * len(surrogate.customers), *_SHORT_ROUND)
        )

    def pack(self, task: Task) -> Task:
        """Spend most of the task on the surrogate; return the rest, which refines the result."""
        problem, random = self._problem, np.random.default_rng(task.seed)
        worth = _LEAST_WORTH * (_MOST_WORTH / _LEAST_WORTH) ** random.random() ** 3
        reward = worth * problem.scales.leg_cost
        speed_up = min(_MOST_SPEED_UP, len(problem.probability) ** 0.5)
        packing = Task(
            to_surrogate(problem, task.genome),
            task.depots,
            Penalties.all_at(reward / 4),
            task.seed,
            task.target,
            steps=int(task.steps * (1 - _REFINING_SHARE) * speed_up),
            first_temperature=_FIRST_TEMPERATURE * worth,
            last_temperature=_LAST_TEMPERATURE * worth,
            least_reward=reward,
            most_reward=reward,
            feasible_share=0.45,
        )
        best = self._best_of_rounds(packing, random)
        rest = replace(
            task,
            genome=from_surrogate(problem, best.genome),
            steps=int(task.steps * _REFINING_SHARE),
            first_temperature=packing.last_temperature * 2,
            last_temperature=packing.last_temperature / 2,
        )
        if best.served < task.bar:
            return replace(rest, steps=min(rest.steps, _GLANCE), span=0.0)
        return rest

    def _best_of_rounds(self, packing: Task, random: np.random.Generator) -> Child:
        task = self._round(packing, random)
        if packing.steps > _LONGEST_ROUND * self._short_round and random.random() < _AFRESH_CHANCE:
            genome, temperature = empty_genome(self._surrogate), 2 * packing.first_temperature
            task = replace(
                task, genome=genome, steps=packing.steps // 2, first_temperature=temperature
            )
        best, left = carry_out(self._search, task), packing.steps - task.steps
        while left > self._short_round / 2 and not self._search.stop[0]:
            genome = best.genome
            if random.random() < _REDEPLOY_CHANCE:
                genome = redeployed(self._surrogate, genome, packing.depots, random)
            task = self._round(replace(packing, genome=genome, steps=left), random)
            task = focused(self._surrogate, task, best.genome, random, _STEPS_PER_CUSTOMER)
            trial, left = carry_out(self._search, task), left - task.steps
            best = min(trial, best, key=lambda child: (child.violation, -child.served))
        return best

    def _round(self, packing: Task, random: np.random.Generator) -> Task:
        """Most are short and cool."""
        depth = random.random() ** 3
        return replace(
            packing,
            seed=int(random.integers(1 << 62)),
            steps=min(packing.steps, int(self._short_round * _LONGEST_ROUND**depth)),
            first_temperature=packing.first_temperature * 2**depth,
        )
