"""The sheets of a workbook, as they were last saved."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import datetime, time, timedelta
from functools import lru_cache, partial

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.styles.stylesheet import Stylesheet
from openpyxl.utils.datetime import from_excel, from_ISO8601, to_excel
from openpyxl.xml.constants import ARC_STYLE, SHARED_STRINGS
from openpyxl.xml.functions import fromstring

from schemas.faults import quoted
from schemas.limits import Limits
from schemas.reading import too_large
from schemas.request.times import MINUTES_PER_DAY
from schemas.tables.cells import Cell, Dated, Elapsed, Padded, Row, Source, Spoilt
from schemas.tables.layout import DECISION_SHEETS, GUIDE
from schemas.tables.reading.files.sheet_xml import (
    filled_rows,
    refusing_damage,
    shared_texts,
    sheet_rows,
)

# openpyxl holds each of these parts in memory at many times its size.
_MAX_SMALL_PART_BYTES = 16 * 2**20
_SMALL_PART = re.compile(r"styles|workbook|Content_Types|docProps|\.rels$")
# Shown as h:mm, a time past 24 hours is stored as a date in the first days of 1900 or 1904.
_LAST_DAY_OF_A_TIME = 32
_LAST_DAY = 2_957_000  # late in the year 9999
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")

warnings.filterwarnings("ignore", module=r"openpyxl\.")  # about formatting that it skips


def sheet_sources(data: bytes, archive: zipfile.ZipFile, limits: Limits) -> list[Source]:
    for part in archive.infolist():
        if _SMALL_PART.search(part.filename) and part.file_size > _MAX_SMALL_PART_BYTES:
            too_large(f"The workbook's part {quoted(part.filename)} passes the limit of 16 MiB.")
    with refusing_damage():
        workbook = _Workbook(data, archive, limits)
    ours = _our_sheets(list(workbook.paths))
    return [
        Source(
            name,
            [""],
            partial(workbook.rows, name),
            partial(workbook.is_longer, name),
            is_ours=name in ours,
        )
        for name in workbook.paths
    ]


def _our_sheets(names: list[str]) -> list[str]:
    """The template's guide, and the sheets of a result, which stand before those of its request."""
    if {"summary", "front", "warnings"} <= set(names):
        return [
            GUIDE,
            *DECISION_SHEETS,
            *names[names.index("summary") : names.index("warnings") + 1],
        ]
    return [GUIDE]


class _Workbook:
    def __init__(self, data: bytes, archive: zipfile.ZipFile, limits: Limits) -> None:
        self._archive = archive
        self._most_cells = limits.max_body_bytes // 8  # blank cells take time, but no bytes
        reader = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_workbook()
        self._epoch = reader.wb.epoch
        self.paths: dict[str, str] = {
            sheet.name: link.target
            for sheet, link in reader.parser.find_sheets()
            if "chartsheet" not in link.Type
        }
        self._texts: list[str] = []
        if part := reader.package.find(SHARED_STRINGS):
            with archive.open(part.PartName[1:]) as xml:
                self._texts = shared_texts(xml)
        self._formats: dict[str, str] = {}  # by style
        if ARC_STYLE in archive.namelist():
            styles = Stylesheet.from_tree(fromstring(archive.read(ARC_STYLE)))
            codes = BUILTIN_FORMATS | styles.custom_formats
            for style, xf in enumerate(styles.cellXfs.xf):
                self._formats[str(style)] = codes.get(xf.numFmtId) or ""
        # A long table repeats its values.
        self._decode = lru_cache(maxsize=2**16)(self._cell)

    def rows(self, name: str, _: str) -> Iterator[Row]:
        cells_left = self._most_cells
        with refusing_damage(), self._archive.open(self.paths[name]) as xml:
            for row in sheet_rows(xml, self._decode):
                cells_left -= len(row)
                if cells_left < 0:
                    most = self._most_cells
                    too_large(f"Sheet {quoted(name)} passes the limit of {most:,} cells.")
                yield row

    def is_longer(self, name: str, _: str, most: int) -> bool:
        with refusing_damage(), self._archive.open(self.paths[name]) as xml:
            return filled_rows(xml) > most

    def _cell(self, kind: str, style: str, text: str) -> Cell:
        match kind:
            case "n":
                return self._number(text, self._formats.get(style, ""))
            case "b":
                return text == "1"
            case "e":
                return Spoilt("invalid_cell", f"The cell shows the error {quoted(text)}.")
            case "d":
                return self._moment(to_excel(from_ISO8601(text), self._epoch), lasting=False)
            case "s":
                text = self._texts[int(text)]
        return _ESCAPE.sub(_unescaped, text.strip()) or None

    def _number(self, text: str, shown: str) -> Cell:
        number = int(text) if text.lstrip("-").isdecimal() else float(text)
        if _shows_time(shown) and abs(number) < _LAST_DAY:
            return self._moment(number, lasting=is_timedelta_format(shown))
        if isinstance(number, int) and len(shown) > 1 and not shown.strip("0"):
            return Padded(number, str(number).zfill(len(shown)))
        return number

    def _moment(self, days: float, *, lasting: bool) -> Cell:
        if days > _LAST_DAY_OF_A_TIME and not lasting:
            moment: datetime = from_excel(days, self._epoch)
            at_midnight = moment.time() == time()
            return Dated(str(moment.date()) if at_midnight else moment.isoformat(" ", "seconds"))
        minutes = round(days * MINUTES_PER_DAY * 60, 3) / 60  # a sheet keeps milliseconds
        shown = str(timedelta(minutes=minutes))
        return Elapsed(int(minutes) if minutes.is_integer() else minutes, shown)


_shows_time = lru_cache(maxsize=1_000)(is_date_format)


def _unescaped(found: re.Match[str]) -> str:
    """Only what needs an escape, as some programs do not guard text that just looks like one."""
    character = chr(int(found[1], 16))
    return character if character in " _" or not character.isprintable() else found[0]
