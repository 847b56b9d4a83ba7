"""One table being read: where its header is, its rows, and faults that name their cell."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from marshmallow import ValidationError

from schemas.faults import Fault, Findings, InvalidRequestError, UnreadableInputError, quoted
from schemas.fields import Bounded, Flag, Listing, Reader, causes
from schemas.request.times import Duration, Moment, TimeWindow, as_clock, is_time_text
from schemas.tables.cells import Cell, Elapsed, NumberReader, Padded, Source, Spoilt, as_text
from schemas.tables.layout import NO_IDS, split_ids
from schemas.tables.writing.workbook import column_letters
from schemas.values import NULL_ADVICE, refusal

_HEADER_SEARCH_ROWS = 50
_MOST_BLANK_ROWS = 2**20  # formatting can reach a sheet's last row
_BETWEEN_TIMES = re.compile(r"[-\u2013\u2014|]|\bto\b")


class Table:
    def __init__(
        self,
        name: str,
        source: Source,
        is_heading: Callable[[str], bool],
        numbers: NumberReader,
        findings: Findings,
    ) -> None:
        self.name, self.label = name, source.label
        self._numbers, self._findings = numbers, findings
        self.columns: dict[str, int] = {}  # filled by whoever interprets the header
        self.minutes_per_unit: dict[int, float] = {}  # by column, where its heading names a unit
        self._separator, self.header_row, self.header = _find_header(source, is_heading)
        self._rows = source.readings[self._separator]

    def rows(self, most: int) -> Iterator[tuple[int, Sequence[Cell]]]:
        """The numbered rows below the header that hold something, padded to its width."""
        width = max((i + 1 for i, cell in enumerate(self.header) if cell is not None), default=0)
        count = 0
        for number, row in islice(enumerate(self._rows(), 1), self.header_row, None):
            blank = row.count(None) == len(row)
            count += not blank
            if count > most or number - count > _MOST_BLANK_ROWS:
                limit = f"{most:,} rows" if count > most else f"{_MOST_BLANK_ROWS:,} blank rows"
                message = f"{self.label}, row {number}: the table passes its limit of {limit}."
                raise InvalidRequestError([Fault(f"/{self.name}", "limit_exceeded", message)])
            if self._findings.full:
                return
            if self._separator and any(cell is not None for cell in row[width:]):
                message = "The row has more cells than the header. Quote values that contain "
                self.fault(number, width, "invalid_csv", f"{message}the separator.")
            if any(cell is not None for cell in row[:width]):
                yield number, [*row[:width], *[None] * (width - len(row))]

    def read(self, number: int, row: Sequence[Cell], column: int, field: Reader) -> Any:
        """None if the cell is blank or at fault."""
        cell = row[column]
        try:
            return None if cell is None else field.read(self._typed(cell, field, column))
        except ValidationError as error:
            _, cause = next(causes(error.messages))
            self.fault(number, column, cause.code, cause.removesuffix(NULL_ADVICE))
            return None

    def fault(self, row: int | None, column: int | None, code: str, message: str) -> None:
        path: list[str | int] = [self.name]
        place = self.label
        if row:
            path.append(row)
            place += f", row {row}"
        if row and column is not None:
            heading = as_text(self.header[column]) if column < len(self.header) else ""
            path.append(column_letters(column))
            place += f", column {column_letters(column)}"
            place += f" ({quoted(heading)})" if heading else ""
        self._findings.fault(tuple(path), code, f"{place}: {message}")

    def sound(self, *row: int) -> bool:
        return self._findings.sound(self.name, *row)

    def _typed(self, cell: Cell, field: Reader, column: int) -> object:
        if isinstance(cell, Spoilt):
            raise refusal(*cell)
        if isinstance(field, Duration | Moment):
            return self._time(cell, field, column)
        if isinstance(field, TimeWindow):
            ends = _BETWEEN_TIMES.split(as_text(cell), maxsplit=2)
            if len(ends) != 2:
                raise refusal("window_shape", 'Give a start and an end, such as "08:00-17:00".')
            return [
                self._time(end.strip(), Moment(), column) if end.strip() else None for end in ends
            ]
        if isinstance(cell, Elapsed):
            raise refusal(*cell.elsewhere)
        if isinstance(field, Listing):
            text = as_text(cell)
            return [] if field.empty and text.lower() == NO_IDS else split_ids(text)
        return self._number(cell, field) if isinstance(field, Bounded | Flag) else as_text(cell)

    def _number(self, cell: Cell, field: Reader) -> object:
        if isinstance(cell, str) and isinstance(field, Bounded):
            return self._numbers.read(cell, self.name, self._separator, small=field.most < 1_000)
        return cell.number if isinstance(cell, Padded) else cell

    def _time(self, cell: Cell, field: Duration | Moment, column: int) -> object:
        on_a_clock = isinstance(field, Moment)
        if isinstance(cell, Elapsed):
            return as_clock(cell.minutes) if on_a_clock and cell.minutes >= 0 else cell.minutes
        if on_a_clock and is_time_text(as_text(cell)):
            return as_text(cell)
        value = self._number(cell, field)
        unit = self.minutes_per_unit.get(column)
        if unit and isinstance(value, int | float) and not isinstance(value, bool):
            return round(value * unit, 9)
        return value


def _find_header(
    source: Source, is_heading: Callable[[str], bool]
) -> tuple[str, int, Sequence[Cell]]:
    """The separator and the row that give the most headings; row 0 if the table is blank."""
    best: tuple[str, int, Sequence[Cell]] = (next(iter(source.readings)), 0, ())
    most = -1
    for separator, rows in source.readings.items():
        try:
            for number, row in islice(enumerate(rows(), 1), _HEADER_SEARCH_ROWS):
                texts = {as_text(cell) for cell in row if cell is not None}
                if texts and (headings := sum(map(is_heading, texts))) > most:
                    best, most = (separator, number, row), headings
        except UnreadableInputError:
            # A wrong separator trips over quotes. The right one fails again when it is read.
            if not separator:
                raise
    return best
