import orjson
import pytest

from schemas.result.document import (
    ResultSchema,
    SolutionSchema,
    brief,
    dump_result,
    dump_solutions,
    summary,
)
from schemas.result.plans import load_plan
from solver.checking.evaluation import evaluate
from solver.outcome import Outcome, StopReason
from tests.support.documents import load, roads, solved, street, supplied
from tests.support.oracles.check import check_solution

CARRIER = {"vehicle_type": None}


def dumped(document, *routes):
    """The solution with these (depot, stops) in the first scenario, all driven by vans.

    A third entry holds more of the route's keys, and CARRIER hands its stops to the carrier.
    """
    request = load(document)
    listed = [
        {"vehicle_type": "van", "depot": depot, "stops": stops, **dict(*more)}
        for depot, stops, *more in routes
    ]
    plan = {
        "assignments": {stop: route["depot"] for route in listed for stop in route["stops"]},
        "scenarios": [{"id": "usual", "routes": [r for r in listed if r["vehicle_type"]]}],
    }
    [solution] = dump_solutions(request, [evaluate(request.network, load_plan(request, plan))])
    check_solution(request.document, solution)
    return solution


def test_figures_worked_out_by_hand():
    changes = {"depots/0/capacity/box": 4, "scenarios/1": {"id": "none", "demand": {}}}
    solution = dumped(street(supplied(P=9) | changes), ("West", "AB"), ("East", "C"))
    assert solution["cost"] == 150 + (40 + 20 + 7) / 2
    assert solution["cost_per_unit"] == solution["cost"] / 3.5
    assert solution["worst_scenario"] == "usual"
    assert solution["depots"] == [
        {"id": "West", "customers": 2, "throughput": 1.5, "peak_utilisation": 0.75},
        {"id": "East", "customers": 1, "throughput": 2, "peak_utilisation": None},
    ]
    assert [scenario["fleet"] for scenario in solution["scenarios"]] == [
        [{"vehicle_type": "van", "vehicles": 2, "distance": 60, "cost": 60, "utilisation": 0.35}],
        [],
    ]


def test_an_id_names_one_plan_whatever_the_order_of_its_routes():
    west, east = ("West", "AB"), ("East", "C")
    assert dumped(street(), west, east) == dumped(street(), east, west)
    plans = [[west], [("West", "BA")], [("West", "A"), ("West", "B")], [("East", "AB")], []]
    assert len({dumped(street(), *routes)["id"] for routes in plans}) == len(plans)


ONE_VAN = {"fleet/0/count": 1}
ONLY_WEST = {"customers/2/depots": ["West"]}
BUSY_MORNING = {
    "travel/speed": 60,
    "customers/0/time_window": [0, 10],
    "customers/0/service_time": 10,
}
TWO_AND_A_HALF_LOADS = {"split_orders": True, "scenarios/0/demand/C/box": 25}


@pytest.mark.parametrize(
    ("changes", "reason", "kind"),
    [
        ({}, "not_selected", "choice"),
        (ONE_VAN | {"fleet/0/capacity": 7, "fleet/0/max_distance": 180}, "not_selected", "choice"),
        ({"scenarios/0/demand/C": {}}, "no_demand", "choice"),
        ({"max_open_depots": 1, "customers/2/depots": ["East"]}, "depot_limit", "blocked"),
        ({"max_open_depots": 1, "fleet/0/max_distance": 50}, "depot_limit", "blocked"),
        (ONLY_WEST | {"depots/0/capacity/box": 6}, "depot_full", "blocked"),
        (supplied(P=3, Q=3), "supply_exhausted", "blocked"),
        (
            ONLY_WEST | supplied(P=6, Q=99) | {"lanes/2/unit_cost": {}},
            "supply_exhausted",
            "blocked",
        ),
        (ONE_VAN | {"fleet/0/capacity": 6}, "fleet_full", "blocked"),
        (
            ONE_VAN | {"fleet/0/max_distance": 179, "travel/distances/4/0": 80},
            "not_selected",
            "choice",
        ),
        (ONE_VAN | {"fleet/0/max_distance": 179}, "fleet_full", "blocked"),
        (
            ONE_VAN
            | {
                "travel/distances/4/2": None,
                "travel/distances/4/3": None,
                "travel/distances/3/4": None,
            },
            "route_too_long",
            "blocked",
        ),
        (
            {"depots/0/site": "S", "depots/1/site": "S", "customers/2/depots": ["East"]},
            "site_taken",
            "blocked",
        ),
        (ONLY_WEST | {"depots/0/max_volume": 6}, "depot_full", "blocked"),
        (ONE_VAN | {"products/0/weight": 1, "fleet/0/max_weight": 6}, "weight_limit", "blocked"),
        (ONE_VAN | {"fleet/0/max_stops": 2}, "stop_limit", "blocked"),
        (ONE_VAN | {"fleet/0/max_stops": 2, "fleet/0/max_trips": 2}, "not_selected", "choice"),
        (ONE_VAN | {"fleet/0/max_stops": 2, "carrier": {}}, "not_selected", "choice"),
        (
            ONE_VAN | BUSY_MORNING | {"customers/2/time_window": [0, 99]},
            "window_conflict",
            "blocked",
        ),
        (ONE_VAN | BUSY_MORNING | {"customers/2/time_window": [0, 100]}, "not_selected", "choice"),
        (ONE_VAN | BUSY_MORNING | {"fleet/0/max_duration": 189}, "shift_limit", "blocked"),
        (
            ONLY_WEST | {"depots/0/max_vehicles": 1, "fleet/0/capacity": 6},
            "vehicle_limit",
            "blocked",
        ),
        (TWO_AND_A_HALF_LOADS | {"fleet/0/count": 2}, "fleet_full", "blocked"),
        (TWO_AND_A_HALF_LOADS | {"fleet/0/count": 3}, "not_selected", "choice"),
        ({"scenarios/0/demand/C/box": 11}, "too_large", "impossible"),
        (ONLY_WEST | {"fleet/0/max_distance": 50}, "out_of_reach", "impossible"),
    ],
)
def test_the_reason_for_leaving_a_customer_out(changes, reason, kind):
    unserved = dumped(roads(changes), ("West", "AB"))["unserved"]
    assert unserved == [{"customer": "C", "reason": reason, "kind": kind}]


