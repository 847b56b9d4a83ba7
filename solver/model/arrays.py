"""The kinds of array that the solver passes around, and the one tolerance on limits."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Lets 0.1 + 0.2 fit a vehicle of 0.3. Relative, so that it holds in any unit.
LIMIT_TOLERANCE = 1e-9

_BLOCK_CELLS = 2**16  # so that a block's intermediate arrays stay in the cache


def exceeds(value: Floats | float, limit: Floats | float) -> Flags:
    return np.asarray(value * (1 - LIMIT_TOLERANCE) > limit)


def blocks(rows: int, width: int) -> Iterator[slice]:
    """The rows of a table that is too large to make at once, a few at a time."""
    step = max(1, _BLOCK_CELLS // max(1, width))
    return (slice(first, first + step) for first in range(0, rows, step))
