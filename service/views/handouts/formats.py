"""The number formats and units of a workbook's columns."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import count

from schemas.tables.writing.styles import Number
from service.views.numbers import decimals, difference

YEARS = Number(1, "years")

_DIGITS = 4
_SHARES = {"share", "utilisation", "probability", "reliability", "rate"}  # words of a title
_SIGNED = ("cost_vs_baseline", "served_demand_vs_baseline")
_UNITS = {
    **dict.fromkeys(("served_demand", "served_demand_vs_baseline", "total_demand"), "units"),
    **dict.fromkeys(("throughput", "quantity", "ordered", "delivered"), "units"),
    **dict.fromkeys(("start", "end", "arrival", "departure"), "min"),
    "hours": "h",
    "seconds": "s",
}


@dataclass(frozen=True)
class Formats:
    currency: str
    distance: str

    def money(self, values: Iterable[float | None]) -> Number:
        number = plain_number(values, self.currency)
        return number._replace(places=2) if number.places in (1, 2) else number

    def of_result(self, title: str, values: Iterable[float]) -> Number | None:
        """By the name of a column of the result's sheets."""
        if not (numbers := list(values)):
            return None
        if _is_money(title):
            number = self.money(numbers)
        elif not _SHARES.isdisjoint(_words(title)):
            number = share(numbers)
        else:
            unit = self.distance if title == "distance" else _UNITS.get(title, "")
            number = plain_number(numbers, unit)
        return number._replace(signed=title in _SIGNED)

    def of_request(self, title: str, _: Iterable[float]) -> Number | None:
        """Input is edited, so it shows as it is typed: a format only adds the currency."""
        return Number(None, self.currency) if self.currency and _is_money(title) else None


def plain_number(values: Iterable[float | None], unit: str = "") -> Number:
    return Number(decimals(values, _DIGITS), unit)


def share(values: Iterable[float | None]) -> Number:
    """With decimals enough that nearly all does not show as 100%."""
    nearly = max((value for value in values if value and difference(value, 1) < 0), default=0)
    return Number(next(n for n in count(1) if round(100 * nearly, n) < 100), is_share=True)


def _words(title: str) -> list[str]:
    """What follows a colon is a user's id."""
    return title.partition(":")[0].split("_")


def _is_money(title: str) -> bool:
    return not {"cost", "investment"}.isdisjoint(_words(title))
