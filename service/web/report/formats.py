"""Numbers as people read them, by the rules of the page's format.js."""

import math
from collections.abc import Callable, Iterable
from typing import Any

NONE = "\N{EN DASH}"

_TOLERANCE = 1e-9
_MOST_DECIMALS = 12


def decimals(values: Iterable[float | None]) -> int:
    """For a column: none from 100 up, and three significant digits of the largest below."""
    given = [abs(float(value)) for value in values if value]
    if all(value.is_integer() for value in given):
        return 0
    return min(_MOST_DECIMALS, max(0, 2 - math.floor(math.log10(max(given)))))


def amount(value: float | None, places: int | None = None) -> str:
    if value is None:
        return NONE
    if places is not None:
        return f"{value:,.{places}f}"
    return _trimmed(f"{value:,.{decimals([value])}f}")


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def percent(share: float) -> str:
    """Never rounded to all or nothing: 100% must mean every customer."""
    if 0 < share < 0.0005:
        return "<0.1%"
    shown = min(share, 0.999) if share < 1 - _TOLERANCE else share
    return _trimmed(f"{100 * shown:,.1f}") + "%"


def points(share: float) -> str:
    return percent(share).replace("%", " points")


def less(value: float, other: float) -> float:
    """The difference, or 0 where only rounding errors part the two."""
    return 0.0 if math.isclose(value, other, rel_tol=_TOLERANCE) else value - other


def _trimmed(text: str) -> str:
    return text.rstrip("0").rstrip(".") if "." in text else text


FILTERS: dict[str, Callable[..., Any]] = {
    each.__name__: each for each in (decimals, amount, counted, percent, points, less)
}
