"""The checker and the brute force judge the product, so they are judged here."""

from copy import deepcopy

import pytest

from tests.support.cases import RULE_CASES, case_front, case_last_plan, case_request
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_result, check_same_front, check_solution
from tests.support.processes.command_line import BY_HAND, read


def route(stops, load, distance):
    measures = {"load": load, "distance": distance, "cost": distance}
    return {"vehicle_type": "van", "depot": "west", "stops": stops, **measures}


def scenario(id_, cost, units, *routes):
    shipment = {"plant": "mill", "depot": "west", "product": "flour"}
    shipments = [shipment | {"quantity": units, "cost": units}]
    return {"id": id_, "cost": cost, "routes": list(routes), "shipments": shipments}


def change(document, path, value):
    *steps, key = path.split("/")
    for step in steps:
        document = document[int(step) if step.isdigit() else step]
    document[key] = value


KNEE = {
    "id": "knee",
    "cost": 242,
    "served_demand": 12,
    "served_share": 12 / 14,
    "cost_breakdown": {"depots": 100, "supply": 12, "routing": 130},
    "open_depots": ["west"],
    "assignments": {"A": "west", "B": "west"},
    "unserved": [{"customer": "C", "reason": "not_selected"}],
    "scenarios": [
        scenario("usual", 130, 10, route(["A", "B"], 10, 120)),
        scenario("peak", 178, 18, route(["A"], 8, 60), route(["B"], 10, 100)),
    ],
}


@pytest.mark.parametrize(
    "name", ["table2-5x2x2x2x3-s1", "roads-6", "rules/all", "rules/trips-split"]
)
def test_the_brute_force_finds_the_proven_front(name):
    check_same_front(true_front(case_request(name)), case_front(name))


@pytest.mark.parametrize(
    ("path", "value", "complaint"),
    [
        ("network/fleet/0/capacity", 9.99, "overloaded"),
        ("network/fleet/0/max_distance", 119, "too long"),
        ("network/fleet/0/count", 1, "too many of van"),
        ("network/depots/0/capacity", {"flour": 17}, "no room"),
        ("network/depots/0/status", "closed", "may not serve"),
        ("network/depots/1/status", "open", "open_depots"),
        ("network/max_open_depots", 0, "too many depots"),
        ("network/plants/0/supply", {"flour": 17}, "does not have"),
        ("network/lanes/0/unit_cost", {}, "no lane"),
        ("network/customers/0/depots", ["east"], "may not serve"),
        ("network/customers/2/required", True, "required"),
        ("plan/cost", 241.99, "cost is"),
        ("plan/served_demand", 13, "served_demand"),
        ("plan/unserved", [], "unserved"),
        ("plan/scenarios/0/routes/0/stops", ["A"], "one visit"),
        ("plan/scenarios/0/shipments", [], "quantity shipped"),
    ],
)
def test_the_checker_notices(path, value, complaint):
    both = read(BY_HAND) | {"plan": deepcopy(KNEE)}
    result = {"total_demand": 14, "solutions": [both["plan"]]}
    check_result(both, result)
    change(both, path, value)
    with pytest.raises(AssertionError, match=complaint):
        check_result(both, result)


@pytest.mark.parametrize("name", RULE_CASES)
def test_the_checker_accepts_a_proven_plan(name):
    check_solution(case_request(name), case_last_plan(name))


@pytest.mark.parametrize(
    ("path", "value", "complaint"),
    [
        ("network/travel/speed", 76, "arrivals"),
        ("network/customers/0/time_window", ["11:00", "12:59"], "misses a window"),
        ("network/customers/0/service_time", 21, "departures"),
        ("network/customers/4/vehicle_types", ["truck"], "not let in"),
        ("network/customers/5/carrier_cost", 71, "consignment's cost"),
        ("network/depots/1/site", "north", "one site"),
        ("network/depots/1/time_window", [241, 960], "misses a window"),
        ("network/depots/2/time_window", [330, 952], "misses a window"),
        ("network/depots/1/max_vehicles", 1, "too many of D2"),
        ("network/depots/1/overflow_cost", 2, "scenario's cost"),
        ("network/depots/2/handling_cost", 1, "scenario's cost"),
        ("network/depots/2/max_volume", 100, "too much volume"),
        ("network/fleet/1/max_weight", 800, "a share of C3"),
        ("network/fleet/0/max_stops", 0, "too many stops"),
        ("network/fleet/0/depots", ["D1"], "home"),
        ("network/fleet/1/max_trips", 1, "too many trips"),
        ("network/fleet/1/max_duration", 483, "shift is too long"),
        ("network/fleet/1/cost_per_hour", 23, "route's cost"),
        ("network/fleet/1/capacity", 56, "a share of C3"),
        ("network/carrier/max_volume", 25, "does not take"),
        ("network/split_orders", False, "one visit"),
        ("network/demand_scale", 0.99, "consignment's cost"),
        ("plan/scenarios/0/consignments", [], "one visit"),
    ],
)
def test_the_checker_notices_a_broken_operating_rule(path, value, complaint):
    both = case_request("rules/all") | {"plan": case_last_plan("rules/all")}
    change(both, path, value)
    with pytest.raises(AssertionError, match=complaint):
        check_solution(both, both["plan"])


def test_the_checker_notices_a_heavy_route():
    request = read(BY_HAND)
    change(request, "network/products/0/weight", 25)
    change(request, "network/fleet/0/max_weight", 249)
    with pytest.raises(AssertionError, match="too heavy"):
        check_solution(request, KNEE)


def test_the_checker_notices_a_repeated_point():
    result = {"total_demand": 14, "solutions": [KNEE, KNEE | {"id": "twin"}]}
    with pytest.raises(AssertionError, match="does not cost more"):
        check_result(read(BY_HAND), result)
