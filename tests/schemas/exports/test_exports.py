import csv
import io

import openpyxl
import pytest

from schemas.exports import workbook
from schemas.exports.routes import list_routes, routes_csv, routes_geojson
from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.result.document import dump_result
from schemas.result.selection import select
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.template import SAMPLE
from service.views.handouts.workbook import render_workbook
from solver.checking.evaluation import evaluate
from solver.model.solution import Route
from solver.outcome import Outcome, StopReason
from tests.support.documents import GONE, changed, load, roads, solved, street
from tests.support.plans import BOTH_SIDES, EAST, C
from tests.support.plans import plan as street_plan

FORMULAS = ["=1+1", "+A1", "-A1", "@SUM(A1)"]
DOCUMENT = changed(
    SAMPLE,
    {f"customers/{n}/name": name for n, name in enumerate(FORMULAS[:3])}
    | {"fleet/0/id": FORMULAS[3], "scenarios/1/id": "اوج"},
)


@pytest.fixture(scope="module")
def result():
    return solved(DOCUMENT)


def sheets_of(result, solution_id=None):
    content = render_workbook(DOCUMENT, result, solution_id)
    return openpyxl.load_workbook(io.BytesIO(content))


def records(sheet):
    header, *rows = sheet.values
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_routes_carry_their_scenario(result):
    plan = result["baseline"]
    assert [route["scenario"] for route in list_routes(plan)] == ["usual"] * 2 + ["اوج"] * 2
    assert list_routes(plan, "usual") == [
        {"scenario": "usual", **route} for route in plan["scenarios"][0]["routes"]
    ]


def test_csv_has_a_row_per_stop_and_no_formula(result):
    text = routes_csv(DOCUMENT, result["baseline"], "اوج").decode("utf-8-sig")
    rows = sorted(csv.DictReader(io.StringIO(text)), key=lambda row: row["customer"])
    assert [(row["customer"], row["depot"], row["name"], float(row["volume"])) for row in rows] == [
        ("001", "D1", "'=1+1", 125),
        ("002", "D1", "'+A1", 67.5),
        ("003", "D2", "'-A1", 90),
    ]
    assert {(row["scenario"], row["vehicle_type"]) for row in rows} == {("اوج", "'@SUM(A1)")}
    assert (rows[0]["lat"], rows[0]["lon"]) == ("50.73", "7.1")


def test_geojson_has_every_site_and_closed_routes_with_longitude_first(result):
    features = routes_geojson(DOCUMENT, result["baseline"], "usual")["features"]
    kinds = [(feature["geometry"]["type"], feature["properties"]["kind"]) for feature in features]
    assert (
        kinds
        == [("Point", "depot")] * 2 + [("Point", "customer")] * 3 + [("LineString", "route")] * 2
    )
    assert features[-1]["geometry"]["coordinates"] == [[7.01, 51.46], [7.47, 51.51], [7.01, 51.46]]
    nothing = routes_geojson(DOCUMENT, result["solutions"][0])["features"]
    assert (nothing[0]["properties"]["open"], nothing[-1]["properties"]["reason"]) == (
        False,
        "not_selected",
    )


def test_geojson_needs_locations(result):
    with pytest.raises(InvalidRequestError, match='"A"'):
        routes_geojson(roads({"customers/0/location": GONE}), result["solutions"][0])


def test_the_workbook_holds_every_plan_at_full_precision(result):
    sheets, plans = sheets_of(result), [result["baseline"], *result["solutions"]]
    assert [row["cost"] for row in records(sheets["front"])] == [plan["cost"] for plan in plans]
    assert [row["cost"] for row in records(sheets["routes"])] == [
        route["cost"] for plan in plans for route in list_routes(plan)
    ]
    first = records(sheets["assignments"])[0]
    assert (first["baseline"], first[plans[1]["id"]]) == ("D1", "(not_selected)")


