"""Units in headings, and values as people type them."""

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

MILE = 1.609344


def van(columns, cells, tables=LEAST | ON_EARTH, mapping=None):
    imported = from_tables(tables | {"fleet": f"id,{columns}\nvan,{cells}"}, mapping)
    return network_of(imported)["fleet"][0], imported


@pytest.mark.parametrize(
    ("heading", "cell", "key", "meant"),
    [
        ("cost_per_distance ($/mile)", 2, "cost_per_distance", 2 / MILE),
        ("Rate per mile", "$2.50", "cost_per_distance", 2.5 / MILE),
        ("€/km", 2, "cost_per_distance", 2),
        ("Kosten pro 100 km", 80, "cost_per_distance", 0.8),
        ("Kilometersatz [ct]", 80, "cost_per_distance", 0.8),
        ("max_miles", 100, "max_distance", 100 * MILE),
        ("Range (m)", 90_000, "max_distance", 90),
        ("max_hours", 9.5, "max_duration", 570),
        ("Arbeitszeit (Std.)", "9:30", "max_duration", 570),
        ("cost per minute", 0.5, "cost_per_hour", 30),
        ("Coût horaire", "30 €", "cost_per_hour", 30),
        ("cost per day", "1 200 zł", "fixed_cost", 1200),
        ("fixed_cost (k€)", 0.25, "fixed_cost", 250),
    ],
)
def test_a_heading_states_the_unit(heading, cell, key, meant):
    vehicle, _ = van(f"capacity,{heading}", f"10,{cell}")
    assert vehicle[key] == pytest.approx(meant)


@pytest.mark.parametrize(
    ("products", "columns", "cells", "meant"),
    [
        ("weight (kg)", "capacity,max_weight (t)", "99,3.5", {"capacity": 99, "max_weight": 3500}),
        ("weight (kg)", "capacity,Payload lbs", "9,1000", {"capacity": 9, "max_weight": 453.59237}),
        ("Gewicht (kg)", "capacity_kg,capacity_m3", "900,12", {"capacity": 12, "max_weight": 900}),
        ("weight (kg)", "Nutzlast (t)", "3.5", {"capacity": 3500}),
    ],
)
def test_weights_are_brought_to_one_unit(products, columns, cells, meant):
    vehicle, imported = van(columns, cells, LISTED | {"products": f"id,{products}\nbox,2"})
    assert vehicle == {"id": "van"} | meant
    key = "weight" if "max_weight" in meant else "volume"
    assert network_of(imported)["products"] == [{"id": "box", key: 2}]


def test_a_row_of_units_is_part_of_the_header():
    fleet = "id,capacity,max_duration,max_distance\n,-,[h],miles\nvan,10,9,100"
    vehicle = network_of(from_tables(LEAST | ON_EARTH | {"fleet": fleet}))["fleet"][0]
    assert (vehicle["max_duration"], vehicle["max_distance"]) == (540, 160.9344)


def test_litres_go_with_cubic_metres():
    vehicle, imported = van("capacity (m³)", 2, LISTED | {"products": "id,Volume (l)\nbox,40"})
    assert (network_of(imported)["products"][0]["volume"], vehicle["capacity"]) == (0.04, 2)


def test_capacities_take_the_unit_of_the_orders():
    tables = {
        "customers": LEAST["customers"].replace("demand", "demand_kg"),
        "depots": "id,x,y,Capacity (t),handling (€/t)\nHub,0,0,2,30",
    }
    vehicle, imported = van("capacity_m3,capacity_tonnes", "12,1.5", tables)
    depot = network_of(imported)["depots"][0]
    assert vehicle["capacity"] == 1500
    assert (depot["capacity"], depot["handling_cost"]) == ({"goods": 2000}, 0.03)
    assert "capacity_m3" in warning_of(imported, "unused_column")


def test_orders_may_give_both_their_volume_and_their_weight():
    customers = "id,x,y,kg,m3\nA,3,4,900,1\nB,-3,4,100,4\nC,0,1,600,2"
    vehicle, imported = van("Payload (t),Volume (m3)", "1.2,8", LEAST | {"customers": customers})
    network = network_of(imported)
    weights = {product["id"]: product["weight"] for product in network["products"]}
    orders = network["scenarios"][0]["demand"].values()
    assert [sum(weights[p] * units for p, units in order.items()) for order in orders] == (
        pytest.approx([900, 100, 600])
    )
    assert orders_of(imported)["usual"] == pytest.approx({"A": 1, "B": 4, "C": 2})
    assert (vehicle["capacity"], vehicle["max_weight"]) == (8, 1200)


