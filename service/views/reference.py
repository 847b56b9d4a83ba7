"""A plan that others are compared with."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from schemas.result.kinds import TODAY, is_estimate
from schemas.result.selection import ordered_over_served
from service.views.certainty import roughly
from service.views.numbers import amount, difference, percent
from service.views.text import Text, strong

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

    def verdict_on(self, plan: Mapping[str, Any]) -> Text:
        other, phrase = self.plan, PHRASES[self.key]
        if self.key == "pinned" and other["id"] == plan["id"]:
            return "This plan is pinned. Choose another one to compare the two."
        extra = difference(plan["cost"], other["cost"])
        gain = difference(plan["served_demand"], other["served_demand"])
        share = f" ({percent(abs(extra) / other['cost'])})" if other["cost"] else ""
        about = roughly(plan, other)
        size: Text = [about, strong(amount(abs(extra)) + share)]
        cost: Text = f"Costs {about}the same as {phrase}"
        if extra < 0:
            cost = ["Saves ", size, f" against {phrase}"]
        elif extra > 0:
            cost = ["Costs ", size, f" more than {phrase}"]
        if not gain:
            return [cost, ", and serves as much."]
        # Only a replay deducts what it misses, so such a difference is no gain.
        ordered = other["served_demand"] * ordered_over_served(other)
        if not difference(plan["served_demand"], ordered):
            return [cost, ", and takes on as much demand."]
        units = strong(f"{amount(abs(gain))} {'more' if gain > 0 else 'fewer'} units")
        return [cost, ", but serves " if extra < 0 and gain < 0 else ", and serves ", units, "."]


def today_of(result: Mapping[str, Any]) -> Reference | None:
    return next((Reference("today", result[key]) for key in TODAY if result.get(key)), None)
