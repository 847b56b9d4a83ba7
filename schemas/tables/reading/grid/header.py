"""Where a table's header is."""

import re
from collections.abc import Callable
from itertools import chain, repeat
from typing import NamedTuple

from schemas.tables.cells import Cell, Row, Source, as_text
from schemas.tables.naming.units import split_unit
from schemas.tables.naming.vocabulary import vocabulary

_SEARCHED_ROWS = 50
_NUMBER = re.compile(r"[+-]?[\d.,]+")


class Header(NamedTuple):
    separator: str
    number: int  # of its row; 0 if the table is blank
    cells: Row


def find_header(source: Source, points: Callable[[str], int]) -> Header:
    """The separator and the row whose headings get the most points, and that is most like one."""
    best, most = Header(next(iter(source.separators), ""), 0, ()), None
    for separator, rows in source.tops.items():
        for number, row in enumerate(rows[:_SEARCHED_ROWS], 1):
            texts = {as_text(cell) for cell in row if cell is not None}
            if not texts:
                continue
            by_text = {text: points(text) for text in texts}
            holds_data = any(_NUMBER.fullmatch(text) and not by_text[text] for text in texts)
            is_title = number < len(rows) and _is_blank(rows[number])
            likeness = (sum(by_text.values()) - 2 * holds_data, _width(row), not is_title)
            if most is None or likeness > most:
                best, most = Header(separator, number, row), likeness
    return _with_units(best, source.tops.get(best.separator, []))


def is_number(cell: Cell) -> bool:
    return type(cell) in (int, float) or (isinstance(cell, str) and bool(_NUMBER.fullmatch(cell)))


def _with_units(header: Header, rows: list[Row]) -> Header:
    """A row of units below the headings is part of them."""
    below = rows[header.number] if 0 < header.number < len(rows) else ()
    units = [as_text(cell).strip("-()[] ") for cell in below]
    is_text = all(isinstance(cell, str | None) for cell in below)
    if _is_blank(below) or units[0] or not is_text or not all(map(_is_unit, filter(None, units))):
        return header
    cells = [
        f"{as_text(cell)} ({unit})" if cell and unit else cell
        for cell, unit in zip(header.cells, chain(units, repeat("")), strict=False)
    ]
    return Header(header.separator, header.number + 1, cells)


def _is_unit(text: str) -> bool:
    return not is_number(text) and not any(split_unit(vocabulary().words(text))[1])


def _width(row: Row) -> int:
    """A title fills one cell. Beyond two, a row of data could outdo a header with a gap."""
    return min(2, len(row) - row.count(None))


def _is_blank(row: Row) -> bool:
    return row.count(None) == len(row)
