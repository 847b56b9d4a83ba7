"""A front: the plans that answer a planner's usual questions, and the lists of its plans."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from schemas.result.selection import select
from service.views.chart import Chart, front_chart
from service.views.network import Network
from service.views.numbers import amount, counted, difference, percent, precise_column
from service.views.reference import Reference
from service.views.table import Column, Table, figures
from service.views.text import Text, joined, muted

Data = Mapping[str, Any]

_EVEN_STEPS = 10


@dataclass(frozen=True)
class Dot:
    id: str
    served_share: float
    served: str
    costs: str
    spoken: str


@dataclass(frozen=True)
class Choice:
    """What the page needs to choose a plan."""

    plans: list[Dot]
    first: str  # the id of the plan to show first
    shortcuts: list[tuple[str, str]]  # title and id
    chart: Chart


def as_much_as(front: Sequence[Data], plan: Data) -> Data | None:
    return select(front, min_served_share=plan["served_share"])


def landmarks(front: Sequence[Data], yardstick: Reference | None) -> dict[str, str]:
    """Title by id. A plan that answers several questions has the first one's title."""
    found = [("Best trade-off", select(front)), ("Most served", front[-1])]
    if yardstick:
        given, key = yardstick.plan, yardstick.key
        found.insert(0, (f"Same service as {key}", as_much_as(front, given)))
        found.append((f"Same budget as {key}", select(front, max_cost=given["cost"])))
    titles: dict[str, str] = {}
    for title, plan in found:
        if plan:
            titles.setdefault(plan["id"], title)
    return titles


def against_baseline(front: Sequence[Data], baseline: Data) -> Text:
    today = f"The baseline serves {percent(baseline['served_share'])} for "
    today += f"{amount(baseline['cost'])}."
    rival = as_much_as(front, baseline)
    if rival is None or difference(rival["cost"], baseline["cost"]) >= 0:
        return f"{today} No plan found serves as much for less."
    return [today, f" Plan {rival['id']}: ", Reference("today", baseline).verdict_on(rival)]


def choice(front: Sequence[Data], references: Sequence[Reference]) -> Choice:
    def dot(plan: Data) -> Dot:
        served, cost = f"{percent(plan['served_share'])} of demand", amount(plan["cost"])
        costs = f"Cost {cost} · {counted(len(plan['open_depots']), 'depot')}"
        return Dot(plan["id"], plan["served_share"], served, costs, f"{served} at a cost of {cost}")

    yardstick = next((each for each in references if each.key != "pinned"), None)
    first = as_much_as(front, yardstick.plan) if yardstick else select(front)
    return Choice(
        plans=[dot(plan) for plan in front],
        first=(first or front[-1])["id"],
        shortcuts=[(title, id_) for id_, title in landmarks(front, yardstick).items()],
        chart=front_chart(front, references),
    )


def levels_table(network: Network, front: Sequence[Data], titles: Mapping[str, Text]) -> Table:
    """The plans with a title, by id, and one for each tenth of demand; the fullest first."""
    steps = (select(front, min_served_share=n / _EVEN_STEPS) for n in range(1, _EVEN_STEPS))
    wanted = {*titles, *(plan["id"] for plan in steps if plan)}
    plans = [plan for plan in reversed(front) if plan["id"] in wanted]

    def title(plan: Data) -> Text:
        depots = plan["open_depots"]
        named = joined([*network.depots.names(depots[:2]), *(["…"] if depots[2:] else [])])
        return titles.get(plan["id"]) or muted(named)

    columns: list[Column[Data]] = [
        Column("Plan", title),
        Column("Served", lambda plan: percent(plan["served_share"]), numeric=True),
        figures("Depots", lambda plan: len(plan["open_depots"]), plans),
        figures("Cost", lambda plan: plan["cost"], plans),
        figures("Per unit", lambda plan: plan["cost_per_unit"], plans),
    ]
    return Table.of("Levels of service", columns, plans)


def steps_table(plans: Sequence[Data], selected: Data) -> Table:
    """Each plan by its id, with the depots in which it differs from the one above."""
    above: dict[str, Sequence[str]] = {
        plan["id"]: plans[place - 1]["open_depots"] if place else ()
        for place, plan in enumerate(plans)
    }

    def changes(plan: Data) -> Text:
        now, earlier = plan["open_depots"], above[plan["id"]]
        opens = [f"+{depot}" for depot in now if depot not in earlier]
        return joined(opens + [f"-{depot}" for depot in earlier if depot not in now])

    columns: list[Column[Data]] = [
        Column("  Plan", lambda plan: f"{'*' if plan is selected else ' '} {plan['id']}"),
        figures("Cost", lambda plan: plan["cost"], plans, precise_column),
        figures("Served", lambda plan: plan["served_demand"], plans, precise_column),
        Column("Share", lambda plan: percent(plan["served_share"]), numeric=True),
        figures("Customers", lambda plan: len(plan["assignments"]), plans),
        figures("Depots", lambda plan: len(plan["open_depots"]), plans),
        Column("Opens (+), closes (-)", changes),
    ]
    return Table.of("Front", columns, plans, lambda plan: "lead" if plan is selected else "")
