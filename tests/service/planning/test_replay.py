"""Replays: a given design, routed in every scenario."""

from random import Random

import orjson
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from service.planning.replay import day_seconds, replay_days, replay_result
from service.planning.run import solve_request
from solver.control import Watcher
from tests.support.documents import GONE, load, solved, street
from tests.support.oracles.brute_force import true_replay
from tests.support.strategies import ruled_request

TODAY = {"assignments": {"A": "West", "B": "West", "C": "East"}}
REPLAY = {"/baseline": TODAY, "/solver": {"method": "replay"}}


def days(*orders):
    """Changes that give a scenario for each (A, B, C)."""
    demands = [{id_: {"box": n} for id_, n in zip("ABC", day, strict=True) if n} for day in orders]
    return {"scenarios": [{"id": f"d{n}", "demand": each} for n, each in enumerate(demands)]}


def any_design(seed, n_customers):
    """Whatever the request forbids."""
    document, random = ruled_request(seed, n_customers), Random(seed)
    depots = [depot["id"] for depot in document["network"]["depots"]]
    served = [each["id"] for each in document["network"]["customers"] if random.random() < 0.9]
    assume(served)
    design = {"assignments": {customer: random.choice(depots) for customer in served}}
    return document | {"baseline": design, "solver": {"method": "replay", "max_generations": 200}}


def replayed(document):
    try:
        return solved(document)["solutions"][0]
    except InvalidRequestError:
        return assume(False)


@settings(max_examples=60)
@given(st.integers(0, 2**32), st.integers(2, 4))
def test_each_day_delivers_the_most_and_then_costs_the_least(seed, n_customers):
    document = any_design(seed, n_customers)
    plan = replayed(document)
    found = zip(plan["cycles"]["delivered"], plan["scenarios"], strict=True)
    for (units, scenario), best in zip(found, true_replay(document).values(), strict=True):
        assert (units, scenario["cost"]) == pytest.approx(best)


@settings(max_examples=15)
@given(st.integers(0, 2**32), st.integers(15, 40))
def test_larger_replays_keep_every_rule(seed, n_customers):
    document = any_design(seed, n_customers)
    document["solver"]["max_generations"] = 2
    assert 0 <= replayed(document)["risk"]["fill_rate"] <= 1


def test_a_full_depot_leaves_behind_what_is_least():
    plan = replayed(street(REPLAY | days((1, 2, 4), (5, 2, 4)) | {"depots/0/max_volume": 6}))
    usual, busy = plan["scenarios"]
    assert usual["missed"] == []
    assert busy["missed"] == [{"customer": "B", "share": 1, "quantity": 2, "reason": "depot_full"}]
    assert (plan["served_demand"], plan["reliability"]) == (8, 0.5)
    assert plan["risk"]["fill_rate"] == pytest.approx(16 / 18)
    assert plan["cycles"]["depot_utilisation"] == {"West": [3 / 6, 7 / 6]}
    assert plan["missed"] == [{"customer": "B", "reason": "depot_full", "cycles": 1, "quantity": 2}]
    assert [depot["share_with_room"] for depot in plan["depots"]] == [0.5, 1]


def test_supply_is_named_where_depots_share_only_some_of_their_plants():
    # West has the first two plants, and East the last two. The third depot's plant has plenty.
    lanes = [("one", "West"), ("two", "West"), ("two", "East"), ("three", "East"), ("four", "Far")]
    changes = {
        "depots/2": {"id": "Far", "location": {"x": 500, "y": 0}},
        "plants": [{"id": id_, "supply": {"box": 2}} for id_ in ("one", "two", "three")]
        + [{"id": "four"}],
        "lanes": [{"plant": plant, "depot": to, "unit_cost": 1} for plant, to in lanes],
    }
    [day] = solved(street(REPLAY | changes))["solutions"][0]["scenarios"]
    assert [(each["customer"], each["reason"]) for each in day["missed"]] == [
        ("A", "supply_exhausted")
    ]


