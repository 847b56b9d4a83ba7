"""The tables of a request, and their columns."""

import re
import unicodedata
from dataclasses import dataclass

from schemas.fields import Flag, Id, Number, Reader, Record, Text
from schemas.request.schema import (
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
from schemas.values import LARGEST

NO_ROAD = "none"
MATRIX_CORNER = "from \\ to"
# Each table, and its key in `travel`.
MATRICES = {"distances": "distances", "leg_costs": "costs"}


@dataclass(frozen=True)
class Layout:
    name: str
    columns: dict[str, Reader]
    required: tuple[str, ...] = ("id",)
    by_product: str | None = None  # has a column per product, such as `capacity:water`
    most_per_product: float = LARGEST
    optional: bool = False


def _fields(schema: type[Record], *keys: str) -> dict[str, Reader]:
    declared = schema().fields
    return {key: field for key in keys or declared if isinstance(field := declared[key], Reader)}


LOCATION = _fields(LocationSchema)
_LISTED = ("id", "name")
_UNLIMITED = float("inf")

# In the order in which they are read: a table refers only to those before it.
LAYOUTS = {
    layout.name: layout
    for layout in (
        Layout("settings", {"setting": Id(), "value": Text()}, ("setting", "value"), optional=True),
        Layout("products", _fields(ProductSchema)),
        Layout(
            "plants",
            _fields(PlantSchema, *_LISTED) | LOCATION,
            by_product="supply",
            most_per_product=_UNLIMITED,
            optional=True,
        ),
        Layout(
            "depots",
            _fields(DepotSchema, *_LISTED)
            | LOCATION
            | _fields(DepotSchema, "fixed_cost", "status")
            | {"baseline_open": Flag()},
            by_product="capacity",
            most_per_product=_UNLIMITED,
        ),
        Layout(
            "lanes",
            _fields(LaneSchema, "plant", "depot", "name") | {"unit_cost": Number()},
            ("plant", "depot"),
            by_product="unit_cost",
            optional=True,
        ),
        Layout(
            "customers",
            _fields(CustomerSchema, *_LISTED)
            | LOCATION
            | _fields(CustomerSchema, "required", "depots")
            | {"baseline_depot": Id()},
        ),
        Layout("fleet", _fields(FleetEntrySchema), ("id", "capacity")),
        Layout("scenarios", _fields(ScenarioSchema, *_LISTED, "probability")),
        Layout(
            "demand",
            {"scenario": Id(), "customer": Id(), "product": Id(), "quantity": Number()},
            ("customer",),
            by_product="quantity",
        ),
    )
}
TABLE_NAMES = (*LAYOUTS, *MATRICES)

# Each row of `settings`: the object of the request that it belongs to, and how it is read.
SETTINGS: dict[str, tuple[tuple[str, ...], Reader]] = {
    key: (parent, field)
    for parent, fields in (
        ((), _fields(RequestSchema, "name")),
        (("network",), _fields(NetworkSchema, "max_open_depots")),
        (("network", "travel"), _fields(TravelSchema, "scale", "rounding")),
        (("solver",), _fields(SolverSchema)),
    )
    for key, field in fields.items()
}


def folded(label: str) -> str:
    """A label without what people vary: case, spacing and punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", label).casefold())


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
    return " | ".join(re.sub(r"([\\|]|^\s|\s\Z)", r"\\\1", text) for text in ids)


def split_ids(text: str) -> list[str]:
    pieces = re.findall(r"(?:\\.|[^|\s])(?:\s*(?:\\.|[^|\s]))*", text, re.DOTALL)
    return [re.sub(r"\\([\\|\s])", r"\1", piece) for piece in pieces]
