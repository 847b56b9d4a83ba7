import pytest

from service.planning.run import solve_request
from solver.control import Watcher
from tests.support.documents import load, solved, street, supplied

TODAY = {"/baseline/assignments": {"B": "West", "C": "West"}}


def test_todays_routes_are_optimised_and_each_plan_is_compared():
    result = solved(street(TODAY))
    assert result["baseline"]["assignments"] == TODAY["/baseline/assignments"]
    assert result["baseline"]["cost"] == 100 + 180
    assert result["solutions"][1]["versus_baseline"] == {
        "cost": -210,
        "served_demand": -2,
        "depots_opened": ["East"],
        "depots_closed": ["West"],
        "customers_added": 0,
        "customers_dropped": 1,
        "customers_moved": 1,
    }
    assert result["solutions"][-1]["versus_baseline"]["customers_added"] == 1


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"/baseline/open_depots": ["West", "East"]}, []),
        ({"depots/1/status": "open"}, ["baseline_idle_depot"]),
    ],
)
def test_an_idle_depot_is_charged(changes, codes):
    result = solved(street(TODAY | changes))
    assert (result["baseline"]["open_depots"], result["baseline"]["cost"]) == (
        ["West", "East"],
        330,
    )
    assert [warning["code"] for warning in result["warnings"]] == codes


def test_the_baseline_stands_outside_the_front():
    result = solved(street(TODAY | {"/solver/min_served_share": 1}))
    assert result["baseline"]["served_demand"] == 6
    assert [solution["served_demand"] for solution in result["solutions"]] == [7]


def test_a_customer_that_never_orders_keeps_its_depot_only_in_the_baseline():
    today = {"/baseline/assignments": {"A": "East", "C": "East"}, "scenarios/0/demand/A": {}}
    result = solved(street(today))
    assert "A" in result["baseline"]["assignments"]
    assert not any("A" in solution["assignments"] for solution in result["solutions"])


SHARED_PLANT = supplied(P=4, Q=99) | {
    "depots/2": {"id": "Far", "location": {"x": 50, "y": 0}},
    "lanes/2": {"plant": "Q", "depot": "Far", "unit_cost": 1},
    "lanes/3/unit_cost": {},
    "/baseline/assignments": {"A": "Far", "B": "West", "C": "East"},
}


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        ({"customers/0/required": True}, "required_customer", '"A"'),
        ({"customers/2/depots": ["East"]}, "allowed_depots", '"C"'),
        ({"/baseline/open_depots": ["East"]}, "depot_not_open", '"B", "C"'),
        ({"depots/0/status": "closed"}, "closed_depot", '"West"'),
        ({"depots/1/status": "open", "/baseline/open_depots": ["West"]}, "forced_depot", '"East"'),
        ({"max_open_depots": 1, "/baseline/assignments/A": "East"}, "max_open_depots", "is 1"),
        (
            {"depots/0/capacity/box": 5},
            "depot_capacity",
            'depot "West" is 5, but the orders of 2 customers come to 6 of "box"',
        ),
        (supplied(P=5), "plant_supply", '"West" is 5'),
        (SHARED_PLANT, "plant_supply", 'cannot get enough "box"'),
        ({"fleet/0/capacity": 3}, "vehicle_capacity", '"C"'),
        ({"fleet/0/max_distance": 100}, "out_of_reach", '"West" cannot serve "C"'),
        ({"fleet/0/capacity": 5, "fleet/0/count": 1}, "fleet_size", "holds 5"),
        ({"fleet/0/count": 1, "/baseline/assignments/C": "East"}, "no_routes", "not proven"),
    ],
)
def test_a_broken_baseline_says_which_rule_and_the_front_remains(changes, rule, words):
    result = solved(street(TODAY | changes))
    [warning] = [w for w in result["warnings"] if w["path"].startswith("/baseline")]
    assert warning["code"] == f"baseline_{rule}"
    assert words in warning["message"]
    assert result["baseline"] is None
    assert result["solutions"][-1]["served_demand"] > 0
    fullest, today = result["solutions"][-1], result["baseline_replay"]
    assert fullest["versus_baseline"]["cost"] == pytest.approx(fullest["cost"] - today["cost"])


def test_progress_never_goes_back():
    seen = []
    solve_request(
        load(street(TODAY | {"/solver/max_generations": 5})), Watcher(on_progress=seen.append)
    )
    assert seen[0].phase == "baseline" != seen[-1].phase
    assert [step.fraction for step in seen] == sorted(step.fraction for step in seen)


TIMED = {"travel/speed": 60}
ONE_STOP = {"fleet/0/max_stops": 1}


@pytest.mark.parametrize(
    ("changes", "rule", "words"),
    [
        (
            {"depots/0/site": "S", "depots/1/site": "S", "/baseline/assignments/A": "East"},
            "site",
            '"West", "East"',
        ),
        ({"depots/0/max_volume": 5}, "max_volume", 'max_volume of depot "West" is 5'),
        ({"products/0/weight": 1, "fleet/0/max_weight": 3}, "max_weight", '"C"'),
        ({"fleet/0/depots": ["East"]}, "vehicle_types", "no vehicle that may visit it"),
        (ONE_STOP | {"fleet/0/count": 1}, "max_stops", "need 2 visits"),
        (ONE_STOP | {"depots/0/max_vehicles": 1}, "max_vehicles", 'max_vehicles of depot "West"'),
        (TIMED | {"customers/2/time_window": [0, 60]}, "time_window", "closes at 01:00"),
        (TIMED | {"depots/0/time_window": [0, 120]}, "time_window", "before the depot closes"),
        (TIMED | {"fleet/0/max_duration": 120}, "max_duration", '"West" cannot serve "C"'),
    ],
)
def test_validation_names_the_operating_rule_that_the_baseline_breaks(changes, rule, words):
    request = load(street(TODAY | changes))
    warnings = [w for w in request.warnings if w.path.startswith("/baseline")]
    assert {warning.code for warning in warnings} == {f"baseline_{rule}"}
    assert words in warnings[0].message
    assert request.baseline is None


@pytest.mark.parametrize("way_out", [{"fleet/0/max_trips": 2}, {"carrier": {}}])
def test_trips_or_a_carrier_make_up_for_a_small_fleet(way_out):
    assert load(street(TODAY | ONE_STOP | {"fleet/0/count": 1} | way_out)).baseline


def test_the_baseline_is_routed_under_the_operating_rules():
    sizes = {"depots/0/site": "S", "depots/1/site": "S", "depots/0/handling_cost": 1}
    van = {"fleet/0/count": 1, "fleet/0/max_duration": 120, "carrier/fixed_cost": 500}
    baseline = solved(street(TODAY | TIMED | sizes | van))["baseline"]
    [scenario] = baseline["scenarios"]
    assert [route["stops"] for route in scenario["routes"]] == [["B"]]
    assert [sent["customer"] for sent in scenario["consignments"]] == ["C"]
    assert baseline["cost"] == 100 + 6 + 40 + 500


def test_a_baseline_without_routes_is_told_which_rules_bind_them():
    at_once = {f"customers/{n}/time_window": [100, 110] for n in (1, 2)}
    [warning] = solved(street(TODAY | TIMED | at_once | {"fleet/0/count": 1}))["warnings"]
    assert warning["code"] == "baseline_no_routes"
    assert "size, capacity and the time windows" in warning["message"]
