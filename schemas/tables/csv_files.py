"""CSV as spreadsheets save it, and CSV that spreadsheets open safely."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import islice

from schemas.faults import quoted
from schemas.reading import decode, unreadable
from schemas.tables.cells import Cell, Source, Spoilt

TABLE_SUFFIXES = (".csv", ".tsv")
MAX_COLUMNS = 16_384  # as in Excel

_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)|[^\r\n]+")
_CODE_FENCE = re.compile(r"```\w*\s*")  # comes along when a table is copied from a page
# A spreadsheet would run such text as a formula, unless an apostrophe stands before it.
_FORMULA = re.compile(r"'*(\s*[=+\-@]|[\t\r])")
_UNDECODED = re.compile("[\udc80-\udcff]")
_WRONG_ENCODING = Spoilt(
    "invalid_encoding",
    "The text is not in the expected encoding. Save the file as CSV UTF-8, "
    "or declare its charset, such as windows-1252.",
)


def csv_source(name: str, data: bytes, charset: str | None) -> Source:
    label = f"File {quoted(name)}"
    if not data:
        unreadable("empty_body", f"{label} is empty.")
    # Bytes that do not decode are kept apart, so that the fault can name their cell.
    text = decode(data, charset, errors="surrogateescape", label=f"{label}: ")
    return Source(name, tuple(",;\t|"), partial(_rows, label, text), partial(_is_longer, text))


def write_csv(rows: Iterable[Sequence[object]]) -> bytes:
    """With a byte-order mark, without which Excel does not read UTF-8."""
    out = io.StringIO()
    csv.writer(out).writerows([_written(cell) for cell in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")


def _written(cell: object) -> object:
    if isinstance(cell, bool):
        return str(cell).lower()
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _rows(label: str, text: str, separator: str) -> Iterator[list[Cell]]:
    number = 1
    try:
        for row in _split(text, separator):
            joined = "".join(row)
            plain = "'" not in joined and (joined.isascii() or not _UNDECODED.search(joined))
            yield [raw.strip() or None for raw in row] if plain else [*map(_cell, row)]
            number += 1
    except csv.Error as error:
        cause = "its quotes do not pair up" if "expected" in str(error) else error
        unreadable("invalid_csv", f"{label}, row {number} cannot be read: {cause}.")


def _is_longer(text: str, separator: str, most: int) -> bool:
    if max(text.count("\n"), text.count("\r")) < most:
        return False
    with suppress(csv.Error):  # reading the rows names the place
        filled = (True for row in _split(text, separator) if any(row))
        return any(islice(filled, most, None))
    return False


def _split(text: str, separator: str) -> Iterator[list[str]]:
    def lines() -> Iterator[str]:
        for line in map(re.Match.group, _LINE.finditer(text)):
            if len(line) >= MAX_COLUMNS and line.count(separator) >= MAX_COLUMNS:
                raise csv.Error(f"it has more than the limit of {MAX_COLUMNS:,} columns")
            yield "\n" if line[0] == "`" and _CODE_FENCE.fullmatch(line) else line

    return csv.reader(lines(), delimiter=separator, skipinitialspace=True, strict=True)


def _cell(raw: str) -> Cell:
    text = raw.strip()
    if not text.isascii() and _UNDECODED.search(text):
        return _WRONG_ENCODING
    if text.startswith("'") and _FORMULA.match(text, 1):
        return text[1:]
    return text or None
