import json
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from schemas.limits import Limits
from schemas.request import schema as request_schema
from schemas.request.loading import load_request
from solver.model.options import Formulation, Method, MilpBackend, Options
from tests.support.cases import CASE_NAMES, case_request
from tests.support.documents import GONE, faults_of, load, roads, street, supplied


def warnings_of(document):
    return {(warning.path, warning.code): warning.message for warning in load(document).warnings}


@pytest.mark.parametrize("name", CASE_NAMES)
def test_a_clean_request_is_understood_as_it_is(name):
    request = load(case_request(name))
    assert request.document == case_request(name)
    assert {warning.code for warning in request.warnings} <= {"out_of_reach"}


@pytest.mark.parametrize(
    ("path", "written", "meant"),
    [
        ("fleet/0/id", 1001, "1001"),
        ("fleet/0/id", 1001.0, "1001"),
        ("fleet/0/id", "007", "007"),
        ("fleet/0/id", "وانت 货车 é", "وانت 货车 é"),
        ("fleet/0/capacity", "12.500", 12.5),
        ("fleet/0/capacity", " 1e3 ", 1000),
        ("fleet/0/count", 3.0, 3),
        ("customers/0/required", "TRUE", True),
        ("scenarios/0/demand/A", {"box": "2"}, {"box": 2}),
        ("scenarios/0/demand/A", {"box": None}, {}),
        ("depots/0/status", "Open", "open"),
        ("/solver/method", "NSGA2", "nsga2"),
        ("travel/distances/0/2", "10.5", 10.5),
    ],
)
def test_values_are_read_as_meant(path, written, meant):
    assert load(roads({path: written})).document == roads({path: meant})


def test_null_is_a_key_left_out():
    nulls = dict.fromkeys(["/name", "/solver", "travel", "plants", "fleet/0/count"])
    assert load(street(nulls)).document == street()


def test_a_whole_number_id_matches_its_demand_key():
    changes = {"customers/0/id": 1001, "scenarios/0/demand": {"1001": {"box": 3}}}
    assert load(street(changes)).network.expected_demand.tolist() == [3, 0, 0]


def test_a_product_left_out_has_no_capacity_and_no_lane():
    changes = {"products/1": {"id": "crate"}, "depots/0/capacity": {"crate": 5}}
    network = load(street(supplied(P=9) | changes | {"lanes/1/unit_cost": {"box": 2}})).network
    assert network.depot_capacity.tolist() == [[0, 5], [np.inf, np.inf]]
    assert network.supply.tolist() == [[9, 0]]
    assert network.unit_cost.tolist() == [[[1, 1], [2, np.inf]]]


def test_every_solver_key_reaches_the_options():
    solver = {
        "method": Method.NSGA2_CLASSIC,
        "time_limit": 2.5,
        "max_generations": 7,
        "seed": 3,
        "threads": 2,
        "max_solutions": 9,
        "min_served_share": 0.5,
        "milp_backend": MilpBackend.HIGHS,
        "formulation": Formulation.ARCS,
        "population_size": 12,
        "crossover_rate": 0.6,
        "mutation_rate": 0.1,
        "shipment_mutation_rate": 0.15,
    }
    assert load_request(street({"/solver": solver}), Limits(), cores=4).options == Options(**solver)


def test_an_operator_can_rule_gurobi_out():
    exact = {"/solver/method": "epsilon_constraint"}
    assert load(street(exact), highs_only=True).options.milp_backend == MilpBackend.HIGHS
    [fault] = faults_of(street(exact | {"/solver/milp_backend": "gurobi"}), highs_only=True)
    assert (fault.path, fault.code) == ("/solver/milp_backend", "gurobi_unavailable")


