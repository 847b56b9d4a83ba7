"""A mixed-integer linear model that belongs to no solver."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from solver.model.arrays import Flags, Floats, Indices

Matrix = Any  # a scipy.sparse.csc_array


class Columns(NamedTuple):
    """Columns from 0 upwards, laid out as in a CSC matrix."""

    cost: Floats
    start: NDArray[np.int32]  # one more than there are columns
    row: NDArray[np.int32]
    value: Floats


@dataclass(frozen=True, eq=False)
class Model:
    """Minimise `cost @ x`, with `row_lower <= matrix @ x <= row_upper`. No cost is negative."""

    cost: Floats
    lower: Floats
    upper: Floats
    integer: Flags
    matrix: Matrix
    row_lower: Floats
    row_upper: Floats

    def with_columns(self, columns: Columns, *, upper: float, integer: bool) -> "Model":
        count = len(columns.cost)
        block = sparse.csc_array(
            (columns.value, columns.row, columns.start), (len(self.row_lower), count)
        )
        return replace(
            self,
            cost=np.append(self.cost, columns.cost),
            lower=np.append(self.lower, np.zeros(count)),
            upper=np.append(self.upper, np.full(count, upper)),
            integer=np.append(self.integer, np.full(count, integer)),
            matrix=sparse.hstack((self.matrix, block), format="csc"),
        )

    def with_sum(self, columns: Indices, lower: float, upper: float) -> "Model":
        """One more row, which bounds the sum of some columns."""
        row = np.zeros((1, len(self.cost)))
        row[0, columns] = 1
        return replace(
            self,
            matrix=sparse.vstack((self.matrix, sparse.csc_array(row)), format="csc"),
            row_lower=np.append(self.row_lower, lower),
            row_upper=np.append(self.row_upper, upper),
        )

    def part(self, rows: Indices, columns: Indices) -> "Model":
        """Leaving out a column fixes it at 0."""
        return Model(
            self.cost[columns],
            self.lower[columns],
            self.upper[columns],
            self.integer[columns],
            self.matrix[:, columns][rows],
            self.row_lower[rows],
            self.row_upper[rows],
        )

    def binding_rows(self) -> Flags:
        """The rows that some values within the columns' bounds would break."""
        plus, minus = self.matrix.maximum(0), self.matrix.minimum(0)
        least, most = plus @ self.lower + minus @ self.upper, plus @ self.upper + minus @ self.lower
        return np.asarray((least < self.row_lower) | (most > self.row_upper))


class Builder:
    """Hands out arrays of column and row numbers. Arguments broadcast as in NumPy."""

    def __init__(self) -> None:
        self._columns: list[list[NDArray[Any]]] = []
        self._rows: list[list[NDArray[Any]]] = []
        self._entries: list[list[NDArray[Any]]] = []
        self._n_columns = self._n_rows = 0

    def columns(
        self, cost: ArrayLike, *, lower: ArrayLike = 0, upper: ArrayLike = 1, integer: bool = False
    ) -> Indices:
        shape, size = _record(self._columns, cost, lower, upper, integer)
        self._n_columns += size
        return np.arange(self._n_columns - size, self._n_columns).reshape(shape)

    def rows(self, lower: ArrayLike, upper: ArrayLike) -> Indices:
        shape, size = _record(self._rows, lower, upper)
        self._n_rows += size
        return np.arange(self._n_rows - size, self._n_rows).reshape(shape)

    def at_most(self, limit: ArrayLike) -> Indices:
        return self.rows(-np.inf, limit)

    def balances(self, *shape: int) -> Indices:
        """Rows that must sum to 0."""
        return self.rows(np.zeros(shape), 0)

    def add(self, rows: ArrayLike, columns: ArrayLike, values: ArrayLike = 1.0) -> None:
        """Terms that meet in one place are summed, which HiGHS would not do."""
        _record(self._entries, rows, columns, values)

    def model(self) -> Model:
        cost, lower, upper, integer = _joined(self._columns)
        rows, columns, values = _joined(self._entries)
        places = rows.astype(np.int32), columns.astype(np.int32)
        matrix = sparse.csc_array((values, places), (self._n_rows, self._n_columns))
        matrix.eliminate_zeros()
        return Model(cost, lower, upper, integer > 0, matrix, *_joined(self._rows))


def _record(blocks: list[list[NDArray[Any]]], *parts: ArrayLike) -> tuple[tuple[int, ...], int]:
    arrays = np.broadcast_arrays(*parts)
    blocks.append([array.ravel() for array in arrays])
    return arrays[0].shape, arrays[0].size


def _joined(blocks: list[list[NDArray[Any]]]) -> list[Floats]:
    return [np.concatenate(parts, dtype=np.float64) for parts in zip(*blocks, strict=True)]


def scale_to(size: float, value: float) -> float:
    """A factor that brings `value` near `size`. It is a power of two, so it rounds nothing."""
    return float(2.0 ** np.clip(np.floor(np.log2(size / value)), -500, 500)) if value > 0 else 1.0
