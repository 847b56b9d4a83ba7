"""Why these depots? The next-best networks, and how clearly they lose."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from service.views import certainty
from service.views.decision import depot_sets
from service.views.decision.business_case import given_one_off_cost
from service.views.decision.rivals import Rivals
from service.views.front.chart import Chart
from service.views.front.tables import SIGNED_DEPOTS, signed_depots
from service.views.front.verdict import cost_gap
from service.views.network import Network
from service.views.numbers import NONE, column, percent, precise_column, run_time, years
from service.views.table import Column, Table, figures
from service.views.text import Span, Text, change, muted, some, strong

Data = Mapping[str, Any]

_TITLE = "Next-best networks"
_NAMED_IN_A_CELL = 4


@dataclass(frozen=True)
class Why:
    """Where there are no alternatives, the verdict says why, and the rest is empty."""

    verdict: Text
    findings: list[Text] = field(default_factory=list)  # on the shared depots, and their number
    notes: list[str] = field(default_factory=list)  # how far the comparison holds
    networks: Table | None = None  # cheapest first
    plans: list[tuple[str, str]] = field(default_factory=list)  # each row's id and title
    depots: Table | None = None  # a row for each depot on which the networks differ
    chart: Chart | None = None  # cost against the number of depots
    title: str = "Why these depots?"


def why_these_depots(network: Network, result: Data, chosen: Data) -> Why:
    """The result's plans may be brief."""
    if not result.get("alternatives"):
        return Why(_why_none(result))
    rivals = Rivals.of(result, chosen)
    return Why(
        verdict=_verdict(network, rivals),
        findings=[depot_sets.shared(network, rivals), *depot_sets.by_number(network, rivals)],
        notes=[*_doubts(result, rivals), *_notes(network, rivals, chosen)],
        networks=_networks_table(network, rivals),
        plans=[(plan["id"], rivals.title(plan)) for plan in rivals.plans],
        depots=depot_sets.differences_table(network, rivals),
        chart=depot_sets.count_chart(network, rivals),
    )


def short_table(network: Network, result: Data, chosen: Data, *, in_full: bool) -> Table:
    """The networks by their ids, in the width of a terminal. The result must have alternatives."""
    rivals = Rivals.of(result, chosen)
    plans, anchor = rivals.plans, rivals.anchor
    cost_title = network.money.titled(certainty.cost_title(anchor))

    def extra(plan: Data) -> Text:
        size = _extra_share(rivals, plan) or "0%"
        signed = ("-" if rivals.extra(plan) < 0 else "+") + size
        return "" if plan is anchor else signed + ", too close" * rivals.is_close(plan)

    def changes(plan: Data) -> Text:
        return signed_depots(plan["open_depots"], anchor["open_depots"], in_full=in_full)

    columns: list[Column[Data]] = [
        Column("Network", rivals.title),
        Column("Plan", lambda plan: plan["id"]),
        figures("Depots", lambda plan: len(plan["open_depots"]), plans),
        figures(cost_title, lambda plan: plan["cost"], plans, precise_column),
        Column("Extra", extra),
        Column(SIGNED_DEPOTS, changes),
    ]
    return Table.of(_TITLE, columns, plans)


def _extra_share(rivals: Rivals, plan: Data) -> str:
    extra, cost = rivals.extra(plan), rivals.anchor["cost"]
    return percent(abs(extra) / cost) if extra and cost else ""


def _why_none(result: Data) -> str:
    if "alternatives" not in result:
        return (
            "No other networks were asked for. To see the next best, set solver.alternatives to 8 "
            "and run again."
        )
    skipped = (w["message"] for w in result["warnings"] if w["code"] == "alternatives_not_searched")
    return next(skipped, "No other set of depots was found that serves as much.")


