"""Where a what-if comes from, what it changes, and what its comparisons therefore mean."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from schemas.what_if.changes import Change, Kind, Origin
from service.views.reference import Reference
from service.views.what_if.changes import sentences

_CIRCUMSTANCES = {Kind.DEMAND: "demand", Kind.COST: "costs"}


@dataclass(frozen=True)
class WhatIf:
    earlier: Reference
    job_id: str  # of the earlier job, which may be gone
    origin: str
    changes: list[str]
    basis: list[str]  # to be shown with the comparisons

    @classmethod
    def of(cls, origin: Origin, plan: Mapping[str, Any]) -> Self:
        changes = sentences(origin.changes) or ["Nothing is changed, so the search only goes on."]
        # How long an earlier job searched is no fact about this one.
        if kept := [each for each in origin.inherited if each.key != "time_limit"]:
            changes.append(f"This is on top of earlier what-ifs: {' '.join(sentences(kept))}")
        return cls(
            Reference("before", plan),
            origin.job_id,
            f"A what-if on plan {plan['id']} of “{origin.job_name}”.",
            changes,
            _basis(origin),
        )


def circumstances(changes: Sequence[Change]) -> str:
    """Those of demand and costs that change, which they do for today's network too."""
    kinds = {each.kind for each in changes}
    return " and ".join(word for kind, word in _CIRCUMSTANCES.items() if kind in kinds)


def _basis(origin: Origin) -> list[str]:
    found, ever = [], [*origin.inherited, *origin.changes]
    if changed := circumstances(origin.changes):
        found.append(
            f"The plan before the what-if is at the earlier {changed}, so the difference from it "
            "includes the change itself."
        )
    if origin.has_today and (changed := circumstances(ever)):
        found.append(f"“Today” means today's depots and assignments at the new {changed}.")
    if origin.has_today and any(each.kind == Kind.CAPACITY for each in ever):
        found.append("Today keeps the capacities that it has now.")
    if origin.redoes_today:
        found.append(
            "The earlier job had too little time for today's routes. They were made again, so "
            "today's cost may differ a little from that job's."
        )
    return found
