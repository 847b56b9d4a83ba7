"""Try other depots in one region at a time, with real routes, and keep what is cheaper.

That needs depots small enough for a region. The estimate is at its weakest just there: the fewer
routes a depot has, the less their cost follows from its customers' distance.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags
from solver.search.children.genome import assignment_of
from solver.search.children.tasks import Task
from solver.search.children.variation import relocated
from solver.search.construction.changes import Change
from solver.search.parameters.regions import TRIALS
from solver.search.problem.tables import Problem
from solver.search.regions.board import Board, Work
from solver.search.regions.cooling import cooling_task
from solver.search.regions.effort import Effort


def can_afford_trials(board: Board, effort: Effort) -> bool:
    """A few trials would gain less than their steps do in the annealing."""
    size, steps = _region_size(board), TRIALS.share * effort.affordable(board.steps_per_second())
    trials = steps / (size * TRIALS.steps_per_customer)
    return size <= TRIALS.most_customers and trials >= TRIALS.least_per_depot * board.depots.sum()


def _region_size(board: Board) -> int:
    per_depot = np.count_nonzero(board.layout.assignment != NONE) / max(1, board.depots.sum())
    return int(max(TRIALS.least_customers, TRIALS.depots * per_depot))


class Trials:
    def __init__(self, board: Board, effort: Effort, rank: Callable[[Flags], list[Change]]) -> None:
        """`rank` lists the changes to a depot set, the most promising first."""
        self._board, self._effort, self._rank = board, effort, rank
        self._tried: set[Change] = set()
        self._queue: list[Change] = []
        self._size = _region_size(board)

    def run(self) -> None:
        self._board.work_through(self._next_work)

    def _next_work(self) -> Work | None:
        board = self._board
        while self._effort.progress() < 1 and (change := self._next_change()):
            self._queue.remove(change)
            self._tried.add(change)
            assignment = board.layout.assignment
            leaving = np.flatnonzero((assignment == change.closing) & (assignment != NONE))
            site = len(board.taken) + (change.closing if change.opening == NONE else change.opening)
            extent = board.extent_around(site, self._size, leaving)
            if extent.customers.any() and extent.customers[leaving].all():
                steps = TRIALS.steps_per_customer * int(extent.customers.sum())
                self._effort.spend(steps)
                depots = change.applied_to(board.depots)
                return Work(extent, depots, partial(_trial, steps), must_gain=True)
        return None

    def _next_change(self) -> Change | None:
        """The first that still applies, and that is not where another thread is at work."""
        board = self._board
        is_open = np.append(board.depots, False)
        self._queue = [
            change
            for change in self._queue
            if (change.closing == NONE or is_open[change.closing]) and not is_open[change.opening]
        ]
        if not self._queue:
            untried = (each for each in self._rank(board.depots) if each not in self._tried)
            self._queue = list(untried)[: TRIALS.per_ranking]
        at_work = set(board.layout.assignment[board.taken].tolist()) - {NONE}
        free = (change for change in self._queue if change.closing not in at_work)
        return next(free, None)


def _trial(steps: int, problem: Problem, task: Task) -> Task:
    assignment = assignment_of(problem, task.genome)
    before = np.isin(np.arange(len(task.depots)), assignment) | (problem.depots["fixed_cost"] == 0)
    genome = relocated(problem, task.genome, before, task.depots)
    task = cooling_task(steps, TRIALS.steps_per_customer, (0.0, 1.0), problem, task)
    return replace(task, genome=genome, feasible_share=TRIALS.feasible_share)
