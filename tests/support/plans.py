"""Plans made by hand for the street, and all the ways to add a customer to any plan."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.solution import UNSERVED, Plan, Route, Routes

WEST, EAST = 0, 1
A, B, C = 0, 1, 2
BOTH_SIDES = [(WEST, [A, B]), (EAST, [C])]


def plan(tours=BOTH_SIDES, assignment=(WEST, WEST, EAST)):
    """A tour is a Route, or the depot and stops of one."""
    routes = Routes.of(tour if isinstance(tour, Route) else Route(0, 0, *tour) for tour in tours)
    return Plan(np.array(assignment, np.int32), routes)


def empty_solution(network):
    return evaluate(network, plan([], [UNSERVED] * network.n_customers))


def with_customer(network, plan, customer, depots=None):
    """A solution that adds the customer and changes nothing else, if there is one."""
    for depot in range(network.n_depots) if depots is None else depots:
        assignment = plan.assignment.copy()
        assignment[customer] = depot
        days = [_day(network, plan, assignment, customer, s) for s in range(network.n_scenarios)]
        if None not in days:
            routes = [r._replace(scenario=s) for s, day in enumerate(days) for r in day]
            return evaluate(network, Plan(assignment, Routes.of(routes)))
    return None


def _day(network, plan, assignment, customer, scenario):
    """The scenario's routes with the customer's order. Scenarios do not affect each other."""
    alone = replace(network, demand=network.demand[[scenario]], probability=np.ones(1))
    before = [route._replace(scenario=0) for route in plan.routes if route.scenario == scenario]

    def ways(routes, parts):
        if not parts:
            yield routes
            return
        for more in _insertions(alone, routes, assignment[customer], customer, parts[0]):
            yield from ways(more, parts[1:])

    for routes in ways(before, range(alone.visits.parts[0, customer])):
        with suppress(InfeasiblePlanError):
            evaluate(alone, Plan(assignment, Routes.of(routes)))
            return routes
    return None


def _insertions(network, routes, depot, customer, part):
    for number, route in enumerate(routes):
        if route.depot != depot:
            continue
        parts = route.parts or [0] * len(route.stops)
        for place in range(len(route.stops) + 1):
            longer = route._replace(
                stops=[*route.stops[:place], customer, *route.stops[place:]],
                parts=[*parts[:place], part, *parts[place:]],
            )
            yield [*routes[:number], longer, *routes[number + 1 :]]
        if network.fleet.max_trips[route.vehicle_type] > 1:
            for after in (1,) if route.trip else (0, 1):
                trip = route._replace(stops=[customer], parts=[part], trip=route.trip + after)
                yield _with_trip(routes, number + after, trip)
    for vehicle_type in range(len(network.fleet)):
        yield [*routes, Route(0, vehicle_type, depot, [customer], [part])]
    if network.carrier:
        yield routes


def _with_trip(routes, place, trip):
    """The vehicle's later trips move up by one."""
    routes = [*routes[:place], trip, *routes[place:]]
    for later in range(place + 1, len(routes)):
        if routes[later].trip != routes[later - 1].trip:
            break
        routes[later] = routes[later]._replace(trip=routes[later].trip + 1)
    return routes
