"""What a plan is worth against today: its saving in a year, its one-off costs and its payback."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from service.views import certainty
from service.views.network import Item, Network
from service.views.numbers import NONE, counted, difference, percent, years
from service.views.table import Column, Figure, Table, figures
from service.views.text import Span, Text, some

Data = Mapping[str, Any]

_MOST_NAMED = 6
_LEFT_OUT = "Left out"
_WHERE = "in the settings sheet or under business_case"
# What a plan does with a depot, its key in `versus_baseline`, and the depot's key for the price.
_CHANGES = (("Opens", "depots_opened", "investment"), ("Closes", "depots_closed", "exit_cost"))


@dataclass(frozen=True)
class BusinessCase:
    figures: list[Figure]  # without today, at most the cost of a year
    cautions: list[Text]  # why the saving is less than it seems
    notes: list[Text]  # what is left out, and how to give it
    one_offs: Table | None  # by depot, the dearest first
    hint: str = ""
    title: str = "Business case"


class _OneOff(NamedTuple):
    depot: Item
    change: str
    key: str
    cost: float | None  # if given


def business_case(network: Network, plan: Data, today: Data | None) -> BusinessCase:
    """`today` is the plan that `versus_baseline` compares with. Both plans may be brief."""
    money, notes = network.money, list(_omissions(network, plan, today))
    if today is None or "versus_baseline" not in plan:
        yearly = [plan["cost"] * money.cycles_per_year] if money.cycles_per_year else []
        title = certainty.cost_title(plan, "year")
        tiles = [Figure(title, money.amount(cost), _year(network)) for cost in yearly]
        return BusinessCase(tiles, [], notes, None)
    return BusinessCase(
        [_saving(network, plan, today), _one_off(network, plan), _payback(network, plan, today)],
        _cautions(plan, today),
        notes,
        _one_offs_table(network, plan),
        "Against today",
    )


def one_off_cost(network: Network, plan: Data) -> float:
    """Also where the result has none, for want of `cycles_per_year`."""
    return sum(each.cost or 0 for each in _one_offs(network, plan))


def given_one_off_cost(network: Network, plan: Data) -> float | None:
    return None if _is_unpriced(network, plan) else one_off_cost(network, plan)


def _is_unpriced(network: Network, plan: Data) -> bool:
    """Whether it changes depots, and no price is given for any of those changes."""
    changes = _one_offs(network, plan)
    return bool(changes) and all(each.cost is None for each in changes)


def _one_offs(network: Network, plan: Data) -> list[_OneOff]:
    return [
        _OneOff(network.depots[id_], change, key, network.depots[id_].given.get(key))
        for change, changed, key in _CHANGES
        for id_ in plan.get("versus_baseline", {}).get(changed, ())
    ]


def _year(network: Network) -> str:
    return f"At {network.money.cycles_per_year:,g} {network.cycle.per}s a year"


def _saving(network: Network, plan: Data, today: Data) -> Figure:
    money, saved = network.money, difference(today["cost"], plan["cost"])
    period = "year" if money.cycles_per_year else network.cycle.per
    title = f"{'Saving' if saved >= 0 else 'Extra cost'} per {period}"
    remark: Text = _year(network) if money.cycles_per_year else ""
    if saved > 0 and (lost := certainty.share_given_up(plan, today)):
        remark = Span("worse", f"By serving {percent(lost)} less than today")
    if saved < 0 < difference(plan["served_demand"], today["served_demand"]):
        remark = "While serving more than today"
    size = money.amount(abs(saved) * (money.cycles_per_year or 1))
    return Figure(title, certainty.roughly(plan, today) * bool(saved) + size, remark)


def _one_off(network: Network, plan: Data) -> Figure:
    versus = plan["versus_baseline"]
    done = [
        f"{change.lower()} {counted(len(versus[changed]), 'depot')}"
        for change, changed, _ in _CHANGES
        if versus[changed]
    ]
    size = network.money.amount(one_off_cost(network, plan))
    remark = ", ".join(done).capitalize() or "The same depots as today"
    return Figure("One-off cost", _LEFT_OUT if _is_unpriced(network, plan) else size, remark)


def _payback(network: Network, plan: Data, today: Data) -> Figure:
    if difference(today["cost"], plan["cost"]) <= 0:
        return Figure("Payback", "None", "The plan saves nothing")
    if _is_unpriced(network, plan):
        return Figure("Payback", _LEFT_OUT, "It needs the one-off costs")
    if not one_off_cost(network, plan):
        return Figure("Payback", NONE, "There is nothing to pay back")
    wait = plan["versus_baseline"].get("payback_years")
    if wait is None:
        return Figure("Payback", _LEFT_OUT, f"It needs the {network.cycle.per}s in a year")
    remark: Text = "Without interest"
    if certainty.share_given_up(plan, today):
        remark = Span("worse", "Lost sales are not counted")
    return Figure("Payback", certainty.roughly(plan, today) + years(wait), remark)


def _cautions(plan: Data, today: Data) -> list[Text]:
    if difference(today["cost"], plan["cost"]) <= 0:
        return []
    if lost := certainty.share_given_up(plan, today):
        return [
            f"This plan gives up {percent(lost)} of the demand served today. Some or all of its "
            "saving comes from that, and the lost sales are not counted."
        ]
    found: list[Text] = []
    versus = plan["versus_baseline"]
    if (dropped := versus["customers_dropped"]) and versus["customers_added"]:
        found.append(f"It drops {dropped:,} of today's customers, and takes on others.")
    if certainty.is_too_close(plan, today):
        found.append(f"The saving is under {percent(certainty.margin(plan))}: too close to call.")
    return found


def _omissions(network: Network, plan: Data, today: Data | None) -> Iterator[Text]:
    money = network.money
    if today is None or "versus_baseline" not in plan:
        yield (
            "Savings, one-off costs and payback are left out, as there is no today to compare "
            "with. Give today's depot of each customer as the baseline."
        )
    elif _is_unpriced(network, plan):
        yield (
            "One-off costs are left out. Give an investment for each depot that may open, and an "
            "exit_cost for each that may close."
        )
    else:
        for *_, key in _CHANGES:
            changes = [each for each in _one_offs(network, plan) if each.key == key]
            if names := [each.depot.name for each in changes if each.cost is None]:
                yield [f"No {key} is given for ", some(names, _MOST_NAMED), ", so none is counted."]
    if not money.cycles_per_year:
        yield (
            "Figures per year are left out. Give cycles_per_year, the number of "
            f"{network.cycle.per}s in a year, {_WHERE}."
        )
    if not money.currency:
        yield f"Amounts have no currency. Give a currency, such as EUR, {_WHERE}."


def _one_offs_table(network: Network, plan: Data) -> Table | None:
    if not one_off_cost(network, plan):
        return None
    changes = sorted(_one_offs(network, plan), key=lambda each: -(each.cost or 0))
    columns: list[Column[_OneOff]] = [
        Column("Depot", lambda each: each.depot.name),
        Column("In this plan", lambda each: each.change),
        figures(network.money.titled("One-off cost"), lambda each: each.cost, changes),
    ]
    return Table.of("One-off costs", columns, changes)
