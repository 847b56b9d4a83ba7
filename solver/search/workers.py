"""Run tasks on threads. A child depends on its task and the known front alone, never on timing."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeVar

import numpy as np

from solver.network import Flags, Ints
from solver.records import Table, table_of
from solver.search.archive import Find
from solver.search.genome import trimmed
from solver.search.improvement import improve
from solver.search.problem import Problem
from solver.search.sketch import from_sketch, sketch_of, to_sketch
from solver.search.state import POINT, Search, new_search

Result = TypeVar("Result")

_POLL_SECONDS = 0.02
# Times a task's steps. Together they take about as long as the task would without a sketch.
_SKETCH_STEPS, _STEPS_AFTER_SKETCH = 1.2, 0.25


class Penalties(NamedTuple):
    overload: float
    overlength: float
    overstock: float
    shortfall: float


@dataclass(frozen=True)
class Task:
    """A genome to improve, and how."""

    genome: Ints
    depots: Flags  # those that it may use
    penalties: Penalties  # to start from
    seed: int
    target: float  # served demand; more brings no reward
    steps: int = 0
    first_heat: float = 1.0  # temperatures, in typical legs
    last_heat: float = 1.0
    least_reward: float = 0.0  # bounds on the shortfall penalty
    most_reward: float = 0.0
    strictness: float = 0.8  # the share of its time that the annealing should keep each limit
    reroutes: float = 0.25  # steps per scenario, for each step that may change the assignment
    blink: float = 0.01  # the chance that an insertion overlooks a place
    span: float = 0.0  # how far to slide along the front, both ways, from the best plan
    focus: Ints | None = None  # the customers to ruin around; all by default
    sketched: bool = False  # whether to begin on the sketch
    thorough: bool = False  # whether insertion tries every place


class Child(NamedTuple):
    cost: float
    served: float
    violation: float
    genome: Ints
    penalties: Penalties  # as the task left them, for the child's own children to start from
    target: float


class Workers:
    def __init__(self, problem: Problem, threads: int, should_stop: Callable[[], bool]) -> None:
        self._problem = problem
        self._should_stop = should_stop
        self._stop = np.zeros(1, np.bool_)
        self._own = threading.local()
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="search")

    def close(self) -> None:
        self._stop[0] = True
        self._pool.shutdown(cancel_futures=True)

    def run(self, jobs: Iterable[Callable[[], Result]]) -> Iterator[Result]:
        """Results in order. At the time to stop, running jobs end early and the rest never run."""
        futures = [self._pool.submit(job) for job in jobs][::-1]
        while futures:
            while True:
                if self._should_stop():
                    self._stop[0] = True
                    for future in futures:
                        future.cancel()
                if futures[-1].cancelled() or wait(futures[-1:], _POLL_SECONDS).done:
                    break
            if not (future := futures.pop()).cancelled():
                yield future.result()
        self._stop[0] = False

    def improve(self, task: Task, known: Table) -> tuple[Child, list[Find]]:
        """Runs on the calling thread, in a workspace of its own."""
        if not hasattr(self._own, "search"):
            self._own.search = new_search(self._problem, self._stop)
        if task.sketched and len(self._problem.probability) > 1:
            task = self._sketched(task)
        search: Search = self._own.search._replace(known=known)
        _anneal(search, task)
        problem, best, found = self._problem, search.best, search.finds
        child = Child(
            float(best["cost"]),
            float(best["served"]),
            float(best["violation"]),
            trimmed(problem, search.best_genome),
            Penalties(*search.penalties.item()),
            task.target,
        )
        return child, [
            Find(cost, served, trimmed(problem, found.genomes[slot]))
            for cost, served, slot in found.points[: found.size["count"]].tolist()
        ]

    def _sketched(self, task: Task) -> Task:
        """Spend the hot part of the task on the sketch; return the cool part."""
        if not hasattr(self._own, "sketch"):
            # Plans of the sketch are not real ones, so a front that none can beat keeps them out.
            unbeatable = table_of(POINT, cost=[-np.inf], served=[np.inf])
            self._own.sketch = new_search(sketch_of(self._problem), self._stop)._replace(
                known=unbeatable
            )
        sketch: Search = self._own.sketch
        genome = to_sketch(self._problem, task.genome)
        _anneal(
            sketch, replace(task, genome=genome, steps=int(task.steps * _SKETCH_STEPS), span=0.0)
        )
        return replace(
            task,
            genome=from_sketch(self._problem, trimmed(self._problem, sketch.best_genome)),
            steps=int(task.steps * _STEPS_AFTER_SKETCH),
            first_heat=task.last_heat * 2,
            last_heat=task.last_heat / 2,
            penalties=Penalties(*sketch.penalties.item()),
        )


def _anneal(search: Search, task: Task) -> None:
    focus = (
        np.flatnonzero(search.problem.customers["servable"]) if task.focus is None else task.focus
    )
    search.focus[: len(focus)] = focus
    for name in search.orders.dtype.names:
        search.orders[name] = len(focus) if name == "focus_size" else getattr(task, name)
    for name, penalty in task.penalties._asdict().items():
        search.penalties[name] = penalty
    search.usable[:] = task.depots
    search.price[:] = search.problem.least_price
    search.stream["state"] = task.seed
    improve(search, task.genome)
