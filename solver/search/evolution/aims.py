"""Where on the front a child looks that refines it between its corners."""

from dataclasses import replace

import numpy as np

from solver.search.children.tasks import Penalties, Task
from solver.search.evolution.breeding import Breeder

_REACH = 1 / 40  # of the front: how far from its parent a child aims
_SLOPE_REACH = 0.015  # of all demand: how far to each side the slope is measured
_UPWARD = 0.6  # below 1, as plans that serve more have more to gain


def anywhere(breeder: Breeder) -> int:
    """A place in the archive: any plan in the range, or one at any served demand."""
    archive, random = breeder.archive, breeder.random
    last = len(archive.finds) - 1
    first = min(archive.place_of(breeder.least), last)
    if random.random() < 0.4:
        return int(random.integers(first, last + 1))
    ends = archive.points["served"][[first, last]]
    return archive.place_of(float(np.interp(random.random() ** _UPWARD, (0, 1), ends)))


def along_the_slope(breeder: Breeder, task: Task) -> Task:
    """With the front's slope as a fixed reward, and a target out of the way, the child drifts.

    It swaps customers far more freely than one that is held to a target.
    """
    scales, points = breeder.problem.scales, breeder.archive.points
    reach = max(2 * scales.demand, breeder.most * _SLOPE_REACH)
    low, high = np.clip([task.target - reach, task.target + reach], *points["served"][[0, -1]])
    rise = np.ptp(np.interp([low, high], points["served"], points["cost"]))
    slope = rise / max((high - low) / scales.demand, 1e-9)
    reward = float(np.clip(slope, scales.service_cost / 10, scales.service_cost * 10))
    return replace(
        task,
        target=float(np.clip(task.target + 3 * reach, breeder.least, breeder.most)),
        penalties=Penalties.all_at(2 * scales.leg_cost),
        first_temperature=task.first_temperature * 0.7,
        least_reward=reward,
        most_reward=reward,
        blink=Task.blink,
    )


def into_a_gap(breeder: Breeder, task: Task) -> Task:
    """Just above a nearby plan, as the ε-constraint method aims, to find those in the hollows."""
    archive, random, demand = breeder.archive, breeder.random, breeder.problem.scales.demand
    reach = demand + (breeder.most - breeder.least) * _REACH
    target = task.target + reach * random.choice([0.0, 1e-6, random.normal(), random.exponential()])
    place = archive.place_of(target * (1 - 1e-10))
    if 0 < place < len(archive.finds):
        target = archive.finds[place - 1].served + demand * 1e-7
    return replace(task, target=float(np.clip(target, breeder.least, breeder.most)))
