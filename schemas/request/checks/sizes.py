"""The limits on a request's size, checked before anything in it is read."""

from math import prod
from typing import Any

from schemas.faults import Findings, Path
from schemas.limits import Limits


def within_limits(document: object, limits: Limits, findings: Findings) -> object:
    """Report the parts that pass a limit, and return the document without them."""
    if not isinstance(document, dict) or not isinstance(document.get("network"), dict):
        return document
    network = _without_long_lists(
        document["network"],
        ("network",),
        findings,
        products=("products", limits.max_products),
        plants=("plants", limits.max_plants),
        depots=("depots", limits.max_depots),
        lanes=("lanes", limits.max_lanes),
        customers=("customers", limits.max_customers),
        fleet=("fleet entries", limits.max_fleet_entries),
        scenarios=("scenarios", limits.max_scenarios),
    )
    if isinstance(network.get("travel"), dict):
        network["travel"] = _without_long_lists(
            network["travel"],
            ("network", "travel"),
            findings,
            nodes=("nodes", limits.max_sites),
            distances=("rows", limits.max_sites),
            costs=("rows", limits.max_sites),
            durations=("rows", limits.max_sites),
        )
    sides = [_length(network.get(key)) for key in ("scenarios", "customers", "products")]
    if prod(sides) > limits.max_demand_cells:
        findings.fault(
            ("network", "scenarios"),
            "limit_exceeded",
            "{:,} scenarios, {:,} customers and {:,} products".format(*sides)
            + f" make {prod(sides):,} demand cells; the limit is {limits.max_demand_cells:,}.",
        )
        del network["scenarios"]
    return {**document, "network": network}


def _without_long_lists(
    parent: dict[str, Any], path: Path, findings: Findings, **limits: tuple[str, int]
) -> dict[str, Any]:
    kept = dict(parent)
    for key, (noun, most) in limits.items():
        if (length := _length(parent.get(key))) > most:
            message = f"There are {length:,} {noun}; the limit is {most:,}."
            findings.fault((*path, key), "limit_exceeded", message)
            del kept[key]
    return kept


def _length(value: object) -> int:
    return len(value) if isinstance(value, list) else 0
