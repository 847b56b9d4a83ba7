"""Which plans a report tells of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

from schemas.result.selection import select

Data = Mapping[str, Any]

_EVEN_STEPS = 10


class Entry(NamedTuple):
    plan: Data
    titles: list[str]  # why it is listed; none if only to fill a gap
    letter: str | None  # for those that are described in full


@dataclass(frozen=True)
class Outline:
    described: list[Entry]  # the first one leads the report
    listed: list[Entry]  # cheapest first

    @classmethod
    def of(cls, result: Data, solution_id: str | None) -> Self:
        front: list[Data] = result["solutions"]
        if not front:
            return cls([], [])
        by_id = {plan["id"]: plan for plan in front}
        today = result["baseline"]
        chosen = by_id[solution_id] if solution_id else None
        as_today = today and select(front, min_served_share=today["served_share"])
        knee = select(front)
        landmarks = {
            "Chosen plan": chosen,
            "Same service as today": as_today,
            "Best trade-off": knee,
            "Most served": front[-1],
            "Same budget as today": today and select(front, max_cost=today["cost"]),
        }
        titles: dict[str, list[str]] = {}
        for title, plan in landmarks.items():
            if plan:
                titles.setdefault(plan["id"], []).append(title)
        for step in range(1, _EVEN_STEPS):
            if plan := select(front, min_served_share=step / _EVEN_STEPS):
                titles.setdefault(plan["id"], [])

        leading = [chosen] if chosen else [as_today, knee]
        letters = dict(zip({plan["id"]: None for plan in leading if plan}, "AB", strict=False))
        entries = {id_: Entry(by_id[id_], titles[id_], letters.get(id_)) for id_ in titles}
        listed = [entries[id_] for id_ in by_id if id_ in entries]
        return cls([entries[id_] for id_ in letters], listed)