def test_a_part_of_a_split_order_can_be_missed_alone():
    changes = {"split_orders": True, "fleet/0/count": 2}
    (day,) = replayed(street(REPLAY | days((0, 0, 25)) | changes))["scenarios"]
    assert [route["shares"] for route in day["routes"]] == [[0.4], [0.4]]
    assert [(each["share"], each["reason"]) for each in day["missed"]] == [
        (pytest.approx(0.2), "fleet_full")
    ]


def test_an_order_that_no_vehicle_holds_is_missed_with_its_reason():
    (day,) = replayed(street(REPLAY | days((1, 2, 11))))["scenarios"]
    assert [(each["customer"], each["reason"]) for each in day["missed"]] == [("C", "too_large")]


def test_risk_is_that_of_the_dearest_twentieth():
    # C's orders take a route of 20 for each ten boxes: 37 days cost 170, two 190 and one 230.
    orders = [(0, 0, 10)] * 37 + [(0, 0, 20)] * 2 + [(0, 0, 40)]
    risk = replayed(street(REPLAY | days(*orders) | {"split_orders": True}))["risk"]
    assert (risk["cost_p95"], risk["cost_cvar95"]) == pytest.approx((190, 210))
    assert (risk["vehicles_p95"], risk["vehicles_max"]) == (
        {"East": {"van": 2}},
        {"East": {"van": 4}},
    )


def test_the_design_stands_whatever_the_request_forbids():
    forbidding = {
        "depots/0/status": "closed",
        "depots/0/site": "one",
        "depots/1/site": "one",
        "max_open_depots": 1,
        "customers/2/required": True,
        "/baseline/assignments/C": GONE,
        "/baseline/open_depots": ["West", "East"],
    }
    plan = replayed(street(REPLAY | forbidding))
    assert (plan["open_depots"], plan["cost"], plan["served_demand"]) == (["West", "East"], 190, 3)


def test_days_that_workers_route_one_by_one_give_the_same_result():
    changes = days((1, 2, 4), (5, 2, 0), (0, 0, 0)) | {"depots/0/max_volume": 6}
    request = load(street(REPLAY | changes | {"/solver/max_generations": 5}))
    records = {
        day: orjson.loads(orjson.dumps(record))
        for number in (2, 0, 1)
        for day, record in replay_days(request, [number], lambda: False)
    }
    assert replay_result(request, records, 1.0) == solve_request(request) | {"seconds": 1.0}
    assert sum(day_seconds(request)) < request.options.time_limit


def test_a_stopped_replay_passes_off_no_part_as_the_whole():
    done = []
    watcher = Watcher(lambda: len(done) > 2, done.append)
    result = solve_request(load(street(REPLAY | days(*[(1, 2, 4)] * 9))), watcher)
    assert (result["solutions"], result["stop_reason"]) == ([], "cancelled")
    assert "2 of 9 cycles" in result["warnings"][-1]["message"]


def test_a_replay_without_time_still_delivers_and_says_that_it_was_rushed():
    document = ruled_request(3, 40)
    network = document["network"]
    network |= {"plants": [], "lanes": [], "fleet": [{"id": "van", "capacity": 1000}]}
    network["depots"] = [{"id": "D", "location": {"x": 0, "y": 0}}]
    network["customers"] = [
        {"id": each["id"], "location": {"x": n * 7 % 41, "y": n}}
        for n, each in enumerate(network["customers"])
    ]
    network["travel"] = {}
    network.pop("carrier", None)
    design = {"assignments": {each["id"]: "D" for each in network["customers"]}}
    solver = {"method": "replay", "time_limit": 1e-6}
    result = solved({"network": network, "baseline": design, "solver": solver})
    assert result["solutions"][0]["reliability"] == 1
    assert "replay_rushed" in [warning["code"] for warning in result["warnings"]]


def test_plans_are_compared_with_the_replay_of_a_baseline_that_breaks_a_rule():
    changes = days((1, 2, 4), (5, 2, 4)) | {"depots/0/max_volume": 6, "/baseline": TODAY}
    result = solved(street(changes))
    today, fullest = result["baseline_replay"], result["solutions"][-1]
    assert (result["baseline"], today["served_demand"], today["reliability"]) == (None, 8, 0.5)
    assert fullest["versus_baseline"]["served_demand"] == 1
