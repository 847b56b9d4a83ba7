"""What a what-if can change in a request, and how each of those things stands now."""

from collections.abc import Mapping
from typing import Any

from schemas.what_if.changes import FACTORS, Kind
from schemas.what_if.revision import factors_of, has_capacity, time_limit
from service.views.network import cycle_of
from service.views.numbers import Money, amount
from service.views.what_if.changes import SUBJECTS

Data = Mapping[str, Any]

_GROUPS = {Kind.DEMAND: "demand", Kind.COST: "costs", Kind.CAPACITY: "capacities"}


def what_if_form(request: Data, most_seconds: float) -> dict[str, object]:
    network, money = request["network"], Money.of(request.get("business_case"))
    factors = factors_of(network)
    groups = {
        f"Change in {noun}": [
            {"key": key, "title": SUBJECTS[key][0].capitalize()}
            for key in factors
            if FACTORS[key].kind == kind
        ]
        for kind, noun in _GROUPS.items()
    }
    return {
        "groups": [{"title": title, "factors": found} for title, found in groups.items() if found],
        "fixed_cost_title": money.titled(f"Fixed cost per {cycle_of(network).per}"),
        "depots": [
            {"id": each["id"], "fixed_cost": each.get("fixed_cost", 0), "room": _room(each)}
            for each in network["depots"]
        ],
        "fleet": [
            {"id": each["id"], "label": each.get("name") or each["id"], "count": each.get("count")}
            for each in network.get("fleet", ())
        ],
        "time_limit": min(time_limit(request), most_seconds),
        "most_seconds": most_seconds,
    }


def _room(depot: Data) -> str | None:
    if not has_capacity(depot):
        return None
    limits = [f"{amount(sum(depot['capacity'].values()))} units"] if "capacity" in depot else []
    if "max_volume" in depot:
        limits.append(f"volume {amount(depot['max_volume'])}")
    return ", ".join(limits)
