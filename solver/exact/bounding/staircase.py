"""The best plans known, and the corners under them where a better one could still be.

After each plan comes a corner: is there a plan that serves more, for less than the next plan
costs? When every corner is answered with no, the front is whole, and none of it is dominated,
not even weakly.
"""

import math
import threading
from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from solver.model.arrays import Floats
from solver.model.network import Network
from solver.model.solution import Solution
from solver.pareto import ranking

# A plan counts as cheaper when it saves more than this share, which is well above rounding noise.
COST_TOLERANCE = 1e-10

_FINEST = 10**7  # steps in the largest demand; beyond that, floats cannot show a resolution


def resolution(amounts: Floats) -> float:
    """The largest step of which every amount is a multiple, or 0 if there is none."""
    largest, steps = float(amounts.max(initial=0)), 1
    if not largest:
        return 0.0
    for amount in amounts.tolist():
        steps = math.lcm(steps, Fraction(amount / largest).limit_denominator(_FINEST).denominator)
        if steps > _FINEST:
            return 0.0
    step = largest / steps
    error = np.abs(amounts - step * np.rint(amounts / step)).sum()
    return step if error <= ranking.TIE * amounts.sum() / 4 else 0.0


class Staircase:
    """Safe to use from several threads."""

    def __init__(self, network: Network, least_served: float) -> None:
        demand = network.expected_demand
        self._least_served, self._total = least_served, network.total_demand
        self._step = resolution(demand) - ranking.TIE * self._total
        self._first_step = float(demand.min(where=demand > 0, initial=np.inf)) * (1 - ranking.TIE)
        self._lock = threading.Lock()
        self._floors: dict[float, float] = {}  # by ε: no plan that serves as much costs less
        self.solutions: list[Solution] = []  # cheapest first; replaced, never changed

    def offer(self, solutions: Iterable[Solution]) -> None:
        with self._lock:
            known = [*self.solutions, *solutions]
            cost = np.array([solution.cost for solution in known])
            served = np.array([solution.served_demand for solution in known])
            self.solutions = [known[place] for place in ranking.non_dominated(cost, served)]

    def cutoff(self, epsilon: float) -> float:
        """What a plan that serves ε must cost less than, to be of use."""
        known = self.solutions
        place = bisect_left(known, epsilon, key=lambda solution: solution.served_demand)
        return known[place].cost * (1 - COST_TOLERANCE) if place < len(known) else np.inf

    def raise_floor(self, epsilon: float, bound: float) -> None:
        with self._lock:
            self._floors[epsilon] = max(bound, self._floors.get(epsilon, 0.0))

    def floors(self, served: Floats) -> Floats:
        """For each amount, a cost below which no plan serves that much."""
        with self._lock:
            epsilon, bound = np.array([(-np.inf, 0.0), *sorted(self._floors.items())]).T
        return np.asarray(np.maximum.accumulate(bound)[epsilon.searchsorted(served, "right") - 1])

    def open_corners(self) -> list[float]:
        """The ε of each corner that is not yet answered, ascending."""
        after = [self._after(solution.served_demand) for solution in self.solutions]
        most = self._total * (1 + ranking.TIE)
        corners = [self._least_served, *(at for at in after if self._least_served < at <= most)]
        floors = self.floors(np.array(corners)).tolist()
        return [at for at, floor in zip(corners, floors, strict=True) if floor < self.cutoff(at)]

    def _after(self, served: float) -> float:
        """No plan serves an amount between this one and the result."""
        return max(served + self._step, served * (1 + 2 * ranking.TIE), self._first_step)


@dataclass(frozen=True)
class Corner:
    staircase: Staircase
    epsilon: float
    ceiling: float  # more than any plan costs

    @property
    def cutoff(self) -> float:
        """Falls as plans are found."""
        return min(self.staircase.cutoff(self.epsilon), self.ceiling)
