"""A stored plan that stays packed until it is needed."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache
from typing import Any

from schemas.result.document import brief
from service.jobs.packing import unpack

_UNPACKED_AT_ONCE = 4


class StoredPlan(Mapping[str, Any]):
    """A whole result takes eight times its size once unpacked, and exports read it plan by plan."""

    def __init__(self, packed: bytes, read: Callable[[bytes], Mapping[str, Any]]) -> None:
        self._packed, self._read = packed, read
        plan = read(packed)
        self._keys, self._figures = list(plan), brief(plan)

    def __getitem__(self, key: str) -> Any:
        if key not in self._keys:
            raise KeyError(key)
        return self._figures[key] if key in self._figures else self._read(self._packed)[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)


def stored_plans(front: Iterable[bytes]) -> list[StoredPlan]:
    read = lru_cache(_UNPACKED_AT_ONCE)(unpack)
    return [StoredPlan(packed, read) for packed in front]
