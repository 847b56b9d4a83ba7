"""Plans chosen from known routes, and second chances for depot sets behind the front."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given, settings

from schemas.faults import InvalidRequestError
from schemas.request.instances import table2_request
from solver.checking.evaluation import evaluate
from solver.instances import Size
from solver.search.children.genome import assignment_of, joined, to_plan, write_headers
from solver.search.children.layout import Layout
from solver.search.evolution.front import assembly
from solver.search.evolution.front.challengers import Challengers
from solver.search.evolution.halving import annealed
from solver.search.packing.covering import best_cover
from solver.search.packing.route_pool import RoutePool, pools_routes
from solver.search.packing.selection import Wish, selected
from solver.search.packing.surrogate import to_surrogate
from solver.search.runs.archive import ArchivedPlan
from tests.support.documents import solved, street
from tests.support.oracles.check import check_result
from tests.support.searches import search_of
from tests.support.strategies import ruled_requests

N_CUSTOMERS = 14
DEMAND = np.arange(N_CUSTOMERS) % 5 + 1
CAPACITIES = (8, 8, 14)


def village():
    document = street()
    document["network"] |= {
        "customers": [
            {"id": f"C{n}", "location": {"x": 7 * n, "y": n % 3}} for n in range(N_CUSTOMERS)
        ],
        "fleet": [
            {"id": "van", "capacity": 8, "count": 2},
            {"id": "truck", "capacity": 14, "count": 1},
        ],
        "scenarios": [
            {"id": "day", "demand": {f"C{n}": {"box": int(d)} for n, d in enumerate(DEMAND)}}
        ],
    }
    return search_of(document)


def one_route(problem, depot, stops):
    assignment = np.full(N_CUSTOMERS, -1)
    assignment[stops] = depot
    return joined(assignment, write_headers(problem, 0, np.array([1]), False), stops)


def chosen(run, pool, most_depots):
    wish = Wish(most_depots, run.problem.scales.full_service_reward, 1000, 0, run.workers.signals)
    return selected(run.problem, run.breeder.sets, pool.table(), wish)


@pytest.mark.parametrize("most_depots", [1, 2])
@pytest.mark.parametrize("seed", range(8))
def test_the_choice_serves_as_much_as_brute_force_over_the_routes(seed, most_depots):
    run, random = village(), np.random.default_rng(seed)
    routes = [(n % 2, random.permutation(N_CUSTOMERS)[: 2 + n % 3]) for n in range(14)]
    pool = RoutePool(run.problem)
    pool.add(one_route(run.problem, *route) for route in routes)
    options = [[None, *(r for r in routes if DEMAND[r[1]].sum() <= most)] for most in CAPACITIES]
    best = max(
        DEMAND[list({stop for _, stops in taken for stop in stops})].sum()
        for taken in ([*filter(None, choice)] for choice in product(*options))
        if len({depot for depot, _ in taken}) <= most_depots
    )
    child = run.insist_on(run.breeder.task(chosen(run, pool, most_depots)))
    solution = evaluate(run.network, to_plan(run.problem, child.genome))
    assert solution.served_demand == best
    assert solution.open_depots.sum() <= most_depots


@settings(max_examples=25)
@given(ruled_requests(min_customers=8, max_customers=25, trips=False))
def test_a_choice_keeps_the_hard_rules_and_costs_what_it_claims(document):
    document["network"].pop("carrier", None)
    try:
        run = search_of(document)
    except InvalidRequestError:
        assume(False)
    problem, breeder = run.problem, run.breeder
    assume(pools_routes(problem))
    task, pool = (
        annealed(problem, breeder.first_plan(), 100, np.inf, polishes=False),
        RoutePool(problem),
    )
    plans = [run.insist_on(replace(breeder.mutate(task), seed=seed)).genome for seed in range(6)]
    plans = [to_surrogate(problem, genome) for genome in plans]
    assume(any(len(Layout(problem, genome).visit) for genome in plans))
    pool.add(plans)
    genome = chosen(run, pool, breeder.sets.largest)
    visits, assignment = Layout(problem, genome).visit, assignment_of(problem, genome)
    assert len(set(visits)) == len(visits)
    assert breeder.sets.is_allowed(breeder.sets.used_by(genome))
    assert problem.allowed[assignment >= 0, assignment[assignment >= 0]].all()
    child = run.insist_on(breeder.task(genome))
    if not child.violation:
        solution = evaluate(run.network, to_plan(problem, child.genome))
        assert solution.cost == pytest.approx(child.cost)


def test_a_counted_run_that_assembles_repeats_and_compiles_nothing_anew(monkeypatch):
    wishes = []
    monkeypatch.setattr(assembly, "selected", lambda *a: wishes.append(a[-1]) or selected(*a))
    document = table2_request(Size.parse("60x3x5x2x3"), scenarios=2)
    document["solver"] = {"max_generations": 20, "threads": 2}
    first, second = solved(document), solved(document)
    check_result(document, first)
    assert first["solutions"] == second["solutions"]
    assert len({wish.reward for wish in wishes}) > 2  # at corners, and between them
    assert len(best_cover.signatures) == 1


def test_a_close_plan_of_other_depots_gets_a_few_more_attempts_and_a_far_one_none():
    run = village()
    west, east = (one_route(run.problem, depot, np.array([0])) for depot in (0, 1))
    child = run.insist_on(run.breeder.task(west))
    run.archive.add([ArchivedPlan(1.0, float(DEMAND.sum()), west)])
    own, close, far = (
        child._replace(cost=cost, served=served, genome=genome)
        for cost, served, genome in ((1.0, 10, west), (1.002, 20, east), (1.5, 30, east))
    )
    challengers = Challengers(run.breeder)
    challengers.add([own, close._replace(cost=1.2), close, far])
    drawn = [challengers.most_promising() for _ in range(300)]
    assert {each.cost for each in drawn if each} == {close.cost}
    assert 5 < sum(map(bool, drawn)) < 100
