"""Children that start from a choice of known routes, where the fleet limits what can be served.

Annealing cannot move a full vehicle to another depot, and a new depot set takes it many steps. But
a good route is as good in any plan that opens its depot, so the choice does both at once.
"""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from solver.jit.records import Record
from solver.model.arrays import Ints
from solver.search.children.genome import routes_of, served_by
from solver.search.children.tasks import Child, Recipe, Task
from solver.search.evolution.breeding import Breeder
from solver.search.evolution.front.corners import CornerSearch
from solver.search.packing.covering import RouteTable
from solver.search.packing.route_pool import RoutePool, pools_routes
from solver.search.packing.selection import Wish, selected
from solver.search.packing.surrogate import to_surrogate
from solver.search.parameters.front import ASSEMBLY


class Assembly:
    def __init__(self, breeder: Breeder, corners: CornerSearch) -> None:
        self._breeder, self._corners, self._problem = breeder, corners, breeder.problem
        # Apart, as the routes that serve most are not the ones that cost least.
        self._packed, self._economical = RoutePool(self._problem), RoutePool(self._problem)

    @property
    def is_ready(self) -> bool:
        return self._economical.is_ready

    def remember(self, children: Sequence[Child]) -> None:
        if pools_routes(self._problem):
            self._packed.add(genome for child in children for genome in child.packings)
            feasible = (child.genome for child in children if not child.violation)
            self._economical.add(to_surrogate(self._problem, genome) for genome in feasible)

    def at_corners(self, count: int, steps: int, span: float, signals: Record) -> list[Recipe]:
        """Each serves the most with some number of depots. None where the fleet is no limit."""
        breeder, top = self._breeder, self._breeder.archive.plans[-1]
        leaves_some = top.served < breeder.most_served
        if not (self._packed.is_ready and leaves_some and self._is_busy(top.genome)):
            return []
        own = int(breeder.sets.used_by(top.genome).sum())
        room = np.cumsum(np.sort(breeder.sets.room)[::-1])
        least = min(own, int(np.searchsorted(room, ASSEMBLY.least_room * top.served)) + 1)
        reward, recipes = self._problem.scales.full_service_reward, list[Recipe]()
        for size in breeder.random.integers(least, own + 2, size=count).tolist():
            task = replace(breeder.task(top.genome), steps=steps, span=span)
            task = replace(self._corners.maximise_service(task, size), packed=True)
            wish = _wish(task, min(size, breeder.sets.largest), reward, signals)
            recipes.append(partial(self._assembled, self._packed.table(), task, wish))
        return recipes

    def between_corners(self, task: Task, signals: Record) -> Recipe | None:
        """In the place of a weighted sum's parent, if that needs most of the fleet."""
        if not self._is_busy(task.genome):
            return None
        reward = task.most_reward * ASSEMBLY.reward_spread ** self._breeder.random.random()
        task = replace(task, least_reward=reward, most_reward=reward)
        table, wish = self._economical.table(), _wish(task, int(task.depots.sum()), reward, signals)

        def recipe() -> Task:
            child = self._assembled(table, task, wish)
            target = served_by(self._problem, child.genome) * ASSEMBLY.target_factor
            return replace(child, target=self._breeder.within_range(target))

        return recipe

    def _is_busy(self, genome: Ints) -> bool:
        problem = self._problem
        in_use = np.count_nonzero(routes_of(problem, genome) < 0) / len(problem.probability)
        return bool(in_use >= ASSEMBLY.busy * problem.vehicles_per_scenario)

    def _assembled(self, table: RouteTable, task: Task, wish: Wish) -> Task:
        sets = self._breeder.sets
        genome = selected(self._problem, sets, table, wish)
        return replace(task, genome=genome, depots=sets.used_by(genome))


def _wish(task: Task, size: int, reward: float, signals: Record) -> Wish:
    return Wish(size, reward, int(ASSEMBLY.effort * task.steps), task.seed, signals)
