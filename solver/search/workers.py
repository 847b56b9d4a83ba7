"""Run tasks on threads. A child depends on its task and the known front alone, never on timing."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from solver.network import Flags, Ints
from solver.records import Table
from solver.search.archive import Find
from solver.search.genome import trimmed
from solver.search.improvement import improve
from solver.search.problem import Problem
from solver.search.state import Search, new_search

Result = TypeVar("Result")

_POLL_SECONDS = 0.02


class Penalties(NamedTuple):
    overload: float
    overlength: float
    overstock: float
    shortfall: float


@dataclass(frozen=True)
class Task:
    """A genome to improve. The plain fields are those of `state.ORDERS`."""

    genome: Ints
    depots: Flags
    penalties: Penalties
    seed: int
    target: float
    steps: int = 0
    span: float = 0.0
    first_heat: float = 1.0
    last_heat: float = 1.0
    most_shortfall_penalty: float = 0.0
    blink: float = 0.01
    thorough: bool = False
    focus: Ints | None = None


class Child(NamedTuple):
    cost: float
    served: float
    violation: float
    genome: Ints
    penalties: Penalties  # as the task left them, for the child's own children to start from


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
        """Results in order. Once it is time to stop, running jobs end early and the rest are dropped."""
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
        search: Search = self._own.search._replace(known=known)
        _brief(search, task)
        improve(search, task.genome)
        problem, best, found = self._problem, search.best, search.finds
        child = Child(
            float(best["cost"]),
            float(best["served"]),
            float(best["violation"]),
            trimmed(problem, search.best_genome),
            Penalties(*search.penalties.item()),
        )
        return child, [
            Find(cost, served, trimmed(problem, found.genomes[slot]))
            for cost, served, slot in found.points[: found.size["count"]].tolist()
        ]


def _brief(search: Search, task: Task) -> None:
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
