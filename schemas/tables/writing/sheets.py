"""A workbook's sheets as XML: tables, and pages that are laid out for reading."""

import math
import re
import textwrap
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import islice, starmap
from typing import NamedTuple

from schemas.tables.writing.styles import MAIN, Look, Number, Style, Styles, font_size

Rows = Iterable[Sequence[object]]
# Takes a column's title and numbers.
Formats = Callable[[str, Iterable[float]], Number | None]

RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
SHEET_ROWS = 2**20 - 1  # below the header

_MAX_TEXT = 32_767
_PADDING = 3  # in characters: the indent, and room for broad letters
_MAX_HEIGHT = 409  # of a row, in points
_MEASURED_ROWS = 200
_WIDTHS = (9, 80)  # in characters
# What XML cannot hold, what an import would trim, and what looks like such an escape.
_TO_ESCAPE = re.compile(r"[\x00-\x08\x0b-\x1f\ufffe\uffff]|\A\s|\s\Z|_(?=x[0-9A-Fa-f]{4}_)")
_LIKE_A_FORMULA = ("=", "+", "-", "@")
_BESIDE_ITS_FILTER = 'horizontal="right" indent="2"'
_LEFT, _RIGHT = 'horizontal="left" indent="1"', 'horizontal="right"'
_WRAPPED = 'vertical="top" wrapText="1"'


class Note(NamedTuple):
    """On a column's heading, and in sight beside the table. It takes no cell."""

    column: str
    text: str


@dataclass(frozen=True)
class Grid:
    """A table. Its first row is its header, which stays in sight and has filters.

    A `Cell` among its values has its own format in place of its column's.
    """

    rows: Rows
    formats: Formats = lambda _title, _numbers: None
    note: Note | None = None
    marked: str | None = None  # the first cell of the rows that stand out


class Cell(NamedTuple):
    value: str | float | None
    look: Look = Look.PLAIN
    number: Number | None = None
    numeric: bool = False  # a text that belongs to a column of numbers
    wide: bool = False  # the last of a page's row, which reaches to the page's edge


@dataclass(frozen=True)
class Page:
    """Text and small tables, one below the other. The first row stays in sight."""

    rows: Sequence[Sequence[Cell]]
    widths: Sequence[int]


@lru_cache(maxsize=16_384)
def column_letters(index: int) -> str:
    before, last = divmod(index, 26)
    return (column_letters(before - 1) if before else "") + chr(ord("A") + last)


def grid_xml(grid: Grid, rows: Sequence[Sequence[object]], styles: Styles) -> Iterator[str]:
    """`rows` are the grid's own, which can be read only once."""
    width = max(map(len, rows))
    titles = [*map(str, rows[0]), *[""] * (width - len(rows[0]))]
    numbers = [grid.formats(title, _numbers(rows, index)) for index, title in enumerate(titles)]
    widths = [_width(rows, index, number) for index, number in enumerate(numbers)]
    area = f"A1:{column_letters(width - 1)}{len(rows)}"
    yield _opening(area, widths, frozen_columns=int(widths[0] < _WIDTHS[1] / 2), gridlines=True)

    def heading(index: int) -> int:
        is_numeric = numbers[index] or list(_numbers(rows[:_MEASURED_ROWS], index))
        return styles[Style(Look.HEADER, "@", _BESIDE_ITS_FILTER if is_numeric else _LEFT)]

    yield _row(1, (_cell(i, 1, title, heading(i)) for i, title in enumerate(rows[0])))
    plain, marked = (_Painter.of(styles, look, numbers) for look in (Look.PLAIN, Look.MARKED))
    for at, row in enumerate(islice(rows, 1, None), 2):
        yield _row(at, (marked if grid.marked and row[0] == grid.marked else plain).cells(at, row))
    yield f'</sheetData><autoFilter ref="{area}"/>{_printing("landscape")}'
    yield '<legacyDrawing r:id="rId1"/></worksheet>' if grid.note else "</worksheet>"


def page_xml(page: Page, styles: Styles) -> Iterator[str]:
    last = column_letters(len(page.widths) - 1)
    yield _opening(f"A1:{last}{len(page.rows)}", page.widths, frozen_columns=0, gridlines=False)
    merged = ""
    for at, row in enumerate(page.rows, 1):
        widths, start = list(page.widths[: len(row)]), len(row) - 1
        if row and row[-1].wide:
            merged += f'<mergeCell ref="{column_letters(start)}{at}:{last}{at}"/>'
            widths[start] = sum(page.widths[start:])
        # No spreadsheet fits a row's height to merged cells, and not all do to wrapped text.
        texts = [pair for pair in zip(row, widths, strict=True) if isinstance(pair[0].value, str)]
        height = max(starmap(_height, texts), default=None)
        cells = (_cell(i, at, cell.value, styles[_style(cell)]) for i, cell in enumerate(row))
        yield _row(at, cells, height)
    yield "</sheetData>" + f"<mergeCells>{merged}</mergeCells>" * bool(merged)
    yield f"{_printing('portrait')}</worksheet>"


