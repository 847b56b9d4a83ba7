"""Split a family of plans until bounds rule out a part, or leave few routes for the MILP."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.control import Control
from solver.exact.bounding.generation import Generation
from solver.exact.bounding.milp import Milp
from solver.exact.bounding.relaxation import Relaxed
from solver.exact.formulations.formulation import Box, Listed
from solver.exact.formulations.pricing import routes_within
from solver.exact.formulations.routes import Partitioning
from solver.model.arrays import Floats, Indices

# The MILP gets a family with up to so many routes, or with more once its first stage is whole.
_FEW_ROUTES = 100
_MANY_ROUTES = 2000
WHOLE = 1e-6
# Memory for the families that wait, counted in listed routes.
_FAMILY_SIZE, _MOST_WAITING = 10_000, 50_000_000


class _Family(NamedTuple):
    box: Box
    listed: Listed
    bound: float
    made_by: tuple[int, int, float] | None = None  # the side, the column, how far it was moved


class Branching:
    """One for the whole sweep, as what it learns at one corner holds at the next."""

    def __init__(self, routes: Partitioning, milp: Milp, control: Control) -> None:
        self._routes, self._milp, self._control = routes, milp, control
        stage = routes.stage
        self._decisions = np.concatenate(
            (stage.opened, stage.served, stage.assigned.ravel(), routes.trips, routes.carried)
        )
        # [side, column]: the share of the gap that splitting there closed, per unit moved.
        self._gains = np.ones((2, len(routes.model.cost)))
        self._moved = np.full_like(self._gains, 0.25)
        # Deciding who is served also takes routes out of every depot and scenario.
        self._weight = np.ones(len(routes.model.cost))
        self._weight[stage.served] = 4

    def settle(self, relaxation: Generation, box: Box, listed: Listed, bound: float) -> float:
        """Offer the family's best plan to the staircase, and return a bound on its cost."""
        corner, waiting, least = relaxation.corner, [_Family(box, listed, bound)], np.inf
        first_cutoff, diving = corner.cutoff, False
        while waiting and not self._control.stop_reason():
            # Depth first suits the solver's basis, and is as good as any order if the known plan
            # is the best. Once that has been beaten, each dive starts where the bound is lowest.
            room = len(waiting) * (len(listed) + _FAMILY_SIZE) < _MOST_WAITING
            if corner.cutoff < first_cutoff and room and not diving:
                waiting.sort(key=lambda family: -family.bound)
            family, diving = waiting.pop(), False
            if family.bound < corner.cutoff:
                family, values = self._narrowed(relaxation, family)
            if family.bound >= corner.cutoff:
                least = min(least, family.bound)
            elif parts := self._split(family, values):
                waiting += parts
                diving = True
            else:
                closed = self._milp.settle(corner, family.box, family.listed)
                least = min(least, max(family.bound, closed))
        return min(least, corner.cutoff, *(family.bound for family in waiting))

    def _narrowed(self, relaxation: Generation, family: _Family) -> tuple[_Family, Floats]:
        """Bound the family, and drop what would lift its cost to the cutoff."""
        relaxed = relaxation.solve(family.box, family.listed)
        self._learn(family, relaxed.bound, relaxation.corner.cutoff)
        family = family._replace(bound=max(family.bound, relaxed.bound))
        if not len(relaxed.values):
            return family, family.box.lower
        if family.bound < relaxation.corner.cutoff:
            self._offer_if_whole(relaxation, relaxed.values)
        gap = relaxation.corner.cutoff - relaxed.bound
        if gap > 0:
            family = self._within(family, relaxed, gap)
        return family, relaxed.values

    def _within(self, family: _Family, relaxed: Relaxed, gap: float) -> _Family:
        routes, (lower, upper) = self._routes, family.box
        reduced = np.where(routes.model.integer, relaxed.reduced_cost, 0)
        box = routes.implied(
            Box(np.where(reduced < -gap, upper, lower), np.where(reduced > gap, lower, upper))
        )
        if box.empty:
            return family._replace(bound=np.inf)
        # Using a route means assigning and serving its customers, at their reduced costs too.
        # None counts twice, as a full load leaves no room for another part of the same order.
        extra = np.where(lower == 0, reduced.clip(min=0), 0)
        prices = routes.prices(relaxed.duals, box)
        served = routes.stage.served[routes.bits.customer]
        prices.visit[:] -= extra[routes.assigned] + extra[served]
        prices.trip[:] -= extra[routes.trips, None]
        listed = routes_within(routes.pool, family.listed, prices, gap)
        return family._replace(box=box, listed=listed)

    def _split(self, family: _Family, values: Floats) -> list[_Family]:
        """The more promising part comes last. No parts if the family is one for the MILP."""
        box, free = family.box, self._decisions
        free = free[box.lower[free] < box.upper[free]]
        if len(family.listed) <= _FEW_ROUTES or not len(free):
            return []
        value = values[free].clip(box.lower[free], box.upper[free])
        fractional = np.abs(value - np.rint(value)) > WHOLE
        if fractional.any():
            return self._split_best(family, free[fractional], value[fractional])
        if len(family.listed) <= _MANY_ROUTES:
            return []
        place = int((value > 0.5).argmax())
        most = min(round(value[place]), box.upper[free[place]] - 1)
        return self._families(family, box.split(free[place], most), (None, None))

    def _split_best(self, family: _Family, columns: Indices, value: Floats) -> list[_Family]:
        moves = np.array([value % 1, 1 - value % 1])
        gains = (moves * self._gains[:, columns] / self._moved[:, columns]).clip(1e-3, 1)
        best = int((self._weight[columns] * gains.prod(axis=0)).argmax())
        column = int(columns[best])
        made_by = (0, column, moves[0, best]), (1, column, moves[1, best])
        parts = self._families(family, family.box.split(column, value[best] // 1), made_by)
        return parts if gains[1, best] <= gains[0, best] else parts[::-1]

    def _families(
        self,
        family: _Family,
        boxes: tuple[Box, Box],
        made_by: tuple[tuple[int, int, float] | None, ...],
    ) -> list[_Family]:
        implied = map(self._routes.implied, boxes)
        return [
            _Family(box, family.listed, np.inf if box.empty else family.bound, how)
            for box, how in zip(implied, made_by, strict=True)
        ]

    def _learn(self, family: _Family, bound: float, cutoff: float) -> None:
        if family.made_by and cutoff > family.bound:
            side, column, moved = family.made_by
            gain = (bound - family.bound) / (cutoff - family.bound)
            self._gains[side, column] += min(1.0, max(0.0, gain))
            self._moved[side, column] += moved

    def _offer_if_whole(self, relaxation: Generation, values: Floats) -> None:
        routes, driven = self._routes, relaxation.route_values
        counted = np.append(values[routes.model.integer], driven)
        if np.abs(counted - np.rint(counted)).max() <= WHOLE:
            with suppress(InfeasiblePlanError):  # the relaxation may buy visits
                plan = routes.plan(np.append(values, driven), relaxation.taken)
                relaxation.corner.staircase.offer([evaluate(routes.network, plan)])
