"""A result as a person reads it: the front, then the selected plan and its routes."""

import io
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import rich.table
from rich import box
from rich.console import Console

from schemas.result.selection import select
from service.cli.exit import printable
from service.views import run
from service.views.front import against_baseline, steps_table
from service.views.network import Network
from service.views.numbers import counted, precise_column, run_time
from service.views.plan import costs, depots, transport
from service.views.plan.customers import obstacles
from service.views.plan.timeline import shifts_table
from service.views.plan.view import PlanView
from service.views.table import Table
from service.views.text import Text, plain

Data = Mapping[str, Any]

_MOST_PLANS = 16
_MOST_ROWS = 40
_WIDTH_IN_A_FILE = 120


def print_result(document: Data, result: Data, *, in_full: bool) -> None:
    """Everything goes by its id, as in the result's files."""
    console, front = _console(), result["solutions"]
    proof = f" The front is {run.proof(result)}." if result["proven"] else ""
    found = f"{counted(len(front), 'plan')} from {result['method']}"
    ending = f"in {run_time(result['seconds'])}: {run.stop_reason(result)}"
    _say(console, f"{found} {ending}.{proof}", "bold")
    selected = select(front)
    if selected is None:
        return
    shown = front if in_full else _sample(front, selected)
    console.print("", _laid_out(steps_table(shown, selected)), "")
    if len(shown) < len(front):
        console.print(f"These are {len(shown)} of the {len(front):,} plans; --all lists each.\n")
    if result.get("baseline"):
        _say(console, against_baseline(front, result["baseline"]))
        console.print()
    network = Network.of(document["network"], by_id=True)
    views = [PlanView(network, selected, scenario) for scenario in network.scenarios.values()]
    _print_plan(console, views[0])
    _print_transport(console, views, in_full)


def _console() -> Console:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # an id that the locale cannot spell
    width = None if sys.stdout.isatty() else _WIDTH_IN_A_FILE
    return Console(markup=False, emoji=False, highlight=False, width=width)


def _say(console: Console, text: Text, style: str | None = None) -> None:
    console.print(printable(plain(text)), style=style)


def _sample(front: Sequence[Data], selected: Data) -> list[Data]:
    if len(front) <= _MOST_PLANS:
        return list(front)
    steps = _MOST_PLANS - 2
    places = {round(step * (len(front) - 1) / steps) for step in range(steps + 1)}
    return [plan for place, plan in enumerate(front) if place in places or plan is selected]


def _laid_out(table: Table) -> rich.table.Table:
    laid = rich.table.Table(
        box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )
    for heading in table.headings:
        if heading.numeric:
            laid.add_column(heading.title, justify="right", no_wrap=True)
        else:
            laid.add_column(heading.title, overflow="fold")
    for row in table.rows:
        cells = (printable(plain(cell)) for cell in row.cells)
        laid.add_row(*cells, style="bold cyan" if row.style == "lead" else None)
    return laid


def _print_plan(console: Console, view: PlanView) -> None:
    plan = view.plan
    _say(console, f"* Selected plan {plan['id']}, the knee of the front", "bold")
    _say(console, costs.cost_sum(view))
    _say(console, f"Open depots: {', '.join(plan['open_depots']) or 'none'}")
    if volumes := depots.peak_volumes(view):
        _say(console, volumes)
    customers = counted(len(view.network.customers), "customer")
    _say(console, f"Serves {len(plan['assignments']):,} of {customers}")
    for line in obstacles(view):
        _say(console, line)


def _print_transport(console: Console, views: Sequence[PlanView], in_full: bool) -> None:
    """Whole scenarios while they fit, and of the first one as much as does."""
    most = None if in_full else _MOST_ROWS
    totals = {key: sum(_count(view, key) for view in views) for key in ("routes", "consignments")}
    printed = dict.fromkeys(totals, 0)
    for view in views:
        counts = {key: _count(view, key) for key in totals}
        if most and any(printed.values()) and any(printed[k] + counts[k] > most for k in counts):
            break
        console.print()
        _say(console, f"Scenario {view.scenario.id}: {transport.transport_summary(view)}", "bold")
        tables = [replace(each, rows=each.rows[:most]) for each in _tables(view) if each.rows]
        for place, table in enumerate(tables):
            console.print(*([""] if place else []), _laid_out(table))
        for key, count in counts.items():
            printed[key] += min(count, most or count)
    for key, total in totals.items():
        if printed[key] < total:
            console.print(f"\nThese are {printed[key]} of its {total:,} {key}; --all lists each.")


def _count(view: PlanView, key: str) -> int:
    return len(view.transport.get(key, ()))


def _tables(view: PlanView) -> Iterator[Table]:
    if view.network.has_time:
        yield shifts_table(view)
    yield transport.routes_table(view, precise_column, " > ").without("Time").ending_with("Stops")
    yield transport.consignments_table(view, precise_column)
