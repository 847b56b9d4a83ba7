"""The kernel that turns a child's genome into a good plan for its target and depots."""

import numpy as np

from solver.jit.decorators import helper, kernel
from solver.jit.reference import by_reference
from solver.model.arrays import Ints
from solver.search.annealing.encoding import decode, encode
from solver.search.annealing.sliding import grow, repair, serve_required, shrink
from solver.search.annealing.steps import anneal, progress
from solver.search.parameters.annealing import STEPS
from solver.search.problem.rules import N_RULES
from solver.search.state.workspace import Search

# A target that is the genome's own served demand, summed in another order, counts as met.
_ROUNDING = 1e-11


@kernel
def improve(workspace: Search, genome: Ints) -> None:
    """Leaves the child in `best` and `best_genome`, and all else of value in `archive`."""
    _improve(by_reference(workspace), genome)


@helper
def _improve(search: Search, genome: Ints) -> None:
    task = search.task
    task.target *= 1 - _ROUNDING
    task.steps_done, task.started = 0, search.signals.clock
    search.archive.size.count = 0
    search.best.fitness = search.best.violation = np.inf
    decode(search, genome)
    serve_required(search)
    _slide(search, task.target, False)
    if task.unremembered:
        search.best.fitness = search.best.violation = np.inf

    stretch = STEPS.per_rebuild * max(STEPS.least_rebuild_size, len(search.problem.customers))
    for first_step in range(0, task.steps, stretch):
        if search.signals.stop:
            return
        if progress(search) >= 1:
            break
        if first_step:
            encode(search, search.spare_genome)
            decode(search, search.spare_genome)
        anneal(search, first_step, min(task.steps, first_step + stretch))

    if search.best.violation:
        _slide(search, task.target, True)
    if task.span and not search.best.violation:
        served = search.best.served
        for target in (served + task.span, served - task.span):
            decode(search, search.best_genome)
            _slide(search, target, False)


@helper
def _slide(search: Search, target: float, repairing: bool) -> None:
    """Grow or shrink to the target, with the rules made hard for the time being."""
    penalty, blink = search.penalties.of_rule, search.task.blink
    for rule in range(N_RULES):
        search.soft_penalties[rule], penalty[rule] = (
            penalty[rule],
            search.problem.scales.ruinous_cost,
        )
    search.task.blink = 0.0
    if repairing:
        repair(search)
    if search.candidate.totals.served < target:
        grow(search, target)
    elif search.candidate.totals.served > target * (1 + 10 * _ROUNDING):
        shrink(search, target)
    for rule in range(N_RULES):
        penalty[rule] = search.soft_penalties[rule]
    search.task.blink = blink
