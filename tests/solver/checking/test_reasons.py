from contextlib import suppress
from itertools import chain, product

import numpy as np
from hypothesis import given

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.checking.reasons import Blocker, Explainer
from solver.model.solution import UNSERVED, Plan, Route, Routes
from tests.support.documents import load
from tests.support.strategies import tiny_requests


def insertions(network, routes, scenario, customer, depot):
    """Every way to add one visit to a scenario's routes."""
    routes = [route for route in routes if route.scenario == scenario]
    if not network.orders[scenario, customer]:
        yield routes
        return
    for vehicle_type in range(len(network.fleet)):
        yield [*routes, Route(scenario, vehicle_type, depot, [customer])]
    for route in (route for route in routes if route.depot == depot):
        for place in range(len(route.stops) + 1):
            stops = [*route.stops[:place], customer, *route.stops[place:]]
            yield [other._replace(stops=stops) if other is route else other for other in routes]


def with_customer(network, plan, customer):
    """A solution that adds the customer and changes nothing else, if there is one."""
    scenarios = range(network.n_scenarios)
    for depot in range(network.n_depots):
        assignment = plan.assignment.copy()
        assignment[customer] = depot
        for ways in product(
            *(insertions(network, plan.routes, s, customer, depot) for s in scenarios)
        ):
            with suppress(InfeasiblePlanError):
                return evaluate(network, Plan(assignment, Routes.of(chain(*ways))))
    return None


@given(tiny_requests())
def test_a_customer_is_blocked_exactly_when_it_cannot_be_added(document):
    for customer in document["network"]["customers"]:
        customer["required"] = False
    request = load(document)
    network = request.network
    explainer = Explainer(network, request.obstacles.depots)
    nobody = np.full(network.n_customers, UNSERVED, np.int32)
    solution = evaluate(network, Plan(nobody, Routes.of([])))
    for customer in range(network.n_customers):
        place = np.count_nonzero(solution.plan.assignment[:customer] == UNSERVED)
        fuller = with_customer(network, solution.plan, customer)
        assert (explainer.blockers(solution)[place] == Blocker.NOT_SELECTED) == bool(fuller)
        solution = fuller or solution
