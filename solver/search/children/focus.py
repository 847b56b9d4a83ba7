"""With too few steps for all customers, spend them where the child differs from its parent.

Temperature then spoils only that region of the parent's routes, and there is time to cool it.
"""

from dataclasses import replace

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Ints
from solver.search.children.genome import assignment_of
from solver.search.children.tasks import Task
from solver.search.problem.tables import Problem

_LEAST_FOCUS = 25
_STEPS_PER_CUSTOMER = 80
_MOST_CENTRES = 30


def focused(
    problem: Problem,
    task: Task,
    parent: Ints,
    random: np.random.Generator,
    steps_per_customer: int = _STEPS_PER_CUSTOMER,
) -> Task:
    """Where the child does not differ, the region is anywhere."""
    size = max(_LEAST_FOCUS, task.steps // steps_per_customer)
    assignment = assignment_of(problem, task.genome)
    served, changed = assignment != NONE, assignment != assignment_of(problem, parent)
    if not served.any() or served.sum() + changed.sum() <= 1.3 * size:
        return task
    among, n_centres = (changed, _MOST_CENTRES) if changed.any() else (served, 1)
    centres = random.permutation(np.flatnonzero(among))[:n_centres]
    apart = np.where(changed, 0.0, problem.leg_from[centres, : len(assignment)].min(axis=0))
    count = min(served.sum() - 1, max(size - changed.sum(), changed.sum() // 3))
    radius = np.partition(apart[served], count)[count]
    return replace(task, focus=np.flatnonzero(apart <= radius).astype(np.int32))
