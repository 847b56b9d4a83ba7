import pytest

from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate
from solver.model.solution import UNSERVED, Route
from tests.support.documents import load, roads, street, supplied
from tests.support.plans import BOTH_SIDES, EAST, WEST, A, B, C, plan

TIMED = {"travel/speed": 60}  # a minute per unit of distance
TWO_TRIPS = [(WEST, [A]), Route(0, 0, WEST, [B], trip=1), (EAST, [C])]
SPLIT = {"split_orders": True, "scenarios/0/demand/C/box": 25}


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
        (Rule.SITE, street({"depots/0/site": "S", "depots/1/site": "S"}), plan()),
        (Rule.DEPOT_VOLUME, street({"depots/0/max_volume": 2.999}), plan()),
        (Rule.CARRIER, street({"carrier/max_volume": 3.999}), plan(BOTH_SIDES[:1])),
        (
            Rule.CARRIER,
            roads({"carrier": {}, "travel/distances/1/4": None}),
            plan(BOTH_SIDES[:1]),
        ),
        (Rule.ONE_VISIT, street(SPLIT), plan()),
        (Rule.ONE_VISIT, street(SPLIT), plan([*BOTH_SIDES, (EAST, [C]), (EAST, [C])])),
        (Rule.ONE_VISIT, street(), plan([Route(0, 0, WEST, [A, B], [0, 1]), (EAST, [C])])),
        (Rule.MAX_TRIPS, street(), plan(TWO_TRIPS)),
        (Rule.TRIP_ORDER, street({"fleet/0/max_trips": 2}), plan(TWO_TRIPS[::-1])),
        (Rule.TRIP_ORDER, street({"fleet/0/max_trips": 2}), plan([*TWO_TRIPS[1:], (WEST, [A])])),
        (Rule.HOME_DEPOT, street({"fleet/0/depots": ["West"]}), plan()),
        (
            Rule.VEHICLE_TYPES,
            street(
                {"fleet/1": {"id": "bike", "capacity": 9}, "customers/1/vehicle_types": ["bike"]}
            ),
            plan(),
        ),
        (
            Rule.MAX_VEHICLES,
            street({"depots/0/max_vehicles": 1}),
            plan([(WEST, [A]), (WEST, [B]), (EAST, [C])]),
        ),
        (Rule.MAX_WEIGHT, street({"products/0/weight": 2, "fleet/0/max_weight": 7.999}), plan()),
        (Rule.MAX_STOPS, street({"fleet/0/max_stops": 1}), plan()),
        (Rule.CUSTOMER_WINDOW, street(TIMED | {"customers/1/time_window": [0, 19.999]}), plan()),
        (Rule.DEPOT_WINDOW, street(TIMED | {"depots/0/time_window": [60, 99.999]}), plan()),
        (
            Rule.MAX_DURATION,
            street(TIMED | {"fleet/0/max_trips": 2, "fleet/0/max_duration": 59.999}),
            plan(TWO_TRIPS),
        ),
    ],
)
def test_each_rule_is_enforced(rule, document, broken):
    with pytest.raises(InfeasiblePlanError) as raised:
        evaluate(load(document).network, broken)
    assert raised.value.breach.rule == rule


def test_depots_and_the_carrier_add_their_costs():
    changes = {
        "depots/0/handling_cost": 2,
        "depots/1/max_volume": 20,
        "depots/1/overflow_cost": 3,
        "carrier": {"fixed_cost": 7, "cost_per_volume": 1, "cost_per_volume_distance": 0.5},
    }
    full_loads = [Route(0, 0, EAST, [C], [part]) for part in (0, 1)]
    solution = evaluate(load(street(SPLIT | changes)).network, plan([BOTH_SIDES[0], *full_loads]))
    assert solution.consignments.share == pytest.approx([0.2])
    assert solution.breakdown == pytest.approx((150, 0, 40 + 2 * 20, 2 * 3, 3 * 5, 7 + 5 + 25))
    assert solution.scenario_cost == pytest.approx([solution.cost - 150])


@pytest.mark.parametrize(
    ("windows", "start", "arrivals", "end"),
    [
        ({}, 60, [75, 85], 105),
        ({B: [200, 300]}, 175, [190, 200], 220),
        ({A: [0, 100], B: [200, 300]}, 85, [100, 110], 220),
    ],
    ids=["as early as it can", "later, so as not to wait", "waits no more than it must"],
)
def test_a_shift_is_as_short_and_then_as_early_as_it_can_be(windows, start, arrivals, end):
    changes = {f"customers/{n}/time_window": window for n, window in windows.items()}
    changes |= {"depots/0/time_window": [60, 900], "depots/0/load_time": 5}
    solution = evaluate(
        load(street(TIMED | changes | {"fleet/0/cost_per_hour": 60})).network, plan()
    )
    times = solution.schedule
    assert (times.start[0], times.arrival[:2].tolist(), times.end[0]) == (start, arrivals, end)
    assert solution.route_cost[0] == 40 + end - start


def test_a_later_trip_waits_at_the_depot_and_pays_for_the_wait():
    changes = {
        "customers/0/time_window": [0, 10],
        "customers/1/time_window": [200, 300],
        "products/0/unload_time": 3,
        "fleet/0": {"id": "van", "capacity": 9, "max_trips": 2, "count": 2},
        "fleet/0/fixed_cost": 1000,
        "fleet/0/cost_per_hour": 60,
    }
    solution = evaluate(load(street(TIMED | changes)).network, plan(TWO_TRIPS))
    assert solution.schedule.start[:2].tolist() == [0, 180]
    assert solution.schedule.end[:2].tolist() == [23, 226]
    assert solution.route_cost[:2].tolist() == [1000 + 20 + 23, 40 + 203]
