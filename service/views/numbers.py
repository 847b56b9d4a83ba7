"""Numbers as people read them. The units and the currency are the user's own."""

import math
import unicodedata
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from typing import Any, Self

NONE = "\N{EN DASH}"

Format = Callable[[float | None], str]

_TOLERANCE = 1e-9
_PLAIN_SIZES = (1e-4, 1e15)  # others take an exponent
_SUFFIXES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "K"))

# Not strftime's, which follow the locale.
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def decimals(values: Iterable[float | None], digits: int = 3) -> int | None:
    """The fewest that show so many digits of the largest value. None where it takes an exponent."""
    given = [value for value in values if value]
    largest = max(map(abs, given), default=1)
    if not _PLAIN_SIZES[0] <= largest < _PLAIN_SIZES[1]:
        return None
    places = max(0, digits - 1 - math.floor(math.log10(largest)))
    while places and all(round(v, places) == round(v, places - 1) for v in given):
        places -= 1
    return places


def column(values: Iterable[float | None], digits: int = 3) -> Format:
    """One format for all the values: whole, or with so many digits of the largest."""
    places = decimals(values, digits)
    form = f".{digits - 1}e" if places is None else f",.{places}f"
    return lambda value: NONE if value is None else format(value, form)


def precise_column(values: Iterable[float | None]) -> Format:
    """For a terminal, where nothing can be pointed at to learn more."""
    return column(values, digits=5)


def amount(value: float | None) -> str:
    return column([value])(value)


@dataclass(frozen=True)
class Money:
    """How a request counts money. Running text has the currency by each amount, a table above."""

    currency: str = ""
    cycles_per_year: float | None = None

    @classmethod
    def of(cls, business_case: Mapping[str, Any] | None) -> Self:
        given = business_case or {}
        currency = given.get("currency", "").strip()
        if any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in currency):
            currency = f"\N{FIRST STRONG ISOLATE}{currency}\N{POP DIRECTIONAL ISOLATE}"
        return cls(currency, given.get("cycles_per_year"))

    def amount(self, value: float | None, written: Format = amount) -> str:
        """Such as `1,200 EUR`, or `$1,200`."""
        if value is None or not self.currency:
            return written(value)
        is_sign = len(self.currency) == 1 and unicodedata.category(self.currency) == "Sc"
        return self.currency + written(value) if is_sign else f"{written(value)} {self.currency}"

    def titled(self, title: str) -> str:
        """For a column or an axis."""
        return f"{title} ({self.currency})" if self.currency else title


def out_of(used: float, limit: float | None, written: Callable[[float], str] = amount) -> str:
    return written(used) if limit is None else f"{written(used)} of {written(limit)}"


def compact(value: float) -> str:
    size, suffix = next((pair for pair in _SUFFIXES if value >= pair[0]), (1, ""))
    return f"{value / size:g}{suffix}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def percent(share: float | None) -> str:
    """Never rounded to all or nothing: 100% must mean every customer."""
    if share is None:
        return NONE
    if 0 < share < 0.0005:
        return "<0.1%"
    shown = min(share, 0.999) if share < 1 - _TOLERANCE else share
    return f"{100 * shown:,.1f}".removesuffix(".0") + "%"


def points(share: float | None) -> str:
    return percent(share).replace("%", " points")


def difference(value: float, other: float) -> float:
    """0 where only rounding errors part the two."""
    return 0.0 if math.isclose(value, other, rel_tol=_TOLERANCE) else value - other


def round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(f * power for f in (1, 2, 5, 10) if f * power >= least * (1 - _TOLERANCE))


def years(length: float) -> str:
    """In months while it is under two years."""
    if length >= 2:
        return f"{length:,.{1 if length < 10 else 0}f} years"
    return counted(round(12 * length), "month") if 12 * length >= 1 else "under a month"


def run_time(seconds: float) -> str:
    if seconds >= 120:
        return f"{seconds / 60:,.0f} min"
    return f"{round(seconds, 1 if seconds < 10 else 0):g} s"


def clock(minutes: float) -> str:
    """As in a request, the hours go on past 24."""
    return "{:02}:{:02}".format(*divmod(round(minutes), 60))


def period(start: float, end: float) -> str:
    if math.isinf(end):
        return f"from {clock(start)}"
    return f"{clock(start)}\N{EN DASH}{clock(end)}"


def duration(minutes: float) -> str:
    hours, rest = divmod(round(minutes), 60)
    if not hours:
        return f"{rest} min"
    return f"{hours:,} h {rest:02}" if rest else f"{hours:,} h"


def cycle_name(id_: str) -> str:
    """Of a history's `2026-03-02` or `2026-W10`."""
    year, is_week, week = id_.partition("-W")
    if is_week:
        return f"Week {int(week)}, {year}"
    day = date.fromisoformat(id_)
    return f"{_WEEKDAYS[day.weekday()]} {day.day} {month_name(day)}"


def month_name(day: date) -> str:
    return f"{_MONTHS[day.month - 1]} {day.year}"
