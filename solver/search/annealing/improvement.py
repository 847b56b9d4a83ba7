"""The kernel that turns a child's genome into a good plan for its target and depots."""

import numpy as np

from solver.jit.decorators import helper, kernel
from solver.jit.reference import by_reference
from solver.model.arrays import Ints
from solver.search.annealing.sliding import grow, repair, serve_required, shrink
from solver.search.annealing.steps import anneal
from solver.search.children.genome import decode, encode
from solver.search.state.workspace import Search

# The candidate is rebuilt after this many steps per customer, before its running sums can drift.
_STEPS_PER_REBUILD = 200
# A target that is the genome's own served demand, summed in another order, counts as met.
_ROUNDING = 1e-11


@kernel
def improve(workspace: Search, genome: Ints) -> None:
    """Leaves the child in `best` and `best_genome`, and all else of value in `finds`."""
    _improve(by_reference(workspace), genome)


@helper
def _improve(search: Search, genome: Ints) -> None:
    orders = search.task
    orders.target *= 1 - _ROUNDING
    search.archive.size.count = 0
    search.best.fitness = search.best.violation = np.inf
    decode(search, genome)
    serve_required(search)
    _slide(search, orders.target, False)

    stretch = _STEPS_PER_REBUILD * max(50, len(search.problem.customers))
    for first_step in range(0, orders.steps, stretch):
        if search.stop[0]:
            return
        if first_step:
            encode(search, search.spare_genome)
            decode(search, search.spare_genome)
        anneal(search, first_step, min(orders.steps, first_step + stretch))

    if search.best.violation:
        _slide(search, orders.target, True)
    if orders.span and not search.best.violation:
        served = search.best.served
        for target in (served + orders.span, served - orders.span):
            decode(search, search.best_genome)
            _slide(search, target, False)


@helper
def _slide(search: Search, target: float, repairing: bool) -> None:
    """Grow or shrink to the target, with the limits made hard for the time being."""
    penalties, orders = search.penalties, search.task
    soft = penalties.overload, penalties.overlength, penalties.overstock, orders.blink
    penalties.overload = penalties.overlength = search.problem.scales.ruinous_cost
    penalties.overstock, orders.blink = search.problem.scales.ruinous_cost, 0.0
    if repairing:
        repair(search)
    if search.candidate.totals.served < target:
        grow(search, target)
    elif search.candidate.totals.served > target * (1 + 10 * _ROUNDING):
        shrink(search, target)
    penalties.overload, penalties.overlength, penalties.overstock, orders.blink = soft
