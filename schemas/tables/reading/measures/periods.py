"""Figures per year, month or week, where the model wants them per delivery cycle."""

from collections.abc import Sequence

from schemas.faults import Findings, figure
from schemas.tables.naming.units import MEASURES, Scale
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.measures.scales import named, on_scale, warn


def convert_periods(
    columns: Sequence[Column], cycles_per_year: float | None, cycle: str | None, findings: Findings
) -> None:
    stated = [
        (each.column, each.measure) for each in on_scale(columns, Scale.CYCLE) if each.measure
    ]
    if any(column.key == "quantity" and period.symbol == "week" for column, period in stated):
        cycle = cycle or "week"
    if cycle == "week":
        cycles_per_year = cycles_per_year or round(1 / MEASURES["week"].size)
    doubtful = []
    for column, period in stated:
        if period.size and cycles_per_year:
            cycles = round(period.size * cycles_per_year, 12)
            column.convert(1 / cycles, f"per {period.symbol} to per cycle, over {figure(cycles)}")
        elif period.size:
            doubtful.append((column, period))
        elif cycle == "week":
            message = "It is per day, but is taken as it stands for a cycle, which is a week."
            warn(findings, column, "per_period", message)
    if doubtful:
        (first, period), *others = doubtful
        likewise = "".join(f" So is {named(c)}, per {its.symbol}." for c, its in others[:5])
        message = (
            f"It is per {period.symbol}, but is taken as it stands for one delivery cycle, in "
            f"which each route is driven and paid once.{likewise} Set "
            '"cycles_per_year", such as 250 for working days, to have that converted.'
        )
        warn(findings, first, "per_period", message)
