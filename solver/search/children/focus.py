"""With too few steps for all customers, spend them where the child differs from its parent.

A high temperature then disturbs only that region of the parent's routes, and there is time to cool.
"""

from dataclasses import replace

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Ints
from solver.search.children.genome import assignment_of
from solver.search.children.tasks import Task
from solver.search.parameters.evolution import FOCUS
from solver.search.problem.tables import Problem
from solver.search.problem.travel import costs_between


def focused(
    problem: Problem,
    task: Task,
    parent: Ints,
    random: np.random.Generator,
    steps_per_customer: int = FOCUS.steps_per_customer,
) -> Task:
    """The task, kept to the changed customers and their neighbours, or else to a random region."""
    size = max(FOCUS.least_customers, task.steps // steps_per_customer)
    assignment = assignment_of(problem, task.genome)
    served, changed = assignment != NONE, assignment != assignment_of(problem, parent)
    if not served.any() or served.sum() + changed.sum() <= FOCUS.least_saving * size:
        return task
    among, n_centres = (changed, FOCUS.most_centres) if changed.any() else (served, 1)
    centres = random.permutation(np.flatnonzero(among))[:n_centres]
    from_centres = costs_between(problem.arcs, centres[:, None], np.arange(len(assignment)))
    apart = np.where(changed, 0.0, from_centres.min(axis=0))
    n_neighbours = max(size - changed.sum(), changed.sum() // FOCUS.changed_per_neighbour)
    count = min(served.sum() - 1, n_neighbours)
    radius = np.partition(apart[served], count)[count]
    return replace(task, focus=np.flatnonzero(apart <= radius).astype(np.int32))
