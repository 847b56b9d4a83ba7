"""JSON documents of millions of values, read and written in little memory.

Python gives each number and each text an object of 24 to 60 bytes. Most of those in a large
request repeat, as distances, dates and ids do, so here equal ones share an object.
"""

import hashlib
import json
from collections.abc import Callable, Iterator
from typing import Any

Pairs = list[tuple[str, Any]]

_MOST_REMEMBERED = 250_000  # values of one kind, at about 100 bytes each
_RECORD_KEYS = 8  # an object with more is a map by id, whose keys the parser shares by itself
_SLICES = 100


class _Shared(dict[str, Any]):
    def __init__(self, convert: Callable[[str], object]) -> None:
        self._convert = convert

    def __missing__(self, text: str) -> object:
        value = self._convert(text)
        if len(self) < _MOST_REMEMBERED:
            self[text] = value
        return value


def parse(
    text: str,
    as_object: Callable[[Pairs], dict[str, Any]] = dict,
    as_integer: Callable[[str], object] = int,
) -> Any:
    """What `json.loads` gives."""
    texts = _Shared(str)

    def record(pairs: Pairs) -> dict[str, Any]:
        found = as_object(pairs)
        if len(found) <= _RECORD_KEYS:
            for key, value in found.items():
                if type(value) is str:
                    found[key] = texts[value]
        return found

    return json.loads(
        text,
        object_pairs_hook=record,
        parse_float=_Shared(float).__getitem__,
        parse_int=_Shared(as_integer).__getitem__,
    )


def digest(document: object) -> str:
    """The SHA-256 of `json.dumps(document, sort_keys=True)`, without that text as a whole."""
    hashed = hashlib.sha256()
    for piece in _pieces(document):
        hashed.update(piece.encode())
    return hashed.hexdigest()


def _pieces(value: object) -> Iterator[str]:
    if isinstance(value, dict) and value:
        for number, key in enumerate(sorted(value)):
            yield f"{', ' if number else '{'}{json.dumps(key)}: "
            yield from _pieces(value[key])
        yield "}"
    elif isinstance(value, list) and value:
        step = len(value) // _SLICES + 1
        for first in range(0, len(value), step):
            yield ", " if first else "["
            yield json.dumps(value[first : first + step], sort_keys=True)[1:-1]
        yield "]"
    else:
        yield json.dumps(value)
