"""The scenarios whose routes a plan has, as the planner chooses among them."""

from collections.abc import Mapping
from datetime import date
from itertools import groupby
from typing import Any

from schemas.result.kinds import is_replay
from service.views.network import Item
from service.views.numbers import month_name, percent
from service.views.plan.view import PlanView
from service.views.text import Text

Data = Mapping[str, Any]
Choice = tuple[str, str, str]  # id, label and a remark

_MOST_UNGROUPED = 20


def scenario_groups(view: PlanView) -> list[tuple[str, list[Choice]]]:
    """A long history by month, or by year if it has weeks. Any other list is one untitled group."""
    network, plan, noun = view.network, view.plan, view.network.cycle.noun
    listed = [network.scenarios[each["id"]] for each in plan["scenarios"]]
    if is_replay(plan):
        missed = plan["cycles"]["missed_orders"]
    else:
        missed = [len(each.get("missed", ())) for each in plan["scenarios"]]
    short = {each.id for each, number in zip(listed, missed, strict=True) if number}

    def choice(each: Item) -> Choice:
        remarks = [percent(network.probability[each.number])] if noun == "scenario" else []
        return each.id, each.label, ", ".join(remarks + ["misses"] * (each.id in short))

    def group(each: Item) -> str:
        if noun == "scenario" or len(listed) <= _MOST_UNGROUPED:
            return ""
        return month_name(date.fromisoformat(each.id)) if noun == "day" else each.id[:4]

    return [(title, list(map(choice, own))) for title, own in groupby(listed, group)]


def shown_at_first(view: PlanView) -> Text:
    """Says which scenario `PlanView.of` takes when none is asked for."""
    noun = view.network.cycle.noun
    if is_replay(view.plan):
        return [f"the dearest {noun}, ", view.scenario.name]
    which = "the likeliest scenario" if noun == "scenario" else f"a typical {noun}"
    return [f"{which}, ", view.scenario.name]
