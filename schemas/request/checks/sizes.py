"""The limits on a request's size, each checked before the memory for it is taken."""

from math import prod
from typing import Any

import numpy as np

from schemas.faults import Findings, Path, quoted, rough
from schemas.limits import Limits
from schemas.request.network import Catalogue, Part
from schemas.request.travel import MATRICES
from schemas.roads.table import uses_roads
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.model.visits import parts_of

_MANY_LOADS = 50  # for one order
_WITH_LOCATIONS = (
    'Use straight lines between locations, with a "scale" for the roads\' detours, or join '
    "neighbouring customers."
)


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
    if isinstance(network.get("travel"), dict) and not _fits_a_matrix(network, limits, findings):
        del network["travel"]
    if isinstance(network.get("travel"), dict):
        network["travel"] = _without_long_lists(
            network["travel"],
            ("network", "travel"),
            findings,
            nodes=("nodes", limits.max_nodes),
            distances=("rows", limits.max_nodes),
            costs=("rows", limits.max_nodes),
            durations=("rows", limits.max_nodes),
        )
    if isinstance(network.get("history"), dict):
        network["history"] = _without_long_lists(
            network["history"],
            ("network", "history"),
            findings,
            orders=("order lines", limits.max_order_lines),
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


def check_pairs(network: Part, options: Options, limits: Limits, findings: Findings) -> None:
    """Roads and the published method keep a leg for every pair of sites, as matrices do."""
    sites, classic = _sites(network), Method.NSGA2_CLASSIC
    if uses_roads(network) and (cause := too_many_pairs(sites, limits, "A road table")):
        findings.fault(("network", "travel", "roads"), "limit_exceeded", cause)
    if options.method == classic and (
        cause := too_many_pairs(sites, limits, f"The method {classic}", "Use the method nsga2.")
    ):
        findings.fault(("solver", "method"), "limit_exceeded", cause)


def too_many_pairs(
    sites: int, limits: Limits, what: str = "A matrix", advice: str = _WITH_LOCATIONS
) -> str | None:
    if sites <= limits.max_matrix_sites:
        return None
    return (
        f"{what} keeps a leg for every pair of sites, and there are {sites:,} customers and "
        f"depots; the limit is {limits.max_matrix_sites:,}. {advice}"
    )


def check_visits(
    document: Part, network: Network, ids: Catalogue, limits: Limits, findings: Findings
) -> bool:
    """Whether the split orders stay within the limit. It counts their parts and lists none."""
    with np.errstate(over="ignore"):
        parts = parts_of(network.order_loads) * network.orders
    visits = parts.sum(axis=1)
    most = limits.max_visits
    if network.travel.locations is None:
        most = min(most, limits.max_matrix_visits)
    too_many = (visits > most) & (parts > 1).any(axis=1)
    scenario = int((visits * too_many if too_many.any() else parts.max(axis=1)).argmax())
    customer = int(parts[scenario].argmax())
    scenario_id, customer_id = ids.scenarios[scenario], ids.customers[customer]
    path: Path = ("network", "scenarios", scenario, "demand", customer_id)
    if "history" in document:
        path = ("network", "customers", customer)
    cut = (
        f"The order of {quoted(customer_id)} in scenario {quoted(scenario_id)} is cut into "
        f"{_count(parts[scenario, customer])} loads"
    )
    advice = "Check that orders, products and vehicles have the same units of volume and weight."
    if too_many.any():
        total = f"the scenario has {_count(visits[scenario])} visits"
        message = f"{cut}, and {total}; the limit is {most:,}. {advice}"
        findings.fault(path, "limit_exceeded", message)
    elif parts[scenario, customer] > _MANY_LOADS:
        findings.warn(path, "many_loads", f"{cut}. {advice}")
    return not too_many.any()


def _fits_a_matrix(network: Part, limits: Limits, findings: Findings) -> bool:
    has_matrix = any(network["travel"].get(key) is not None for key in ("nodes", *MATRICES))
    if cause := has_matrix and too_many_pairs(_sites(network), limits):
        findings.fault(("network", "travel"), "limit_exceeded", cause)
    return not cause


def _sites(network: Part) -> int:
    return _length(network.get("customers")) + _length(network.get("depots"))


def _count(number: float) -> str:
    return f"{number:,.0f}" if number < 1e12 else rough(number)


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
