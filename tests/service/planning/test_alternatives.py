"""The plans that a board looks at: the fullest, the one that serves as today, and the next best."""

from random import Random

import pytest

from schemas.faults import InvalidRequestError
from schemas.result.selection import select
from service.planning.run import SolveError, solve_request
from solver.control import Watcher
from tests.support.documents import changed, load, solved, street
from tests.support.oracles.brute_force import true_depot_sets, true_front
from tests.support.oracles.check import check_result
from tests.support.strategies import ruled_request

COUNTED = {"max_generations": 20, "time_limit": 3600}


def town(seed, n_customers=5, n_depots=5, **solver):
    """Depots whose rent is about that of a trip, some of them small."""
    random = Random(seed)

    def site(name):
        return {"id": name, "location": {"x": random.uniform(0, 99), "y": random.uniform(0, 99)}}

    customers = [site(f"C{number}") for number in range(n_customers)]
    depots = [
        site(f"D{number}")
        | {"fixed_cost": random.choice([0, 20, 45, 70, 110]) * n_customers / 5}
        | {"capacity": {"box": random.choice([1.2, 2, 5]) * n_customers}}
        for number in range(n_depots)
    ]
    demand = {customer["id"]: {"box": random.randint(1, 5)} for customer in customers}
    network = {
        "products": [{"id": "box"}],
        "depots": depots,
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 9, "fixed_cost": 10}],
        "scenarios": [{"id": "usual", "demand": demand}],
    }
    return {"network": network, "solver": COUNTED | {"alternatives": 8} | solver}


def check_against_brute_force(document, result):
    last, others = result["solutions"][-1], result["alternatives"]
    costs = true_depot_sets(document, last["served_demand"])
    assert last["cost"] == pytest.approx(costs.pop(frozenset(last["open_depots"])))
    ranked = sorted(costs, key=costs.get)
    sizes = [len(last["open_depots"]) + more for more in (-2, -1, 1, 2)]
    firsts = [[depots for depots in ranked if len(depots) == size][:1] for size in sizes]
    wanted = list(dict.fromkeys([*(depots for first in firsts for depots in first), *ranked]))
    expected = sorted(costs[depots] for depots in wanted[: document["solver"]["alternatives"]])
    assert [plan["cost"] for plan in others] == pytest.approx(expected)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.parametrize("seed", range(4))
def test_alternatives_agree_with_brute_force_over_depot_sets(seed):
    document = town(seed, min_served_share=seed % 2)
    result = solved(document)
    assert len(result["alternatives"]) == 8
    check_against_brute_force(document, result)


@pytest.mark.parametrize("seed", range(12))
def test_so_they_do_under_operating_rules(seed):
    document = ruled_request(seed, 4) | {"solver": COUNTED | {"alternatives": 8}}
    try:
        result = solved(document)
    except (InvalidRequestError, SolveError):
        assert not true_front(document)
    else:
        check_against_brute_force(document, result)


def test_the_exact_method_keeps_its_proof_and_gets_alternatives_without_one():
    document = town(1, 4, 3, method="epsilon_constraint")
    result = solved(document)
    assert result["proven"]
    assert not any("cost_lower_bound" in plan for plan in result["alternatives"])
    check_against_brute_force(document, result)


def test_a_counted_run_repeats():
    first, again = (solved(town(0, 20, max_generations=10)) for _ in range(2))
    assert len(first["alternatives"]) == 8
    assert first | {"seconds": 0} == again | {"seconds": 0}


def test_a_warning_says_why_there_are_none():
    classic = solved(town(0, method="nsga2_classic", max_generations=2))
    reports = []
    watcher = Watcher(lambda: any(each.solutions for each in reports), reports.append)
    stopped = solve_request(load(town(0, 20)), watcher)
    for result, cause in ((classic, "nsga2_classic"), (stopped, "was stopped")):
        assert (result["alternatives"], codes(result)[-1]) == ([], "alternatives_not_searched")
        assert cause in result["warnings"][-1]["message"]


