"""The two ways to give a child a single objective: a weighted sum, and an ε-constraint."""

from dataclasses import replace

import numpy as np

from solver.search.children.tasks import Penalties, Task
from solver.search.evolution.breeding import Breeder
from solver.search.parameters.front import SCALARISATION
from solver.search.parameters.moves import SELECTIVE
from solver.search.runs.run import ROUNDING

_LEAST_WIDTH = 1e-9  # in customers; a front of one point has no slope
_NUDGE = 1e-6  # of the reach: past the parent, and no further
_EPSILON = 1e-7  # of a typical customer's demand: the least that counts as serving more


def random_archive_index(breeder: Breeder) -> int:
    """Any archived plan in the wanted range, or the one at any served demand in it."""
    archive, random = breeder.archive, breeder.random
    last = len(archive.plans) - 1
    first = min(archive.index_of(breeder.least_served), last)
    if random.random() < SCALARISATION.any_plan_chance:
        return int(random.integers(first, last + 1))
    ends = archive.points["served"][[first, last]]
    share = random.random() ** SCALARISATION.served_skew
    return archive.index_of(float(np.interp(share, (0, 1), ends)))


def weighted_sum(breeder: Breeder, task: Task) -> Task:
    """Minimise cost less a fixed reward for served demand: the front's slope around the parent.

    The target is moved out of the way, so the child swaps customers far more freely than an
    ε-constrained one.
    """
    scales, points = breeder.problem.scales, breeder.archive.points
    reach = max(
        SCALARISATION.least_slope_reach * scales.demand,
        breeder.most_served * SCALARISATION.slope_reach,
    )
    low, high = np.clip([task.target - reach, task.target + reach], *points["served"][[0, -1]])
    rise = np.ptp(np.interp([low, high], points["served"], points["cost"]))
    slope = rise / max((high - low) / scales.demand, _LEAST_WIDTH)
    typical, factor = scales.service_cost, SCALARISATION.weight_range
    reward = float(np.clip(slope, typical / factor, typical * factor))
    return replace(
        task,
        target=breeder.within_range(task.target + SCALARISATION.target_reaches * reach),
        penalties=Penalties.all_at(SCALARISATION.penalty * scales.leg_cost),
        first_temperature=task.first_temperature * SCALARISATION.temperature_factor,
        least_reward=reward,
        most_reward=reward,
        blink=Task.blink,
        moves=SELECTIVE,
    )


def epsilon_constrained(breeder: Breeder, task: Task) -> Task:
    """Minimise cost while serving just more than an archived plan near the parent.

    This finds the plans where the front is not convex, which no weighted sum does.
    """
    archive, random, demand = breeder.archive, breeder.random, breeder.problem.scales.demand
    reach = demand + (breeder.most_served - breeder.least_served) * SCALARISATION.epsilon_reach
    offset = random.choice([0.0, _NUDGE, random.normal(), random.exponential()])
    target = task.target + reach * offset
    index = archive.index_of(target * (1 - ROUNDING))
    if 0 < index < len(archive.plans):
        target = archive.plans[index - 1].served + demand * _EPSILON
    return replace(task, target=breeder.within_range(target))
