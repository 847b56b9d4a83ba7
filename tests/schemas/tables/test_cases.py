"""Kinds of table that once gave a wrong answer, a refusal or a misleading message."""

from pathlib import Path

import pytest

from schemas.limits import Limits
from schemas.tables.mapping import Mapping
from schemas.tables.reading.importing import read_tables
from tests.support.documents import changed, solved
from tests.support.tables import codes_of, network_of, warning_of

CASES = Path(__file__).parents[2] / "cases" / "tables"
SECOND_LIMIT = {"columns": {"products": {"m3": "weight"}, "fleet": {"capacity_m3": "max_weight"}}}


def case(name, **mapping):
    paths = sorted((CASES / name).iterdir()) if (CASES / name).is_dir() else [CASES / name]
    files = [(path.name, path.read_bytes()) for path in paths]
    return read_tables(files, Limits(), None, Mapping(**mapping))


@pytest.mark.parametrize(
    ("name", "mapping", "cost", "served", "warnings"),
    [
        ("cost-column-dropped", {}, 119.416, 10, []),
        ("limit-column-dropped", {}, 16, 10, ["ignored_key"]),
        ("weight-and-volume", SECOND_LIMIT, 20, 10, []),
        ("fleet-home-depot", {}, 19.416, 10, []),
        ("sheet-dropped.xlsx", {}, 120, 10, []),
        ("fleet-one-row-per-truck", {"settings": {"vehicles_per_row": 1}}, 20, 14, ["passed_over"]),
        ("unit-in-header-dropped", {}, 82.912, 10, []),
        ("matrix-long-form", {}, 120, 10, []),
        ("matrix-depot-by-customer", {}, 60, 10, ["direct_trips_only", "one_direction"]),
        ("matrix-inf", {}, 120, 10, []),
        ("order-lines", {}, 16, 10, ["summed_lines", "passed_over"]),
        ("shared-id-numbering", {}, 16, 10, ["shared_ids"]),
        ("depot-total-capacity", {}, 10, 5, ["total_capacity"]),
    ],
)
def test_the_fullest_plan_has_the_right_cost(name, mapping, cost, served, warnings):
    imported = case(name, **mapping)
    assert codes_of(imported) == warnings
    fullest = solved(imported.document)["solutions"][-1]
    assert (round(fullest["cost"], 3), fullest["served_demand"]) == (cost, served)


@pytest.mark.parametrize(
    ("name", "code", "words"),
    [
        ("limit-column-dropped", "ignored_key", ["no vehicle has a max_weight"]),
        ("weight-and-volume", "unused_column", ['"m3"', '"capacity_m3"', '"max_weight"']),
        ("fleet-one-row-per-truck", "unlimited_fleet", ["unlimited", '"count" with 1']),
        ("zero-volume", "zero_volume", ['"crate"']),
        ("dairy-hours.xlsx", "assumed_speed", ["60 km/h"]),
        ("dairy-large-order.xlsx", "too_large", ["41", "33", "split_orders"]),
    ],
)
def test_a_doubt_gives_a_warning(name, code, words):
    message = warning_of(case(name), code)
    assert [word for word in words if word not in message] == []


def test_the_dairys_hours_and_handling_cost_are_read():
    network = network_of(case("dairy-hours.xlsx"))
    customer = network["customers"][0]
    assert (customer["time_window"], customer["service_time"]) == (["06:00", "14:00"], 20)
    assert [vehicle["max_duration"] for vehicle in network["fleet"]] == [540, 540]
    assert (network["depots"][0]["handling_cost"], network["travel"]["speed"]) == (12, 60)


def test_the_dairys_dates_are_read_so_that_only_its_real_faults_remain():
    assert {fault.path: fault.code for fault in case("dairy-dates.xlsx").faults} == {
        "/customers/62/A": "duplicate_id",
        "/customers/11/C": "missing",
        "/demand/1072/B": "unknown_id",
    }


def test_split_orders_serve_the_dairys_largest_customer():
    document = case("dairy-large-order.xlsx", settings={"split_orders": True}).document
    its_day = next(s for s in document["network"]["scenarios"] if s["id"] == "2026-11-13")
    result = solved(changed(document, {"scenarios": [its_day], "/solver/max_generations": 2}))
    assert result["solutions"][-1]["served_share"] == 1


def test_a_small_fleet_is_named_before_its_customers():
    message = warning_of(case("dairy-small-fleet.xlsx"), "required_not_served")
    assert message.index("fleet holds 153") < message.index('"1001"')
    assert message.count('"10') <= 5
