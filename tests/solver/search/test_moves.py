"""Each make-up of a step, under any rules."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given, settings

from schemas.faults import InvalidRequestError
from solver.checking.evaluation import evaluate
from solver.search.children.genome import joined, to_plan, write_headers
from solver.search.evolution.halving import annealed
from solver.search.parameters.moves import MIXED_FLEET, PLAIN, REDEPLOYING, SELECTIVE, Moves
from solver.search.state.workspace import MOVES
from tests.support.documents import street
from tests.support.searches import search_of
from tests.support.strategies import ruled_requests

NEVER_UPGRADING = MIXED_FLEET._replace(refitting_chance=0.0)


def two_shops(fleet):
    """They lie side by side, so that one vehicle for both is far cheaper than one for each."""
    document = street({"depots/1/status": "closed"})
    document["network"] |= {
        "customers": [
            {"id": name, "location": {"x": 100, "y": y}} for y, name in enumerate(("A", "B"))
        ],
        "fleet": fleet,
        "scenarios": [{"id": "day", "demand": {"A": {"box": 4}, "B": {"box": 4}}}],
    }
    return document


VAN, TRUCK = {"id": "van", "capacity": 5}, {"id": "truck", "capacity": 10, "fixed_cost": 10}


def test_the_kernels_read_each_setting_in_its_place():
    assert MOVES.names == Moves._fields


@settings(max_examples=30)
@given(ruled_requests())
def test_a_feasible_child_costs_what_it_claims(document):
    try:
        run = search_of(document)
    except InvalidRequestError:
        assume(False)
    task = annealed(run.problem, run.breeder.first_plan(), 200, np.inf, polishes=False)
    for moves in (MIXED_FLEET, SELECTIVE, REDEPLOYING, NEVER_UPGRADING):
        child = run.insist_on(replace(task, moves=moves))
        if not child.violation:
            solution = evaluate(run.network, to_plan(run.problem, child.genome))
            assert solution.cost == pytest.approx(child.cost)


def test_only_a_mixed_fleet_gets_the_moves_for_one():
    def moves_for(fleet):
        run = search_of(two_shops(fleet))
        return annealed(run.problem, run.breeder.first_plan(), 1, np.inf, polishes=False).moves

    assert (moves_for([VAN]), moves_for([VAN, TRUCK])) == (PLAIN, MIXED_FLEET)


def test_a_slide_takes_a_larger_vehicle_although_the_steps_before_it_did_not():
    run = search_of(two_shops([VAN, TRUCK]))
    van = write_headers(run.problem, 0, np.array([0]), False)
    only_a = run.breeder.task(joined(np.array([0, -1]), van, np.array([0])))
    reward = run.problem.scales.full_service_reward
    task = replace(only_a, steps=20, reroutes=0, least_reward=reward, moves=NEVER_UPGRADING, span=4)
    run.insist_on(task)
    both = run.archive.plans[-1]
    routes = to_plan(run.problem, both.genome).routes
    assert (both.served, routes.vehicle_type.tolist()) == (8, [1])
