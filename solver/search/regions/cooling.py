"""One long annealing of a large plan, made of short ones on ever other regions."""

from dataclasses import replace
from functools import partial

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags
from solver.search.children.genome import served_by
from solver.search.children.tasks import Penalties, Task
from solver.search.evolution.halving import annealed
from solver.search.parameters.regions import COOLING, REGIONS
from solver.search.problem.tables import Problem
from solver.search.regions.board import Board, Work
from solver.search.regions.effort import Effort


class Cooling:
    """Each region lies around the customer that has been in the fewest so far."""

    def __init__(self, board: Board, effort: Effort, among: Flags | None = None) -> None:
        """`among` are the customers to work on: by default those served, or all if too few are."""
        self._board, self._effort = board, effort
        layout, customers = board.layout, board.problem.customers
        if among is None:
            among = (layout.assignment != NONE) | (board.plan.served < board.target)
        among = among & customers["servable"]
        self._turns = np.where(among, board.random.random(len(among)), np.inf)
        stops = np.count_nonzero(layout.is_stop) / max(1, len(layout.scenario))
        size = max(REGIONS.vehicles * stops, len(among) / REGIONS.most_regions)
        self._size = int(np.clip(size, *REGIONS.customers))
        self._count = max(int(among.sum()), min(self._size, len(among)))

    def run(self) -> None:
        self._board.work_through(self._next_work)

    def _next_work(self) -> Work | None:
        board, effort, progress = self._board, self._effort, self._effort.progress()
        waiting = np.where(board.taken, np.inf, self._turns)
        centre = int(waiting.argmin())
        if progress >= 1 or np.isinf(waiting[centre]):
            return None
        extent = board.extent_around(centre, self._size)
        if not (size := np.count_nonzero(extent.customers)):
            return None
        self._turns[extent.customers] += 1 + COOLING.jitter * board.random.random(size)
        self._turns[centre] += not extent.customers[centre]
        in_all = effort.affordable(board.steps_per_second()) / self._count
        each = float(np.clip(in_all / COOLING.rounds, *COOLING.steps_per_customer))
        steps = int(each * size)
        effort.spend(steps)
        stretch = progress, min(1.0, progress + each / in_all)
        prepare = partial(cooling_task, steps, in_all, stretch)
        return Work(extent, board.depots, prepare, must_gain=False)


def cooling_task(
    steps: int,
    steps_per_customer: float,
    stretch: tuple[float, float],
    problem: Problem,
    task: Task,
) -> Task:
    """For a `stretch`, within 0 to 1, of an annealing with so many steps per customer in all."""
    task = annealed(problem, task, steps, np.inf, polishes=False)
    first, last = task.first_temperature, task.last_temperature
    if len(problem.probability) == 1 and not problem.uses["time"]:
        first, last = COOLING.temperatures
    first *= min(1.0, steps_per_customer / COOLING.steps_to_cool) ** COOLING.short_run_exponent
    start, end = (max(first, last) * (last / max(first, last)) ** done for done in stretch)
    task = replace(
        task,
        first_temperature=start,
        last_temperature=end,
        feasible_share=COOLING.feasible_share,
        unremembered=COOLING.unremembered * (stretch[1] < COOLING.remembered_from),
    )
    if served_by(problem, task.genome) < task.target:
        # With less, it would break every limit for the reward.
        return replace(task, penalties=Penalties.all_at(task.most_reward))
    return replace(task, least_reward=0.0)
