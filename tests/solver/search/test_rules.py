"""The operating rules, mixed at random. A rejected plan fails any test, through conftest."""

from hypothesis import assume, given, settings

from schemas.faults import InvalidRequestError
from solver.outcome import NoPlanError
from tests.support.documents import solved, street
from tests.support.strategies import ruled_requests


@settings(max_examples=30)
@given(ruled_requests(min_customers=10, max_customers=40))
def test_every_plan_of_a_larger_front_keeps_every_rule(document):
    try:
        result = solved(document | {"solver": {"max_generations": 3, "max_solutions": 12}})
    except (InvalidRequestError, NoPlanError):
        assume(False)
    assert not {"plan_rejected", "plan_misjudged"} & {w["code"] for w in result["warnings"]}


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
