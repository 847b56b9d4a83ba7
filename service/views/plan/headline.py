"""A plan in one sentence and a few figures."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from schemas.result.kinds import is_estimate
from service.views import certainty
from service.views.front.verdict import verdict_against, verdict_alone
from service.views.numbers import Format, amount, difference, percent, points
from service.views.plan.view import PlanView
from service.views.table import Figure
from service.views.text import Text, change

Data = Mapping[str, Any]


class _Measure(NamedTuple):
    title: str
    of: Callable[[Data], float | None]
    better: int
    written: Format = amount
    step: Format = amount


def verdict(view: PlanView) -> Text:
    if view.reference:
        return verdict_against(view.network, view.plan, view.reference)
    return verdict_alone(view.network, view.plan)


def notes(view: PlanView) -> list[str]:
    """What to know before acting on the verdict."""
    network, plan, reference = view.network, view.plan, view.reference
    found = [certainty.estimate_note(network, plan)] if is_estimate(plan) else []
    if reference and reference.key == "today":
        found += certainty.today_notes(network, reference.plan, plan)
    return found


def key_figures(view: PlanView) -> list[Figure]:
    def figure(measure: _Measure) -> Figure:
        value, reference = measure.of(view.plan), view.reference
        other = measure.of(reference.plan) if reference else None
        comparison: Text = ""
        if reference and value is not None and other is not None:
            step = change(difference(value, other), measure.step, better=measure.better)
            comparison = [step, f" {reference.title}: {measure.written(other)}"]
        return Figure(measure.title, measure.written(value), comparison)

    return [figure(measure) for measure in _measures(view)]


def _measures(view: PlanView) -> list[_Measure]:
    network, own = view.network, view.plan

    def cost(key: str, per: str) -> _Measure:
        money = network.money.amount
        return _Measure(certainty.cost_title(own, per), lambda plan: plan[key], -1, money, money)

    measures = [
        cost("cost", network.cycle.per),
        _Measure("Demand served", lambda plan: plan["served_share"], 1, percent, points),
        cost("cost_per_unit", "unit"),
        _Measure("Open depots", lambda plan: len(plan["open_depots"]), 0),
    ]
    if "reliability" in own:
        title = certainty.reliability_title(network)
        measures.insert(
            2, _Measure(title, lambda plan: plan.get("reliability"), 1, percent, points)
        )
    return measures
