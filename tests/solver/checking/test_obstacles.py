import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from solver.checking import reach
from solver.checking.obstacles import Obstacle, find_obstacles
from solver.checking.shortfalls import find_shortfall, most_served
from tests.support.documents import changed, load, roads, street
from tests.support.oracles.brute_force import true_front
from tests.support.strategies import tiny_requests


def obstacles_of(document):
    return [Obstacle(found) for found in find_obstacles(load(document).network).of_customer]


@settings(max_examples=120)
@given(tiny_requests(4), st.sampled_from([0.4, 0.7, 1]), st.sets(st.integers(0, 3)))
def test_what_is_proven_impossible_is_impossible(document, squeeze, required):
    for vehicle in document["network"]["fleet"]:
        for limit in vehicle.keys() & {"capacity", "max_distance"}:
            vehicle[limit] *= squeeze
    for number, customer in enumerate(document["network"]["customers"]):
        customer["required"] = number in required
    front = true_front(document)
    try:
        network = load(document).network
    except InvalidRequestError:
        assert front == []
        return
    found = find_obstacles(network)
    assert not (front and find_shortfall(network, found))
    assert all(served <= most_served(network, found) for _, served in front)
    for customer in found.of_customer.nonzero()[0]:
        assert true_front(changed(document, {f"customers/{customer}/required": True})) == []


THROUGH_B = {
    **{f"travel/distances/{a}/{b}": None for n in (0, 1, 2) for a, b in ((n, 4), (4, n))},
    "travel/distances/4/0": 90,
}


@pytest.mark.parametrize("steps", [0, 5_000], ids=["depots together", "each depot"])
@pytest.mark.parametrize(
    ("changes", "obstacle"),
    [
        ({"fleet/0/max_distance": 180}, Obstacle.NONE),
        ({"fleet/0/max_distance": 179}, Obstacle.OUT_OF_REACH),
        ({"scenarios/0/demand/B/box": 11}, Obstacle.OUT_OF_REACH),
        ({"scenarios/0/demand/B": {}}, Obstacle.OUT_OF_REACH),
    ],
)
def test_a_way_through_others_counts_if_they_can_be_visited(monkeypatch, steps, changes, obstacle):
    monkeypatch.setattr(reach, "_PATH_STEPS", steps)
    assert obstacles_of(roads(THROUGH_B | changes))[2] == obstacle


def test_the_vehicle_that_reaches_must_also_carry():
    bike = {"id": "bike", "capacity": 1.5}
    document = street({"fleet/0/max_distance": 15, "fleet/1": bike})
    assert obstacles_of(document) == [Obstacle.NONE, Obstacle.OUT_OF_REACH, Obstacle.OUT_OF_REACH]


def test_a_type_without_vehicles_carries_nothing():
    assert obstacles_of(street({"fleet/0/count": 0})) == [Obstacle.TOO_LARGE] * 3
