"""What a worker is asked to do, and what it brings back."""

from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from solver.model.arrays import Flags, Floats, Ints
from solver.search.annealing.improvement import improve
from solver.search.children.genome import trimmed
from solver.search.parameters.annealing import DEFAULTS
from solver.search.problem.rules import N_RULES
from solver.search.state.workspace import Search


class Penalties(NamedTuple):
    of_rule: Floats
    shortfall: float

    @classmethod
    def all_at(cls, penalty: float) -> Self:
        return cls(np.full(N_RULES, penalty), penalty)


@dataclass(frozen=True)
class Task:
    """A genome to improve, and how."""

    genome: Ints
    depots: Flags  # those that it may use
    penalties: Penalties  # to start from
    seed: int
    target: float  # served demand; more brings no reward
    steps: int = 0
    seconds: float = np.inf  # it cools by the clock, and ends, if its steps would take longer
    first_temperature: float = 1.0  # in typical legs
    last_temperature: float = 1.0
    least_reward: float = 0.0  # bounds on the shortfall penalty
    most_reward: float = 0.0
    feasible_share: float = DEFAULTS.feasible_share  # of the steps, for each soft rule
    reroutes: float = DEFAULTS.reroutes  # steps per scenario, for each step that reassigns
    blink: float = DEFAULTS.blink  # the chance that an insertion overlooks a position
    span: float = 0.0  # how far to slide along the front, both ways, from the best plan
    focus: Ints | None = None  # the customers to ruin around; all by default
    packed: bool = False  # whether most of the steps go to packing the surrogate first
    bar: float = 0.0  # served demand; a surrogate that falls short of it is not refined
    thorough: bool = False  # whether insertion tries every position


class Child(NamedTuple):
    cost: float
    served: float
    violation: float
    genome: Ints
    penalties: Penalties  # as the task left them, for the child's own children to start from
    target: float
    steps: int  # those made


def carry_out(search: Search, task: Task) -> Child:
    """The child. Other plans of value are left in `search.archive`."""
    problem, best = search.problem, search.best
    focus = (
        problem.tour[problem.customers["servable"][problem.tour]]
        if task.focus is None
        else task.focus
    )
    search.focus[: len(focus)] = focus
    search.task["focus_size"] = len(focus)
    for name in vars(task).keys() & search.task.dtype.names:
        search.task[name] = getattr(task, name)
    search.penalties["of_rule"], search.penalties["shortfall"] = task.penalties
    search.usable[:] = task.depots
    search.price[:] = problem.least_price
    search.stream["state"] = task.seed
    improve(search, task.genome)
    return Child(
        float(best["cost"]),
        float(best["served"]),
        float(best["violation"]),
        trimmed(problem, search.best_genome),
        Penalties(search.penalties["of_rule"].copy(), float(search.penalties["shortfall"])),
        task.target,
        int(search.task["steps_done"]),
    )
