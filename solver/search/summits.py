"""The best plan of each depot set when it serves all that it can.

These plans are the corners of the front's steps. They stay here even while they are dominated, so
that a set whose first trial went badly gets another.
"""

import numpy as np

from solver.network import Flags
from solver.search.depot_sets import DepotSets
from solver.search.workers import Child

_MOST_KEPT = 400


class Summits:
    def __init__(self, sets: DepotSets, demand_unit: float) -> None:
        self._sets, self._demand_unit = sets, demand_unit
        self._best: dict[bytes, Child] = {}

    def add(self, children: list[Child]) -> None:
        for child in children:
            key = self._sets.used_by(child.genome).tobytes()
            rivals = (child, self._best.pop(key, child))
            self._best[key] = min(rivals, key=lambda rival: rival.standing(self._demand_unit))
        for key in list(self._best)[:-_MOST_KEPT]:
            del self._best[key]

    def of(self, depots: Flags) -> Child | None:
        return self._best.get(depots.tobytes())

    def rival(self, n_depots: int, random: np.random.Generator) -> Child | None:
        """One of the best with this many depots."""
        rivals = [child for key, child in self._best.items() if sum(key) == n_depots]
        rivals.sort(key=lambda child: child.standing(self._demand_unit))
        return rivals[(random.geometric(0.4) - 1) % len(rivals)] if rivals else None
