"""The sheets of a result that programs read. Their names and columns are a public format."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import itemgetter
from typing import Any, NamedTuple

import numpy as np

from schemas.exports.replays import TABLES, Rows, replays_among
from schemas.exports.stops import Deliveries, time_columns, with_clocks
from schemas.result.kinds import TODAY, Plans, is_estimate, is_replay, plans_of
from schemas.result.rules import uses_operating_rules
from schemas.result.selection import select
from schemas.tables.layout import join_ids
from schemas.tables.writing.sheets import SHEET_ROWS
from solver.pareto.ranking import spread_first

Data = dict[str, Any]

# Past this many rows of detail, a spreadsheet is slow to open and the front is better sampled.
MOST_DETAIL_ROWS = 100_000
_MOST_ROWS_OF_THREE = 150_000  # for the knee and both ends
_MOST_DETAILED_PLANS = 1_000

_FIGURES = ("cost", "served_demand", "served_share", "cost_per_unit", "cost_lower_bound")
_CHANGES = ("cost", "served_demand", "customers_added", "customers_dropped", "customers_moved")
_DEPOT = ("customers", "throughput", "peak_utilisation")
_FLEET = ("vehicle_type", "vehicles", "distance", "cost", "utilisation")
_ROUTE = ("vehicle_type", "depot", "load", "distance", "cost")
_SHIPMENT = ("plant", "depot", "product", "quantity", "cost")
_STOP = ("route", "vehicle", "vehicle_type", "depot", "stop", "customer", "name", "share", "volume")
_CONSIGNMENT = ("depot", "customer", "name", "share", "volume", "cost")
_WARNING = ("path", "code", "message")


class _Extras(NamedTuple):
    """The columns that operating rules add, after those that every workbook has."""

    cost_parts: Sequence[str] = ()
    depot: Sequence[str] = ()
    scenario: Sequence[str] = ()
    fleet: Sequence[str] = ()
    route: Sequence[str] = ()
    stop: Sequence[str] = ()


def result_sheets(document: Data, result: Data, solution_id: str | None = None) -> dict[str, Rows]:
    """The plan or alternative with this id is among those in detail, however large the result."""
    network, deliveries = document["network"], Deliveries(document["network"])
    plans, ruled = plans_of(result), uses_operating_rules(network)
    extras = _extras(deliveries) if ruled else _Extras()
    replays = replays_among(plans)
    chosen = {*TODAY, *replays, solution_id, *_worth_detailing(result["solutions"], ruled)}
    detailed = {label: plan for label, plan in plans.items() if label in chosen}
    detailed |= {
        each["id"]: each for each in result.get("alternatives", ()) if each["id"] in chosen
    }
    routed = {label: _abridged(plan, ruled) for label, plan in detailed.items()}
    room = ("share_with_room",) if _has_reliability(plans) else ()
    sheets = {
        "summary": _summary(document, result),
        "front": _front(plans, detailed, extras.cost_parts),
        **_replay_sheets(network, replays, replays_among(routed)),
        "depot_use": _depot_use(detailed, (*_DEPOT, *extras.depot, *room)),
        "scenario_costs": _per_scenario(detailed, _totals, ("cost", "routes", *extras.scenario)),
        "fleet_use": _per_scenario(detailed, itemgetter("fleet"), (*_FLEET, *extras.fleet)),
        "assignments": _assignments(network["customers"], detailed),
        "routes": _per_scenario(routed, _routes, ("route", *_ROUTE, "stops", *extras.route)),
    }
    if ruled:
        sheets["stops"] = _per_scenario(routed, deliveries.stops, (*_STOP, *extras.stop))
    if "carrier" in network:
        sheets["consignments"] = _per_scenario(routed, deliveries.consignments, _CONSIGNMENT)
    return sheets | {
        "shipments": _per_scenario(routed, itemgetter("shipments"), _SHIPMENT),
        "warnings": _warnings(result, detailed, routed),
    }


def _extras(deliveries: Deliveries) -> _Extras:
    weight = ("weight",) if deliveries.weighed else ()

    def timed(*columns: str) -> Sequence[str]:
        return columns if deliveries.timed else ()

    return _Extras(
        cost_parts=("handling", "overflow", "carrier"),
        depot=("peak_volume", "peak_overflow", "peak_vehicles"),
        scenario=("vehicles", "consignments", "carrier_cost"),
        fleet=("routes", *timed("hours")),
        route=("vehicle", *weight, *timed(*time_columns("start", "end"))),
        stop=(*weight, *timed(*time_columns("arrival", "departure"))),
    )


def _worth_detailing(front: list[Data], with_stops: bool) -> set[str]:
    """The knee, then both ends and an even spread, while there is room."""
    chosen, rows = set[str](), 0
    cost, served = (np.array([plan[key] for plan in front]) for key in ("cost", "served_demand"))
    spread = [front[point] for point in spread_first(cost, served, _MOST_DETAILED_PLANS)]
    knee = select(front)
    for plan in [knee, *(plan for plan in spread if plan is not knee)] if knee else []:
        rows += sum(_detail_rows(scenario, with_stops) for scenario in plan["scenarios"])
        rows += (len(plan["assignments"]) + len(plan["unserved"])) // 4  # a cell each, not a row
        if rows > (MOST_DETAIL_ROWS if len(chosen) > 2 else _MOST_ROWS_OF_THREE):
            break
        chosen.add(plan["id"])
    return chosen


def _detail_rows(scenario: Data, with_stops: bool) -> int:
    lists = ("routes", "shipments", "consignments", "missed")
    stops = sum(len(route["stops"]) for route in scenario["routes"]) if with_stops else 0
    return stops + sum(len(scenario.get(key, ())) for key in lists)


def _abridged(plan: Data, with_stops: bool) -> Data:
    """With as many of its dearest scenarios as there is room for, and at least one."""
    # Today and the chosen plan come on top of those worth detailing, all in one sheet.
    room = MOST_DETAIL_ROWS if is_replay(plan) else SHEET_ROWS // 4
    dearest = sorted(plan["scenarios"], key=itemgetter("cost"), reverse=True)
    rows = np.cumsum([_detail_rows(scenario, with_stops) for scenario in dearest])
    kept = {each["id"] for each in dearest[: max(1, int((rows <= room).sum()))]}
    if len(kept) == len(dearest):
        return plan  # which may be one that stays packed
    return {**plan, "scenarios": [each for each in plan["scenarios"] if each["id"] in kept]}


def _replay_sheets(network: Data, replays: Plans, abridged: Plans) -> dict[str, Rows]:
    if not replays:
        return {}
    sheets = {name: table(network, replays) for name, table in TABLES.items()}
    missed = sum(len(each["missed"]) for plan in replays.values() for each in plan["scenarios"])
    if missed > SHEET_ROWS:
        sheets["missed"] = TABLES["missed"](network, abridged)
    return sheets


def _has_reliability(plans: Plans) -> bool:
    return any("reliability" in plan for plan in plans.values())


def _warnings(result: Data, whole: Plans, abridged: Plans) -> Rows:
    yield _WARNING
    for warning in result["warnings"]:
        yield [warning[key] for key in _WARNING]
    for label, plan in abridged.items():
        if plan is not whole[label]:
            kept, total = len(plan["scenarios"]), len(whole[label]["scenarios"])
            message = (
                f"This workbook has the routes and shipments of plan {label} in the dearest "
                f"{kept:,} of its {total:,} scenarios. The JSON result has all."
            )
            yield "", "workbook_abridged", message


def _summary(document: Data, result: Data) -> Rows:
    yield "item", "value"
    yield "name", document.get("name")
    for key in ("method", "stop_reason", "proven", "seconds", "total_demand"):
        yield key, result[key]
    yield "plans", len(result["solutions"])
    yield "knee", (select(result["solutions"]) or {}).get("id")
    for key in ("mid", "dm", "hypervolume"):
        yield key, result.get("metrics", {}).get(key)
    if "estimated" in result:
        yield "estimated", result["estimated"]


def _front(plans: Plans, detailed: Plans, more_parts: Sequence[str]) -> Rows:
    changes = _CHANGES if plans.keys() & TODAY else ()
    risky = _has_reliability(plans)
    yield (
        *("plan", *_FIGURES, "depot_cost", "supply_cost", "routing_cost", "open_depots"),
        *("worst_scenario", *(f"{key}_vs_baseline" for key in changes), "detailed"),
        *(f"{part}_cost" for part in more_parts),
        *(("reliability", "estimated") if risky else ()),
    )
    for label, plan in plans.items():
        yield (
            *(label, *map(plan.get, _FIGURES)),
            *(plan["cost_breakdown"][part] for part in ("depots", "supply", "routing")),
            *(join_ids(plan["open_depots"]), plan["worst_scenario"]),
            *map(plan.get("versus_baseline", {}).get, changes),
            label in detailed,
            *(plan["cost_breakdown"][part] for part in more_parts),
            *((plan.get("reliability"), is_estimate(plan)) if risky else ()),
        )


def _depot_use(plans: Plans, columns: Sequence[str]) -> Rows:
    yield "plan", "depot", *columns
    for label, plan in plans.items():
        for depot in plan["depots"]:
            yield label, depot["id"], *map(depot.get, columns)


def _per_scenario(
    plans: Plans, entries: Callable[[Data], Iterable[Data]], columns: Sequence[str]
) -> Rows:
    yield "plan", "scenario", *columns
    for label, plan in plans.items():
        for scenario in plan["scenarios"]:
            for entry in entries(scenario):
                yield label, scenario["id"], *map(entry.get, columns)


def _totals(scenario: Data) -> Iterator[Data]:
    consignments = scenario.get("consignments", ())
    yield {
        "cost": scenario["cost"],
        "routes": len(scenario["routes"]),
        "vehicles": sum(use["vehicles"] for use in scenario["fleet"]),
        "consignments": len(consignments),
        "carrier_cost": sum(sent["cost"] for sent in consignments),
    }


def _routes(scenario: Data) -> Iterator[Data]:
    for number, route in enumerate(scenario["routes"], 1):
        times = with_clocks(start=route["start"], end=route["end"]) if "start" in route else {}
        yield route | times | {"route": number, "stops": join_ids(route["stops"])}


def _assignments(customers: list[Data], plans: Plans) -> Rows:
    """A column per plan, holding the customer's depot or, in brackets, why it has none."""
    yield "customer", "name", *plans
    columns = [
        plan["assignments"] | {left["customer"]: f"({left['reason']})" for left in plan["unserved"]}
        for plan in plans.values()
    ]
    for customer in customers:
        yield customer["id"], customer.get("name"), *(column[customer["id"]] for column in columns)
