"""Route one day: deliver as many units as can be, and then as cheaply as can be."""

import math
import time
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.jit.records import Record, new_record, table_of
from solver.model.network import Network
from solver.model.solution import Plan
from solver.replay.parameters import REPLAY
from solver.search.children.genome import empty_genome, to_plan, trimmed
from solver.search.children.tasks import (
    Penalties,
    Task,
    carry_out,
    draw_seed,
    initial_penalties,
    strict_penalties,
)
from solver.search.evolution.halving import annealed
from solver.search.parameters.evolution import HALVING
from solver.search.problem.preparation import problem_of
from solver.search.runs.archive import ArchivedPlan
from solver.search.runs.run import ROUNDING
from solver.search.state.workspace import POINT, SIGNALS, new_search


class Effort(NamedTuple):
    """It ends at whichever comes first. With `steps`, the routes do not depend on the clock."""

    deadline: float
    steps: int | None = None


class Router:
    """For a network of one scenario, whose customers are optional and have one depot each."""

    def __init__(self, network: Network, signals: Record, seed: list[int]) -> None:
        self._problem = problem = problem_of(network)
        self._search = new_search(problem, signals)
        self._random = np.random.default_rng(seed)
        self._penalties = initial_penalties(problem)
        self._servable = problem.customers["servable"]
        self._all = float(problem.customers["demand"][self._servable].sum()) * (1 - ROUNDING)
        self._depots = network.forced_open
        self.best = ArchivedPlan(problem.sunk_cost, 0.0, empty_genome(problem))
        self.steps = 0
        self.converged = False

    def plan(self) -> Plan:
        return to_plan(self._problem, self.best.genome)

    def run(self, effort: Effort) -> None:
        n_visits = int(self._servable.sum())
        self._fill()
        if self.best.served < self._all:
            self._pack(effort, n_visits)
        started, done = time.monotonic(), self.steps
        self._anneal(REPLAY.first_steps_per_visit * n_visits, self._seconds_left(effort))
        speed = (self.steps - done) / max(time.monotonic() - started, 1e-6)
        enough, idle = REPLAY.steps_per_squared_visit * n_visits**2, 0
        while idle < REPLAY.idle_rounds and not self._search.signals["stop"]:
            before, seconds = self.best, self._seconds_left(effort)
            left = effort.steps - self.steps if effort.steps else speed * seconds
            if left > enough:
                self._anneal(enough, seconds)
                idle = idle + 1 if self.best is before else 0
                continue
            share, spare = 1 - REPLAY.last_share, 1 if effort.steps else REPLAY.spare_steps
            self._anneal(int(left * share * spare), seconds * share)
            steps = int(left * REPLAY.last_share * spare)
            self._anneal(steps, self._seconds_left(effort), polishes=True)
            break
        self.converged = idle == REPLAY.idle_rounds
        if self.best.served < self._all:
            self._fill()

    def _fill(self) -> None:
        """Add every visit that fits as the plan stands, even after a stop."""
        task = replace(self._task(), penalties=strict_penalties(self._problem), thorough=True)
        if not self.best.served:
            self._improve(task, required=True)  # quicker, and enough unless something is scarce
        if self.best.served < self._all:
            self._improve(replace(task, genome=self.best.genome), required=False)

    def _pack(self, effort: Effort, n_visits: int) -> None:
        """Hot rounds, in which a reward for each unit outweighs all costs."""
        scales, share = self._problem.scales, REPLAY.packing_share / REPLAY.packing_rounds
        seconds = self._seconds_left(effort) * share
        steps = REPLAY.steps_per_squared_visit * n_visits**2 // REPLAY.packing_rounds
        steps = min(steps, int(effort.steps * share) if effort.steps else steps)
        for reward in scales.full_service_reward * np.geomspace(
            *REPLAY.packing_rewards, REPLAY.packing_rounds
        ):
            first, last = np.array(REPLAY.packing_temperatures) * reward / scales.leg_cost
            task = replace(
                self._task(),
                steps=steps,
                seconds=seconds,
                penalties=Penalties.all_at(reward),
                least_reward=reward,
                most_reward=reward,
                first_temperature=first,
                last_temperature=last,
                feasible_share=HALVING.timed_feasible_share,
            )
            self._improve(task, required=False)
            if self.best.served >= self._all:
                return

    def _anneal(self, steps: int, seconds: float, *, polishes: bool = False) -> None:
        task = annealed(self._problem, self._task(), steps, seconds, polishes=polishes)
        required = self.best.served >= self._all
        if not required:  # with less, it would break every limit for the reward
            task = replace(task, penalties=Penalties.all_at(task.most_reward))
        penalties = self._improve(task, required=required)
        self._penalties = penalties if required else self._penalties

    def _improve(self, task: Task, *, required: bool) -> Penalties:
        """Required visits make for quicker steps, as a hopeless one is then given up early."""
        problem, best = self._problem, self.best
        problem.customers["required"] = self._servable & required
        # Only a plan that serves more, or as much for less, is stored.
        tie = best.served * (1 - ROUNDING)
        known = table_of(POINT, cost=[-np.inf, best.cost], served=[tie, best.served])
        signals = self._search.signals if task.steps else new_record(SIGNALS)
        search = self._search._replace(known=known, signals=signals)
        child = carry_out(search, task)
        self.steps += child.steps
        if count := search.archive.size["count"]:
            cost, served, slot = search.archive.points[count - 1].item()
            self.best = ArchivedPlan(cost, served, trimmed(problem, search.archive.genomes[slot]))
        return child.penalties

    def _task(self) -> Task:
        reward = self._problem.scales.full_service_reward
        seed = draw_seed(self._random)
        return Task(
            self.best.genome,
            self._depots,
            self._penalties,
            seed,
            target=self._all,
            least_reward=reward,
            most_reward=reward,
        )

    @staticmethod
    def _seconds_left(effort: Effort) -> float:
        return math.inf if effort.steps else max(effort.deadline - time.monotonic(), 1e-6)
