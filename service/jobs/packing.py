"""Documents in their stored form, and back."""

import gzip
import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import orjson

from schemas import compact
from schemas.result.document import brief, summary

ALTERNATIVES = "alternatives"

_LARGE_BYTES = 16 << 20


def pack(document: object) -> bytes:
    # The fastest level already takes most of the size off JSON as repetitive as ours.
    return gzip.compress(orjson.dumps(document), compresslevel=1, mtime=0)


def pack_large(document: object) -> bytes:
    """As `pack`, without the whole text in memory."""
    packed = io.BytesIO()
    with gzip.GzipFile(fileobj=packed, mode="wb", compresslevel=1, mtime=0) as file:
        file.writelines(compact.pieces(document))
    return packed.getvalue()


def unpack(packed: bytes) -> Any:
    content = as_json(packed)
    if len(content) < _LARGE_BYTES:
        return orjson.loads(content)
    # Slower, but orjson would take ten times the size of the text.
    text = content.decode()
    del content
    return compact.parse(text)


def as_json(packed: bytes) -> bytes:
    return gzip.decompress(packed)


def as_fragment(packed: bytes) -> orjson.Fragment:
    """For a document that is only to be written again."""
    return orjson.Fragment(as_json(packed))


def with_solutions(head: Mapping[str, object], solutions: Iterable[bytes]) -> Iterator[bytes]:
    """The JSON of `head` plus a list of packed solutions, unpacking one at a time."""
    yield orjson.dumps({**head, "solutions": []}).removesuffix(b"]}")
    for position, packed in enumerate(solutions):
        yield (b"," if position else b"") + as_json(packed)
    yield b"]}"


@dataclass(frozen=True)
class Unpacked(Sequence[Any]):
    """Unpacks a document each time that it is asked for, so that only one takes memory."""

    packed: list[bytes]

    def __len__(self) -> int:
        return len(self.packed)

    def __getitem__(self, place: int | slice) -> Any:
        if isinstance(place, slice):
            return Unpacked(self.packed[place])
        return unpack(self.packed[place])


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
    head: dict[str, Any]  # without `solutions`, and with the keys of the other plans empty
    solutions: list[PackedSolution]
    other_plans: dict[str, list[PackedSolution]]  # by key

    @classmethod
    def of(cls, result: Mapping[str, Any], earlier: Self | None = None) -> Self:
        """An `earlier` result of the same run saves packing the baseline again."""
        head = {key: value for key, value in result.items() if key != "solutions"}
        packed_before, others = earlier.other_plans if earlier else {}, {}
        for key in ("baseline", "baseline_replay"):
            if head.get(key):
                others[key] = packed_before.get(key) or [PackedSolution.of(head[key])]
                head[key] = None
        if head.get(ALTERNATIVES):
            others[ALTERNATIVES] = list(map(PackedSolution.of, head[ALTERNATIVES]))
            head[ALTERNATIVES] = []
        return cls(head, list(map(PackedSolution.of, result["solutions"])), others)
