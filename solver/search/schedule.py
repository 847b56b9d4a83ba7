"""How the effort is spread over generations, and when the search has converged.

The search runs in cycles. Within one, generations get fewer children and more steps for each, so
that many depot sets are tried and the best are refined. Each cycle has twice the steps of the
last, until the time limit leaves room for only one more.
"""

from typing import NamedTuple

from solver.options import Options
from solver.search.problem import Problem

GENERATIONS_PER_CYCLE = 10
_STEPS_PER_SQUARED_CUSTOMER = 400
_FRONT_EFFORT = 8  # how many times more a whole front needs than one plan
_IDLE_CYCLES = 2
# Without a clock to go by, a cycle has at most this many steps per customer.
_COUNTED_STEPS = 10_000
_LEAST_STEPS = 30  # per customer of a child
_MOST_CHILDREN = 256
_FRONT_POPULATION = 48
_FIRST_SPEED = 200_000  # steps a second on one thread, until it is measured


class Generation(NamedTuple):
    age: int  # within its cycle
    size: int
    steps: int  # for each child

    @property
    def maturity(self) -> float:
        return self.age / (GENERATIONS_PER_CYCLE - 1)


class Schedule:
    def __init__(self, problem: Problem, options: Options, single_point: bool) -> None:
        self._options, self._single_point = options, single_point
        self._customers = max(1, int(problem.customers["servable"].sum()))
        n_scenarios = len(problem.probability)
        self._cycle_steps = _STEPS_PER_SQUARED_CUSTOMER * self._customers**2 * n_scenarios**0.5
        self._cycle_steps *= 1 if single_point else _FRONT_EFFORT
        self._speed = _FIRST_SPEED * options.threads / n_scenarios
        self._steps_left = 0.0
        self._first_size = 0
        self._last_cycle = False
        self._last_gain = 0
        self.generations = 0

    @property
    def converged(self) -> bool:
        cycle, age = divmod(self.generations, GENERATIONS_PER_CYCLE)
        return age == 0 and cycle - self._last_gain > _IDLE_CYCLES

    def next_generation(self, seconds_left: float) -> Generation:
        cycle, age = divmod(self.generations, GENERATIONS_PER_CYCLE)
        affordable = self._speed * seconds_left
        if age == 0:
            self._steps_left = self._cycle_steps * 2**cycle
            if self._options.max_generations is None:
                self._last_cycle = affordable < 2.5 * self._steps_left
            else:
                self._steps_left = min(self._steps_left, _COUNTED_STEPS * self._customers)
        if self._last_cycle:
            self._steps_left = affordable
        steps = self._steps_left / (GENERATIONS_PER_CYCLE - age)
        self._steps_left -= steps
        size = self._size(age, steps)
        return Generation(age, size, max(50, int(steps / size)))

    def record(self, generation: Generation, seconds: float, gained: bool) -> None:
        self._speed = generation.size * generation.steps / max(seconds, 1e-4)
        if gained:
            self._last_gain = self.generations // GENERATIONS_PER_CYCLE
        self.generations += 1

    def _size(self, age: int, steps: float) -> int:
        threads, wanted = self._options.threads, self._options.population_size
        affordable = steps / (_LEAST_STEPS * max(self._customers, 10))
        if self._single_point:
            if age == 0:
                self._first_size = wanted or int(min(_MOST_CHILDREN, max(4, affordable)))
            size = self._first_size * (2 / self._first_size) ** (age / (GENERATIONS_PER_CYCLE - 1))
        else:
            size = wanted or min(_FRONT_POPULATION, max(8, 4 * affordable))
        return threads * max(1, round(size / threads))
