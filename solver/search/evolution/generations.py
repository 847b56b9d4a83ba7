"""The main loop: breed a generation, anneal its children on threads, and archive their plans."""

import time
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np

from solver.control import Control
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import Plan
from solver.outcome import Candidate, Front, StopReason
from solver.pareto.rivals import SIZE_OFFSETS
from solver.search.children.genome import from_plan
from solver.search.children.tasks import Child, Task, initial_penalties
from solver.search.evolution.alternatives import Alternatives
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.front.nsga2 import Nsga2
from solver.search.evolution.halving import SuccessiveHalving
from solver.search.evolution.schedule import Schedule, steps_needed
from solver.search.parameters.evolution import ALTERNATIVES, CONTESTS, SCHEDULE
from solver.search.runs.archive import as_candidates
from solver.search.runs.run import ROUNDING, Run
from solver.search.runs.workers import Workers

Halving = TypeVar("Halving", bound=SuccessiveHalving)


@dataclass
class _Line:
    """A run of generations. Those of one search share its archive."""

    breeder: Breeder
    schedule: Schedule
    workers: Workers
    population: list[Child] = field(default_factory=list)


class Evolution(Run):
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        super().__init__(network, options, control)
        problem, control = self.problem, self.control
        self._opening_ends = self.started + CONTESTS.opening_share * control.seconds_left()
        self._contested: set[float] = set()  # served demands
        self._steps_at_contest = 0
        self._single_point = single_point = self.least_served >= self.most_served
        self.breeder = (SuccessiveHalving if single_point else Nsga2)(
            network, problem, options, self.archive, lambda: control.stop_reason() is not None
        )
        chooses_depots = bool(self.breeder.sets.free.sum() > 1)
        self.schedule = Schedule(
            problem, options, single_point=single_point, chooses_depots=chooses_depots
        )

    def run(self) -> Front:
        with closing(self.workers):
            self._start()
            own = _Line(self.breeder, self.schedule, self.workers)
            while not (reason := self._stop_reason()):
                self._next_generation(own, self.control)
                self._hold_contests()
            self.complete_top_plan(self.breeder.completions)
            return self._with_rivals(reason)

    def rivals(self) -> Front:
        """Only the search for alternatives, to the plans that it is given to start from."""
        with closing(self.workers):
            self._start()
            return self._with_rivals(StopReason.CONVERGED)

    def _start(self) -> None:
        greedy = self.breeder.first_plan()
        # The required customers are placed whatever the deadline, so that there is an answer.
        required = self.insist_on(replace(greedy, target=0.0))
        starts = dict.fromkeys(self.control.starts)
        known = [self._task_of(plan) for plan in self.control.known_plans if plan not in starts]
        self.improve([replace(greedy, genome=required.genome), *known])
        self.breeder.heirs = self.improve(
            replace(task, target=self.breeder.within_range(task.target))
            for task in map(self._task_of, starts)
        )

    def _task_of(self, plan: Plan) -> Task:
        return self.breeder.task(from_plan(self.problem, plan))

    def _next_generation(self, line: _Line, control: Control) -> None:
        generation = line.schedule.next_generation(control.seconds_left())
        tasks = line.breeder.offspring(line.population, generation, line.workers)
        front, started = self.archive.points, time.monotonic()
        children = self.improve(tasks, line.workers)
        line.population = line.breeder.survivors(line.population, children, generation)
        line.schedule.record(
            sum(child.steps for child in children),
            time.monotonic() - started,
            gained=not np.array_equal(front, self.archive.points),
        )

    def _hold_contests(self) -> None:
        """Give the plans that are most likely to be built a search of their own, early in the run.

        A run that counts generations cannot look ahead, so there they match each cycle's steps.
        """
        if self._single_point or not self.archive.plans or self.control.stop_reason():
            return
        steps = CONTESTS.effort * steps_needed(self.problem)
        cycles, age = divmod(self.schedule.generations, SCHEDULE.generations_per_cycle)
        if self.options.max_generations:
            if age:
                return
            steps = min(steps, self.schedule.steps - self._steps_at_contest)
            self._steps_at_contest, self._contested = self.schedule.steps, set()
        elif not cycles and time.monotonic() < self._opening_ends:
            return
        everyone, today = self.breeder.most_served, self.control.served_today * (1 - ROUNDING)
        shares = {everyone: CONTESTS.fullest_share}
        if self.breeder.least_served < today < everyone * (1 - ROUNDING):
            shares = {everyone: CONTESTS.fullest_share_before_today, today: CONTESTS.today_share}
        for level, share in shares.items():
            # Until a plan serves that much, the corners' children are better at serving more.
            if level not in self._contested and self.archive.plans[-1].served >= level:
                self._contested.add(level)
                control = self.control.leaving(0.0 if self.options.max_generations else 1 - share)
                schedule = self.schedule.of_contest(steps)
                self._feed(self._contest(SuccessiveHalving, level, schedule, control))

    def _contest(
        self, kind: type[Halving], level: float, schedule: Schedule, control: Control
    ) -> Halving:
        """One cycle of successive halving, for plans that serve so much."""
        problem, archive = self.problem, self.archive
        if level >= self.breeder.most_served:  # a step is quicker if no customer is in question
            problem = problem._replace(customers=problem.customers.copy())
            problem.customers["required"] = problem.customers["servable"]

        def is_over() -> bool:
            return control.stop_reason() is not None

        options = replace(self.options, seed=self.breeder.seed())
        breeder = kind(self.network, problem, options, archive, is_over, level)
        best = archive.plans[archive.index_of(level)]
        heir = Child(*best[:2], 0.0, best.genome, initial_penalties(problem), level, 0)
        breeder.heirs = [heir, *self.breeder.leaders, *self.breeder.heirs]
        workers = Workers(
            problem, options.threads, lambda: self.should_stop() or is_over(), self.network.sample
        )
        line = _Line(breeder, schedule, workers)
        with closing(workers):
            while schedule.generations < SCHEDULE.generations_per_cycle and not is_over():
                self._next_generation(line, control)
        return breeder

    def _feed(self, contest: Breeder) -> None:
        """A contest's best plans become elites, and slide down the front."""
        breeder, best = self.breeder, contest.leaders[: CONTESTS.fed_plans]
        breeder.remember(contest.leaders)
        span = CONTESTS.fed_span * breeder.most_served
        self.improve(
            replace(breeder.task(plan.genome), span=span) for plan in best if not plan.violation
        )

    def _with_rivals(self, reason: StopReason) -> Front:
        return self.front_with_rivals(reason, self._search_rivals, self.breeder.completions)

    def _search_rivals(self) -> list[Candidate] | None:
        count = self.options.alternatives
        steps = ALTERNATIVES.effort * (1 + count) * steps_needed(self.problem)
        least = ALTERNATIVES.least_steps
        if (generations := self.options.max_generations) and self.schedule.steps:
            steps = min(steps, ALTERNATIVES.counted_share * self.schedule.steps)
            least = min(least, generations * ALTERNATIVES.least_counted_steps)
        steps = max(steps, least)
        top, everyone = self.archive.plans[-1].served, self.breeder.most_served
        level = everyone if top >= everyone else top * (1 - ROUNDING)
        schedule = self.schedule.of_contest(steps, SCHEDULE.alternatives_shares)
        contest = self._contest(Alternatives, level, schedule, self.control)
        if schedule.generations <= ALTERNATIVES.trial_generations:
            return None  # brief trials would rank the sets by luck
        # With some to spare, as the polish may put another plan first.
        return as_candidates(
            self.problem, contest.finalists(count + 2 * len(SIZE_OFFSETS), per_size=2)
        )

    def _stop_reason(self) -> StopReason | None:
        if self.should_stop():
            return self.control.stop_reason() or StopReason.TIME_LIMIT
        if self.schedule.generations == self.options.max_generations:
            return StopReason.MAX_GENERATIONS
        return StopReason.CONVERGED if self.schedule.converged else None
