import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.request.instances import table2_request
from service.planning import starts
from service.planning.run import SolveError, solve_request
from solver.instances import Size
from tests.support.documents import changed, load, solved, street
from tests.support.jobs import check_not_worse
from tests.support.oracles.check import check_result, front_of
from tests.support.strategies import ruled_request

BRIEF = {"max_generations": 1, "population_size": 2, "time_limit": 3600}


@pytest.fixture(scope="module")
def earlier():
    """Its top plan serves A and B from West, and C from East."""
    return solved(street({"customers/0/depots": ["West"], "customers/1/depots": ["West"]}))[
        "solutions"
    ]


def started(document, solutions, **solver):
    request = load(document | {"solver": BRIEF | solver})
    result = solve_request(request, start_from=solutions)
    check_result(request.document, result)
    return result


def codes(result):
    return [warning["code"] for warning in result["warnings"] if warning["path"] == "/start_from"]


@pytest.mark.parametrize(
    ("changes", "assignment", "routes"),
    [
        ({}, [0, 0, 1], [(0, [0, 1]), (0, [2])]),
        ({"depots/1/status": "closed"}, [0, 0, -1], [(0, [0, 1])]),
        ({"depots/1/id": "Orient"}, [0, 0, -1], [(0, [0, 1])]),
        ({"max_open_depots": 1}, [-1, -1, 1], [(0, [2])]),
        ({"depots/0/site": "one", "depots/1/site": "one"}, [-1, -1, 1], [(0, [2])]),
        ({"customers/0/depots": ["East"]}, [-1, 0, 1], [(0, [1]), (0, [2])]),
        ({"fleet/0/id": "truck"}, [0, 0, 1], []),
        (
            {"scenarios/1": {"id": "quiet", "demand": {"B": {"box": 1}}}},
            [0, 0, 1],
            [(0, [0, 1]), (0, [2]), (1, [1])],
        ),
    ],
)
def test_what_still_applies_is_kept(changes, assignment, routes):
    top = {
        "assignments": {"A": "West", "B": "West", "C": "East", "Gone": "East"},
        "scenarios": [
            {
                "id": "usual",
                "routes": [
                    {"vehicle_type": "van", "depot": "West", "stops": ["A", "B"]},
                    {"vehicle_type": "van", "depot": "East", "stops": ["Gone", "C"]},
                ],
            }
        ],
    }
    plan = starts.what_applies(load(street(changes)), top)
    assert plan.assignment.tolist() == assignment
    assert [(route.scenario, route.stops) for route in plan.routes] == routes


@pytest.fixture(scope="module")
def good():
    document = table2_request(Size.parse("40x4x5x2x2"))
    return document, solved(document | {"solver": {"max_generations": 6, "max_solutions": 40}})


def test_feasible_plans_are_costed_anew_and_the_front_is_never_worse(good):
    document, before = good
    depot = before["solutions"][-1]["open_depots"][0]
    place = [each["id"] for each in document["network"]["depots"]].index(depot)
    rent = document["network"]["depots"][place]["fixed_cost"]
    dearer = changed(document, {f"depots/{place}/fixed_cost": rent + 10})
    recosted = [
        (plan["cost"] + 10 * (depot in plan["open_depots"]), plan["served_demand"])
        for plan in before["solutions"]
    ]
    result = started(dearer, before["solutions"], max_solutions=42)
    assert codes(result) == []
    check_not_worse(front_of(result), recosted)


def test_plans_that_no_longer_hold_still_give_the_search_a_lead(good):
    document, before = good
    partly = [plan | {"scenarios": plan["scenarios"][:1]} for plan in before["solutions"]]
    busier = changed(document, {"demand_scale": 1.02})
    warm, cold = (front_of(started(busier, plans)) for plans in (partly, None))
    alone = [(c, s) for c, s in warm if not any(d <= c and t >= s for d, t in cold)]
    assert len(alone) > len(warm) / 2


@pytest.mark.parametrize(
    ("changes", "solver", "words"),
    [
        ({"depots/0/id": "Occident", "depots/1/id": "Orient"}, {}, "none of its plans"),
        ({}, {"method": "nsga2_classic"}, "nsga2_classic takes no plans"),
    ],
)
def test_a_warning_says_when_nothing_is_used(earlier, changes, solver, words):
    result = started(street(changes), earlier, **solver)
    assert codes(result) == ["start_from_unused"]
    assert words in result["warnings"][0]["message"]
    assert result["solutions"] == started(street(changes), None, **solver)["solutions"]


def test_reading_ends_with_its_share_of_the_time(earlier, monkeypatch):
    monkeypatch.setattr(starts, "_READING_SHARE", -1.0)
    monkeypatch.setattr(starts, "_LEAST_READING_SECONDS", -1.0)
    result = started(street(), earlier)
    assert (result["stop_reason"], codes(result)) == ("time_limit", ["start_from_partly_read"])


def test_the_picked_plan_and_the_fullest_are_read_in_any_case(earlier):
    picked = earlier[1]
    found = starts.read_starts(load(street()), earlier, lambda: True, picked)
    assert [each.cost for each in found.feasible] == [picked["cost"], earlier[-1]["cost"]]
    assert not starts.read_starts(load(street()), earlier, lambda: False, picked).warnings


@settings(max_examples=30)
@given(st.integers(0, 10_000), st.integers(0, 10_000), st.sampled_from([0, 0, 1]))
def test_any_requests_plans_may_seed_any_other(one, other, share):
    """The generated requests share their ids, and little else."""
    try:
        plans = started(ruled_request(one, 7), None)["solutions"]
        result = started(ruled_request(other, 6), plans, min_served_share=share)
    except (InvalidRequestError, SolveError):
        assume(False)
    assert result["solutions"]
