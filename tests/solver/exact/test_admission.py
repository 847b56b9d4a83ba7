import pytest

from schemas.faults import InvalidRequestError
from schemas.request.instances import table2_request
from solver.exact.admission import estimate_coefficients
from solver.exact.formulations.arcs import formulate_arcs
from solver.exact.formulations.paper import formulate_paper
from solver.instances import Size
from solver.model.options import Formulation
from tests.support.documents import street
from tests.support.exact import exact_request


def refusal(document, **solver):
    with pytest.raises(InvalidRequestError) as raised:
        exact_request(document, **solver)
    [fault] = raised.value.faults
    assert (fault.path, fault.code) == ("/solver/method", "too_large_for_exact")
    return fault.message


def test_a_network_too_large_to_model_is_refused_with_advice():
    document = table2_request(Size(200, 8, 10, 8, 10), 4, 0)
    assert refusal(document).endswith("Use the method nsga2.")
    exact_request(document, method="nsga2")


def test_the_advice_names_a_formulation_that_fits():
    document = table2_request(Size(100, 6, 8, 6, 8), 4, 0)
    assert refusal(document, formulation="paper").endswith("nsga2, or the formulation auto.")
    exact_request(document)


@pytest.mark.parametrize(
    ("formulation", "formulate"),
    [(Formulation.ARCS, formulate_arcs), (Formulation.PAPER, formulate_paper)],
)
def test_the_estimate_is_near_the_size_of_the_model(formulation, formulate):
    document = table2_request(Size(30, 5, 6, 4, 6), 2, 0)
    for vehicle in document["network"]["fleet"]:
        vehicle["max_distance"] = 20_000
    network = exact_request(document).network
    size = formulate(network).model.matrix.nnz
    assert 0.9 * size < estimate_coefficients(network, formulation) < 1.5 * size


def test_the_estimate_covers_the_operating_rules():
    document = table2_request(Size(30, 5, 6, 4, 6), 2, 0)
    network = document["network"]
    network |= {"carrier": {}, "travel": network.get("travel", {}) | {"speed": 6000}}
    network["products"][0]["weight"] = 1
    for customer in network["customers"]:
        customer["time_window"] = [60, 600]
    for vehicle in network["fleet"]:
        vehicle |= {"max_distance": 20_000, "max_duration": 200, "max_stops": 9, "max_weight": 200}
    network = exact_request(document).network
    size = formulate_arcs(network).model.matrix.nnz
    assert 0.9 * size < estimate_coefficients(network, Formulation.ARCS) < 1.5 * size


def test_each_part_of_a_split_order_counts():
    refusal(street({"split_orders": True, "scenarios/0/demand/A/box": 6000}))


def test_a_carrier_alone_needs_no_legs():
    document = table2_request(Size(200, 8, 10, 8, 10), 4, 0)
    document["network"] |= {"fleet": [], "carrier": {}}
    network = exact_request(document).network
    size = formulate_arcs(network).model.matrix.nnz
    assert 0.9 * size < estimate_coefficients(network, Formulation.ARCS) < 1.5 * size
