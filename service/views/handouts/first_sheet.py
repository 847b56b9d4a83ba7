"""The workbook's first sheet: the chosen plan against today, for someone who reads no other."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence

from schemas.tables.writing.sheets import Cell, Page
from schemas.tables.writing.styles import Look, Number
from service.views import certainty, wording
from service.views.decision.business_case import one_off_cost
from service.views.handouts.assumptions import assumptions
from service.views.handouts.comparison import Comparison, depot_label
from service.views.handouts.formats import YEARS, Formats, plain_number, share
from service.views.handouts.lists import Listed, alternatives_columns
from service.views.handouts.subject import Data, Subject
from service.views.numbers import difference
from service.views.plan.costs import cost_parts
from service.views.plan.view import depots_of
from service.views.replay import headline as replay
from service.views.text import Text, plain

Lines = Iterator[Sequence[Cell]]

WITHOUT_DEPOTS = (
    "These costs leave out the depots' fixed costs, which are the same in every scenario. For a "
    "scenario's total, add the plan's depot_cost from the sheet front."
)

_NO_REQUEST = "The request is left out, as its demand has more rows than a sheet holds."
_WIDTHS = (28, 20, 20, 20, 20, 20)
_MOST_MOVES = 20
_RIVALS = ("Network", "With", "Without", "Extra cost", "Extra share", "Remark")
_SHEETS = {
    "alternatives": "The next-best networks, with the depots of each.",
    "moved_customers": "Every customer whose depot changes.",
    "summary": "Facts about the run. mid, dm and hypervolume measure the search, not a plan.",
    "front": "Every plan found, the cheapest first. This plan's row is marked.",
    "cycles": "The cost, orders and vehicles of each cycle that was replayed.",
    "missed": "Each order that was left behind, and why.",
    "depot_use": "The customers and the load of each plan's open depots.",
    "scenario_costs": WITHOUT_DEPOTS,
    "assignments": "Each customer's depot in each plan.",
    "routes": "Each plan's routes in each scenario.",
    "settings": "With the sheets after it, the request. You can change it and import it again.",
}


def first_sheet(subject: Subject, formats: Formats, sheets: Sequence[str]) -> Page:
    """`sheets` names the other sheets."""
    lines = [
        *_paragraphs([subject.name], Look.TITLE),
        *_paragraphs([" · ".join([subject.dated, *subject.facts])], Look.NOTE),
        *_paragraphs(subject.cautions, Look.MARKED),
        *(_plan(subject, formats) if subject.has_plan else _heading(subject.placeholder)),
        *_heading("The other sheets"),
        *_entries({name: _SHEETS[name] for name in sheets if name in _SHEETS}),
        *_paragraphs([_NO_REQUEST] * ("settings" not in sheets), Look.NOTE),
    ]
    return Page(lines, _WIDTHS)


def _plan(subject: Subject, formats: Formats) -> Lines:
    if what_if := subject.what_if:
        yield from _paragraphs([" ".join([what_if.origin, *what_if.changes])], Look.MARKED)
    yield from _heading(f"{subject.title} · plan {subject.plan['id']}")
    yield from _paragraphs(subject.verdicts, Look.LEAD)
    yield from _paragraphs([subject.proof, *subject.notes], Look.NOTE)
    yield ()
    yield from _figures(subject, formats)
    if subject.is_replay:
        yield from _heading("Risk")
        for each in replay.key_figures(subject.view)[1:]:
            yield _remarked(each.title, Cell(each.value, numeric=True), each.comparison)
    else:
        yield from _business_case(subject, formats)
    yield from _depots(subject, formats)
    for comparison in subject.comparisons:
        yield from _changes(comparison)
    if not subject.is_replay:
        yield from _why(subject, formats)
    yield from _heading("Assumptions")
    yield from _entries(assumptions(subject))


def _figures(subject: Subject, formats: Formats) -> Lines:
    """The plan beside each reference. A replay knows only the costs of the plan that it tests."""
    plan, per = subject.plan, subject.network.cycle.per
    plans = [plan, *(each.plan for each in subject.references)]

    def line(
        title: str,
        of: Callable[[Data], float | None],
        written: Callable[[Iterable[float | None]], Number],
        look: Look = Look.PLAIN,
    ) -> list[Cell]:
        own, *others = values = [of(each) for each in plans]
        number = written(values)
        cells = [Cell(title, look), Cell(own, look, number)]
        for other in others:
            change = None if own is None or other is None else difference(own, other)
            cells += Cell(other, look, number), Cell(change, look, number._replace(signed=True))
        return cells

    def part_of(key: str) -> Callable[[Data], float]:
        return lambda each: each["cost_breakdown"].get(key, 0)

    titles = [title for each in subject.references for title in (each.title, "Change")]
    header = [Cell(title, Look.HEADER, numeric=True) for title in ("This plan", *titles)]
    yield [Cell(None, Look.HEADER), *header]
    money = formats.money(each["cost"] for each in plans)
    for key in cost_parts(subject.view):
        yield line(wording.COST_PARTS[key], part_of(key), lambda _: money)
    yield line(
        certainty.cost_title(plan, per), lambda each: each["cost"], formats.money, Look.TOTAL
    )
    yield line(certainty.cost_title(plan, "unit"), _key("cost_per_unit"), formats.money)
    yield line("Demand served", _key("served_share"), share)
    yield line(f"Units served per {per}", _key("served_demand"), plain_number)
    if "reliability" in plan:
        yield line(certainty.reliability_title(subject.network), _key("reliability"), share)
    for title, key in (("Open depots", "open_depots"), ("Customers served", "assignments")):
        yield line(title, _size(key), plain_number)


def _key(key: str) -> Callable[[Data], float | None]:
    return lambda plan: plan.get(key)


def _size(key: str) -> Callable[[Data], float | None]:
    return lambda plan: len(plan[key]) if key in plan else None


def _business_case(subject: Subject, formats: Formats) -> Lines:
    """A figure keeps its words where it has no number."""
    case, plan, network = subject.business_case, subject.plan, subject.network
    year = network.money.cycles_per_year

    def money(value: float | None) -> Cell:
        return Cell(value, number=formats.money([value]))

    yield from _heading(case.title)
    numbers = [money(plan["cost"] * year)] if year else []
    if subject.today and "versus_baseline" in plan:
        saved = difference(subject.today.plan["cost"], plan["cost"])
        wait = plan["versus_baseline"].get("payback_years")
        numbers = [
            money(abs(saved) * (year or 1)),
            money(one_off_cost(network, plan)),
            Cell(wait if saved > 0 else None, number=YEARS),
        ]
        if year:
            title = f"{'Saving' if saved >= 0 else 'Extra cost'} per {network.cycle.per}"
            yield _remarked(title, money(abs(saved)), "Against today")
    for figure, number in zip(case.figures, numbers, strict=True):
        cell = number if number.value else Cell(figure.value, numeric=True)
        yield _remarked(figure.title, cell, figure.comparison)
    yield from _paragraphs(case.cautions, Look.MARKED)
    yield from _paragraphs(case.notes, Look.NOTE)


def _depots(subject: Subject, formats: Formats) -> Lines:
    network, uses = subject.network, depots_of(subject.plan)
    fates = {each.reference.title: each.depots for each in subject.comparisons}
    ids = list(dict.fromkeys([*(id_ for own in fates.values() for id_ in own), *uses]))
    if not ids:
        return

    def used(title: str, key: str) -> Listed:
        values = [uses[id_][key] if id_ in uses else None for id_ in ids]
        return Listed(title, values, plain_number(values))

    fixed = [network.depots[id_].given.get("fixed_cost", 0) for id_ in ids]
    yield from _heading("Depots")
    yield from _table(
        Listed("Depot", [network.depots[id_].label for id_ in ids]),
        *(Listed(f"Against {key.lower()}", [*map(own.get, ids)]) for key, own in fates.items()),
        used("Customers", "customers"),
        used("Units", "throughput"),
        Listed("Fixed cost", fixed, formats.money(fixed)),
    )


def _changes(comparison: Comparison) -> Lines:
    network, moves = comparison.view.network, comparison.moves[:_MOST_MOVES]
    yield from _heading(f"Moved customers · {comparison.title.lower()}")
    yield from _paragraphs([comparison.customer_changes])
    if moves:
        units = [move.units for move in moves]
        yield from _table(
            Listed("Customer", [move.customer.label for move in moves]),
            Listed("From", [depot_label(network, move.earlier) for move in moves]),
            Listed("To", [depot_label(network, move.now) for move in moves]),
            Listed("Units", units, plain_number(units)),
        )
    if len(moves) < len(comparison.moves):
        rest = f"The largest {len(moves)}. The sheet moved_customers has all."
        yield from _paragraphs([rest], Look.NOTE)


def _why(subject: Subject, formats: Formats) -> Lines:
    why = subject.why
    yield from _heading(why.title)
    yield from _paragraphs(filter(None, [subject.rank, why.verdict, *why.findings]))
    if why.networks:
        columns = {each.title: each for each in alternatives_columns(subject, formats)}
        yield from _table(*(columns[title] for title in _RIVALS))
    yield from _paragraphs(why.notes, Look.NOTE)


def _heading(title: str) -> Lines:
    yield ()
    yield [Cell(title, Look.HEADING, wide=True)]


def _paragraphs(texts: Iterable[Text], look: Look = Look.PLAIN) -> Lines:
    return ([Cell(plain(text), look, wide=True)] for text in texts)


def _entries(texts: Mapping[str, Text]) -> Lines:
    return ([Cell(title), Cell(plain(text), wide=True)] for title, text in texts.items())


def _remarked(title: str, figure: Cell, remark: Text) -> list[Cell]:
    return [Cell(title), figure, Cell(plain(remark) or None, Look.NOTE, wide=True)]


def _table(*columns: Listed) -> Lines:
    yield [Cell(each.title, Look.HEADER, numeric=bool(each.number)) for each in columns]
    for values in zip(*(each.values for each in columns), strict=True):
        yield [Cell(v, number=each.number) for v, each in zip(values, columns, strict=True)]
