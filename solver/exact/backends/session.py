"""What a back end must do."""

from enum import Enum, auto
from typing import NamedTuple, Protocol

import numpy as np

from solver.control import Control
from solver.exact.backends.model import Columns
from solver.model.arrays import Floats, Indices

NOTHING: Floats = np.empty(0)


class Status(Enum):
    OPTIMAL = auto()
    INFEASIBLE = auto()  # or nothing is cheaper than the cutoff
    UNFINISHED = auto()  # told to stop, or in numerical trouble


class LinearAnswer(NamedTuple):
    status: Status
    objective: float = 0.0
    values: Floats = NOTHING
    duals: Floats = NOTHING


class IntegerAnswer(NamedTuple):
    status: Status
    bound: float
    values: Floats | None


class TooLargeForLicenceError(Exception):
    pass


class Session(Protocol):
    """One model in one solver, for one thread. A solve starts from the last one's basis."""

    def add_columns(self, columns: Columns) -> None: ...

    def delete_columns(self, columns: Indices) -> None: ...

    def set_bounds(self, columns: Indices, lower: Floats, upper: Floats) -> None: ...

    def solve_linear(self, control: Control) -> LinearAnswer:
        """For a model with no integer column."""

    def solve_integer(self, control: Control, cutoff: float) -> IntegerAnswer:
        """To a gap of zero. A finite cutoff means that a good plan is known already."""

    def close(self) -> None: ...
