"""Tell which uploaded file, or which of its sheets, is which table."""

import difflib
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from schemas.faults import Findings, listed, quoted, suggestion
from schemas.limits import Limits
from schemas.reading import check_size, too_large, unreadable
from schemas.tables.cells import Source
from schemas.tables.csv_files import csv_source
from schemas.tables.layout import TABLE_NAMES
from schemas.values import folded

_ZIP, _OLD_EXCEL = (b"PK\x03\x04", b"PK\x05\x06"), b"\xd0\xcf\x11\xe0"
_MAX_PARTS = 2_000
_TABLE_OF = {
    spelling: table for table in TABLE_NAMES for spelling in (folded(table), folded(table)[:-1])
} | {"demands": "demand", "vehicles": "fleet"}


def is_spreadsheet(data: bytes) -> bool:
    return data.startswith((*_ZIP, _OLD_EXCEL))


def find_sources(
    files: Sequence[tuple[str, bytes]], limits: Limits, charset: str | None, findings: Findings
) -> dict[str, Source]:
    if not any(data for _, data in files):
        unreadable("empty_body", "The upload is empty.")
    archives = [_archive(data) if is_spreadsheet(data) else None for _, data in files]
    check_size(
        sum(
            sum(part.file_size for part in archive.infolist()) if archive else len(data)
            for (_, data), archive in zip(files, archives, strict=True)
        ),
        limits,
    )
    sources: dict[str, Source] = {}
    misspelt: dict[str, Source] = {}
    for (name, data), archive in zip(files, archives, strict=True):
        if archive and "[Content_Types].xml" in archive.namelist():
            found = _sheets(data, archive, limits, misspelt)
        else:
            found = _files(_unpacked(archive) if archive else [(name, data)], charset, findings)
        for table, source in found:
            if (first := sources.setdefault(table, source)) is not source:
                message = f"{source.label}: the table {table} is given twice ({first.label})."
                findings.fault((table,), "duplicate_table", message)
    for table in misspelt.keys() - sources.keys():
        message = f"{misspelt[table].label} is not a known table. Did you mean {quoted(table)}?"
        findings.fault((table,), "unknown_table", message)
    return sources


def _archive(data: bytes) -> zipfile.ZipFile:
    from schemas.tables.reading.workbook import refusing_damage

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


def _unpacked(archive: zipfile.ZipFile) -> list[tuple[str, bytes]]:
    from schemas.tables.reading.workbook import refusing_damage

    with refusing_damage():
        return [
            (path.name, archive.open(part).read(part.file_size))
            for part in archive.infolist()
            if (path := PurePosixPath(part.filename)).suffix.lower() in (".csv", ".tsv")
            and not path.name.startswith(".")
        ]


def _sheets(
    data: bytes, archive: zipfile.ZipFile, limits: Limits, misspelt: dict[str, Source]
) -> Iterator[tuple[str, Source]]:
    """Other sheets, such as notes or an earlier result, are passed over."""
    from schemas.tables.reading.workbook import sheet_sources

    for name, source in sheet_sources(data, archive, limits).items():
        if folded(name) in _TABLE_OF:
            yield _TABLE_OF[folded(name)], source
        for table in difflib.get_close_matches(folded(name), TABLE_NAMES, 1, 0.8):
            misspelt[table] = source


def _files(
    files: Sequence[tuple[str, bytes]], charset: str | None, findings: Findings
) -> Iterator[tuple[str, Source]]:
    for path, data in files:
        name = re.split(r"[/\\]", path)[-1]
        stem = name.rsplit(".", 1)[0]
        # "north - customers (1).csv" is the table of customers.
        words = re.findall(r"[a-z]+", stem.lower().replace("leg_costs", "legcosts"))
        tables = [_TABLE_OF[word] for word in (*words, folded(stem)) if word in _TABLE_OF]
        if tables:
            yield tables[-1], csv_source(name, data, charset)
        elif not name:
            unreadable("invalid_workbook", "The upload is not a workbook (.xlsx) or a zip of CSV.")
        else:
            message = (
                f"File {quoted(name)} is not a workbook, nor named after one of the tables "
                f"{listed(TABLE_NAMES)}.{suggestion(stem, TABLE_NAMES)}"
            )
            findings.fault((name,), "unknown_table", message)
