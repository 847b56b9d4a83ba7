"""The external archive: the best front so far, over all tasks. It is the search's answer."""

from collections.abc import Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from solver.jit.records import Table, table_of
from solver.model.arrays import Ints
from solver.outcome import Candidate
from solver.pareto import ranking
from solver.search.children.genome import to_plan
from solver.search.children.tasks import Child
from solver.search.parameters.evolution import ARCHIVE
from solver.search.problem.tables import Problem
from solver.search.state.workspace import POINT


class ArchivedPlan(NamedTuple):
    cost: float
    served: float
    genome: Ints


class Archive:
    """Non-dominated plans, cheapest first. It is thinned only when it outgrows its memory."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.points: Table = np.zeros(0, POINT)
        self.plans: list[ArchivedPlan] = []

    def add(self, plans: list[ArchivedPlan]) -> None:
        """Replaces `points` rather than changing it, as running tasks hold the old table."""
        if not plans:
            return
        merged = self.plans + plans
        cost = np.append(self.points["cost"], [plan.cost for plan in plans])
        served = np.append(self.points["served"], [plan.served for plan in plans])
        front = ranking.non_dominated(cost, served)
        fitting = ARCHIVE.most_bytes // merged[front[-1]].genome.nbytes
        room = int(np.clip(fitting, ARCHIVE.least_plans, ARCHIVE.most_plans))
        if len(front) > room:
            kept = ranking.spread_first(cost[front], served[front], int(room * ARCHIVE.kept_share))
            front = front[np.sort(kept)]
        self.plans = [merged[point] for point in front.tolist()]
        self.points = table_of(POINT, cost=cost[front], served=served[front])

    def index_of(self, served: float) -> int:
        """Where the cheapest plan that serves this much is, or would be."""
        return int(np.searchsorted(self.points["served"], served))

    def candidates(self) -> list[Candidate]:
        return as_candidates(self._problem, self.plans)


def as_candidates(problem: Problem, plans: Iterable[ArchivedPlan | Child]) -> list[Candidate]:
    return [
        Candidate(plan.cost, plan.served, partial(to_plan, problem, plan.genome)) for plan in plans
    ]
