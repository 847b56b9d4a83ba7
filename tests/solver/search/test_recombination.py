"""Crossing the routes of two plans, and the cycle that is built on it."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings

from schemas.faults import InvalidRequestError
from solver.checking.evaluation import evaluate
from solver.model.options import Options
from solver.search.children.genome import assignment_of, joined, to_plan
from solver.search.children.layout import Layout
from solver.search.children.route_exchange import broken_pairs, exchanged, neighbours_on_routes
from solver.search.evolution.halving import annealed
from solver.search.evolution.recombination import Recombination
from solver.search.evolution.schedule import Schedule, Stage
from tests.support.documents import solved, street
from tests.support.oracles.check import check_result
from tests.support.searches import search_of
from tests.support.strategies import ruled_requests

VAN = -2  # the header of its route


def town(n_customers, **solver):
    customers = [
        {"id": f"C{n}", "location": {"x": n * 7 % 41, "y": n * 11 % 37}, "required": True}
        for n in range(n_customers)
    ]
    demand = {f"C{n}": {"box": 1 + n % 5} for n in range(n_customers)}
    document = street()
    document["network"] |= {
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 20}],
        "scenarios": [{"id": "day", "demand": demand}],
    }
    return document | {"solver": solver}


def plan(*routes, depot=0):
    genes = [np.array([VAN, *stops]) for stops in routes]
    return joined(np.full(sum(map(len, routes)), depot), *genes)


def stops_of(layout):
    return {tuple(layout.customer[layout.stop_vehicle == k]) for k in range(len(layout.depot))}


def distance(problem, *genomes):
    one, other = (neighbours_on_routes(problem, Layout(problem, genome)) for genome in genomes)
    return broken_pairs(one, other[None])[0]


def test_the_distance_of_two_plans_counts_arcs_in_either_direction():
    problem, own = search_of(town(6)).problem, plan([0, 1, 2], [3, 4, 5])
    assert distance(problem, own, plan([5, 4, 3], [0, 1, 2])) == 0
    # Of the twelve sides of the six stops, 0 loses the depot and 1 loses 2, and 2 loses 1.
    assert distance(problem, own, plan([1, 0, 2], [3, 4, 5])) == 3 / 12
    assert distance(problem, own, plan([0, 1, 2], [3, 4, 5], depot=1)) == 4 / 12


@pytest.mark.parametrize("seed", range(6))
def test_a_child_takes_a_route_of_its_mate_to_its_own_depot(seed):
    run = search_of(town(6))
    problem, own, mate = (
        run.problem,
        plan([0, 1, 2], [3, 4, 5]),
        plan([0, 1, 5], [4, 3, 2], depot=1),
    )
    layouts = Layout(problem, own), Layout(problem, mate)
    child, mended = exchanged(problem, run.breeder.task(own), *layouts, np.random.default_rng(seed))
    assert stops_of(Layout(problem, child)) in ({(0, 1, 5), (3, 4)}, {(4, 3, 2), (0, 1)})
    assert not assignment_of(problem, child).any()
    assert mended.all()


@settings(max_examples=25)
@given(ruled_requests(min_customers=8, max_customers=25))
def test_a_child_visits_nobody_twice_and_costs_what_it_claims_under_any_rules(document):
    try:
        run = search_of(document)
    except InvalidRequestError:
        assume(False)
    problem, breeder, random = run.problem, run.breeder, np.random.default_rng(0)
    first = annealed(problem, breeder.first_plan(), 200, np.inf, polishes=False)
    own, mate = (
        run.insist_on(task).genome for task in (first, replace(breeder.mutate(first), seed=1))
    )
    layouts, task = (Layout(problem, own), Layout(problem, mate)), breeder.task(own)
    assume(len(layouts[1].visit))
    for _ in range(5):
        genome, _ = exchanged(problem, task, *layouts, random)
        visits = Layout(problem, genome).visit
        assert len(set(visits)) == len(visits)
        assert (breeder.sets.used_by(genome) <= task.depots).all()
        child = run.insist_on(replace(task, genome=genome))
        if not child.violation:
            solution = evaluate(run.network, to_plan(problem, child.genome))
            assert solution.cost == pytest.approx(child.cost)


def test_a_plan_that_is_too_like_a_better_one_survives_only_late():
    run = search_of(town(20))
    stops = np.arange(20).reshape(4, 5)
    alike = [*stops[:3], [15, 16, 17, 19, 18]]
    child = run.insist_on(run.breeder.task(plan(*stops)))
    plans = [
        child._replace(cost=cost, genome=plan(*routes))
        for cost, routes in enumerate((stops, alike, stops.reshape(5, 4).T))
    ]
    recombination = Recombination(run.breeder)
    assert len(list(recombination.founders(plans, run.breeder.first_plan(), 3))) == 3
    assert [each.cost for each in recombination.survivors(plans, progress=0.0)] == [0, 2]
    assert [each.cost for each in recombination.survivors(plans, progress=0.9)] == [0, 1, 2]


def stages_within(seconds):
    """Of one cycle on 100 customers, at 100,000 steps a second; and the seconds that it takes."""
    options = Options(time_limit=seconds, threads=1)
    problem = search_of(town(100)).problem
    schedule = Schedule(problem, options, single_point=True, chooses_depots=True)
    stages, spent = [], 0.0
    while schedule.generations < 10:
        generation = schedule.next_generation(seconds - spent)
        took = generation.size * min(generation.steps / 100_000, generation.seconds)
        schedule.record(int(took * 100_000), took, gained=True)
        stages, spent = [*stages, generation.stage], spent + took
    return stages, spent


def test_a_cycle_recombines_only_with_time_for_it_and_ends_on_time():
    stages, spent = stages_within(10)
    assert stages.count(Stage.FOUNDING) == 1
    assert stages.count(Stage.CROSSING) > 10
    assert spent == pytest.approx(10, rel=0.01)
    assert stages_within(0.5)[0] == [None] * 10


def test_a_counted_run_repeats_although_its_children_are_bred_on_threads():
    document = town(32, max_generations=10, threads=2)
    first, second = solved(document), solved(document)
    check_result(document, first)
    assert first["solutions"] == second["solutions"]
