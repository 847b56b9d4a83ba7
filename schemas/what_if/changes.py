"""What a what-if can change, and its record of what it did."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple, Self

Keys = Mapping[str, tuple[str, ...]]  # by the network's list or object; "" is the network itself


class Kind(StrEnum):
    DEMAND = "demand"
    COST = "cost"
    CAPACITY = "capacity"


class Factor(NamedTuple):
    kind: Kind
    keys: Keys


ROOM = ("capacity", "max_volume")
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
    "depot_capacity": Factor(Kind.CAPACITY, {"depots": ROOM}),
    "vehicle_capacity": Factor(Kind.CAPACITY, {"fleet": ("capacity", "max_weight")}),
    "plant_supply": Factor(Kind.CAPACITY, {"plants": ("supply",)}),
}
# Of the keys that change one depot or vehicle type.
_KINDS = {
    "fixed_cost": Kind.COST,
    **dict.fromkeys(("capacity_factor", "max_volume", "count"), Kind.CAPACITY),
}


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
        lists: dict[str, Any] = {key: [Change(**it) for it in stored[key]] for key in _CHANGES}
        return cls(**stored | lists)


_CHANGES = ("changes", "inherited")
