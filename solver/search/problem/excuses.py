"""Which cycles a plan may fail in, where it must hold in only a share of them.

Any choice gives valid plans, so each task excuses the cycles that press hardest on its own.
"""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Floats, Ints
from solver.model.network import Sample
from solver.model.reliability import excused
from solver.search.problem.tables import Problem

_TINY = 1e-100


def excusing(
    problem: Problem, sample: Sample, assignment: Ints, depots: Flags, target: float
) -> Problem:
    """The problem in which the excused cycles' limits weigh nothing."""
    limits, customers = sample.limits, problem.customers
    rows = np.append(np.flatnonzero(depots), len(depots))
    is_served = assignment != NONE
    # Each customer that is still to come counts at its nearest depot, by the chance that it will.
    waiting = customers["demand"] * (customers["servable"] & ~is_served)
    chance = np.clip((target - customers["demand"][is_served].sum()) / (waiting.sum() or 1.0), 0, 1)
    usable = np.take_along_axis(problem.allowed & depots, problem.depot_preference, axis=1)
    nearest = problem.depot_preference[np.arange(len(usable)), usable.argmax(axis=1)]
    coming = np.where(customers["required"], 1.0, chance) * (waiting > 0) * usable.any(axis=1)

    def pressure(depot: Ints, share: Floats) -> Floats:
        at_depot = ((depot == rows[:, None]) | (rows == len(depots))[:, None]) * share
        return np.asarray(at_depot @ limits.needs / np.maximum(limits.limit[rows], _TINY))

    now = pressure(assignment, is_served * 1.0)
    then = now + pressure(nearest, coming) if coming.any() else now
    severity = np.log1p(by_cycle(sample, then.max(axis=0)))
    severity += (by_cycle(sample, now.max(axis=0)) > 1) * (1 + severity.max())
    weight = problem.stock_weight.copy()
    weight[len(weight) - len(limits.cycle) :][excused_columns(sample, severity)] = 0.0
    return problem._replace(stock_weight=weight)


def by_cycle(sample: Sample, of_column: Floats) -> Floats:
    """The highest value among each cycle's columns."""
    highest = np.zeros(sample.whole.n_scenarios)
    np.maximum.at(highest, sample.limits.cycle, of_column)
    return highest


def excused_columns(sample: Sample, severity: Floats) -> Flags:
    """From severity[cycle]. A routed cycle is never excused."""
    severity = severity.copy()
    severity[sample.routed] = -1.0
    cycles = excused(severity, sample.whole.probability, sample.reliability) & (severity >= 0)
    return np.asarray(cycles[sample.limits.cycle])
