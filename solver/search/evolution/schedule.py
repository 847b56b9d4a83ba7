"""How the annealing steps are spread over generations, and when the search has converged.

The search runs in ever longer cycles, until the time limit leaves room for only one more. Within a
cycle, children get more steps as it matures: many short trials choose the depots, and a few long
ones the routes.
"""

import math
from dataclasses import replace
from enum import Enum, auto
from typing import NamedTuple

from solver.model.options import Options
from solver.search.children.mixes import is_mixed, mix_matters
from solver.search.parameters.evolution import MIXES, POPULATION, RECOMBINATION, SCHEDULE
from solver.search.problem.tables import Problem

_LAST_AGE = SCHEDULE.generations_per_cycle - 1
_FIRST_FINAL_AGE = SCHEDULE.generations_per_cycle - SCHEDULE.final_generations
_CLOCK_RESOLUTION = 1e-4  # seconds


class Stage(Enum):
    """Of a cycle that recombines."""

    FOUNDING = auto()
    CROSSING = auto()


_STAGES = {_FIRST_FINAL_AGE - 1: Stage.FOUNDING, _FIRST_FINAL_AGE: Stage.CROSSING}


class Generation(NamedTuple):
    age: int  # within its cycle
    size: int
    steps: int  # for each child
    seconds: float = math.inf  # likewise
    stage: Stage | None = None
    progress: float = 0.0  # of crossing, from 0 to 1

    @property
    def maturity(self) -> float:
        """From 0 at the start of the cycle to 1 in its final generations."""
        return min(1.0, self.age / _FIRST_FINAL_AGE)

    @property
    def is_final(self) -> bool:
        return self.age >= _FIRST_FINAL_AGE

    @property
    def is_last(self) -> bool:
        return self.age == _LAST_AGE


class _Crossing(NamedTuple):
    """A generation of many broods, which lasts for so many steps or so many seconds."""

    brood: Generation
    steps: float = math.inf
    seconds: float = math.inf

    def after(self, steps: int, seconds: float) -> "_Crossing | None":
        progress = self.brood.progress + steps / self.steps + seconds / self.seconds
        return self._replace(brood=self.brood._replace(progress=progress)) if progress < 1 else None


def steps_needed(problem: Problem) -> float:
    """For one plan."""
    customers = max(1, int(problem.customers["servable"].sum()))
    needed: float = SCHEDULE.steps_per_squared_customer * customers**2
    needed *= len(problem.probability) ** SCHEDULE.scenario_exponent
    needed *= min(1.0, customers / SCHEDULE.tiny_network) ** SCHEDULE.tiny_network_exponent
    return float(needed)


def _recombining_shares(problem: Problem, *, has_choice: bool) -> tuple[float, ...]:
    if is_mixed(problem):
        return SCHEDULE.mixed_shares if has_choice else SCHEDULE.mixed_routing_shares
    return SCHEDULE.recombining_shares if has_choice else SCHEDULE.recombining_routing_shares


