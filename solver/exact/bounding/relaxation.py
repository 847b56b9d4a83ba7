"""Bounds from the linear relaxation.

The solver only proposes prices for the rows. The bound is worked out from them here, over every
column and every listed route, so it holds however rough the prices are.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.control import Control
from solver.exact.backends.choice import Backends
from solver.exact.backends.model import Model, scale_to
from solver.exact.backends.session import NOTHING, LinearAnswer, Session, Status
from solver.exact.bounding.staircase import Corner
from solver.exact.formulations.formulation import NO_ROUTES, Box, Formulated, Listed
from solver.model.arrays import Flags, Floats

_CEILING_SIZE = 2.0**17  # what costs are scaled to
_ROUNDING = 1e-15  # of the terms of a sum


class Relaxed(NamedTuple):
    bound: float
    slope: float = 0.0  # the bound moves by this with each unit of ε
    values: Floats = NOTHING  # none if there is no solution, or the solver did not finish
    duals: Floats = NOTHING
    reduced_cost: Floats = NOTHING


class Relaxation:
    """Of one corner and one box. It can be solved again for any box within that."""

    def __init__(
        self, formulated: Formulated, corner: Corner, box: Box, backends: Backends, control: Control
    ) -> None:
        self.formulated, self.corner = formulated, corner
        self._backends, self._control = backends, control
        self._model = model = formulated.at(corner.epsilon, box)
        kept = box.upper > 0
        kept[formulated.stage.served] = True  # so that the model is never empty
        self._rows, self._columns = np.flatnonzero(self._needed_rows()), np.flatnonzero(kept)
        self._scale = scale_to(_CEILING_SIZE, corner.ceiling)
        self._transposed = model.matrix.T
        self._side = np.where(np.isinf(model.row_lower), model.row_upper, model.row_lower)
        self._least_dual = np.where(np.isinf(model.row_upper), 0, -np.inf)
        self._most_dual = np.where(np.isinf(model.row_lower), 0, np.inf)
        self._terms = np.abs(self._side) + abs(model.matrix) @ box.upper
        self._session: Session | None = None
        self._box = box
        self.taken: Listed = NO_ROUTES  # the routes that the solver holds, in its order

    def solve(self, box: Box, listed: Listed) -> Relaxed:
        self._restrict(box)
        return self._relaxed(self._solve_linear())

    def close(self) -> None:
        if self._session:
            self._session.close()
        self._session = None

    def _needed_rows(self) -> Flags:
        rows = self._model.binding_rows()
        rows[self.formulated.stage.served_row] = True
        return rows

    def _linear_model(self) -> Model:
        model = replace(self._model, lower=self._box.lower, upper=self._box.upper)
        model = model.part(self._rows, self._columns)
        return replace(model, cost=self._scale * model.cost, integer=np.zeros_like(model.integer))

    def _restrict(self, box: Box) -> None:
        self._box = box
        if self._session:
            places = np.arange(len(self._columns))
            self._session.set_bounds(places, box.lower[self._columns], box.upper[self._columns])

    def _solve_linear(self) -> LinearAnswer:
        def attempt() -> LinearAnswer:
            session, self._session = self._session, None  # not kept if the licence refuses it
            session = session or self._backends.open(self._linear_model())
            answer = session.solve_linear(self._control)
            self._backends.record(session)
            self._session = session
            return answer

        answer = self._backends.with_fallback(attempt)
        if answer.status == Status.UNFINISHED and not self._control.stop_reason():
            self.close()  # a fresh start often gets past numerical trouble
            answer = self._backends.with_fallback(attempt)
        return answer

    def _relaxed(self, answer: LinearAnswer) -> Relaxed:
        """The Lagrangian bound of the model's own columns."""
        if answer.status != Status.OPTIMAL:
            return Relaxed(np.inf if answer.status == Status.INFEASIBLE else 0.0)
        model, stage, box = self._model, self.formulated.stage, self._box
        values, duals = np.zeros(len(model.cost)), np.zeros(len(self._side))
        values[self._columns] = answer.values[: len(self._columns)]
        duals[self._rows] = answer.duals / self._scale
        duals = np.minimum(np.maximum(duals, self._least_dual), self._most_dual)
        reduced = model.cost - self._transposed @ duals
        bound = duals @ self._side + reduced @ np.where(reduced > 0, box.lower, box.upper)
        bound -= _ROUNDING * (np.abs(duals) @ self._terms)
        slope = duals[stage.served_row] * stage.served_scale
        return Relaxed(float(bound), float(slope), values, duals, reduced)
