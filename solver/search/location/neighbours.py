"""Depot sets near the good ones, which are worth a try as alternatives."""

from collections.abc import Iterable, Sequence

import numpy as np

from solver.model.arrays import Flags
from solver.pareto.rivals import SIZE_OFFSETS, shortlist
from solver.search.location.depot_sets import DepotSets
from solver.search.parameters.evolution import ALTERNATIVES


class Neighbours:
    def __init__(self, sets: DepotSets, target: float) -> None:
        self._sets, self._estimate = sets, sets.estimator(target, ALTERNATIVES.trip_weight)
        self._values: dict[bytes, float] = {}
        self._expanded: set[bytes] = set()

    def add(self, sets: Iterable[Flags]) -> None:
        for depots in sets:
            if depots.any() and (key := depots.tobytes()) not in self._values:
                self._values[key] = self._estimate(depots)

    def promising(self, good: Sequence[Flags], tried: set[bytes], count: int) -> list[Flags]:
        """Untried sets around the `good` ones, whose first is the best, and of each wanted size."""
        size = int(good[0].sum())
        for depots in good:
            self._expand(depots)
        # In this order, each size is reached from the one before.
        for offset in (0, *SIZE_OFFSETS):
            of_size = (depots for depots in self._ranked() if depots.sum() == size + offset)
            if (best := next(of_size, None)) is not None:
                self._expand(best)
        untried = [depots for depots in self._ranked() if depots.tobytes() not in tried]
        sizes = [size, *(int(depots.sum()) for depots in untried)]
        return [untried[place - 1] for place in shortlist(sizes, count)]

    def _ranked(self) -> list[Flags]:
        keys = sorted(self._values, key=self._values.__getitem__)
        return [np.frombuffer(key, np.bool_) for key in keys]

    def _expand(self, depots: Flags) -> None:
        if (key := depots.tobytes()) not in self._expanded:
            self._expanded.add(key)
            self.add(self._sets.around(depots, ALTERNATIVES.swaps_per_depot))
