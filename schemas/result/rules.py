"""Which keys a request's result has, beyond those that every result has."""

from collections.abc import Mapping
from typing import Any

from schemas.roads.table import uses_roads

_IN_NETWORK = {"split_orders", "carrier", "demand_scale", "history"}
_IN_ENTRIES = {
    "products": {"weight"},
    "customers": {"vehicle_types", "carrier_cost"},
    "depots": {"max_vehicles", "handling_cost", "max_volume", "overflow_cost", "site"},
    "fleet": {"max_weight", "max_stops", "max_trips", "depots"},
}


def uses_operating_rules(network: Mapping[str, Any]) -> bool:
    return bool(
        _IN_NETWORK & network.keys()
        or has_time(network)  # which every other time key needs
        or any(
            not keys.isdisjoint(entry)
            for part, keys in _IN_ENTRIES.items()
            for entry in network.get(part, ())
        )
    )


def has_time(network: Mapping[str, Any]) -> bool:
    return not {"speed", "durations"}.isdisjoint(network.get("travel", ())) or uses_roads(network)


def has_weight(network: Mapping[str, Any]) -> bool:
    return any(product.get("weight") for product in network["products"])
