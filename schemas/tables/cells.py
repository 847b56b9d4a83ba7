"""What a cell can hold, and numbers as people type them."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple, Self

from schemas.faults import InvalidRequestError, quoted
from schemas.values import refusal


class Spoilt(NamedTuple):
    """A cell without a usable value. It is a fault only where a value is read."""

    code: str
    message: str


class Padded(NamedTuple):
    """A whole number that a sheet shows with leading zeros."""

    number: int
    text: str


class Elapsed(NamedTuple):
    """A cell that a sheet shows as a time of day or as a duration."""

    minutes: float
    shown: str


class Dated(NamedTuple):
    """A cell that a sheet shows as a date."""

    text: str  # in ISO form, with the time of day if it has one


# Text is trimmed, and never empty.
Cell = str | float | bool | Spoilt | Padded | Elapsed | Dated | None
Row = Sequence[Cell]

TOP_ROWS = 100


@dataclass(frozen=True, eq=False)
class Source:
    """A sheet or a CSV file. Its rows are read by separator, which is "" for a sheet."""

    name: str
    separators: Sequence[str]  # as a file does not say which it has
    rows: Callable[[str], Iterator[Row]]
    # Whether more than so many rows surely hold something. Far quicker than reading them.
    is_longer: Callable[[str, int], bool]
    is_ours: bool = False  # a sheet of a result, or the template's guide

    @classmethod
    def unread(cls, name: str) -> Self:
        """A file of another kind, which only needs to be named."""
        return cls(name, (), lambda _: iter(()), lambda *_: False)

    @property
    def is_sheet(self) -> bool:
        return "" in self.separators

    @property
    def label(self) -> str:
        return f"{'Sheet' if self.is_sheet else 'File'} {quoted(self.name)}"

    @cached_property
    def tops(self) -> dict[str, list[Row]]:
        """The first rows, as far as they can be read: a wrong separator trips over quotes."""
        tops: dict[str, list[Row]] = {separator: [] for separator in self.separators}
        for separator, top in tops.items():
            with suppress(InvalidRequestError):
                top.extend(islice(self.rows(separator), TOP_ROWS))
        return tops


_SIGNS = str.maketrans(
    {"\u2212": "-", "\u066a": "%", "\u2019": "'", "\u066c": "'", " ": "'"}
    | dict.fromkeys("\u200e\u200f\u061c")
)
_MONEY = r"(?:us|r|c|a)?[$€£¥₹₽₺]|zł|kč|kr\.?|eur|euro|usd|gbp|chf|pln|sek|nok|dkk|czk|huf"
_CURRENCY = re.compile(rf"^(?:{_MONEY})'*|(?:[.,]-)?'*(?:{_MONEY})$|[.,]-$")
_DEBIT = re.compile(r"\((\d[^()]*)\)|(\d.*\d|\d)-")  # as accountants and SAP write -2
_PERSIAN_POINT = "\u066b"
_STYLES = {
    point: re.compile(rf"[+-]?((?!0)\d{{1,3}}([{group}']\d{{3}})+|\d*)([{point}]\d*)?(e[+-]?\d+)?")
    for point, group in (".,", ",.")
}


class NumberReader:
    """Reads 1,234.5 and 1.234,5 alike. A number that fits both styles must agree with the rest.

    The rest is only known at the end, so after any doubt the tables are read once more.
    """

    def __init__(self, marks: set[tuple[str, str]] | None = None) -> None:
        self._known = marks or set()
        self.marks: set[tuple[str, str]] = set()  # each table's decimal marks that left no doubt
        self._assumed = self._refused = False

    @property
    def knows_better(self) -> bool:
        """Whether a second reading, which knows all the marks, could end otherwise."""
        commas = any(mark == "," for _, mark in self.marks)
        return (self._refused and bool(self.marks)) or (self._assumed and commas)

    def read(self, text: str, table: str, separator: str, *, small: bool) -> float | str:
        """`small` numbers have no thousands. What is no number at all comes back as it is."""
        if len(text) > 100:
            return text
        if text.isdecimal():
            return int(text)
        plain = unicodedata.normalize("NFKC", text).lower().translate(_SIGNS)
        if plain.endswith("%"):
            share = self.read(plain.rstrip("%'"), table, separator, small=True)
            return text if isinstance(share, str) else share / 100
        if plain.startswith(("$", "£")) and _STYLES["."].fullmatch(plain[1:]):
            plain = plain.replace(",", "")  # their countries group by commas
        plain = _CURRENCY.sub("", plain)
        if debit := _DEBIT.fullmatch(plain):
            plain = f"-{debit[1] or debit[2]}"
        if _PERSIAN_POINT in plain:
            plain, small = plain.replace(_PERSIAN_POINT, "."), True
        fitting = [point for point, style in _STYLES.items() if style.fullmatch(plain)]
        if not fitting or not re.match(r"[+-]?[.,]?\d", plain):
            return text
        used = [mark for mark in ".," if mark in plain]
        if not used:
            return _parsed(plain, ".")
        if len(fitting) == 2 and not (small or "'" in plain or "e" in plain):
            return _parsed(plain, self._resolve(text, used[0], table, separator))
        point = fitting[0] if len(fitting) == 1 else used[0]
        self.marks.add((table, point))
        return _parsed(plain, point)

    def _resolve(self, text: str, mark: str, table: str, separator: str) -> str:
        """The decimal mark of a number such as 1,234 or 1.234."""
        # Semicolons, and numbers that a sheet keeps as text, hint at another style.
        expected = (table, mark) in self._known or (mark == "." and separator not in (";", ""))
        if expected and all(other == mark for _, other in self._known):
            self._assumed = True
            return mark
        self._refused = True
        raise refusal(
            "ambiguous_number",
            f'{quoted(text)} is ambiguous: "{mark}" can mark decimals or thousands. '
            "Leave out a thousands separator, or add a fourth decimal.",
        )


def as_text(cell: Cell) -> str:
    match cell:
        case str():
            return cell
        case Padded() | Dated():
            return cell.text
        case Spoilt() | Elapsed() | None:
            return ""
        case bool():
            return str(cell).upper()
        case float() if cell.is_integer() and abs(cell) < 1e15:
            return str(int(cell))
    return str(cell)


def _parsed(plain: str, point: str) -> float:
    digits = plain.replace("'", "").replace("," if point == "." else ".", "").replace(",", ".")
    if digits.lstrip("+-").isdecimal():
        return int(digits)
    number = float(digits)
    return int(number) if "e" in digits and number.is_integer() and abs(number) < 2**53 else number
