"""The search on a sample of many cycles, judged by replays of its plans."""

from datetime import date, timedelta
from random import Random

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from service.planning.run import solve_request
from solver.control import Watcher
from solver.outcome import NoPlanError
from solver.sampling.sample import Sampler
from tests.support.documents import GONE, changed, load, solved, street
from tests.support.oracles.check import check_result
from tests.support.strategies import ruled_request


def history(orders):
    """From each day's quantities by customer."""
    lines = [
        {"date": str(date(2026, 1, 1) + timedelta(day)), "customer": customer, "quantity": units}
        for day, own in enumerate(orders)
        for customer, units in own.items()
    ]
    return {"scenarios": GONE, "history": {"orders": lines}}


def peaks(count, **peak):
    """Forty days on the street, on some of which more is ordered."""
    usual = {"A": 1, "B": 2, "C": 4}
    return history(
        [usual | peak if day % 9 == 4 and day < 9 * count else usual for day in range(40)]
    )


def wholesaler(n_days=80, seed=0, changes=None):
    """Sixty customers who order on some days, and four depots that each hold about half."""
    places, random = Random(0), Random(seed)

    def place():
        return {"x": places.uniform(0, 200), "y": places.uniform(0, 200)}

    habits = {f"C{n}": (places.choice((0.03, 0.3, 0.7)), places.uniform(1, 5)) for n in range(60)}
    orders = [
        {
            id_: round(size * random.uniform(0.5, 1.5), 1)
            for id_, (chance, size) in habits.items()
            if random.random() < chance
        }
        for _ in range(n_days)
    ]
    network = {
        "customers": [{"id": id_, "location": place()} for id_ in habits],
        "depots": [
            {"id": f"D{n}", "location": place(), "fixed_cost": 200, "max_volume": 45}
            for n in range(4)
        ],
        "fleet": [{"id": "van", "capacity": 15, "fixed_cost": 30}],
        "/solver": {"max_generations": 4, "max_solutions": 12, "time_limit": 600},
    }
    return street(network | history(orders) | (changes or {}))


def replay_of(document, plan):
    design = {key: plan[key] for key in ("assignments", "open_depots")}
    solver = {"method": "replay", "max_generations": 3, "time_limit": 600}
    return solved(document | {"baseline": design, "solver": solver})["solutions"][0]


@settings(max_examples=15)
@given(st.integers(0, 2**32), st.integers(3, 16), st.sampled_from([0.5, 0.9, 1]))
def test_estimated_plans_keep_every_rule(seed, n_customers, reliability):
    document, random = ruled_request(seed, n_customers), Random(seed)
    models = [scenario["demand"] for scenario in document["network"]["scenarios"]]
    document["network"]["scenarios"] = [
        {
            "id": f"S{day}",
            "demand": {
                customer: {
                    product: round(units * random.uniform(0.3, 1.2), 2)
                    for product, units in order.items()
                }
                for customer, order in random.choice(models).items()
                if random.random() < 0.6
            },
        }
        for day in range(random.choice([3, 20, 60]) if reliability < 1 else 60)
    ]
    solver = {"max_generations": 2, "max_solutions": 6, "reliability": reliability}
    try:
        result = solved(document | {"solver": solver})
    except (InvalidRequestError, NoPlanError):
        assume(False)
    assert result["estimated"]


@pytest.mark.parametrize(
    ("count", "reliability", "depots", "holds"),
    [(2, 0.95, ["East"], 0.95), (3, 0.95, ["West", "East"], 1), (2, 1, ["West", "East"], 1)],
)
def test_a_depot_may_overflow_on_as_many_days_as_the_reliability_allows(
    count, reliability, depots, holds
):
    changes = {
        "depots/0/fixed_cost": 500,
        "depots/1/max_volume": 7,
        "/solver/reliability": reliability,
    }
    fullest = solved(street(peaks(count, A=3) | changes))["solutions"][-1]
    assert (fullest["served_share"], fullest["open_depots"]) == (1, depots)
    assert fullest["reliability"] == pytest.approx(holds)


@pytest.mark.parametrize(("count", "served"), [(2, "ABC"), (3, "AB")])
def test_a_few_orders_that_no_vehicle_holds_do_not_rule_a_customer_out(count, served):
    fullest = solved(street(peaks(count, C=11) | {"split_orders": False}))["solutions"][-1]
    assert sorted(fullest["assignments"]) == list(served)
    assert fullest["reliability"] == pytest.approx(0.95 if count == 2 else 1)
    assert [each["reason"] for each in fullest["unserved"]] == ["too_large"] * (count == 3)


