"""How the annealing steps are spread over generations, and when the search has converged.

The search runs in ever longer cycles, until the time limit leaves room for only one more. Within a
cycle, children get more steps as it matures: many short trials choose the depots, and a few long
ones the routes.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from solver.model.options import Options
from solver.search.children.mixes import mix_matters
from solver.search.parameters.evolution import MIXES, POPULATION, SCHEDULE
from solver.search.problem.tables import Problem

_LAST_AGE = SCHEDULE.generations_per_cycle - 1
_FIRST_FINAL_AGE = SCHEDULE.generations_per_cycle - SCHEDULE.final_generations
_CLOCK_RESOLUTION = 1e-4  # seconds


class Generation(NamedTuple):
    age: int  # within its cycle
    size: int
    steps: int  # for each child
    seconds: float = math.inf  # likewise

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


def steps_needed(problem: Problem) -> float:
    """For one plan."""
    customers = max(1, int(problem.customers["servable"].sum()))
    needed: float = SCHEDULE.steps_per_squared_customer * customers**2
    needed *= len(problem.probability) ** SCHEDULE.scenario_exponent
    needed *= min(1.0, customers / SCHEDULE.tiny_network) ** SCHEDULE.tiny_network_exponent
    return float(needed)


class Schedule:
    def __init__(
        self, problem: Problem, options: Options, *, single_point: bool, chooses_depots: bool
    ) -> None:
        self._problem, self._options, self._single_point = problem, options, single_point
        self._chooses_depots = chooses_depots
        self._steps_per_customer = POPULATION.steps_per_customer
        if single_point and mix_matters(problem):
            chooses_depots, self._steps_per_customer = True, MIXES.steps_per_customer
        self._shares = SCHEDULE.front_shares
        if single_point:
            self._shares = SCHEDULE.halving_shares if chooses_depots else SCHEDULE.routing_shares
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
        contest._shares = shares or contest._shares
        return contest

    def next_generation(self, seconds_left: float) -> Generation:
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
        share = self._shares[age] / sum(self._shares[age:])
        steps = self._steps_left * share
        self._steps_left -= steps
        size = self._size(age, steps)
        generation = Generation(age, size, max(SCHEDULE.least_child_steps, int(steps / size)))
        if not (self._single_point and self._ends_at_deadline and generation.is_final):
            return generation
        # Most of the time goes to these annealings, so they must neither end early nor end hot.
        seconds = max(seconds_left * share * self._options.threads / size, _CLOCK_RESOLUTION)
        return generation._replace(steps=generation.steps * SCHEDULE.spare_steps, seconds=seconds)

    def record(self, steps: int, seconds: float, *, gained: bool) -> None:
        self._speed = steps / max(seconds, _CLOCK_RESOLUTION)
        if gained:
            self._last_gain = self.generations // SCHEDULE.generations_per_cycle
        self.generations += 1
        self.steps += steps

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
        """The number of children: a multiple of the threads, so that none stands idle."""
        threads, customers = self._options.threads, max(self._customers, POPULATION.least_customers)
        affordable = steps / (self._steps_per_customer * customers)
        size_of = self._halving_size if self._single_point else self._front_size
        return threads * max(1, round(size_of(age, affordable) / threads))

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
