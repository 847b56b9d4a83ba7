"""The main loop: breed a generation, anneal its children on threads, and archive their plans."""

import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial

import numpy as np

from solver.control import Control
from solver.model.network import Network
from solver.model.options import Options
from solver.model.solution import Plan
from solver.outcome import Front, StopReason
from solver.search.children.genome import from_plan
from solver.search.children.tasks import Child, Task
from solver.search.evolution.archive import Archive
from solver.search.evolution.breeding import served_range
from solver.search.evolution.halving import SuccessiveHalving
from solver.search.evolution.nsga2 import Nsga2
from solver.search.evolution.schedule import Schedule
from solver.search.evolution.workers import Workers
from solver.search.parameters.evolution import RUN
from solver.search.problem.preparation import problem_of


class Evolution:
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        self.options, self.control = options, control
        self.started = time.monotonic()
        self.give_up_at = self.started + RUN.infeasible_time_share * control.seconds_left()
        self.next_report = 0.0
        self.problem = problem = problem_of(network)
        self.archive = Archive(problem)
        least, most = served_range(network, problem, options)
        single_point = least >= most
        self.breeder = (SuccessiveHalving if single_point else Nsga2)(
            network, problem, options, self.archive, lambda: control.stop_reason() is not None
        )
        chooses_depots = bool(self.breeder.sets.free.sum() > 1)
        self.schedule = Schedule(
            problem, options, single_point=single_point, chooses_depots=chooses_depots
        )
        self.workers = Workers(problem, options.threads, self._should_stop, network.sample)

    def run(self) -> Front:
        with closing(self.workers):
            self._start()
            population: list[Child] = []
            while not (reason := self._stop_reason()):
                population = self._next_generation(population)
            self._complete_top_plan()
        return Front(self.archive.candidates(), reason)

    def _start(self) -> None:
        greedy = self.breeder.first_plan()
        # The required customers are placed whatever the deadline, so that there is an answer.
        required, plans = self.workers.improve(replace(greedy, target=0.0), self.archive.points)
        self.archive.add(plans)
        starts = dict.fromkeys(self.control.starts)
        known = [self._task_of(plan) for plan in self.control.known_plans if plan not in starts]
        self._improve([replace(greedy, genome=required.genome), *known])
        self.breeder.heirs = self._improve(
            replace(task, target=self.breeder.within_range(task.target))
            for task in map(self._task_of, starts)
        )

    def _task_of(self, plan: Plan) -> Task:
        return self.breeder.task(from_plan(self.problem, plan))

    def _next_generation(self, population: list[Child]) -> list[Child]:
        generation = self.schedule.next_generation(self.control.seconds_left())
        tasks = self.breeder.offspring(population, generation, self.workers)
        front, started = self.archive.points, time.monotonic()
        children = self._improve(tasks)
        self.schedule.record(
            sum(child.steps for child in children),
            time.monotonic() - started,
            gained=not np.array_equal(front, self.archive.points),
        )
        return self.breeder.survivors(population, children, generation)

    def _complete_top_plan(self) -> None:
        """See to it that no customer could simply be added to the plan that serves most."""
        deadline = time.monotonic() + RUN.completion_seconds + self.control.seconds_left()
        self.control = Control(deadline, self.control.cancelled)
        served, most = -1.0, self.breeder.most_served
        while self.archive.plans and served < self.archive.plans[-1].served < most:
            served = self.archive.plans[-1].served
            self._improve(self.breeder.completions(self.archive.plans[-1].genome))

    def _improve(self, tasks: Iterable[Task]) -> list[Child]:
        """All tasks are handed out before any plan is archived, so timing changes none of them."""
        jobs = (partial(self.workers.improve, task, self.archive.points) for task in tasks)
        children = []
        for child, plans in self.workers.run(jobs):
            children.append(child)
            self.archive.add(plans)
        return children

    def _stop_reason(self) -> StopReason | None:
        if self._should_stop():
            return self.control.stop_reason() or StopReason.TIME_LIMIT
        if self.schedule.generations == self.options.max_generations:
            return StopReason.MAX_GENERATIONS
        return StopReason.CONVERGED if self.schedule.converged else None

    def _should_stop(self) -> bool:
        """Also reports progress, as the workers ask this often while they wait."""
        now = time.monotonic()
        if now > self.next_report:
            self.control.report("searching", self.archive.candidates())
            self.next_report = now + min(
                RUN.report_seconds, RUN.report_share * (now - self.started)
            )
        gives_up = not self.archive.plans and now > self.give_up_at
        return gives_up or self.control.stop_reason() is not None