class Schedule:
    def __init__(
        self, problem: Problem, options: Options, *, single_point: bool, chooses_depots: bool
    ) -> None:
        self._problem, self._options, self._single_point = problem, options, single_point
        self._chooses_depots = chooses_depots
        self._steps_per_customer = POPULATION.steps_per_customer
        if single_point and mix_matters(problem):
            chooses_depots, self._steps_per_customer = True, MIXES.steps_per_customer
        self._shares, self._recombining_shares = SCHEDULE.front_shares, None
        if single_point:
            self._shares = SCHEDULE.halving_shares if chooses_depots else SCHEDULE.routing_shares
            self._recombining_shares = _recombining_shares(problem, has_choice=chooses_depots)
        self._founders = 0  # in this cycle
        self._crossing: _Crossing | None = None
        self._finalists = max(options.threads, POPULATION.finalists if chooses_depots else 1)
        self._customers = max(1, int(problem.customers["servable"].sum()))
        self._speed = SCHEDULE.assumed_speed * options.threads / len(problem.probability)
        self._most_steps: float | None = None  # in a contest
        self._steps_left = 0.0  # in this cycle
        self._first_size = 0
        self._ends_at_deadline = False  # whether this cycle takes all the time left
        self._last_gain = 0  # the cycle
        self.generations = 0
        self.steps = 0

    @property
    def converged(self) -> bool:
        cycle, age = divmod(self.generations, SCHEDULE.generations_per_cycle)
        return age == 0 and cycle - self._last_gain > SCHEDULE.idle_cycles

    def of_contest(self, steps: float, shares: tuple[float, ...] | None = None) -> "Schedule":
        """For one cycle of successive halving, with so many steps if the time allows."""
        options = replace(self._options, population_size=None)
        contest = Schedule(
            self._problem, options, single_point=True, chooses_depots=self._chooses_depots
        )
        contest._speed, contest._most_steps = self._speed, steps
        if shares:
            contest._shares, contest._recombining_shares = shares, None
        return contest

    def next_generation(self, seconds_left: float) -> Generation:
        if self._crossing:
            return self._crossing.brood
        cycle, age = divmod(self.generations, SCHEDULE.generations_per_cycle)
        affordable = self._speed * seconds_left
        # What the clock leaves after the last cycle is too little to start again, so polish on.
        too_late = seconds_left < SCHEDULE.least_restart_share * self._options.time_limit
        if age == 0 and self._ends_at_deadline and too_late:
            self.generations -= 1
            age = _LAST_AGE
        if age == 0:
            self._start_cycle(cycle, affordable)
        if self._ends_at_deadline:
            self._steps_left = affordable
        if age <= 1:  # twice, as the speed is only a guess at first
            self._founders = self._count_founders()
        shares, stage = self._shares, None
        if self._founders and self._recombining_shares:
            shares, stage = self._recombining_shares, _STAGES.get(age)
        share = shares[age] / sum(shares[age:])
        steps = self._steps_left * share
        self._steps_left -= steps
        seconds = max(seconds_left * share, _CLOCK_RESOLUTION)
        if stage == Stage.CROSSING:
            return self._start_crossing(age, steps, seconds)
        size = self._founders if stage else self._size(age, steps)
        each = max(SCHEDULE.least_child_steps, int(steps / size))
        generation = Generation(age, size, each, stage=stage)
        if not (self._single_point and self._ends_at_deadline and (stage or generation.is_final)):
            return generation
        # Much of the time goes to these annealings, so they must not end hot, nor the last early.
        return generation._replace(
            steps=each * (SCHEDULE.spare_steps if generation.is_final else 1),
            seconds=seconds * self._options.threads / size,
        )

    def record(self, steps: int, seconds: float, *, gained: bool) -> None:
        self._speed = steps / max(seconds, _CLOCK_RESOLUTION)
        if gained:
            self._last_gain = self.generations // SCHEDULE.generations_per_cycle
        self.steps += steps
        self._crossing = self._crossing and self._crossing.after(steps, seconds)
        self.generations += not self._crossing

    def _start_crossing(self, age: int, steps: float, seconds: float) -> Generation:
        size = RECOMBINATION.brood * self._options.threads
        most = RECOMBINATION.mixed_steps if is_mixed(self._problem) else RECOMBINATION.steps
        each = min(most, RECOMBINATION.steps_per_customer * self._customers)
        brood = Generation(age, size, each, stage=Stage.CROSSING)
        by_clock = self._ends_at_deadline
        self._crossing = _Crossing(brood, seconds=seconds) if by_clock else _Crossing(brood, steps)
        return brood

    def _start_cycle(self, cycle: int, affordable: float) -> None:
        steps = self._steps_of_cycle(min(cycle, SCHEDULE.last_growing_cycle))
        if self._most_steps is not None:
            steps = self._most_steps
            self._ends_at_deadline = self._options.max_generations is None and affordable < steps
        elif self._options.max_generations is None:
            self._ends_at_deadline = affordable < SCHEDULE.last_cycle_stretch * steps
        else:
            steps = min(steps, SCHEDULE.counted_steps_per_customer * self._customers)
        self._steps_left = steps

    def _count_founders(self) -> int:
        """0 unless the cycle has the steps to recombine."""
        effort = self._steps_left / self._customers**2 / len(self._problem.probability)
        is_small = self._customers < RECOMBINATION.least_customers
        if not self._recombining_shares or is_small or effort < RECOMBINATION.least_effort:
            return 0
        least, most = RECOMBINATION.founders
        return self._even(min(max(least, effort / RECOMBINATION.effort_per_founder), most))

    def _steps_of_cycle(self, cycle: int) -> float:
        """From about what a network of this size needs. A front starts lower, to show progress."""
        customers, growth = self._customers, SCHEDULE.cycle_growth**cycle
        needed = steps_needed(self._problem)
        if self._single_point:
            return float(min(needed, SCHEDULE.most_first_halving_steps) * growth)
        first = max(
            SCHEDULE.least_first_front_steps, SCHEDULE.first_front_steps_per_customer * customers
        )
        early = first * SCHEDULE.early_front_growth**cycle
        return float(min(needed * SCHEDULE.front_effort * growth, early))

    def _size(self, age: int, steps: float) -> int:
        customers = max(self._customers, POPULATION.least_customers)
        affordable = steps / (self._steps_per_customer * customers)
        size_of = self._halving_size if self._single_point else self._front_size
        return self._even(size_of(age, affordable))

    def _even(self, children: float) -> int:
        """A multiple of the threads, so that none stands idle."""
        return self._options.threads * max(1, round(children / self._options.threads))

    def _front_size(self, age: int, affordable: float) -> float:
        decay = 1 + age / POPULATION.front_surplus_half_life
        return self._options.population_size or min(
            POPULATION.most_for_front,
            POPULATION.most_per_customer * self._customers,
            max(POPULATION.least_for_front, POPULATION.first_front_surplus * affordable / decay),
        )

    def _halving_size(self, age: int, affordable: float) -> float:
        if age >= _FIRST_FINAL_AGE:
            return self._finalists
        least, most = POPULATION.least_for_halving, POPULATION.most_for_halving
        if age == 0:
            self._first_size = self._options.population_size or int(
                min(most, max(least, affordable))
            )
        progress = age / (_FIRST_FINAL_AGE - 1)
        return float(self._first_size * (least / self._first_size) ** progress)
