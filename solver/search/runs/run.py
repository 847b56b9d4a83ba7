"""Carry out tasks, archive their plans, and keep the caller informed."""

import time
from collections.abc import Callable, Iterable
from functools import partial

from solver.checking.verification import least_served
from solver.control import Control
from solver.model.arrays import Ints
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import Candidate, Front, StopReason
from solver.search.children.tasks import Child, Recipe, Task
from solver.search.parameters.evolution import ALTERNATIVES, RUN
from solver.search.problem.preparation import problem_of
from solver.search.problem.tables import Problem
from solver.search.runs.archive import Archive
from solver.search.runs.workers import Workers

ROUNDING = 1e-10  # the share by which one served demand may differ, summed in another order
_SERVED_DECIMALS = 6  # of a typical customer's demand, beyond which two plans serve the same


def served_range(network: Network, problem: Problem, options: Options) -> tuple[float, float]:
    """The least and the most demand that a wanted plan could serve."""
    demand = problem.customers["demand"]
    most = float(demand[problem.customers["servable"]].sum()) * (1 - ROUNDING)
    least = max(float(demand[network.required].sum()), least_served(network, options))
    return min(least, most), most


def service_first(problem: Problem, target: float, child: Child) -> tuple[float, float, float]:
    """The lexicographic order of children that try to serve the target. Lower is better."""
    served = min(child.served, target) / problem.scales.demand
    return child.violation, -round(served, _SERVED_DECIMALS), child.cost


def alternatives_share(network: Network, options: Options) -> float:
    """Of the time. Without a depot that a plan could do without, there is nothing to search."""
    may_open = ~network.closed
    has_choice = may_open.sum() > 1 and (may_open & ~network.forced_open).any()
    return ALTERNATIVES.time_share if options.alternatives and has_choice else 0.0


class Run:
    """`control` is for the front, and leaves the alternatives their part of `whole_run`."""

    def __init__(self, network: Network, options: Options, control: Control) -> None:
        self.network, self.options, self.whole_run = network, options, control
        self.control = control.leaving(alternatives_share(network, options))
        self.started = time.monotonic()
        self._give_up_at = self.started + RUN.infeasible_time_share * self.control.seconds_left()
        self._next_report = 0.0
        self.problem = problem_of(network)
        self.archive = Archive(self.problem)
        self.least_served, self.most_served = served_range(network, self.problem, options)
        self.workers = Workers(self.problem, options.threads, self.should_stop, network.sample)

    def improve(
        self, tasks: Iterable[Task | Recipe], workers: Workers | None = None
    ) -> list[Child]:
        """All tasks are handed out before any plan is archived, so timing changes none of them."""
        workers = workers or self.workers
        jobs = (partial(workers.improve, task, self.archive.points) for task in tasks)
        children = []
        for child, plans in workers.run(jobs):
            children.append(child)
            self.archive.add(plans)
        return children

    def insist_on(self, task: Task) -> Child:
        """On this thread. It places the required customers and costs the plan, even at a stop."""
        child, plans = self.workers.improve(task, self.archive.points)
        self.archive.add(plans)
        return child

    def complete_top_plan(self, completions: Callable[[Ints], list[Task]]) -> None:
        """See to it that no customer could simply be added to the plan that serves most."""
        deadline = time.monotonic() + RUN.completion_seconds + self.control.seconds_left()
        self.control = Control(deadline, self.control.cancelled)
        served = -1.0
        while self.archive.plans and served < self.archive.plans[-1].served < self.most_served:
            served = self.archive.plans[-1].served
            self.improve(completions(self.archive.plans[-1].genome))

    def front_with_rivals(
        self,
        reason: StopReason,
        search: Callable[[], list[Candidate] | None],
        completions: Callable[[Ints], list[Task]],
    ) -> Front:
        """The `search` for alternatives gets the time left, and gives None if that is too short."""
        rivals: list[Candidate] | None = None
        if self.options.alternatives and self.archive.plans and not self.control.cancelled():
            rivals = []
            if alternatives_share(self.network, self.options):
                self.control = self.whole_run
                rivals = search()
                if self.control.cancelled():
                    reason, rivals = StopReason.CANCELLED, None
                elif self.options.max_generations and not self.control.seconds_left():
                    reason = StopReason.TIME_LIMIT  # it would not repeat
                self.complete_top_plan(completions)
        return Front(self.archive.candidates(), reason, rivals=rivals)

    def should_stop(self) -> bool:
        """Also reports progress, as the workers ask this often while they wait."""
        now = time.monotonic()
        if now > self._next_report:
            self.control.report("searching", self.archive.candidates())
            self._next_report = now + min(
                RUN.report_seconds, RUN.report_share * (now - self.started)
            )
        gives_up = not self.archive.plans and now > self._give_up_at
        return gives_up or self.control.stop_reason() is not None
