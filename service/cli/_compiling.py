"""Tell the user when the solver has to be compiled rather than loaded."""

from collections.abc import Iterator
from contextlib import contextmanager

from numba.core import event

from service.cli._progress import COMPILING, ShowProgress


class _Announcer(event.Listener):
    def __init__(self, show: ShowProgress) -> None:
        self._show = show

    def on_start(self, started: event.Event) -> None:
        self._show(0, COMPILING, 0)

    def on_end(self, ended: event.Event) -> None:
        pass


@contextmanager
def announcing_compilation(show: ShowProgress) -> Iterator[None]:
    with event.install_listener("numba:compile", _Announcer(show)):
        yield
