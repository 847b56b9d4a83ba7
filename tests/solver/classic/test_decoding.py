import numpy as np
import pytest
from hypothesis import given, reject

from schemas.faults import InvalidRequestError
from solver.checking.evaluation import evaluate
from solver.classic.chromosome import Chromosome
from solver.classic.decoding import Decoder
from tests.support.documents import load, roads, street, supplied
from tests.support.strategies import tiny_requests

A, B, C, CUT, CUT_AGAIN = range(5)
WEST, EAST = range(2)
TWO_VANS = {"fleet/0/count": 2}


def decode(document, order, depots, shipments=None):
    """The individual, and its routes as (scenario, depot, stops)."""
    network = load(document).network
    shape = network.n_depots, network.n_products, network.n_plants
    matrices = np.ones(shape) if shipments is None else np.reshape(shipments, shape)
    decoder = Decoder(network)
    individual = decoder.decode(Chromosome(np.int32(order), np.int32(depots), matrices))
    routes = decoder.last_plan().routes
    return individual, [(route.scenario, route.depot, route.stops) for route in routes]


def test_the_example_of_the_paper():
    numbers = range(1, 8)
    document = street(
        {
            "customers": [{"id": str(i), "location": {"x": 10 * i, "y": 0}} for i in numbers],
            "scenarios/0/demand": {str(i): {"box": 1} for i in numbers},
            "fleet/0/count": 3,
        }
    )
    # The paper numbers from 1.
    order, depots = np.array([5, 9, 6, 2, 10, 1, 3, 8, 4, 7]), np.array([2, 2, 1])
    individual, routes = decode(document, order - 1, depots - 1)
    as_printed = [(depot + 1, [stop + 1 for stop in stops]) for _, depot, stops in routes]
    assert as_printed == [(2, [5]), (2, [6, 2]), (1, [1, 3])]
    assert individual.served == 5
    assert individual.cost == (100 + 50) + (100 + 160 + 60)


def test_adjacent_separators_leave_a_vehicle_idle_and_its_depot_closed():
    individual, routes = decode(street(TWO_VANS), [A, B, CUT, CUT_AGAIN, C], [WEST, EAST])
    assert routes == [(0, WEST, [A, B])]
    assert individual.cost == 100 + 40


def test_a_customer_that_does_not_fit_moves_to_another_open_depot():
    document = street(TWO_VANS | {"fleet/0/capacity": 5})
    _, routes = decode(document, [C, B, CUT, A, CUT_AGAIN], [EAST, WEST])
    assert [(depot, sorted(stops)) for _, depot, stops in routes] == [(EAST, [C]), (WEST, [A, B])]


def test_each_scenario_is_repaired_on_its_own():
    peak = {"id": "peak", "demand": {"A": {"box": 9}, "B": {"box": 9}}}
    document = street(TWO_VANS | {"scenarios/1": peak})
    _, routes = decode(document, [A, B, CUT, CUT_AGAIN, C], [WEST, WEST])
    assert [(scenario, sorted(stops)) for scenario, _, stops in routes] == [
        (0, [A, B]),
        (1, [A]),
        (1, [B]),
    ]


def test_a_required_customer_takes_the_place_of_an_optional_one():
    document = street({"fleet/0/count": 1, "fleet/0/capacity": 5, "customers/2/required": True})
    individual, routes = decode(document, [B, A, CUT, C], [EAST])
    assert (individual.faults, individual.served) == (0, 5)
    assert sorted(routes[0][2]) == [A, C]


def test_a_required_customer_that_found_no_room_gets_the_first_choice():
    required = {f"customers/{customer}/required": True for customer in (A, B, C)}
    tight = {"depots/0/capacity": {"box": 2}, "customers/1/depots": ["West"]}
    individual, routes = decode(
        street(TWO_VANS | required | tight), [A, B, CUT, C, CUT_AGAIN], [WEST, EAST]
    )
    assert individual.faults == 0
    assert [(depot, sorted(stops)) for _, depot, stops in routes] == [(WEST, [B]), (EAST, [A, C])]


def test_a_ring_of_one_way_roads_is_driven_whole():
    no_way_back = {"travel/distances/2/0": None, "travel/distances/0/3": None}
    _, routes = decode(roads(no_way_back | {"fleet/0/count": 1}), [A, B, CUT, C], [WEST])
    assert routes == [(0, WEST, [A, B])]


@pytest.mark.parametrize(("dear_stock", "shipping"), [(9, 0.75 * 1 + 2.25 * 5), (1, 2 * 1 + 1 * 5)])
def test_shipments_follow_the_matrix_as_far_as_the_plants_can(dear_stock, shipping):
    plants = supplied(cheap=9, dear=dear_stock) | {"lanes/2/unit_cost": 5, "fleet/0/count": 1}
    individual, _ = decode(street(plants), [A, B, CUT, C], [WEST], [[0.2, 0.6], [1, 1]])
    assert individual.cost == pytest.approx(140 + shipping)
    assert individual.least_cost == pytest.approx(140 + 3)


def test_a_depot_whose_only_plant_runs_short_hands_a_customer_on():
    lanes = [
        {"plant": "small", "depot": "West", "unit_cost": 1},
        {"plant": "large", "depot": "East", "unit_cost": 1},
    ]
    document = street(supplied(small=2, large=9) | {"lanes": lanes} | TWO_VANS)
    _, routes = decode(document, [A, B, CUT, C, CUT_AGAIN], [WEST, EAST])
    assert [(depot, sorted(stops)) for _, depot, stops in routes] == [(WEST, [A]), (EAST, [B, C])]


@given(tiny_requests(max_customers=9))
def test_any_chromosome_gives_an_allowed_plan_at_its_true_cost(document):
    for customer in document["network"]["customers"]:
        customer.pop("required", None)
    try:
        network = load(document).network
    except InvalidRequestError:
        reject()
    decoder, random = Decoder(network), np.random.default_rng(0)
    for _ in range(10):
        individual = decoder.decode(decoder.random_chromosome(random))
        solution = evaluate(network, decoder.last_plan())
        assert individual.faults == 0
        assert individual.least_cost == pytest.approx(solution.cost)
        assert individual.served == pytest.approx(solution.served_demand)
        assert individual.cost >= solution.cost * (1 - 1e-9)
