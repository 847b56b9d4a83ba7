from unittest.mock import patch

import numpy as np
from hypothesis import given, settings

from schemas.result.document import dump_solutions
from schemas.result.plans import load_plan
from solver.checking import openings
from solver.checking.evaluation import evaluate
from solver.checking.insertion import find_blockers
from solver.checking.reasons import Blocker, Explainer, compile_kernels
from solver.model.solution import UNSERVED
from tests.support.documents import load
from tests.support.oracles.check import check_solution
from tests.support.plans import empty_solution, with_customer
from tests.support.strategies import ruled_requests, tiny_requests


@settings(max_examples=80)
@given(tiny_requests() | ruled_requests(6, min_customers=4))
def test_a_customer_is_blocked_when_it_cannot_be_added(document):
    for customer in document["network"]["customers"]:
        customer["required"] = False
    request = load(document)
    network = request.network
    explainer, solution = Explainer(network, request.obstacles.depots), empty_solution(network)
    for customer in np.flatnonzero(network.orders.any(axis=0)):
        parts = network.visits.parts[:, customer].max()
        if parts > 3:
            continue
        place = np.count_nonzero(solution.plan.assignment[:customer] == UNSERVED)
        blocked = explainer.blockers(solution)[place] != Blocker.NOT_SELECTED
        with patch.object(openings, "_FEW", 0):  # as on a large network
            assert blocked == (explainer.blockers(solution)[place] != Blocker.NOT_SELECTED)
        fuller = with_customer(network, solution.plan, customer)
        # Parts are tried one by one, so it can go unseen that they do not fit together.
        assert blocked == (not fuller) or (parts > 1 and not blocked)
        solution = fuller or solution
    compile_kernels()
    assert len(find_blockers.signatures) == 1, "it would compile again, within the time limit"

    # These plans mix all rules, so they also try the way to a result and back.
    [dumped] = dump_solutions(request, [solution])
    check_solution(request.document, dumped)
    [again] = dump_solutions(request, [evaluate(network, load_plan(request, dumped))])
    assert again["id"] == dumped["id"]
    assert [day["routes"] for day in again["scenarios"]] == [
        day["routes"] for day in dumped["scenarios"]
    ]
