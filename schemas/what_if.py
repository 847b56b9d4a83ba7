"""The request of a what-if: an earlier one, with a few changes."""

import math
from collections.abc import Iterator, Mapping
from copy import deepcopy
from enum import StrEnum
from typing import Any, NamedTuple, Self

from marshmallow import ValidationError

from schemas.faults import Findings, quoted, suggestion
from schemas.fields import ById, Choice, Number, Object, Record, Text, Whole, about, causes
from solver.model.network import DepotStatus
from solver.model.options import Options

Data = Mapping[str, Any]
Keys = Mapping[str, tuple[str, ...]]  # by the network's list or object; "" is the network itself


class Kind(StrEnum):
    DEMAND = "demand"
    COST = "cost"
    CAPACITY = "capacity"


class Factor(NamedTuple):
    kind: Kind
    keys: Keys


_ROOM = ("capacity", "max_volume")
_TARIFF = ("fixed_cost", "cost_per_volume", "cost_per_distance", "cost_per_volume_distance")
FACTORS = {
    "demand": Factor(Kind.DEMAND, {"": ("demand_scale",)}),
    "depot_costs": Factor(Kind.COST, {"depots": ("fixed_cost",)}),
    "handling_costs": Factor(Kind.COST, {"depots": ("handling_cost", "overflow_cost")}),
    "driving_costs": Factor(Kind.COST, {"fleet": ("cost_per_distance",)}),
    "vehicle_costs": Factor(Kind.COST, {"fleet": ("fixed_cost",)}),
    "hourly_costs": Factor(Kind.COST, {"fleet": ("cost_per_hour",)}),
    "carrier_costs": Factor(Kind.COST, {"carrier": _TARIFF, "customers": ("carrier_cost",)}),
    "supply_costs": Factor(Kind.COST, {"lanes": ("unit_cost",)}),
    "depot_capacity": Factor(Kind.CAPACITY, {"depots": _ROOM}),
    "vehicle_capacity": Factor(Kind.CAPACITY, {"fleet": ("capacity", "max_weight")}),
    "plant_supply": Factor(Kind.CAPACITY, {"plants": ("supply",)}),
}
# Of the keys that change one depot or vehicle type.
_KINDS = {
    "fixed_cost": Kind.COST,
    **dict.fromkeys(("capacity_factor", "max_volume", "count"), Kind.CAPACITY),
}
_LIMITS: Keys = {
    "depots": _ROOM,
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
_MOST_FACTOR = 1_000


def _factor(what: str, *, zero: bool = False) -> Number:
    return Number(0, _MOST_FACTOR, zero=zero, **about(f"Multiplies {what}.", 1))


def _listed(keys: Keys) -> str:
    return ", ".join(f"`{part or 'network'}.{key}`" for part in keys for key in keys[part])


FactorsSchema = Record.from_dict(
    {key: _factor(_listed(keys), zero=kind == Kind.COST) for key, (kind, keys) in FACTORS.items()},
    name="FactorsSchema",
)


class DepotChangeSchema(Record):
    status = Choice((each.name.lower() for each in DepotStatus), **about("Its new status."))
    fixed_cost = Number(**about("Its new fixed cost, to which no factor applies."))
    capacity_factor = _factor("its `capacity` and `max_volume`, on top of `depot_capacity`")
    max_volume = Number(**about("Its new `max_volume`, to which no factor applies."))


class FleetChangeSchema(Record):
    count = Whole(**about("The new number of vehicles of this type."))


class WhatIfSchema(Record):
    """What differs from the plan's own request."""

    name = Text(**about("For display.", "the request's name, and what changes"))
    time_limit = Number(zero=False, **about("In seconds.", "the request's"))
    factors = Object(FactorsSchema, **about("Changes to the whole network."))
    depots = ById("depot", Object(DepotChangeSchema), **about("Changes by depot id."))
    fleet = ById("vehicle type", Object(FleetChangeSchema), **about("Changes by fleet id."))
    callback_url = Text(**about("Gets a signed POST of the what-if's job when it ends.", "none"))


_SCHEMA = WhatIfSchema()


class Change(NamedTuple):
    """Stored with the job."""

    key: str  # of `WhatIfSchema`, at whatever depth
    new: Any
    old: Any = None  # None for a factor, and where there was no limit
    label: str = ""  # of the depot or the vehicle type

    @property
    def kind(self) -> Kind | None:
        return FACTORS[self.key].kind if self.key in FACTORS else _KINDS.get(self.key)


class Origin(NamedTuple):
    """What a what-if keeps of the job that it was made from, which may be deleted at any time."""

    job_id: str
    job_name: str
    has_today: bool
    redoes_today: bool  # whose routes that job had too little time for
    changes: list[Change]
    inherited: list[Change]  # those of the what-ifs that led to that job, oldest first
    # The `limits_of` the first job's network, once any of these changes a capacity.
    limits_today: dict[str, Any] | None

    def as_dict(self) -> dict[str, Any]:
        lists = {key: [each._asdict() for each in getattr(self, key)] for key in _CHANGES}
        return self._asdict() | lists

    @classmethod
    def of(cls, stored: dict[str, Any]) -> Self:
        return cls(**stored | {key: [Change(**each) for each in stored[key]] for key in _CHANGES})


_CHANGES = ("changes", "inherited")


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
    return _has_any(depot, "depots", _ROOM)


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
        asked = _SCHEMA.read(body)
    except ValidationError as error:
        for path, cause in causes(error.messages):
            findings.fault(path, cause.code, str(cause))
    findings.raise_faults()
    for key in sorted(asked.get("factors", {}).keys() - factors_of(network)):
        message = f"The request has nothing to multiply in {_listed(FACTORS[key].keys)}."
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
                _scale(new, part, _ROOM, value)
                yield Change(key, value, label=label)
        elif value != _value(new, part, key):
            new[key] = value
            yield Change(key, value, _value(old, part, key), label)


def _open_today(request: Data) -> list[str]:
    """Spelt out, or today would be charged for a depot that only the what-if forces open."""
    used, depots = set(request["baseline"]["assignments"].values()), request["network"]["depots"]
    return [each["id"] for each in depots if each["id"] in used or each.get("status") == "open"]
