"""A replay in one sentence and four figures. The view's reference is the plan that it tests."""

from collections.abc import Mapping
from typing import Any

from schemas.result.kinds import is_estimate
from schemas.result.selection import ordered_over_served
from service.views.certainty import how_often, short_cycles
from service.views.numbers import amount, counted, difference, percent
from service.views.plan.view import PlanView
from service.views.replay.tables import mean, vehicles_by_cycle
from service.views.table import Figure
from service.views.text import Text, change, strong

Data = Mapping[str, Any]

_SAME_ORDERS = 1e-6


def verdict(view: PlanView) -> Text:
    network, plan = view.network, view.plan
    kept = len(network.scenarios) - short_cycles(plan)
    missed = counted(sum(plan["cycles"]["missed_orders"]), "order")
    if len(network.scenarios) == 1:
        outcome: Text = (
            ["Delivers ", strong("every order")] if kept else ["Misses ", strong(missed)]
        )
        return [outcome, ", at a cost of ", strong(network.money.amount(plan["cost"])), "."]
    if not kept:
        return ["Misses orders ", strong(how_often(network, len(network.scenarios))), "."]
    share = "" if kept == len(network.scenarios) else f" ({percent(plan['reliability'])})"
    rest = f", and misses {missed} {network.cycle.on} the rest." if share else "."
    return ["Delivers everything ", strong(how_often(network, kept) + share), rest]


def key_figures(view: PlanView) -> list[Figure]:
    network, plan, tested = view.network, view.plan, view.reference
    cycle, risk, vehicles = network.cycle, plan["risk"], vehicles_by_cycle(plan)
    money = network.money.amount
    against: Text = ""
    if tested:
        step = change(difference(plan["cost"], tested.plan["cost"]), money, better=-1)
        against = [step, f" {tested.title}: {money(tested.plan['cost'])}"]
    lost = sum(entry["quantity"] for entry in plan["missed"])
    cost = Figure(f"Cost per {cycle.per}", money(plan["cost"]), against)
    fill = Figure(
        "Fill rate",
        percent(risk["fill_rate"]),
        f"{amount(lost)} units missed in all" if lost else "No unit missed",
    )
    if len(network.scenarios) == 1:
        per_unit = Figure("Cost per unit", money(plan["cost_per_unit"]), "")
        return [cost, fill, per_unit, Figure("Vehicles needed", f"{vehicles[0]:,}", "")]
    dearest = Figure(
        f"Dearest 5% of {cycle.noun}s",
        money(risk["cost_cvar95"]),
        f"Their mean. The dearest: {money(max(plan['cycles']['cost']))}",
    )
    # More than drive at once, as each depot has its own busiest cycle for each type.
    needed = sum(sum(by_type.values()) for by_type in risk["vehicles_max"].values())
    busiest = f"At most {max(vehicles):,} in use {cycle.on} one {cycle.noun}"
    return [cost, fill, dearest, Figure("Vehicles needed", f"{needed:,}", busiest)]


def notes(view: PlanView) -> list[str]:
    network, plan = view.network, view.plan
    ordered = mean(plan, plan["cycles"]["ordered"])
    found = [_against_tested(view, view.reference.plan, ordered)] if view.reference else []
    if network.demand_scale != 1:
        found.append(f"Every order is {network.demand_scale:g} times its recorded size.")
    if left_out := [each for each in plan["unserved"] if each["reason"] != "no_demand"]:
        share = percent(max(0.0, 1 - ordered / (sum(network.demand) or 1)))
        found.append(
            f"The plan leaves out {counted(len(left_out), 'customer')}, with {share} of all "
            "demand. Their orders do not count as missed."
        )
    return found


def _against_tested(view: PlanView, tested: Data, ordered: float) -> str:
    cost, cycle = view.plan["cost"], view.network.cycle
    what = "the plan's estimate" if is_estimate(tested) else "the plan's earlier cost"
    gap = f"{_gap(cost, tested['cost'])} than" if difference(cost, tested["cost"]) else "as much as"
    sentence = f"The replay costs {gap} {what} of {view.network.money.amount(tested['cost'])}"
    earlier = tested["served_demand"] * ordered_over_served(tested)
    if abs(ordered - earlier) > _SAME_ORDERS * ordered:
        return f"{sentence}, for {_gap(ordered, earlier)} demand."
    if is_estimate(tested):
        often = f"{cycle.on} {percent(tested['reliability'])} of {cycle.noun}s"
        return f"{sentence}. The plan was expected to deliver everything {often}."
    return f"{sentence}."


def _gap(value: float, other: float) -> str:
    size = percent(abs(value - other) / other) if other else amount(value)
    return f"{size} {'more' if value > other else 'less'}"
