"""The generations of the tuned NSGA-II."""

import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from itertools import tee

import numpy as np

from solver.control import Control
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import Front, StopReason
from solver.search.children.genome import from_plan
from solver.search.children.tasks import Child, Task
from solver.search.evolution.archive import Archive
from solver.search.evolution.breeding import served_range
from solver.search.evolution.halving import SuccessiveHalving
from solver.search.evolution.nsga2 import Nsga2
from solver.search.evolution.schedule import Schedule
from solver.search.evolution.workers import Workers
from solver.search.problem.tables import problem_of

_REPORT_SECONDS = 0.5  # less at first, while the front changes quickly
_TOP_UP_SECONDS = 0.1  # past the deadline
# With no feasible plan by this share of the time, the rest goes to finding out why.
_PATIENCE = 0.8


class Evolution:
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        self.options, self.control = options, control
        self.started = time.monotonic()
        self.give_up_at = self.started + _PATIENCE * control.seconds_left()
        self.next_report = 0.0
        self.problem = problem = problem_of(network)
        self.archive = Archive(problem)
        least, most = served_range(network, problem, options)
        is_race = least >= most
        self.breeder = (SuccessiveHalving if is_race else Nsga2)(
            network, problem, options, self.archive
        )
        has_choice = bool(self.breeder.sets.free.sum() > 1)
        self.schedule = Schedule(problem, options, is_race=is_race, has_choice=has_choice)
        self.workers = Workers(problem, options.threads, self._should_stop)

    def run(self) -> Front:
        with closing(self.workers):
            self._start()
            population: list[Child] = []
            while not (reason := self._stop_reason()):
                population = self._next_generation(population)
            self._top_up()
        return Front(self.archive.candidates(), reason)

    def _start(self) -> None:
        greedy = self.breeder.first_plan()
        # The required customers are placed whatever the deadline, so that there is an answer.
        least, finds = self.workers.improve(replace(greedy, target=0.0), self.archive.points)
        self.archive.add(finds)
        known = [from_plan(self.problem, plan) for plan in self.control.known_plans]
        self._improve([replace(greedy, genome=least.genome), *map(self.breeder.task, known)])

    def _next_generation(self, population: list[Child]) -> list[Child]:
        generation = self.schedule.next_generation(self.control.seconds_left())
        tasks, bred = tee(self.breeder.offspring(population, generation, self.workers))
        front, started = self.archive.points, time.monotonic()
        children = self._improve(tasks)
        self.schedule.record(
            sum(task.steps for task in bred),
            time.monotonic() - started,
            gained=not np.array_equal(front, self.archive.points),
        )
        return self.breeder.survivors(population, children, generation)

    def _top_up(self) -> None:
        """See to it that no customer could simply be added to the plan that serves most."""
        self.control = Control(
            time.monotonic() + _TOP_UP_SECONDS + self.control.seconds_left(), self.control.cancelled
        )
        served = -1.0
        while self.archive.finds and served < self.archive.finds[-1].served < self.breeder.most:
            served = self.archive.finds[-1].served
            self._improve(self.breeder.top_ups(self.archive.finds[-1].genome))

    def _improve(self, tasks: Iterable[Task]) -> list[Child]:
        """All tasks are handed out before any find is archived, so timing changes none of them."""
        jobs = (partial(self.workers.improve, task, self.archive.points) for task in tasks)
        children = []
        for child, finds in self.workers.run(jobs):
            children.append(child)
            self.archive.add(finds)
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
            self.next_report = now + min(_REPORT_SECONDS, (now - self.started) / 10)
        hopeless = not self.archive.finds and now > self.give_up_at
        return hopeless or self.control.stop_reason() is not None
