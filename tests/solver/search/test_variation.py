from dataclasses import replace

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.request.instances import table2_request
from solver.checking.evaluation import evaluate
from solver.control import Control
from solver.instances import Size
from solver.model.options import Options
from solver.search.children.genome import to_plan
from solver.search.children.variation import redeployed
from solver.search.evolution.generations import Evolution
from tests.support.documents import load

BOTH_DEPOTS = np.ones(2, np.bool_)


def plan_from_the_first_depot(seed, scenarios, vehicles):
    """Each vehicle can take a few customers only, and reach any."""
    document = table2_request(Size(30, 2, 1, 2, 2), scenarios, seed)
    document["network"]["fleet"] = [{"id": "van", "count": vehicles, "capacity": 600}]
    network = load(document).network
    evolution = Evolution(network, Options(seed=seed), Control(np.inf))
    task = replace(evolution.breeder.first_plan(), depots=np.array([True, False]))
    child, _ = evolution.workers.improve(task, evolution.archive.points)
    return network, evolution, child.genome


def routes_at(evolution, genome, depot):
    """Counted after the kernels have read the genome, which drops emptied routes."""
    task = replace(evolution.breeder.task(genome), depots=BOTH_DEPOTS)
    child, _ = evolution.workers.improve(task, evolution.archive.points)
    plan = to_plan(evolution.problem, child.genome)
    return plan, int((plan.routes.depot == depot).sum())


@settings(max_examples=15)
@given(st.integers(0, 1000), st.integers(1, 3))
def test_a_busy_fleet_sends_a_vehicle_to_another_depot_in_every_scenario(seed, scenarios):
    network, evolution, genome = plan_from_the_first_depot(seed, scenarios, vehicles=3)
    child = redeployed(evolution.problem, genome, BOTH_DEPOTS, np.random.default_rng(seed))
    plan, moved = routes_at(evolution, child, 1)
    assert moved == scenarios
    assert evaluate(network, plan).open_depots[1]


def test_with_vehicles_to_spare_a_route_is_only_dissolved():
    _, evolution, genome = plan_from_the_first_depot(0, 1, vehicles=30)
    child = redeployed(evolution.problem, genome, BOTH_DEPOTS, np.random.default_rng(0))
    assert routes_at(evolution, child, 0)[1] == routes_at(evolution, genome, 0)[1] - 1
    assert routes_at(evolution, child, 1)[1] == 0
