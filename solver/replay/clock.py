"""Kernels cannot read the time, or ask whether to stop, so a thread tells them."""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.jit.records import Record, new_record
from solver.search.state.workspace import SIGNALS

_TICK_SECONDS = 0.004  # a day may have a tenth of a second, and cools by this clock


@contextmanager
def ticking(should_stop: Callable[[], bool]) -> Iterator[Record]:
    """Signals for a search, kept up to date while the block runs."""
    signals, ended = new_record(SIGNALS), threading.Event()

    def tick() -> None:
        signals["clock"], signals["stop"] = time.monotonic(), should_stop()

    def keep_ticking() -> None:
        while not ended.wait(_TICK_SECONDS):
            tick()

    tick()
    thread = threading.Thread(target=keep_ticking, name="clock", daemon=True)
    thread.start()
    try:
        yield signals
    finally:
        ended.set()
        thread.join()
