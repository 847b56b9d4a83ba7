import copy

import numpy as np
import pytest

from schemas.request.instances import table2_request
from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.instances import Size
from solver.model.solution import UNSERVED, Plan, Route, Routes
from solver.solve import solve
from tests.support.cases import case_front, case_request
from tests.support.documents import load, roads, solved, street
from tests.support.oracles.check import check_same_front, front_of


def priced(document, factor):
    document = copy.deepcopy(document)
    network = document["network"]
    for depot in network["depots"]:
        depot["fixed_cost"] *= factor
    for vehicle in network["fleet"]:
        vehicle["cost_per_distance"] = factor
    for lane in network["lanes"]:
        lane["unit_cost"] = {product: cost * factor for product, cost in lane["unit_cost"].items()}
    return document


def plans_of(result):
    return [
        (
            plan["assignments"],
            [[route["stops"] for route in s["routes"]] for s in plan["scenarios"]],
        )
        for plan in result["solutions"]
    ]


def test_multiplying_all_costs_gives_the_same_plans():
    document = table2_request(Size.parse("30x5x6x4x6")) | {"solver": {"max_generations": 3}}
    assert plans_of(solved(priced(document, 1024))) == plans_of(solved(document))


@pytest.mark.parametrize("factor", [1e-9, 5e5])
def test_quality_does_not_depend_on_the_currency(factor):
    name = "table2-8x3x4x3x4-s1"
    front = front_of(
        solved(priced(case_request(name), factor) | {"solver": {"max_generations": 30}})
    )
    check_same_front([(cost / factor, served) for cost, served in front], case_front(name))


def test_a_vast_depot_cost_does_not_hide_the_routes():
    changes = {"depots/0/fixed_cost": 5e10, "depots/1/status": "closed"}
    front = front_of(solved(street(changes | {"fleet/0/cost_per_distance": 1e4})))
    assert front == [(0, 0), (5e10 + 2e5, 1), (5e10 + 4e5, 3), (5e10 + 18e5, 7)]


def test_sites_within_a_few_units_are_routed_as_well():
    front = front_of(solved(street({"travel": {"scale": 0.001}})))
    check_same_front(front, [(0, 0), (50.02, 4), (50.16, 6), (50.18, 7)])


def test_a_route_is_checked_again_when_its_bridge_is_dropped():
    # West, A, B, C: the only short way to or from C is through B, and B orders too much to join A.
    distances = [
        [0, 100, 100, 10_000],
        [100, 0, 100, 10_000],
        [100, 100, 0, 100],
        [100, 10_000, 10_000, 0],
    ]
    document = roads({"travel": {"nodes": ["West", "A", "B", "C"], "distances": distances}})
    document["network"]["depots"].pop()
    document["network"]["fleet"] = [{"id": "van", "capacity": 10, "max_distance": 1000}]
    served = [sorted(plan["assignments"]) for plan in solved(document)["solutions"]]
    assert served == [[], ["B"], ["B", "C"], ["A", "B", "C"]]


def test_a_scenario_without_demand_has_no_routes():
    result = solved(street({"scenarios/1": {"id": "holiday", "demand": {}}}))
    assert [len(s["routes"]) for s in result["solutions"][-1]["scenarios"]] == [1, 0]


def test_customers_on_the_depot_and_at_one_address():
    at_west = {f"customers/{place}/location": {"x": 0, "y": 0} for place in range(3)}
    assert front_of(solved(street(at_west))) == [(0, 0), (100, 7)]


def scarce(what):
    document = table2_request(Size.parse("24x3x3x2x2"), scenarios=2)
    network = document["network"]
    for vehicle in network["fleet"]:
        vehicle["max_distance"] = 1e6
        if what == "fleet":
            vehicle["capacity"] = 600
    for depot in network["depots"] if what == "depots" else []:
        depot["capacity"] = {"A1": 40, "A2": 45}
    for plant in network["plants"] if what == "plants" else []:
        plant["supply"] = {"A1": 60, "A2": 70}
    return load(document | {"solver": {"max_generations": 2}})


def with_added(network, plan, customer, depot):
    """Each plan that adds the customer at the end of a route, or on one of its own."""
    assignment, options = plan.assignment.copy(), [list(plan.routes)]
    assignment[customer] = depot
    for scenario in range(network.n_scenarios):
        alone = [Route(scenario, kind, depot, [customer]) for kind in range(len(network.fleet))]
        options = [[*routes, route] for routes in options for route in alone] + [
            [r._replace(stops=[*r.stops, customer]) if r is route else r for r in routes]
            for routes in options
            for route in routes
            if (route.scenario, route.depot) == (scenario, depot)
        ]
    return [Plan(assignment, Routes.of(routes)) for routes in options]


@pytest.mark.parametrize("what", ["fleet", "depots", "plants"])
def test_at_the_top_no_customer_could_simply_be_added(what):
    request = scarce(what)
    network = request.network
    top = solve(network, request.options).solutions[-1]
    assert 0.3 < network.served_share(top.served_demand) < 0.9
    for customer in np.flatnonzero(top.plan.assignment == UNSERVED):
        for depot in range(network.n_depots):
            for plan in with_added(network, top.plan, customer, depot):
                with pytest.raises(InfeasiblePlanError):
                    evaluate(network, plan)
