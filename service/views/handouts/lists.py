"""The workbook's lists of alternatives and of moved customers, with numbers to calculate with."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from schemas.tables.writing.sheets import Grid
from schemas.tables.writing.styles import Number
from service.views import certainty
from service.views.decision.business_case import given_one_off_cost
from service.views.decision.rivals import Rivals
from service.views.handouts.comparison import customer_fate, depot_label
from service.views.handouts.formats import YEARS, Formats, plain_number, share
from service.views.handouts.subject import Data, Subject
from service.views.text import listed, plain


class Listed(NamedTuple):
    """A column."""

    title: str
    values: Sequence[str | float | None]
    number: Number | None = None


def alternatives_columns(subject: Subject, formats: Formats) -> list[Listed]:
    network, rivals = subject.network, Rivals.of(subject.result, subject.plan)
    per, year = network.cycle.per, network.money.cycles_per_year

    def money(title: str, of: Callable[[Data], float | None], *, signed: bool = False) -> Listed:
        values = [of(plan) for plan in rivals.plans]
        return Listed(title, values, formats.money(values)._replace(signed=signed))

    def names(of: Callable[[Data], list[str]]) -> list[str | None]:
        return [plain(listed(network.depots.names(of(plan)))) or None for plan in rivals.plans]

    whole = rivals.anchor["cost"]
    shares = [rivals.extra(plan) / whole if whole else None for plan in rivals.plans]
    columns = [
        Listed("Network", [rivals.title(plan) for plan in rivals.plans]),
        Listed("Depots", [len(plan["open_depots"]) for plan in rivals.plans], Number()),
        money(certainty.cost_title(rivals.anchor, per), lambda plan: plan["cost"]),
        money("Extra cost", rivals.extra, signed=True),
        Listed("Extra share", shares, share(())._replace(signed=True)),
        Listed(
            "Remark", ["Too close to call" if rivals.is_close(p) else None for p in rivals.plans]
        ),
    ]
    if year:
        columns.append(money("Extra per year", lambda plan: year * rivals.extra(plan), signed=True))
    if rivals.has_one_offs(network):
        columns.append(money("One-off cost", lambda plan: given_one_off_cost(network, plan)))
    if rivals.has_paybacks(network):
        waits = [each.get("versus_baseline", {}).get("payback_years") for each in rivals.plans]
        columns.append(Listed("Payback", [wait or None for wait in waits], YEARS))
    return [
        *columns,
        Listed("With", names(rivals.added)),
        Listed("Without", names(rivals.dropped)),
        Listed("Plan", [plan["id"] for plan in rivals.plans]),
        Listed("Open depots", names(lambda plan: plan["open_depots"])),
    ]


def alternatives_grid(subject: Subject, formats: Formats) -> Grid:
    rivals = Rivals.of(subject.result, subject.plan)
    return _grid(alternatives_columns(subject, formats), marked=rivals.title(rivals.anchor))


def moves_grid(subject: Subject) -> Grid:
    """A row for each customer and each plan that it has moved from; the largest first."""
    network = subject.network
    moves = [move for each in subject.comparisons for move in each.moves]
    units = [move.units for move in moves]
    return _grid(
        [
            Listed("Customer", [move.customer.id for move in moves]),
            Listed("Name", [move.customer.given.get("name") for move in moves]),
            Listed(f"Units per {network.cycle.per}", units, plain_number(units)),
            Listed("From", [depot_label(network, move.earlier) for move in moves]),
            Listed("To", [depot_label(network, move.now) for move in moves]),
            Listed("Change", [customer_fate(move).capitalize() for move in moves]),
            Listed("Against", [c.reference.title for c in subject.comparisons for _ in c.moves]),
        ]
    )


def _grid(columns: Sequence[Listed], marked: str | None = None) -> Grid:
    numbers = {each.title: each.number for each in columns}
    rows = [list(numbers), *zip(*(each.values for each in columns), strict=True)]
    return Grid(rows, lambda title, _: numbers[title], marked=marked)