def text_xml(text: str) -> str:
    text = text if len(text) <= _MAX_TEXT else text[: _MAX_TEXT - 1] + "…"
    return _TO_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", escape(text, quote=False))


class _Painter(NamedTuple):
    """The numbers of a table's styles, looked up once for its many rows."""

    styles: Styles
    text: int
    quoted: int
    by_column: list[int]

    @classmethod
    def of(cls, styles: Styles, look: Look, numbers: Sequence[Number | None]) -> "_Painter":
        by_column = [styles[Style(look, each.code) if each else Style(look)] for each in numbers]
        text, quoted = Style(look, "@", _LEFT), Style(look, alignment=_LEFT, quoted=True)
        return cls(styles, styles[text], styles[quoted], by_column)

    def cells(self, at: int, row: Sequence[object]) -> Iterator[str]:
        for index, value in enumerate(row):
            if isinstance(value, str):
                style = self.quoted if value.startswith(_LIKE_A_FORMULA) else self.text
                yield _cell(index, at, value, style)
            elif isinstance(value, Cell):
                yield _cell(index, at, value.value, self.styles[_style(value)])
            elif value is not None:
                yield _cell(index, at, value, self.by_column[index])


def _opening(area: str, widths: Sequence[int], frozen_columns: int, *, gridlines: bool) -> str:
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, width in enumerate(widths, 1)
    )
    pane = 'xSplit="1" topLeftCell="B2" activePane="bottomRight"'
    if not frozen_columns:
        pane = 'topLeftCell="A2" activePane="bottomLeft"'
    # Without its stated size, openpyxl parses a whole sheet just to open the workbook.
    return (
        f'<worksheet xmlns="{MAIN}" xmlns:r="{RELATION}">'
        f'<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="{area}"/>'
        f'<sheetViews><sheetView workbookViewId="0" showGridLines="{gridlines:d}">'
        f'<pane ySplit="1" {pane} state="frozen"/></sheetView></sheetViews>'
        f"<cols>{columns}</cols><sheetData>"
    )


def _printing(orientation: str) -> str:
    """One page wide, and as many long as it takes."""
    return f'<pageSetup orientation="{orientation}" fitToHeight="0"/>'


def _row(at: int, cells: Iterable[str], height: float | None = None) -> str:
    fixed = f' ht="{height:g}" customHeight="1"' if height else ""
    return f'<row r="{at}"{fixed}>{"".join(cells)}</row>'


def _cell(index: int, at: int, value: object, style: int) -> str:
    start = f'<c r="{column_letters(index)}{at}" s="{style}"'
    if isinstance(value, str):
        return f'{start} t="inlineStr"><is><t>{text_xml(value)}</t></is></c>'
    if isinstance(value, bool):
        return f'{start} t="b"><v>{value:d}</v></c>'
    return f"{start}/>" if value is None else f"{start}><v>{value}</v></c>"


def _style(cell: Cell) -> Style:
    alignment = f"{_RIGHT if cell.number or cell.numeric else _LEFT} {_WRAPPED}"
    if isinstance(cell.value, str):
        return Style(cell.look, alignment=alignment, quoted=cell.value.startswith(_LIKE_A_FORMULA))
    return Style(cell.look, cell.number.code if cell.number else "General", alignment)


def _numbers(rows: Iterable[Sequence[object]], index: int) -> Iterator[float]:
    for row in rows:
        value = row[index] if index < len(row) else None
        if isinstance(value, int | float) and not isinstance(value, bool):
            yield value


def _width(rows: Sequence[Sequence[object]], index: int, number: Number | None) -> int:
    """A number that does not fit shows as ###, so each counts. A text only spills or is cut."""
    top = [row[index] for row in rows[:_MEASURED_ROWS] if index < len(row)]
    lengths = [_length(value) for value in top if isinstance(value, str)]
    if lengths:
        lengths[0] += 3  # for the filter's button
    for cell in top:
        if isinstance(cell, Cell) and cell.number and isinstance(cell.value, int | float):
            lengths.append(cell.number.length(cell.value))
    if number:
        lengths.append(number.length(max(map(abs, _numbers(rows, index)), default=0)))
    return 3 + min(_WIDTHS[1], max([_WIDTHS[0], *lengths]))


def _height(paragraph: Cell, width: int) -> float:
    size = font_size(paragraph.look)
    per_line = max(1, (width - _PADDING) * font_size(Look.PLAIN) / size)
    # Lines break between words. One of wide letters still needs more than one row.
    given = str(paragraph.value)[:_MAX_TEXT].splitlines() or [""]
    lines = [line for each in given for line in textwrap.wrap(each, int(per_line)) or [""]]
    count = sum(math.ceil(_length(line) / per_line) or 1 for line in lines)
    return min(_MAX_HEIGHT, round(count * size * 1.3 + 3))


def _length(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(2 if unicodedata.east_asian_width(each) in "WF" else 1 for each in text)
