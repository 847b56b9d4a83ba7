"""NumPy records, which compiled code reads and writes by field name."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Record = Any
Table = NDArray[Any]

NONE = -1


def fields(**kinds: str) -> np.dtype[Any]:
    return np.dtype(list(kinds.items()), align=True)


def new_record(kind: np.dtype[Any]) -> Record:
    """A zeroed record that Python and compiled code share."""
    return np.zeros(1, kind)[0]


def table_of(kind: np.dtype[Any], **columns: Any) -> Table:
    table = np.zeros(len(next(iter(columns.values()))), kind)
    for name, column in columns.items():
        table[name] = column
    return table
