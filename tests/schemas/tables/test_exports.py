"""Planners' and ERPs' exports whose meaning lies beside the figures, or in the fine print."""

import pytest

from tests.support.tables import (
    LEAST,
    LISTED,
    ON_EARTH,
    codes_of,
    from_sheets,
    from_tables,
    network_of,
    orders_of,
    warning_of,
)

IN_TONNES = "id,capacity (t),count\nvan,2,2"
TWO_LIMITS = "id,capacity (m3),payload (kg),count\nvan,20,2000,2"
MATRIX = ",Hub,A,B\nHub,0,10,{0}\nA,10,0,10\nB,{0},10,0"


def with_customer(headings, cells, **tables):
    return from_tables(LEAST | {"customers": f"id,x,y,{headings}\nA,3,4,{cells}"} | tables)


def with_van(heading, cell):
    return from_tables(LEAST | ON_EARTH | {"fleet": f"id,capacity,{heading}\nvan,10,{cell}"})


@pytest.mark.parametrize(
    "heading", ["Cost per pallet-km", "€/km/pallet", "Rate per case mile", "Pallet km cost"]
)
def test_a_cost_per_load_and_distance_is_no_cost_per_distance(heading):
    imported = with_van(heading, 0.05)
    assert network_of(imported)["fleet"] == [{"id": "van", "capacity": 10}]
    assert heading in warning_of(imported, "unused_column")


@pytest.mark.parametrize(
    ("heading", "key", "value"),
    [
        ("Cost per unit distance", "cost_per_distance", 2),
        ("CPM", "cost_per_distance", 2 / 1.609344),
        ("Max daily miles", "max_distance", 2 * 1.609344),
    ],
)
def test_a_vehicles_figure_is_read_in_its_unit(heading, key, value):
    assert network_of(with_van(heading, 2))["fleet"][0][key] == pytest.approx(value)


@pytest.mark.parametrize("heading", ["Weekly cases", "Weekly kg"])
def test_a_load_after_a_period_is_an_amount(heading):
    assert orders_of(with_customer(heading, 4)) == {"usual": {"A": 4}}


@pytest.mark.parametrize(
    ("tons", "pounds", "codes"),
    [("short tons", 4_000, []), ("tons", 4_409.245, ["assumed_unit"])],
)
def test_tons_beside_pounds_may_be_short(tons, pounds, codes):
    imported = with_customer("Weight (lb)", 400, fleet=f"id,payload ({tons})\nvan,2")
    assert network_of(imported)["fleet"][0]["capacity"] == pytest.approx(pounds)
    assert codes_of(imported) == codes


@pytest.mark.parametrize(
    ("headings", "cells", "window"),
    [
        ("TW start,TW end", "0800,1730", ["08:00", "17:30"]),
        ("Open (hhmm),Close (hhmm)", "800,1230", ["08:00", "12:30"]),
        ("Ready time,Due date", "800,1230", [800, 1230]),
        ("Opening hour,Closing hour", "8,17", [480, 1020]),
    ],
)
def test_a_window_in_bare_digits(headings, cells, window):
    imported = with_customer(f"demand,{headings}", f"5,{cells}")
    assert network_of(imported)["customers"][0]["time_window"] == window


@pytest.mark.parametrize("days", ["Mon (kg),Tue (kg)", "Mon kg,Tue kg", "kg Mon,kg Tue"])
def test_a_column_per_day_states_its_unit(days):
    imported = with_customer(days, "100,200", fleet=IN_TONNES)
    assert list(orders_of(imported).values()) == [{"A": 100}, {"A": 200}]
    assert network_of(imported)["fleet"][0]["capacity"] == 2_000


@pytest.mark.parametrize(
    "demand",
    [
        "customer,Jan,Feb\nA,40,80",
        "customer,2026-01,2026-02\nA,40,80",
        "customer,Month,quantity\nA,1,40\nA,2,80",
    ],
)
def test_a_months_demand_is_not_one_cycles(demand):
    tables = LISTED | {"demand": demand}
    assert "per month" in warning_of(from_tables(tables), "per_period")
    settled = from_tables(tables, {"settings": {"cycles_per_year": 240}})
    assert list(orders_of(settled).values()) == [{"A": 2}, {"A": 4}]


def test_a_title_states_the_unit():
    tables = LISTED | {
        "demand": "Deliveries in kg\ndate,customer,quantity\n2026-03-02,A,500",
        "distances": f"Road distances (miles)\n\n{MATRIX.format(10)}",
        "fleet": "id,capacity (t),cost per km\nvan,2,1",
    }
    network = network_of(from_tables(tables))
    assert network["fleet"][0]["capacity"] == 2_000
    assert network["travel"]["distances"][0][1] == 16.09344


