"""The sheets and CSV files in an upload."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import PurePosixPath

from schemas.limits import Limits
from schemas.reading import check_size, too_large, unreadable
from schemas.tables.cells import Source
from schemas.tables.csv_files import TABLE_SUFFIXES, csv_source
from schemas.tables.naming.tables import candidates
from schemas.tables.reading.files.sheet_xml import refusing_damage

Files = Sequence[tuple[str, bytes]]

_ZIP, _OLD_EXCEL = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_MAX_PARTS = 2_000
# A sheet is never held in memory, and its XML takes several times the bytes of CSV.
_SHEET_DISCOUNT = 4


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((*_ZIP, _OLD_EXCEL))


def find_sources(files: Files, limits: Limits, charset: str | None) -> list[Source]:
    if not any(data for _, data in files):
        unreadable("empty_body", "The upload is empty.")
    archives = [_archive(data) if is_spreadsheet(data) else None for _, data in files]
    pairs = list(zip(files, archives, strict=True))
    check_size(sum(_size(each) if each else len(data) for (_, data), each in pairs), limits)
    sources: list[Source] = []
    for (path, data), archive in pairs:
        name = re.split(r"[/\\]", path)[-1]
        if archive and _is_workbook(archive):
            from schemas.tables.reading.files.workbook import sheet_sources  # slow to import

            sources += _named_after(name, sheet_sources(data, archive, limits))
        elif archive:
            sources += _unpacked(archive, charset)
        elif name:
            sources.append(csv_source(name, data, charset))
        else:
            unreadable("invalid_workbook", "The upload is not a workbook (.xlsx) or a zip of CSV.")
    return sources


def _is_workbook(archive: zipfile.ZipFile) -> bool:
    return "[Content_Types].xml" in archive.namelist()


def _size(archive: zipfile.ZipFile) -> int:
    discount = _SHEET_DISCOUNT if _is_workbook(archive) else 1
    return sum(
        part.file_size // (discount if part.filename.startswith("xl/worksheets/") else 1)
        for part in archive.infolist()
    )


def _archive(data: bytes) -> zipfile.ZipFile:
    other_format = "Save it as an Excel workbook (.xlsx) without a password."
    if data.startswith(_OLD_EXCEL):
        unreadable("invalid_workbook", f"The file is an .xls, or is encrypted. {other_format}")
    if data.count(b"PK\x01\x02") > _MAX_PARTS:  # before zipfile lists them all
        too_large(f"The file has more than the limit of {_MAX_PARTS:,} parts.")
    with refusing_damage():
        archive = zipfile.ZipFile(io.BytesIO(data))
    # Other methods unpack a whole block at once, whatever size the archive states.
    if any(p.compress_type > zipfile.ZIP_DEFLATED or p.flag_bits & 1 for p in archive.infolist()):
        unreadable("invalid_workbook", "The archive is encrypted, or not packed with deflate.")
    if {"content.xml", "xl/workbook.bin", "Index/Document.iwa"} & set(archive.namelist()):
        unreadable("invalid_workbook", f"The file is an .ods, .xlsb or .numbers. {other_format}")
    return archive


def _unpacked(archive: zipfile.ZipFile, charset: str | None) -> Iterator[Source]:
    for part in archive.infolist():
        name = PurePosixPath(part.filename).name
        if part.is_dir() or name.startswith("."):
            continue
        if name.lower().endswith(TABLE_SUFFIXES):
            with refusing_damage():
                data = archive.open(part).read(part.file_size)
            yield csv_source(name, data, charset)
        else:
            yield Source.unread(name)


def _named_after(file: str, sheets: list[Source]) -> list[Source]:
    """A workbook for each table has the table's name on the file, and "Sheet1" on the sheet."""
    if not file or any(map(candidates, sheets)):
        return sheets
    filled = [sheet for sheet in sheets if any(map(any, sheet.tops[""]))]
    return [replace(filled[0], name=file)] if len(filled) == 1 else sheets