def test_a_customer_who_orders_on_no_routed_day_is_served_from_a_depot_in_reach():
    orders = [{"A": 1, "B": 2} | ({"C": 9} if day == 17 else {}) for day in range(100)]
    fullest = solved(street(history(orders) | {"fleet/0/max_distance": 50}))["solutions"][-1]
    assert all("C" not in route["stops"] for day in fullest["scenarios"] for route in day["routes"])
    assert fullest["assignments"]["C"] == "East"
    assert fullest["cost"] == pytest.approx(150 + 40 + 20 / 100, rel=0.01)


def test_with_few_cycles_all_are_routed_and_the_cost_is_exact():
    result = solved(street(history([{"A": 1, "B": 2}, {"C": 4}])))
    fullest = result["solutions"][-1]
    assert (len(fullest["scenarios"]), fullest["cost"]) == (2, pytest.approx(50 + (180 + 20) / 2))


def test_supply_and_overflow_are_exact_over_all_cycles():
    changes = {
        "depots/0/status": "closed",
        "depots/1/max_volume": 7,
        "depots/1/overflow_cost": 10,
        "plants": [{"id": "near", "supply": {"box": 7}}, {"id": "far"}],
        "lanes": [
            {"plant": "near", "depot": "East", "unit_cost": 1},
            {"plant": "far", "depot": "East", "unit_cost": 5},
        ],
    }
    costs = solved(street(peaks(2, A=3) | changes))["solutions"][-1]["cost_breakdown"]
    assert (costs["supply"], costs["overflow"]) == pytest.approx(
        (7 + 2 * 2 * 5 / 40, 2 * 2 * 10 / 40)
    )


def test_the_estimate_is_near_the_replay_and_the_run_repeats():
    document = wholesaler()
    result = solved(document)
    assert solved(document)["solutions"] == result["solutions"]
    assert result["solutions"][-1]["served_share"] == pytest.approx(1)
    for plan, error in ((result["solutions"][-1], 0.02), (result["solutions"][-4], 0.06)):
        replay = replay_of(document, plan)
        assert len(plan["scenarios"]) < 15
        assert plan["cost"] == pytest.approx(replay["cost"], rel=error)
        assert plan["reliability"] == pytest.approx(replay["reliability"])


@pytest.mark.parametrize(
    "limit", [{"fleet/0/count": 3}, {f"depots/{n}/max_vehicles": 1 for n in range(4)}]
)
def test_few_vehicles_serve_only_as_much_as_they_can_on_most_days(limit):
    document = wholesaler(changes=limit | {"/solver/reliability": 0.9})
    fullest = solved(document)["solutions"][-1]
    assert 0.3 < fullest["served_share"] < 0.95
    assert replay_of(document, fullest)["reliability"] >= 0.85


def test_the_reliability_of_lone_vans_is_tried_out_as_windows_clash_by_chance():
    changes = {f"depots/{n}/max_vehicles": 1 for n in range(4)} | {
        f"customers/{n}/time_window": [120, 150] for n in range(0, 60, 4)
    }
    changes |= {"travel": {"speed": 60}, "fleet/0/capacity": 45, "/solver/reliability": 0.9}
    document = wholesaler(changes=changes)
    fullest = solved(document)["solutions"][-1]
    assert fullest["served_share"] > 0.7
    assert replay_of(document, fullest)["reliability"] >= fullest["reliability"] - 0.02


def test_a_scarce_type_limits_only_the_customers_who_depend_on_it():
    fleet = [{"id": "van", "capacity": 10, "count": 1}, {"id": "truck", "capacity": 15, "count": 9}]
    narrow = {f"customers/{n}/vehicle_types": ["van"] for n in range(0, 60, 2)}
    document = wholesaler(changes={"fleet": fleet} | narrow)
    fullest = solved(document)["solutions"][-1]
    assert sum(f"C{n}" in fullest["assignments"] for n in range(1, 60, 2)) >= 26
    assert replay_of(document, fullest)["reliability"] >= 0.925


