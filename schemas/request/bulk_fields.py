"""Fields for the parts of a request that hold millions of numbers.

Clean data is checked a row at a time and never copied. Only a row that fails is read by the cell.
"""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from marshmallow import ValidationError, fields

from schemas.fields import ById, Listing, Number, Reader, read_each
from schemas.values import LARGEST, read_number, refusal, wrong_type
from solver.model.arrays import Floats

_NUMBERS = {int, float}
_CELLS = {int, float, type(None)}


class ByProduct(ById):
    def __init__(self, most: float = LARGEST, **options: Any) -> None:
        super().__init__("product", Number(most=most, required=True), **options)

    def read(self, value: object) -> dict[str, Any]:
        if isinstance(value, dict) and _NUMBERS.issuperset(map(type, numbers := value.values())):
            with suppress(OverflowError):
                # The sum catches NaN, which the minimum can miss.
                if min(numbers, default=0) >= 0 and sum(numbers) <= LARGEST:
                    return value
        return super().read(value)


class UnitCost(Reader, fields.Raw):
    """One number for all products, or a map by product."""

    _by_product = ByProduct()

    def read(self, value: object) -> Any:
        return self._by_product.read(value) if isinstance(value, dict) else read_number(value)


class Lines(Listing):
    """Described entry by entry, but left to be read by the column."""

    def read(self, value: object) -> list[Any]:
        return value if isinstance(value, list) and value else super().read(value)


class Grid(list[list[float | None]]):
    """A square matrix as it was written, and as an array in which null is infinite."""

    array: Floats


class Matrix(Reader, fields.List[Any]):
    def __init__(self, **options: Any) -> None:
        super().__init__(fields.List(fields.Float(allow_none=True)), **options)

    def read(self, value: object) -> Grid:
        if not isinstance(value, list):
            raise wrong_type(value, "a list of rows")
        if not value:
            raise refusal("empty", "The matrix is empty.")
        size = len(value)
        widths = {len(row) if isinstance(row, list) else None for row in value}
        if len(widths) == 1 and (width := widths.pop()) not in (size, None):
            message = f"The matrix has {size} rows of {width} entries, but must be square."
            raise refusal("matrix_shape", message)
        array = np.empty((size, size))
        try:
            rows = read_each(
                enumerate(zip(value, array, strict=True)),
                lambda pair: _read_row(*pair),
                as_list=True,
            )
        except ValidationError as error:
            raise ValidationError(error.messages) from None
        grid = Grid(rows)
        grid.array = array
        return grid


def _read_row(row: object, into: Floats) -> list[float | None]:
    if not isinstance(row, list):
        raise wrong_type(row, "a list of numbers")
    if len(row) != len(into):
        message = f"The row has {len(row)} entries, but the matrix has {len(into)} rows."
        raise refusal("matrix_shape", message)
    if not _copy_if_clean(row, into):
        row = read_each(enumerate(row), _read_cell, as_list=True)
        into[:] = row
    into[np.isnan(into)] = np.inf
    return row


def _copy_if_clean(row: list[Any], into: Floats) -> bool:
    kinds = set(map(type, row))
    if not kinds <= _CELLS:
        return False
    try:
        into[:] = row
    except OverflowError:
        return False
    nulls = 0 if kinds <= _NUMBERS else row.count(None)
    return bool(np.count_nonzero(np.isfinite(into)) + nulls == len(row))


def _read_cell(cell: object) -> float | None:
    """Whether a negative entry is noise shows only in the whole matrix."""
    return None if cell is None else read_number(cell, -math.inf, math.inf)
