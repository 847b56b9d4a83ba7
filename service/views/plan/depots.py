"""What a plan does with each depot."""

import math
from collections.abc import Mapping
from typing import Any

from schemas.result.kinds import is_replay
from service.views.network import Item
from service.views.numbers import Money, amount, counted, difference, out_of, percent
from service.views.plan.view import PlanView, depots_of
from service.views.table import Column, Table, figures
from service.views.text import Span, Text, bar, swatch

Data = Mapping[str, Any]


def ranked_depots(view: PlanView) -> list[Item]:
    """The open ones, then those that close, then the rest, which a what-if may open."""
    own = depots_of(view.plan)
    if is_replay(view.plan):
        return [view.network.depots[id_] for id_ in own]
    other = depots_of(view.reference.plan) if view.reference else {}
    return sorted(
        view.network.depots.values(), key=lambda d: 0 if d.id in own else 1 if d.id in other else 2
    )


def depots_table(view: PlanView) -> Table:
    """A row for each of `ranked_depots`."""
    depots, own, reference = ranked_depots(view), depots_of(view.plan), view.reference
    other = depots_of(reference.plan) if reference else own

    def state(depot: Item) -> Text:
        if (depot.id in own) == (depot.id in other):
            return "Open" if depot.id in own else "Not used"
        return Span("tag opens", "Opens") if depot.id in own else Span("tag closes", "Closes")

    title, customers, *rest = _columns(view, depots, "Peak use of capacity", with_bars=True)
    columns = [title, Column("In this plan", state), customers]
    if reference:
        columns.append(_use(f"Customers, {reference.key}", "customers", other, depots))
    return Table.of("Depots", columns + rest, depots, lambda d: "" if d.id in own else "muted")


def open_depots_table(view: PlanView) -> Table:
    depots = [view.network.depots[id_] for id_ in view.plan["open_depots"]]
    return Table.of("Open depots", _columns(view, depots, "Peak use", with_bars=False), depots)


def depot_note(depot: Item, use: Data | None, money: Money) -> list[str]:
    cost = f"Fixed cost {money.amount(depot.given.get('fixed_cost', 0))}"
    if use is None:
        return [cost]
    lines = [f"{counted(use['customers'], 'customer')}, {amount(use['throughput'])} units"]
    if "max_volume" in depot.given and "peak_volume" in use:
        lines.append(f"Peak volume {_volume(depot, use)}")
    elif use["peak_utilisation"] is not None:
        lines.append(f"{percent(use['peak_utilisation'])} full at its peak")
    return [*lines, cost]


def peak_volumes(view: PlanView) -> str:
    """In one line, for the open depots that have a limit."""
    opened = [(view.network.depots[use["id"]], use) for use in view.plan["depots"]]
    uses = [f"{d.label} {_volume(d, use)}" for d, use in opened if "max_volume" in d.given]
    return f"Peak volume: {', '.join(uses)}" if uses else ""


def _columns(
    view: PlanView, depots: list[Item], peak_title: str, *, with_bars: bool
) -> list[Column[Item]]:
    own, catalogue = depots_of(view.plan), view.network.depots

    def title(depot: Item) -> Text:
        return [swatch(view.colours[depot.id] if depot.id in own else None), depot.name]

    def peak(depot: Item) -> Text:
        if depot.id not in own:
            return ""
        share = own[depot.id]["peak_utilisation"]
        if share is None:
            return "No limit"
        return [bar(share), percent(share)] if with_bars else percent(share)

    def volume(depot: Item) -> Text:
        use = own.get(depot.id)
        if use is None:
            return ""
        is_over = difference(use["peak_volume"], depot.given.get("max_volume", math.inf)) > 0
        return Span("worse" if is_over else "", _volume(depot, use))

    def vehicles(depot: Item) -> Text:
        use = own.get(depot.id)
        return out_of(use["peak_vehicles"], depot.given.get("max_vehicles")) if use else ""

    def room(depot: Item) -> Text:
        return percent(own[depot.id]["share_with_room"]) if depot.id in own else ""

    columns = [
        Column("Depot", title),
        _use("Customers", "customers", own, depots),
        _use("Units", "throughput", own, depots),
        figures(
            view.network.money.titled("Fixed cost"),
            lambda depot: depot.given.get("fixed_cost", 0),
            depots,
        ),
    ]
    if catalogue.any_has("max_vehicles"):
        columns.append(Column("Most vehicles", vehicles, numeric=True))
    if catalogue.any_has("max_volume"):
        columns.append(Column("Peak volume", volume, numeric=True))
    if any("share_with_room" in use for use in own.values()):
        columns.append(
            Column(f"{view.network.cycle.noun.capitalize()}s with room", room, numeric=True)
        )
    return [*columns, Column(peak_title, peak, numeric=not with_bars)]


def _volume(depot: Item, use: Data) -> str:
    return out_of(use["peak_volume"], depot.given.get("max_volume"))


def _use(title: str, key: str, uses: Mapping[str, Data], depots: list[Item]) -> Column[Item]:
    return figures(title, lambda depot: uses[depot.id][key] if depot.id in uses else None, depots)
