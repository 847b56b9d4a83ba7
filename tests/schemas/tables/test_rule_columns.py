"""The operating rules in workbooks and CSV tables."""

import datetime
import io

import openpyxl
import pytest
from hypothesis import given, settings
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.request.rules import RULE_KEYS
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.tables import request_sheets, request_tables, request_workbook
from schemas.tables.writing.template import template_tables
from tests.support.documents import GONE, roads, street
from tests.support.strategies import ruled_requests

SPEED = {"travel/speed": 50}


def from_csv(document, **tables):
    files = request_tables(document) | {f"{n}.csv": text.encode() for n, text in tables.items()}
    return import_files([*files.items()], Limits())


def from_workbook(data):
    return import_files([("", data)], Limits())


def edited(document, sheet, column, value, shown, epoch=WINDOWS_EPOCH):
    """With one cell of the first row as a spreadsheet stores it: a number, and its format."""
    workbook = openpyxl.load_workbook(io.BytesIO(request_workbook(document)))
    workbook.epoch = epoch
    cell = workbook[sheet].cell(2, 1 + [cell.value for cell in workbook[sheet][1]].index(column))
    cell.value, cell.number_format = value, shown
    workbook.save(out := io.BytesIO())
    return from_workbook(out.getvalue())


def customers(columns, cells, separator=","):
    rows = [f"id,x,y,{columns}", f"A,10,0,{cells}", "B,20,0", "C,90,0"]
    return "\n".join(rows).replace(",", separator)


@settings(max_examples=40)
@given(ruled_requests())
def test_tables_with_rules_import_to_the_request_that_they_came_from(document):
    network = document["network"]
    for customer in network["customers"]:
        customer["required"] = False
    network["travel"].setdefault("scale", 1)  # an empty object or list leaves no trace
    if not network.get("fleet"):
        network.pop("fleet", None)
    assert from_workbook(request_workbook(document)) == document
    assert from_csv(document) == document


@pytest.mark.parametrize(
    "changes",
    [
        {"carrier": {}, "fleet": GONE},
        {"carrier": {"max_volume": 4}, "customers/0/vehicle_types": []},
        {"fleet/0/id": "None", "customers/0/vehicle_types": ["None"]},
        {"depots/0/site": "west", "depots/0/time_window": [None, "30:00"]},
        {"customers/0/time_window": [480.25, None], "depots/1/handling_cost": {"box": 2}},
    ],
)
def test_rare_values_survive(changes):
    document = street(SPEED | changes)
    assert from_workbook(request_workbook(document)) == from_csv(document) == document


def test_only_the_template_and_requests_with_rules_have_their_columns():
    def words(tables):
        return set(b",".join(tables.values()).decode().replace("\r\n", ",").split(","))

    keys = {key for keys in RULE_KEYS.values() for key in keys} - {"time_window", "durations"}
    keys |= {"window_start", "window_end", "carrier_cost_per_volume"}
    assert keys <= words(template_tables())
    assert keys - {"roads", "duration_scale"} <= words(request_tables(street(SPEED)))
    assert keys & words(request_tables(street())) == {"depots"}  # the customers' own column
    assert "durations" not in request_sheets(roads(SPEED))


@pytest.mark.parametrize(
    ("value", "shown", "meant"),
    [
        (datetime.time(8, 20), "h:mm", "08:20"),
        (0.347222222222222, "h:mm AM/PM", "08:20"),
        (1, "hh:mm", "24:00"),
        (1.25, "hh:mm:ss", "30:00"),
        (1.25, "[h]:mm", "30:00"),
        ("8:20", "@", "08:20"),
        (500, "General", 500),
    ],
)
@pytest.mark.parametrize("epoch", [WINDOWS_EPOCH, MAC_EPOCH])
def test_a_time_cell_is_a_clock_time(value, shown, meant, epoch):
    imported = edited(street(SPEED), "customers", "window_end", value, shown, epoch)
    assert imported == street(SPEED | {"customers/0/time_window": [None, meant]})


def test_a_time_cell_is_a_duration():
    shift = edited(street(SPEED), "fleet", "max_duration", 26.5 / 24, "[h]:mm")
    assert shift["network"]["fleet"][0]["max_duration"] == 1590
    unloading = edited(street(SPEED), "products", "unload_time", 90 / 86_400, "mm:ss")
    assert unloading["network"]["products"][0]["unload_time"] == 1.5
    timed = roads({"travel/durations": roads()["network"]["travel"]["distances"]})
    legs = edited(timed, "durations", "East", datetime.time(1, 45), "h:mm")
    assert legs["network"]["travel"]["durations"][0][1] == 105


