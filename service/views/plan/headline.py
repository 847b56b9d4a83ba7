"""A plan in one sentence and four figures, and what it changes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from service.views.numbers import Format, amount, counted, difference, percent, points
from service.views.plan.view import PlanView
from service.views.text import Text, change, joined, strong

Data = Mapping[str, Any]


@dataclass(frozen=True)
class Figure:
    title: str
    value: str
    comparison: Text


class _Measure(NamedTuple):
    title: str
    of: Callable[[Data], float | None]
    better: int
    written: Format = amount
    step: Format = amount


_MEASURES = (
    _Measure("Cost per cycle", lambda plan: plan["cost"], -1),
    _Measure("Demand served", lambda plan: plan["served_share"], 1, percent, points),
    _Measure("Cost per unit", lambda plan: plan["cost_per_unit"], -1),
    _Measure("Open depots", lambda plan: len(plan["open_depots"]), 0),
)


def verdict(view: PlanView) -> Text:
    plan = view.plan
    if view.reference:
        return view.reference.verdict_on(plan)
    served = strong(f"{percent(plan['served_share'])} of demand")
    depots = counted(len(plan["open_depots"]), "depot")
    return ["Serves ", served, f" from {depots}, at a cost of ", strong(amount(plan["cost"])), "."]


def key_figures(view: PlanView) -> list[Figure]:
    def figure(measure: _Measure) -> Figure:
        value, reference = measure.of(view.plan), view.reference
        other = measure.of(reference.plan) if reference else None
        comparison: Text = ""
        if reference and value is not None and other is not None:
            step = change(difference(value, other), measure.step, better=measure.better)
            comparison = [step, f" {reference.title}: {measure.written(other)}"]
        return Figure(measure.title, measure.written(value), comparison)

    return [figure(measure) for measure in _MEASURES]


def changes(view: PlanView) -> list[Text]:
    """Sentences on how the plan differs from the baseline."""
    versus = view.plan["versus_baseline"]
    depots: list[Text] = [
        [f"{verb} ", joined(view.network.depots.names(versus[key])), "."]
        for verb, key in (("Opens", "depots_opened"), ("Closes", "depots_closed"))
        if versus[key]
    ]
    fates = {
        "moved": "moved to another depot",
        "added": "newly served",
        "dropped": "no longer served",
    }
    customers = [
        f"{counted(number, 'customer')} {words}."
        for key, words in fates.items()
        if (number := versus[f"customers_{key}"])
    ]
    return [
        *(depots or ["The same depots stay open."]),
        *(customers or ["Every customer keeps its depot."]),
    ]