def test_a_network_too_large_for_the_exact_method_is_refused():
    customers = [{"id": n, "location": {"x": n % 50, "y": n // 50}} for n in range(1_500)]
    demand = {str(n): {"box": 1} for n in range(1_500)}
    changes = {"customers": customers, "scenarios/0/demand": demand}
    [fault] = faults_of(street(changes | {"/solver/method": "epsilon_constraint"}))
    assert fault.code == "too_large_for_exact"
    assert "nsga2" in fault.message


def test_threads_are_capped_but_kept_as_posted():
    request = load_request(street({"/solver/threads": 64}), Limits(), cores=3)
    assert (request.options.threads, request.document["solver"]["threads"]) == (3, 64)
    assert load_request(street(), Limits(), cores=3).options.threads == 3


@pytest.mark.parametrize("third", [0.333, 0.33, 0.336])
def test_probabilities_close_to_one_are_rescaled(third):
    scenarios = [{"id": id_, "probability": third, "demand": {}} for id_ in "abc"]
    request = load(street({"scenarios": scenarios}))
    assert [warning.code for warning in request.warnings] == ["probabilities_rescaled"]
    assert request.network.probability == pytest.approx([1 / 3] * 3)
    assert load(request.document).warnings == []


@pytest.mark.parametrize(
    ("rounding", "scale", "leg"),
    [
        ("none", 0.25, 2.5),
        ("nearest", 0.25, 3),
        ("ceil", 0.21, 3),
        ("floor", 0.29, 2),
        ("ceil", 0.1 * 3, 3),
        ("floor", 0.7 - 0.4, 3),
    ],
)
def test_legs_are_scaled_then_rounded(rounding, scale, leg):
    assert (
        load(
            street({"travel": {"scale": scale, "rounding": rounding}})
        ).network.travel.distance_matrix()[0, 1]
        == leg
    )


def on_earth(*places):
    sites = [{"id": f"C{n}", "location": {"lat": a, "lon": b}} for n, (a, b) in enumerate(places)]
    return street({"depots": sites[:1], "customers": sites[1:], "scenarios/0/demand": {}})


def test_great_circles_are_in_kilometres():
    distance = load(
        on_earth((0, 179.5), (0, -179.5), (90, 0), (0, -0.5))
    ).network.travel.distance_matrix()
    assert distance[3] == pytest.approx(np.radians([1, 90, 180, 0]) * 6371.0088)


def test_a_matrix_is_put_in_the_solvers_order_and_shares_its_missing_roads():
    costs = [[1] * 5 for _ in range(5)]
    network = load(
        roads({"travel/costs": costs, "travel/costs/0/2": None, "travel/distances/2/3": None})
    ).network
    assert network.travel.distance_matrix()[0].tolist() == [0, np.inf, 80, 10, 90]
    assert np.argwhere(np.isinf(network.travel.cost_matrix())).tolist() == [[0, 1], [3, 0]]
    assert np.argwhere(np.isinf(network.travel.distance_matrix())).tolist() == [[0, 1], [3, 0]]


@pytest.mark.parametrize(
    "number", [2147483647, 2**63 - 1, 1e308, 999_999, 1e9, 123_456_789_012_345]
)
def test_a_placeholder_is_no_road(number):
    request = load(roads({"travel/distances/2/3": number}))
    [warning] = request.warnings
    assert (warning.path, warning.code) == ("/network/travel/distances/2/3", "no_road_placeholder")
    assert "null" in warning.message
    assert request.network.travel.distance_matrix()[0, 1] == np.inf
    assert request.document == roads({"travel/distances/2/3": None})


@pytest.mark.parametrize("changes", [{}, {"travel/distances/3/2": 7.5e8}])
@pytest.mark.parametrize("number", [10_000, 1_234_567])
def test_a_long_road_is_still_a_road(number, changes):
    request = load(roads({"travel/distances/2/3": number} | changes))
    assert (request.network.travel.distance_matrix()[0, 1], request.warnings) == (number, [])


def test_huge_limits_cannot_overflow():
    huge = {
        "fleet/0/capacity": 1e308,
        "fleet/0/max_distance": 1e308,
        "depots/0/capacity/box": 1e308,
    }
    network = load(street(huge | supplied(P=1e308))).network
    assert 7 <= network.fleet.capacity[0] < 100
    assert (
        network.fleet.max_distance[0]
        == network.depot_capacity[0, 0]
        == network.supply[0, 0]
        == np.inf
    )


def test_a_matrix_needs_no_locations_and_takes_no_scale():
    document = roads({"customers/0/location": GONE, "travel/scale": 2})
    assert [*warnings_of(document)] == [("/network/travel/scale", "ignored_key")]


CUT_OFF = {f"travel/distances/{a}/{b}": None for n in range(5) for a, b in ((2, n), (n, 2))}
SMALL_DEPOTS = {f"depots/{n}/capacity/box": 3 for n in range(2)}


@pytest.mark.parametrize(
    ("changes", "customer", "code", "words"),
    [
        (
            {"products/0/volume": 3},
            2,
            "too_large",
            '"usual" has a volume of 12, and the largest vehicle holds 10',
        ),
        (CUT_OFF, 0, "out_of_reach", '"A"'),
        ({"fleet/0/max_distance": 39}, 1, "out_of_reach", "39"),
        (SMALL_DEPOTS, 2, "no_depot_capacity", '4 of "box"'),
        (supplied(P=3), 2, "no_supply", '"C"'),
        ({"depots/0/status": "closed", "customers/0/depots": ["West"]}, 0, "no_depot", '"A"'),
    ],
)
def test_a_customer_that_can_never_be_served_is_named(changes, customer, code, words):
    [(place, message)] = warnings_of(roads(changes)).items()
    assert place == (f"/network/customers/{customer}", code)
    assert words in message


IRAN = [(35.7, 51.4), (32.7, 51.7), (29.6, 52.5), (31.9, 54.4), (34.6, 50.9), (30.3, 57.1)]


@pytest.mark.parametrize(
    ("place", "codes"),
    [
        ((0, 0), ["location_at_zero"]),
        ((54.0, 32.3), ["lat_lon_swapped"]),
        ((-32.3, 54.0), ["far_location"]),
        ((38.1, 46.3), []),
    ],
)
def test_a_stray_site_is_named(place, codes):
    warnings = warnings_of(on_earth(*IRAN, place))
    assert [*warnings] == [("/network/customers/5/location", code) for code in codes]
    assert all('"C6"' in message for message in warnings.values())


def test_on_a_plane_only_a_far_site_is_suspect():
    assert warnings_of(street()) == {}
    far = street({"customers/1/location/y": 9_000})
    assert [*warnings_of(far)] == [("/network/customers/1/location", "far_location")]


def test_validation_loads_no_heavy_library():
    code = "import sys, schemas.request.loading, schemas.result.document; print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    )
    assert not {"numba", "scipy", "openpyxl", "highspy", "gurobipy"} & set(loaded.stdout.split())


def test_the_manual_has_a_valid_example_and_names_every_key():
    page = (Path(__file__).parents[2] / "docs" / "request.md").read_text(encoding="utf-8")
    assert load(json.loads(page.split("```")[1].removeprefix("json"))).warnings == []
    schemas = [kind for name, kind in vars(request_schema).items() if name.endswith("Schema")]
    assert not {key for schema in schemas for key in schema().fields if f"`{key}`" not in page}