@pytest.mark.parametrize(
    ("columns", "cells", "tables", "code"),
    [
        ("capacity (t)", "10", LEAST, "assumed_unit"),
        ("capacity (kg)", "10", LISTED | {"products": "id,m3\nbox,1"}, "mixed_units"),
        ("capacity,cost per mile", "10,2", LEAST, "assumed_unit"),
        ("capacity,cost per mile,max_distance", "10,2,99", LEAST | ON_EARTH, "assumed_unit"),
        ("capacity,fixed_cost ($),€/km", "10,2,1", LEAST, "mixed_units"),
        ("capacity,max_distance (leagues)", "10,99", LEAST, "unknown_unit"),
        ("capacity,cost_per_distance (€/t km)", "10,2", LEAST, "unknown_unit"),
    ],
)
def test_a_unit_that_cannot_be_converted_gives_a_warning(columns, cells, tables, code):
    vehicle, imported = van(columns, cells, tables)
    assert codes_of(imported) == [code]
    assert vehicle["capacity"] == 10


def test_miles_stay_where_the_scale_makes_miles():
    tables = LEAST | ON_EARTH | {"settings": "setting,value\nscale,0.8"}
    assert van("capacity,cost_per_distance ($/mile)", "10,2", tables)[0]["cost_per_distance"] == 2


@pytest.mark.parametrize(
    ("tables", "speed", "warned"),
    [
        ({}, 60, True),
        ({"settings": "setting,value\nAverage speed (mph),50"}, 50 * MILE, False),
        ({"fleet": "id,capacity,count,km/h\nvan,10,1,70\nbus,10,1,50"}, 50, True),
    ],
)
def test_times_need_a_speed(tables, speed, warned):
    customers = "id,lat,lon,demand,Opening hours\nA,50.1,7,5,8-17"
    imported = from_tables(LEAST | ON_EARTH | {"customers": customers} | tables)
    assert network_of(imported)["customers"][0]["time_window"] == [480, 1020]
    assert network_of(imported)["travel"]["speed"] == pytest.approx(speed)
    assert codes_of(imported) == ["assumed_speed"] * warned


def test_figures_per_year_are_converted_once_the_cycles_are_known():
    sheets = LISTED | {"depots": "id,x,y,Monatsmiete\nHub,0,0,2500"}
    sheets["Annual Demand"] = sheets.pop("demand").replace(",5", ",1250")
    asked = from_sheets(sheets)
    assert "per month" in warning_of(asked, "per_period")
    assert network_of(asked)["depots"][0]["fixed_cost"] == 2500
    assert [each["setting"] for each in asked.account["questions"]] == ["cycles_per_year"]
    told = from_sheets(sheets, {"settings": {"cycles_per_year": "250"}})
    assert (network_of(told)["depots"][0]["fixed_cost"], told.warnings) == (120, [])
    assert orders_of(told) == {"usual": {"A": 5, "B": 5}}


@pytest.mark.parametrize(
    ("columns", "cells", "warnings"),
    [
        ('"lat, lon"', '"50.5, -7.25"', []),
        ("Lon/Lat", "-7.25 50.5", []),
        ("lat_lon", '"(50,5; -7,25)"', []),
        ("geometry", "POINT (-7.25 50.5)", []),
        ("Location", '"50.5,-7.25"', ["assumed_lat_lon"]),
        ("lat,lon", "50°30'N,7.25 W", []),
    ],
)
def test_coordinates_as_people_write_them(columns, cells, warnings):
    customers = "id,lat,lon,demand\nA,50.6,-7.2,5"
    imported = from_tables(LEAST | {"depots": f"id,{columns}\nHub,{cells}", "customers": customers})
    assert network_of(imported)["depots"][0]["location"] == {"lat": 50.5, "lon": -7.25}
    assert codes_of(imported) == warnings


def test_degrees_that_are_called_x_and_y_give_a_warning():
    tables = {"depots": "id,x,y\nHub,6.9603,50.9375", "customers": "id,x,y,demand\nA,7.1,50.7,5"}
    assert codes_of(from_tables(LEAST | tables)) == ["degrees_as_plane"]
