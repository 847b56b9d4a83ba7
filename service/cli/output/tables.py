"""A result as a person reads it: the front, then the selected plan and its routes."""

import io
import sys
from collections.abc import Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Column, Table

from schemas.result.selection import select
from service.cli.exit import printable
from service.cli.output.terminal import counted, number_format

Data = Mapping[str, Any]

_MOST_PLANS = 16
_MOST_ROUTES = 40
_WIDTH_IN_A_FILE = 120
_STOP_REASONS = {
    "converged": "the search converged",
    "time_limit": "the time limit was reached",
    "max_generations": "the last generation was reached",
    "complete": "the run is complete",
    "cancelled": "the run was stopped early",
}


def print_result(result: Data, *, in_full: bool) -> None:
    console, front = _console(), result["solutions"]
    ending = _STOP_REASONS.get(result["stop_reason"], result["stop_reason"])
    proof = " The front is proven optimal." if result["proven"] else ""
    headline = f"{counted(len(front), 'plan')} from {result['method']} in {result['seconds']:.1f} s"
    console.print(printable(f"{headline}: {ending}.{proof}"), style="bold")
    selected = select(front)
    if selected is None:
        return
    shown = front if in_full else _sample(front, selected)
    console.print("", _front_table(shown, selected), "")
    if len(shown) < len(front):
        console.print(f"These are {len(shown)} of the {len(front):,} plans; --all lists each.\n")
    if result.get("baseline"):
        console.print(_against_baseline(result["baseline"], front), end="\n\n")
    _print_plan(console, selected, in_full)


def _console() -> Console:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # an id that the locale cannot spell
    width = None if sys.stdout.isatty() else _WIDTH_IN_A_FILE
    return Console(markup=False, emoji=False, highlight=False, width=width)


def _sample(front: Sequence[Data], selected: Data) -> list[Data]:
    if len(front) <= _MOST_PLANS:
        return list(front)
    steps = _MOST_PLANS - 2
    places = {round(step * (len(front) - 1) / steps) for step in range(steps + 1)}
    return [plan for place, plan in enumerate(front) if place in places or plan is selected]


def _table(*columns: Column) -> Table:
    return Table(
        *columns, box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0)
    )


def _words(header: str) -> Column:
    return Column(header, overflow="fold")


def _figures(*headers: str) -> list[Column]:
    return [Column(header, justify="right", no_wrap=True) for header in headers]


def _front_table(plans: Sequence[Data], selected: Data) -> Table:
    table = _table(
        Column("  Plan", no_wrap=True),
        *_figures("Cost", "Served", "Share", "Customers", "Depots"),
        _words("Opens (+), closes (-)"),
    )
    cost = number_format(plan["cost"] for plan in plans)
    served = number_format(plan["served_demand"] for plan in plans)
    above: Sequence[str] = ()
    for plan in plans:
        depots = plan["open_depots"]
        changes = [f"+{depot}" for depot in depots if depot not in above]
        changes += [f"-{depot}" for depot in above if depot not in depots]
        table.add_row(
            printable(f"{'*' if plan is selected else ' '} {plan['id']}"),
            cost(plan["cost"]),
            served(plan["served_demand"]),
            _share(plan),
            f"{len(plan['assignments']):,}",
            str(len(depots)),
            printable(", ".join(changes)),
            style="bold cyan" if plan is selected else None,
        )
        above = depots
    return table


def _share(plan: Data) -> str:
    """Never 100% while a customer with demand is left out."""
    share = plan["served_share"]
    return f"{share if share > 1 - 1e-12 else min(share, 0.999):.1%}"


def _against_baseline(baseline: Data, front: Sequence[Data]) -> str:
    rival = select(front, min_served_share=baseline["served_share"])
    money = number_format(plan["cost"] for plan in (baseline, *front))
    today = f"The baseline serves {_share(baseline)} for {money(baseline['cost'])}."
    if rival is None or rival["cost"] >= baseline["cost"] * (1 - 1e-9):
        return f"{today} No plan found serves as much for less."
    saving = baseline["cost"] - rival["cost"]
    return printable(
        f"{today} Plan {rival['id']} serves {_share(rival)} "
        f"and saves {money(saving)} ({saving / baseline['cost']:.1%})."
    )


def _print_plan(console: Console, plan: Data, in_full: bool) -> None:
    money = number_format([plan["cost"], *plan["cost_breakdown"].values()])
    parts = " + ".join(f"{part} {money(cost)}" for part, cost in plan["cost_breakdown"].items())
    console.print(printable(f"* Selected plan {plan['id']}, the knee of the front"), style="bold")
    console.print(printable(f"Cost {money(plan['cost'])} = {parts}"))
    console.print(printable(f"Open depots: {', '.join(plan['open_depots']) or 'none'}"))
    customers = len(plan["assignments"]) + len(plan["unserved"])
    console.print(f"Serves {len(plan['assignments']):,} of {counted(customers, 'customer')}")

    total = sum(len(scenario["routes"]) for scenario in plan["scenarios"])
    printed = 0
    for scenario in plan["scenarios"]:
        routes = scenario["routes"]
        if not in_full and printed + len(routes) > _MOST_ROUTES:
            if printed:
                break
            routes = routes[:_MOST_ROUTES]
        title = f"Scenario {scenario['id']}: {counted(len(scenario['routes']), 'route')}"
        console.print(f"\n{printable(title)}", style="bold")
        if routes:
            console.print(_routes_table(routes))
        printed += len(routes)
    if printed < total:
        console.print(f"\nThese are {printed} of its {total:,} routes; --all lists each.")


def _routes_table(routes: Sequence[Data]) -> Table:
    measures = ("load", "distance", "cost")
    table = _table(
        _words("Depot"), _words("Vehicle"), *_figures(*map(str.title, measures)), _words("Stops")
    )
    formats = {key: number_format(route[key] for route in routes) for key in measures}
    for route in routes:
        table.add_row(
            printable(route["depot"]),
            printable(route["vehicle_type"]),
            *(formats[key](route[key]) for key in measures),
            printable(" > ".join(route["stops"])),
        )
    return table
