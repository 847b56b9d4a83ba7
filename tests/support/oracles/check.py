"""Recompute every rule and figure of a result from its request, with no code of the product."""

import math
from collections import Counter
from itertools import pairwise

from tests.support.oracles.model import Model, fits, limit_for


def check_result(request, result):
    """Raise AssertionError unless every plan is allowed, rightly costed and on one front."""
    model, solutions = Model(request), result["solutions"]
    _agree("total_demand", result["total_demand"], model.served_demand(model.customers))
    assert solutions or result["stop_reason"] == "cancelled", "the front is empty"
    assert len({solution["id"] for solution in solutions}) == len(solutions), "an id is repeated"
    for cheaper, dearer in pairwise(front_of(result)):
        assert cheaper[0] < dearer[0], f"{dearer} does not cost more than {cheaper}"
        assert cheaper[1] < dearer[1], f"{dearer} is dominated by {cheaper}"
    options = request.get("solver", {})
    assert len(solutions) <= options.get("max_solutions", 200), "too many solutions"
    for solution in solutions:
        _check_solution(model, solution)
        assert fits(options.get("min_served_share", 0), solution["served_share"]), "serves too few"
        for customer in solution["assignments"]:
            wanted = model.ever_orders(customer) or model.customers[customer].get("required")
            assert wanted, f"{customer} never orders, yet is assigned"
    if result.get("baseline"):
        _check_solution(model, result["baseline"], request["baseline"].get("open_depots", ()))


def check_solution(request, solution):
    """Raise AssertionError unless one whole solution is allowed and rightly costed."""
    _check_solution(Model(request), solution)


def front_of(result):
    return [(solution["cost"], solution["served_demand"]) for solution in result["solutions"]]


def check_same_front(found, expected):
    assert len(found) == len(expected), f"found {found}, expected {expected}"
    for point, (cost, served_demand) in zip(found, expected, strict=True):
        _agree("a point's cost", point[0], cost)
        _agree("a point's served demand", point[1], served_demand)


def _check_solution(model, solution, kept_open=()):
    assignments = solution["assignments"]
    for customer, depot in assignments.items():
        assert model.may_serve(depot, customer), f"{depot} may not serve {customer}"
    left_out = [customer for customer in model.customers if customer not in assignments]
    listed = [entry["customer"] for entry in solution["unserved"]]
    assert sorted(listed) == sorted(left_out), "unserved is not the unassigned customers"
    for customer in left_out:
        assert not model.customers[customer].get("required"), f"{customer} is required"
    open_depots = model.open_depots(assignments) | set(kept_open)
    assert sorted(solution["open_depots"]) == sorted(open_depots), "wrong open_depots"
    assert len(open_depots) <= model.max_open_depots, "too many depots are open"
    listed = [scenario["id"] for scenario in solution["scenarios"]]
    assert listed == list(model.scenarios), "the scenarios are not the request's"

    costs = {"depots": model.fixed_cost(open_depots), "supply": 0, "routing": 0}
    for scenario in solution["scenarios"]:
        routing = _check_routes(model, assignments, scenario["id"], scenario["routes"])
        supply = _check_shipments(model, assignments, scenario["id"], scenario["shipments"])
        _agree("a scenario's cost", scenario["cost"], routing + supply)
        costs["routing"] += model.probability[scenario["id"]] * routing
        costs["supply"] += model.probability[scenario["id"]] * supply
    for part, cost in costs.items():
        _agree(f"the cost of {part}", solution["cost_breakdown"][part], cost)
    _agree("cost", solution["cost"], sum(costs.values()))
    served, total = model.served_demand(assignments), model.served_demand(model.customers)
    _agree("served_demand", solution["served_demand"], served)
    _agree("served_share", solution["served_share"], served / total if total else 1)


def _check_routes(model, assignments, scenario, routes):
    visits = [(stop, route["depot"]) for route in routes for stop in route["stops"]]
    due = [pair for pair in assignments.items() if model.order(scenario, pair[0])]
    assert sorted(visits) == sorted(due), f"{scenario}: not one visit per order from its own depot"
    for vehicle_type, used in Counter(route["vehicle_type"] for route in routes).items():
        assert used <= model.fleet[vehicle_type].get("count", used), f"too many of {vehicle_type}"
    for route in routes:
        assert route["stops"], "a route has no stop"
        load = model.load(scenario, route["stops"])
        assert fits(load, model.fleet[route["vehicle_type"]]["capacity"]), f"{route} is overloaded"
        trip = model.drive(route["vehicle_type"], route["depot"], route["stops"])
        assert trip, f"{route} is too long or lacks a road"
        for key, value in zip(("load", "distance", "cost"), (load, *trip), strict=True):
            _agree(f"a route's {key}", route[key], value)
    return sum(route["cost"] for route in routes)


def _check_shipments(model, assignments, scenario, shipments):
    needs = model.needs(scenario, assignments)
    for (depot, product), quantity in needs.items():
        room = limit_for(model.depots[depot], "capacity", product)
        assert fits(quantity, room), f"{depot} has no room for {quantity} of {product}"
    sent, received = Counter(), Counter()
    for shipment in shipments:
        plant, depot, product = shipment["plant"], shipment["depot"], shipment["product"]
        unit_cost = model.unit_cost(plant, depot, product)
        assert unit_cost is not None, f"no lane carries {shipment}"
        assert shipment["quantity"] > 0, f"{shipment} carries nothing"
        _agree("a shipment's cost", shipment["cost"], unit_cost * shipment["quantity"])
        sent[plant, product] += shipment["quantity"]
        received[depot, product] += shipment["quantity"]
    for (plant, product), quantity in sent.items():
        supply = limit_for(model.plants[plant], "supply", product)
        assert fits(quantity, supply), f"{plant} does not have {quantity} of {product}"
    if model.plants:
        for place in {*needs, *received}:
            _agree(f"the quantity shipped to {place}", received[place], needs.get(place, 0))
    return sum(shipment["cost"] for shipment in shipments)


def _agree(what, stated, computed):
    close = math.isclose(stated, computed, rel_tol=1e-7, abs_tol=1e-9)
    assert close, f"{what} is {stated}, but should be {computed}"
