"""JSON documents of millions of values, read and written in little memory.

Python gives each number and each text an object of 24 to 60 bytes. Most of those in a large
request repeat, as distances, dates and ids do, so here equal ones share an object.
"""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

import orjson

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
    canonical = _Writer(lambda part: json.dumps(part, sort_keys=True).encode(), sorted, b" ")
    hashed = hashlib.sha256()
    for piece in canonical.pieces(document):
        hashed.update(piece)
    return hashed.hexdigest()


def pieces(document: object) -> Iterator[bytes]:
    """What `orjson.dumps` gives, a little at a time."""
    return _Writer(orjson.dumps, list, b"").pieces(document)


class _Writer(NamedTuple):
    dump: Callable[[object], bytes]
    order: Callable[[Iterable[str]], list[str]]  # of an object's keys
    space: bytes  # after a comma or a colon

    def pieces(self, value: object) -> Iterator[bytes]:
        comma = b"," + self.space
        if isinstance(value, dict) and value:
            for number, key in enumerate(self.order(value)):
                yield (comma if number else b"{") + self.dump(key) + b":" + self.space
                yield from self.pieces(value[key])
            yield b"}"
        elif isinstance(value, list) and value:
            step = len(value) // _SLICES + 1
            for first in range(0, len(value), step):
                yield (comma if first else b"[") + self.dump(value[first : first + step])[1:-1]
            yield b"]"
        else:
            yield self.dump(value)
