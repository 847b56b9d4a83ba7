"""The body that asks for a what-if."""

from schemas.fields import ById, Choice, Number, Object, Record, Text, Whole, about
from schemas.what_if.changes import FACTORS, Keys, Kind
from solver.model.network import DepotStatus

_MOST_FACTOR = 1_000


def _factor(what: str, *, zero: bool = False) -> Number:
    return Number(0, _MOST_FACTOR, zero=zero, **about(f"Multiplies {what}.", 1))


def named_keys(keys: Keys) -> str:
    return ", ".join(f"`{part or 'network'}.{key}`" for part in keys for key in keys[part])


FactorsSchema = Record.from_dict(
    {
        key: _factor(named_keys(keys), zero=kind == Kind.COST)
        for key, (kind, keys) in FACTORS.items()
    },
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
