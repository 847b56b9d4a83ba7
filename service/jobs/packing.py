"""Documents in their stored form, and back."""

import gzip
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Self

import orjson

from schemas.result.document import brief, summary


def pack(document: object) -> bytes:
    # The fastest level already takes most of the size off JSON as repetitive as ours.
    return gzip.compress(orjson.dumps(document), compresslevel=1, mtime=0)


def unpack(packed: bytes) -> Any:
    return orjson.loads(as_json(packed))


def as_json(packed: bytes) -> bytes:
    return gzip.decompress(packed)


def with_solutions(head: Mapping[str, object], solutions: Iterable[bytes]) -> Iterator[bytes]:
    """The JSON of `head` plus a list of packed solutions, unpacking one at a time."""
    yield orjson.dumps({**head, "solutions": []}).removesuffix(b"]}")
    for position, packed in enumerate(solutions):
        yield (b"," if position else b"") + as_json(packed)
    yield b"]}"


class PackedSolution(NamedTuple):
    """The fields are columns of `tables.solutions`."""

    id: str
    brief: bytes
    summary: bytes
    document: bytes

    @classmethod
    def of(cls, solution: dict[str, Any]) -> Self:
        return cls(solution["id"], pack(brief(solution)), pack(summary(solution)), pack(solution))


@dataclass(frozen=True)
class PackedResult:
    head: dict[str, Any]  # all but the solutions
    solutions: list[PackedSolution]

    @classmethod
    def of(cls, result: Mapping[str, Any]) -> Self:
        head = {key: value for key, value in result.items() if key != "solutions"}
        return cls(head, [PackedSolution.of(solution) for solution in result["solutions"]])

    def amended(self, **changes: object) -> Self:
        return replace(self, head={**self.head, **changes})