def test_a_likely_scenario_is_routed_however_unlike_the_others_it_is():
    usual = {"id": "usual", "probability": 0.8, "demand": {id_: {"box": 3} for id_ in "ABC"}}
    rare = [
        {"id": f"S{n}", "probability": 0.2 / 60, "demand": {"ABC"[n % 3]: {"box": 1 + n % 5}}}
        for n in range(60)
    ]
    document = street({"scenarios": [*rare, usual]})
    fullest = solved(document)["solutions"][-1]
    assert "usual" in [scenario["id"] for scenario in fullest["scenarios"]]
    assert fullest["cost"] == pytest.approx(replay_of(document, fullest)["cost"])


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize(("peak", "is_told"), [(3, False), (10, True)])
def test_a_warning_tells_where_the_excused_days_hold_much_of_the_demand(peak, is_told):
    changes = {"depots/0/status": "closed", "depots/1/max_volume": 10}
    result = solved(street(peaks(2, A=peak, B=peak, C=5) | changes))
    assert result["solutions"][-1]["served_share"] == pytest.approx(1)
    assert ("peaks_not_covered" in codes(result)) == is_told


def test_a_warning_tells_of_a_customer_who_is_reached_only_through_others():
    nodes = ["West", "East", "A", "B", "C"]
    distances = [
        [None if "C" in (a, b) and {a, b} & {"West", "East"} else 10 * (a != b) for b in nodes]
        for a in nodes
    ]
    result = solved(street(peaks(0) | {"travel": {"nodes": nodes, "distances": distances}}))
    assert "reached_through_others" in codes(result)


def test_estimates_that_there_was_no_time_to_correct_say_so():
    result = solved(wholesaler(changes={"/solver": {"time_limit": 0.001}}))
    assert "estimate_uncorrected" in codes(result)


def test_the_routed_days_are_one_of_each_kind():
    # Each third of the customers has its own delivery day.
    orders = [{f"C{n}": 2 for n in range(60) if n % 3 == day % 3} for day in range(90)]
    request = load(changed(wholesaler(), {"history": history(orders)["history"]}))
    routed = Sampler(request.network, request.obstacles, foretells=True).routed
    assert np.bincount(routed % 3).tolist() == [4, 4, 4]


def test_a_history_keeps_room_free_but_not_at_the_price_of_serving_everyone():
    document = wholesaler(changes={"max_open_depots": 1, "/solver/reliability": 1})
    request = load(document)
    sampler = Sampler(request.network, request.obstacles, foretells=True)
    assert (sampler.cautious_network([]).sample.limits.limit[:-1] < 45).all()
    peak = request.network.order_volume.sum(axis=1).max()
    exact_fit = changed(
        document,
        {f"depots/{n}/max_volume": peak - 0.01 for n in range(4)}
        | {"/solver/reliability": 79 / 80},
    )
    assert solved(exact_fit)["solutions"][-1]["served_share"] == pytest.approx(1)


@pytest.mark.parametrize(("room", "key"), [(9, "baseline"), (7, "baseline_replay")])
def test_todays_network_is_replayed_in_every_cycle(room, key):
    today = {"assignments": dict.fromkeys("ABC", "East")}
    result = solved(street(peaks(1, A=3) | {"depots/1/max_volume": room, "/baseline": today}))
    assert len(result[key]["scenarios"]) == 40
    assert result[key]["reliability"] == pytest.approx(1 if room == 9 else 39 / 40)
    assert "versus_baseline" in result["solutions"][-1]


def test_snapshots_are_valid_and_a_resumed_run_carries_on_from_them():
    request, snapshots = load(wholesaler(changes={"/solver/max_generations": GONE})), []

    def take(snapshot):
        snapshots.extend(filter(None, [snapshot(10)]))

    stopped = solve_request(request, Watcher(lambda: len(snapshots) > 1), on_front=take)
    for result in (snapshots[-1], stopped):
        check_result(request.document, result)
    assert stopped["stop_reason"] == "cancelled"
    assert "estimate_uncorrected" in [warning["code"] for warning in stopped["warnings"]]
    resumed = solve_request(request, Watcher(lambda: True), stopped["solutions"][-1:])
    assert resumed["solutions"][-1]["served_demand"] >= stopped["solutions"][-1]["served_demand"]


def test_alternatives_are_estimated_on_the_same_footing_as_the_fullest_plan():
    solver = {"max_generations": 10, "alternatives": 3, "max_solutions": 5, "time_limit": 3600}
    document = wholesaler(30, changes={f"depots/{n}/max_volume": 200 for n in range(4)})
    result = solved(document | {"solver": solver})
    plans = [result["solutions"][-1], *result["alternatives"]]
    assert len(plans) == 4

    def replayed(plan):
        design = {key: plan[key] for key in ("assignments", "open_depots")}
        replay = {"method": "replay", "max_generations": 3, "time_limit": 3600}
        return solved(document | {"baseline": design, "solver": replay})["solutions"][0]["cost"]

    errors = [plan["cost"] / replayed(plan) for plan in plans]
    assert errors == pytest.approx([errors[0]] * 4, rel=0.015)
