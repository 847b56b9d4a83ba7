"""The listed routes, against every order of every set. A path dropped wrongly shows only here."""

import math
from itertools import combinations
from random import Random

import numpy as np
import pytest

from solver.control import Control
from solver.exact.formulations.routes import formulate_routes
from tests.support.exact import exact_request
from tests.support.oracles.brute_force import vehicle_coster
from tests.support.oracles.model import Model

CUSTOMERS = list("ABCDEF")
LIMITS = {
    "windows alone": {},
    "range": {"max_distance": 200},
    "shift": {"max_duration": 260},
    "wages": {"cost_per_hour": 90},
    "all": {"max_distance": 200, "max_duration": 260, "cost_per_hour": 90},
}


def long_routes(seed, limits):
    """Distance, cost and time disagree on every leg, and each limit binds on some routes."""
    random, sites = Random(seed), [*CUSTOMERS, "depot"]

    def matrix():
        return [[random.randint(5, 60) * (start != end) for end in sites] for start in sites]

    def sometimes(**entries):
        return entries if random.random() < 0.6 else {}

    def window():
        opens = random.randint(0, 200)
        return [opens, opens + random.randint(30, 250)]

    network = {
        "products": [{"id": "box", "unload_time": 1}],
        "depots": [{"id": "depot", "load_time": 10, **sometimes(time_window=[20, 330])}],
        "customers": [{"id": id_, **sometimes(time_window=window())} for id_ in CUSTOMERS],
        "fleet": [{"id": "van", "capacity": 100, **limits}],
        "scenarios": [
            {"id": "day", "demand": {id_: {"box": random.randint(1, 15)} for id_ in CUSTOMERS}}
        ],
        "travel": {"nodes": sites, "distances": matrix(), "costs": matrix(), "durations": matrix()},
    }
    return {"network": network}


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("limits", LIMITS)
def test_each_set_is_listed_at_the_cost_of_its_best_order(limits, seed):
    document = long_routes(seed, LIMITS[limits])
    one_vehicle, expected = vehicle_coster(Model(document)), {}
    for size in range(1, len(CUSTOMERS) + 1):
        for stops in combinations(CUSTOMERS, size):
            cost = one_vehicle("day", "van", "depot", tuple((stop, 1) for stop in stops))
            if cost < math.inf:
                expected[stops] = cost

    routes = formulate_routes(exact_request(document).network, Control(np.inf))
    ids = [CUSTOMERS[customer] for customer in routes.bits.customer]
    listed = {
        tuple(id_ for bit, id_ in enumerate(ids) if route["members"] >> bit & 1): route["cost"]
        for route in routes.pool
    }
    assert listed == pytest.approx(expected)
