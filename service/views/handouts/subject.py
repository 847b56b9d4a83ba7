"""The plan that a report or a workbook is about, and what it is measured by."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import Any

from service.views import certainty, run
from service.views.decision.business_case import BusinessCase, business_case
from service.views.decision.rivals import alternative_titles
from service.views.decision.why import Why, why_these_depots
from service.views.front.choice import first_shown, landmarks
from service.views.handouts.comparison import Comparison
from service.views.network import Network
from service.views.numbers import amount, counted, month_name
from service.views.plan import costs, headline
from service.views.plan.view import PlanView
from service.views.reference import TESTED, Reference, today_of
from service.views.replay import headline as replay
from service.views.table import Row, Table
from service.views.text import Text, strong
from service.views.what_if.account import WhatIf
from solver.model.options import Method

Data = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Subject:
    document: dict[str, Any]
    result: dict[str, Any]
    solution_id: str | None = None  # of a plan of the front, or of an alternative
    what_if: WhatIf | None = None
    tested: Data | None = None  # the plan that a replay was made from
    day: date = field(default_factory=date.today)

    @cached_property
    def network(self) -> Network:
        return Network.of(self.document["network"], self.document.get("business_case"))

    @property
    def name(self) -> str:
        return self.document.get("name") or "Network plan"

    @property
    def dated(self) -> str:
        return f"{self.day.day} {month_name(self.day)}"

    @property
    def facts(self) -> list[str]:
        network, cycle = self.network, self.network.cycle
        return [
            counted(len(network.customers), "customer"),
            counted(len(network.depots), "possible depot"),
            counted(len(network.scenarios), cycle.noun.replace("scenario", "demand scenario")),
            f"{amount(self.result['total_demand'])} units of expected demand per {cycle.per}",
        ]

    @property
    def is_replay(self) -> bool:
        return bool(self.result["method"] == Method.REPLAY)

    @property
    def has_plan(self) -> bool:
        """Without one there is only `placeholder` to say."""
        return bool(self.result["solutions"])

    @property
    def placeholder(self) -> str:
        return run.placeholder(self.network, 0, is_replay=self.is_replay, has_ended=True)

    @cached_property
    def today(self) -> Reference | None:
        return today_of(self.result)

    @cached_property
    def references(self) -> list[Reference]:
        """The first is the yardstick."""
        if self.is_replay:
            return [Reference(TESTED, self.tested)] if self.tested else []
        return [each for each in (self.today, self.what_if and self.what_if.earlier) if each]

    @property
    def yardstick(self) -> Reference | None:
        return next(iter(self.references), None)

    @cached_property
    def plan(self) -> Data:
        front = self.result["solutions"]
        plans: list[Data] = [*front, *self.result.get("alternatives", ())]
        chosen = next((plan for plan in plans if plan["id"] == self.solution_id), None)
        return chosen or (front[0] if self.is_replay else first_shown(front, self._level))

    @property
    def _level(self) -> Reference | None:
        """Whose service the plan has if none is chosen. As on the page, an earlier plan's."""
        return self.references[-1] if self.references else None

    @cached_property
    def view(self) -> PlanView:
        return PlanView.of(self.network, self.plan, reference=self.yardstick)

    @cached_property
    def comparisons(self) -> list[Comparison]:
        """A replay has none: it keeps the depots and assignments of the plan that it tests."""
        references = [] if self.is_replay else self.references
        return [Comparison(replace(self.view, reference=each), each) for each in references]

    @property
    def title(self) -> str:
        if self.is_replay:
            return "Replay"
        front = self.result["solutions"]
        titles = (
            landmarks(front, self._level) | landmarks(front, self.yardstick) | self._alternatives
        )
        return titles.get(self.plan["id"], "Chosen plan")

    @property
    def verdicts(self) -> list[Text]:
        if self.is_replay:
            return [replay.verdict(self.view)]
        return [headline.verdict(each.view) for each in self.comparisons] or [
            headline.verdict(self.view)
        ]

    @property
    def proof(self) -> Text:
        plan, result = self.plan, self.result
        if self.is_replay:
            return f"The routes are {run.proof(result)}."
        if plan["id"] not in self._alternatives and certainty.is_proven(result, plan):
            return [strong("Proven optimal."), " No plan that serves as much costs less."]
        which = "with these depots" if plan["id"] in self._alternatives else "that serves as much"
        doubt = costs.lower_bound(self.view) or "A cheaper one may exist."
        return [strong("Not proven optimal."), f" It is the best plan found {which}. {doubt}"]

    @property
    def cautions(self) -> list[str]:
        """What casts doubt on the whole result."""
        found = certainty.cautions(self.result["warnings"])
        if self.has_plan and not self.is_replay and self.result["stop_reason"] == "cancelled":
            found.append("The run was cancelled, so better plans may exist.")
        return found

    @property
    def notes(self) -> list[Text]:
        own = replay.notes(self.view) if self.is_replay else headline.notes(self.view)
        return [*own, *(self.what_if.basis if self.what_if else ())]

    @property
    def costs_table(self) -> Table:
        """A what-if's has the earlier plan and its change, in place of the parts' shares."""
        table = costs.costs_table(self.view)
        for other in (costs.costs_table(each.view) for each in self.comparisons[1:]):
            pairs = zip(table.rows, other.rows, strict=True)
            rows = [Row(own.cells + more.cells[-2:], own.style) for own, more in pairs]
            table = Table(table.title, table.headings + other.headings[-2:], rows).without("Share")
        return table

    @cached_property
    def business_case(self) -> BusinessCase:
        return business_case(self.network, self.plan, self.today.plan if self.today else None)

    @cached_property
    def why(self) -> Why:
        return why_these_depots(self.network, self.result, self.plan)

    @property
    def rank(self) -> str:
        """What `why` calls the plan, if it is among those networks."""
        title = dict(self.why.plans).get(self.plan["id"])
        return f"This plan is “{title}”." if title else ""

    @property
    def _alternatives(self) -> dict[str, str]:
        return alternative_titles(self.result.get("alternatives", ()))
