"""A column of dates, as people have them. One cell may not tell day from month; a column can."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import date, datetime, timedelta
from enum import StrEnum
from functools import cache
from typing import NamedTuple

from schemas.faults import quoted
from schemas.values import Cause


class DateOrder(StrEnum):
    DAY_FIRST = "day_first"
    MONTH_FIRST = "month_first"
    YEAR_FIRST = "year_first"


class Dates(NamedTuple):
    days: list[date | None]  # for each cell; None if it is no date
    fault: Cause | None = None  # why the column's order is unknown. The days are then a guess
    doubt: Cause | None = None


class _Figures(NamedTuple):
    """Such as 03/04/26: a date once the order is known."""

    text: str
    first: int
    second: int
    last: str
    mark: str


_Parsed = date | _Figures | None

_MONTH_NAMES = (
    "january januar janner janvier janv enero ene gennaio gen januari janeiro stycznia sty",
    "february februar fevrier fevr fev febrero febbraio febr februari fevereiro lutego lut",
    "march marz maerz mrz mars marzo maart mrt marco marca marts",
    "april avril avr abril abr aprile kwietnia kwi",
    "may mai mayo maggio mag mei maio maja maj",
    "june juni juin junio giugno giu junho czerwca cze",
    "july juli juillet juil julio luglio lug julho lipca lip",
    "august aout agosto ago augustus augusti sierpnia sie",
    "september sept septembre septiembre settembre set setembro wrzesnia wrz",
    "october oktober okt octobre octubre ottobre ott outubro out pazdziernika paz",
    "november novembre noviembre novembro listopada lis",
    "december dezember dez decembre diciembre dic dicembre dezembro grudnia gru",
)
_MONTHS = {
    name: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in (names[:3], *names.split())
}
_LONGEST = 100  # characters
_PIVOT = 69  # as in POSIX, the year 68 is 2068 and the year 69 is 1969
_SHEET_EPOCH = date(1899, 12, 30)
_SERIAL_DAYS = (20_000, 80_000)  # 1954 to 2119
_UNIX_SECONDS = (5e8, 5e9)  # 1985 to 2128
_LONG_AGO = 2015  # so 26-03-02 alone is not taken for a day in 2002
_ABSURD_SPAN = timedelta(days=10 * 365)

# The day is taken as it is written, whatever the zone: that is the day of the people who ordered.
_TIME_OF_DAY = re.compile(
    r"(?:(?<=\d)[t:_]|[\s,]+(?:(?:at|um|a|-) )?)"
    r"(?:[01]?\d|2[0-4])(?:[:h][0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?|(?= ?[ap]\.?m))"
    r" ?(?:[ap]\.? ?m\.?|uhr|h)? ?(?:[a-z]{1,5})? ?(?:[+-]\d\d?(?::?\d\d)?)?(?: ?[(\[].*[)\]])?$"
)
_WEEKDAY = r"(?:[a-z-]{2,14}\.?,? )?"
_YEAR_FIRST = re.compile(_WEEKDAY + r"(\d{4})([-/. ]) ?(\d\d?)\2 ?(\d\d?)\.?(?:z|[+-]\d\d:\d\d)?")
_COMPACT = re.compile(r"((?:19|2\d)\d\d)(\d\d)(\d\d)(?:t?\d{4}(?:\d\d)?z?)?")
_ISO_WEEK = re.compile(r"(\d{4})-?w(\d\d)(?:-?([1-7]))?")
_FIGURES = re.compile(_WEEKDAY + r"(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)\.?")
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_DAY, _YEAR = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?", r"(?P<year>\d{4}|\d\d)"
_MONTH, _GAP = r"(?P<month>[a-z]{3,12}?)", r"[-/., ]*(?:(?:de|of) )?"
_WITH_MONTH_NAME = [
    re.compile(_WEEKDAY + _DAY + _GAP + _MONTH + _GAP + _YEAR),
    re.compile(_WEEKDAY + _MONTH + _GAP + _DAY + "[-/., ]+" + _YEAR),
    re.compile(r"(?P<year>\d{4})" + _GAP + _MONTH + _GAP + _DAY),
]


def read_dates(cells: Sequence[object], order: DateOrder | None = None) -> Dates:
    """Cells are text, numbers or dates. `order` settles what the column itself cannot."""
    from_text = cache(_from_text)  # with a time of day, a million cells may all differ
    parsed = [_parse(cell, from_text) for cell in cells]
    figures = list(dict.fromkeys(each for each in parsed if isinstance(each, _Figures)))
    fault = doubt = None
    if figures and order is None:
        order, fault, doubt = _find_order(figures)
    day_of = {each: _resolve(each, order) for each in figures}
    days = [day_of[each] if isinstance(each, _Figures) else each for each in parsed]
    if figures and not doubt:
        doubt = _half_converted(day_of, {each for each in parsed if isinstance(each, date)})
    return Dates(days, fault, doubt)


def _parse(cell: object, from_text: Callable[[str], _Parsed]) -> _Parsed:
    if isinstance(cell, date):
        return cell.date() if isinstance(cell, datetime) else cell
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return _from_number(cell)
    if not isinstance(cell, str) or len(cell) > _LONGEST:
        return None
    if cell[4:5] == "-":
        with suppress(ValueError):
            return datetime.fromisoformat(cell).date()
    return from_text(_TIME_OF_DAY.sub("", _plain(cell)))


def _plain(text: str) -> str:
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(each for each in letters if unicodedata.category(each) not in ("Mn", "Cf"))
    return " ".join(text.lower().split())


def _from_text(text: str) -> _Parsed:
    if found := _FIGURES.fullmatch(text):
        return _Figures(text, int(found[1]), int(found[3]), found[4], found[2])
    if found := _YEAR_FIRST.fullmatch(text):
        return _day(found[1], int(found[3]), int(found[4]))
    if found := _COMPACT.fullmatch(text):
        return _day(found[1], int(found[2]), int(found[3]))
    if found := _ISO_WEEK.fullmatch(text):
        with suppress(ValueError):
            return date.fromisocalendar(int(found[1]), int(found[2]), int(found[3] or 1))
    if _NUMBER.fullmatch(text):
        return _from_number(float(text.replace(",", ".")))
    for pattern in _WITH_MONTH_NAME:
        if (found := pattern.fullmatch(text)) and found["month"] in _MONTHS:
            return _day(found["year"], _MONTHS[found["month"]], int(found["day"]))
    return None


def _from_number(number: float) -> date | None:
    """A spreadsheet's serial day, 20260302, or Unix time in seconds or milliseconds."""
    if _SERIAL_DAYS[0] <= number < _SERIAL_DAYS[1]:
        return _SHEET_EPOCH + timedelta(days=int(number))
    if 19_000_000 < number < 30_000_000 and number == int(number):
        return _day(str(int(number) // 10_000), int(number) // 100 % 100, int(number) % 100)
    for per_second in (1, 1_000):
        if _UNIX_SECONDS[0] * per_second <= number < _UNIX_SECONDS[1] * per_second:
            return date(1970, 1, 1) + timedelta(seconds=number / per_second)
    return None


def _day(year: str, month: int, day: int) -> date | None:
    century = 0 if len(year) > 2 else 2000 if int(year) < _PIVOT else 1900
    try:
        return date(century + int(year), month, day)
    except ValueError:
        return None


def _resolve(figures: _Figures, order: DateOrder | None) -> date | None:
    _, first, second, last, _ = figures
    if order == DateOrder.YEAR_FIRST:
        return _day(str(first), second, int(last))
    return (
        _day(last, first, second) if order == DateOrder.MONTH_FIRST else _day(last, second, first)
    )


def _find_order(figures: list[_Figures]) -> tuple[DateOrder, Cause | None, Cause | None]:
    """The likeliest order, with a fault if it is not certain, or a doubt if it nearly is."""
    readings = {order: [_resolve(each, order) for each in figures] for order in DateOrder}
    # What is a date in no order says nothing about the others.
    legible = [row for row, days in enumerate(zip(*readings.values(), strict=True)) if any(days)]
    fitting = {
        order: [day for row in legible if (day := days[row])]
        for order, days in readings.items()
        if all(days[row] for row in legible)
    }
    if not legible:
        return DateOrder.DAY_FIRST, None, None
    if not fitting:
        return DateOrder.DAY_FIRST, _mixed(figures, readings), None
    (order, days), *others = _plausible(fitting).items()
    for other, other_days in others:
        for row, day, other_day in zip(legible, days, other_days, strict=True):
            if day == other_day:
                continue
            text = quoted(figures[row].text)
            choice = f'Set "date_order" to "{order}" or "{other}".'
            dotted = all(each.mark == "." for each in figures)
            if dotted and [*fitting][:2] == [order, other] and other == DateOrder.MONTH_FIRST:
                message = f"{text} was read as {_spelt(day)}, as dots usually follow the day. "
                return order, None, Cause.of("date_order_assumed", f"{message}{choice}")
            parts = "Day and month" if other == DateOrder.MONTH_FIRST else "Day, month and year"
            message = f"{parts} cannot be told apart: {text} may be {_spelt(day)} or "
            return (
                order,
                Cause.of("ambiguous_dates", f"{message}{_spelt(other_day)}. {choice}"),
                None,
            )
    return order, None, None


def _plausible(fitting: dict[DateOrder, list[date]]) -> dict[DateOrder, list[date]]:
    """Most dates with a short year also read year first, but one of the readings spans decades."""
    spans = {order: max(days) - min(days) for order, days in fitting.items()}
    year_first = spans.pop(DateOrder.YEAR_FIRST, None)
    if year_first is None or not spans:
        return fitting
    long_ago = all(max(fitting[order]).year < _LONG_AGO for order in spans)
    recent = min(fitting[DateOrder.YEAR_FIRST]).year >= _LONG_AGO
    if year_first >= min(spans.values()) and not (long_ago and recent):
        return {order: fitting[order] for order in spans}
    if year_first < _ABSURD_SPAN < min(spans.values()):
        return {DateOrder.YEAR_FIRST: fitting[DateOrder.YEAR_FIRST]}
    return fitting


def _mixed(figures: list[_Figures], readings: dict[DateOrder, list[date | None]]) -> Cause | None:
    day_first, month_first = readings[DateOrder.DAY_FIRST], readings[DateOrder.MONTH_FIRST]

    def only(days: Iterable[date | None], others: Iterable[date | None]) -> list[str]:
        both = zip(figures, days, others, strict=True)
        return [quoted(each.text) for each, day, other in both if day and not other]

    by_day, by_month = only(day_first, month_first), only(month_first, day_first)
    message = "The dates are written in more than one order"
    if by_day and by_month:
        message += f": {by_day[0]} has the day first, and {by_month[0]} the month"
    advice = 'Write them in one order, or set "date_order" to have the others listed.'
    return Cause.of("mixed_dates", f"{message}. {advice}")


def _half_converted(texts: dict[_Figures, date | None], others: set[date]) -> Cause | None:
    """A spreadsheet of another country turns 03/04 into the wrong date, and leaves 13/04 text."""
    swappable = [day for day in others if day.day != day.month]
    if not swappable or any(day.day > 12 for day in others):
        return None
    if any(day and day.day <= 12 for day in texts.values()):
        return None
    return Cause.of(
        "half_converted_dates",
        f"Only days after the 12th are written like {quoted(next(iter(texts)).text)}. A "
        "spreadsheet has likely converted the others with day and month swapped, so that "
        f"{min(swappable)} is wrong. Export the dates again, as text or as YYYY-MM-DD.",
    )


def _spelt(day: date) -> str:
    return f"{day.day} {_MONTH_NAMES[day.month - 1].split()[0].title()} {day.year}"
