"""From a request and the body of a what-if to the new request."""

import math
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, NamedTuple

from marshmallow import ValidationError

from schemas.faults import Findings, quoted, suggestion
from schemas.fields import causes
from schemas.what_if.changes import FACTORS, ROOM, Change, Keys
from schemas.what_if.schema import WhatIfSchema, named_keys
from solver.model.options import Options

Data = Mapping[str, Any]

_LIMITS: Keys = {
    "depots": ROOM,
    "fleet": ("capacity", "max_weight", "count"),
    "plants": ("supply",),
}
# What a key means where it is left out.
_DEFAULTS: dict[str, Data] = {
    "": {"demand_scale": 1},
    "depots": {"status": "candidate", "fixed_cost": 0},
    "fleet": {"cost_per_distance": 1},
}
_LISTS = {"depots": "depot", "fleet": "vehicle type"}


class Revision(NamedTuple):
    document: dict[str, Any]  # for `load_request`; it has a name only if one was asked for
    changes: list[Change]  # only those that change something


def revise(request: Data, body: object) -> Revision:
    """`body` is the JSON of a `WhatIfSchema`. Raises InvalidRequestError."""
    asked, network = _read(body, request["network"]), _copied(request["network"])
    changes = [Change(key, by) for key, by in asked.get("factors", {}).items() if by != 1]
    for change in changes:
        for part, keys in FACTORS[change.key].keys.items():
            for entry in _entries(network, part):
                _scale(entry, part, keys, change.new)
    for part in _LISTS:
        for old, new in zip(request["network"].get(part, ()), network.get(part, ()), strict=True):
            changes += _change_entry(part, old, new, asked.get(part, {}).get(old["id"], {}))

    # Whoever posted the earlier job does not wait for this one.
    document = {key: part for key, part in request.items() if key not in ("name", "callback_url")}
    document |= {key: asked[key] for key in ("name", "callback_url") if key in asked}
    if asked.get("time_limit", time_limit(request)) != time_limit(request):
        changes.append(Change("time_limit", asked["time_limit"], time_limit(request)))
    if "time_limit" in asked:
        document["solver"] = {**request.get("solver", {}), "time_limit": asked["time_limit"]}
    if "baseline" in request:
        document["baseline"] = {"open_depots": _open_today(request), **request["baseline"]}
    return Revision(document | {"network": network}, changes)


def time_limit(request: Data) -> float:
    return float(request.get("solver", {}).get("time_limit", Options.time_limit))


def factors_of(network: Data) -> list[str]:
    """Those that have something to multiply."""
    return [
        name
        for name, factor in FACTORS.items()
        if any(
            _has_any(entry, part, keys)
            for part, keys in factor.keys.items()
            for entry in _entries(network, part)
        )
    ]


def has_capacity(depot: Data) -> bool:
    return _has_any(depot, "depots", ROOM)


def limits_of(network: Data) -> dict[str, list[Data]]:
    """All the capacities that a what-if can change."""
    return {
        part: [{key: entry[key] for key in keys if key in entry} for entry in network[part]]
        for part, keys in _LIMITS.items()
        if part in network
    }


def with_limits(request: Data, limits: Mapping[str, list[Data]]) -> dict[str, Any]:
    """`limits` are the `limits_of` a network from which this one came."""
    network = dict(request["network"])
    for part, listed in limits.items():
        network[part] = [
            {key: value for key, value in entry.items() if key not in _LIMITS[part]} | dict(own)
            for entry, own in zip(network[part], listed, strict=True)
        ]
    return {**request, "network": network}


def _read(body: object, network: Data) -> dict[str, Any]:
    findings = Findings()
    try:
        asked = WhatIfSchema().read(body)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
    findings.raise_faults()
    for key in sorted(asked.get("factors", {}).keys() - factors_of(network)):
        message = f"The request has nothing to multiply in {named_keys(FACTORS[key].keys)}."
        findings.fault(("factors", key), "nothing_to_change", message.replace("`", ""))
    for part, noun in _LISTS.items():
        known = {entry["id"]: entry for entry in network.get(part, ())}
        for id_, keys in asked.get(part, {}).items():
            if id_ not in known:
                message = f"There is no {noun} {quoted(id_)}.{suggestion(id_, known)}"
                findings.fault((part, id_), "unknown_id", message)
            elif "capacity_factor" in keys and not has_capacity(known[id_]):
                message = f"{quoted(id_)} has no capacity to multiply. Give it a max_volume."
                findings.fault((part, id_, "capacity_factor"), "nothing_to_change", message)
    findings.raise_faults()
    return asked


def _copied(network: Data) -> dict[str, Any]:
    """It shares the large parts, which no what-if changes: the orders and the matrices."""
    changeable = {part for factor in FACTORS.values() for part in factor.keys}
    return {key: deepcopy(part) if key in changeable else part for key, part in network.items()}


def _entries(network: Data, part: str) -> list[Any]:
    found = network.get(part, []) if part else network
    return found if isinstance(found, list) else [found]


def _value(entry: Data, part: str, key: str) -> Any:
    return entry.get(key, _DEFAULTS.get(part, {}).get(key))


def _has_any(entry: Data, part: str, keys: tuple[str, ...]) -> bool:
    values = (_value(entry, part, key) for key in keys)
    return any(any(each.values()) if isinstance(each, dict) else each for each in values)


def _scale(entry: dict[str, Any], part: str, keys: tuple[str, ...], factor: float) -> None:
    def times(value: float) -> float:
        # 100 times 1.1 is 110, and not 110.00000000000001.
        return float(f"{value * factor:.15g}") if math.isfinite(value) else value

    for key in keys:
        if isinstance(value := _value(entry, part, key), dict):
            entry[key] = {product: times(each) for product, each in value.items()}
        elif value:
            entry[key] = times(value)


def _change_entry(part: str, old: Data, new: dict[str, Any], asked: Data) -> Iterator[Change]:
    label = old.get("name") or old["id"]
    for key, value in asked.items():
        if key == "capacity_factor":
            if value != 1:
                _scale(new, part, ROOM, value)
                yield Change(key, value, label=label)
        elif value != _value(new, part, key):
            new[key] = value
            yield Change(key, value, _value(old, part, key), label)


def _open_today(request: Data) -> list[str]:
    """Spelt out, or today would be charged for a depot that only the what-if forces open."""
    used, depots = set(request["baseline"]["assignments"].values()), request["network"]["depots"]
    return [each["id"] for each in depots if each["id"] in used or each.get("status") == "open"]
