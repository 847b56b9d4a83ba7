"""From a cell to the value that its column takes."""

import re
from math import inf
from typing import Any

from schemas.fields import Bounded, Flag, Listing, Reader
from schemas.request.times import Duration, Moment, TimeWindow, as_clock, is_time_text
from schemas.tables.cells import Cell, Dated, Elapsed, NumberReader, Padded, Spoilt, as_text
from schemas.tables.layout import NO_IDS, Day, Place, split_ids
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.column import Column
from schemas.values import refusal

_UNLIMITED = 1e30
_BETWEEN_TIMES = re.compile(r"[-\u2013\u2014|]|\b(?:to|bis|tot|à)\b")
_BETWEEN_AXES = [re.compile(mark) for mark in (r"\s*[;|/]\s*", r",\s+", r"\s+(?![NSEW]\b)", ",")]
_WRAPPING = re.compile(r"^(?:point\s*)?[(\[]\s*|\s*[)\]]$", re.IGNORECASE)
_PART = r"(\d+(?:[.,]\d+)?)"
_DEGREES = re.compile(
    rf"([NSEW+-]?)\s*{_PART}\s*(?:[°º]\s*(?:{_PART}\s*['\u2032\u2019]\s*"
    rf"(?:{_PART}\s*(?:[\"\u2033\u201d]|'')?)?)?)?\s*([NSEW]?)"
)
# A sheet's time of day, as some programs export it.
_DAY_ZERO = re.compile(r"^(?:12/3[01]/1899|3[01][./]12[./]1899|1899-12-3[01])[ T]")


class Values:
    """Reads the cells of one table."""

    def __init__(self, table: str, separator: str, numbers: NumberReader) -> None:
        self._table, self._separator, self._numbers = table, separator, numbers

    def read(self, cell: Cell, field: Reader, column: Column) -> Any:
        """Raises ValidationError."""
        return field.read(self._typed(cell, field, column))

    def _typed(self, cell: Cell, field: Reader, column: Column) -> object:
        if isinstance(cell, Spoilt):
            raise refusal(*cell)
        if isinstance(cell, Dated) and not _takes_dates(field, column, self._table):
            raise _misplaced(cell.text)
        if isinstance(field, Duration | Moment):
            return self._time(cell, field, column)
        if isinstance(field, TimeWindow):
            ends = _BETWEEN_TIMES.split(as_text(cell), maxsplit=2)
            if len(ends) != 2:
                raise refusal("window_shape", 'Give a start and an end, such as "08:00-17:00".')
            return [self._time(e.strip(), Moment(), column) if e.strip() else None for e in ends]
        if isinstance(cell, Elapsed):
            raise _misplaced(cell.shown)
        if isinstance(field, Bounded):
            return self._number(cell, field, column)
        if isinstance(field, Flag):
            return _flag(cell)
        if isinstance(field, Place):
            return _place(as_text(cell))
        text = as_text(cell)
        if isinstance(field, Listing):
            return [] if field.empty and text.lower() == NO_IDS else split_ids(text)
        return text

    def _number(self, cell: Cell, field: Bounded, column: Column) -> object:
        value = cell.number if isinstance(cell, Padded) else cell
        if isinstance(value, str):
            value = self._numbers.read(value, self._table, self._separator, small=field.most < 1e3)
        if isinstance(value, str):
            if field.most == inf and vocabulary().says("unlimited", value):
                return _UNLIMITED
            degrees = _degrees(value) if column.name in ("lat", "lon") else None
            return value if degrees is None else degrees
        return column.converted(value)

    def _time(self, cell: Cell, field: Duration | Moment, column: Column) -> object:
        on_a_clock = isinstance(field, Moment)
        if isinstance(cell, Elapsed):
            return as_clock(cell.minutes) if on_a_clock and cell.minutes >= 0 else cell.minutes
        if column.has_clock_digits and (digits := as_text(cell)).isdecimal():
            return f"{digits[:-2] or 0}:{digits[-2:]:0>2}"
        if on_a_clock and is_time_text(as_text(cell)):
            return _DAY_ZERO.sub("", as_text(cell))
        return self._number(cell, field, column)


def is_place(cell: Cell) -> bool:
    return isinstance(cell, str) and _axes(cell) is not None


def _takes_dates(field: Reader, column: Column, table: str) -> bool:
    """Elsewhere, a date is what a spreadsheet has made of an id such as 3-4, or of a number."""
    return (
        isinstance(field, Day)
        or column.name in ("scenario", "name")
        or (table, column.name) == ("scenarios", "id")
    )


def _misplaced(shown: str) -> Exception:
    advice = "Format it as text or a number, and retype it."
    return refusal("invalid_cell", f"The cell holds a date or time ({shown}). {advice}")


def _flag(cell: Cell) -> object:
    if isinstance(cell, str):
        said = (kind == "yes" for kind in ("yes", "no") if vocabulary().says(kind, cell))
        return next(said, cell)
    return cell.number if isinstance(cell, Padded) else cell


def _place(text: str) -> list[float]:
    if (axes := _axes(text)) is None:
        raise refusal("invalid_location", 'Give two coordinates, such as "50.94, 6.96".')
    return axes


def _axes(text: str) -> list[float] | None:
    bare = _WRAPPING.sub("", text[:200])
    for mark in _BETWEEN_AXES:
        found = [_degrees(part) for part in mark.split(bare)]
        if len(found) == 2 and None not in found:
            return [each for each in found if each is not None]
    return None


def _degrees(text: str) -> float | None:
    """Of -6.96, 6,96 W or 6°57'36"W."""
    if not (found := _DEGREES.fullmatch(text[:100].replace("\u2212", "-"))):
        return None
    before, *parts, after = found.groups()
    size = sum(float(part.replace(",", ".")) / 60**n for n, part in enumerate(parts) if part)
    return -size if {before, after} & {"-", "S", "W"} else size
