"""The innermost loop: on which of `count` legs, from the visit `first` on, to add a customer.

Both functions return the detour's price with its range penalty, and the visit that it follows.
They overlook a place now and then, which keeps the greedy choice from repeating itself.
"""

import numpy as np

from solver.jit.decorators import inlined
from solver.jit.random import uniform
from solver.jit.records import Record
from solver.search.routes.pricing import extra_distance, overlength
from solver.search.state.workspace import Search


@inlined
def shortest_detour(
    search: Search,
    customer: int,
    route: Record,
    vehicle: Record,
    first: int,
    count: int,
    bound: float,
) -> tuple[float, int]:
    """For when the least detour also has the least penalty, so that the scan needs no branch."""
    problem, visits = search.problem, search.candidate.visits
    leg_to, leg_from = problem.leg_to[customer], problem.leg_from[customer]
    rate, overlooked = problem.probability[route.scenario] * vehicle.rate, -np.inf
    while True:
        after = best_after = np.uint32(first)
        least = np.inf
        for _ in range(count):
            visit = visits[after]
            detour = leg_to[visit.site] + leg_from[visits[visit.next].site] - visit.leg
            detour = detour if detour > overlooked else np.inf
            best_after = after if detour < least else best_after
            least = min(least, detour)
            after = visit.next
        price = rate * least
        if problem.has_range_limit:
            too_long = overlength(search, vehicle, route.distance + least)
            price += search.penalties.overlength * too_long
        if least == np.inf or price >= bound:
            return np.inf, int(best_after)
        if uniform(search.stream) >= search.task.blink:
            return price, int(best_after)
        overlooked = least


@inlined
def cheapest_detour(
    search: Search, customer: int, route: Record, vehicle: Record, first: int, count: int
) -> tuple[float, int]:
    """For when a cheap leg may be a long one, so that each needs its own penalty."""
    problem, visits = search.problem, search.candidate.visits
    leg_to, leg_from = problem.leg_to[customer], problem.leg_from[customer]
    rate, best = problem.probability[route.scenario] * vehicle.rate, np.inf
    after = best_after = np.uint32(first)
    for _ in range(count):
        visit = visits[after]
        onward = visits[visit.next].site
        price = rate * (leg_to[visit.site] + leg_from[onward] - visit.leg)
        if price < best:
            distance = route.distance + extra_distance(search, visit.site, customer, onward)
            price += search.penalties.overlength * overlength(search, vehicle, distance)
            if price < best and uniform(search.stream) >= search.task.blink:
                best, best_after = price, after
        after = visit.next
    return best, int(best_after)
