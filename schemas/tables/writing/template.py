"""Tables to start from, filled with a small network that imports and solves as it is."""

from collections.abc import Iterator, Sequence
from typing import Any

from schemas.tables.layout import LAYOUTS, NO_ROAD, SETTINGS
from schemas.tables.writing.tables import request_sheets, request_tables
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
    "solver": {"time_limit": 30},
    "baseline": {"assignments": {"001": "D1", "002": "D1", "003": "D2"}},
}

_NOTES = [
    ("all", None, "Replace the sample rows. A blank cell takes the default."),
    ("all", "lat, lon", "Or x and y on a plane. Not needed with a sheet of distances."),
    ("plants", "supply:PRODUCT", "Units. All blank is unlimited; otherwise a blank is 0."),
    ("depots", "capacity:PRODUCT", "Units. All blank is unlimited; otherwise a blank is 0."),
    ("depots", "baseline_open", "TRUE for today's depots. Default: those that customers use."),
    ("lanes", "unit_cost", "For all products. Or fill unit_cost:PRODUCT for those it carries."),
    ("customers", "depots", "Separate the ids with |."),
    ("customers", "baseline_depot", "Today's depot, to compare each plan with."),
    ("demand", "quantity:PRODUCT", "Units. Or use two columns, product and quantity."),
    ("distances", None, f"Optional. Site ids across and down; {NO_ROAD} for no road."),
    ("leg_costs", None, "Optional. Like distances, with the cost of each leg."),
]


def template_workbook() -> bytes:
    return write_workbook({"read me": _guide(), **request_sheets(SAMPLE)})


def template_tables() -> dict[str, bytes]:
    return request_tables(SAMPLE)


def _guide() -> Iterator[Sequence[object]]:
    yield "sheet", "column or setting", "meaning"
    yield from _NOTES
    for name, layout in LAYOUTS.items():
        fields = {key: field for key, (_, field) in SETTINGS.items()}
        for key, field in (fields if name == "settings" else layout.columns).items():
            meaning = getattr(field, "metadata", {}).get("description")
            if meaning and key not in ("id", "name", "x", "y", "lat", "lon"):
                yield name, key, meaning.replace("`", "")
