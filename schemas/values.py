"""Single values, read as the user meant them or refused with the cause."""

import math
import re
import unicodedata
from typing import Self

from marshmallow import ValidationError

from schemas.faults import figure, quoted
from schemas.reading import RepeatedKey

# Products and sums of such numbers stay far from overflow.
LARGEST = 1e18
MAX_ID_LENGTH = 200
MAX_NAME_LENGTH = 1_000
NULL_ADVICE = " For no limit or no road, write null."

_NUMBER = re.compile(r"[+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|nan|inf|infinity)", re.IGNORECASE)
_WITH_COMMA = re.compile(r"[+-]?[\d.]*,[\d.,]+")
_NOT_TEXT = re.compile("[\0\ud800-\udfff\ufffe\uffff]")
# Spreadsheets write truth values to CSV in their user's language.
_TRUTH = dict.fromkeys(
    ("true", "yes", "1", "wahr", "vrai", "verdadero", "verdadeiro", "vero", "waar", "истина"), True
) | dict.fromkeys(("false", "no", "0", "falsch", "faux", "falso", "onwaar", "ложь"), False)


class Cause(str):
    """An error message that carries its code through marshmallow."""

    code: str

    @classmethod
    def of(cls, code: str, message: str) -> Self:
        cause = cls(message)
        cause.code = code
        return cause


def refusal(code: str, message: str) -> ValidationError:
    return ValidationError([Cause.of(code, message)])


def wrong_type(value: object, expected: str) -> ValidationError:
    if isinstance(value, RepeatedKey):
        return refusal("duplicate_key", "This key appears more than once in its object.")
    return refusal("wrong_type", f"Expected {expected}, but found {_described(value)}.")


def read_number(value: object, least: float = 0, most: float = LARGEST) -> float:
    """Whole numbers stay `int`, so that a request reads back as it was written."""
    if isinstance(value, str):
        value = _parse_number(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise wrong_type(value, "a number")
    if isinstance(value, int) and abs(value) >= 2**63:
        value = float(value) if value.bit_length() < 1024 else math.inf
    if not math.isfinite(value):
        raise refusal("not_finite", f"NaN and Infinity are not allowed.{NULL_ADVICE}")
    if value < least:
        bound = "negative" if least == 0 else f"below {figure(least)}"
        raise refusal("out_of_range", f"The value may not be {bound}, but is {figure(value)}.")
    if value > most:
        message = f"The value may not be above {figure(most)}, but is {figure(value)}."
        raise refusal("out_of_range", message)
    return value


def read_whole(value: object, least: float = 0, most: float = LARGEST) -> int:
    number = read_number(value, least, most)
    if number != int(number):
        raise refusal("not_whole", f"Expected a whole number, but found {number}.")
    return int(number)


def read_text(value: object, longest: int = MAX_NAME_LENGTH) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 2**53:
        value = int(value)
    if type(value) is int and value.bit_length() < 1024:
        value = str(value)
    if not isinstance(value, str):
        raise wrong_type(value, "text or a whole number")
    if len(value) > longest:
        message = f"The text has {len(value):,} characters; the limit is {longest:,}."
        raise refusal("limit_exceeded", message)
    if found := _NOT_TEXT.search(value):
        message = f"The text contains U+{ord(found[0]):04X}, which is not a printable character."
        raise refusal("invalid_text", message)
    return value


def read_id(value: object) -> str:
    text = read_text(value, MAX_ID_LENGTH)
    if not text.strip():
        raise refusal("empty", "An id may not be blank.")
    return text


def read_flag(value: object) -> bool:
    word = value.strip().lower() if isinstance(value, str) else None
    if word in _TRUTH:
        return _TRUTH[word]
    if isinstance(value, int | float) and value in (0, 1):
        return bool(value)
    raise wrong_type(value, "true or false")


def folded(label: str) -> str:
    """A label without what people vary: case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", label).casefold())


def _parse_number(text: str) -> float:
    bare = text.strip()
    if len(bare) < 400 and _NUMBER.fullmatch(bare):
        return int(bare) if bare.isdecimal() else float(bare)
    if len(bare) < 400 and _WITH_COMMA.fullmatch(bare):
        raise refusal(
            "ambiguous_number",
            f"{quoted(text)} is ambiguous: a comma can mark decimals or thousands. "
            "Write it with a decimal point and no separators.",
        )
    raise wrong_type(text, "a number")


def _described(value: object) -> str:
    if value is None:
        return "null"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str):
        return f"the text {quoted(value)}"
    if isinstance(value, int | float):
        return f"the number {value}" if abs(value) < LARGEST else "a number"
    return "a list" if isinstance(value, list) else "an object"
