"""The search on large networks, mostly tried on small ones that are declared large."""

from contextlib import contextmanager
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import linprog

from schemas.faults import InvalidRequestError
from solver.control import Control, Watcher
from solver.model.options import Options
from solver.outcome import NoPlanError, StopReason
from solver.search.annealing.improvement import improve
from solver.search.children.layout import Layout
from solver.search.children.tasks import carry_out, plain_task
from solver.search.evolution.generations import Evolution
from solver.search.location.choice import DepotChoice
from solver.search.location.locator import Locator
from solver.search.parameters.regions import LARGE, REGIONS, TRIALS
from solver.search.problem import travel
from solver.search.problem.preparation import problem_of
from solver.search.regions import cooling, search, trials
from solver.search.regions.region import Region
from solver.search.state.workspace import UNBEATABLE, new_search
from solver.solve import solve
from tests.support.documents import load, solved
from tests.support.strategies import ruled_request, ruled_requests, tiny_request


@contextmanager
def all_are_large():
    with pytest.MonkeyPatch.context() as patch:
        large = LARGE._replace(customers_for_one_plan=0, customers_for_front=0)
        patch.setattr(search, "LARGE", large)
        patch.setattr(cooling, "REGIONS", REGIONS._replace(customers=(4, 12)))
        patch.setattr(trials, "TRIALS", TRIALS._replace(least_customers=8, least_per_depot=0))
        yield


def town(n_customers, n_depots, room=None, required=True, **keys):
    random = np.random.default_rng(n_customers)

    def place():
        return {"lat": random.uniform(48, 49), "lon": random.uniform(2, 4)}

    customers = [
        {"id": f"C{n}", "location": place(), "required": required} for n in range(n_customers)
    ]
    orders = {each["id"]: {"box": int(random.integers(10, 21))} for each in customers}
    depots = [
        {"id": f"D{n}", "location": place(), "fixed_cost": int(random.integers(100, 200))}
        | ({"capacity": {"box": room}} if room else {})
        for n in range(n_depots)
    ]
    network = {
        "products": [{"id": "box"}],
        "depots": depots,
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 150}],
        "scenarios": [{"id": "day", "demand": orders}],
    }
    return {"network": network | keys}


def locator_of(document):
    network = load(document).network
    problem = problem_of(network)
    choice = DepotChoice(network, problem, counts_costless=False)
    return network, Locator(network, problem, choice)


@settings(max_examples=30)
@given(document=ruled_requests(min_customers=2, max_customers=40), threads=st.integers(1, 2))
def test_every_plan_keeps_every_rule(document, threads):
    solver = {"max_generations": 2, "max_solutions": 8, "alternatives": 2, "threads": threads}
    try:
        with all_are_large():
            result = solved(document | {"solver": solver})
    except (InvalidRequestError, NoPlanError):
        assume(False)
    assert not {"plan_rejected", "plan_misjudged"} & {w["code"] for w in result["warnings"]}
    assert len(improve.signatures) == 1  # a region's tables of another type would compile again


@pytest.mark.parametrize("make_request", [tiny_request, ruled_request])
@given(st.integers(0, 10_000), st.integers(1, 30))
def test_a_change_in_a_region_is_the_same_change_in_the_whole_plan(make_request, seed, size):
    document = make_request(seed, 40)
    for customer in document["network"]["customers"]:
        customer["required"] = False
    try:
        network = load(document).network
    except InvalidRequestError:
        assume(False)
    run = Evolution(network, Options(seed=seed), Control(np.inf))
    whole, first = run.problem, run.breeder.first_plan()
    plan = run.insist_on(first)
    assume(plan.served and not plan.violation)
    layout, nobody = Layout(whole, plan.genome), np.zeros(network.n_customers, np.bool_)
    extent = layout.extent(np.random.default_rng(seed).permutation(whole.tour), size, nobody)
    region = Region(whole, layout, extent, first.depots)
    workspace = new_search(region.problem, run.workers.signals)._replace(known=UNBEATABLE)
    task = plain_task(region.problem, region.genome, region.usable, seed)
    before = carry_out(workspace, task)
    after = carry_out(workspace, replace(task, steps=300, last_temperature=0.1, unremembered=0.5))
    assume(not after.violation)

    genome = region.pasted(after.genome, layout)
    changed = run.insist_on(plain_task(whole, genome, first.depots, seed))
    assert not changed.violation
    assert changed.served - plan.served == pytest.approx(after.served - before.served, abs=1e-6)
    assert changed.cost - plan.cost == pytest.approx(after.cost - before.cost, abs=1e-6 * plan.cost)


