from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from solver.checking import reach
from solver.checking.obstacles import Obstacle, find_obstacles
from solver.checking.shortfalls import find_shortfall, most_served
from tests.support.documents import changed, load, roads, street
from tests.support.oracles.brute_force import true_front
from tests.support.strategies import ruled_requests, tiny_requests


def obstacles_of(document):
    return [Obstacle(found) for found in find_obstacles(load(document).network).of_customer]


@settings(max_examples=150)
@given(
    tiny_requests(4) | ruled_requests(3), st.sampled_from([0.4, 0.7, 1]), st.sets(st.integers(0, 3))
)
def test_what_is_proven_impossible_is_impossible(document, squeeze, required):
    for vehicle in document["network"].get("fleet", ()):
        for limit in vehicle.keys() & {"capacity", "max_distance", "max_weight", "max_duration"}:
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
    for customer, depot in np.argwhere(network.allowed & ~found.depots):
        tied = {"required": True, "depots": [document["network"]["depots"][depot]["id"]]}
        changes = {f"customers/{customer}/{key}": value for key, value in tied.items()}
        assert true_front(changed(document, changes)) == []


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


TIMED = {"travel/speed": 60, "depots/1/status": "closed"}
BIKE = {"fleet/1": {"id": "bike", "capacity": 3}}
HEAVY = {"products/0/weight": 10, "fleet/0/max_weight": 39}


@pytest.mark.parametrize(
    ("changes", "code", "words"),
    [
        (
            {"depots/0/status": "open", "depots/0/site": "S", "depots/1/site": "S"}
            | {"customers/2/depots": ["East"]},
            "no_depot",
            "another depot of its site",
        ),
        ({"customers/2/depots": ["East"], "fleet/0/depots": ["West"]}, "no_vehicle", "no vehicle"),
        ({"customers/2/depots": ["East"], "depots/1/max_vehicles": 0}, "no_vehicle", "no vehicle"),
        (BIKE | {"customers/2/vehicle_types": ["bike"]}, "too_large", "that can serve it holds 3"),
        ({"fleet": [], "carrier/max_volume": 3}, "too_large", "carrier takes a volume of 3"),
        (HEAVY, "too_heavy", "weighs 40"),
        ({f"depots/{n}/max_volume": 3 for n in (0, 1)}, "no_depot_volume", "a volume of 4"),
        (TIMED | {"customers/2/time_window": [0, 89]}, "window_missed", "closes at 01:29"),
        (TIMED | {"depots/0/time_window": [60, 239]}, "depot_closes", "before the depot closes"),
        (
            TIMED | {"fleet/0/max_duration": 183, "products/0/unload_time": 1},
            "shift_too_short",
            "max_duration",
        ),
    ],
)
def test_an_impossible_customer_is_told_why(changes, code, words):
    [warning] = [w for w in load(street(changes)).warnings if w.path == "/network/customers/2"]
    assert warning.code == code
    assert words in warning.message


@pytest.mark.parametrize(
    "changes",
    [
        HEAVY | {"split_orders": True},
        HEAVY | {"carrier": {}},
        {"fleet": [], "carrier": {}},
        TIMED | {"customers/2/time_window": [0, 1], "carrier": {}},
        {f"depots/{n}/{key}": 1 for n in (0, 1) for key in ("max_volume", "overflow_cost")},
    ],
)
def test_splitting_a_carrier_or_overflow_lifts_an_obstacle(changes):
    assert obstacles_of(street(changes)) == [Obstacle.NONE] * 3


@pytest.mark.parametrize(("service_time", "depots"), [(0, [True, True]), (1, [False, True])])
def test_a_quicker_way_through_others_counts_with_their_service(service_time, depots):
    changes = {"travel/distances/0/4": 500, "customers/2/time_window": [0, 90], "travel/speed": 60}
    changes |= {f"customers/{n}/service_time": service_time for n in (0, 1)}
    assert load(roads(changes)).obstacles.depots[2].tolist() == depots


@settings(max_examples=40)
@given(st.integers(0, 2**32), st.sampled_from(["floor", "nearest"]), st.sampled_from([1, 3, 30]))
def test_the_bound_for_large_networks_spares_all_that_the_search_spares(seed, rounding, spacing):
    """Along a line of customers, rounding can take something off every leg."""
    steps = np.random.default_rng(seed).uniform(0.2, 1.6, 40) * spacing
    customers = [{"id": f"c{x}", "location": {"x": -x, "y": 0}} for x in steps.cumsum().tolist()]
    changes = {"customers": customers, "fleet/0/max_distance": 20 * spacing}
    changes["scenarios/0/demand"] = {customer["id"]: {"box": 0.1} for customer in customers}
    network = load(street(changes | {"travel/rounding": rounding})).network
    searched = find_obstacles(network).depots
    with patch.object(reach, "_MOST_SEARCHED", 0):
        bounded = find_obstacles(network).depots
    assert (bounded >= searched).all()
    assert spacing < 30 or not bounded[-1].any()
