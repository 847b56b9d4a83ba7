"""The elite of each depot set: the plan that serves most with it.

An elite is kept even while it is dominated, so that a set whose first attempt went badly gets
another. Attempts go to the sets that came closest, and ever less to those that gain no more.
"""

from collections import Counter
from dataclasses import dataclass

from solver.model.arrays import Flags
from solver.search.children.tasks import Child
from solver.search.evolution.breeding import Breeder
from solver.search.parameters.front import ELITES

_ROUNDING = 1e-9  # an archived plan that serves this share less serves the same


@dataclass
class Elite:
    best: Child
    size: int  # depots
    attempts: int = 0  # to improve it; a gain writes most of them off


class Elites:
    def __init__(self, breeder: Breeder) -> None:
        self._breeder, self._random = breeder, breeder.random
        self._by_set: dict[bytes, Elite] = {}
        self._starts: Counter[bytes] = Counter()
        self._attempts_by_size: Counter[int] = Counter()

    def add(self, child: Child) -> None:
        """Record a child that tried to serve all."""
        depots = self._breeder.sets.used_by(child.genome)
        size, key = int(depots.sum()), depots.tobytes()
        self._attempts_by_size[size] += 1
        if child.served > self.most_served(size) and not child.violation:
            self._attempts_by_size[size] //= ELITES.attempts_divisor
        # Taken out and put back, so that the set tried longest ago comes first.
        elite = self._by_set[key] = self._by_set.pop(key, Elite(child, size))
        if child.served > elite.best.served:
            elite.attempts //= ELITES.attempts_divisor
        elite.best = min(child, elite.best, key=self._breeder.service_first)
        if len(self._by_set) > ELITES.most_kept:
            del self._by_set[next(iter(self._by_set))]

    def most_served(self, size: int) -> float:
        """By a feasible plan with at most so many depots."""
        plans = (elite.best for elite in self._by_set.values() if elite.size <= size)
        return max((plan.served for plan in plans if not plan.violation), default=0.0)

    def effort_for(self, size: int) -> float:
        """From 1 down, as attempts with so many depots stop bringing gains."""
        fruitless = self._attempts_by_size[size] / ELITES.attempts_to_halve_effort
        return max(ELITES.least_effort, 1 / (1 + fruitless))

    def most_promising(self, size: int) -> Elite | None:
        """The best elite with so many depots, after each has had a random exploration bonus."""

        def with_bonus(elite: Elite) -> tuple[float, float, float]:
            plan = elite.best
            bonus = self._bonus((1 + elite.attempts) ** ELITES.bonus_decay_exponent)
            served = min(plan.served * bonus, self._breeder.most_served)
            return self._breeder.service_first(plan._replace(served=served, cost=plan.cost / bonus))

        of_size = (elite for elite in self._by_set.values() if elite.size == size)
        return min(of_size, key=with_bonus, default=None)

    def grant_start(self, depots: Flags) -> bool:
        """Whether a set may start from another's plan: always once, and again if it came close."""
        key = depots.tobytes()
        starts, elite = self._starts[key], self._by_set.get(key)
        granted = not starts or (
            elite is not None
            and self._random.random() * starts < 1
            and elite.best.served * self._bonus(starts) > self.most_served(elite.size)
        )
        if granted:
            self._starts[key] += 1
        return granted

    def near_the_front(self) -> Child | None:
        """A tournament among the feasible elites, by how much more they cost than the front."""
        archive = self._breeder.archive
        plans = [elite.best for elite in self._by_set.values() if not elite.best.violation]
        if not plans:
            return None

        def cost_ratio(plan: Child) -> float:
            index = min(archive.index_of(plan.served * (1 - _ROUNDING)), len(archive.plans) - 1)
            return plan.cost / (archive.plans[index].cost or 1.0)

        drawn: list[int] = self._random.integers(len(plans), size=ELITES.tournament_size).tolist()
        return min((plans[index] for index in drawn), key=cost_ratio)

    def _bonus(self, evidence: float) -> float:
        """A random factor above 1, which is smaller the more is known of a set."""
        return 1 + ELITES.exploration_bonus * self._random.exponential() / evidence
