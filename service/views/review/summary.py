"""What a valid request holds, and which of its settings the planner is offered."""

from collections.abc import Mapping
from typing import Any

from schemas.request.loading import Request
from schemas.roads.table import road_sites, uses_roads
from service.views.network import cycle_of
from service.views.numbers import amount, counted, cycle_name
from service.views.request import contents, rules
from service.views.review.sites import site_map
from service.views.wording import METHOD_NAMES, METHODS

Data = Mapping[str, Any]


def summary(request: Request, *, has_road_server: bool) -> dict[str, object]:
    document, network = request.document, request.document["network"]
    facts = [_history(request), _travel(network), rules(document)]
    return {
        "contents": contents(document),
        "facts": [fact for fact in facts if fact],
        "method": request.options.method,
        # As pairs, to keep their order. A replay needs today's network.
        "methods": list((METHOD_NAMES if "baseline" in document else METHODS).items()),
        "reliability": _reliability(request),
        "offers_roads": has_road_server and _could_use_roads(network),
        "map": site_map(network),
    }


def _history(request: Request) -> str:
    network = request.document["network"]
    if "history" not in network:
        return ""
    lines, cycle = network["history"]["orders"], cycle_of(network)
    dates = {line["date"] for line in lines}
    cycles = counted(len(request.ids.scenarios), cycle.noun)
    first, last = cycle_name(min(dates)), cycle_name(max(dates))
    span = first if first == last else f"from {first} to {last}"
    return f"Order history: {counted(len(lines), 'line')} {cycle.on} {cycles}, {span}."


def _travel(network: Data) -> str:
    travel = network.get("travel", {})
    if uses_roads(network):
        return "Distances and times are by road."
    if "distances" in travel:
        return "Distances come from your matrix."
    if "costs" in travel:
        return "The cost of each leg comes from your matrix."
    scale = travel.get("scale", 1)
    return f"Distances are straight lines{f' times {amount(scale)}' if scale != 1 else ''}."


def _reliability(request: Request) -> dict[str, object] | None:
    """Of a few scenarios, the planner means every one to hold."""
    network = request.document["network"]
    if not ("history" in network or request.options.sampled):
        return None
    cycle = cycle_of(network)
    return {
        "percent": round(100 * request.options.reliability, 9),
        "advice": f"Reliability is the least share of {cycle.noun}s {cycle.on} which a plan "
        "delivers every order of its customers.",
    }


def _could_use_roads(network: Data) -> bool:
    has_matrix = "nodes" in network.get("travel", {})
    on_earth = all("lat" in site.get("location", ()) for site in road_sites(network))
    return on_earth and not has_matrix and not uses_roads(network)
