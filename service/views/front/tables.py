"""The lists of a front's plans."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemas.result.kinds import is_estimate
from schemas.result.selection import select
from service.views.certainty import cost_title
from service.views.network import Network
from service.views.numbers import percent, precise_column
from service.views.table import Column, Table, figures
from service.views.text import Text, joined, muted, some

Data = Mapping[str, Any]

SIGNED_DEPOTS = "Opens (+), closes (-)"

_EVEN_STEPS = 10
_MOST_SIGNED = 6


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
        figures(network.money.titled(cost_title(front[0])), lambda plan: plan["cost"], plans),
        figures(network.money.titled("Per unit"), lambda plan: plan["cost_per_unit"], plans),
    ]
    return Table.of("Levels of service", columns, plans)


def signed_depots(now: Sequence[str], earlier: Sequence[str], *, in_full: bool) -> Text:
    opens = [f"+{depot}" for depot in now if depot not in earlier]
    closes = [f"-{depot}" for depot in earlier if depot not in now]
    return joined(
        joined(ids) if in_full else some(ids, _MOST_SIGNED) for ids in (opens, closes) if ids
    )


def steps_table(network: Network, plans: Sequence[Data], selected: Data, *, in_full: bool) -> Table:
    """Each plan by its id, with the depots in which it differs from the one above."""
    above: dict[str, Sequence[str]] = {
        plan["id"]: plans[place - 1]["open_depots"] if place else ()
        for place, plan in enumerate(plans)
    }

    def changes(plan: Data) -> Text:
        return signed_depots(plan["open_depots"], above[plan["id"]], in_full=in_full)

    reliability: Column[Data] = Column(
        "Reliability", lambda plan: percent(plan["reliability"]), numeric=True
    )
    columns: list[Column[Data]] = [
        Column("  Plan", lambda plan: f"{'*' if plan is selected else ' '} {plan['id']}"),
        figures(
            network.money.titled(cost_title(selected)),
            lambda plan: plan["cost"],
            plans,
            precise_column,
        ),
        figures("Served", lambda plan: plan["served_demand"], plans, precise_column),
        Column("Share", lambda plan: percent(plan["served_share"]), numeric=True),
        *([reliability] if is_estimate(selected) else []),
        figures("Customers", lambda plan: len(plan["assignments"]), plans),
        figures("Depots", lambda plan: len(plan["open_depots"]), plans),
        Column(SIGNED_DEPOTS, changes),
    ]
    return Table.of("Front", columns, plans, lambda plan: "lead" if plan is selected else "")
