import orjson
import pytest

from schemas.result.document import (
    ResultSchema,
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


def dumped(document, *routes):
    """The solution with these (depot, stops) in the first scenario, all driven by vans."""
    request = load(document)
    listed = [{"vehicle_type": "van", "depot": depot, "stops": stops} for depot, stops in routes]
    plan = {
        "assignments": {stop: depot for depot, stops in routes for stop in stops},
        "scenarios": [{"id": "usual", "routes": listed}],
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
        ({"scenarios/0/demand/C/box": 11}, "too_large", "impossible"),
        (ONLY_WEST | {"fleet/0/max_distance": 50}, "out_of_reach", "impossible"),
    ],
)
def test_the_reason_for_leaving_a_customer_out(changes, reason, kind):
    unserved = dumped(roads(changes), ("West", "AB"))["unserved"]
    assert unserved == [{"customer": "C", "reason": reason, "kind": kind}]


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
