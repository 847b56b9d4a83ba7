"""Distances as a square, as half of one, as depots by customers, and with a row for each pair."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.tables import LEAST, codes_of, fault_of, from_tables, network_of

SITES = LEAST | {"depots": "id\nHub", "customers": "id,name,demand\nA,Alder,5\nB,Birch,5"}
NUMBERED = SITES | {"depots": "id\n1", "customers": "id,demand\n1,5\n2,5"}
ROUND = [[0, 30, 40], [30, 0, 50], [40, 50, 0]]
DIRECT = [[0, 30, 40], [30, 0, None], [40, None, 0]]


def legs_of(imported, key="distances"):
    """In the order of the depots and customers."""
    network = network_of(imported)
    sites = network["depots"] + network["customers"]
    order = [network["travel"]["nodes"].index(site["id"]) for site in sites]
    return [[network["travel"][key][start][end] for end in order] for start in order]


@pytest.mark.parametrize(
    ("table", "meant", "warnings"),
    [
        (",Hub,A,B\nHub,x,30,40\nA,30,n/a,50\nB,40,50,", ROUND, []),
        ("km,Hub,Alder,Birch\nHub,0,30,40\nAlder,30,0,50\nBirch,40,50,0", ROUND, []),
        (",Hub,A,B\nHub,0,,\nA,30,0,\nB,40,50,0", ROUND, ["one_direction"]),
        ("Von,Nach,Entfernung (m)\nHub,A,3e4\nB,Hub,4e4\nA,B,5e4", ROUND, ["one_direction"]),
        (",Hub,A,B\nHub,0,30,40\nA,30,0,∞\nB,40,Inf,0\nZ,1,1,1", DIRECT, ["unknown_id"]),
        (",A,B\nHub,30,40", DIRECT, ["direct_trips_only", "one_direction"]),
        (",Hub\nB,40\nA,30", DIRECT, ["direct_trips_only", "one_direction"]),
        ("Store,Warehouse,km\nA,Hub,30\nB,Hub,40", DIRECT, ["direct_trips_only", "one_direction"]),
        (
            "origin_id,destination_id,distance\nHub,A,30\nA,B,50",
            [[0, 30, None], [30, 0, 50], [None, 50, 0]],
            ["one_direction", "missing_pairs"],
        ),
    ],
)
def test_a_matrix_in_any_shape(table, meant, warnings):
    imported = from_tables(SITES | {"distances": table})
    assert legs_of(imported) == meant
    assert [warning.code for warning in imported.warnings] == warnings


@settings(max_examples=20)
@given(st.lists(st.integers(1, 99), min_size=9, max_size=9), st.permutations(range(9)))
def test_pairs_in_any_order_give_the_matrix(legs, order):
    ids = ["Hub", "A", "B"]
    rows = [f"{ids[n // 3]},{ids[n % 3]},{legs[n]}" for n in order]
    imported = from_tables(SITES | {"distances": "\n".join(["from,to,km", *rows])})
    assert legs_of(imported) == [legs[:3], legs[3:6], legs[6:]]


def test_pairs_may_give_miles_and_hours():
    table = "from,to,miles,hours,toll\nHub,A,10,0.5,1\nHub,B,20,1,1\nA,B,10,0:45,1"
    fleet = "id,capacity,cost_per_distance\nvan,10,2"
    imported = from_tables(SITES | {"distances": table, "fleet": fleet})
    assert legs_of(imported)[0] == [0, 16.09344, 32.18688]
    assert legs_of(imported, "durations")[1] == [30, 0, 45]
    assert network_of(imported)["fleet"][0]["cost_per_distance"] == pytest.approx(2 / 1.609344)
    assert codes_of(imported) == ["unused_column", "assumed_unit", "one_direction"]


@pytest.mark.parametrize(
    "table", [",1,2\n1,30,40", ",1\n1,30\n2,40", "depot,customer,km\n1,1,30\n1,2,40"]
)
def test_shared_numbers_are_told_apart_by_the_shape(table):
    assert legs_of(from_tables(NUMBERED | {"distances": table})) == DIRECT


def test_a_town_with_a_depot_and_a_customer_is_one_place():
    imported = from_tables(SITES | {"depots": "id\nA", "distances": ",A,B\nA,0,50\nB,50,0"})
    assert legs_of(imported) == [[0, 0, 50], [0, 0, 50], [50, 50, 0]]


@pytest.mark.parametrize(
    ("sites", "table", "path", "code"),
    [
        (SITES, ",A\nHub,30", "/distances/1", "missing_site"),
        (SITES, ",A,B\nHub,30,", "/distances/2/C", "missing"),
        (SITES, ",Hub,A,B\nHub,0,30,40\nA,30,0,50", "/distances", "missing_site"),
        (SITES, ",Hub,A,B\nHub,0,30,40\nA,30,0,-50\nB,40,50,0", "/distances/3/D", "out_of_range"),
        (SITES, "from,to,km\nHub,A,30", "/distances", "missing_site"),
        (SITES, "from,to,km\nHub,A,30\nHub,B,40\nHub,A,31", "/distances/4/C", "duplicate_key"),
        (SITES, "from,to,toll\nHub,A,30", "/distances/1", "missing_column"),
        (NUMBERED, "from,to,km\n1,2,30", "/distances/1/A", "duplicate_id"),
        (NUMBERED, ",1,1,2\n1,0,3,4\n1,3,0,5\n2,4,5,0", "/distances/1", "duplicate_id"),
    ],
)
def test_a_matrix_that_leaves_doubt_is_refused(sites, table, path, code):
    fault = fault_of(from_tables(sites | {"distances": table}))
    assert (fault.path, fault.code) == (path, code)
