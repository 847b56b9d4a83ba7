"""One table being read: its columns, its rows, and faults that name their cell."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any

from marshmallow import ValidationError

from schemas.faults import MOST_COUNTED, Fault, Path, listed, quoted
from schemas.fields import Reader, causes
from schemas.tables.cells import TOP_ROWS, Cell, NumberReader, Row, Source, as_text
from schemas.tables.layout import Layout
from schemas.tables.naming.headings import Basis
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.header import Header
from schemas.tables.reading.grid.remarks import Remark, Remarks
from schemas.tables.reading.grid.values import Values
from schemas.tables.writing.sheets import column_letters
from schemas.values import NULL_ADVICE

CellReader = Callable[[int, Row], Any]

_MOST_BLANK_ROWS = 2**20  # formatting can reach a sheet's last row
_SHORT_TABLE = 10_000  # rows, which are read as soon as counted
_MOST_REMEMBERED = 100_000  # values of a column


class Table:
    def __init__(
        self, layout: Layout, source: Source, basis: Basis, header: Header, numbers: NumberReader
    ) -> None:
        self.layout, self.name, self.source, self.basis = layout, layout.name, source, basis
        self.header_row, self.header = header.number, header
        self._values = Values(layout.name, header.separator, numbers)
        self._faults, self._warnings = Remarks(), Remarks()
        self._spoilt: dict[int | None, set[int | None]] = defaultdict(set)  # columns by row
        self._warned: set[tuple[int | None, str]] = set()
        self._by_column: Counter[int | None] = Counter()
        self._n_faults = 0
        self.n_rows = 0  # as far as they were read
        self.is_matrix = False  # with sites for headings
        self.columns = self._columns()

    def __contains__(self, name: str) -> bool:
        return self.column(name) is not None

    def __getitem__(self, name: str) -> Column:
        return next(column for column in self.columns if column.name == name)

    def column(self, name: str) -> Column | None:
        return next((column for column in self.columns if column.name == name), None)

    def having(self, *keys: str) -> list[Column]:
        """The columns of these names, for whichever product."""
        return [column for column in self.columns if column.key in keys]

    @property
    def is_all_sampled(self) -> bool:
        return len(self._top) < TOP_ROWS

    @property
    def titles(self) -> list[str]:
        above = self._top[: max(0, self.header_row - 1)]
        return [cell for row in above for cell in row if isinstance(cell, str)]

    def rows(self, most: int) -> Iterator[tuple[int, Row]]:
        """The numbered rows below the header that hold something, padded to its width."""
        separator, heading_row, heading = self.header
        if most > _SHORT_TABLE and self.source.is_longer(separator, most + heading_row):
            self.fault(None, None, "limit_exceeded", _past(f"{most:,} rows"))
            return
        width, count = len(self.columns), 0
        headed = max((i + 1 for i, cell in enumerate(heading) if cell is not None), default=0)
        for number, row in islice(enumerate(self.source.rows(separator), 1), heading_row, None):
            if row.count(None) == len(row):
                if number - count > _MOST_BLANK_ROWS:
                    self.fault(
                        number, None, "limit_exceeded", _past(f"{_MOST_BLANK_ROWS:,} blank rows")
                    )
                    return
                continue
            self.n_rows = count = count + 1
            if count > most:
                self.fault(number, None, "limit_exceeded", _past(f"{most:,} rows"))
            if count > most or self._n_faults > MOST_COUNTED:
                return
            if separator and len(row) > headed and any(c is not None for c in row[headed:]):
                message = "The row has more cells than the header. Quote values that contain "
                self.fault(number, headed, "invalid_csv", f"{message}the separator.")
            if len(row) < width:
                row = [*row, *[None] * (width - len(row))]
            if row[0] != heading[0] or headed == 1 or row[:headed] != heading[:headed]:
                yield number, row  # unless it repeats the header, as on each printed page

    def read(self, number: int, cell: Cell, column: Column, field: Reader | None = None) -> Any:
        """None if the cell is blank or at fault."""
        if cell is None:
            return None
        try:
            return self._values.read(cell, field or self.layout.reader(column.name or ""), column)
        except ValidationError as error:
            _, cause = next(causes(error.messages))
            self.fault(number, column.index, cause.code, cause.removesuffix(NULL_ADVICE))
            return None

    def reader(self, column: Column, then: Callable[[Any], Any] | None = None) -> CellReader:
        """Like `read`, but once for each value, as a million lines repeat few."""
        known: dict[Cell, Any] = {}

        def read(number: int, row: Row) -> Any:
            cell = row[index]
            if (value := known.get(cell)) is None and cell is not None:
                value = self.read(number, cell, column)
                if value is not None and then:
                    value = then(value)
                if len(known) < _MOST_REMEMBERED:
                    known[cell] = value
            return value

        index = column.index
        return read

    def try_number(self, cell: Cell, column: Column, field: Reader) -> float | None:
        """None for what is no number, with no fault."""
        try:
            number: float = self._values.read(cell, field, column)
        except ValidationError:
            return None
        return number

    def fault(
        self, row: int | None, column: int | None, code: str, message: str, count: int = 1
    ) -> None:
        """A place gets one fault: later ones follow from the first. It may stand for `count`."""
        if column not in self._spoilt[row]:
            self._spoilt[row].add(column)
            self._n_faults += 1
            self._by_column[column] += count
            self._faults.add(code, *self._remark(row, column, message))

    def require(self, *names: str) -> None:
        if lacking := [name for name in names if name not in self]:
            unused = [each.heading for each in self.columns if each.heading and not each.name]
            message = f"The header lacks the column {' and '.join(map(quoted, lacking))}."
            advice = f" If it is one of {listed(unused, 10)}, rename or map that." * bool(unused)
            self.fault(self.header_row, None, "missing_column", message + advice)

    def warn(self, row: int | None, column: int | None, code: str, message: str) -> None:
        if (row, code) not in self._warned:
            self._warned.add((row, code))  # a short table is read twice
            self._warnings.add(code, *self._remark(row, column, message))

    def sound(self, row: int | None = None) -> bool:
        return not self._spoilt if row is None else row not in self._spoilt

    @property
    def is_readable(self) -> bool:
        """Whether it could be read to its end, faulty cells aside."""
        codes = {code for code, _ in self._faults.counts}
        return (
            self.sound(self.header_row)
            and None not in self._spoilt
            and "limit_exceeded" not in codes
        )

    def faults_in(self, column: Column) -> int:
        return self._by_column[column.index]

    @property
    def faults(self) -> list[Fault]:
        if self._n_faults <= MOST_COUNTED:
            return self._faults.told()
        message = f"{self.source.label}: Reading stopped at {MOST_COUNTED:,} faults."
        return [*self._faults.told(), Fault(f"/{self.name}", "too_many_faults", message)]

    @property
    def warnings(self) -> list[Fault]:
        return self._warnings.told()

    def path(self, row: int | None, column: int | None) -> Path:
        letters = () if column is None else (column_letters(column),)
        return (self.name, row, *letters) if row else (self.name,)

    def place(self, row: int | None, column: int | None) -> str:
        place = self.source.label + (f", row {row}" if row else "")
        if row and column is not None:
            cells = self.header.cells
            heading = as_text(cells[column]) if column < len(cells) else ""
            place += f", column {column_letters(column)}"
            place += f" ({quoted(heading)})" if heading else ""
        return place

    def _remark(self, row: int | None, column: int | None, message: str) -> tuple[object, Remark]:
        kind = None if column is None or column >= len(self.columns) else self.columns[column].key
        remark = Remark(self.path(row, column), f"{self.place(row, column)}: {message}")
        return (kind, row == self.header_row), remark

    @property
    def _top(self) -> list[Row]:
        return self.source.tops.get(self.header.separator, [])

    def _columns(self) -> list[Column]:
        cells, rows = self.header.cells, self._top[self.header_row :]
        width = max(map(len, [cells, *rows] if self.source.is_sheet and cells else [cells]))
        return [
            Column(
                index,
                as_text(cells[index]) if index < len(cells) else "",
                self.path(self.header_row, index),
                self.place(self.header_row, index),
                [row[index] for row in rows if index < len(row) and row[index] is not None],
            )
            for index in range(width)
        ]


def _past(limit: str) -> str:
    return f"the table passes its limit of {limit}."
