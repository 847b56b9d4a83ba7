"""The tables of a request, and their columns."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from schemas.fields import Flag, Id, Number, Reader, Record, Text
from schemas.request.rules import RULE_KEYS
from schemas.request.schema import (
    CarrierSchema,
    CustomerSchema,
    DepotSchema,
    FleetEntrySchema,
    LaneSchema,
    LocationSchema,
    NetworkSchema,
    PlantSchema,
    ProductSchema,
    RequestSchema,
    ScenarioSchema,
    SolverSchema,
    TravelSchema,
)
from schemas.request.times import Duration, Moment

NO_ROAD = NO_IDS = "none"
MATRIX_CORNER = "from \\ to"
# Each table, its key in `travel`, and how a leg is read.
MATRICES: dict[str, tuple[str, Reader]] = {
    "distances": ("distances", Number(most=inf)),
    "leg_costs": ("costs", Number(most=inf)),
    "durations": ("durations", Duration(most=inf)),
}
# The two ends of a `time_window`, which can also stand in one column of that name.
WINDOW: dict[str, Reader] = {"window_start": Moment(), "window_end": Moment()}


@dataclass(frozen=True)
class Layout:
    name: str
    columns: dict[str, Reader]
    required: tuple[str, ...] = ("id",)
    # These have a column per product, such as `capacity:water`.
    by_product: dict[str, Reader] = field(default_factory=dict)
    optional: bool = False

    def columns_for(self, products: Sequence[str]) -> dict[str, Reader]:
        """With those by product. The operating rules come last."""
        columns = self.columns | {
            f"{key}:{product}": amount
            for key, amount in self.by_product.items()
            for product in products
        }
        return dict(sorted(columns.items(), key=lambda column: self.is_rule(column[0])))

    def is_rule(self, column: str) -> bool:
        return column in WINDOW or column.partition(":")[0] in RULE_KEYS.get(self.name, ())


class Setting(NamedTuple):
    """A row of `settings`."""

    path: tuple[str, ...]  # in the request
    field: Reader

    @property
    def is_rule(self) -> bool:
        return any(step in RULE_KEYS["network"] + RULE_KEYS["travel"] for step in self.path)


def _fields(schema: type[Record], *keys: str) -> dict[str, Reader]:
    declared = schema().fields
    return {key: found for key in keys or declared if isinstance(found := declared[key], Reader)}


def _settings(
    parent: tuple[str, ...], fields: dict[str, Reader], prefix: str = ""
) -> dict[str, Setting]:
    return {prefix + key: Setting((*parent, key), reader) for key, reader in fields.items()}


LOCATION = _fields(LocationSchema)
_LISTED = ("id", "name")

# In the order in which they are read: a table's columns depend only on those before it.
LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout("settings", {"setting": Id(), "value": Text()}, ("setting", "value"), optional=True),
        Layout("products", _fields(ProductSchema)),
        Layout(
            "plants",
            _fields(PlantSchema, *_LISTED) | LOCATION,
            by_product={"supply": Number(most=inf)},
            optional=True,
        ),
        Layout(
            "depots",
            _fields(DepotSchema, *_LISTED)
            | LOCATION
            | _fields(DepotSchema, "fixed_cost", "status")
            | {"baseline_open": Flag()}
            | WINDOW
            | _fields(DepotSchema, "time_window", "load_time", "max_vehicles", "site")
            | _fields(DepotSchema, "max_volume", "overflow_cost")
            | {"handling_cost": Number()},
            by_product={"capacity": Number(most=inf), "handling_cost": Number()},
        ),
        Layout(
            "lanes",
            _fields(LaneSchema, "plant", "depot", "name") | {"unit_cost": Number()},
            ("plant", "depot"),
            by_product={"unit_cost": Number()},
            optional=True,
        ),
        Layout(
            "customers",
            _fields(CustomerSchema, *_LISTED)
            | LOCATION
            | _fields(CustomerSchema, "required", "depots")
            | {"baseline_depot": Id()}
            | WINDOW
            | _fields(CustomerSchema, *RULE_KEYS["customers"]),
        ),
        Layout("fleet", _fields(FleetEntrySchema), ("id", "capacity")),
        Layout("scenarios", _fields(ScenarioSchema, *_LISTED, "probability")),
        Layout(
            "demand",
            {"scenario": Id(), "customer": Id(), "product": Id(), "quantity": Number()},
            ("customer",),
            by_product={"quantity": Number()},
        ),
    )
}
TABLE_NAMES = (*LAYOUTS, *MATRICES)

# The carrier's own row switches it on or off. Without that, any part of a tariff switches it on.
CARRIER = ("network", "carrier")
SETTINGS = (
    _settings((), _fields(RequestSchema, "name"))
    | _settings(("network",), _fields(NetworkSchema, "max_open_depots"))
    | _settings(("network", "travel"), _fields(TravelSchema, "scale", "rounding"))
    | _settings(("solver",), _fields(SolverSchema))
    | _settings(("network", "travel"), _fields(TravelSchema, "speed"))
    | _settings(("network",), _fields(NetworkSchema, "split_orders", "demand_scale"))
    | {"carrier": Setting(CARRIER, Flag())}
    | _settings(CARRIER, _fields(CarrierSchema), prefix="carrier_")
)


class Spellings:
    """Finds the id that a reference means, though its case or Unicode form differs."""

    def __init__(self) -> None:
        self._ids: set[str] = set()
        self._by_key: dict[str, str | None] = {}

    def add(self, text: str) -> None:
        self._ids.add(text)
        if self._by_key.setdefault(self._key(text), text) != text:
            self._by_key[self._key(text)] = None  # then only an exact spelling will do

    def meant(self, text: str) -> str:
        return text if text in self._ids else self._by_key.get(self._key(text)) or text

    @staticmethod
    def _key(text: str) -> str:
        key = unicodedata.normalize("NFKC", text).casefold()
        return re.sub(r"\d", lambda digit: str(int(digit[0])), key)


def join_ids(ids: list[str]) -> str:
    if not ids:
        return NO_IDS
    if len(ids) == 1 and ids[0].lower() == NO_IDS:
        return f"{ids[0]} |"
    return " | ".join(re.sub(r"([\\|]|^\s|\s\Z)", r"\\\1", text) for text in ids)


def split_ids(text: str) -> list[str]:
    pieces = re.findall(r"(?:\\.|[^|\s])(?:\s*(?:\\.|[^|\s]))*", text, re.DOTALL)
    return [re.sub(r"\\([\\|\s])", r"\1", piece) for piece in pieces]
