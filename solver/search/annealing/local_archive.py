"""Keep every plan that a task meets and that nothing known dominates, and the task's best."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import Table
from solver.search.annealing.encoding import encode
from solver.search.annealing.objective import real_cost, running_cost, shortfall, violation
from solver.search.state.workspace import LocalArchive, Search

# Running sums drift, so a plan must beat a known one by more than this share to count as new.
_NOISE = 1e-11


@inlined
def is_new(search: Search) -> bool:
    """Whether the candidate is feasible and not dominated."""
    totals, scales = search.candidate.totals, search.problem.scales
    if violation(totals):
        return False
    cost = real_cost(search, totals) * (1 + _NOISE) + scales.leg_cost * 100 * _NOISE
    served = totals.served * (1 - _NOISE) - scales.demand * _NOISE
    return not (
        _dominates(search.known, len(search.known), cost, served)
        or _dominates(search.archive.points, search.archive.size.count, cost, served)
    )


@helper
def keep(search: Search) -> None:
    """Add the candidate, which `is_new`, to the archive, and forget those that it dominates."""
    archive, points = search.archive, search.archive.points
    cost, served = real_cost(search, search.candidate.totals), search.candidate.totals.served
    if archive.size.count == len(points):
        _forget(archive, _least_useful(archive))
    place = _first_that_serves(points, archive.size.count, served * (1 + _NOISE))
    while place > 0 and points[place - 1].cost >= cost:
        place -= 1
        _forget(archive, place)
    slot = points[archive.size.count].slot
    for index in range(archive.size.count, place, -1):
        points[index] = points[index - 1]
    points[place].cost, points[place].served, points[place].slot = cost, served, slot
    archive.size.count += 1
    encode(search, archive.genomes[slot])


@helper
def remember_if_best(search: Search) -> bool:
    """The task's best candidate is the least broken, then the cheapest for its target."""
    totals, best = search.candidate.totals, search.best
    cost, broken = real_cost(search, totals), violation(totals)
    fitness = running_cost(totals) + search.task.most_reward * shortfall(search, totals.served)
    better = fitness < best.fitness - _NOISE * abs(fitness)
    if broken < best.violation or (broken == best.violation and better):
        best.fitness, best.cost, best.served, best.violation = fitness, cost, totals.served, broken
        encode(search, search.best_genome)
        return True
    return False


@inlined
def _dominates(points: Table, size: int, cost: float, served: float) -> bool:
    place = _first_that_serves(points, size, served)
    return bool(place < size and points[place].cost <= cost)


@inlined
def _first_that_serves(points: Table, size: int, served: float) -> int:
    low, high = 0, size
    while low < high:
        middle = (low + high) >> 1
        if points[middle].served < served:
            low = middle + 1
        else:
            high = middle
    return low


@helper
def _forget(archive: LocalArchive, place: int) -> None:
    points, slot = archive.points, archive.points[place].slot
    archive.size.count -= 1
    for index in range(place, archive.size.count):
        points[index] = points[index + 1]
    points[archive.size.count].slot = slot


@inlined
def _least_useful(archive: LocalArchive) -> int:
    """The inner point that adds the least hypervolume."""
    points, worst, least_area = archive.points, 1, np.inf
    for place in range(1, archive.size.count - 1):
        point = points[place]
        area = (points[place + 1].cost - point.cost) * (point.served - points[place - 1].served)
        if area < least_area:
            worst, least_area = place, area
    return worst
