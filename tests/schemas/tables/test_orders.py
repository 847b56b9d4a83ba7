"""Demand in its many shapes: lines, histories, a column per day, and rows of totals."""

from datetime import date, datetime

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.limits import Limits
from schemas.request.history.reading import scenarios_of
from schemas.tables.mapping import Mapping
from schemas.tables.reading.importing import import_files, read_other_orders
from schemas.tables.writing.tables import request_sheets, request_tables, request_workbook
from tests.support.documents import GONE, load, street
from tests.support.tables import (
    LEAST,
    LISTED,
    as_files,
    codes_of,
    fault_of,
    from_sheets,
    from_tables,
    network_of,
    orders_of,
    warning_of,
)

TWO_DAYS = {"2026-03-02": {"A": 5, "B": 1}, "2026-03-13": {"A": 2}}


def days_of(imported):
    return {
        day["id"]: {key: sum(order.values()) for key, order in day["demand"].items()}
        for day in scenarios_of(network_of(imported))
    }


def lines(second, thirteenth):
    return [
        ["Order no", "Order date", "Customer no", "Qty"],
        [1, second, "A", 7],
        [2, second, "b", 1],
        [3, thirteenth, "A", 2],
        [4, second, "A", -2],
    ]


@pytest.mark.parametrize(
    "days",
    [
        (date(2026, 3, 2), datetime(2026, 3, 13, 23, 59)),
        ("2026-03-02T08:00:00", "2026-03-13"),
        ("02/03/2026", "13/03/2026 17:30"),
        ("3/2/26", "3/13/26 5:30 PM"),
        (46083, 46094.5),
    ],
)
def test_lines_with_dates_are_a_history(days):
    imported = from_sheets(LISTED | {"demand": lines(*days)})
    assert days_of(imported) == TWO_DAYS
    assert network_of(imported)["history"]["orders"][0]["date"] == "2026-03-02"


def test_day_and_month_that_cannot_be_told_apart_are_asked_for():
    sheets = LISTED | {"demand": lines("02/03/2026", "03/03/2026")}
    asked = from_sheets(sheets)
    assert (fault_of(asked).path, fault_of(asked).code) == ("/demand/1/B", "ambiguous_dates")
    [question] = asked.account["questions"]
    told = from_sheets(sheets, {"settings": {question["setting"]: question["choices"][1]["value"]}})
    assert list(days_of(told)) == ["2026-02-03", "2026-03-03"]


def test_lines_of_unknown_customers_are_refused_or_left_out_in_the_open():
    tables = LISTED | {"demand": "date,customer,quantity\n2026-03-02,A,5\n\n2026-03-02,Z,1"}
    asked = from_tables(tables)
    assert (fault_of(asked).path, fault_of(asked).code) == ("/demand/4/B", "unknown_id")
    assert [each["setting"] for each in asked.account["questions"]] == ["skip_unknown"]
    told = from_tables(tables, {"settings": {"skip_unknown": "true"}})
    assert days_of(told) == {"2026-03-02": {"A": 5}}
    assert [(each.path, each.code) for each in told.warnings] == [("/demand/4/B", "unknown_id")]


@pytest.mark.parametrize("returned", ["-1.5", "1.5-", "(1.5)"])
def test_returns_are_summed_with_their_orders(returned):
    imported = from_tables(LISTED | {"demand": f"customer,quantity\nA,5\nA,{returned}"})
    assert orders_of(imported) == {"usual": {"A": 3.5}}


def test_faults_of_one_cause_are_told_once():
    fault = fault_of(from_tables(LISTED | {"demand": "customer,quantity" + "\nA,?" * 1500}))
    assert fault.path == "/demand/2/B"
    assert "1,499 more places, first at /demand/3/B, /demand/4/B" in fault.message


@pytest.mark.parametrize("count", [11, 10_010])
@pytest.mark.parametrize("read", [from_tables, from_sheets])
def test_too_many_lines_are_refused(count, read):
    demand = "date,customer,quantity" + "\n2026-03-02,A,1" * count
    fault = fault_of(read(LISTED | {"demand": demand}, max_order_lines=max(10, count - 9)))
    assert fault.code == "limit_exceeded"
    assert ("row" in fault.message.partition(":")[0]) == (count == 11)  # a long one is not read


def test_several_tables_of_lines_are_joined_only_if_mapped():
    tables = LISTED | {
        "demand": None,
        "orders 1": "date,customer,quantity\n2026-03-02,A,5\n2026-03-02,B,1",
        "orders 2": "Datum,Kunde,Menge\n13.03.2026,A,2",
    }
    assert fault_of(from_tables(tables)).code == "duplicate_table"
    both = {"tables": {"orders 1.csv": "demand", "orders 2.csv": "demand"}}
    assert days_of(from_tables(tables, both)) == TWO_DAYS


def test_lines_may_say_where_their_customers_are():
    orders = "Date,Customer,x,y,Pallets\n2026-03-02,A,3,4,5\n2026-03-02,B,0,4,1\n2026-03-13,A,3,4,2"
    imported = from_tables(LEAST | {"customers": None, "orders": orders})
    assert [customer["id"] for customer in network_of(imported)["customers"]] == ["A", "B"]
    assert days_of(imported) == TWO_DAYS


