"""What a route may carry and what it costs: the one place for rules about routes.

Limits are soft. A route that breaks one has an excess, and the search pays a penalty for it.
"""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE, Record
from solver.search.state.workspace import Search

# Any excess counts as at least this much, so that the smallest one is still worth removing.
LEAST_EXCESS = 0.1
_VEHICLES_TRIED = 8


@inlined
def excess(amount: float, unit: float) -> float:
    return amount / unit + LEAST_EXCESS if amount > 0 else 0.0


@inlined
def overload(search: Search, vehicle: Record, load: float) -> float:
    return excess(load - vehicle.capacity, search.problem.scales.volume)


@inlined
def overlength(search: Search, vehicle: Record, distance: float) -> float:
    return excess(distance - vehicle.max_distance, search.problem.scales.distance)


@inlined
def route_cost(search: Search, scenario: int, vehicle: Record, legs: float) -> float:
    return float(search.problem.probability[scenario] * (vehicle.fixed_cost + vehicle.rate * legs))


@inlined
def route_price(
    search: Search, scenario: int, vehicle: Record, load: float, distance: float, legs: float
) -> float:
    """The route's expected cost with its penalties."""
    return float(
        route_cost(search, scenario, vehicle, legs)
        + search.penalties.overload * overload(search, vehicle, load)
        + search.penalties.overlength * overlength(search, vehicle, distance)
    )


@inlined
def current_price(search: Search, route: Record) -> float:
    penalties = search.penalties
    return float(
        route.cost + penalties.overload * route.overload + penalties.overlength * route.overlength
    )


@inlined
def extra_distance(search: Search, before: int, site: int, after: int) -> float:
    if not search.problem.has_range_limit:
        return 0.0
    distance = search.problem.distance
    return float(distance[before, site] + distance[site, after] - distance[before, after])


@helper
def best_vehicle(
    search: Search, scenario: int, own: int, load: float, distance: float, legs: float
) -> int:
    """The cheapest for a route, of its own vehicle and the idle ones; on a tie the smallest."""
    vehicles, idle = search.problem.vehicles, search.candidate.idle
    first_idle = scenario * len(vehicles)
    smallest = _smallest_that_holds(search, load)
    best, best_price, tried = NONE, np.inf, 0
    # Those that hold the load, upwards; then, if none is there, the largest that does not.
    for rank in range(len(vehicles)):
        kind = smallest + rank if smallest + rank < len(vehicles) else len(vehicles) - 1 - rank
        if kind != own and idle[first_idle + kind] == 0:
            continue
        vehicle = vehicles[kind]
        price = route_price(search, scenario, vehicle, load, distance, legs)
        if price < best_price:
            best, best_price = kind, price
        tried += 1
        if tried == _VEHICLES_TRIED or (vehicle.thrifty and distance <= vehicle.max_distance):
            break
    if (
        own != NONE
        and route_price(search, scenario, vehicles[own], load, distance, legs) < best_price
    ):
        return own
    return best


@inlined
def _smallest_that_holds(search: Search, load: float) -> int:
    vehicles = search.problem.vehicles
    low, high = 0, len(vehicles)
    while low < high:
        middle = (low + high) >> 1
        if vehicles[middle].capacity < load:
            low = middle + 1
        else:
            high = middle
    return low
