"""Tell the user when the solver has to be compiled rather than loaded."""

from numba.core import event

from service.cli._progress import COMPILING, ShowProgress
from solver.options import Method
from solver.solve import prepare


class _Announcer(event.Listener):
    def __init__(self, show: ShowProgress) -> None:
        self._show = show

    def on_start(self, started: event.Event) -> None:
        self._show(0, COMPILING, 0)

    def on_end(self, ended: event.Event) -> None:
        pass


def prepare_aloud(method: Method, show: ShowProgress) -> None:
    with event.install_listener("numba:compile", _Announcer(show)):
        prepare(method)
