"""The networks that serve as much as a front's last plan: that plan, and its alternatives."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from service.views.certainty import is_proven, is_too_close, share_given_up
from service.views.decision.business_case import one_off_cost
from service.views.network import Network
from service.views.numbers import difference
from service.views.reference import today_of
from service.views.wording import alternative_title

Data = Mapping[str, Any]

FIRST_CHOICE = "First choice"

# A network is good if it costs at most so much more than the cheapest.
GOOD = 0.05


def alternative_titles(alternatives: Sequence[Data]) -> dict[str, str]:
    """By id."""
    return {plan["id"]: alternative_title(place) for place, plan in enumerate(alternatives)}


@dataclass(frozen=True, eq=False)
class Rivals:
    plans: list[Data]  # cheapest first
    titles: dict[str, str]  # by id
    first: Data  # the front's last plan
    anchor: Data  # the others are measured by it: the chosen plan, if that is among them
    is_first_proven: bool
    today: Data | None

    @classmethod
    def of(cls, result: Data, chosen: Data) -> Self:
        first, alternatives = result["solutions"][-1], result["alternatives"]
        plans = sorted([first, *alternatives], key=lambda plan: plan["cost"])
        titles = {first["id"]: FIRST_CHOICE, **alternative_titles(alternatives)}
        anchor = next((plan for plan in plans if plan["id"] == chosen["id"]), first)
        is_beaten = difference(plans[0]["cost"], first["cost"]) < 0
        proven, today = is_proven(result, first) and not is_beaten, today_of(result)
        return cls(plans, titles, first, anchor, proven, today.plan if today else None)

    @property
    def others(self) -> list[Data]:
        return [plan for plan in self.plans if plan is not self.anchor]

    @cached_property
    def good(self) -> list[Data]:
        most = (1 + GOOD) * self.plans[0]["cost"]
        return [plan for plan in self.plans if difference(plan["cost"], most) <= 0]

    def title(self, plan: Data) -> str:
        return self.titles[plan["id"]]

    def extra(self, plan: Data) -> float:
        return difference(plan["cost"], self.anchor["cost"])

    def is_close(self, plan: Data) -> bool:
        """Whether it is too close to the anchor to call. A proof calls any difference."""
        if plan is self.anchor:
            return False
        if self.is_first_proven and (plan is self.first or self.anchor is self.first):
            return not self.extra(plan)
        return is_too_close(plan, self.anchor)

    def added(self, plan: Data) -> list[str]:
        return _only_in(plan, self.anchor)

    def dropped(self, plan: Data) -> list[str]:
        return _only_in(self.anchor, plan)

    def has_one_offs(self, network: Network) -> bool:
        return any(one_off_cost(network, plan) for plan in self.plans)

    def has_paybacks(self, network: Network) -> bool:
        """Not for a saving that comes from serving less: it needs the business case's cautions."""
        if self.today and share_given_up(self.first, self.today):
            return False
        return bool(network.money.cycles_per_year) and self.has_one_offs(network)


def _only_in(plan: Data, other: Data) -> list[str]:
    theirs = set(other["open_depots"])
    return [depot for depot in plan["open_depots"] if depot not in theirs]
