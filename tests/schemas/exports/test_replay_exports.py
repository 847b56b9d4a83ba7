"""`tests.support.daily_orders` works out the figures."""

import csv
import io

import openpyxl
import pytest

from schemas.exports import workbook
from schemas.exports.replays import TABLES, replay_csv
from schemas.exports.routes import routes_csv
from schemas.faults import InvalidRequestError
from service.views.handouts.workbook import render_workbook
from tests.support.daily_orders import daily_request, solved


@pytest.fixture(scope="module")
def replay():
    request = daily_request(method="replay")
    request["network"]["customers"][0]["name"] = "=1+1"
    return solved(request)


def sheets_of(document, result):
    book = openpyxl.load_workbook(io.BytesIO(render_workbook(document, result)))
    return {sheet.title: records(*sheet.values) for sheet in book}


def records(header, *rows):
    return [dict(zip(header, row, strict=True)) for row in rows]


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))


def test_a_replay_has_its_days_misses_risk_and_vehicles(replay):
    sheets, plan = sheets_of(*replay), replay[1]["solutions"][0]["id"]
    assert [day["cost"] for day in sheets["cycles"]] == ([220] * 9 + [180]) * 2
    assert [day["utilisation"] for day in sheets["depot_cycles"]] == ([0.9] * 9 + [1.2]) * 2
    whose = {"plan": plan, "customer": "A", "name": "=1+1", "depot": "west", "reason": "depot_full"}
    assert sheets["missed"] == [
        whose | {"scenario": day, "share": 1, "quantity": 4} for day in ("2025-03-12", "2025-03-22")
    ]
    assert sheets["missed_totals"] == [whose | {"cycles": 2, "quantity": 8}]
    assert sheets["risk"][0]["fill_rate"] == pytest.approx(178 / 186)
    assert [each["vehicles_max"] for each in sheets["vehicles_needed"]] == [1]
    assert sum(stop["volume"] for stop in sheets["stops"]) == 178


def test_csv_has_the_same_tables_and_the_volumes_of_the_order_lines(replay):
    sheets = sheets_of(*replay)
    for table in TABLES:
        rows = rows_of(replay_csv(*replay, table))
        assert [list(row) for row in rows] == [list(row) for row in sheets[table]]
    assert rows_of(replay_csv(*replay, "missed"))[0]["name"] == "'=1+1"
    stops = rows_of(routes_csv(replay[0], replay[1]["solutions"][0], "2025-03-12"))
    assert [(stop["customer"], float(stop["volume"])) for stop in stops] == [("B", 8)]


def test_a_long_replay_keeps_every_figure_but_only_the_dearest_routes(replay, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_DETAIL_ROWS", 10)  # a day has a route and two stops
    sheets = sheets_of(*replay)
    assert [len(sheets[name]) for name in ("cycles", "scenario_costs", "missed")] == [20, 20, 2]
    assert [route["cost"] for route in sheets["routes"]] == [120] * 3
    assert "dearest 3 of its 20" in sheets["warnings"][-1]["message"]


def test_an_estimated_front_marks_its_estimates_beside_the_replay_of_today():
    document, result = solved(daily_request())
    sheets = sheets_of(document, result)
    today, *plans = sheets["front"]
    assert (today["plan"], today["estimated"], today["cost"]) == ("baseline_replay", False, 216)
    assert all(plan["estimated"] and plan["reliability"] == 1 for plan in plans)
    assert plans[-1]["cost_vs_baseline"] == pytest.approx(plans[-1]["cost"] - 216)
    assert {"item": "estimated", "value": True} in sheets["summary"]
    assert {each["plan"] for each in sheets["missed"]} == {"baseline_replay"}
    with pytest.raises(InvalidRequestError, match="no replay"):
        replay_csv(document, result | {"baseline_replay": None}, "cycles")