def test_a_region_keeps_a_depot_that_is_to_close_where_plants_can_run_out():
    plants = [{"id": name, "supply": {"box": 400}} for name in "PQ"]
    lanes = [
        {"plant": plant, "depot": f"D{depot}", "unit_cost": 1 + (plant == "Q")}
        for plant in "PQ"
        for depot in range(3)
    ]
    network = load(town(40, 3, plants=plants, lanes=lanes)).network
    run = Evolution(network, Options(), Control(np.inf))
    whole, genome = run.problem, run.insist_on(run.breeder.first_plan()).genome
    layout = Layout(whole, genome)
    assert whole.uses["plant_limits"]
    extent = layout.extent(whole.tour, 40, np.zeros(40, np.bool_))
    region = Region(whole, layout, extent, np.arange(3) != layout.assignment[0])
    assert (region.pasted(region.genome, layout)[:40] == layout.assignment).all()


@pytest.mark.parametrize("rounding", ["none", "ceil", "floor", "nearest"])
def test_untabled_legs_are_the_networks_own(monkeypatch, rounding):
    monkeypatch.setattr(travel, "INSERTION", travel.INSERTION._replace(tabled_sites=0))
    network = load(town(30, 3, travel={"scale": 1.3, "rounding": rounding, "speed": 50})).network
    arcs, sites = travel.arcs_of(network), np.arange(33)
    assert not arcs.costs.size
    assert travel.costs_between(arcs, sites[:, None], sites) == pytest.approx(
        network.travel.distance_matrix()
    )
    assert travel.minutes_between(arcs, 4, sites) == pytest.approx(
        network.travel.duration(4, sites)
    )


@pytest.mark.parametrize("room", [None, 400, 250])
def test_the_relaxation_finds_nearly_the_best_depots_for_its_estimate(room):
    network, locator = locator_of(town(60, 8, room))
    market = locator.market(1.0)
    rooms, fixed_costs = market.sites["room"].copy(), market.sites["fixed_cost"]

    def cost_of(depots):
        shares = linprog(
            (market.serving_cost[depots] * market.demand).ravel(),
            A_ub=np.kron(np.eye(len(depots)), market.demand),
            b_ub=rooms[depots],
            A_eq=np.tile(np.eye(60), len(depots)),
            b_eq=np.ones(60),
        )
        return shares.fun + fixed_costs[depots].sum() if shares.success else np.inf

    sets = [list(depots) for size in range(1, 6) for depots in combinations(range(8), size)]
    best = min(cost_of(depots) for depots in sets if rooms[depots].sum() >= network.total_demand)
    found = locator.depots_for(market, network.total_demand, lambda: False)
    assert cost_of(np.flatnonzero(found)) <= 1.02 * best


def test_customers_are_shared_out_among_depots_that_only_just_hold_them():
    demand = load(town(400, 20)).network.total_demand
    room = int(demand / 20) + 1
    network, locator = locator_of(town(400, 20, room))
    everywhere, nobody = np.ones(20, np.bool_), np.full(400, -1, np.int32)
    assignment = locator.assignment(locator.market(1.0), everywhere, demand, nobody, lambda: False)
    assert assignment.min() >= 0
    assert np.bincount(assignment, network.expected_demand).max() <= room


def test_another_depot_opens_near_those_that_cannot_hold_their_customers():
    document = town(100, 3, room=1000)
    document["network"]["depots"][1] |= {"location": {"lat": 40, "lon": 3}, "fixed_cost": 1}
    network, locator = locator_of(document)
    first, nobody = np.array([True, False, False]), np.full(100, -1, np.int32)
    market, demand = locator.market(1.0), network.total_demand
    assert set(locator.assignment(market, first, demand, nobody, lambda: False)) == {0, 2}


def test_a_large_plan_repeats_on_several_threads_and_has_alternatives():
    document = town(2600, 60, 1500)
    document["solver"] = {"max_generations": 1, "threads": 2, "alternatives": 3, "time_limit": 600}
    result, again = solved(document), solved(document)
    assert result["stop_reason"] == "max_generations"
    assert result["solutions"] == again["solutions"]
    size = len(result["solutions"][0]["open_depots"])
    assert size + 1 in {len(each["open_depots"]) for each in result["alternatives"]}


def test_a_large_front_opens_fewer_depots_to_serve_less():
    request = load(town(1600, 40, 2000, required=False))
    options = replace(request.options, max_generations=1, time_limit=600, max_solutions=40)
    front = solve(request.network, options).solutions
    assert front[0].cost == 0
    assert front[-1].served_demand == pytest.approx(request.network.total_demand)
    half = next(each for each in front if each.served_demand >= request.network.total_demand / 2)
    assert half.open_depots.sum() < 0.75 * front[-1].open_depots.sum()
    assert half.cost < front[-1].cost / 2


def test_cancelling_a_large_search_keeps_its_plan():
    request, seen = load(town(1200, 10)), []
    watcher = Watcher(lambda: bool(seen), lambda progress: seen.extend(progress.front(1)))
    outcome = solve(request.network, replace(request.options, time_limit=3600), watcher)
    assert outcome.stop_reason == StopReason.CANCELLED
    assert outcome.solutions[0].cost <= seen[0].cost
