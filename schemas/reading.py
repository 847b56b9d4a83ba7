"""From bytes to text, and from text to a JSON document."""

import codecs
import json
from collections import Counter
from typing import NoReturn

import numpy as np

from schemas import compact
from schemas.faults import Fault, InputTooLargeError, UnreadableInputError, quoted
from schemas.limits import Limits

MAX_DEPTH = 32

# UTF-32 comes first, as its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Python decodes these, but no file is saved in them, and some take quadratic time.
_NOT_CHARSETS = {"idna", "punycode", "raw-unicode-escape", "undefined", "unicode-escape"}
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))


class RepeatedKey:
    """Stands for the value of a key that an object has twice, so that validation can place it."""


def read_json(data: bytes, charset: str | None = None, limits: Limits | None = None) -> object:
    """Faults that have a path, such as NaN or a repeated key, are left to `load_request`."""
    limits = limits or Limits()
    check_size(len(data), limits)
    text = decode(data, charset)
    if not text or text.isspace():
        unreadable("empty_body", "The request is empty.")
    _check_structure(text, limits)
    try:
        return compact.parse(text, _as_object, _as_integer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        unreadable("invalid_json", f"The JSON is broken at {place}: {_cause(error)}.")


def decode(data: bytes, charset: str | None, *, errors: str = "strict", label: str = "") -> str:
    """A byte-order mark outranks the declared charset. A code page is never guessed."""
    encoding = _marked_encoding(data) or charset or "utf-8"
    try:
        if codecs.lookup(encoding).name in _NOT_CHARSETS:
            raise LookupError(encoding)
        return data.decode(encoding, errors).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        unreadable(
            "invalid_encoding",
            f"{label}Line {line} is not valid {encoding.upper()} (byte 0x{data[error.start]:02X}). "
            "Save the file as UTF-8, or declare its charset, such as windows-1252.",
        )
    except (LookupError, ValueError):
        unreadable("unknown_charset", f"The charset {quoted(encoding)} is not known.")


def check_size(size: int, limits: Limits) -> None:
    if size > limits.max_body_bytes:
        most = limits.max_body_bytes
        named = f"{most // 2**20} MiB" if most % 2**20 == 0 else f"{most:,} bytes"
        too_large(f"The input is larger than the limit of {named} after decompression.")


def too_large(message: str) -> NoReturn:
    raise InputTooLargeError([Fault("", "body_too_large", message)])


def unreadable(code: str, message: str) -> NoReturn:
    raise UnreadableInputError([Fault("", code, message)]) from None


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, the wide encodings show by the zero bytes in their first characters.
    return json.detect_encoding(data) if b"\0" in data[:2] else None


def _check_structure(text: str, limits: Limits) -> None:
    """Refuse, before parsing, what would exhaust the parser's stack or the memory."""
    unescaped = text.encode(errors="replace").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE), np.uint8)
    is_quote = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(is_quote) | is_quote)]
    # A thousand scenarios of a matrix's worth of customers. Narrower limits mostly speak first.
    orders = max(limits.max_scenarios * limits.max_nodes, 2 * limits.max_order_lines)
    most = 1_000_000 + orders + 2 * limits.max_lanes
    opens = np.isin(brackets[: 2 * most + 1], list(b"[{"))
    if np.cumsum(np.where(opens, 1, -1)).max(initial=0) > MAX_DEPTH:
        unreadable("too_deep", f"The JSON is nested deeper than the limit of {MAX_DEPTH} levels.")
    if len(brackets) > 2 * most:
        too_large(f"The JSON has more than the limit of {most:,} objects and lists.")


def _as_object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    found = dict(pairs)
    if len(found) < len(pairs):
        uses = Counter(key for key, _ in pairs)
        found.update((key, RepeatedKey()) for key, count in uses.items() if count > 1)
    return found


def _as_integer(digits: str) -> float:
    """Python will not convert an integer of thousands of digits."""
    return int(digits) if len(digits) < 400 else float(digits)


def _cause(error: json.JSONDecodeError) -> str:
    rest = error.doc[error.pos : error.pos + 100].lstrip()
    if not rest:
        return "it ends too early"
    if rest[0] in "]}" and error.doc[: error.pos].rstrip().endswith(","):
        return f"a comma may not stand before {rest[0]}"
    if rest.startswith(("//", "/*", "#")):
        return "JSON has no comments"
    if rest[0] in "'\u2018\u2019\u201c\u201d":
        return 'text needs straight double quotes (")'
    return error.msg[0].lower() + error.msg[1:].removesuffix(" at").removesuffix(" starting")
