"""The most that each depot set has served, and how likely another climb is to beat that.

A set's best plan is kept even while it is dominated, so that a set whose first climb went badly
gets another.
"""

from collections import Counter
from dataclasses import dataclass

from solver.model.arrays import Flags
from solver.search.children.tasks import Child
from solver.search.evolution.breeding import Breeder

_MOST_KEPT = 400
_HOPE = 0.02  # the share by which a first climb typically falls short of its set's best plan
_PATIENCE = 10  # fruitless climbs that halve the effort on sets of one size
_LEAST_EFFORT = 0.03
_DRAWN = 8


@dataclass
class Elite:
    best: Child
    size: int  # depots
    climbs: int = 0  # a gain writes most of them off


class Elites:
    def __init__(self, breeder: Breeder) -> None:
        self._breeder, self._random = breeder, breeder.random
        self._by_set: dict[bytes, Elite] = {}
        self._starts: Counter[bytes] = Counter()
        self._climbs_by_size: Counter[int] = Counter()

    def add(self, climber: Child) -> None:
        depots = self._breeder.sets.used_by(climber.genome)
        size, key = int(depots.sum()), depots.tobytes()
        self._climbs_by_size[size] += 1
        if climber.served > self.most_served(size) and not climber.violation:
            self._climbs_by_size[size] //= 3
        # Taken out and put back, so that the set climbed longest ago comes first.
        elite = self._by_set[key] = self._by_set.pop(key, Elite(climber, size))
        if climber.served > elite.best.served:
            elite.climbs //= 3
        elite.best = min(climber, elite.best, key=self._breeder.standing)
        if len(self._by_set) > _MOST_KEPT:
            del self._by_set[next(iter(self._by_set))]

    def most_served(self, size: int) -> float:
        """By a feasible plan with at most so many depots."""
        plans = (elite.best for elite in self._by_set.values() if elite.size <= size)
        return max((plan.served for plan in plans if not plan.violation), default=0.0)

    def effort_for(self, size: int) -> float:
        """From 1 down, as climbs with so many depots stop bringing gains."""
        return max(_LEAST_EFFORT, 1 / (1 + self._climbs_by_size[size] / _PATIENCE))

    def promising(self, size: int) -> Elite | None:
        """The best set of a size, after each has been given a random benefit of the doubt."""

        def standing(elite: Elite) -> tuple[float, float, float]:
            hope, plan = self._hope((1 + elite.climbs) ** 0.5), elite.best
            served = min(plan.served * hope, self._breeder.most)
            return self._breeder.standing(plan._replace(served=served, cost=plan.cost / hope))

        rivals = (elite for elite in self._by_set.values() if elite.size == size)
        return min(rivals, key=standing, default=None)

    def grant_start(self, depots: Flags) -> bool:
        """Always a set's first start from another's plan; later ones if it came close."""
        key = depots.tobytes()
        starts, elite = self._starts[key], self._by_set.get(key)
        granted = not starts or (
            elite is not None
            and self._random.random() * starts < 1
            and elite.best.served * self._hope(starts) > self.most_served(elite.size)
        )
        if granted:
            self._starts[key] += 1
        return granted

    def near_the_front(self) -> Child | None:
        """Of a few sets' plans, the one that costs the least more than the front's."""
        archive = self._breeder.archive
        plans = [elite.best for elite in self._by_set.values() if not elite.best.violation]
        if not plans:
            return None

        def markup(plan: Child) -> float:
            place = min(archive.place_of(plan.served * (1 - 1e-9)), len(archive.finds) - 1)
            return plan.cost / (archive.finds[place].cost or 1.0)

        drawn: list[int] = self._random.integers(len(plans), size=_DRAWN).tolist()
        return min((plans[place] for place in drawn), key=markup)

    def _hope(self, evidence: float) -> float:
        return 1 + _HOPE * self._random.exponential() / evidence
