"""Plans just behind the front, with other depots than the front has there.

A depot set's first plans at a served demand are rough, so the archive refuses them even where that
set is the best. Each set therefore keeps its best plan in every stretch of served demand, and those
that come close are annealed again.
"""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from solver.model.arrays import Floats
from solver.search.children.tasks import Child
from solver.search.evolution.breeding import Breeder
from solver.search.parameters.front import CHALLENGERS


@dataclass
class _Challenger:
    plan: Child
    depots: bytes
    attempts: int = 0


class Challengers:
    def __init__(self, breeder: Breeder) -> None:
        self._breeder = breeder
        self._by_place: dict[tuple[bytes, int], _Challenger] = {}

    def add(self, children: Iterable[Child]) -> None:
        breeder = self._breeder
        for child in children:
            if child.violation or not child.served:
                continue
            depots = breeder.sets.used_by(child.genome).tobytes()
            stretch = int(CHALLENGERS.stretches * child.served / breeder.most_served)
            known = self._by_place.setdefault((depots, stretch), _Challenger(child, depots))
            new, old = self._lags([child, known.plan])
            if new < old:
                known.plan = child
        lags = self._lags([each.plan for each in self._by_place.values()])
        places = list(self._by_place)
        for index in np.argsort(lags, kind="stable")[CHALLENGERS.most_kept :].tolist():
            del self._by_place[places[index]]

    def most_promising(self) -> Child | None:
        """The closest, after each has had a random bonus that falls with its attempts."""
        breeder, challengers = self._breeder, list(self._by_place.values())
        attempts = np.array([each.attempts for each in challengers])
        bonus = breeder.random.exponential(CHALLENGERS.bonus, len(challengers)) / (1 + attempts)
        lags = self._lags([each.plan for each in challengers]) - bonus
        plans = breeder.archive.plans
        for index in np.argsort(lags, kind="stable").tolist():
            if lags[index] > 0:
                break
            challenger: _Challenger = challengers[index]
            holder = plans[min(breeder.archive.index_of(challenger.plan.served), len(plans) - 1)]
            if breeder.sets.used_by(holder.genome).tobytes() != challenger.depots:
                challenger.attempts += 1
                return challenger.plan
        return None

    def _lags(self, plans: list[Child]) -> Floats:
        """The share of each one's cost that the front saves at its served demand."""
        front = self._breeder.archive.points
        if not (plans and len(front)):
            return np.zeros(len(plans))
        cost, served = np.array([plan[:2] for plan in plans]).T
        saved = cost - np.interp(served, front["served"], front["cost"])
        return np.asarray(np.divide(saved, cost, out=np.zeros_like(cost), where=cost > 0))
