"""Clock times and durations: minutes, or hours and minutes as people write them."""

import math
import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from marshmallow import fields, validate

from schemas.faults import figure, quoted
from schemas.fields import Number, Reader, read_each
from schemas.values import refusal, wrong_type

MINUTES_PER_HOUR = 60
MINUTES_PER_DAY = 24 * MINUTES_PER_HOUR

# Minutes since the cycle began, or "HH:MM". None leaves that end of a window open.
ClockTime = float | str | None

_HOURS_AND_MINUTES = re.compile(
    r"(\d{1,9})[:h](\d\d)(?::(\d\d(?:\.\d{1,9})?))?\s*(?:([ap])\.? ?m\.?|h|uhr)?"
)
# Text that is a try at a time. As a number, "0800" would be twenty past one.
_LIKE_A_TIME = re.compile(r":|\d\s*(h|uhr|[ap]\.?m|min)|^0\d{3}$")
_ADVICE = 'Write minutes, or hours and minutes such as "08:30".'


def parse_minutes(text: str) -> float:
    """Of "8:30", "08:30:00", "8h30" or "8:30 pm". Hours may pass 24."""
    found = _HOURS_AND_MINUTES.fullmatch(_plain(text))
    if not found:
        raise refusal("invalid_time", f"{quoted(text)} is not a time. {_ADVICE}")
    hours, minutes, seconds = int(found[1]), int(found[2]), float(found[3] or 0)
    if max(minutes, seconds) >= 60:
        part = "minutes" if minutes >= 60 else "seconds"
        raise refusal("invalid_time", f"{quoted(text)} is not a time: its {part} pass 59.")
    if half := found[4]:
        if not 1 <= hours <= 12:
            message = f"{quoted(text)} is not a time: with am or pm, hours run from 1 to 12."
            raise refusal("invalid_time", message)
        hours = hours % 12 + (12 if half == "p" else 0)
    return MINUTES_PER_HOUR * hours + minutes + (seconds / 60 if seconds else 0)


def as_clock(minutes: float) -> float | str:
    """As "HH:MM", unless that would lose a part of a minute."""
    if minutes != int(minutes):
        return minutes
    return "{:02}:{:02}".format(*divmod(int(minutes), MINUTES_PER_HOUR))


def window_minutes(window: Sequence[ClockTime]) -> tuple[float, float]:
    earliest, latest = (parse_minutes(end) if isinstance(end, str) else end for end in window)
    return earliest or 0, math.inf if latest is None else latest


def shown(time: float | str) -> str:
    return time if isinstance(time, str) else figure(time)


def is_time_text(value: object) -> bool:
    return isinstance(value, str) and bool(_LIKE_A_TIME.search(_plain(value)))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text[:100]).strip().lower()


class Duration(Number):
    """Minutes. "9:30" is read as nine and a half hours."""

    def read(self, value: object) -> float:
        return super().read(parse_minutes(str(value)) if is_time_text(value) else value)


class Moment(Number):
    """One end of a window. A time that is written as on a clock stays so."""

    def read(self, value: object) -> Any:
        if value is None:
            return None
        return as_clock(parse_minutes(str(value))) if is_time_text(value) else super().read(value)


_END = Moment()


class TimeWindow(Reader, fields.List[Any]):
    def __init__(self, **options: Any) -> None:
        kinds = [{"type": "number", "minimum": 0}, {"type": "string"}, {"type": "null"}]
        end = fields.Raw(metadata={"oneOf": kinds})
        super().__init__(end, validate=validate.Length(equal=2), **options)

    def read(self, value: object) -> list[ClockTime]:
        if not isinstance(value, list | tuple):
            raise wrong_type(value, 'a list of two times, such as ["08:00", "17:00"]')
        if len(value) != 2:
            message = f"A window has two times, the earliest and the latest, not {len(value):,}."
            raise refusal("window_shape", message)
        window: list[Any] = read_each(enumerate(value), _END.read, as_list=True)
        earliest, latest = window_minutes(window)
        if latest < earliest:
            message = f"The window ends at {shown(window[1])}, before it starts at "
            message += f"{shown(window[0])}."
            if earliest <= latest + MINUTES_PER_DAY:
                next_day = shown(as_clock(latest + MINUTES_PER_DAY))
                message += f" If it runs past midnight, end it at {quoted(next_day)}."
            raise refusal("window_order", message)
        return window
