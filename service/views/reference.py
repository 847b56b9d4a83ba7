"""A plan that others are compared with."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from schemas.result.kinds import TODAY, is_estimate

# By key, its name inside a sentence. Plans are measured by the first, or else the second.
PHRASES = {"before": "the plan before the what-if", "today": "today", "pinned": "the pinned plan"}
# The key of the plan that a replay tests.
TESTED = "tested"


@dataclass(frozen=True)
class Reference:
    key: str
    plan: Mapping[str, Any]

    @property
    def title(self) -> str:
        if self.key == TESTED:
            return "Estimate" if is_estimate(self.plan) else "Before"
        return self.key.capitalize()


def today_of(result: Mapping[str, Any]) -> Reference | None:
    return next((Reference("today", result[key]) for key in TODAY if result.get(key)), None)
