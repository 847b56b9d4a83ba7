"""Moves that change which vehicle drives a route."""

from solver.jit.decorators import helper
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.routes.editing import set_vehicle, yard_of
from solver.search.routes.pricing import best_vehicle
from solver.search.state.workspace import Search

_RECKLESS_CHANCE = 0.1


@helper
def refit_vehicles(search: Search) -> None:
    """Give each route that the step has touched the best of its own and the idle vehicles."""
    if len(search.problem.vehicles) == 1:
        return
    touched = search.changes.routes
    for index in range(touched.size.count):
        number = int(touched.rows[index])
        route = search.candidate.routes[number]
        if route.size:
            kind = best_vehicle(
                search, route.scenario, route.vehicle, route.load, route.distance, route.legs
            )
            if kind != route.vehicle:
                set_vehicle(search, number, kind)


@helper
def trade_vehicle(search: Search, number: int) -> None:
    """Give a route another type: an idle one, or that of a route which can do with this one's."""
    vehicles, route = search.problem.vehicles, search.candidate.routes[number]
    own, wanted = route.vehicle, below(search.stream, len(vehicles))
    if search.candidate.idle[route.scenario * len(vehicles) + wanted]:
        set_vehicle(search, number, wanted)
        return
    reckless = uniform(search.stream) < _RECKLESS_CHANCE
    first_depot = below(search.stream, len(search.usable))
    for offset in range(len(search.usable)):
        depot = (first_depot + offset) % len(search.usable)
        partner = search.candidate.yards[yard_of(search, route.scenario, depot)].first_route
        while partner != NONE:
            other = search.candidate.routes[partner]
            if other.vehicle == wanted and (reckless or other.load <= vehicles[own].capacity):
                set_vehicle(search, partner, own)
                set_vehicle(search, number, wanted)
                return
            partner = other.next
