"""Order lines as columns. A million lines repeat few values, and each value is read once."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, Self

import numpy as np
from marshmallow import ValidationError

from schemas.faults import Findings, Path, listed, quoted, suggestion
from schemas.fields import causes
from schemas.values import LARGEST, read_number, wrong_type
from solver.model.arrays import Flags, Floats, Indices

HISTORY = ("network", "history")
ORDERS = (*HISTORY, "orders")
KEYS = ("date", "customer", "product", "quantity")

Line = dict[str, Any]
_MOST_UNKNOWN_KEYS = 20
_ODD_KINDS = {bool, list, dict}


@dataclass(frozen=True, eq=False)
class Column:
    key: str
    values: list[Any]  # each once, as written. None where the key is left out
    codes: Indices  # [line], into `values`

    @classmethod
    def of(cls, lines: Sequence[Line], key: str) -> Self:
        cells = [line.get(key) for line in lines]
        marks = cells
        # True equals 1, and a list cannot be a key. All of one such kind draw the same fault.
        if _ODD_KINDS & set(map(type, cells)):
            marks = [type(cell) if type(cell) in _ODD_KINDS else cell for cell in cells]
        value_of = dict(zip(marks, cells, strict=True))
        code_of = {mark: code for code, mark in enumerate(value_of)}
        codes = np.fromiter(map(code_of.__getitem__, marks), np.intp, len(cells))
        return cls(key, list(value_of.values()), codes)

    def lines_with(self, flags: Sequence[bool]) -> Flags:
        """[line], from a flag for each value."""
        return np.array(flags, bool)[self.codes]

    def read(self, read: Callable[[Any], Any], findings: Findings) -> list[Any]:
        """For each value, what `read` makes of it; None for one that is at fault or left out."""
        found: list[Any] = []
        refused: dict[str, list[int]] = {}
        messages: dict[int, str] = {}
        for code, value in enumerate(self.values):
            try:
                found.append(None if value is None else read(value))
            except ValidationError as error:
                _, cause = next(causes(error.messages))
                found.append(None)
                if not refused.setdefault(cause.code, []):
                    messages[code] = str(cause)
                refused[cause.code].append(code)
        for kind, codes in refused.items():
            fault_lines(findings, np.isin(self.codes, codes), self.key, kind, messages[codes[0]])
        return found

    def require(self, findings: Findings, reason: str = "") -> None:
        lacking = self.lines_with([value is None for value in self.values])
        message = f"The key {quoted(self.key)} is required{reason}."
        fault_lines(findings, lacking, self.key, "missing", message)


def check_shape(lines: list[Any], findings: Findings) -> bool:
    """Whether each line is an object with known keys."""
    if not set(map(type, lines)) <= {dict}:
        odd = np.array([not isinstance(line, dict) for line in lines])
        _, cause = next(causes(wrong_type(lines[odd.argmax()], "an object").messages))
        fault_lines(findings, odd, None, cause.code, str(cause))
        return False
    unknown = [key for key in dict.fromkeys(chain.from_iterable(lines)) if key not in KEYS]
    for key in unknown[:_MOST_UNKNOWN_KEYS]:
        hint = suggestion(str(key), KEYS) or f" The keys here are {listed(KEYS)}."
        having = np.array([key in line for line in lines])
        message = f"The key {quoted(str(key))} is not known.{hint}"
        fault_lines(findings, having, str(key), "unknown_key", message)
    return True


def read_quantities(lines: Sequence[Line], findings: Findings) -> tuple[Floats, bool]:
    """[line], and whether all were written as plain numbers."""
    cells = [line.get("quantity") for line in lines]
    if set(map(type, cells)) <= {int, float} and max(map(abs, cells)) <= LARGEST:  # type: ignore[arg-type]
        quantities = np.array(cells, float)
        if (np.abs(quantities) <= LARGEST).all():  # NaN passes the maximum
            return quantities, True
    column = Column.of(lines, "quantity")
    column.require(findings)
    numbers = column.read(lambda cell: read_number(cell, -LARGEST), findings)
    return np.array([number or 0 for number in numbers], float)[column.codes], False


def fault_lines(findings: Findings, lines: Flags, key: str | None, code: str, message: str) -> None:
    findings.fault_all(*_places(lines, key), code, message)


def warn_of_lines(
    findings: Findings, lines: Flags, key: str | None, code: str, message: str
) -> None:
    findings.warn_all(*_places(lines, key), code, message)


def _places(lines: Flags, key: str | None) -> tuple[list[Path], int]:
    numbers = np.flatnonzero(lines)
    below = () if key is None else (key,)
    return [(*ORDERS, line, *below) for line in numbers[:10].tolist()], len(numbers)
