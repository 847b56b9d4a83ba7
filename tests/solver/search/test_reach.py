"""The estimates that suggest depots, where a vehicle's range or shift keeps some customers away."""

import pytest

from solver.control import Control
from solver.model.options import Options
from solver.search.evolution.generations import Evolution
from tests.support.documents import load, roads, street

DEAR_WEST = {"depots/0/fixed_cost": 1000}
RANGE = DEAR_WEST | {"fleet/0/max_distance": 60}
SHIFT = DEAR_WEST | {"fleet/0/max_duration": 60, "travel": {"speed": 60}}


def breeder_of(document):
    return Evolution(load(document).network, Options(), Control(float("inf"))).breeder


@pytest.mark.parametrize(
    ("document", "depots"),
    [
        (street(DEAR_WEST), [False, True]),
        (street(RANGE), [True, True]),
        (street(SHIFT), [True, True]),
        (roads(RANGE), [True, True]),
    ],
)
def test_the_first_depot_set_reaches_everyone(document, depots):
    assert breeder_of(document).first_plan().depots.tolist() == depots


def test_a_customer_is_in_reach_by_a_shortcut_through_another():
    document = roads(RANGE)
    distances = document["network"]["travel"]["distances"]
    distances[0][3] = distances[3][0] = 40  # from West to B, which is 20 by way of A
    distances[1][3] = distances[3][1] = 25  # so that B is not out of every depot's reach
    assert breeder_of(document).sets.reach[1].tolist() == [True, True]
    distances[2][3] = distances[3][2] = 30
    assert breeder_of(document).sets.reach[1].tolist() == [False, True]
