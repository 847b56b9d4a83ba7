"""Lays out the views' text and tables in a terminal."""

import io
import sys
from collections.abc import Iterable

import rich.table
from rich import box
from rich.console import Console

from service.cli.exit import printable
from service.views.table import Figure, Table
from service.views.text import Text, plain

_WIDTH_IN_A_FILE = 120


def new_console() -> Console:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # an id that the locale cannot spell
    width = None if sys.stdout.isatty() else _WIDTH_IN_A_FILE
    return Console(markup=False, emoji=False, highlight=False, width=width)


def say(console: Console, text: Text, style: str | None = None) -> None:
    console.print(printable(plain(text)), style=style)


def say_figures(console: Console, figures: Iterable[Figure]) -> None:
    for figure in figures:
        remark = [" (", figure.comparison, ")"] if figure.comparison else ""
        say(console, [f"{figure.title}: {figure.value}", remark])


def laid_out(table: Table) -> rich.table.Table:
    laid = rich.table.Table(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )
    for heading in table.headings:
        if heading.numeric:
            laid.add_column(heading.title, justify="right", no_wrap=True)
        else:
            laid.add_column(heading.title, overflow="fold")
    for row in table.rows:
        cells = (printable(plain(cell)) for cell in row.cells)
        laid.add_row(*cells, style="bold cyan" if row.style == "lead" else None)
    return laid
