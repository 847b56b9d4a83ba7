"""All plans, split by the depots that they open.

A bound on a branch is a line in ε, so one that was found at some corner rules the branch out at
many others, with no more solving.
"""

import heapq
from contextlib import closing
from dataclasses import dataclass, field
from itertools import count

import numpy as np

from solver.control import Control
from solver.exact.backends.choice import Backends
from solver.exact.bounding.branching import WHOLE, Branching
from solver.exact.bounding.generation import Generation
from solver.exact.bounding.milp import Milp
from solver.exact.bounding.relaxation import Relaxation, Relaxed
from solver.exact.bounding.staircase import Corner
from solver.exact.formulations.formulation import NO_ROUTES, Box, Formulated, Listed
from solver.exact.formulations.routes import Partitioning
from solver.model.arrays import Floats

_LINE_NOISE = 1e-15


@dataclass(eq=False)
class _Branch:
    """Threads only append to its lists or replace them whole, so it needs no lock."""

    opened: Box  # [depot]
    start: Listed  # routes that did well here
    lines: list[tuple[float, float, float]] = field(default_factory=list)  # ε, bound, slope
    parts: list["_Branch"] = field(default_factory=list)

    def bounds(self, served: Floats) -> Floats:
        epsilon, bound, slope = np.array([(0, 0, 0), *self.lines], np.float64).T[:, :, None]
        rise = slope * (served - epsilon)
        lines = bound + rise - _LINE_NOISE * np.abs(rise)
        # What the solver found to be infeasible is so only from there on.
        return np.asarray(np.where(np.isinf(bound) & (served < epsilon), 0, lines).max(axis=0))


class DepotTree:
    def __init__(self, formulated: Formulated, backends: Backends, control: Control) -> None:
        self.formulated, self._backends, self._control = formulated, backends, control
        self._milp = Milp(formulated, backends, control)
        self._branching = None
        if isinstance(formulated, Partitioning):
            self._branching = Branching(formulated, self._milp, control)
        lower, upper = formulated.whole()
        opened = formulated.stage.opened
        self._root = _Branch(Box(lower[opened], upper[opened]), NO_ROUTES)

    def bounds(self, served: Floats) -> Floats:
        """For each amount, a cost below which no plan serves that much."""

        def of(branch: _Branch) -> Floats:
            parts = [of(part) for part in branch.parts]
            return np.maximum(branch.bounds(served), np.min(parts, axis=0) if parts else 0)

        return of(self._root)

    def explore(self, corner: Corner, *, settle: bool) -> float:
        """A bound at the corner: that of the relaxation, or with `settle` the optimum itself."""
        at, order = np.array([corner.epsilon]), count()
        waiting = [(0.0, next(order), self._root)]
        least, bounded = np.inf, set[_Branch]()
        while waiting and waiting[0][0] < corner.cutoff and not self._control.stop_reason():
            if waiting[0][2] in bounded and not settle:
                break
            bound, _, branch = heapq.heappop(waiting)
            if not branch.parts:
                # Settling the most promising branch first gives the others a low cutoff.
                rival = waiting[0][0] if waiting and branch not in bounded else np.inf
                bound, done = self._visit(branch, corner, bound, rival if settle else -np.inf)
                if done:
                    least = min(least, bound)
                    continue
                bounded.add(branch)
            for part in branch.parts or [branch]:
                heapq.heappush(waiting, (max(bound, part.bounds(at)[0]), next(order), part))
        return float(min(least, waiting[0][0]) if waiting else least)

    def _visit(
        self, branch: _Branch, corner: Corner, bound: float, rival: float
    ) -> tuple[float, bool]:
        """The branch's bound, and whether that is final. It is not, if above the rival's."""
        box = self._box(branch)
        relaxation, listed = self._relaxation(branch, corner, box)
        with closing(relaxation):
            relaxed = relaxation.solve(box, listed)
            branch.lines.append((corner.epsilon, relaxed.bound, relaxed.slope))
            bound = max(bound, relaxed.bound)
            if isinstance(relaxation, Generation):
                branch.start = relaxation.recent_routes()
            if bound >= corner.cutoff or self._control.stop_reason():
                return bound, True
            self._split(branch, relaxed, corner.cutoff - bound)
            if branch.parts or bound > rival:
                return bound, False
            if self._branching and isinstance(relaxation, Generation):
                return max(bound, self._branching.settle(relaxation, box, listed, bound)), True
        return max(bound, self._milp.settle(corner, box)), True

    def _box(self, branch: _Branch) -> Box:
        lower, upper = map(np.copy, self.formulated.whole())
        opened = self.formulated.stage.opened
        lower[opened], upper[opened] = branch.opened
        return self.formulated.implied(Box(lower, upper))

    def _relaxation(self, branch: _Branch, corner: Corner, box: Box) -> tuple[Relaxation, Listed]:
        formulated = self.formulated
        if not isinstance(formulated, Partitioning):
            return Relaxation(formulated, corner, box, self._backends, self._control), NO_ROUTES
        generation = Generation(formulated, corner, box, self._backends, self._control)
        generation.start_with(branch.start)
        return generation, generation.allowed(box, formulated.all_routes)

    def _split(self, branch: _Branch, relaxed: Relaxed, gap: float) -> None:
        """On a depot that is part open. Else on one so dear that deciding it removes routes."""
        if not len(relaxed.values):
            return
        cost = self.formulated.network.depot_cost
        value = relaxed.values[self.formulated.stage.opened]
        doubt = np.minimum(value, 1 - value)
        dear = cost > gap if self._branching else False
        undecided = (branch.opened.lower < branch.opened.upper) & ((doubt > WHOLE) | dear)
        if not undecided.any():
            return
        depot = int(np.where(undecided, (doubt + WHOLE) * cost, -np.inf).argmax())
        parts = [_Branch(opened, branch.start) for opened in branch.opened.split(depot, 0)]
        branch.parts = branch.parts or parts
