import time

import numpy as np
import pytest

from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate
from solver.checking.verification import as_candidate, verified_front
from solver.model.options import Options
from solver.model.solution import UNSERVED, Plan, Route, Routes
from solver.outcome import Candidate
from tests.support.documents import load, roads, street, supplied

WEST, EAST = 0, 1
A, B, C = 0, 1, 2
BOTH_SIDES = [(WEST, [A, B]), (EAST, [C])]


def plan(tours=BOTH_SIDES, assignment=(WEST, WEST, EAST)):
    routes = Routes.of(Route(0, 0, depot, stops) for depot, stops in tours)
    return Plan(np.array(assignment, np.int32), routes)


def test_a_plan_costs_its_depots_shipments_and_routes():
    lanes = [
        {"plant": "P", "depot": "West", "unit_cost": 2},
        {"plant": "P", "depot": "East", "unit_cost": 3},
    ]
    changes = {"plants": [{"id": "P"}], "lanes": lanes, "fleet/0/fixed_cost": 5}
    solution = evaluate(load(street(changes)).network, plan())
    assert solution.breakdown == (100 + 50, 3 * 2 + 4 * 3, 5 + 40 + 5 + 20, 0, 0, 0)
    assert solution.served_demand == 7
    assert solution.route_load.tolist() == [3, 4]


@pytest.mark.parametrize(
    ("rule", "document", "broken"),
    [
        (
            Rule.REQUIRED_CUSTOMER,
            street({"customers/2/required": True}),
            plan(BOTH_SIDES[:1], (WEST, WEST, UNSERVED)),
        ),
        (Rule.ALLOWED_DEPOTS, street({"customers/0/depots": ["East"]}), plan()),
        (Rule.CLOSED_DEPOT, street({"depots/1/status": "closed"}), plan()),
        (Rule.MAX_OPEN_DEPOTS, street({"max_open_depots": 1}), plan()),
        (Rule.DEPOT_CAPACITY, street({"depots/0/capacity": {"box": 2.999}}), plan()),
        (Rule.PLANT_SUPPLY, street(supplied(P=6.999)), plan()),
        (Rule.ONE_VISIT, street(), plan(BOTH_SIDES[:1])),
        (Rule.ONE_VISIT, street(), plan([*BOTH_SIDES, (WEST, [A])])),
        (Rule.OWN_DEPOT, street(), plan([(WEST, [A, B, C])])),
        (Rule.EMPTY_ROUTE, street(), plan([*BOTH_SIDES, (WEST, [])])),
        (Rule.MISSING_ROAD, roads({"travel/distances/2/3": None}), plan()),
        (Rule.VEHICLE_CAPACITY, street({"fleet/0/capacity": 3.999}), plan()),
        (Rule.MAX_DISTANCE, street({"fleet/0/max_distance": 39.999}), plan()),
        (Rule.FLEET_SIZE, street({"fleet/0/count": 1}), plan()),
    ],
)
def test_each_rule_is_enforced(rule, document, broken):
    with pytest.raises(InfeasiblePlanError) as raised:
        evaluate(load(document).network, broken)
    assert raised.value.breach.rule == rule


def test_a_front_that_cannot_be_delivered_in_time_is_thinned_to_its_ends():
    network, hour = load(street()).network, 3600
    plans = [
        plan([], (UNSERVED,) * 3),
        plan([(WEST, [A, B])], (WEST, WEST, UNSERVED)),
        plan(),
    ]
    candidates = [as_candidate(evaluate(network, each)) for each in plans]
    deadline = time.monotonic() + hour
    whole = verified_front(network, Options(), candidates, deadline)
    thinned = verified_front(network, Options(), candidates, deadline, seconds_to_deliver=hour)
    assert len(whole) == 3
    assert [solution.cost for solution in thinned] == [whole[0].cost, whole[-1].cost]


def test_verification_trusts_neither_a_methods_plans_nor_its_costs():
    unvisited = Candidate(1.0, 3.0, lambda: plan([], (WEST, WEST, UNSERVED)))
    too_cheap = Candidate(2.0, 7.0, plan)
    (solution,) = verified_front(load(street()).network, Options(), [unvisited, too_cheap])
    assert solution.cost == 210