def test_a_date_beside_each_customer_makes_no_history():
    imported = from_tables(LEAST | {"customers": "id,x,y,demand,date\nA,3,4,5,2019-01-01"})
    assert orders_of(imported) == {"usual": {"A": 5}}
    assert codes_of(imported) == ["unused_column"]


def test_a_column_per_date_is_a_history():
    header = ["Customer", date(2026, 3, 2), date(2026, 3, 13), "Total"]
    rows = [["March"], [], header, ["A", 5, 2, 7], ["B", 1, None, 1], ["Total", 6, 2, 8]]
    imported = from_sheets(LISTED | {"demand": rows, "scenarios": "id\nusual"})
    assert days_of(imported) == TWO_DAYS
    assert {"totals_row", "unused_table"} <= set(codes_of(imported))


@pytest.mark.parametrize(
    "days", ["Mon,Tue,Wed,Thu", "Mo,Di,Mi,Do", "Day 1,Day 2,Day 3,Day 4", "1,2,3,4"]
)
def test_a_column_per_day_is_a_scenario_each(days):
    imported = from_tables(LEAST | {"customers": f"id,x,y,{days}\nA,3,4,1,2,3,4"})
    assert orders_of(imported) == {day: {"A": n} for n, day in enumerate(days.split(","), 1)}


def test_products_and_scenarios_need_no_tables():
    demand = "Weekday,Customer name,SKU,Qty\nMon,Alder,beer,1\nmon,alder,wine,2\nTue,Birch,beer,4"
    customers = "id,name,x,y\nA,Alder,3,4\nB,Birch,-3,4"
    tables = LISTED | {"customers": customers, "demand": demand}
    assert network_of(from_tables(tables))["products"] == [{"id": "beer"}, {"id": "wine"}]
    joined = from_tables(tables, max_products=1)
    assert orders_of(joined) == orders_of(from_tables(tables)) == {"Mon": {"A": 3}, "Tue": {"B": 4}}
    assert "2 products" in warning_of(joined, "products_joined")


@pytest.mark.parametrize(
    "tables",
    [
        {"fleet": "id,capacity,count\nvan,10,2\nTotal,10,2"},
        {"depots": "id,x,y,name\nHub,0,0,\n,,,Summe"},
        {"customers": "id,x,y\nA,3,4\nTotal North,,\nB,-3,4"},
        {"demand": "customer,quantity\nA,5\nA Total,5\ncustomer,quantity\nB,5\nGrand Total,10"},
    ],
)
def test_totals_and_repeated_headers_are_left_out(tables):
    imported = from_tables(LISTED | tables)
    assert imported.document == from_tables(LISTED).document
    assert set(codes_of(imported)) == {"totals_row"}


def test_a_customer_may_be_called_total():
    imported = from_tables(LEAST | {"customers": "id,x,y,demand\nA,3,4,5\nTotal,-3,5,4"})
    assert orders_of(imported) == {"usual": {"A": 5, "Total": 4}}


def test_other_orders_are_read_for_a_known_network():
    network = load(street()).document["network"]
    files = as_files({"export": "Tag;Kunde;Menge\n13.03.2026;a;2,5"})
    imported = read_other_orders(files, network, Limits(), None, Mapping())
    assert days_of(imported) == {"2026-03-13": {"A": 2.5}}


LINES = st.fixed_dictionaries(
    {
        "date": st.dates(date(2026, 1, 1), date(2026, 2, 1)).map(str),
        "customer": st.sampled_from("ABC"),
        "quantity": st.integers(1, 9) | st.floats(0.5, 9),
    },
    optional={"product": st.just("box")},
)


@settings(max_examples=15)
@given(st.lists(LINES, min_size=1, max_size=8), st.sampled_from(["day", "week"]))
def test_a_history_and_the_keys_of_a_job_survive(orders, cycle):
    history = {"cycle": cycle, "date_order": "day_first", "skip_unknown": True, "orders": orders}
    paid_once = {"depots/0/exit_cost": 9, "depots/1/investment": 1e6}
    document = street({"scenarios": GONE, "history": history} | paid_once) | {
        "solver": {"reliability": 0.9, "alternatives": 3},
        "business_case": {"currency": "zł", "cycles_per_year": 250},
        "baseline": {"assignments": {"A": "West"}},
        "metadata": {"Cost centre: 1": "007", "by": "=Ann"},
        "priority": -3,
        "callback_url": "https://erp.example/done",
        "start_from": "0123",
    }
    assert import_files([("", request_workbook(document))], Limits()) == document
    assert import_files([*request_tables(document).items()], Limits()) == document


def test_roads_survive_and_need_no_speed():
    sites = ("depots/0", "depots/1", "customers/0", "customers/1", "customers/2")
    changes = {f"{site}/location": {"lat": 50, "lon": 7 + n / 9} for n, site in enumerate(sites)}
    travel = {"travel": {"roads": True, "duration_scale": 1.2}, "customers/0/service_time": 9}
    document = street(changes | travel)
    assert import_files([*request_tables(document).items()], Limits()) == document


def test_a_request_without_new_keys_gets_no_new_settings():
    written = {name for name, _ in request_sheets(street())["settings"]}
    assert written.isdisjoint({"reliability", "roads", "cycle", "priority", "cycles_per_year"})
