"""Run tasks on threads. Unless its task has `seconds`, a child never depends on timing."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import cached_property
from typing import TypeVar

from solver.jit.records import Table, new_record
from solver.model.arrays import Ints
from solver.model.network import Sample
from solver.search.children.genome import assignment_of, trimmed
from solver.search.children.tasks import Child, Recipe, Task, carry_out
from solver.search.packing.packer import Packer
from solver.search.packing.surrogate import has_surrogate, surrogate_of
from solver.search.parameters.evolution import RUN
from solver.search.problem.excuses import excusing
from solver.search.problem.tables import Problem
from solver.search.runs.archive import ArchivedPlan
from solver.search.state.workspace import SIGNALS, Search, new_search

Item = TypeVar("Item")
Result = TypeVar("Result")


class Workers:
    def __init__(
        self,
        problem: Problem,
        threads: int,
        should_stop: Callable[[], bool],
        sample: Sample | None = None,
    ) -> None:
        self._problem, self._sample = problem, sample
        self._should_stop = should_stop
        self._threads = threads
        self.signals = new_record(SIGNALS)
        self._own = threading.local()
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="search")

    @cached_property
    def _surrogate(self) -> Problem:
        return surrogate_of(self._problem)

    def close(self) -> None:
        self.signals["stop"] = True
        self._pool.shutdown(cancel_futures=True)

    def while_running(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items until it is time to stop, as breeding a large generation takes seconds."""
        next_poll = time.monotonic() + RUN.poll_seconds
        for item in items:
            yield item
            if time.monotonic() > next_poll:
                if self._poll():
                    return
                next_poll = time.monotonic() + RUN.poll_seconds

    def run(self, jobs: Iterable[Callable[[], Result]]) -> Iterator[Result]:
        """Results in order. At the time to stop, running jobs end early and the rest never run."""
        self.signals["clock"] = time.monotonic()
        futures = deque(self._pool.submit(job) for job in self.while_running(jobs))
        while futures and not self._poll():
            if wait([futures[0]], RUN.poll_seconds).done:
                yield futures.popleft().result()
        for future in [future for future in futures if not future.cancel()]:
            yield future.result()
        self.signals["stop"] = False

    def keep_busy(
        self, next_job: Callable[[], Callable[[], Result] | None], *, in_order: bool
    ) -> Iterator[Result]:
        """Like `run`, for jobs that depend on the results so far, and until there is none.

        Unless the results come `in_order`, they depend on timing.
        """
        running: list[Future[Result]] = []
        while True:
            while not self._poll() and len(running) < self._threads and (job := next_job()):
                running.append(self._pool.submit(job))
            if not running:
                break
            awaited = running[:1] if in_order else running
            for future in wait(awaited, RUN.poll_seconds, FIRST_COMPLETED).done:
                running.remove(future)
                yield future.result()
        self.signals["stop"] = False

    def _poll(self) -> bool:
        """Tell the running jobs the time, and whether to stop."""
        self.signals["clock"] = time.monotonic()
        if self._should_stop():
            self.signals["stop"] = True
        return bool(self.signals["stop"])

    def improve(self, task: Task | Recipe, known: Table) -> tuple[Child, list[ArchivedPlan]]:
        """The child, and its local archive: the plans that it met and `known` does not dominate.

        Runs on the calling thread, in a workspace of its own.
        """
        task = task if isinstance(task, Task) else task()
        if not hasattr(self._own, "search"):
            self._own.search = new_search(self._problem, self.signals)
        steps, packings = task.steps, list[Ints]()
        if task.packed and has_surrogate(self._problem):
            if not hasattr(self._own, "packer"):
                self._own.packer = Packer(self._problem, self._surrogate, self.signals)
            task, packings = self._own.packer.pack(task)
        problem = _with_pins(self._problem, task.pins) if task.pins else self._problem
        if task.mix is not None:
            problem = problem._replace(vehicle_types=problem.vehicle_types.copy())
            problem.vehicle_types["count"] = task.mix
        if self._sample:
            assignment = assignment_of(self._problem, task.genome)
            problem = excusing(problem, self._sample, assignment, task.depots, task.target)
        search: Search = self._own.search._replace(known=known, problem=problem)
        child, local = carry_out(search, task), search.archive
        child = child._replace(steps=child.steps + steps - task.steps, packings=packings)
        return child, [
            ArchivedPlan(cost, served, trimmed(self._problem, local.genomes[slot]))
            for cost, served, slot in local.points[: local.size["count"]].tolist()
        ]


def _with_pins(problem: Problem, pins: Mapping[int, int]) -> Problem:
    customers, allowed, pinned = problem.customers.copy(), problem.allowed.copy(), list(pins)
    customers["required"][pinned] = True
    allowed[pinned] = False
    allowed[pinned, list(pins.values())] = True
    return problem._replace(customers=customers, allowed=allowed)
