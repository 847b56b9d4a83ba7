from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.request.instances import table2_request
from solver.checking.evaluation import evaluate
from solver.control import Control
from solver.instances import Size
from solver.model.options import Options
from solver.search.children.genome import from_plan, to_plan
from solver.search.evolution.generations import Evolution
from tests.support.documents import load
from tests.support.strategies import ruled_request, tiny_request


@pytest.mark.parametrize("make_request", [tiny_request, ruled_request])
@given(st.integers(0, 10_000), st.sampled_from([4, 12, 150]), st.booleans())
def test_the_kernels_cost_plans_as_the_evaluation_does(make_request, seed, n_customers, packed):
    document = make_request(seed, n_customers)
    for customer in document["network"]["customers"][1:]:
        customer["required"] = False
    try:
        network = load(document).network
    except InvalidRequestError:
        assume(False)
    evolution = Evolution(network, Options(seed=seed), Control(np.inf))
    task = replace(evolution.breeder.first_plan(), steps=1500, last_temperature=0.1, packed=packed)
    child, plans = evolution.workers.improve(task, evolution.archive.points)
    assume(plans)
    if not child.violation:
        plans.append((child.cost, child.served, child.genome))
    for cost, served, genome in plans:
        plan = to_plan(evolution.problem, genome)
        solution = evaluate(network, plan)
        assert (cost, served) == pytest.approx((solution.cost, solution.served_demand), abs=1e-7)
        assert np.array_equal(from_plan(evolution.problem, plan), genome)


def test_a_network_too_large_to_store_every_plan_still_returns_its_gains():
    network = load(table2_request(Size(500, 6, 25, 4, 3))).network
    evolution = Evolution(network, Options(), Control(np.inf))
    workers, known = evolution.workers, evolution.archive.points
    task = replace(evolution.breeder.first_plan(), target=network.total_demand / 2)
    greedy, _ = workers.improve(task, known)
    again = replace(
        task, genome=greedy.genome, steps=2000, first_temperature=0.05, last_temperature=0.01
    )
    child, plans = workers.improve(again, known)

    assert child.cost < greedy.cost
    assert child.served >= task.target * (1 - 1e-9)
    for plan in (child, *plans):
        solution = evaluate(network, to_plan(evolution.problem, plan.genome))
        assert (plan.cost, plan.served) == pytest.approx((solution.cost, solution.served_demand))
