import pytest

from service.planning.run import SolveError, solve_request
from solver.control import Watcher
from tests.support.documents import load, roads, solved, street, supplied
from tests.support.oracles.check import front_of

ALL_REQUIRED = {f"customers/{n}/required": True for n in range(3)}


def test_the_front_of_the_street():
    assert front_of(solved(street())) == [(0, 0), (70, 4), (190, 5), (210, 7)]


def test_the_exact_method_reports_its_back_ends_and_bounds():
    result = solved(street({"/solver": {"method": "epsilon_constraint", "milp_backend": "highs"}}))
    assert (result["proven"], result["milp_backends"]) == (True, ["highs"])
    bounds = [solution["cost_lower_bound"] for solution in result["solutions"]]
    assert bounds == pytest.approx([0, 70, 190, 210])


def test_decimal_quantities_fit_exactly():
    demand = {"A": {"box": 0.1}, "B": {"box": 0.2}}
    fleet = [{"id": "van", "capacity": 0.3, "count": 1}]
    result = solved(street({"scenarios/0/demand": demand, "fleet": fleet}))
    assert result["solutions"][-1]["served_share"] == 1


def test_a_customer_reachable_only_through_another_is_served():
    detour = {"travel/distances/0/4": 10_000, "travel/distances/4/0": 10_000}
    changes = {"depots/1/status": "closed", "fleet/0/max_distance": 1_000}
    result = solved(roads(detour | changes))
    assert (result["warnings"], front_of(result)[-1]) == ([], (280, 7))


def test_every_site_may_be_at_one_point():
    sites = ("depots/1", "customers/0", "customers/1", "customers/2")
    result = solved(street({f"{site}/location/x": 0 for site in sites}))
    assert (result["warnings"], front_of(result)) == ([], [(0, 0), (50, 7)])


def test_without_demand_all_of_it_is_served():
    [solution] = solved(street({"scenarios/0/demand": {}}))["solutions"]
    assert (solution["cost"], solution["served_share"], solution["cost_per_unit"]) == (0, 1, None)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (
            {"fleet/0/count": 1, "fleet/0/capacity": 6},
            'holds 6, but the orders of 3 customers have a volume of 7: "A", "B", "C"',
        ),
        (
            {"fleet/0/count": 2, "scenarios/0/demand": {c: {"box": 6} for c in "ABC"}},
            "can drive 2, but the orders of 3 customers make 3 loads that each need a route",
        ),
        (
            {"depots/0/capacity/box": 2, "depots/1/capacity/box": 4},
            'the depots is 6, but the orders of 3 customers come to 7 of "box"',
        ),
        (
            {
                "depots/0/capacity/box": 2,
                "customers/0/depots": ["West"],
                "customers/1/depots": ["West"],
            },
            'depot "West" is 2, but the orders of 2 customers come to 3 of "box": "A", "B"',
        ),
        (supplied(P=3, Q=3), "supply to the depots is 6"),
    ],
)
def test_required_customers_that_plainly_do_not_fit_fail_without_a_search(changes, words):
    request = load(street(ALL_REQUIRED | changes))
    assert [warning.code for warning in request.warnings] == ["required_not_served"]
    with pytest.raises(SolveError, match="It is proven") as raised:
        solve_request(request, Watcher(on_progress=pytest.fail))
    assert words in str(raised.value)


def test_required_customers_that_the_search_cannot_serve_are_named():
    with pytest.raises(SolveError, match=r'"[ABC]".*not proven') as raised:
        solved(street(ALL_REQUIRED | {"fleet/0/count": 1, "fleet/0/max_distance": 50}))
    assert raised.value.code == "required_not_served"


def test_a_share_beyond_the_fleet_fails_without_a_search():
    fleet = [{"id": "van", "capacity": 5.6, "count": 1}]
    with pytest.raises(SolveError, match=r"proven.*90%.*at most 80%") as raised:
        solved(street({"fleet": fleet, "/solver/min_served_share": 0.9}))
    assert raised.value.code == "min_served_share_not_reached"


def test_an_interrupted_run_keeps_its_front():
    earlier = solved(street())
    resumed = solve_request(load(street()), Watcher(cancelled=lambda: True), earlier["solutions"])
    assert (resumed["stop_reason"], front_of(resumed)) == ("cancelled", front_of(earlier))


def test_an_interrupted_run_keeps_its_trips_parts_and_consignments():
    changes = {"split_orders": True, "scenarios/0/demand/C/box": 25, "travel/speed": 60}
    changes |= {"fleet/0/count": 1, "fleet/0/max_trips": 2, "carrier/cost_per_volume": 9}
    earlier = solved(street(changes))["solutions"]
    [scenario] = earlier[-1]["scenarios"]
    assert ([route["vehicle"] for route in scenario["routes"]], len(scenario["consignments"])) == (
        [1, 1],
        3,
    )
    resumed = solve_request(load(street(changes)), Watcher(cancelled=lambda: True), earlier)
    assert [plan["id"] for plan in resumed["solutions"]] == [plan["id"] for plan in earlier]
