"""The tables of a result's replays: of its plan, or of today's network."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from schemas.faults import Fault, InvalidRequestError
from schemas.result.kinds import Plans, is_replay, plans_of
from schemas.tables.csv_files import write_csv

Data = dict[str, Any]
Rows = Iterator[Sequence[object]]

_CYCLE = ("probability", "cost", "ordered", "delivered", "missed_orders")
_RISK = ("fill_rate", "cost_p95", "cost_cvar95")


def replays_among(plans: Plans) -> Plans:
    return {label: plan for label, plan in plans.items() if is_replay(plan)}


def replay_csv(document: Data, result: Data, table: str) -> bytes:
    """One of `TABLES`. Raises InvalidRequestError if the result has no replay."""
    if not (replays := replays_among(plans_of(result))):
        message = "The result has no replay. A plan's routes come as CSV from its own `routes`."
        raise InvalidRequestError([Fault("", "no_replay", message)])
    return write_csv(TABLES[table](document["network"], replays))


def _risk(_: Data, replays: Plans) -> Rows:
    yield "plan", "cycles", "cycles_with_misses", "reliability", "cost", *_RISK
    for label, plan in replays.items():
        missed = plan["cycles"]["missed_orders"]
        counts = len(missed), sum(map(bool, missed))
        yield label, *counts, plan["reliability"], plan["cost"], *map(plan["risk"].get, _RISK)


def _cycles(network: Data, replays: Plans) -> Rows:
    types = [kind["id"] for kind in network.get("fleet", ())]
    yield "plan", "scenario", *_CYCLE, "vehicles", *(f"vehicles:{kind}" for kind in types)
    for label, plan in replays.items():
        cycles, in_use = plan["cycles"], plan["cycles"]["vehicles"]
        for at, id_ in enumerate(cycles["ids"]):
            vehicles = [in_use[kind][at] if kind in in_use else 0 for kind in types]
            yield label, id_, *(cycles[key][at] for key in _CYCLE), sum(vehicles), *vehicles


def _depot_cycles(_: Data, replays: Plans) -> Rows:
    yield "plan", "scenario", "depot", "volume", "utilisation"
    for label, plan in replays.items():
        cycles, uses = plan["cycles"], plan["cycles"]["depot_utilisation"]
        for at, id_ in enumerate(cycles["ids"]):
            for depot, volume in cycles["depot_volume"].items():
                yield label, id_, depot, volume[at], uses[depot][at] if depot in uses else None


def _vehicles_needed(_: Data, replays: Plans) -> Rows:
    yield "plan", "depot", "vehicle_type", "vehicles_p95", "vehicles_max"
    for label, plan in replays.items():
        for depot, by_type in plan["risk"]["vehicles_max"].items():
            for kind, most in by_type.items():
                yield label, depot, kind, plan["risk"]["vehicles_p95"][depot][kind], most


def _missed_totals(network: Data, replays: Plans) -> Rows:
    names = _names(network)
    yield "plan", "customer", "name", "depot", "reason", "cycles", "quantity"
    for label, plan in replays.items():
        for each in plan["missed"]:
            yield label, *_whose(plan, each, names), each["cycles"], each["quantity"]


def _missed(network: Data, replays: Plans) -> Rows:
    names = _names(network)
    yield "plan", "scenario", "customer", "name", "depot", "reason", "share", "quantity"
    for label, plan in replays.items():
        for scenario in plan["scenarios"]:
            for each in scenario["missed"]:
                whose = _whose(plan, each, names)
                yield label, scenario["id"], *whose, each["share"], each["quantity"]


def _names(network: Data) -> dict[str, str | None]:
    return {customer["id"]: customer.get("name") for customer in network["customers"]}


def _whose(plan: Data, missed: Data, names: Mapping[str, str | None]) -> Sequence[object]:
    customer = missed["customer"]
    return customer, names[customer], plan["assignments"][customer], missed["reason"]


# Each takes the request's network, and the replays.
TABLES: dict[str, Callable[[Data, Plans], Rows]] = {
    "cycles": _cycles,
    "risk": _risk,
    "depot_cycles": _depot_cycles,
    "vehicles_needed": _vehicles_needed,
    "missed_totals": _missed_totals,
    "missed": _missed,
}