def _verdict(network: Network, rivals: Rivals) -> Text:
    """On the anchor and the cheapest of the others."""
    anchor, rival = rivals.anchor, rivals.others[0]
    extra, own = rivals.extra(rival), rivals.title(anchor)
    gap: Text = f"{certainty.roughly(anchor)}the same as {own}"
    if extra:
        size = certainty.roughly(anchor) + cost_gap(network, rival, anchor)
        gap = f"{size} {'more' if extra > 0 else 'less'} than {own}"
    sentence = [f"{rivals.title(rival)} costs ", gap, ": ", _swap(network, rivals, rival), "."]
    close = sum(map(rivals.is_close, rivals.plans))
    if rivals.is_close(rival):
        more = f" In all, {close} networks are too close to tell from {own}." if close > 1 else ""
        return [strong("Too close to call."), " ", sentence, more]
    if extra < 0:
        return [strong("A cheaper network serves as much."), " ", sentence]
    if rivals.is_first_proven:
        return [strong("Proven cheapest."), " ", sentence]
    return [strong("Ahead in this run, but not proven."), " ", sentence]


def _swap(network: Network, rivals: Rivals, plan: Data) -> Text:
    """Not "opens" and "closes", which everywhere else are against today."""
    added, dropped = rivals.added(plan), rivals.dropped(plan)
    if added and dropped:
        return ["it has ", _names(network, added), " in place of ", _names(network, dropped)]
    return ["it also has " if added else "it does without ", _names(network, added or dropped)]


def _names(network: Network, ids: list[str]) -> Text:
    return some(network.depots.names(ids), _NAMED_IN_A_CELL)


def _doubts(result: Data, rivals: Rivals) -> list[str]:
    if rivals.is_first_proven or not certainty.is_unsettled(result):
        return []
    return [
        f"This run ended at its limit, after {run_time(result['seconds'])}. {certainty.SHORT_RUN} "
        "To check, see whether a longer run keeps the depots."
    ]


def _notes(network: Network, rivals: Rivals, chosen: Data) -> list[str]:
    first, title = rivals.first, rivals.title(rivals.first)
    served, anchor = percent(first["served_share"]), rivals.title(rivals.anchor)
    notes = [f"Each network serves {served} of demand, and is compared with {anchor}."]
    if chosen["id"] != rivals.anchor["id"]:
        own = percent(chosen["served_share"])
        notes[0] += f" The plan shown is not among them, as it serves {own}."
    if rivals.is_first_proven:
        notes.append(f"{title} is proven cheapest. The others are not, so the gaps may be smaller.")
    else:
        notes.append(f"The others get less effort than {title}, so the gaps may be smaller.")
    if not (rivals.is_first_proven and rivals.anchor is first):
        notes.append(certainty.closeness_note(first))
    if rivals.has_one_offs(network):
        notes.append("One-off costs are against today, and play no part in this order.")
    return notes


def _payback(plan: Data) -> str:
    wait = plan["versus_baseline"].get("payback_years")
    return years(wait) if wait else NONE


def _networks_table(network: Network, rivals: Rivals) -> Table:
    plans, anchor, money = rivals.plans, rivals.anchor, network.money
    written = column(map(rivals.extra, plans))

    def title(plan: Data) -> Text:
        tag: Text = [" ", Span("tag", "Too close to call")] if rivals.is_close(plan) else []
        return [rivals.title(plan), tag]

    def extra(plan: Data) -> Text:
        step = change(rivals.extra(plan), written, better=0 if rivals.is_close(plan) else -1)
        share = _extra_share(rivals, plan)
        return "" if plan is anchor else [step, muted(f" ({share})") if share else ""]

    def yearly(plan: Data) -> Text:
        size = rivals.extra(plan) * (money.cycles_per_year or 0)
        return "" if plan is anchor else change(size, column([size]), better=0)

    cost_title = money.titled(certainty.cost_title(anchor, network.cycle.per))
    columns: list[Column[Data]] = [
        Column("Network", title),
        figures("Depots", lambda plan: len(plan["open_depots"]), plans),
        Column("With", lambda plan: _names(network, rivals.added(plan))),
        Column("Without", lambda plan: _names(network, rivals.dropped(plan))),
        figures(cost_title, lambda plan: plan["cost"], plans),
        Column(money.titled("Extra cost"), extra, numeric=True),
    ]
    if money.cycles_per_year:
        columns.append(Column(money.titled("Extra per year"), yearly, numeric=True))
    if rivals.has_one_offs(network):
        once = partial(given_one_off_cost, network)
        columns.append(figures(money.titled("One-off cost"), once, plans))
    if rivals.has_paybacks(network):
        columns.append(Column("Payback", _payback, numeric=True))
    return Table.of(_TITLE, columns, plans, lambda p: "lead" if p is anchor else "")
