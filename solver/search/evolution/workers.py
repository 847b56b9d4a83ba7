"""Run tasks on threads. A child depends on its task and the known front alone, never on timing."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from functools import cached_property
from typing import TypeVar

import numpy as np

from solver.jit.records import Table
from solver.search.children.genome import trimmed
from solver.search.children.tasks import Child, Task, carry_out
from solver.search.evolution.archive import ArchivedPlan
from solver.search.location.packing import Packer
from solver.search.location.surrogate import has_surrogate, surrogate_of
from solver.search.parameters.evolution import RUN
from solver.search.problem.tables import Problem
from solver.search.state.workspace import Search, new_search

Result = TypeVar("Result")


class Workers:
    def __init__(self, problem: Problem, threads: int, should_stop: Callable[[], bool]) -> None:
        self._problem = problem
        self._should_stop = should_stop
        self._stop = np.zeros(1, np.bool_)
        self._own = threading.local()
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="search")

    @cached_property
    def _surrogate(self) -> Problem:
        return surrogate_of(self._problem)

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
                if futures[-1].cancelled() or wait(futures[-1:], RUN.poll_seconds).done:
                    break
            if not (future := futures.pop()).cancelled():
                yield future.result()
        self._stop[0] = False

    def improve(self, task: Task, known: Table) -> tuple[Child, list[ArchivedPlan]]:
        """The child, and its local archive: the plans that it met and `known` does not dominate.

        Runs on the calling thread, in a workspace of its own.
        """
        if not hasattr(self._own, "search"):
            self._own.search = new_search(self._problem, self._stop)
        if task.packed and has_surrogate(self._problem):
            if not hasattr(self._own, "packer"):
                self._own.packer = Packer(self._problem, self._surrogate, self._stop)
            task = self._own.packer.pack(task)
        search: Search = self._own.search._replace(known=known)
        child, local = carry_out(search, task), search.archive
        return child, [
            ArchivedPlan(cost, served, trimmed(self._problem, local.genomes[slot]))
            for cost, served, slot in local.points[: local.size["count"]].tolist()
        ]
