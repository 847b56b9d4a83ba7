"""A result as a person reads it: the front, then the selected plan and its routes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rich.console import Console

from schemas.result.kinds import is_estimate, is_replay
from schemas.result.selection import Pick
from service.cli.output.console import laid_out, new_console, say, say_figures
from service.cli.output.decision import print_decision
from service.views import run
from service.views.certainty import estimate_note, today_notes
from service.views.front.choice import against_baseline, first_shown, picked
from service.views.front.tables import steps_table
from service.views.network import Network
from service.views.numbers import counted, precise_column, run_time
from service.views.plan import costs, depots, transport
from service.views.plan.customers import obstacles
from service.views.plan.scenarios import shown_at_first
from service.views.plan.timeline import shifts_table
from service.views.plan.view import PlanView
from service.views.reference import TESTED, Reference, today_of
from service.views.replay import headline as replay
from service.views.replay import tables as replay_tables
from service.views.table import Table
from service.views.wording import PICKS
from solver.model.options import Method

Data = Mapping[str, Any]

_MOST_PLANS = 16
_MOST_ROWS = 40
_MOST_MISSES = 10


def print_result(
    document: Data,
    result: Data,
    *,
    in_full: bool,
    pick: str | None = None,
    tested: Data | None = None,
) -> None:
    """Everything goes by its id, as in the result's files.

    `pick` must select a plan. Without it the knee is selected, but the case is made for the plan
    that the page shows first. A replay is compared with `tested`, the plan that it was made from.
    """
    console, front = new_console(), result["solutions"]
    network = Network.of(document["network"], document.get("business_case"), by_id=True)
    proof = f" The front is {run.proof(result)}." if result["proven"] else ""
    found = f"{counted(len(front), 'plan')} from {result['method']}"
    if result["method"] == Method.REPLAY:
        found = f"Replay of {counted(len(network.scenarios), network.cycle.noun)}"
    ending = f"in {run_time(result['seconds'])}: {run.stop_reason(result)}"
    say(console, f"{found} {ending}.{proof}", "bold")
    selected = picked(result, pick)
    if selected is None:
        return
    first = PlanView.of(network, selected, "", Reference(TESTED, tested) if tested else None)
    if is_replay(selected):
        _print_replay(console, first, in_full)
    else:
        _print_front(console, network, result, selected, in_full)
        leading = selected if pick else first_shown(front, today_of(result))
        print_decision(console, network, result, leading, in_full)
        say(console, f"* Selected plan {selected['id']}, {PICKS[pick or Pick.KNEE]}", "bold")
        if leading is not selected:
            say(console, "--pick selects another, also for the files.")
        _print_plan(console, first)
    views = [PlanView(network, selected, network.scenarios[s["id"]]) for s in selected["scenarios"]]
    if "reliability" in selected and views[1:] and not in_full:
        console.print()
        say(console, ["Below is ", shown_at_first(first), "; --all lists each that was routed."])
        views = [first]
    _print_transport(console, views, in_full)


def _print_front(
    console: Console, network: Network, result: Data, selected: Data, in_full: bool
) -> None:
    front = result["solutions"]
    shown = front if in_full else _sample(front, selected)
    console.print("", laid_out(steps_table(network, shown, selected, in_full=in_full)), "")
    if len(shown) < len(front):
        console.print(_shown(len(shown), len(front), "plan") + "\n")
    if today := today_of(result):
        say(console, against_baseline(network, front, today.plan))
        for note in today_notes(network, today.plan, selected):
            say(console, note)
        console.print()


def _print_replay(console: Console, view: PlanView, in_full: bool) -> None:
    network, plan = view.network, view.plan
    console.print()
    say(console, replay.verdict(view), "bold")
    say_figures(console, replay.key_figures(view))
    for note in replay.notes(view):
        say(console, note)
    console.print()
    _print_plan(console, view)
    cycles = replay_tables.notable_table(network, plan)
    if in_full:
        cycles = replay_tables.cycles_table(network, plan, range(len(network.scenarios)))
    misses = replay_tables.misses_table(network, plan, None if in_full else _MOST_MISSES)
    for table, total in (
        (replay_tables.vehicles_table(network, plan), 0),
        (misses, len(plan["missed"])),
        *([(cycles, 0)] if len(network.scenarios) > 1 else []),
    ):
        if table.rows:
            console.print()
            say(console, table.title, "bold")
            console.print(laid_out(table))
        if len(table.rows) < total:
            console.print(_shown(len(table.rows), total, "row"))


def _shown(number: int, total: int, noun: str, whose: str = "the") -> str:
    return f"Shown: {number:,} of {whose} {counted(total, noun)}; --all lists each."


def _sample(front: Sequence[Data], selected: Data) -> list[Data]:
    if len(front) <= _MOST_PLANS:
        return list(front)
    steps = _MOST_PLANS - 2
    places = {round(step * (len(front) - 1) / steps) for step in range(steps + 1)}
    return [plan for place, plan in enumerate(front) if place in places or plan is selected]


def _print_plan(console: Console, view: PlanView) -> None:
    plan = view.plan
    say(console, costs.cost_sum(view))
    if is_estimate(plan):
        say(console, estimate_note(view.network, plan))
    say(console, f"Open depots: {', '.join(plan['open_depots']) or 'none'}")
    if volumes := depots.peak_volumes(view):
        say(console, volumes)
    customers = counted(len(view.network.customers), "customer")
    say(console, f"Serves {len(plan['assignments']):,} of {customers}")
    for line in obstacles(view):
        say(console, line)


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
        title = f"{view.network.cycle.noun.capitalize()} {view.scenario.id}"
        say(console, f"{title}: {transport.transport_summary(view)}", "bold")
        tables = [replace(each, rows=each.rows[:most]) for each in _tables(view) if each.rows]
        for place, table in enumerate(tables):
            console.print(*([""] if place else []), laid_out(table))
        for key, count in counts.items():
            printed[key] += min(count, most or count)
    for key, total in totals.items():
        if printed[key] < total:
            console.print("\n" + _shown(printed[key], total, key.removesuffix("s"), "its"))


def _count(view: PlanView, key: str) -> int:
    return len(view.transport.get(key, ()))


def _tables(view: PlanView) -> Iterator[Table]:
    if view.network.has_time:
        yield shifts_table(view)
    yield transport.routes_table(view, precise_column, " > ").without("Time").ending_with("Stops")
    yield transport.consignments_table(view, precise_column)
    yield transport.missed_table(view, precise_column)
