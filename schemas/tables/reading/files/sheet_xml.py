"""The two parts of a workbook that grow with its rows: the sheets, and the texts that they share.

Not left to openpyxl, which takes minutes for a million rows and holds each row at many times its
size, however long.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import IO
from xml.parsers import expat

from schemas.faults import InvalidRequestError
from schemas.reading import too_large, unreadable
from schemas.tables.cells import Cell, Spoilt
from schemas.tables.csv_files import MAX_COLUMNS

# From a cell's type, style and text.
Decoder = Callable[[str, str, str], Cell]

_CHUNK_BYTES = 2**16
_MAX_SILENT_BYTES = 4 * 2**20  # without a row's end. The parser holds a tag until it is whole
_MAX_ROWS = 2**20
_FILLED_ROW_END = re.compile(rb"</(?:v|is)></c>(?:<c [^>]*/>)*</row>")
_UNCOMPUTED = Spoilt(
    "invalid_cell", "The formula has no stored value. Open the workbook in a spreadsheet and save."
)


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        yield
    except InvalidRequestError:
        raise
    except Exception:  # zipfile, the XML parser and openpyxl each have many ways to fail
        unreadable("invalid_workbook", "The file is damaged. Open it, and save it again.")


def shared_texts(xml: IO[bytes]) -> list[str]:
    texts: list[str] = []
    pieces: list[str] = []
    phonetic = False

    def start(tag: str, _: object) -> None:
        nonlocal phonetic
        name = _local(tag)
        phonetic = phonetic or name == "rPh"
        parser.CharacterDataHandler = pieces.append if name == "t" and not phonetic else None

    def end(tag: str) -> None:
        nonlocal phonetic
        parser.CharacterDataHandler = None
        if _local(tag) == "si":
            texts.append("".join(pieces))
            pieces.clear()
            phonetic = False

    parser = _parser(start, end)
    for _ in _feed(parser, xml, lambda: len(texts)):
        pass
    return texts


def sheet_rows(xml: IO[bytes], decode: Decoder) -> Iterator[list[Cell]]:
    """Every row from the first on, each up to its last cell that holds something."""
    done: list[tuple[int, list[Cell]]] = []
    row: list[Cell] = []
    pieces: list[str] = []
    attributes: dict[str, str] = {}
    number = column = 0
    formula = phonetic = False

    def start(tag: str, given: dict[str, str]) -> None:
        nonlocal attributes, number, column, formula, phonetic
        name = tag if len(tag) == 1 else _local(tag)
        if name == "c":
            attributes, formula, phonetic = given, False, False
            column = _column(given["r"].rstrip("0123456789")) if "r" in given else column + 1
        elif name == "v" or (name == "t" and not phonetic):
            parser.CharacterDataHandler = pieces.append
        elif name == "row":
            number, column = int(given.get("r", number + 1)), -1
        elif name == "f":
            formula = True
        elif name == "rPh":
            phonetic = True

    def end(tag: str) -> None:
        nonlocal row
        name = tag if len(tag) == 1 else _local(tag)
        if name == "c":
            kind = attributes.get("t", "n")
            if pieces or (formula and kind == "n"):
                if not len(row) <= column < MAX_COLUMNS:
                    raise ValueError("The cells are out of order.")
                if column > len(row):
                    row += [None] * (column - len(row))
                text = "".join(pieces)
                row.append(decode(kind, attributes.get("s", "0"), text) if text else _UNCOMPUTED)
                pieces.clear()
        elif name == "row":
            done.append((number, row))
            row = []
        else:
            parser.CharacterDataHandler = None

    parser, given_out = _parser(start, end), 0
    for _ in _feed(parser, xml, lambda: number):
        for at, cells in done:
            if not given_out < at <= _MAX_ROWS:
                raise ValueError("The rows are out of order.")
            if at > given_out + 1:
                yield from ([] for _ in range(at - given_out - 1))
            yield cells
            given_out = at
        done.clear()


def filled_rows(xml: IO[bytes]) -> int:
    """At least so many rows hold something."""
    return sum(len(_FILLED_ROW_END.findall(chunk)) for chunk in iter(lambda: xml.read(2**24), b""))


def _parser(
    start: Callable[[str, dict[str, str]], None], end: Callable[[str], None]
) -> expat.XMLParserType:
    def refuse(*_: object) -> None:
        raise ValueError("A workbook declares no entities.")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = refuse
    return parser


def _feed(
    parser: expat.XMLParserType, xml: IO[bytes], progress: Callable[[], int]
) -> Iterator[None]:
    """Pauses after each chunk, and ends with the rows: what follows them is not needed."""
    silent, reached = 0, progress()
    while chunk := xml.read(_CHUNK_BYTES):
        parser.Parse(chunk)
        yield
        if b"</sheetData>" in chunk:
            while xml.read(2**24):  # the archive compares its checksum at the end
                pass
            return
        silent, reached = (0 if progress() > reached else silent + len(chunk)), progress()
        if silent > _MAX_SILENT_BYTES:
            too_large("A row of the workbook passes the limit of 4 MiB.")
    parser.Parse(b"", True)
    yield


@lru_cache(maxsize=100)
def _local(tag: str) -> str:
    return tag.rpartition(":")[2]


@lru_cache(maxsize=MAX_COLUMNS)
def _column(letters: str) -> int:
    return sum(26**place * (ord(each) - 64) for place, each in enumerate(letters[:4][::-1])) - 1
