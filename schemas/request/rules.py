"""The keys of the operating rules, and where a network uses them.

The network may have faults, so any key may be missing and any entry may be None.
"""

from collections import Counter
from collections.abc import Iterator
from math import inf
from typing import Any, NamedTuple

from schemas.faults import Path
from schemas.request.times import window_minutes
from schemas.values import LARGEST

Part = dict[str, Any]

# By the list or object that has them.
RULE_KEYS = {
    "network": ("split_orders", "demand_scale", "carrier"),
    "travel": ("speed", "durations", "roads"),
    "products": ("weight", "unload_time"),
    "depots": (
        "site",
        "handling_cost",
        "max_volume",
        "overflow_cost",
        "max_vehicles",
        "time_window",
        "load_time",
    ),
    "customers": ("time_window", "service_time", "vehicle_types", "carrier_cost"),
    "fleet": ("max_weight", "max_stops", "max_duration", "cost_per_hour", "max_trips", "depots"),
}
# These mean nothing unless travel takes time.
TIME_KEYS = frozenset(
    {"unload_time", "time_window", "load_time", "service_time", "max_duration", "cost_per_hour"}
)


class Use(NamedTuple):
    """One place where a key of the operating rules is set."""

    path: Path
    owner: Part  # the object that has the key

    @property
    def key(self) -> str:
        return str(self.path[-1])

    @property
    def value(self) -> Any:
        return self.owner[self.key]


def entries(network: Part, key: str) -> Iterator[tuple[Path, Part]]:
    for index, entry in enumerate(network.get(key, ())):
        if entry is not None:
            yield ("network", key, index), entry


def uses(network: Part, part: str, key: str) -> list[Use]:
    if part == "network":
        owners: list[tuple[Path, Part]] = [(("network",), network)]
    elif part == "travel":
        owners = [(("network", part), network.get(part, {}))]
    else:
        listed = enumerate(network.get(part, ()))
        owners = [
            (("network", part, index), each) for index, each in listed if each and key in each
        ]
    return [Use((*path, key), owner) for path, owner in owners if owner.get(key) is not None]


def has_rule_keys(network: Part) -> bool:
    return any(uses(network, part, key) for part, keys in RULE_KEYS.items() for key in keys)


def uses_in_force(network: Part, part: str, key: str) -> list[Use]:
    """Without those that change nothing, as they are neutral or lack the key that they work on."""
    found = [use for use in uses(network, part, key) if not _is_neutral(use, network)]
    if not found:
        return found
    match key:
        case "site":
            sizes = Counter(use.value for use in found)
            return [use for use in found if sizes[use.value] > 1]
        case "overflow_cost":
            return [use for use in found if use.owner.get("max_volume", inf) <= LARGEST]
        case "carrier_cost" if "carrier" not in network:
            return []
        case "weight" if all(use.value > LARGEST for use in uses(network, "fleet", "max_weight")):
            return []
        case "max_weight" if not any(use.value for use in uses(network, "products", "weight")):
            return []
    return found


def rules_in_force(network: Part) -> Iterator[list[Use]]:
    """For each kind of key that has an effect, the places where it has."""
    for part, keys in RULE_KEYS.items():
        yield from filter(None, (uses_in_force(network, part, key) for key in keys))


def places(found: list[Use]) -> list[Path]:
    return [use.path for use in found]


def _is_neutral(use: Use, network: Part) -> bool:
    match use.key, use.value:
        case (("carrier" | "carrier_cost" | "overflow_cost"), _):
            return False
        case (("max_trips" | "demand_scale"), factor):
            return bool(factor == 1)
        case key, limit if key.startswith("max_"):
            return bool(limit > LARGEST)
        case "time_window", window:
            return window_minutes(window) == (0, inf)
        case (("vehicle_types" | "depots") as key, ids):
            listed = entries(network, "fleet" if key == "vehicle_types" else key)
            return set(ids).issuperset(entry.get("id") for _, entry in listed)
        case "handling_cost", dict(by_product):
            return not any(by_product.values())
    return not use.value
