"""A live bar on a terminal, and an occasional line in a log."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from service.cli.exit import printable
from service.cli.output.terminal import tell
from service.views.numbers import counted

# Takes the fraction done, the phase and the number of plans so far.
ShowProgress = Callable[[float, str, int], None]

COMPILING = "compiling"

_COMPILE_NOTICE = "Compiling the solver for this machine. That happens once, in a minute or two."
_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress_bar() -> Iterator[ShowProgress]:
    with _live_bar() if sys.stderr.isatty() else _log_lines() as draw:
        announced = False

        def show(fraction: float, phase: str, plans: int) -> None:
            nonlocal announced
            if phase == COMPILING and not announced:
                announced = True
                print(_COMPILE_NOTICE, file=sys.stderr)  # a live bar keeps this above itself
            draw(fraction, phase, plans)

        yield show


@contextmanager
def _live_bar() -> Iterator[ShowProgress]:
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    label = TextColumn("{task.description}", markup=False)
    columns = BarColumn(), TaskProgressColumn(), TimeElapsedColumn(), label
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("starting", total=1)

        def draw(fraction: float, phase: str, plans: int) -> None:
            bar.update(task, completed=fraction, description=_label(phase, plans))

        yield draw


@contextmanager
def _log_lines() -> Iterator[ShowProgress]:
    due, told = 0.0, ""
    reached: set[tuple[str, bool]] = set()

    def draw(fraction: float, phase: str, plans: int) -> None:
        nonlocal due, told
        line = f"{fraction:4.0%} {_label(phase, plans)}"
        stage = phase, plans > 1  # a new phase and its first front are told at once
        if stage not in reached or (line != told and time.monotonic() >= due):
            reached.add(stage)
            due, told = time.monotonic() + _SECONDS_BETWEEN_LINES, line
            tell(line)

    yield draw


def _label(phase: str, plans: int) -> str:
    phase = "fetching roads" if phase == "roads" else phase
    return printable(f"{phase}, {counted(plans, 'plan')}" if plans else phase)
