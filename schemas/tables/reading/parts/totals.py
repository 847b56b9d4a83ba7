"""Rows of sums, which would pass for one more vehicle, depot or order."""

import math
from collections.abc import Sequence

from schemas.fields import Bounded, Number
from schemas.tables.cells import Row
from schemas.tables.layout import LOCATION, PLACES, WINDOW
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.table import Table

Numbered = tuple[int, Row]

_ANY = Number(-math.inf, math.inf)


def says_total(row: Row) -> bool:
    """Also "Total North" and "North total", of a subtotal."""
    texts = (cell for cell in row if isinstance(cell, str))
    pieces = (each for text in texts for each in (text, *text.split()[:1], *text.split()[-1:]))
    return any(vocabulary().says("total", each) for each in pieces)


def leave_out(table: Table, row: int) -> None:
    table.warn(row, None, "totals_row", "This looks like a row of totals, and is left out.")


def without_totals(table: Table, rows: list[Numbered]) -> list[Numbered]:
    """A petrol station may be called Total, so the word alone is not enough."""
    kept: list[Numbered] = []
    for number, row in rows:
        if kept and _is_total(table, row, kept, is_last=number == rows[-1][0]):
            leave_out(table, number)
        else:
            kept.append((number, row))
    return kept


def _is_total(table: Table, row: Row, above: Sequence[Numbered], *, is_last: bool) -> bool:
    ids = [row[column.index] for column in table.having(*table.layout.required[:1])]
    if ids == [None]:
        return says_total(row) or (is_last and len(above) > 1 and any(_sums(table, row, above)))
    if not says_total(ids or row):
        return False
    located = [column for column in table.having(*LOCATION, *PLACES) if column.samples]
    if located and all(row[column.index] is None for column in located):
        return True
    is_only_the_word = not ids or vocabulary().says("total", str(ids[0]))
    return is_last and is_only_the_word and any(_sums(table, row, above) or [True])


def _sums(table: Table, row: Row, above: Sequence[Numbered]) -> list[bool]:
    """For each of the row's numbers, whether it is the sum of those above it."""
    found = []
    for column in table.columns:
        is_amount = column.name and isinstance(table.layout.reader(column.name), Bounded)
        total = table.try_number(row[column.index], column, _ANY) if is_amount else None
        if total is not None and column.name not in WINDOW:
            parts = (table.try_number(other[column.index], column, _ANY) for _, other in above)
            found.append(math.isclose(total, sum(filter(None, parts)), rel_tol=1e-3))
    return found
