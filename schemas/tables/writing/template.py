"""Tables to start from, filled with a small network that imports and solves as it is."""

from collections.abc import Iterator, Sequence
from typing import Any

from schemas.tables.layout import (
    GUIDE,
    LAYOUTS,
    NO_IDS,
    NO_ROAD,
    PAID_ONCE,
    READING_SETTINGS,
    SETTINGS,
    TABLE_NAMES,
)
from schemas.tables.writing.tables import as_csv, request_sheets
from schemas.tables.writing.workbook import write_workbook

SAMPLE: dict[str, Any] = {
    "name": "Rhineland",
    "network": {
        "products": [{"id": "water", "volume": 1.5}, {"id": "juice", "volume": 1}],
        "plants": [{"id": "P1", "name": "Eifel", "supply": {"water": 900, "juice": 400}}],
        "depots": [
            {
                "id": "D1",
                "name": "Köln",
                "location": {"lat": 50.94, "lon": 6.96},
                "fixed_cost": 1200,
                "capacity": {"water": 600, "juice": 300},
            },
            {
                "id": "D2",
                "name": "Essen",
                "location": {"lat": 51.46, "lon": 7.01},
                "fixed_cost": 800,
            },
        ],
        "lanes": [
            {"plant": "P1", "depot": "D1", "unit_cost": 0.55},
            {"plant": "P1", "depot": "D2", "unit_cost": {"water": 0.8, "juice": 0.7}},
        ],
        "customers": [
            {"id": "001", "name": "Bonn", "location": {"lat": 50.73, "lon": 7.1}},
            {"id": "002", "name": "Aachen", "location": {"lat": 50.78, "lon": 6.08}},
            {"id": "003", "name": "Dortmund", "location": {"lat": 51.51, "lon": 7.47}},
        ],
        "fleet": [
            {"id": "van", "capacity": 200, "count": 3, "fixed_cost": 40, "max_distance": 400}
        ],
        "scenarios": [
            {
                "id": "usual",
                "probability": 0.75,
                "demand": {
                    "001": {"water": 40, "juice": 10},
                    "002": {"water": 25},
                    "003": {"juice": 60},
                },
            },
            {
                "id": "peak",
                "probability": 0.25,
                "demand": {
                    "001": {"water": 70, "juice": 20},
                    "002": {"water": 45},
                    "003": {"juice": 90},
                },
            },
        ],
        "travel": {"scale": 1.3},
    },
    "solver": {"time_limit": 30, "alternatives": 8},
    "baseline": {"assignments": {"001": "D1", "002": "D1", "003": "D2"}},
}

_WINDOW = "window_start, window_end"
# Where the description of the request's key would not do, or where there is no such key.
_NOTES = {
    ("all", None): "Replace the sample rows. A blank cell takes the default.",
    ("all", "lat, lon"): "Or x and y on a plane. Not needed with a sheet of distances.",
    (
        "all",
        "times",
    ): "Minutes, or hours and minutes such as 8:30. Set the speed, or it is 60 km/h.",
    ("settings", "carrier"): "TRUE or FALSE. Default: TRUE if any part of its tariff is given.",
    ("settings", "cycles_per_year"): "For yearly savings, and for headings per year or month.",
    ("settings", "metadata:NAME"): "A short text of your own, which is returned on the job.",
    ("plants", "supply:PRODUCT"): "Units. All blank is unlimited; otherwise a blank is 0.",
    ("depots", "capacity:PRODUCT"): "Units. All blank is unlimited; otherwise a blank is 0.",
    ("depots", "baseline_open"): "TRUE for today's depots. Default: those that customers use.",
    ("depots", _WINDOW): "Loading starts, and every route ends, between these times.",
    ("depots", "handling_cost"): "Per unit delivered. Or fill handling_cost:PRODUCT.",
    ("lanes", "unit_cost"): "For all products. Or fill unit_cost:PRODUCT for those it carries.",
    ("customers", "depots"): "Those that may serve it, with | between the ids. Default: all.",
    ("customers", "baseline_depot"): "Today's depot, to compare each plan with.",
    ("customers", _WINDOW): "Service starts between these times. 6:00 on the next day is 30:00.",
    ("customers", "vehicle_types"): (
        f"Those that may visit, with | between the ids, or {NO_IDS}. Default: all."
    ),
    ("fleet", "depots"): "Where it may work from, with | between the ids. Default: all.",
    ("demand", "quantity:PRODUCT"): "Units. Or use two columns, product and quantity.",
    ("demand", "date"): "For order lines: put it in place of scenario, and delete the scenarios.",
    ("distances", None): f"Optional. Site ids across and down; {NO_ROAD} for no road.",
    ("leg_costs", None): "Optional. Like distances, with the cost of each leg.",
    ("durations", None): "Optional. Like distances, with each leg's minutes, in place of speed.",
}
_PLAIN_OR_NOTED = {"id", "name", "x", "y", "lat", "lon", "time_window"}


def template_workbook() -> bytes:
    return write_workbook({GUIDE: _guide(), **request_sheets(SAMPLE, in_full=True)})


def template_tables() -> dict[str, bytes]:
    return as_csv(request_sheets(SAMPLE, in_full=True))


def _guide() -> Iterator[Sequence[object]]:
    meanings: dict[tuple[str, str | None], str] = {}
    for name, layout in LAYOUTS.items():
        settings = {key: setting.field for key, setting in SETTINGS.items()} | READING_SETTINGS
        paid_once = {key: layout.extras[key] for key in PAID_ONCE if key in layout.extras}
        for key, field in (settings if name == "settings" else layout.columns | paid_once).items():
            meaning = getattr(field, "metadata", {}).get("description")
            if meaning and key not in _PLAIN_OR_NOTED:
                meanings[name, key] = meaning.replace("`", "")
    sheets = ["all", *TABLE_NAMES]
    yield "sheet", "column or setting", "meaning"
    rows = ((*place, meaning) for place, meaning in {**meanings, **_NOTES}.items())
    yield from sorted(rows, key=lambda row: sheets.index(row[0]))
