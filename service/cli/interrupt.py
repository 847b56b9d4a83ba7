"""Ctrl-C as a request to stop and keep the front so far."""

import signal
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SIGNALS = (signal.SIGINT, signal.SIGTERM)
# Wrappers such as `timeout` deliver one signal twice: to the process, and to its group.
_ECHO_SECONDS = 0.3


@contextmanager
def interruptible() -> Iterator[Callable[[], bool]]:
    """Yields a test for whether a signal came. A second signal gives up the front as well."""
    first: float | None = None

    def note(number: int, frame: object) -> None:
        nonlocal first
        if first is None:
            first = time.monotonic()
        elif time.monotonic() - first > _ECHO_SECONDS:
            raise KeyboardInterrupt

    previous = {number: signal.signal(number, note) for number in _SIGNALS}
    try:
        yield lambda: first is not None
    finally:
        for number, handler in previous.items():
            signal.signal(number, handler)
