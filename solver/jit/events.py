"""Tell a real compilation of kernels, which the user waits for, from loading them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from numba.core import event


@contextmanager
def on_compilation(announce: Callable[[], None]) -> Iterator[None]:
    """Call `announce` once, if the block compiles anything."""
    with event.install_listener("numba:compile", _FirstStart(announce)):
        yield


class _FirstStart(event.Listener):
    def __init__(self, announce: Callable[[], None]) -> None:
        self._announce, self._announced = announce, False

    def on_start(self, event: object) -> None:
        if not self._announced:
            self._announced = True
            self._announce()

    def on_end(self, event: object) -> None:
        pass
