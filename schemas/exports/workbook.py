"""The result as a workbook, followed by the input sheets, so that it imports again."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from schemas.exports.routes import numbered_routes
from schemas.result.selection import select
from schemas.tables.layout import join_ids
from schemas.tables.writing.tables import request_sheets
from schemas.tables.writing.workbook import write_workbook
from solver.pareto.ranking import spread_first

Data = dict[str, Any]
Plans = dict[str, Data]  # by the label that the sheets use: "baseline", or the solution's id
Rows = Iterator[Sequence[object]]

# Past this many rows of detail, a spreadsheet is slow to open and the front is better sampled.
MOST_DETAIL_ROWS = 100_000
_MOST_DETAILED_PLANS = 1_000
_SHEET_ROWS = 2**20 - 1

_FIGURES = ("cost", "served_demand", "served_share", "cost_per_unit", "cost_lower_bound")
_CHANGES = ("cost", "served_demand", "customers_added", "customers_dropped", "customers_moved")
_DEPOT = ("customers", "throughput", "peak_utilisation")
_FLEET = ("vehicle_type", "vehicles", "distance", "cost", "utilisation")
_ROUTE = ("vehicle_type", "depot", "load", "distance", "cost")
_SHIPMENT = ("plant", "depot", "product", "quantity", "cost")
_WARNING = ("path", "code", "message")


def result_workbook(document: Data, result: Data, solution_id: str | None = None) -> bytes:
    """The plan with this id is among those in detail, however large the result."""
    front = result["solutions"]
    plans: Plans = {"baseline": result["baseline"]} if result.get("baseline") else {}
    plans |= {solution["id"]: solution for solution in front}
    chosen = _worth_detailing(front) | {solution_id}
    detailed = {label: plan for label, plan in plans.items() if label in chosen}
    return write_workbook(
        {
            "summary": _summary(document, result),
            "front": _front(plans, detailed),
            "depot_use": _depot_use(detailed),
            "scenario_costs": _scenario_costs(detailed),
            "fleet_use": _per_scenario(detailed, "fleet", _FLEET),
            "assignments": _assignments(document["network"]["customers"], detailed),
            "routes": _routes(detailed),
            "shipments": _per_scenario(detailed, "shipments", _SHIPMENT),
            "warnings": [_WARNING, *([w[key] for key in _WARNING] for w in result["warnings"])],
            **request_sheets(document),
        }
    )


def _worth_detailing(front: list[Data]) -> set[str]:
    """The baseline and the knee, then both ends and an even spread, while there is room."""
    chosen, rows = {"baseline"}, 0
    cost, served = (np.array([plan[key] for plan in front]) for key in ("cost", "served_demand"))
    spread = [front[point] for point in spread_first(cost, served, _MOST_DETAILED_PLANS)]
    knee = select(front)
    for plan in [knee, *(plan for plan in spread if plan is not knee)] if knee else []:
        rows += sum(len(s["routes"]) + len(s["shipments"]) for s in plan["scenarios"])
        rows += (len(plan["assignments"]) + len(plan["unserved"])) // 4  # a cell each, not a row
        if rows > (MOST_DETAIL_ROWS if len(chosen) > 3 else _SHEET_ROWS // 2):
            break
        chosen.add(plan["id"])
    return chosen


def _summary(document: Data, result: Data) -> Rows:
    yield "item", "value"
    yield "name", document.get("name")
    for key in ("method", "stop_reason", "proven", "seconds", "total_demand"):
        yield key, result[key]
    yield "plans", len(result["solutions"])
    yield "knee", (select(result["solutions"]) or {}).get("id")
    for key in ("mid", "dm", "hypervolume"):
        yield key, result.get("metrics", {}).get(key)


def _front(plans: Plans, detailed: Plans) -> Rows:
    changes = _CHANGES if "baseline" in plans else ()
    yield (
        *("plan", *_FIGURES, "depot_cost", "supply_cost", "routing_cost", "open_depots"),
        *("worst_scenario", *(f"{key}_vs_baseline" for key in changes), "detailed"),
    )
    for label, plan in plans.items():
        yield (
            *(label, *map(plan.get, _FIGURES)),
            *(plan["cost_breakdown"][part] for part in ("depots", "supply", "routing")),
            *(join_ids(plan["open_depots"]), plan["worst_scenario"]),
            *map(plan.get("versus_baseline", {}).get, changes),
            label in detailed,
        )


def _depot_use(plans: Plans) -> Rows:
    yield "plan", "depot", *_DEPOT
    for label, plan in plans.items():
        for depot in plan["depots"]:
            yield label, depot["id"], *map(depot.get, _DEPOT)


def _scenario_costs(plans: Plans) -> Rows:
    yield "plan", "scenario", "cost", "routes"
    for label, plan in plans.items():
        for scenario in plan["scenarios"]:
            yield label, scenario["id"], scenario["cost"], len(scenario["routes"])


def _per_scenario(plans: Plans, key: str, columns: Sequence[str]) -> Rows:
    yield "plan", "scenario", *columns
    for label, plan in plans.items():
        for scenario in plan["scenarios"]:
            for entry in scenario[key]:
                yield label, scenario["id"], *map(entry.get, columns)


def _routes(plans: Plans) -> Rows:
    yield "plan", "scenario", "route", *_ROUTE, "stops"
    for label, plan in plans.items():
        for scenario, number, route in numbered_routes(plan):
            yield label, scenario, number, *map(route.get, _ROUTE), join_ids(route["stops"])


def _assignments(customers: list[Data], plans: Plans) -> Rows:
    """A column per plan, holding the customer's depot or, in brackets, why it has none."""
    yield "customer", "name", *plans
    columns = [
        plan["assignments"] | {left["customer"]: f"({left['reason']})" for left in plan["unserved"]}
        for plan in plans.values()
    ]
    for customer in customers:
        yield customer["id"], customer.get("name"), *(column[customer["id"]] for column in columns)
