"""The checker and the brute force judge the product, so they are judged here."""

from copy import deepcopy

import pytest

from tests.support.cases import case_front, case_request
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_result, check_same_front
from tests.support.processes.command_line import BY_HAND, read


def route(stops, load, distance):
    measures = {"load": load, "distance": distance, "cost": distance}
    return {"vehicle_type": "van", "depot": "west", "stops": stops, **measures}


def scenario(id_, cost, units, *routes):
    shipment = {"plant": "mill", "depot": "west", "product": "flour"}
    shipments = [shipment | {"quantity": units, "cost": units}]
    return {"id": id_, "cost": cost, "routes": list(routes), "shipments": shipments}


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


@pytest.mark.parametrize("name", ["table2-5x2x2x2x3-s1", "roads-6"])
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
    *steps, key = path.split("/")
    holder = both
    for step in steps:
        holder = holder[int(step) if step.isdigit() else step]
    holder[key] = value
    with pytest.raises(AssertionError, match=complaint):
        check_result(both, result)


def test_the_checker_notices_a_repeated_point():
    result = {"total_demand": 14, "solutions": [KNEE, KNEE | {"id": "twin"}]}
    with pytest.raises(AssertionError, match="does not cost more"):
        check_result(read(BY_HAND), result)
