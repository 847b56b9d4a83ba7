"""A table of distances, leg costs or durations with a row for each pair of sites."""

from functools import cache, partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from schemas.faults import quoted
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Origin
from schemas.tables.reading.travel.legs import KINDS, Legs, Sites

SHARED_NUMBERS = "Depots and customers share numbers, so it is not clear which one is meant."

_MOST_ROWS = 50_000_000  # the size of the upload is the nearer limit


def ends_of(table: Table) -> tuple[Column, Column] | None:
    starts, ends = (
        table.having("from") + table.having("depot"),
        table.having("to") + table.having("customer"),
    )
    return (starts[0], ends[0]) if starts and ends else None


def read_pairs(
    table: Table, ends: tuple[Column, Column], columns: list[Column], sites: Sites
) -> list[Legs]:
    """A matrix for each of the columns."""
    kinds = [[f"{end.name}s"] if f"{end.name}s" in KINDS else KINDS for end in ends]
    if sites.share_numbers and KINDS in kinds:
        advice = 'Call the columns "depot" and "customer", or give the depots other ids.'
        table.fault(table.header_row, ends[0].index, "duplicate_id", f"{SHARED_NUMBERS} {advice}")
        return []
    readers = [table.reader(end) for end in ends]
    finders = [cache(partial(sites.called, kinds=kind)) for kind in kinds]
    matrices = [Legs(table, sites) for _ in columns]
    rows = np.zeros(matrices[0].values.shape, np.int32)
    for number, row in table.rows(_MOST_ROWS):
        labels = [read(number, row) or "" for read in readers]
        found = [find(label) for find, label in zip(finders, labels, strict=True)]
        if not all(found):
            side = found.index([])
            message = (
                f"No depot or customer has the id {quoted(labels[side])}, so the row is unused."
            )
            table.warn(number, ends[side].index, "unknown_id", message)
            continue
        for start, end in product(*found):
            for legs, column in zip(matrices, columns, strict=True):
                leg = legs.read(number, row[column.index], column, is_diagonal=start == end)
                if rows[start, end] and start != end and leg != legs.values[start, end]:
                    message = f"Row {rows[start, end]} gives another value for this pair."
                    table.fault(number, column.index, "duplicate_key", message)
                legs.values[start, end] = leg
            rows[start, end] = number
    for legs, column in zip(matrices, columns, strict=True):
        legs.cell_of = partial(_cell_of, table, rows, column)
        legs.refuse_absent_sites()
    return matrices


def _cell_of(table: Table, rows: NDArray[np.int32], column: Column, start: int, end: int) -> Origin:
    return Origin(table, int(rows[start, end] or rows[end, start]) or None, column.index)
