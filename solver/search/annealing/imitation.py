"""Let one scenario take over a depot's routes from another: the roads are the same in both."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.search.annealing.recreate import reroute
from solver.search.routes.editing import link, open_route, unlink, visit_of, yard_of
from solver.search.routes.pricing import best_vehicle
from solver.search.routes.vehicles import refit_vehicles
from solver.search.state.pool import add_to_pool
from solver.search.state.workspace import Search


@helper
def copy_routes(search: Search, model: int, scenario: int, depot: int) -> bool:
    """False if the model's routes are no shorter, or the vehicles do not suffice."""
    candidate, orders = search.candidate, search.problem.orders
    if _legs_at(search, model, depot) >= _legs_at(search, scenario, depot) * (1 - 1e-9):
        return False
    yard = candidate.yards[yard_of(search, scenario, depot)]
    while yard.first_route != NONE:
        stop = candidate.visits[candidate.routes[yard.first_route].home].next
        if not orders[model, candidate.visits[stop].site]:
            add_to_pool(search, candidate.visits[stop].site, 0.0)
        unlink(search, stop)

    number = candidate.yards[yard_of(search, model, depot)].first_route
    while number != NONE:
        if not _copy_route(search, number, scenario):
            return False
        number = candidate.routes[number].next
    if not reroute(search, scenario, False, np.inf):
        return False
    refit_vehicles(search)
    return True


@inlined
def _legs_at(search: Search, scenario: int, depot: int) -> float:
    legs, number = 0.0, search.candidate.yards[yard_of(search, scenario, depot)].first_route
    while number != NONE:
        legs += search.candidate.routes[number].legs
        number = search.candidate.routes[number].next
    return legs


@inlined
def _copy_route(search: Search, number: int, scenario: int) -> bool:
    visits, route = search.candidate.visits, search.candidate.routes[number]
    stop, after = route.home, NONE
    for _ in range(route.size):
        stop = visits[stop].next
        customer = visits[stop].site
        if not search.problem.orders[scenario, customer]:
            continue
        if after == NONE:
            kind = route.vehicle
            if not search.candidate.idle[scenario * len(search.problem.vehicles) + kind]:
                kind = best_vehicle(search, scenario, NONE, route.load, route.distance, route.legs)
            if kind == NONE:
                return False
            after = open_route(search, scenario, route.depot, kind)
        link(search, visit_of(search, scenario, customer), after)
        after = visit_of(search, scenario, customer)
    return True
