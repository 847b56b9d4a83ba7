"""A large plan on which several threads work at once, each on a region of its own."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Indices
from solver.search.children.genome import assignment_of
from solver.search.children.layout import Extent, Layout
from solver.search.children.tasks import Child, Task, carry_out, draw_seed, plain_task
from solver.search.location.choice import DepotChoice
from solver.search.parameters.regions import REGIONS
from solver.search.problem.excuses import excusing
from solver.search.problem.tables import Problem
from solver.search.problem.travel import costs_between
from solver.search.regions.region import Region
from solver.search.runs.run import Run, service_first
from solver.search.state.workspace import UNBEATABLE, new_search


class Work(NamedTuple):
    extent: Extent
    depots: Flags  # those that it may use
    # Given the region's problem and a task that leaves its plan as it is: the task to carry out.
    prepare: Callable[[Problem, Task], Task]
    must_gain: bool  # otherwise a dearer plan may follow, as annealing needs


class _Done(NamedTuple):
    work: Work
    region: Region
    before: Child
    after: Child


class Board:
    """The plan should serve `target`. All that it becomes is offered to the run's archive."""

    def __init__(
        self, run: Run, choice: DepotChoice, plan: Child, target: float, seed: int
    ) -> None:
        self._run, self._choice, self.target = run, choice, target
        self.problem = problem = run.problem
        self.random = np.random.default_rng(seed)
        self.taken = np.zeros(len(problem.customers), np.bool_)  # by the regions at work
        self.best = plan
        self._take(plan)
        self._steps, self._seconds = 0, 0.0

    def steps_per_second(self) -> float:
        """Of all threads, as measured so far, and as assumed at first."""
        run = self._run
        assumed = REGIONS.assumed_speed * run.options.threads / len(self.problem.probability)
        weight = REGIONS.assumed_seconds
        return (self._steps + assumed * weight) / (self._seconds + weight)

    def extent_around(self, site: int, size: int, first: Indices | None = None) -> Extent:
        """With the customers `first`, and then those nearest to the site."""
        tour = self.problem.tour
        apart = costs_between(self.problem.arcs, site, tour)
        if first is not None:
            apart[np.isin(tour, first)] = -1.0
        count = min(REGIONS.reach * size, len(tour))
        nearest = np.argpartition(apart, count - 1)[:count]
        nearest = nearest[np.argsort(apart[nearest], kind="stable")]
        return self.layout.extent(tour[nearest], size, self.taken)

    def work_through(self, next_work: Callable[[], Work | None]) -> None:
        """Until there is no more, and none is being done."""

        def next_job() -> Callable[[], _Done] | None:
            if not (work := next_work()):
                return None
            self.taken |= work.extent.customers
            return partial(self._do, work, self.plan, self.layout, draw_seed(self.random))

        run, started = self._run, time.monotonic()
        for done in run.workers.keep_busy(next_job, in_order=bool(run.options.max_generations)):
            self.taken &= ~done.work.extent.customers
            self._merge(done)
            now = time.monotonic()
            self._steps += done.after.steps
            self._seconds += now - started
            started = now

    def _do(self, work: Work, plan: Child, layout: Layout, seed: int) -> _Done:
        """On a worker's thread."""
        whole, sample = self.problem, self._run.network.sample
        if sample:
            whole = excusing(whole, sample, layout.assignment, work.depots, plan.served)
        region = Region(whole, layout, work.extent, work.depots)
        problem = region.problem
        task = plain_task(problem, region.genome, region.usable, seed)
        customers, served = problem.customers, task.target
        if (assignment_of(problem, region.genome) != NONE).all():
            customers["required"] |= not plan.violation  # which makes for quicker steps
        elif plan.served < self.target:
            most = float(customers["demand"].sum())
            task = replace(task, target=min(most, served + self.target - plan.served))
        search = new_search(problem, self._run.workers.signals)._replace(known=UNBEATABLE)
        before = carry_out(search, replace(task, target=served))
        return _Done(work, region, before, carry_out(search, work.prepare(problem, task)))

    def _merge(self, done: _Done) -> None:
        """Another region may have used what this one counted on, so the whole is costed again."""
        before, after, scales = done.before, done.after, self.problem.scales
        if after.violation > before.violation:
            return
        rank = partial(service_first, self.problem, after.target)
        if done.work.must_gain and rank(after) >= rank(before):
            return
        genome = done.region.pasted(after.genome, self.layout)
        depots = self._choice.used_by(genome)
        if not self._choice.is_allowed(depots):
            return
        plan = self._run.insist_on(plain_task(self.problem, genome, depots, draw_seed(self.random)))
        surprise = (plan.cost - self.plan.cost) - (after.cost - before.cost)
        as_expected = surprise <= REGIONS.surprise * scales.leg_cost
        rank = partial(service_first, self.problem, self.target)
        if rank(plan) < rank(self.plan) or (rank(plan)[:2] == rank(self.plan)[:2] and as_expected):
            self._take(plan)
            self.best = min(self.best, plan, key=rank)

    def _take(self, plan: Child) -> None:
        self.plan, self.layout = plan, Layout(self.problem, plan.genome)
        self.depots = self._choice.used_by(plan.genome)
