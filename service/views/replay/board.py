"""All that the planner's page shows of a replay, apart from the routes of the chosen cycle."""

from collections.abc import Mapping, Sequence
from typing import Any

from schemas.result.kinds import is_replay
from service.views.certainty import causes_of_misses
from service.views.network import Network
from service.views.numbers import counted
from service.views.plan.costs import costs_hint, costs_table
from service.views.plan.view import PlanView
from service.views.reference import Reference
from service.views.replay import headline, strips, tables


def replay_board(view: PlanView) -> dict[str, object]:
    """The view's plan may be a summary. Its reference is the plan that the replay tests."""
    network, plan, noun = view.network, view.plan, view.network.cycle.noun
    dearest, short = tables.dearest_first(plan), tables.shortest_first(plan)
    every = list(range(len(dearest)))
    shortcuts = {f"Dearest {noun}": dearest[0], f"Typical {noun}": dearest[len(dearest) // 2]}
    if short:
        shortcuts["Most missed"] = short[0]
    depots = strips.depot_strips(network, plan)
    vehicles = list(strips.vehicle_strips(network, plan))
    return {
        "verdict": headline.verdict(view),
        "notes": headline.notes(view),
        "figures": headline.key_figures(view),
        "costs": costs_table(view),
        "costs_hint": costs_hint(view),
        "cycles": [
            {"id": each.id, "label": each.label, "missed": _missed(number)}
            for each, number in zip(
                network.scenarios.values(), plan["cycles"]["missed_orders"], strict=True
            )
        ],
        "shortcuts": list(shortcuts.items()) if every[1:] else [],
        "calendar": strips.calendar(network),
        "cost_strip": strips.cost_strip(network, plan),
        "cost_legend": strips.cost_legend(network, plan),
        "depot_strips": depots,
        "depot_legend": strips.depot_legend(depots),
        "vehicle_strips": vehicles,
        "vehicle_legend": strips.vehicle_legend(plan, vehicles),
        "vehicles": tables.vehicles_table(network, plan),
        "misses": _misses(network, plan, "What was missed, and why"),
        "cycles_table": tables.cycles_table(network, plan, every),
        "selections": [
            ("dearest", "Dearest first", dearest),
            *([("short", f"With misses {len(short):,}", short)] if short else []),
            ("all", "In order", every),
        ],
    }


def today_misses(network: Network, references: Sequence[Reference]) -> dict[str, object] | None:
    replayed = (each.plan for each in references if each.key == "today" and is_replay(each.plan))
    today = next(replayed, None)
    return _misses(network, today, "What today's network misses") if today else None


def _misses(network: Network, plan: Mapping[str, Any], title: str) -> dict[str, object] | None:
    if not plan["missed"]:
        return None
    table = tables.misses_table(network, plan)
    return {"title": title, "causes": causes_of_misses(plan), "table": table}


def _missed(orders: int) -> str:
    return f"{counted(orders, 'order')} missed" if orders else ""
