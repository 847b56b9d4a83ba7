"""Units that have one right target, whatever the other columns say: times and thousands."""

from collections.abc import Sequence

from schemas.faults import Findings, figure, quoted
from schemas.tables.naming.units import MEASURES, Scale, fits
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.measures.scales import named, on_scale, warn


def convert_plain(columns: Sequence[Column], findings: Findings) -> None:
    for scale, target in ((Scale.MINUTES, "minute"), (Scale.HOURS, "hour")):
        for scaled in on_scale(columns, scale):
            scaled.convert_to(MEASURES[target])
    for column in columns:
        if column.powers is not None and column.samples:
            unit = column.unit
            column.convert(unit.multiple, f"times {figure(unit.multiple)}")
            if unit.unknown or not fits(unit, str(column.path[0]), column.key):
                message = f"Its unit is not one that {quoted(column.key)} can be converted from, "
                warn(findings, column, "unknown_unit", f"{message}so the values stand as they are.")


def warn_of_currencies(columns: Sequence[Column], findings: Findings) -> None:
    by_currency = {each.unit.currency: each for each in columns if each.name and each.unit.currency}
    if len(by_currency) > 1:
        (one, first), (other, second), *_ = by_currency.items()
        message = (
            f"It is in {str(one).upper()}, but {named(second)} is in {str(other).upper()}. "
            "Currencies are not converted, so give all costs in one."
        )
        warn(findings, first, "mixed_units", message)
