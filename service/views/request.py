"""What a request holds, for a planner to see that it was read as meant."""

from collections.abc import Mapping
from typing import Any

from service.views.numbers import counted

Data = Mapping[str, Any]

# The keys that show a rule, by the object or list of the network that has them.
_RULES: dict[str, dict[str, tuple[str, ...]]] = {
    "travel times": {"travel": ("speed", "durations", "roads")},
    "service and loading times": {
        "customers": ("service_time",),
        "products": ("unload_time",),
        "depots": ("load_time",),
    },
    "time windows": {"customers": ("time_window",)},
    "depots' hours": {"depots": ("time_window",)},
    "shifts": {"fleet": ("max_duration",)},
    "hourly costs": {"fleet": ("cost_per_hour",)},
    "weights": {"products": ("weight",), "fleet": ("max_weight",)},
    "stops per route": {"fleet": ("max_stops",)},
    "several trips": {"fleet": ("max_trips",)},
    "home depots": {"fleet": ("depots",)},
    "vehicle types per customer": {"customers": ("vehicle_types",)},
    "vehicles per depot": {"depots": ("max_vehicles",)},
    "handling costs": {"depots": ("handling_cost",)},
    "depots' volume": {"depots": ("max_volume",)},
    "paid overflow": {"depots": ("overflow_cost",)},
    "sizes of a site": {"depots": ("site",)},
    "split orders": {"": ("split_orders",)},
    "a carrier": {"": ("carrier",)},
    "scaled demand": {"": ("demand_scale",)},
}
# A key with this value changes nothing.
_IDLE = {
    **dict.fromkeys(("service_time", "unload_time", "load_time", "cost_per_hour"), 0),
    **dict.fromkeys(("weight", "handling_cost"), 0),
    **dict.fromkeys(("max_trips", "demand_scale"), 1),
    **dict.fromkeys(("split_orders", "roads"), False),
}


def contents(document: Data) -> str:
    network = document["network"]
    nouns = ("customer", "depot", "plant", "product", "scenario")
    sizes = [counted(len(network[f"{noun}s"]), noun) for noun in nouns if network.get(f"{noun}s")]
    baseline = "a" if "baseline" in document else "no"
    return f"{', '.join(sizes)}; {baseline} baseline to compare with."


def rules(document: Data) -> str:
    """A sentence, or nothing if the request uses no operating rule."""
    network = {"split_orders": "history" in document["network"], **document["network"]}

    def has(part: str, keys: tuple[str, ...]) -> bool:
        found = network.get(part, []) if part else network
        entries = found if isinstance(found, list) else [found]
        return any(each.get(key) not in (None, _IDLE.get(key)) for each in entries for key in keys)

    used = [rule for rule, parts in _RULES.items() if any(map(has, parts, parts.values()))]
    return f"Operating rules: {', '.join(used)}." if used else ""
