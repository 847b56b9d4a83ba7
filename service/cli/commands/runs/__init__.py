"""Commands that solve a request."""

import gc

_OBJECTS_PER_COLLECTION = 500_000


def collect_rarely() -> None:
    """Loading Numba makes many lasting objects, which the collector would search over and over."""
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
