"""Runs that are cut short."""

import numpy as np
import pytest
from hypothesis import given, settings

from schemas.request.instances import table2_request
from solver.control import Control, Watcher
from solver.exact.backends.choice import Backends
from solver.exact.bounding.depot_tree import DepotTree
from solver.exact.bounding.staircase import Corner, Staircase
from solver.exact.formulations.arcs import formulate_arcs
from solver.exact.formulations.location import formulate_location
from solver.exact.formulations.routes import formulate_routes
from solver.instances import Size
from solver.model.options import MilpBackend
from tests.support.cases import case_front, case_request
from tests.support.exact import FORMULATIONS, exact_request, solve_exactly, unaided
from tests.support.oracles.brute_force import true_front
from tests.support.strategies import ruled_requests, tiny_requests


def cancel_after(monkeypatch, solves):
    """A watcher that cancels at the same step on a machine of any speed."""
    done, record = [], Backends.record
    monkeypatch.setattr(Backends, "record", lambda *args: done.append(record(*args)))
    return Watcher(cancelled=lambda: len(done) >= solves)


def check_bounds(result, front):
    assert result["solutions"]
    for plan in result["solutions"]:
        optimum = min(cost for cost, served in front if served >= plan["served_demand"] - 1e-6)
        assert 0 <= plan["cost_lower_bound"] <= optimum * (1 + 1e-7)


@pytest.mark.parametrize(
    ("formulation", "solves"), [("routes", 3), ("routes", 150), ("arcs", 40), ("paper", 3)]
)
def test_a_cancelled_run_has_valid_bounds(monkeypatch, formulation, solves):
    name, watcher = "roads-8", cancel_after(monkeypatch, solves)
    result = solve_exactly(case_request(name), watcher, formulation=formulation)
    assert (result["proven"], result["stop_reason"]) == (False, "cancelled")
    check_bounds(result, case_front(name))
    assert result["solutions"][-1]["cost_lower_bound"] > 0


@pytest.mark.parametrize("solves", [60, 200])
def test_bounds_are_on_the_optimum_and_not_on_the_poor_plans_in_hand(monkeypatch, solves):
    name, watcher = "roads-6", cancel_after(monkeypatch, solves)
    with unaided():
        result = solve_exactly(case_request(name), watcher, milp_backend="highs")
    assert not result["proven"]
    check_bounds(result, case_front(name))


@pytest.mark.parametrize("formulation", FORMULATIONS)
def test_the_time_limit_leaves_a_front_with_bounds(formulation):
    document = table2_request(Size(70, 3, 6, 2, 2), 1, 0)
    result = solve_exactly(document, formulation=formulation, time_limit=0.7)
    assert (result["proven"], result["stop_reason"]) == (False, "time_limit")
    assert all(0 <= plan["cost_lower_bound"] <= plan["cost"] for plan in result["solutions"])


def test_a_listener_sees_the_front_while_it_is_proven():
    fronts = {}

    def listen(progress):
        fronts[progress.phase] = progress.front(5)

    watcher = Watcher(cancelled=lambda: "proving" in fronts, on_progress=listen)
    solve_exactly(table2_request(Size(14, 3, 3, 2, 2), 1, 0), watcher, formulation="paper")
    assert 0 < fronts["proving"][-1].cost_lower_bound <= fronts["proving"][-1].cost


@settings(max_examples=50)
@given(tiny_requests() | ruled_requests(trips=False))
def test_a_line_found_at_one_corner_holds_along_the_whole_front(document):
    if not (front := true_front(document)):
        return
    network, control = exact_request(document).network, Control(np.inf)
    cost, served = np.array(front).T
    routes = formulate_routes(network, control)
    assert cost[-1] < routes.ceiling
    for formulated in formulate_location(network), formulate_arcs(network), routes:
        tree = DepotTree(formulated, Backends(MilpBackend.HIGHS), control)
        for epsilon in served[len(served) // 2], 1.01 * served[-1]:
            tree.explore(Corner(Staircase(network, 0), epsilon, formulated.ceiling), settle=False)
        assert (tree.bounds(served * (1 - 1e-12)) <= cost * (1 + 1e-9)).all()
