"""The `nsga2` method."""

import time
from contextlib import closing
from functools import cache, partial

import numpy as np

from solver import pareto
from solver.control import Control
from solver.network import Fleet, Network
from solver.options import Options
from solver.outcome import Candidate, Front, StopReason
from solver.search.archive import Archive
from solver.search.breeding import Breeder
from solver.search.genome import empty_genome, from_plan
from solver.search.problem import problem_of
from solver.search.schedule import Schedule
from solver.search.workers import Child, Task, Workers
from solver.evaluation import evaluate


@cache
def compile_kernels() -> None:
    one = np.ones(1)
    roads = 1 - np.eye(2)
    network = Network(
        volume=one,
        supply=np.ones((1, 1)),
        unit_cost=np.ones((1, 1, 1)),
        depot_cost=one,
        depot_capacity=np.ones((1, 1)),
        depot_status=np.zeros(1, np.int32),
        max_open_depots=1,
        required=np.ones(1, np.bool_),
        allowed=np.ones((1, 1), np.bool_),
        fleet=Fleet(one, one, one, one, 2 * one),
        probability=one,
        demand=np.ones((1, 1, 1)),
        distance=roads,
        leg_cost=roads,
    )
    front = run(network, Options(max_generations=1), Control(np.inf))
    evaluate(network, front.candidates[0].plan())


def run(network: Network, options: Options, control: Control) -> Front:
    return _Evolution(network, options, control).run()


class _Evolution:
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        self.options, self.control = options, control
        self.problem = problem_of(network)
        self.archive = Archive(self.problem)
        self.breeder = Breeder(network, self.problem, options)
        self.schedule = Schedule(self.problem, options, self.breeder.single_point)
        self.workers = Workers(self.problem, options.threads, self._should_stop)
        self.candidates: list[Candidate] = []

    def run(self) -> Front:
        with closing(self.workers):
            reason = self._evolve()
        return Front(self.candidates, reason)

    def _evolve(self) -> StopReason:
        breeder, schedule = self.breeder, self.schedule
        known = [from_plan(self.problem, plan) for plan in self.control.known_plans]
        starts = [empty_genome(self.problem), *known]
        population = self._improve([breeder.first_plan(), *map(breeder.as_it_is, starts)])
        while not (reason := self._stop_reason()):
            started = time.monotonic()
            generation = schedule.next_generation(self.control.seconds_left())
            if generation.age == 0 and (breeder.single_point or not schedule.generations):
                population, tasks = [], breeder.founders(generation, self.workers)
            else:
                tasks = breeder.offspring(
                    self._survivors(population)[: 2 * generation.size], self.archive, generation
                )
            before = self.archive.points
            population = self._survivors(population + self._improve(tasks))[: generation.size]
            schedule.record(
                generation,
                time.monotonic() - started,
                not np.array_equal(before, self.archive.points),
            )
            TRACE(self, generation, population)
        if self.archive.finds and not breeder.single_point:
            task = breeder.top_up(self.archive.finds[-1].genome)
            self.archive.add(self.workers.improve(task, self.archive.points)[1])
            self.candidates = self.archive.candidates()
        return reason

    def _improve(self, tasks: list[Task]) -> list[Child]:
        jobs = [partial(self.workers.improve, task, self.archive.points) for task in tasks]
        children, finds = [], []
        for child, found in self.workers.run(jobs):
            children.append(child)
            finds += found
        if finds:
            self.archive.add(finds)
            self.candidates = self.archive.candidates()
        return children

    def _survivors(self, children: list[Child]) -> list[Child]:
        cost = np.array([child.cost for child in children])
        served = np.array([child.served for child in children])
        if self.breeder.single_point:
            served = np.round(served / self.problem.scales.demand, 6)
            order = np.lexsort((cost, -served))
        else:
            order = pareto.best_first(cost, served)
        ranked = sorted((children[place] for place in order), key=lambda child: child.violation)
        if not self.breeder.single_point:
            return ranked
        niches: dict[bytes, Child] = {}
        for child in ranked:
            niches.setdefault(self.breeder.depots_of(child.genome).tobytes(), child)
        return list(niches.values())

    def _stop_reason(self) -> StopReason | None:
        if reason := self.control.stop_reason():
            return reason
        if self.schedule.generations == self.options.max_generations:
            return StopReason.MAX_GENERATIONS
        return StopReason.CONVERGED if self.schedule.converged else None

    def _should_stop(self) -> bool:
        self.control.report("searching", self.candidates)
        return self.control.stop_reason() is not None


def TRACE(*a):
    pass
