"""What a worker is asked to do, and what it brings back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple, Self

import numpy as np

from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.search.annealing.improvement import improve
from solver.search.children.genome import served_by, trimmed
from solver.search.parameters.annealing import DEFAULTS, PENALTY
from solver.search.parameters.evolution import INITIALISATION
from solver.search.parameters.moves import PLAIN, Moves
from solver.search.problem.rules import N_RULES, VOLUME
from solver.search.problem.tables import Problem
from solver.search.state.workspace import TASK, Search


class Penalties(NamedTuple):
    of_rule: Floats
    shortfall: float

    @classmethod
    def all_at(cls, penalty: float) -> Self:
        return cls(np.full(N_RULES, penalty), penalty)


def initial_penalties(problem: Problem) -> Penalties:
    scales = problem.scales
    of_rule = np.full(N_RULES, INITIALISATION.penalty * scales.leg_cost)
    of_rule[VOLUME] = INITIALISATION.volume_penalty * scales.leg_cost
    return Penalties(of_rule, INITIALISATION.shortfall_penalty * scales.service_cost)


def strict_penalties(problem: Problem) -> Penalties:
    """For a plan that no annealing repairs, so that it breaks a rule only where it must."""
    strict = np.full(N_RULES, PENALTY.most * problem.scales.ruinous_cost)
    return initial_penalties(problem)._replace(of_rule=strict)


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
    moves: Moves = PLAIN
    reconnection: float = 0.0  # without time: the chance that two gaps of a ruin swap their arcs
    span: float = 0.0  # how far to slide along the front, both ways, from the best plan
    focus: Ints | Indices | None = None  # the customers to ruin around; all by default
    packed: bool = False  # whether most of the steps go to packing the surrogate first
    bar: float = 0.0  # served demand; a surrogate that falls short of it is not refined
    thorough: bool = False  # whether insertion tries every position
    # The share of the steps in which no plan counts as its best, so that it may end on a worse one.
    unremembered: float = 0.0
    pins: Mapping[int, int] | None = None  # by customer: the depot that must serve it
    mix: Ints | None = None  # [vehicle type]: how many it may use, if not all


# Makes a task on the thread that carries it out. With brief tasks, one breeder would hold all up.
Recipe = Callable[[], Task]


def draw_seed(random: np.random.Generator) -> int:
    return int(random.integers(1 << 62))


def plain_task(problem: Problem, genome: Ints, depots: Flags, seed: int) -> Task:
    """A task of no steps, which only inserts the required customers and costs the plan."""
    penalties, reward = initial_penalties(problem), problem.scales.full_service_reward
    return Task(
        genome, depots, penalties, seed, target=served_by(problem, genome), most_reward=reward
    )


class Child(NamedTuple):
    cost: float
    served: float
    violation: float
    genome: Ints
    penalties: Penalties  # as the task left them, for the child's own children to start from
    target: float
    steps: int  # those made
    mix: Ints | None = None  # its task's
    packings: Sequence[Ints] = ()  # the feasible plans of the surrogate that it met


_settings = attrgetter(*(TASK.names or ())[:-4])


def carry_out(search: Search, task: Task) -> Child:
    """The child. Other plans of value are left in `search.archive`."""
    problem, focus = search.problem, task.focus
    if focus is None:
        focus = problem.tour
    search.focus[: len(focus)] = focus
    # Whole records at once: on a small network, a field at a time takes as long as many steps.
    np.asarray(search.task)[...] = (*_settings(task), len(focus), 0, 0.0, False)
    np.asarray(search.moves)[...] = task.moves
    np.asarray(search.penalties)[...] = (*task.penalties, 0.0)
    search.usable[:] = task.depots
    search.price[:] = problem.least_price
    search.stream["state"] = task.seed
    improve(search, task.genome)
    _, cost, served, violation = search.best.item()
    of_rule, shortfall, _ = search.penalties.item()
    genome, penalties = trimmed(problem, search.best_genome), Penalties(of_rule.copy(), shortfall)
    steps = int(search.task["steps_done"])
    return Child(cost, served, violation, genome, penalties, task.target, steps, task.mix)
