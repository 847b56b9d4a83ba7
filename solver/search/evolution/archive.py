"""The best front so far, over all tasks."""

from functools import partial
from typing import NamedTuple

import numpy as np

from solver.jit.records import Table, table_of
from solver.model.arrays import Ints
from solver.outcome import Candidate
from solver.pareto import ranking
from solver.search.children.genome import to_plan
from solver.search.problem.tables import Problem
from solver.search.state.workspace import POINT

_MOST_BYTES = 256 << 20
_MOST_PLANS = 20_000


class Find(NamedTuple):
    cost: float
    served: float
    genome: Ints


class Archive:
    """Non-dominated plans, cheapest first. It is thinned only when it outgrows its memory."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.points: Table = np.zeros(0, POINT)
        self.finds: list[Find] = []

    def add(self, finds: list[Find]) -> None:
        """Replaces `points` rather than changing it, as running tasks hold the old table."""
        if not finds:
            return
        merged = self.finds + finds
        cost = np.append(self.points["cost"], [find.cost for find in finds])
        served = np.append(self.points["served"], [find.served for find in finds])
        front = ranking.non_dominated(cost, served)
        room = int(np.clip(_MOST_BYTES // merged[front[-1]].genome.nbytes, 200, _MOST_PLANS))
        if len(front) > room:
            front = front[np.sort(ranking.spread_first(cost[front], served[front], room * 3 // 4))]
        self.finds = [merged[point] for point in front.tolist()]
        self.points = table_of(POINT, cost=cost[front], served=served[front])

    def place_of(self, served: float) -> int:
        """Where the cheapest plan that serves this much is, or would be."""
        return int(np.searchsorted(self.points["served"], served))

    def candidates(self) -> list[Candidate]:
        return [
            Candidate(find.cost, find.served, partial(to_plan, self._problem, find.genome))
            for find in self.finds
        ]
