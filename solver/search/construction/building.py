"""Build a large plan from rough costs: depots, assignments and first routes."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Ints
from solver.search.children.genome import assignment_of, empty_genome, joined, routes_of, spliced
from solver.search.children.tasks import Task, plain_task, strict_penalties
from solver.search.construction.changes import Change
from solver.search.construction.routing import first_routes
from solver.search.location.choice import DepotChoice
from solver.search.location.locator import Locator
from solver.search.location.relaxation import Market
from solver.search.runs.run import Run


class Draft(NamedTuple):
    task: Task  # which places what is left, and costs the plan
    market: Market  # with the prices at which its depots were chosen


class Builder:
    """Several threads can use one."""

    def __init__(self, run: Run, choice: DepotChoice) -> None:
        self._run, self._problem, self._choice = run, run.problem, choice
        self._locator = Locator(run.network, run.problem, choice)

    def draft(
        self, target: float, trip_weight: float, seed: int, is_late: Callable[[], bool]
    ) -> Draft:
        """Once it `is_late`, it makes do with the depots that it has."""
        market = self._locator.market(trip_weight)
        depots = self._locator.depots_for(market, target, lambda: is_late() or self._is_over())
        task = self._completed(empty_genome(self._problem), market, depots, target, seed)
        return Draft(task, market)

    def changed(
        self, market: Market, genome: Ints, change: Change, target: float, seed: int
    ) -> Task:
        """The plan with new routes for the customers that the change moves."""
        assignment = assignment_of(self._problem, genome).copy()
        if change.opening != NONE:
            assignment[self._locator.attracted(assignment, market, change.opening)] = NONE
        assignment[assignment == change.closing] = NONE
        depots = change.applied_to(self._choice.used_by(genome))
        rest = spliced(self._problem, assignment, genome)
        return self._completed(rest, market, depots, target, seed)

    def _completed(
        self, genome: Ints, market: Market, depots: Flags, target: float, seed: int
    ) -> Task:
        problem, kept = self._problem, assignment_of(self._problem, genome)
        assignment = self._locator.assignment(market, depots, target, kept, self._is_over)
        new_routes = first_routes(problem, np.where(kept == NONE, assignment, NONE))
        genome = joined(assignment, routes_of(problem, genome), new_routes)
        task = plain_task(problem, genome, depots | self._choice.used_by(genome), seed)
        return replace(task, target=target, penalties=strict_penalties(problem))

    def _is_over(self) -> bool:
        return self._run.control.stop_reason() is not None
