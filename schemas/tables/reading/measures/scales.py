"""What every conversion needs: which columns are on a scale, and how to change their unit."""

from collections.abc import Iterable
from typing import NamedTuple

from schemas.faults import Findings, quoted
from schemas.tables.naming.units import Measure, Scale, measure_on
from schemas.tables.reading.grid.column import Column


class Scaled(NamedTuple):
    column: Column
    power: int  # 1 if its values are in the scale's unit, and -1 if they are per that unit
    measure: Measure | None  # as its heading states

    def convert_to(self, target: Measure, assumed: Measure | None = None) -> None:
        if measure := self.measure or assumed:
            per = "per " * (self.power < 0)
            note = f"{per}{measure.symbol} to {per}{target.symbol}"
            self.column.convert((measure.size / target.size) ** self.power, note)


def on_scale(columns: Iterable[Column], scale: Scale) -> list[Scaled]:
    return [
        Scaled(column, power, measure_on(column.unit, scale, power))
        for column in columns
        if (power := (column.powers or {}).get(scale)) and (column.samples or column.unit.of)
    ]


def warn(findings: Findings, column: Column, code: str, message: str) -> None:
    findings.warn(column.path, code, f"{column.place}: {message}")


def named(column: Column) -> str:
    return f"{quoted(column.heading)} in {column.path[0]}"