def test_without_a_choice_of_depots_there_are_none_and_no_warning():
    result = solved(street({"depots/1/status": "closed", "/solver": COUNTED | {"alternatives": 3}}))
    assert (result["alternatives"], codes(result)) == ([], [])


def test_a_what_if_that_forbids_nothing_costs_no_more():
    document = town(2, 30, max_generations=10)
    before = solved(document)
    plans = [before["solutions"][-1], *before["alternatives"]]
    request = load(changed(document, {"/solver/max_generations": 1, "/solver/seed": 5}))
    after = solve_request(request, start_from=before["alternatives"] + before["solutions"])
    check_result(request.document, after)
    earlier = {frozenset(plan["open_depots"]): plan["cost"] for plan in plans}
    assert after["solutions"][-1]["cost"] <= plans[0]["cost"] + 1e-9
    kept = [plan for plan in after["alternatives"] if frozenset(plan["open_depots"]) in earlier]
    assert len(kept) > 4
    assert all(plan["cost"] <= earlier[frozenset(plan["open_depots"])] + 1e-9 for plan in kept)


def test_the_cheapest_plan_that_serves_as_today_is_not_thinned_away():
    today = {"assignments": {"C0": "D0", "C1": "D0"}}
    document = town(3, alternatives=0, max_solutions=3) | {"baseline": today}
    result = solved(document)
    served = result["baseline"]["served_demand"]
    cheapest = min(cost for cost, units in true_front(document) if units >= served)
    picked = select(result["solutions"], pick="as_today", today=result["baseline"])
    assert picked["cost"] == pytest.approx(cheapest)


@pytest.fixture(scope="module")
def today():
    """Thirty customers, routed so briefly that each seed gives other routes."""
    document = changed(
        town(0, 30, 2, alternatives=0, max_generations=1), {"depots/0/capacity/box": 999}
    )
    return document | {"baseline": {"assignments": {f"C{n}": "D0" for n in range(30)}}}


@pytest.mark.parametrize(
    ("first", "second", "key", "is_same"),
    [
        ({}, {}, "baseline", True),
        ({}, {"depots/0/status": "closed"}, "baseline_replay", True),
        ({"fleet/0/count": 5}, {}, "baseline_replay", True),
        ({"fleet/0/count": 5}, {"fleet/0/count": 50}, "baseline", False),
        ({}, {"fleet/0/cost_per_distance": 2}, "baseline", False),
        ({}, {"demand_scale": 0.5}, "baseline", False),
        ({}, {"fleet/0/id": "lorry", "fleet/0/capacity": 30}, "baseline", False),
    ],
)
def test_todays_routes_are_kept_while_they_carry_and_cost_the_same(
    today, first, second, key, is_same
):
    document = changed(today, first)
    before = solved(changed(document, {"/solver/max_generations": 3}))
    earlier = before["baseline"] or before["baseline_replay"]
    request = load(changed(document, second | {"/solver/seed": 9}))
    after = solve_request(request, earlier_baseline=earlier)
    check_result(request.document, after)
    assert (after[key]["id"] == earlier["id"]) == is_same
    if not is_same:
        assert after[key] == solve_request(request)[key]


@pytest.mark.parametrize(
    ("rent", "saving", "payback"),
    [(50, 70 * 52, 1200 / (70 * 52)), (120, 0, None), (130, -520, None)],
)
def test_the_business_case(rent, saving, payback):
    """From West or from East, the one route is 180 long, so only the rents differ."""
    changes = {
        "depots/0/fixed_cost": 120,
        "depots/0/status": "closed",
        "depots/0/exit_cost": 200,
        "depots/0/investment": 7,
        "depots/1/fixed_cost": rent,
        "depots/1/investment": 1000,
        "depots/1/exit_cost": 7,
        "/baseline": {"assignments": dict.fromkeys("ABC", "West")},
        "/business_case": {"currency": "EUR", "cycles_per_year": 52},
        "/solver": COUNTED,
    }
    figures = solved(street(changes))["solutions"][-1]["versus_baseline"]
    found = [figures[key] for key in ("annual_saving", "one_off_cost", "payback_years")]
    assert found == pytest.approx([saving, 1200, payback])
