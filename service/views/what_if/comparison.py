"""Several jobs side by side, each by the plan that it opens on."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from schemas.result.selection import ordered_over_served
from service.views import certainty, run
from service.views.decision.business_case import business_case
from service.views.front.choice import first_shown
from service.views.front.verdict import cost_gap
from service.views.network import Network
from service.views.numbers import NONE, amount, counted, difference, percent
from service.views.reference import today_of
from service.views.table import Figure, Heading, Row, Table
from service.views.text import Span, Text, muted, name, some, strong
from service.views.what_if.account import WhatIf

Data = Mapping[str, Any]

_MOST_NAMED = 12
_MOST_CHANGES = 6


@dataclass(frozen=True)
class Entry:
    """A job that has ended with plans, which may all be brief."""

    title: str
    network: Network
    result: Data
    what_if: WhatIf | None

    @cached_property
    def today(self) -> Data | None:
        reference = today_of(self.result)
        return reference.plan if reference else None

    @cached_property
    def plan(self) -> Data:
        yardstick = self.what_if.earlier if self.what_if else today_of(self.result)
        return first_shown(self.result["solutions"], yardstick)

    @property
    def unit(self) -> tuple[str, str]:
        """Of its costs."""
        return self.network.money.currency, self.network.cycle.per


def comparison_table(entries: Sequence[Entry]) -> Table:
    """A column for each job. A row that is empty for all is left out."""
    rows = [Row([title, *cells]) for title, cells in _rows(entries) if any(cells)]
    for row in rows:
        row.cells = [cell or muted(NONE) for cell in row.cells]
    titles = ["Job", *(each.title for each in entries)]
    return Table("Jobs side by side", [Heading(title, numeric=False) for title in titles], rows)


def comparison_notes(entries: Sequence[Entry]) -> list[str]:
    """What to know before ranking the jobs by their costs."""

    def differ(figure: Callable[[Entry], float]) -> bool:
        return any(difference(figure(each), figure(entries[0])) for each in entries)

    notes = []
    if len({each.unit for each in entries}) > 1:
        notes.append("The jobs' costs are in different currencies, or for different periods.")
    if differ(lambda each: each.result["total_demand"]):
        notes.append("The jobs have different demand, so look at the cost per unit too.")
    if differ(lambda each: each.plan["served_share"] * ordered_over_served(each.plan)):
        notes.append("The plans serve different shares of demand. Lost sales are not counted.")
    if len(entries) > 1 and not all(certainty.is_proven(e.result, e.plan) for e in entries):
        roughest = max((each.plan for each in entries), key=certainty.margin)
        notes.append(certainty.closeness_note(roughest))
        if any(certainty.is_unsettled(each.result) for each in entries):
            notes.append(certainty.SHORT_RUN)
    for each in entries:
        notes += [f"“{each.title}”: {it}" for it in certainty.cautions(each.result["warnings"])]
    return notes


def _rows(entries: Sequence[Entry]) -> Iterator[tuple[str, list[Text]]]:
    def cells(cell: Callable[[Entry], Text]) -> list[Text]:
        return [cell(each) for each in entries]

    if not entries:
        return
    first = entries[0]
    yield "What was changed", cells(_changes)
    yield "Cost", cells(lambda each: [strong(_cost(each, each.plan)), _per(each)])
    yield "Against the first job", ["", *(_against_first(each, first) for each in entries[1:])]
    yield (
        "Against the plan before the what-if",
        cells(lambda each: _gap(each, each.what_if.earlier.plan) if each.what_if else ""),
    )
    yield "Demand served", cells(_served)
    yield "Cost per unit", cells(lambda each: each.network.money.amount(each.plan["cost_per_unit"]))
    yield "Open depots", cells(lambda each: counted(len(each.plan["open_depots"]), "depot"))
    shared = set.intersection(*(set(each.plan["open_depots"]) for each in entries))
    yield "Open in all these jobs", cells(lambda each: _depots(each, shared.__contains__))
    yield "Open in only some", cells(lambda each: _depots(each, lambda id_: id_ not in shared))
    yield "Today's cost", cells(lambda each: _cost(each, each.today) if each.today else "")
    yield "Against today", cells(lambda each: _gap(each, each.today) if each.today else "")
    cases = [_business_case(each) for each in entries]
    for title in dict.fromkeys(title for case in cases for title in case):
        yield title, [case.get(title, "") for case in cases]
    yield "Run", cells(lambda each: muted(run.ending(each.result)))


def _changes(entry: Entry) -> Text:
    changes = entry.what_if.changes if entry.what_if else []
    if len(changes) > _MOST_CHANGES + 1:
        changes = [*changes[:_MOST_CHANGES], f"And {len(changes) - _MOST_CHANGES:,} more."]
    return [Span("line", name(each)) for each in changes]


def _cost(entry: Entry, plan: Data) -> str:
    return certainty.roughly(plan) + entry.network.money.amount(plan["cost"])


def _per(entry: Entry) -> Text:
    return muted(f" per {entry.network.cycle.per}")


def _against_first(entry: Entry, first: Entry) -> Text:
    return _gap(entry, first.plan) if entry.unit == first.unit else muted("Not comparable")


def _gap(entry: Entry, other: Data) -> Text:
    plan = entry.plan
    extra = difference(plan["cost"], other["cost"])
    lost = certainty.share_given_up(plan, other)
    remark: Text = Span("line worse", f"Gives up {percent(lost)} of the demand") if lost else ""
    if not extra:
        return ["The same", remark]
    if not lost and certainty.is_too_close(plan, other):
        remark = Span("line muted", "Too close to call")
    return [f"{cost_gap(entry.network, plan, other)} {'more' if extra > 0 else 'less'}", remark]


def _served(entry: Entry) -> Text:
    plan = entry.plan
    return [percent(plan["served_share"]), muted(f" {amount(plan['served_demand'])} units")]


def _depots(entry: Entry, is_wanted: Callable[[str], bool]) -> Text:
    ids = filter(is_wanted, entry.plan["open_depots"])
    return some(entry.network.depots.names(ids), _MOST_NAMED)


def _business_case(entry: Entry) -> dict[str, Text]:
    """Without the cycles of a year, it would only repeat the row above."""
    if not entry.network.money.cycles_per_year:
        return {}
    figures = business_case(entry.network, entry.plan, entry.today).figures
    return {each.title: [each.value, Span("line", _caveat(each))] for each in figures}


def _caveat(figure: Figure) -> Text:
    remark = figure.comparison
    return remark if isinstance(remark, Span) and remark.style == "worse" else ""