def test_an_id_tells_trips_parts_and_consignments_apart():
    free = {"fleet/0/cost_per_distance": 0, "fleet/0/max_trips": 2, "carrier": {}}
    document = street(TWO_AND_A_HALF_LOADS | free)
    a, b, sent = ("West", "A"), ("West", "B"), ("West", "ABC", CARRIER)
    first_a, first_b = (("West", stop, {"vehicle": 1}) for stop in "AB")
    full, rest = (("West", "C", {"shares": [share]}) for share in (0.4, 0.2))
    plans = [[], [a], [b], [a, b], [first_a, first_b], [first_b, first_a], [full], [rest]]
    plans += [[full, full], [full, rest]]
    solutions = [dumped(document, sent, *routes) for routes in plans]
    assert len({solution["cost"] for solution in solutions}) == 1
    assert len({solution["id"] for solution in solutions}) == len(plans)
    assert (
        dumped(document, sent, rest, full, a)["id"] == dumped(document, sent, a, full, rest)["id"]
    )


def test_a_request_without_operating_rules_keeps_its_released_keys_and_id():
    solution = dumped(street(), ("West", "AB"), ("East", "C"))
    [scenario] = solution["scenarios"]
    assert solution["id"] == "e6283c1eed14"
    assert [*solution["cost_breakdown"]] == ["depots", "supply", "routing"]
    assert [*scenario] == ["id", "cost", "fleet", "routes", "shipments"]
    assert [*scenario["routes"][0]] == [
        "vehicle_type",
        "depot",
        "stops",
        "load",
        "distance",
        "cost",
    ]


def test_figures_under_operating_rules():
    changes = {"fleet/0/max_trips": 2, "products/0/weight": 5, "carrier/fixed_cost": 9}
    changes |= {"depots/0/max_volume": 6, "depots/0/overflow_cost": 2}
    trips = [("West", stop, {"vehicle": 7}) for stop in "AB"]
    solution = dumped(street(BUSY_MORNING | changes), *trips, ("West", "C", CARRIER))
    [scenario], [depot] = solution["scenarios"], solution["depots"]
    assert scenario["routes"][1] == {
        **{"vehicle_type": "van", "depot": "West", "stops": ["B"], "vehicle": 1},
        **{"load": 2, "weight": 10, "distance": 40, "cost": 40},
        **{"start": 30, "arrivals": [50], "departures": [50], "end": 70},
    }
    assert scenario["consignments"] == [
        {"customer": "C", "depot": "West", "share": 1, "volume": 4, "cost": 9}
    ]
    [use] = scenario["fleet"]
    assert (use["vehicles"], use["routes"], use["hours"], use["utilisation"]) == (
        1,
        2,
        70 / 60,
        0.15,
    )
    assert (depot["peak_volume"], depot["peak_overflow"], depot["peak_vehicles"]) == (7, 1, 1)
    assert SolutionSchema().validate(orjson.loads(orjson.dumps(solution))) == {}


def test_summaries_leave_out_the_bulk():
    solution = dumped(street(), ("West", "AB"))
    assert solution.keys() - summary(solution).keys() == {"scenarios"}
    assert summary(solution).keys() - brief(solution).keys() == {
        "assignments",
        "unserved",
        "depots",
    }


def test_the_published_schema_describes_every_field():
    result = solved(street(supplied(P=9) | {"/baseline/assignments": {"A": "West"}}))
    assert ResultSchema().validate(orjson.loads(orjson.dumps(result))) == {}


def test_metrics_describe_the_front():
    metrics = solved(street())["metrics"]  # (0, 0), (70, 4), (190, 5) and (210, 7)
    assert metrics["count"] == 4
    assert metrics["ideal"] == {"cost": 0, "served_demand": 7}
    assert metrics["hypervolume"] == pytest.approx(161 * 4 + 41 * 1 + 21 * 2)


def test_a_run_cancelled_at_once_has_a_result():
    result = dump_result(load(street()), Outcome([], StopReason.CANCELLED, 0.0))
    assert result["solutions"] == []
    assert ResultSchema().validate(result) == {}
