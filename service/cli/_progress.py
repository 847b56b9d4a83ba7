"""A live bar on a terminal, and an occasional line in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from service.cli._exit import printable
from service.cli._terminal import counted, tell

# Takes the fraction done, the phase and the number of plans so far.
ShowProgress = Callable[[float, str, int], None]

COMPILING = "compiling"

_COMPILE_NOTICE = "Compiling the solver for this machine. That happens once, in about a minute."
_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress_bar() -> Iterator[ShowProgress]:
    with _live_bar() if sys.stderr.isatty() else _log_lines() as draw:
        announced = False

        def show(fraction: float, phase: str, plans: int) -> None:
            nonlocal announced
            if phase == COMPILING and not announced:
                announced = True
                draw(None, _COMPILE_NOTICE)
            draw(fraction, printable(f"{phase}, {counted(plans, 'plan')}" if plans else phase))

        yield show


@contextmanager
def _live_bar() -> Iterator[Callable[[float | None, str], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    label = TextColumn("{task.description}", markup=False)
    columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), label
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("starting", total=1)

        def draw(fraction: float | None, text: str) -> None:
            if fraction is None:
                bar.console.print(text)
            else:
                bar.update(task, completed=fraction, description=text)

        yield draw


@contextmanager
def _log_lines() -> Iterator[Callable[[float | None, str], None]]:
    due = 0.0

    def draw(fraction: float | None, text: str) -> None:
        nonlocal due
        if fraction is None:
            tell(text)
        elif time.monotonic() >= due:
            due = time.monotonic() + _SECONDS_BETWEEN_LINES
            tell(f"{fraction:4.0%} {text}")

    yield draw
