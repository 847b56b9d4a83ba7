"""The HiGHS back end."""

from typing import Any

import highspy
import numpy as np

from solver.control import Control
from solver.exact.backends.model import Columns, Model
from solver.exact.backends.session import IntegerAnswer, LinearAnswer, Status
from solver.model.arrays import Floats, Indices

_STATUS = {
    highspy.HighsModelStatus.kOptimal: Status.OPTIMAL,
    highspy.HighsModelStatus.kInfeasible: Status.INFEASIBLE,
    highspy.HighsModelStatus.kUnboundedOrInfeasible: Status.INFEASIBLE,  # no cost is negative
    highspy.HighsModelStatus.kObjectiveBound: Status.INFEASIBLE,
}
_PROOF_ONLY = {
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_allow_restart": False,
    "mip_detect_symmetry": False,
    "mip_pscost_minreliable": 0,
}
# With fewer coefficients a linear solve is over in moments, and a callback would only slow it.
_WORTH_INTERRUPTING = 50_000


class HighsSession:
    def __init__(self, model: Model) -> None:
        self._highs: Any = highspy.Highs()  # type: ignore[no-untyped-call]
        self._set(output_flag=False, threads=1)
        matrix = model.matrix
        self._large = matrix.nnz > _WORTH_INTERRUPTING
        sizes = len(model.cost), len(model.row_lower), matrix.nnz
        form = int(highspy.MatrixFormat.kColwise), int(highspy.ObjSense.kMinimize), 0.0
        vectors = model.cost, model.lower, model.upper, model.row_lower, model.row_upper
        entries = matrix.indptr, matrix.indices, matrix.data
        kinds = model.integer.astype(np.int32)
        _checked(self._highs.passModel(*sizes, *form, *vectors, *entries, kinds))

    def add_columns(self, columns: Columns) -> None:
        cost, start, row, value = columns
        bounds = np.zeros(len(cost)), np.full(len(cost), np.inf)
        _checked(self._highs.addCols(len(cost), cost, *bounds, len(row), start[:-1], row, value))

    def delete_columns(self, columns: Indices) -> None:
        _checked(self._highs.deleteCols(len(columns), columns.astype(np.int32)))

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None:
        _checked(self._highs.changeColsBounds(len(columns), columns.astype(np.int32), lower, upper))

    def solve_linear(self, control: Control) -> LinearAnswer:
        if not self._large:
            self._set(presolve="off")
        status = self._run(control, self._highs.cbSimplexInterrupt if self._large else None)
        if status != Status.OPTIMAL:
            return LinearAnswer(status)
        solution = self._highs.getSolution()
        values, duals = np.array(solution.col_value), np.array(solution.row_dual)
        return LinearAnswer(status, self._highs.getObjectiveValue(), values, duals)

    def solve_integer(self, control: Control, cutoff: float) -> IntegerAnswer:
        self._set(mip_rel_gap=0.0, mip_abs_gap=0.0)
        if cutoff < np.inf:
            self._set(objective_bound=cutoff, **_PROOF_ONLY)
        status = self._run(control, self._highs.cbMipInterrupt)
        info = self._highs.getInfo()
        found = info.primal_solution_status == highspy.SolutionStatus.kSolutionStatusFeasible
        values = np.array(self._highs.getSolution().col_value) if found else None
        if status == Status.OPTIMAL:
            return IntegerAnswer(status, info.objective_function_value, values)
        return IntegerAnswer(status, info.mip_dual_bound if info.valid else -np.inf, values)

    def close(self) -> None:
        self._highs.clear()

    def _run(self, control: Control, interrupts: Any) -> Status:
        def poll(event: Any) -> None:
            if control.stop_reason():
                event.interrupt()

        # The limit is on the time of all runs together.
        self._set(time_limit=self._highs.getRunTime() + control.seconds_left())
        if interrupts is not None:
            interrupts.subscribe(poll)
        self._highs.run()
        if interrupts is not None:
            interrupts.unsubscribe(poll)
        return _STATUS.get(self._highs.getModelStatus(), Status.UNFINISHED)

    def _set(self, **options: object) -> None:
        for name, value in options.items():
            _checked(self._highs.setOptionValue(name, value))


def _checked(status: highspy.HighsStatus) -> None:
    """HiGHS returns its errors."""
    if status == highspy.HighsStatus.kError:
        raise RuntimeError("HiGHS refused a model or an option")
