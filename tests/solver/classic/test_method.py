import json
from dataclasses import replace

import pytest
from hypothesis import given, settings

from schemas.faults import InvalidRequestError
from schemas.request.instances import table2_request
from solver.classic.method import Parameters
from solver.control import Watcher
from solver.instances import Size
from solver.model.options import Method, Options
from solver.outcome import NoPlanError, SolveError, StopReason
from solver.pareto.metrics import hypervolume, points_of, reference_of
from solver.solve import solve
from tests.support.cases import case_front, case_request
from tests.support.documents import changed, load, solved, street
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_result, check_same_front, front_of
from tests.support.processes.command_line import depotplan
from tests.support.strategies import tiny_requests

CLASSIC = Options(method=Method.NSGA2_CLASSIC, time_limit=280, max_solutions=10_000)


def classic(document, **solver):
    return solved(document | {"solver": {"method": "nsga2_classic", "time_limit": 280, **solver}})


@pytest.fixture(scope="module")
def thirty():
    return table2_request(Size(30, 5, 6, 4, 6))


def test_the_defaults_are_the_published_ones_and_zero_is_a_rate():
    assert Parameters.of(Options()) == (25, 500, 0.8, 0.4, 0.2)
    assert Parameters.of(Options(mutation_rate=0, population_size=4)) == (4, 500, 0.8, 0, 0.2)


def test_a_small_front_is_found_whole():
    result = classic(case_request("table2-4x2x2x2x3-s1"), max_generations=30)
    check_same_front(front_of(result), case_front("table2-4x2x2x2x3-s1"))
    assert (result["stop_reason"], result["proven"]) == ("max_generations", False)


@settings(max_examples=30)
@given(tiny_requests(max_customers=4))
def test_any_request_gets_allowed_plans_if_it_has_some(document):
    if true_front(document):
        assert classic(document, max_generations=5)["solutions"]
    else:
        with pytest.raises((SolveError, InvalidRequestError)):
            classic(document, max_generations=5)


def test_it_is_a_fair_baseline_at_thirty_customers(thirty):
    network = load(thirty).network
    published = points_of(solve(network, CLASSIC).solutions)
    tuned = replace(CLASSIC, method=Method.NSGA2, max_generations=5)
    rival = points_of(solve(network, tuned).solutions)
    reference = reference_of(published, rival)
    assert len(published) >= 10
    assert hypervolume(published, reference) >= 0.5 * hypervolume(rival, reference)


def test_only_the_operators_find_new_plans(thirty):
    still = {"crossover_rate": 0, "mutation_rate": 0, "shipment_mutation_rate": 0}
    start = front_of(classic(thirty, max_generations=1, **still))
    assert front_of(classic(thirty, max_generations=10, **still)) == start
    for rate in ("crossover_rate", "mutation_rate"):
        evolved = front_of(classic(thirty, max_generations=10, **still | {rate: 1}))
        assert hypervolume(evolved, reference_of(start)) > hypervolume(start, reference_of(start))


def test_a_run_repeats_from_its_seed(thirty):
    first, again, other = (classic(thirty, seed=seed)["solutions"] for seed in (1, 1, 2))
    assert first == again != other


def test_the_search_goes_after_the_least_share(thirty):
    network, options = load(thirty).network, replace(CLASSIC, max_generations=40)
    at_start = solve(network, replace(options, max_generations=1)).solutions[-1].served_demand
    share = 1.02 * network.served_share(at_start)
    result = classic(thirty, max_generations=40, min_served_share=share)
    assert result["solutions"][0]["served_share"] >= share


def test_a_share_out_of_reach_is_an_error_that_tells_the_best():
    network = load(street({"fleet/0/count": 1, "fleet/0/capacity": 6})).network
    with pytest.raises(NoPlanError, match=r"The best one serves 85\.71%"):
        solve(network, replace(CLASSIC, max_generations=5, min_served_share=1))


def test_every_customer_can_be_required(thirty):
    required = {f"customers/{number}/required": True for number in range(30)}
    free_fleet = {"fleet": [{"id": "van", "capacity": 2000, "max_distance": 20_000}]}
    (plan,) = classic(changed(thirty, required | free_fleet))["solutions"]
    assert len(plan["assignments"]) == 30


@pytest.mark.parametrize(
    "changes",
    [
        {"fleet/0/count": 0},
        {"scenarios/0/demand": {}},
        {"depots/0/status": "closed", "depots/1/status": "closed"},
    ],
)
def test_with_nothing_to_decide_the_empty_plan_is_the_front(changes):
    assert front_of(classic(street(changes))) == [(0, 0)]


def test_progress_shows_plans_and_a_cancelled_run_keeps_them(thirty):
    fronts = []
    watcher = Watcher(lambda: len(fronts) == 5, lambda now: fronts.append(now.front(200)))
    outcome = solve(load(thirty).network, CLASSIC, watcher)
    assert outcome.stop_reason == StopReason.CANCELLED
    assert len(outcome.solutions) > 1
    assert points_of(outcome.solutions) == points_of(fronts[-1])


def test_the_time_limit_ends_even_the_first_generation(thirty):
    reports = []
    options = replace(CLASSIC, time_limit=1e-9, population_size=10_000)
    outcome = solve(load(thirty).network, options, Watcher(on_progress=reports.append))
    assert (outcome.stop_reason, len(reports)) == (StopReason.TIME_LIMIT, 1)
    assert points_of(outcome.solutions) == [(0, 0)]


def test_the_command_line_runs_it(thirty):
    request = thirty | {"solver": {"max_generations": 3}}
    run = depotplan("solve", "-", "--method", "nsga2_classic", "-o", "-", stdin=request)
    result = json.loads(run.stdout)
    check_result(request, result)
    assert result["method"] == "nsga2_classic"
    assert result["metrics"]["count"] == len(result["solutions"]) > 1
