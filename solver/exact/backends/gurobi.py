"""The Gurobi back end."""

from itertools import pairwise
from typing import Any

import gurobipy
import numpy as np
from gurobipy import GRB

from solver.control import Control
from solver.exact.backends.model import Columns, Model
from solver.exact.backends.session import (
    IntegerAnswer,
    LinearAnswer,
    Status,
    TooLargeForLicenceError,
)
from solver.model.arrays import Floats, Indices

_STATUS = {
    GRB.OPTIMAL: Status.OPTIMAL,
    GRB.INFEASIBLE: Status.INFEASIBLE,
    GRB.INF_OR_UNBD: Status.INFEASIBLE,  # no cost is negative
    GRB.CUTOFF: Status.INFEASIBLE,
}
# With fewer coefficients a linear solve is over in moments, and a callback would only slow it.
_WORTH_INTERRUPTING = 50_000


class NoLicenceError(Exception):
    pass


def start_environment() -> gurobipy.Env:
    """Takes a licence until it is closed. It serves one thread at a time."""
    try:
        return gurobipy.Env(params={"OutputFlag": 0, "Threads": 1})
    except gurobipy.GurobiError as error:
        raise NoLicenceError(f"error {error.errno}") from error


class GurobiSession:
    """Every row must be an equation or have one side only."""

    def __init__(self, model: Model, environment: gurobipy.Env) -> None:
        self._model: Any = gurobipy.Model(env=environment)
        self._large = model.matrix.nnz > _WORTH_INTERRUPTING
        if self._large:
            self._try_size(model, environment)
        kinds = np.where(model.integer, GRB.INTEGER, GRB.CONTINUOUS)
        columns = self._model.addMVar(len(kinds), model.lower, model.upper, model.cost, kinds)
        at_most = np.isinf(model.row_lower)
        senses = np.where(at_most, "<", np.where(np.isinf(model.row_upper), ">", "="))
        sides = np.where(at_most, model.row_upper, model.row_lower)
        self._rows = self._model.addMConstr(model.matrix.tocsr(), columns, senses, sides).tolist()
        self._columns = columns.tolist()

    def add_columns(self, columns: Columns) -> None:
        rows, values = [self._rows[row] for row in columns.row.tolist()], columns.value.tolist()
        spans = pairwise(columns.start.tolist())
        for cost, (start, end) in zip(columns.cost.tolist(), spans, strict=True):
            column = gurobipy.Column(values[start:end], rows[start:end])
            self._columns.append(self._model.addVar(obj=cost, column=column))

    def delete_columns(self, columns: Indices) -> None:
        self._model.remove([self._columns.pop(column) for column in columns[::-1].tolist()])

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        chosen = [self._columns[column] for column in columns.tolist()]
        self._model.setAttr("LB", chosen, lower.tolist())
        self._model.setAttr("UB", chosen, upper.tolist())

    def solve_linear(self, control: Control) -> LinearAnswer:
        status = self._run(control, interruptible=self._large)
        if status != Status.OPTIMAL:
            return LinearAnswer(status)
        duals = np.array(self._model.getAttr("Pi", self._rows))
        return LinearAnswer(status, self._model.ObjVal, self._values(), duals)

    def solve_integer(self, control: Control, cutoff: float) -> IntegerAnswer:
        settings = self._model.Params
        settings.MIPGap = settings.MIPGapAbs = 0.0
        if cutoff < np.inf:
            settings.Cutoff, settings.Heuristics = cutoff, 0.0
        status = self._run(control, interruptible=True)
        values = self._values() if self._model.SolCount else None
        if status == Status.OPTIMAL:
            return IntegerAnswer(status, self._model.ObjVal, values)
        return IntegerAnswer(status, getattr(self._model, "ObjBound", -np.inf), values)

    def close(self) -> None:
        self._model.dispose()

    def _values(self) -> Floats:
        return np.array(self._model.getAttr("X", self._columns))

    def _run(self, control: Control, *, interruptible: bool) -> Status:
        def poll(model: Any, where: int) -> None:
            if control.stop_reason():
                model.terminate()

        self._model.Params.TimeLimit = control.seconds_left()
        _optimize(self._model, poll if interruptible else None)
        return _STATUS.get(self._model.Status, Status.UNFINISHED)

    @staticmethod
    def _try_size(model: Model, environment: gurobipy.Env) -> None:
        """Loading a large model takes seconds, so first see if the licence takes a part of it."""
        with gurobipy.Model(env=environment) as trial:
            trial.addMVar(min(len(model.cost), 10_000))
            _optimize(trial, None)


def _optimize(model: Any, callback: Any) -> None:
    try:
        model.optimize(callback)
    except gurobipy.GurobiError as error:
        if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
            raise TooLargeForLicenceError from error
        raise
