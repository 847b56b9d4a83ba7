"""Serve as much as some depots can, whatever it costs, on the surrogate problem.

What limits that is mostly how the vehicles are shared among the depots, which annealing cannot
change once their routes are full. So this is an iterated local search: many short rounds of
annealing, most of which first perturb the best plan by moving a vehicle.
"""

from dataclasses import replace

import numpy as np

from solver.jit.records import Record
from solver.model.arrays import Ints
from solver.search.children.focus import focused
from solver.search.children.genome import empty_genome
from solver.search.children.tasks import Child, Penalties, Task, carry_out, draw_seed
from solver.search.children.variation import redeployed
from solver.search.packing.surrogate import from_surrogate, to_surrogate
from solver.search.parameters.moves import REDEPLOYING
from solver.search.parameters.packing import PACKING
from solver.search.problem.tables import Problem
from solver.search.state.workspace import UNBEATABLE, new_search


class Packer:
    def __init__(self, problem: Problem, surrogate: Problem, signals: Record) -> None:
        self._problem, self._surrogate = problem, surrogate
        # Plans of the surrogate are not real ones, so none is archived.
        self._search = new_search(surrogate, signals)._replace(known=UNBEATABLE)
        self._short_round = int(
            np.clip(
                PACKING.steps_per_customer * len(surrogate.customers), *PACKING.short_round_steps
            )
        )

    def pack(self, task: Task) -> tuple[Task, list[Ints]]:
        """Spend most of the task on the surrogate.

        Returns the rest of it, which refines the result, and each round's plan if it is feasible.
        """
        problem, random = self._problem, np.random.default_rng(task.seed)
        draw = random.random() ** PACKING.reward_skew
        reward_in_arcs = PACKING.least_reward * PACKING.reward_spread**draw
        reward = reward_in_arcs * problem.scales.leg_cost
        speed_up = min(PACKING.most_speed_up, len(problem.probability) ** PACKING.speed_up_exponent)
        packing = Task(
            to_surrogate(problem, task.genome),
            task.depots,
            Penalties.all_at(reward * PACKING.penalty),
            task.seed,
            task.target,
            steps=int(task.steps * (1 - PACKING.refinement_share) * speed_up),
            first_temperature=PACKING.first_temperature * reward_in_arcs,
            last_temperature=PACKING.last_temperature * reward_in_arcs,
            least_reward=reward,
            most_reward=reward,
            feasible_share=PACKING.feasible_share,
            moves=REDEPLOYING,
        )
        rounds = self._rounds(packing, random)
        best = min(rounds[::-1], key=_rank)
        rest = replace(
            task,
            genome=from_surrogate(problem, best.genome),
            steps=int(task.steps * PACKING.refinement_share),
            first_temperature=packing.last_temperature * PACKING.refinement_temperature_factor,
            last_temperature=packing.last_temperature / PACKING.refinement_temperature_factor,
        )
        if best.served < task.bar:
            rest = replace(rest, steps=min(rest.steps, PACKING.unrefined_steps), span=0.0)
        return rest, [plan.genome for plan in rounds if not plan.violation]

    def _rounds(self, packing: Task, random: np.random.Generator) -> list[Child]:
        task = self._round(packing, random)
        is_long = packing.steps > PACKING.least_restart_rounds * self._short_round
        if is_long and random.random() < PACKING.restart_chance:
            task = replace(
                task,
                genome=empty_genome(self._surrogate),
                steps=int(packing.steps * PACKING.restart_share),
                first_temperature=packing.first_temperature * PACKING.restart_temperature_factor,
            )
        best, left = carry_out(self._search, task), packing.steps - task.steps
        rounds = [best]
        while (
            left > self._short_round * PACKING.least_round_share
            and not self._search.signals["stop"]
        ):
            genome = best.genome
            if random.random() < PACKING.redeploy_chance:
                genome = redeployed(self._surrogate, genome, packing.depots, random)
            task = self._round(replace(packing, genome=genome, steps=left), random)
            task = focused(self._surrogate, task, best.genome, random, PACKING.steps_per_customer)
            trial, left = carry_out(self._search, task), left - task.steps
            best = min(trial, best, key=_rank)
            rounds.append(trial)
        return rounds

    def _round(self, packing: Task, random: np.random.Generator) -> Task:
        """Most rounds are short, and start at a low temperature."""
        depth = random.random() ** PACKING.round_skew
        return replace(
            packing,
            seed=draw_seed(random),
            steps=min(packing.steps, int(self._short_round * PACKING.round_length_spread**depth)),
            first_temperature=packing.first_temperature * PACKING.round_temperature_spread**depth,
        )


def _rank(plan: Child) -> tuple[float, float]:
    return plan.violation, -plan.served
