"""The sheets of a workbook, as they were last saved."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from functools import partial
from itertools import chain, repeat
from typing import Any

import openpyxl
from openpyxl.utils.datetime import to_excel

from schemas.faults import InvalidRequestError, quoted
from schemas.limits import Limits
from schemas.reading import too_large, unreadable
from schemas.request.times import MINUTES_PER_DAY
from schemas.tables.cells import Cell, Elapsed, Padded, Source, Spoilt

# openpyxl holds a whole row, and each of these parts, in memory at many times its size.
_MAX_ROW_BYTES = 4 * 2**20
_MAX_SMALL_PART_BYTES = 16 * 2**20
_SMALL_PART = re.compile(r"styles|workbook|Content_Types|docProps|\.rels$")
# Shown as h:mm, a time past 24 hours is stored as a date in the first days of 1900 or 1904.
_LAST_DAY_OF_A_TIME = 32

_FORMULA_WITHOUT_VALUE = re.compile(rb"</f>\s*(<v\s*/>|<v></v>|</c>)")
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_UNCOMPUTED = Spoilt(
    "invalid_cell", "The formula has no stored value. Open the workbook in a spreadsheet and save."
)

warnings.filterwarnings("ignore", module=r"openpyxl\.")  # about formatting that it skips


def sheet_sources(data: bytes, archive: zipfile.ZipFile, limits: Limits) -> dict[str, Source]:
    with refusing_damage():
        uncomputed = _scan(archive)
        values = _open(data, data_only=True)
        formulas = _open(data, data_only=False) if uncomputed else {}
    return {
        name: Source(
            f"Sheet {quoted(name)}", {"": partial(_rows, sheet, formulas.get(name), limits)}
        )
        for name, sheet in values.items()
    }


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except InvalidRequestError:
        raise
    except Exception:  # zipfile, the XML parser and openpyxl each have many ways to fail
        unreadable("invalid_workbook", "The file is damaged. Open it, and save it again.")


def _scan(archive: zipfile.ZipFile) -> bool:
    """Refuse what would exhaust the memory, and tell whether a formula may lack its value."""
    uncomputed = False
    for part in archive.infolist():
        if _SMALL_PART.search(part.filename) and part.file_size > _MAX_SMALL_PART_BYTES:
            too_large(f"The workbook's part {quoted(part.filename)} passes the limit of 16 MiB.")
        if "worksheets/" in part.filename:
            with archive.open(part) as xml:
                tail = b""
                while chunk := xml.read(_MAX_ROW_BYTES):
                    if len(chunk) == _MAX_ROW_BYTES and b"row" not in chunk:
                        too_large("A row of the workbook passes the limit of 4 MiB.")
                    uncomputed = uncomputed or bool(_FORMULA_WITHOUT_VALUE.search(tail + chunk))
                    tail = chunk[-32:]
    return uncomputed


def _open(data: bytes, *, data_only: bool) -> dict[str, Any]:
    workbook: Any = openpyxl.load_workbook(
        io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
    )
    for sheet in workbook.worksheets:
        sheet.reset_dimensions()  # some programs state a size that cuts the table short
    return {sheet.title: sheet for sheet in workbook.worksheets}


def _rows(values: Any, formulas: Any, limits: Limits) -> Iterator[list[Cell]]:
    cells_left = limits.max_body_bytes // 8  # blank cells take time, but no bytes
    with refusing_damage():
        twins = chain(formulas.iter_rows() if formulas else (), repeat(()))
        for row, twin in zip(values.iter_rows(), twins, strict=False):
            cells_left -= len(row)
            if cells_left < 0:
                most = limits.max_body_bytes // 8
                too_large(f"Sheet {quoted(values.title)} passes the limit of {most:,} cells.")
            cells = [_cell(cell) for cell in row]
            for index, cell in enumerate(twin):
                if cell.data_type == "f" and cells[index] is None and row[index].data_type == "n":
                    cells[index] = _UNCOMPUTED
            yield cells


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None or isinstance(value, bool | float):
        return value
    if cell.data_type == "e":
        return Spoilt("invalid_cell", f"The cell shows the error {quoted(str(value))}.")
    if isinstance(value, str):
        return _ESCAPE.sub(_unescaped, value.strip()) or None
    if isinstance(value, int):
        shown = cell.number_format
        padded = len(shown) > 1 and not shown.strip("0")
        return Padded(value, str(value).zfill(len(shown))) if padded else value
    misplaced = Spoilt(
        "invalid_cell",
        f"The cell holds a date or time ({value}). Format it as text or a number, and retype it.",
    )
    days = to_excel(value, cell.parent.parent.epoch)
    if days > _LAST_DAY_OF_A_TIME and not isinstance(value, timedelta):
        return misplaced
    minutes = round(days * MINUTES_PER_DAY * 60, 3) / 60  # a sheet keeps milliseconds
    return Elapsed(int(minutes) if minutes.is_integer() else minutes, misplaced)


def _unescaped(found: re.Match[str]) -> str:
    """Only what needs an escape. openpyxl strips the guard from text that just looks like one."""
    character = chr(int(found[1], 16))
    return character if character in " _" or not character.isprintable() else found[0]
