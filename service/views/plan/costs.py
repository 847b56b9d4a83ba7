"""Where the money goes, on average and in each scenario."""

from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import Any

from schemas.result.kinds import is_estimate, is_replay
from service.views import wording
from service.views.certainty import cost_title
from service.views.network import Item
from service.views.numbers import (
    NONE,
    column,
    counted,
    difference,
    duration,
    out_of,
    percent,
    precise_column,
)
from service.views.plan.transport import missed_orders, shift_length, vehicles_of
from service.views.plan.view import PlanView, scenarios_of
from service.views.table import Column, Table, figures
from service.views.text import Span, Text, bar, change, joined, muted

Data = Mapping[str, Any]

_TOTAL = "total"


def cost_parts(view: PlanView) -> list[str]:
    """The keys of the breakdown that can cost something in this network."""
    network = view.network
    applies = {
        "supply": bool(network.plants),
        "routing": bool(network.fleet),
        "handling": network.depots.any_has("handling_cost"),
        "overflow": network.depots.any_has("overflow_cost"),
        "carrier": network.has_carrier,
    }
    breakdown = view.plan["cost_breakdown"]
    return [part for part in wording.COST_PARTS if part in breakdown and applies.get(part, True)]


def costs_table(view: PlanView) -> Table:
    def amounts(plan: Data) -> dict[str, float]:
        parts = {part: plan["cost_breakdown"].get(part, 0) for part in cost_parts(view)}
        return parts | {_TOTAL: plan["cost"]}

    def share(part: str) -> Text:
        size = own[part] / own[_TOTAL] if own[_TOTAL] else 0
        return "" if part == _TOTAL else [bar(size), percent(size)]

    own = amounts(view.plan)
    other = amounts(view.reference.plan) if view.reference else {}
    written = column([*own.values(), *other.values()])
    columns: list[Column[str]] = [
        Column("Part", lambda part: wording.COST_PARTS.get(part, "Total")),
        Column("Share", share),
        Column(
            "Replay" if is_replay(view.plan) else "This plan",
            lambda part: written(own[part]),
            numeric=True,
        ),
    ]
    if view.reference:
        columns += [
            Column(view.reference.title, lambda part: written(other[part]), numeric=True),
            Column(
                "Change",
                lambda part: change(difference(own[part], other[part]), written, better=-1),
                numeric=True,
            ),
        ]
    return Table.of("Cost", columns, own, lambda part: "total" if part == _TOTAL else "")


def costs_hint(view: PlanView) -> str:
    kind, currency = (
        "Estimated" if is_estimate(view.plan) else "Expected",
        view.network.money.currency,
    )
    return f"{kind}, {f'in {currency} ' if currency else ''}per {view.network.cycle.per}"


def cost_sum(view: PlanView) -> str:
    """The breakdown in one line, under the result's keys."""
    plan = view.plan
    shown = {"depots", "supply", "routing", *cost_parts(view)}
    parts = {part: cost for part, cost in plan["cost_breakdown"].items() if part in shown}
    written = precise_column([plan["cost"], *parts.values()])
    terms = " + ".join(f"{part} {written(cost)}" for part, cost in parts.items())
    return f"{cost_title(plan)} {view.network.money.amount(plan['cost'], written)} = {terms}"


def lower_bound(view: PlanView) -> str:
    least = view.plan.get("cost_lower_bound")
    if least is None:
        return ""
    return f"No plan that serves as much costs less than {view.network.money.amount(least)}."


def scenarios_table(view: PlanView) -> Table:
    """Those whose routes the plan has."""
    network, plan, reference = view.network, view.plan, view.reference
    transport, noun = scenarios_of(plan), network.cycle.noun
    scenarios = [network.scenarios[id_] for id_ in transport]
    own = _total_costs(plan)
    written = column(own.values())

    def title(scenario: Item) -> Text:
        is_dearest = scenario.id == plan["worst_scenario"] and len(scenarios) > 1
        return [scenario.name, Span("tag", "Dearest")] if is_dearest else scenario.name

    def distance(scenario: Item) -> float:
        return float(sum(use["distance"] for use in transport[scenario.id]["fleet"]))

    def longest_shift(scenario: Item) -> str:
        shifts = [shift_length(routes) for routes in vehicles_of(transport[scenario.id])]
        return duration(max(shifts)) if shifts else NONE

    columns: list[Column[Item]] = [
        Column(noun.capitalize(), title),
        Column("Vehicles", lambda scenario: _vehicles(view, transport[scenario.id])),
    ]
    if noun == "scenario":
        chance = network.probability
        columns.append(Column("Probability", lambda s: percent(chance[s.number]), numeric=True))
    if any(each.get("missed") for each in transport.values()):
        columns.append(
            figures("Orders missed", lambda s: missed_orders(transport[s.id]), scenarios)
        )
    if network.fleet:
        columns.append(figures("Distance", distance, scenarios))
    if network.fleet and network.has_time:
        columns.append(Column("Longest shift", longest_shift, numeric=True))
    columns.append(
        Column(network.money.titled("Total cost"), lambda each: written(own[each.id]), numeric=True)
    )
    if reference:
        other = _total_costs(reference.plan)

        def against(scenario: Item) -> Text:
            if scenario.id not in other:
                return NONE
            return change(difference(own[scenario.id], other[scenario.id]), written, better=-1)

        columns.append(
            Column(network.money.titled(f"Against {reference.key}"), against, numeric=True)
        )
    is_sample = len(scenarios) < len(network.scenarios)
    return Table.of(f"{noun.capitalize()}s{' routed' * is_sample}", columns, scenarios)


def _total_costs(plan: Data) -> dict[str, float]:
    fixed = plan["cost_breakdown"]["depots"]
    return {scenario["id"]: fixed + scenario["cost"] for scenario in plan["scenarios"]}


def _vehicles(view: PlanView, transport: Data) -> Text:
    entries = [_fleet_use(view, use, transport["routes"]) for use in transport["fleet"]]
    if sent := transport.get("consignments"):
        entries.append(f"Carrier: {counted(len(sent), 'consignment')}")
    if "consignments" in transport:  # under operating rules there is more to say of each
        return [Span("line", entry) for entry in entries]
    return joined((Span("whole", entry) for entry in entries), " · ")


def _fleet_use(view: PlanView, use: Data, routes: Sequence[Data]) -> Text:
    kind = view.network.fleet[use["vehicle_type"]]
    weights = [route.get("weight", 0) for route in routes if route["vehicle_type"] == kind.id]
    remarks = f", {counted(len(weights), 'trip')}" if len(weights) > use["vehicles"] else ""
    remarks += f", {percent(use['utilisation'])} full"
    if any(weights) and (payload := kind.given.get("max_weight")):
        remarks += f", {percent(min(1.0, fmean(weights) / payload))} by weight"
    return [kind.name, f": {out_of(use['vehicles'], kind.given.get('count'))}", muted(remarks)]
