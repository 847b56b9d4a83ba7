"""How the effort is spread over generations, and when the search has converged.

The search runs in ever longer cycles, until the time limit leaves room for only one more. Within a
cycle, children get more steps as it matures: many short trials choose the depots, and a few long
ones the routes.
"""

from typing import NamedTuple

from solver.model.options import Options
from solver.search.problem.tables import Problem

# Each generation's share of its cycle.
_RACE_SHARES = (8, 5, 5, 4, 4, 4, 5, 10, 50, 5)
_ROUTING_SHARES = (*[0.3] * 8, 95, 3)  # for a race with no choice of depots
_FRONT_SHARES = (4, 4, 6, 8, 10, 12, 14, 14, 14, 14)
_GENERATIONS = len(_RACE_SHARES)
_FINALS = 2  # generations in which the race only refines its leaders

_STEPS_PER_SQUARED_CUSTOMER = 400
_FRONT_EFFORT = 8  # how many times more a whole front needs than one plan
_LONGEST_FIRST_RACE = 2e7
_FIRST_FRONT_STEPS = 20_000
_LAST_GROWING_CYCLE = 20
_LEFT_OVER = 0.1  # of the time limit
_IDLE_CYCLES = 2
# Without a clock to go by, a cycle has at most this many steps per customer.
_COUNTED_STEPS = 10_000
_LEAST_STEPS = 15  # per customer of a child
_MOST_FOUNDERS = 256
_FRONT_POPULATION = 48
_FIRST_SPEED = 150_000  # steps a second on one thread, until it is measured


class Generation(NamedTuple):
    age: int  # within its cycle
    size: int
    steps: int  # for each child

    @property
    def maturity(self) -> float:
        return min(1.0, self.age / (_GENERATIONS - _FINALS))

    @property
    def is_final(self) -> bool:
        return self.age >= _GENERATIONS - _FINALS

    @property
    def is_last(self) -> bool:
        return self.age == _GENERATIONS - 1


def _steps_of_cycle(cycle: int, customers: int, scenarios: int, *, is_race: bool) -> float:
    """From about what a network of this size needs. A front starts lower, to show progress soon."""
    needed = _STEPS_PER_SQUARED_CUSTOMER * customers**2 * scenarios**0.5
    needed *= min(1.0, customers / 10) ** 1.5
    cycle = min(cycle, _LAST_GROWING_CYCLE)
    if is_race:
        return float(min(needed, _LONGEST_FIRST_RACE) * 2**cycle)
    first = max(_FIRST_FRONT_STEPS, _STEPS_PER_SQUARED_CUSTOMER * customers)
    return float(min(needed * _FRONT_EFFORT * 2**cycle, first * 4**cycle))


class Schedule:
    def __init__(
        self, problem: Problem, options: Options, *, is_race: bool, has_choice: bool
    ) -> None:
        self._options, self._is_race = options, is_race
        self._shares: tuple[float, ...] = _RACE_SHARES if is_race else _FRONT_SHARES
        if is_race and not has_choice:
            self._shares = _ROUTING_SHARES
        self._finalists = max(options.threads, 2 if has_choice else 1)
        self._customers = max(1, int(problem.customers["servable"].sum()))
        self._scenarios = len(problem.probability)
        self._speed = _FIRST_SPEED * options.threads / self._scenarios
        self._steps_left = 0.0
        self._first_size = 0
        self._on_the_clock = False
        self._last_gain = 0
        self.generations = 0
        self.steps = 0

    @property
    def converged(self) -> bool:
        cycle, age = divmod(self.generations, _GENERATIONS)
        return age == 0 and cycle - self._last_gain > _IDLE_CYCLES

    def next_generation(self, seconds_left: float) -> Generation:
        cycle, age = divmod(self.generations, _GENERATIONS)
        affordable = self._speed * seconds_left
        # What the clock leaves after the last cycle is too little to start again, so polish on.
        if age == 0 and self._on_the_clock and seconds_left < _LEFT_OVER * self._options.time_limit:
            self.generations -= 1
            age = _GENERATIONS - 1
        if age == 0:
            self._steps_left = _steps_of_cycle(
                cycle, self._customers, self._scenarios, is_race=self._is_race
            )
            if self._options.max_generations is None:
                self._on_the_clock = affordable < 2.5 * self._steps_left
            else:
                self._steps_left = min(self._steps_left, _COUNTED_STEPS * self._customers)
        if self._on_the_clock:
            self._steps_left = affordable
        steps = self._steps_left * self._shares[age] / sum(self._shares[age:])
        self._steps_left -= steps
        size = self._size(age, steps)
        return Generation(age, size, max(50, int(steps / size)))

    def record(self, steps: int, seconds: float, *, gained: bool) -> None:
        self._speed = steps / max(seconds, 1e-4)
        if gained:
            self._last_gain = self.generations // _GENERATIONS
        self.generations += 1
        self.steps += steps

    def _size(self, age: int, steps: float) -> int:
        threads, wanted = self._options.threads, self._options.population_size
        affordable = steps / (_LEAST_STEPS * max(self._customers, 10))
        size: float
        if not self._is_race:
            size = wanted or min(
                _FRONT_POPULATION, 4 * self._customers, max(12, 2 * affordable / (1 + age / 2))
            )
        elif age >= _GENERATIONS - _FINALS:
            size = self._finalists
        else:
            if age == 0:
                self._first_size = wanted or int(min(_MOST_FOUNDERS, max(4, affordable)))
            size = self._first_size * (4 / self._first_size) ** (age / (_GENERATIONS - _FINALS - 1))
        return threads * max(1, round(size / threads))
