"""The operating rules, mixed at random. A rejected plan fails any test, through conftest."""

import pytest
from hypothesis import assume, given, settings

from schemas.faults import InvalidRequestError
from solver.outcome import NoPlanError
from tests.support.cases import case_front, case_request
from tests.support.documents import solved, street
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_same_front, front_of
from tests.support.strategies import ruled_requests

PATIENT = {"max_generations": 30, "time_limit": 250}


@settings(max_examples=30)
@given(ruled_requests())
def test_tiny_fronts_equal_brute_force(document):
    expected = true_front(document)
    if expected:
        check_same_front(front_of(solved(document | {"solver": PATIENT})), expected)
    else:
        with pytest.raises((InvalidRequestError, NoPlanError)):
            solved(document)


@settings(max_examples=30)
@given(ruled_requests(min_customers=10, max_customers=40))
def test_every_plan_of_a_larger_front_keeps_every_rule(document):
    try:
        result = solved(document | {"solver": {"max_generations": 3, "max_solutions": 12}})
    except (InvalidRequestError, NoPlanError):
        assume(False)
    assert not {"plan_rejected", "plan_misjudged"} & {w["code"] for w in result["warnings"]}


@pytest.mark.parametrize("name", ["rules/all", "rules/trips-split"])
def test_proven_fronts_are_found(name):
    check_same_front(front_of(solved(case_request(name) | {"solver": PATIENT})), case_front(name))


def test_a_crowded_depot_keeps_windows_over_several_trips():
    # Enough customers for the scan of nearby routes and the sweep of the ruin.
    customers = [
        {
            "id": f"C{n}",
            "location": {"x": n * 7 % 41, "y": n * 11 % 37},
            "required": True,
            "service_time": 3,
            "time_window": [60 + n * 13 % 480, 180 + n * 13 % 480],
        }
        for n in range(420)
    ]
    document = street({"depots/1/status": "closed", "travel": {"speed": 60}})
    document["network"] |= {
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 20, "count": 12, "max_trips": 4, "max_duration": 660}],
        "scenarios": [{"id": "day", "demand": {c["id"]: {"box": 1} for c in customers}}],
    }
    (plan,) = solved(document | {"solver": {"max_generations": 3}})["solutions"]
    routes = plan["scenarios"][0]["routes"]
    assert len({route["vehicle"] for route in routes}) <= 12 < len(routes)
