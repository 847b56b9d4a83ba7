import csv
import json

import pytest

from tests.support.oracles.check import check_same_front, front_of
from tests.support.processes.command_line import BY_HAND, BY_HAND_FRONT, depotplan, read
from tests.support.tables import LEAST, as_files


def network_in(*paths):
    run = depotplan("convert", *paths)
    assert run.exit_code == 0, run.stderr
    return json.loads(run.stdout)["network"]


@pytest.mark.parametrize("name", ["request.json", "request.XLSX", "tables"])
def test_a_converted_request_reads_back_the_same(tmp_path, name):
    assert depotplan("convert", BY_HAND, "-o", tmp_path / name).exit_code == 0
    assert network_in(tmp_path / name) == read(BY_HAND)["network"]


def test_tables_are_solved_from_their_files(tmp_path):
    depotplan("convert", BY_HAND, "-o", tmp_path)
    run = depotplan("solve", *tmp_path.glob("*.csv"), "-o", "-")
    check_same_front(front_of(json.loads(run.stdout)), BY_HAND_FRONT)


def test_a_bad_cell_is_placed(tmp_path):
    depotplan("convert", BY_HAND, "-o", tmp_path)
    depots = tmp_path / "depots.csv"
    depots.write_bytes(depots.read_bytes().replace(b"80", b"eighty"))
    run = depotplan("validate", tmp_path)
    assert run.exit_code == 3
    assert "depots" in run.stderr
    assert "row 3" in run.stderr


@pytest.mark.parametrize("name", ["network.xlsx", "tables"])
def test_the_template_is_valid_and_never_overwritten(tmp_path, name):
    assert depotplan("template", tmp_path / name).exit_code == 0
    assert depotplan("validate", tmp_path / name).exit_code == 0
    again = depotplan("template", tmp_path / name)
    assert again.exit_code == 2
    assert "exists" in again.stderr


def test_the_extension_picks_the_format(tmp_path):
    extensions = "xlsx", "html", "csv", "geojson"
    outputs = [f"--output={tmp_path}/plan.{extension}" for extension in extensions]
    assert depotplan("solve", BY_HAND, *outputs).exit_code == 0
    assert network_in(tmp_path / "plan.xlsx") == read(BY_HAND)["network"]
    report = (tmp_path / "plan.html").read_text(encoding="utf-8")
    assert report.lower().startswith("<!doctype html>")
    assert "Three shops" in report
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        assert {row["scenario"] for row in csv.DictReader(file)} == {"usual", "peak"}
    shapes = [feature["geometry"] for feature in read(tmp_path / "plan.geojson")["features"]]
    assert sum(shape["type"] == "LineString" for shape in shapes if shape) == 3


def test_a_format_that_cannot_be_made_does_not_cost_the_others(tmp_path):
    request = read(BY_HAND)
    sites = request["network"]["depots"] + request["network"]["customers"]
    for site in sites:
        del site["location"]
    distances = [[0 if start is end else 10 for end in sites] for start in sites]
    request["network"]["travel"] = {"nodes": [site["id"] for site in sites], "distances": distances}
    outputs = "-o", tmp_path / "map.geojson", "-o", tmp_path / "result.json"
    run = depotplan("solve", "-", *outputs, stdin=request)
    assert run.exit_code == 1
    assert "map.geojson" in run.stderr
    assert read(tmp_path / "result.json")["solutions"]


@pytest.fixture
def folder(tmp_path):
    for name, data in as_files(LEAST | {"depots": "id,x,y,Zahl7\nHub,0,0,900"}):
        (tmp_path / name).write_bytes(data)
    return tmp_path


def test_the_warnings_of_tables_reach_the_result(folder):
    (folder / "distances.xlsx").touch()
    run = depotplan("solve", folder, "--time-limit", 0.2, "-o", "-")
    codes = [warning["code"] for warning in json.loads(run.stdout)["warnings"]]
    assert codes[:2] == ["unused_table", "unused_column"]
    assert '"Zahl7") is NOT USED' in run.stderr


def test_a_mapping_is_followed_and_the_reading_is_told(folder):
    (folder / "mapping.json").write_text('{"columns": {"depots": {"Zahl7": "fixed_cost"}}}')
    run = depotplan("convert", folder, "--mapping", folder / "mapping.json")
    assert json.loads(run.stdout)["network"]["depots"][0]["fixed_cost"] == 900
    assert '"depots.csv" as depots: id, x, y, "Zahl7" as fixed_cost.' in run.stderr
    assert "Warning" not in run.stderr


def test_orders_that_no_sheet_holds_are_not_converted_to_a_workbook(tmp_path, monkeypatch):
    monkeypatch.setattr("schemas.tables.writing.tables.SHEET_ROWS", 1)
    run = depotplan("convert", BY_HAND, "-o", tmp_path / "request.xlsx")
    assert (run.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert "CSV tables" in run.stderr