@pytest.mark.parametrize(
    ("heading", "first", "second", "reason"),
    [
        ("Kind", "Sale", "Return", "may mark returns"),
        ("Status", "C", "X", "may mark returns"),
        ("ME", "PAL", "KAR", "each row's unit"),
        ("UoM", "kg", "kg", "each row's unit"),
        ("Year", 2025, 2026, "seems to say when"),
        ("Posted", "2026-03-02", "2026-03-03", "seems to say when"),
        ("Ship to", "A", "B", '"customer" is read from'),
        ("Status", "Done", "Done", None),
        ("UoM", "EA", "EA", None),
        ("Customer name", "Acme", "Acme", None),
        ("Order no", 46083, 46084, None),
    ],
)
def test_a_column_that_changes_what_lines_mean_is_told_loudly(heading, first, second, reason):
    lines = f"customer,quantity,{heading}\nA,5,{first}\nA,2,{second}"
    imported = from_tables(LISTED | {"demand": lines})
    assert heading in warning_of(imported, "unused_column" if reason else "passed_over")
    assert not reason or reason in warning_of(imported, "unused_column")


def test_an_assumption_that_looks_like_a_cost_is_told_first():
    sheet = "Parameter,Value\nAuthor,Me\nCost per mile,2.5"
    imported = from_sheets(LEAST | {"Assumptions": sheet})
    assert codes_of(imported) == ["unused_setting", "unknown_key"]


@pytest.mark.parametrize("marker", ["n/a", "X"])
def test_a_leg_without_a_figure_is_no_road(marker):
    imported = from_tables(LEAST | {"distances": MATRIX.format(marker)})
    assert network_of(imported)["travel"]["distances"][0] == [0, 10, None]
    assert "missing_pairs" in codes_of(imported)


def test_lanes_between_depots_and_customers_are_legs():
    lanes = "Origin,Destination,km,Transit hours,Note\nHub,A,30,1,-\nHub,B,60,2,-\nA,B,45,1.5,-"
    imported = from_sheets(LEAST | {"Lanes": lanes})
    travel = network_of(imported)["travel"]
    assert (travel["distances"][0], travel["durations"][0]) == ([0, 30, 60], [0, 60, 120])
    assert codes_of(imported) == ["one_direction", "passed_over"]


def test_each_order_keeps_its_volume_and_weight():
    lines = "customer,m3,kg\nA,1.5,300\nB,2,100\nA,1,900\nA,-0.5,-100"
    imported = from_tables(LISTED | {"demand": lines, "fleet": TWO_LIMITS})
    network = network_of(imported)
    weights = {product["id"]: product["weight"] for product in network["products"]}
    loads = [
        (sum(order.values()), sum(weights[product] * order[product] for product in order))
        for order in network["scenarios"][0]["demand"].values()
    ]
    assert loads == [pytest.approx((2, 1_100)), pytest.approx((2, 100))]
    assert "made-up" in warning_of(imported, "weight_as_products")


def test_orders_of_one_density_are_one_product():
    lines = "customer,m3,kg\nA,1,200\nB,2,400"
    imported = from_tables(LISTED | {"demand": lines, "fleet": TWO_LIMITS})
    assert network_of(imported)["products"] == [{"id": "goods", "weight": 200}]
    assert codes_of(imported) == []


@pytest.mark.parametrize("heading", ["Unit weight (kg)", "Weight (kg per unit)", "kg/pallet"])
def test_the_weight_of_a_unit_is_not_that_of_its_line(heading):
    lines = f"customer,quantity,{heading}\nA,5,10\nB,3,20"
    imported = from_tables(LISTED | {"demand": lines, "fleet": TWO_LIMITS})
    assert network_of(imported)["products"] == [{"id": "goods"}]
    assert heading in warning_of(imported, "unused_column")


@pytest.mark.parametrize(("room", "amount"), [("kg", 300), ("pallets", 2)])
def test_pieces_give_way_to_the_amount_that_vehicles_are_measured_in(room, amount):
    lines = "customer,Qty,Cases,Pallets,Total weight (kg)\nA,48,12,2,300"
    fleet = f"id,capacity ({room})\nvan,1000"
    imported = from_tables(LISTED | {"demand": lines, "fleet": fleet})
    assert orders_of(imported) == {"usual": {"A": amount}}


def test_a_product_that_only_lines_name_is_one_in_any_spelling():
    lines = "customer,product,quantity\nA,Crème,1\nB,CRÈME,2\nB,Cre\u0300me,3\nA,Crème.,4"
    assert network_of(from_tables(LISTED | {"demand": lines}))["products"] == [{"id": "Crème"}]


def test_a_rent_per_area_is_no_fixed_cost():
    imported = from_tables(LEAST | {"depots": "id,x,y,Rent (€/m2/month)\nHub,0,0,7"})
    assert "fixed_cost" not in network_of(imported)["depots"][0]
    assert codes_of(imported) == ["unused_column"]


def test_a_least_amount_looks_like_a_limit():
    assert "limit" in warning_of(with_customer("demand,Min order", "5,2"), "unused_column")
