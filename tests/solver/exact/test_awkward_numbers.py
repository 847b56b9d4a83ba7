"""Networks on which a MILP solver's tolerances, or a careless model, give a wrong front."""

import math

import pytest

from tests.support.documents import roads, street, supplied
from tests.support.exact import (
    BACKENDS,
    FORMULATIONS,
    RULED_FORMULATIONS,
    check_proven,
    solve_exactly,
    unaided,
)
from tests.support.oracles.brute_force import true_front


def orders(*boxes):
    return {"scenarios/0/demand": {id_: {"box": n} for id_, n in zip("ABC", boxes, strict=True)}}


def legs(**distances):
    place = {"W": 0, "E": 1, "A": 2, "B": 3, "C": 4}
    return {f"travel/distances/{place[a]}/{place[b]}": d for (a, b), d in distances.items()}


HAIR = 1 - 2e-8  # outside the rules' leeway, inside the solvers' tolerances
NETWORKS = {
    "decimals that just fit": street(orders(0.1, 0.2, 0.3) | {"fleet/0/capacity": 0.3}),
    "a vehicle a hair too small": street({"fleet/0/capacity": 7 * HAIR, "fleet/0/count": 1}),
    "a route a hair too long": street({"fleet/0/max_distance": 180 * HAIR}),
    "a depot a hair too small": street({"depots/1/capacity": {"box": 7 * HAIR}}),
    "a plant a hair short": street(supplied(Mill=7 * HAIR)),
    "orders a hair apart": street(orders(1, 1 + 1e-9, 1 - 1e-9)),
    "orders with no common step": street(orders(math.pi, math.e, math.pi)),
    "orders of all sizes": street(orders(1e-4, 1, 1e5) | {"fleet/0/capacity": 1e6}),
    "a depot cost that dwarfs all": street(
        {"depots/0/fixed_cost": 5e10, "depots/1/fixed_cost": 5e10, "fleet/0/cost_per_distance": 1e4}
    ),
    "a depot that nobody can afford": street({"depots/0/fixed_cost": 1e15}),
    "tiny costs": street(
        {"depots/0/fixed_cost": 1e-7, "depots/1/fixed_cost": 0, "fleet/0/cost_per_distance": 1e-9}
    ),
    "nothing costs anything": street(
        {"depots/0/fixed_cost": 0, "depots/1/fixed_cost": 0, "fleet/0/cost_per_distance": 0}
    ),
    "every site at one point": roads({"travel/distances": [[0] * 5] * 5}),
    "goods of no volume": street({"products/0/volume": 0}),
    "no demand": street({"scenarios/0/demand": {}}),
    "no vehicle": street({"fleet/0/count": 0}),
    "a required customer with no order": street(orders(0, 2, 4) | {"customers/0/required": True}),
    "a customer reached only through another": roads(
        legs(WB=None, EB=None, CB=9_000, BW=9_000, BE=None) | {"fleet/0/max_distance": 1_000}
    ),
    "a cheap tour that is too long": roads(
        legs(AB=500)
        | {
            "travel/costs": [[1 if end > start else 9 for end in range(5)] for start in range(5)],
            "fleet/0/max_distance": 400,
        }
    ),
    "a scenario of no weight that binds": street(
        {
            "scenarios/0/probability": 1,
            "scenarios/1": {"id": "rare", "probability": 0, "demand": {"A": {"box": 10}}},
            "depots/0/capacity": {"box": 9},
        }
    ),
    "vans that differ only in size": street(
        {"fleet": [{"id": f"van {size}", "capacity": size, "count": 1} for size in (4, 1, 2, 1.5)]}
    ),
}

TIMED = {"travel/speed": 60}
SPLIT = {"split_orders": True}
RULED_NETWORKS = {
    "a window of one instant": street(TIMED | {"customers/1/time_window": [20, 20]}),
    "a window a hair too early": street(
        TIMED | {"customers/0/service_time": 5, "customers/1/time_window": [0, 20 * HAIR]}
    ),
    "a shift that just fits": street(TIMED | {"fleet/0/max_duration": 180}),
    "a shift a hair too short": street(TIMED | {"fleet/0/max_duration": 180 * HAIR}),
    "a wait that costs more than a second van": street(
        TIMED
        | {
            "customers/0/time_window": [0, 30],
            "customers/1/time_window": [600, 660],
            "fleet/0/cost_per_hour": 30,
            "fleet/0/fixed_cost": 100,
        }
    ),
    "a window a week away": street(
        TIMED | {"customers/2/time_window": [10_000, 10_001], "fleet/0/cost_per_hour": 1}
    ),
    "legs that take no time": roads(
        {"travel/durations": [[0] * 5] * 5, "customers/0/time_window": [0, 0]}
    ),
    "a payload a hair too small": street({"products/0/weight": 1, "fleet/0/max_weight": 7 * HAIR}),
    "a building a hair too small": street({"depots/1/max_volume": 7 * HAIR}),
    "a depot that is all overflow": street({"depots/1/max_volume": 0, "depots/1/overflow_cost": 9}),
    "two free sizes of one site": street(
        {
            f"depots/{j}/{key}": value
            for j in (0, 1)
            for key, value in (("site", "S"), ("fixed_cost", 0))
        }
    ),
    "a depot with no vehicle": street({"depots/1/max_vehicles": 0, "carrier": {"fixed_cost": 30}}),
    "an order of exactly two loads": street(SPLIT | orders(20, 2, 4)),
    "an order a hair over a load": street(SPLIT | orders(10 / HAIR, 2, 4)),
    "a full load that shares its van": street(
        SPLIT
        | {
            "products": [{"id": "box"}, {"id": "bar", "volume": 0, "weight": 1}],
            "fleet/0/max_weight": 5,
            "scenarios/0/demand": {"A": {"box": 20}, "B": {"bar": 10}},
        }
    ),
    "a carrier that is free": street({"carrier": {}}),
    "a carrier and no fleet": street({"fleet": [], "carrier": {"cost_per_distance": 3}}),
    "vans that differ in size and in where they may go": street(
        {
            "fleet": [{"id": f"van {size}", "capacity": size, "count": 1} for size in (4, 10)],
            "customers/0/vehicle_types": ["van 10"],
            "customers/2/vehicle_types": ["van 4"],
        }
    ),
}


def check_to_the_last_digit(document, **solver):
    with unaided():
        result = solve_exactly(document, **solver)
    front = true_front(document)
    check_proven(result, front)
    assert [plan["cost"] for plan in result["solutions"]] == pytest.approx(
        [cost for cost, _ in front], rel=1e-10, abs=0
    )


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.parametrize("name", NETWORKS)
def test_the_true_front_is_proven(name, formulation, backend):
    check_to_the_last_digit(NETWORKS[name], formulation=formulation, milp_backend=backend)


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("formulation", RULED_FORMULATIONS)
@pytest.mark.parametrize("name", RULED_NETWORKS)
def test_the_true_front_is_proven_at_the_edge_of_a_rule(name, formulation, backend):
    check_to_the_last_digit(RULED_NETWORKS[name], formulation=formulation, milp_backend=backend)