@pytest.mark.parametrize(
    ("column", "value", "shown", "words"),
    [
        ("window_end", datetime.datetime(2027, 3, 1, 8), "yyyy-mm-dd h:mm", "a date or time"),
        ("window_end", 875, "0000", '"0875" is not a time'),
        ("carrier_cost", datetime.time(8), "h:mm", "a date or time"),
    ],
)
def test_a_cell_that_is_no_time_or_should_be_none_is_named(column, value, shown, words):
    with pytest.raises(InvalidRequestError) as raised:
        edited(street(SPEED), "customers", column, value, shown)
    [fault] = raised.value.faults
    assert f'("{column}")' in fault.message
    assert words in fault.message


@pytest.mark.parametrize(
    ("columns", "cells", "meant"),
    [
        ("window_start,window_end", "8:00,17:00:00", {"time_window": ["08:00", "17:00"]}),
        ("Earliest,Latest", "8:00 AM,5:00 PM", {"time_window": ["08:00", "17:00"]}),
        ("Time window", "8:00 – 17:00", {"time_window": ["08:00", "17:00"]}),
        ("time_window", "-720", {"time_window": [None, 720]}),
        ("window start (h),window end (h)", "8,16.5", {"time_window": [480, 990]}),
        ("Service time (min)", "20", {"service_time": 20}),
        ("Service time [s]", "90", {"service_time": 1.5}),
        ("Service time (hours)", "0:20", {"service_time": 20}),
        ("Vehicle type", "VAN", {"vehicle_types": ["van"]}),
    ],
)
@pytest.mark.parametrize("separator", [",", ";"])
def test_columns_as_people_write_them(columns, cells, meant, separator):
    imported = from_csv(street(SPEED), customers=customers(columns, cells, separator))
    assert imported == street(SPEED | {f"customers/0/{k}": v for k, v in meant.items()})


@pytest.mark.parametrize(
    ("rows", "carrier"),
    [
        ("carrier fixed cost,9", {"fixed_cost": 9}),
        ("carrier_fixed_cost,9\ncarrier,yes", {"fixed_cost": 9}),
        ("carrier,no\ncarrier_fixed_cost,9", None),
    ],
)
def test_a_tariff_switches_the_carrier_on_unless_it_is_switched_off(rows, carrier):
    imported = from_csv(street(), settings=f"setting,value\n{rows}")
    assert imported["network"].get("carrier") == carrier


def test_a_site_may_be_spelt_in_another_case_or_unicode_form():
    typed = street({"depots/0/site": "K\u00f6ln", "depots/1/site": "KO\u0308LN"})
    assert {depot["site"] for depot in from_csv(typed)["network"]["depots"]} == {"Köln"}


def test_columns_that_only_resemble_a_rule_are_passed_over():
    tables = {
        "products": "id,height,net weight\nbox,30,2",
        "depots": "id,x,y,fixed_cost,lead time,suite\nWest,0,0,100,2,4\nEast,100,0,50,3,1",
        "customers": customers("service type", "express"),
        "fleet": "id,capacity,max height\nvan,10,3",
    }
    assert from_csv(street(), **tables) == street()


@pytest.mark.parametrize(
    ("tables", "path", "code", "words"),
    [
        (
            {"customers": customers("window_start,window_end", "22:00,6:00")},
            "/customers/2/E",
            "window_order",
            '"30:00"',
        ),
        ({"customers": customers("window_end", "25:70")}, "/customers/2/D", "invalid_time", "59"),
        ({"customers": customers("time_window", "8:00")}, "/customers/2/D", "window_shape", "end"),
        (
            {"customers": customers("time_window,window_end", "8:00-9:00,9:00")},
            "/customers/2/D",
            "duplicate_key",
            "either",
        ),
        (
            {"customers": customers("servce time (min)", "20")},
            "/customers/1/D",
            "unknown_column",
            '"service_time"',
        ),
        (
            {"fleet": "id,capacity,max_wieght\nvan,9,1"},
            "/fleet/1/C",
            "unknown_column",
            '"max_weight"',
        ),
        ({"fleet": "id,capacity,depot\nvan,9,South"}, "/fleet/2/C", "unknown_id", '"South"'),
        ({"settings": "setting,value\nspeed,0"}, "/settings/2/B", "out_of_range", "above 0"),
    ],
)
def test_a_fault_in_a_rule_names_its_cell(tables, path, code, words):
    with pytest.raises(InvalidRequestError) as raised:
        from_csv(street(SPEED), **tables)
    [fault] = raised.value.faults
    assert (fault.path, fault.code) == (path, code)
    assert words in fault.message