def test_no_cell_is_a_formula(result):
    cells = [cell for sheet in sheets_of(result) for row in sheet.iter_rows() for cell in row]
    assert {(c.value, c.data_type) for c in cells if c.value in FORMULAS} == {
        (text, "s") for text in FORMULAS
    }


@pytest.mark.parametrize("changes", [{}, {"solutions": [], "baseline": None}])
def test_the_workbook_imports_to_the_same_request(result, changes):
    data = render_workbook(DOCUMENT, result | changes)
    assert import_files([("result.xlsx", data)], Limits()) == DOCUMENT


def test_a_large_front_is_detailed_at_its_ends_and_knee(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_DETAIL_ROWS", 0)
    result = solved(changed(DOCUMENT, {"/solver/max_generations": 20}))
    front = result["solutions"]
    detailed = {row["plan"] for row in records(sheets_of(result)["front"]) if row["detailed"]}
    assert {"baseline", front[0]["id"], select(front)["id"], front[-1]["id"]} <= detailed
    assert len(detailed) == 4 <= len(front)

    other = next(plan["id"] for plan in front if plan["id"] not in detailed)
    assert other in {row["plan"] for row in records(sheets_of(result, other)["routes"])}


RULED = street(
    {
        "travel/speed": 60,
        "depots/1/time_window": ["06:00", "18:00"],
        "products/0/weight": 3,
        "fleet/0/max_trips": 2,
        "demand_scale": 2,
        "scenarios/0/demand/C/box": 12.5,
        "split_orders": True,
        "carrier/fixed_cost": 9,
    }
)


@pytest.fixture(scope="module")
def ruled_result():
    """C gets two full loads from one van, and the rest from the carrier."""
    request = load(RULED)
    trips = [Route(0, 0, EAST, [C], [trip], trip) for trip in (0, 1)]
    solution = evaluate(request.network, street_plan([BOTH_SIDES[0], *trips]))
    return dump_result(request, Outcome([solution], StopReason.CONVERGED, 0.0))


def test_csv_has_times_vehicles_shares_and_consignments(ruled_result):
    text = routes_csv(RULED, ruled_result["solutions"][0]).decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text)))[2:]
    columns = ("mode", "route", "vehicle", "arrival_clock", "arrival", "consignment_cost")
    assert [tuple(map(row.get, columns)) for row in rows] == [
        ("route", "2", "2", "06:10", "370.0", ""),
        ("route", "3", "2", "06:30", "390.0", ""),
        ("carrier", "", "", "", "", "9.0"),
    ]
    for column, whole in (("share", 1), ("volume", 25), ("weight", 75)):
        assert [float(row[column]) / whole for row in rows] == pytest.approx([0.4, 0.4, 0.2])


def test_geojson_has_times_and_consignments(ruled_result):
    *_, route, sent = routes_geojson(RULED, ruled_result["solutions"][0])["features"]
    assert (route["properties"]["arrivals"], route["properties"]["shares"]) == ([390], [0.4])
    assert (sent["properties"]["kind"], sent["properties"]["cost"]) == ("consignment", 9)
    assert sent["geometry"]["coordinates"] == [[100, 0], [90, 0]]


def test_the_workbook_follows_the_operating_rules_and_imports_again(ruled_result):
    content = render_workbook(RULED, ruled_result)
    sheets = openpyxl.load_workbook(io.BytesIO(content))
    [front], [sent] = records(sheets["front"]), records(sheets["consignments"])
    assert sum(value for key, value in front.items() if key.endswith("_cost")) == front["cost"]
    assert (sent["customer"], sent["cost"]) == ("C", 9)
    route, stop = records(sheets["routes"])[-1], records(sheets["stops"])[-1]
    assert (route["vehicle"], route["start_clock"], route["end"]) == (2, "06:20", 400)
    assert (stop["route"], stop["share"], stop["departure_clock"]) == (3, 0.4, "06:30")
    assert import_files([("result.xlsx", content)], Limits()) == RULED
