"""NumPy records, which compiled code reads and writes by field name."""

from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Record = Any
Table = NDArray[Any]

NONE = -1

_CACHE_LINE = 128  # bytes, with the next line, which processors fetch too


def fields(**kinds: str) -> np.dtype[Any]:
    return np.dtype(list(kinds.items()), align=True)


def new_record(kind: np.dtype[Any]) -> Record:
    """A zeroed record that Python and compiled code share."""
    return zeros_apart(1, kind)[0]


def zeros_apart(shape: int | tuple[int, ...], kind: DTypeLike = np.float64) -> NDArray[Any]:
    """Zeros on cache lines of their own, so that a thread that writes them slows no other."""
    size, margin = np.prod(shape), 1 + _CACHE_LINE // np.dtype(kind).itemsize
    return np.zeros(size + 2 * margin, kind)[margin:-margin].reshape(shape)


def table_of(kind: np.dtype[Any], **columns: Any) -> Table:
    table = np.zeros(len(next(iter(columns.values()))), kind)
    for name, column in columns.items():
        table[name] = column
    return table
