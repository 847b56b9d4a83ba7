"""Which vehicles a mixed fleet sends out."""

from collections import Counter

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from solver.control import Control
from solver.model.options import Options
from solver.search.children.mixes import Mixes, mix_matters, mix_of
from solver.search.evolution.generations import Evolution
from tests.support.documents import load, solved, street


def village(fleet):
    """Sixty orders of 300 units in all, close together. Vehicles cost far more than their way."""
    customers = [
        {"id": f"C{n}", "location": {"x": n * 7 % 11, "y": n * 5 % 13}, "required": True}
        for n in range(60)
    ]
    demand = {f"C{n}": {"box": 3 + n % 5} for n in range(60)}
    document = street({"depots/1/status": "closed"})
    scenarios = [{"id": "day", "demand": demand}]
    document["network"] |= {"customers": customers, "fleet": fleet, "scenarios": scenarios}
    return document


FLEET = [
    {"id": "van", "capacity": 40, "fixed_cost": 4400, "count": 6},
    {"id": "truck", "capacity": 70, "fixed_cost": 7000, "count": 4},
    {"id": "trailer", "capacity": 90, "fixed_cost": 9200, "count": 3},
]


def test_the_cheapest_vehicles_are_found_although_they_leave_no_room():
    (plan,) = solved(village(FLEET))["solutions"]
    used = Counter(route["vehicle_type"] for route in plan["scenarios"][0]["routes"])
    assert used == {"truck": 3, "trailer": 1}


@given(st.integers(0, 10_000))
def test_another_mix_is_in_the_fleet_and_holds_the_orders(seed):
    run = Evolution(load(village(FLEET)).network, Options(seed=seed), Control(np.inf))
    problem, genome = run.problem, run.insist_on(run.breeder.first_plan()).genome
    assert mix_matters(problem)
    mix = Mixes(problem, np.random.default_rng(seed)).other(genome)
    assert (mix != mix_of(problem, genome)).any()
    assert (mix <= [6, 4, 3]).all()
    assert mix @ [40, 70, 90] >= 300
