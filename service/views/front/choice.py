"""The plans of a front that answer a planner's usual questions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from schemas.result.selection import Pick, as_much_as, select
from service.views.certainty import roughly
from service.views.front.chart import Chart, front_chart
from service.views.front.verdict import verdict_against
from service.views.network import Network
from service.views.numbers import counted, difference, percent
from service.views.reference import Reference, today_of
from service.views.text import Text
from service.views.wording import alternative_title

Data = Mapping[str, Any]


@dataclass(frozen=True)
class Dot:
    id: str
    served_share: float
    served: str
    costs: str
    spoken: str
    title: str  # of an alternative


@dataclass(frozen=True)
class Choice:
    """What the page needs to choose a plan."""

    plans: list[Dot]
    alternatives: list[Dot]  # which the chart leaves out
    first: str  # the id of the plan to show first
    shortcuts: list[tuple[str, str]]  # title and id
    chart: Chart


def first_shown(front: Sequence[Data], yardstick: Reference | None) -> Data:
    """The plan that matters: the cheapest that serves as much as the yardstick, or the fullest."""
    return (yardstick and as_much_as(front, yardstick.plan)) or front[-1]


def picked(result: Data, pick: str | None) -> Data | None:
    """Without a pick, the knee. None where the result has no such plan."""
    today = today_of(result)
    if pick == Pick.AS_TODAY and today is None:
        return None
    return select(result["solutions"], pick=pick or Pick.KNEE, today=today.plan if today else None)


def landmarks(front: Sequence[Data], yardstick: Reference | None) -> dict[str, str]:
    """Title by id. A plan that answers several questions has the first one's title."""
    found = [("Most served", front[-1]), ("Best trade-off", select(front))]
    if yardstick:
        given, key = yardstick.plan, yardstick.key
        found.insert(0, (f"Same service as {key}", as_much_as(front, given)))
        found.append((f"Same budget as {key}", select(front, max_cost=given["cost"])))
    titles: dict[str, str] = {}
    for title, plan in found:
        if plan:
            titles.setdefault(plan["id"], title)
    return titles


def against_baseline(network: Network, front: Sequence[Data], baseline: Data) -> Text:
    today = f"The baseline serves {percent(baseline['served_share'])} for "
    today += f"{roughly(baseline)}{network.money.amount(baseline['cost'])}."
    rival = as_much_as(front, baseline)
    if rival is None or difference(rival["cost"], baseline["cost"]) >= 0:
        return f"{today} No plan found serves as much for less."
    return [
        today,
        f" Plan {rival['id']}: ",
        verdict_against(network, rival, Reference("today", baseline)),
    ]


def choice(
    network: Network,
    front: Sequence[Data],
    references: Sequence[Reference],
    alternatives: Sequence[Data] = (),
) -> Choice:
    def dot(plan: Data, title: str = "") -> Dot:
        served = f"{percent(plan['served_share'])} of demand"
        cost = roughly(plan) + network.money.amount(plan["cost"])
        costs = f"Cost {cost} · {counted(len(plan['open_depots']), 'depot')}"
        spoken = f"{served} at a cost of {cost}"
        return Dot(plan["id"], plan["served_share"], served, costs, spoken, title)

    yardstick = next((each for each in references if each.key != "pinned"), None)
    return Choice(
        plans=[dot(plan) for plan in front],
        alternatives=[dot(plan, alternative_title(at)) for at, plan in enumerate(alternatives)],
        first=first_shown(front, yardstick)["id"],
        shortcuts=[(title, id_) for id_, title in landmarks(front, yardstick).items()],
        chart=front_chart(network, front, references),
    )
