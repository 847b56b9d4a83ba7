"""Large networks: what they may use, and that loading one needs no leg for every pair."""

import pytest

from schemas.limits import Limits
from solver.model.travel import Travel
from tests.support.documents import faults_of, load, roads, street
from tests.support.tables import LEAST, from_tables

ON_ROADS = {"travel/roads": True} | {
    f"{key}/{n}/location": {"lat": 50 + n / 10, "lon": 7}
    for key, count in (("depots", 2), ("customers", 3))
    for n in range(count)
}


@pytest.mark.parametrize(
    ("document", "path", "advice"),
    [
        (roads(), "/network/travel", "straight lines"),
        (street(ON_ROADS), "/network/travel/roads", "straight lines"),
        (street({"/solver/method": "nsga2_classic"}), "/solver/method", "the method nsga2"),
    ],
)
def test_what_keeps_every_leg_has_a_limit_of_its_own(document, path, advice):
    assert load(document, max_matrix_sites=5).network.n_customers == 3
    [fault] = faults_of(document, max_matrix_sites=4)
    assert (fault.path, fault.code) == (path, "limit_exceeded")
    assert "5 customers and depots; the limit is 4" in fault.message
    assert advice in fault.message


def test_a_table_of_legs_is_refused_before_its_matrix_is_made():
    tables = LEAST | {"distances": "from,to,distance\nHub,A,5\nHub,B,5\nA,B,6"}
    assert from_tables(tables, max_matrix_sites=3).faults == []
    [fault] = from_tables(tables, max_matrix_sites=2).faults
    assert fault.code == "limit_exceeded"
    assert "every pair of sites" in fault.message


def test_a_matrix_takes_fewer_visits_than_locations():
    halves = {"split_orders": True, "fleet/0/capacity": 2}
    assert len(load(street(halves), max_matrix_visits=3).network.visits) == 4
    assert [each.code for each in faults_of(roads(halves), max_matrix_visits=3)] == [
        "limit_exceeded"
    ]


def test_limits_that_an_operator_has_raised_hold_for_matrices():
    limits = Limits.of({"max_customers": 8_000, "max_visits": 20_000})
    assert (limits.max_nodes, limits.max_matrix_visits) == (8_200, 20_000)


@pytest.mark.parametrize("rounding", ["none", "nearest"])
def test_a_large_network_is_told_who_is_out_of_reach_without_a_matrix(monkeypatch, rounding):
    monkeypatch.delattr(Travel, "distance_matrix")
    grid = [{"x": 20 * (n % 80), "y": 20 * (n // 80)} for n in range(6_000)]
    places = [*grid, {"x": -3_000, "y": 0}, {"x": -3_020, "y": 0}]
    customers = [{"id": f"c{n}", "location": place} for n, place in enumerate(places)]
    customers[5_999]["time_window"] = [0, 1_000]
    changes = {"customers": customers, "fleet/0/max_distance": 5_000}
    changes["scenarios/0/demand"] = {customer["id"]: {"box": 1} for customer in customers}
    changes["travel"] = {"speed": 60, "rounding": rounding}
    found = [
        (warning.path.split("/")[-1], warning.code) for warning in load(street(changes)).warnings
    ]
    assert found == [("6000", "out_of_reach"), ("6001", "out_of_reach"), ("5999", "window_missed")]
