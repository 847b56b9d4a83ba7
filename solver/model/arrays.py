"""The kinds of array that the solver passes around, and the one tolerance on limits."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]
Flags = NDArray[np.bool_]
Indices = NDArray[np.intp]

# Lets 0.1 + 0.2 fit a vehicle of 0.3. Relative, so that it holds in any unit.
LIMIT_TOLERANCE = 1e-9


def exceeds(value: Floats | float, limit: Floats | float) -> Flags:
    return np.asarray(value * (1 - LIMIT_TOLERANCE) > limit)
