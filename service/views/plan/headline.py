"""A plan in one sentence and a few figures, and what it changes."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from schemas.result.kinds import is_estimate
from service.views import certainty
from service.views.front.verdict import verdict_against, verdict_alone
from service.views.numbers import Format, amount, counted, difference, percent, points
from service.views.plan.view import PlanView
from service.views.table import Figure
from service.views.text import Text, change, joined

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


def _measures(view: PlanView) -> list[_Measure]:
    network, own, money = view.network, view.plan, view.network.money.amount
    measures = [
        _Measure(
            certainty.cost_title(own, network.cycle.per),
            lambda plan: plan["cost"],
            -1,
            money,
            money,
        ),
        _Measure("Demand served", lambda plan: plan["served_share"], 1, percent, points),
        _Measure(
            certainty.cost_title(own, "unit"), lambda plan: plan["cost_per_unit"], -1, money, money
        ),
        _Measure("Open depots", lambda plan: len(plan["open_depots"]), 0),
    ]
    if "reliability" in own:
        title = certainty.reliability_title(network)
        measures.insert(
            2, _Measure(title, lambda plan: plan.get("reliability"), 1, percent, points)
        )
    return measures
