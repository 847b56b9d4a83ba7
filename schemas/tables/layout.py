"""The tables of a request, and their columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

from marshmallow import fields

from schemas.fields import Flag, Id, Number, Reader, Record, Text, Whole, about
from schemas.request.history.columns import HISTORY
from schemas.request.rules import RULE_KEYS
from schemas.request.schema import (
    BusinessCaseSchema,
    CarrierSchema,
    CustomerSchema,
    DepotSchema,
    FleetEntrySchema,
    HistorySchema,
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
from schemas.values import LARGEST

NO_ROAD = NO_IDS = "none"
MATRIX_CORNER = "from \\ to"
LEGS = "legs"  # any table of MATRICES, where it has a row for each pair of sites
DAY = "quantity_of_day"  # the one name that several columns may have
ORDER_WEIGHT = "order_weight"
METADATA = "metadata"
GUIDE = "read me"  # the template's first sheet
DECISION_SHEETS = ("decision", "alternatives", "moved_customers")  # a result's first sheets
# Columns that hold ids, and the table of those.
REFERENCES = {
    "plant": "plants",
    "depot": "depots",
    "depots": "depots",
    "baseline_depot": "depots",
    "customer": "customers",
    "scenario": "scenarios",
    "product": "products",
    "vehicle_types": "fleet",
}


class MatrixKind(NamedTuple):
    key: str  # in `travel`
    column: str  # where the table has a row for each pair


MATRICES = {
    "distances": MatrixKind("distances", "distance"),
    "leg_costs": MatrixKind("costs", "leg_cost"),
    "durations": MatrixKind("durations", "duration"),
}
# The two ends of a `time_window`, which can also stand in one column of that name.
WINDOW: dict[str, Reader] = {"window_start": Moment(), "window_end": Moment()}


class Place(Reader, fields.Raw):
    """Both coordinates in one cell."""

    def __init__(self, *axes: str, **options: Any) -> None:
        self.axes = axes
        super().__init__(**options)

    def read(self, value: object) -> dict[str, float]:
        assert isinstance(value, list)
        return {axis: LOCATION[axis].read(n) for axis, n in zip(self.axes, value, strict=True)}


class Day(Text):
    """A date, which `load_request` reads along with the rest of its column."""


@dataclass(frozen=True)
class Layout:
    name: str
    columns: dict[str, Reader]
    required: tuple[str, ...] = ("id",)
    # These have a column per product, such as `capacity:water`.
    by_product: dict[str, Reader] = field(default_factory=dict)
    # Read, but not written for every request. Mostly other ways to say what the columns say.
    extras: dict[str, Reader] = field(default_factory=dict)

    @cached_property
    def accepted(self) -> dict[str, Reader]:
        """All columns that are read, those by product under their bare key."""
        return self.by_product | self.columns | self.extras

    @cached_property
    def references(self) -> list[str]:
        """Columns that may be named after another table. A customer's "depot" could be today's."""
        unclear = {"baseline_depot", "vehicle_types", "depots" if self.name == "customers" else ""}
        return [name for name in REFERENCES if name in self.accepted and name not in unclear]

    def reader(self, column: str) -> Reader:
        key, colon, _ = column.partition(":")
        return self.by_product[key] if colon else self.accepted[key]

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
    is_basic: bool = True  # written for every request, to show that it can be set

    @property
    def is_rule(self) -> bool:
        return any(step in RULE_KEYS["network"] + RULE_KEYS["travel"] for step in self.path)


def _fields(schema: type[Record], *keys: str) -> dict[str, Reader]:
    declared = schema().fields
    return {key: found for key in keys or declared if isinstance(found := declared[key], Reader)}


def _settings(
    parent: tuple[str, ...], readers: dict[str, Reader], prefix: str = "", *, basic: bool = True
) -> dict[str, Setting]:
    return {prefix + key: Setting((*parent, key), read, basic) for key, read in readers.items()}


LOCATION = _fields(LocationSchema)
PLACES: dict[str, Reader] = {
    "lat_lon": Place("lat", "lon", **about("Latitude and longitude in one cell.")),
    "lon_lat": Place("lon", "lat", **about("Longitude and latitude in one cell.")),
    "x_y": Place("x", "y", **about("x and y in one cell.")),
}
PAID_ONCE = ("investment", "exit_cost")  # of a depot
_LISTED = ("id", "name")
_QUANTITY = Number(-LARGEST, **about("Units ordered. Below 0 for a return."))
_OF_ORDERS: dict[str, Reader] = {
    "date": Day(**about("The day of the order. It makes the lines a history.")),
    DAY: Number(-LARGEST, **about("Units ordered on the day, or in the scenario, of the heading.")),
    ORDER_WEIGHT: Number(-LARGEST, **about("Of the whole quantity, if no table lists products.")),
}

LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout("settings", {"setting": Id(), "value": Text()}, ("setting", "value")),
        Layout("products", _fields(ProductSchema)),
        Layout(
            "plants",
            _fields(PlantSchema, *_LISTED) | LOCATION,
            by_product={"supply": Number(most=inf)},
            extras=PLACES,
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
            extras=PLACES | _fields(DepotSchema, *PAID_ONCE),
        ),
        Layout(
            "lanes",
            _fields(LaneSchema, "plant", "depot", "name") | {"unit_cost": Number()},
            ("plant", "depot"),
            by_product={"unit_cost": Number()},
        ),
        Layout(
            "customers",
            _fields(CustomerSchema, *_LISTED)
            | LOCATION
            | _fields(CustomerSchema, "required", "depots")
            | {"baseline_depot": Id()}
            | WINDOW
            | _fields(CustomerSchema, *RULE_KEYS["customers"]),
            extras=PLACES,
        ),
        Layout(
            "fleet",
            _fields(FleetEntrySchema),
            ("id", "capacity"),
            extras={"speed": Number(zero=False, **about("Distance per hour. The lowest counts."))},
        ),
        Layout("scenarios", _fields(ScenarioSchema, *_LISTED, "probability")),
        Layout(
            "demand",
            {"scenario": Id(), "customer": Id(), "product": Id(), "quantity": _QUANTITY},
            ("customer",),
            by_product={"quantity": _QUANTITY},
            extras=_OF_ORDERS,
        ),
    )
}
TABLE_NAMES = (*LAYOUTS, *MATRICES)
# Where there is no table of demand.
ORDERING_CUSTOMERS = replace(
    LAYOUTS["customers"],
    by_product=LAYOUTS["demand"].by_product,
    extras=PLACES | {"scenario": Id(), "product": Id()} | _OF_ORDERS,
)
# Validation tells the noise of a routing engine from other values below 0.
_LEG: dict[str, Reader] = {
    "distance": Number(-LARGEST, inf),
    "leg_cost": Number(-LARGEST, inf),
    "duration": Duration(-LARGEST, inf),
}
_ENDS: dict[str, Reader] = dict.fromkeys(("from", "to", "depot", "customer"), Id())
PAIR_LAYOUTS = {
    name: Layout(
        name, {}, (), extras=_ENDS | (_LEG if name == "distances" else {column: _LEG[column]})
    )
    for name, (_, column) in MATRICES.items()
}

# The carrier's own row switches it on or off. Without that, any part of a tariff switches it on.
CARRIER = ("network", "carrier")
_ROADS = ("roads", "duration_scale")
SETTINGS = (
    _settings((), _fields(RequestSchema, "name"))
    | _settings(("network",), _fields(NetworkSchema, "max_open_depots"))
    | _settings(("network", "travel"), _fields(TravelSchema, "scale", "rounding"))
    | _settings(("solver",), _fields(SolverSchema))
    | _settings(("solver",), _fields(SolverSchema, "reliability", "alternatives"), basic=False)
    | _settings(("business_case",), _fields(BusinessCaseSchema), basic=False)
    | _settings(("network", "travel"), _fields(TravelSchema, "speed"))
    | _settings(("network",), _fields(NetworkSchema, "split_orders", "demand_scale"))
    | {"carrier": Setting(CARRIER, Flag())}
    | _settings(CARRIER, _fields(CarrierSchema), prefix="carrier_")
    | _settings(("network", "travel"), _fields(TravelSchema, *_ROADS), basic=False)
    | _settings(HISTORY, _fields(HistorySchema, "cycle", "date_order", "skip_unknown"), basic=False)
    | _settings((), _fields(RequestSchema, "priority", "callback_url", "start_from"), basic=False)
)
# These say how to read the tables, and are no part of the request.
READING_SETTINGS: dict[str, Reader] = {
    "vehicles_per_row": Whole(**about("The count of a row of the fleet that has none.")),
}


def join_ids(ids: list[str]) -> str:
    if not ids:
        return NO_IDS
    if len(ids) == 1 and ids[0].lower() == NO_IDS:
        return f"{ids[0]} |"
    return " | ".join(re.sub(r"([\\|]|^\s|\s\Z)", r"\\\1", text) for text in ids)


def split_ids(text: str) -> list[str]:
    pieces = re.findall(r"(?:\\.|[^|\s])(?:\s*(?:\\.|[^|\s]))*", text, re.DOTALL)
    return [re.sub(r"\\([\\|\s])", r"\1", piece) for piece in pieces]
