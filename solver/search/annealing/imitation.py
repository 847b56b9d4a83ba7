"""Let one scenario take over a depot's routes from another: the roads are the same in both."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.search.annealing.recreate import reroute
from solver.search.routes.carrier import withdraw
from solver.search.routes.editing import add_trip, add_vehicle, can_add_vehicle, link, unlink
from solver.search.routes.pricing import segment_of
from solver.search.routes.shifts import retime
from solver.search.routes.vehicles import best_type
from solver.search.state.numbering import routes_row, type_row, visit_of
from solver.search.state.pool import add_to_pool
from solver.search.state.workspace import Search

_ROUNDING = 1e-9


@helper
def copy_routes(search: Search, model: int, scenario: int, depot: int) -> bool:
    """False if the model's routes are no shorter, or the vehicles do not suffice."""
    plan = search.candidate
    if _arc_cost(search, model, depot) >= _arc_cost(search, scenario, depot) * (1 - _ROUNDING):
        return False
    own = plan.depot_routes[routes_row(search, scenario, depot)]
    while own.first_route != NONE:
        visit = plan.nodes[plan.routes[own.first_route].home].next
        twin = _counterpart(search, visit, model)
        if twin == NONE or plan.nodes[twin].route < 0:
            add_to_pool(search, plan.nodes[visit].site, visit, 0.0)
        unlink(search, visit)

    number = plan.depot_routes[routes_row(search, model, depot)].first_route
    while number != NONE:
        if plan.routes[number].earlier == NONE and not _copy_vehicle(search, number, scenario):
            return False
        number = plan.routes[number].next
    retime(search)
    return reroute(search, scenario, False, np.inf)


@inlined
def _counterpart(search: Search, visit: int, scenario: int) -> int:
    """The same part of the customer's order in another scenario, or NONE."""
    details = search.problem.visits[visit]
    if details.part >= search.problem.parts[scenario, details.customer]:
        return NONE
    return visit_of(search, scenario, details.customer, details.part)


@inlined
def _arc_cost(search: Search, scenario: int, depot: int) -> float:
    plan = search.candidate
    cost, number = 0.0, plan.depot_routes[routes_row(search, scenario, depot)].first_route
    while number != NONE:
        cost += plan.routes[number].arc_cost
        number = plan.routes[number].next
    return cost


@inlined
def _copy_vehicle(search: Search, number: int, scenario: int) -> bool:
    """With the route `number`, which is its first, and all later ones."""
    plan, copied = search.candidate, NONE
    while number != NONE:
        route = plan.routes[number]
        stop, after = route.home, NONE
        for _ in range(route.size):
            stop = plan.nodes[stop].next
            visit = _counterpart(search, stop, scenario)
            if visit == NONE:
                continue
            if after == NONE:
                after = _open_like(search, number, scenario, copied)
                if after == NONE:
                    return False
                copied = plan.nodes[after].route
            withdraw(search, visit)  # from the carrier
            link(search, visit, after)
            after = visit
        number = route.later
    return True


@inlined
def _open_like(search: Search, number: int, scenario: int, earlier: int) -> int:
    """The home of a new route, for the vehicle of `earlier` or else another; NONE without one."""
    if earlier != NONE:
        return add_trip(search, earlier, NONE)
    route, uses = search.candidate.routes[number], search.problem.uses
    kind = int(route.vehicle_type)
    if not search.candidate.idle[type_row(search, scenario, kind)]:
        if uses.access or uses.trips:
            return NONE  # another type may not be allowed to do the same
        kind = best_type(search, scenario, route.depot, NONE, segment_of(search, route), NONE)
    if kind == NONE or not can_add_vehicle(search, scenario, route.depot):
        return NONE
    return add_vehicle(search, scenario, route.depot, kind)
