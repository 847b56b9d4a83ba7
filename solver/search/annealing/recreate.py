"""Put pooled customers back, each at its cheapest place."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import remove_customer
from solver.search.annealing.insertion import (
    best_depot,
    best_position,
    saving,
    serve,
    take_position,
    try_new_route,
)
from solver.search.annealing.objective import is_broken, shortfall, working_cost
from solver.search.state.pool import sort_pool
from solver.search.state.workspace import Search

_ALLOWANCE = 3.0  # typical legs, at most
_ANY_PRICE_CHANCE = 0.35
_OVERSHOOT_CHANCE = 0.2


@helper
def shuffle_pool(search: Search) -> None:
    """At random, largest first, farthest first or nearest first."""
    draw = below(search.stream, 11)
    for index in range(search.pool_size.count):
        waiting = search.pool[index]
        customer = search.problem.customers[waiting.customer]
        if draw < 4:
            waiting.key = uniform(search.stream)
        elif draw < 8:
            waiting.key = -customer.volume
        else:
            waiting.key = -customer.remoteness if draw < 10 else customer.remoteness
    sort_pool(search)


@helper
def reroute(search: Search, scenario: int, fresh_route: bool, threshold: float) -> bool:
    """Visit the pool again in one scenario, from the same depots. False if that is hopeless."""
    for index in range(search.pool_size.count):
        customer = search.pool[index].customer
        depot, price = search.candidate.assignment[customer], np.inf
        if fresh_route and index == 0:
            price = try_new_route(search, scenario, customer, depot, np.inf)
        if price == np.inf:
            price = best_position(search, scenario, customer, depot, _budget(search, threshold))
        if price == np.inf:
            return False
        take_position(search, scenario, customer, search.positions[scenario])
    return True


@helper
def reassign(search: Search, fresh_route: bool, threshold: float) -> bool:
    """Serve each pooled customer that is required or worth its price. False if that is hopeless."""
    customers = search.problem.customers
    any_optional = False
    for index in range(search.pool_size.count):
        any_optional |= not customers[search.pool[index].customer].required
    # The first customer of an area pays for the way there, so some steps let it cost more.
    allowance = _ALLOWANCE * uniform(search.stream) * search.problem.scales.leg_cost
    if uniform(search.stream) < _ANY_PRICE_CHANCE:
        allowance = np.inf
    overshoots = uniform(search.stream) < _OVERSHOOT_CHANCE
    for index in range(search.pool_size.count):
        customer = search.pool[index].customer
        if customers[customer].required:
            bound = np.inf if any_optional else _budget(search, threshold)
        elif search.candidate.totals.served < search.task.target or overshoots:
            bound = _reward(search, customer, 1) + allowance
        else:
            continue
        depot = _start_route(search, customer) if fresh_route and index == 0 else NONE
        if depot == NONE:
            depot, _ = best_depot(search, customer, bound)
        if depot != NONE:
            serve(search, customer, depot)
        elif bound < np.inf and not any_optional:
            return False
    if any_optional:
        _drop_unprofitable(search)
    return True


@inlined
def _budget(search: Search, threshold: float) -> float:
    """What the next customer may cost if the step is to be accepted, as all must go back."""
    candidate, accepted = search.candidate.totals, search.current.totals
    # A later insertion can lower the energy only by repairing a road, or by a change of vehicle.
    if accepted.missing or accepted.shortage or is_broken(candidate.overlength):
        return np.inf
    if len(search.problem.vehicles) > 1:
        threshold += search.problem.scales.service_cost
    goal = search.penalties.shortfall * shortfall(search, accepted.served)
    return float(threshold - goal - working_cost(search, candidate))


@inlined
def _reward(search: Search, customer: int, sign: int) -> float:
    """How much the shortfall penalty falls with (+1) or without (-1) the customer."""
    served = search.candidate.totals.served
    changed = served + sign * search.problem.customers[customer].demand
    return float(
        search.penalties.shortfall * (shortfall(search, served) - shortfall(search, changed))
    )


@helper
def _start_route(search: Search, customer: int) -> int:
    """Pick a near depot and new routes for the customer, which greed alone would seldom do."""
    problem, depot = search.problem, NONE
    for rank in range(len(search.usable)):
        other = problem.depot_preference[customer, rank]
        if search.usable[other] and problem.allowed[customer, other]:
            depot = other
            if uniform(search.stream) < 0.6:
                break
    if depot == NONE:
        return NONE
    for scenario in range(len(search.positions)):
        if problem.orders[scenario, customer]:
            price = try_new_route(search, scenario, customer, depot, np.inf)
            if (
                price == np.inf
                and best_position(search, scenario, customer, depot, np.inf) == np.inf
            ):
                return NONE
            search.best_positions[scenario] = search.positions[scenario]
    return depot


@helper
def _drop_unprofitable(search: Search) -> None:
    """Of the pool, drop those that cost more than they bring, the worst first."""
    while True:
        worst, most_gained = NONE, 0.0
        for index in range(search.pool_size.count):
            customer = search.pool[index].customer
            served = search.candidate.assignment[customer] != NONE
            if served and not search.problem.customers[customer].required:
                gained = saving(search, customer) + _reward(search, customer, -1)
                if gained > most_gained:
                    worst, most_gained = customer, gained
        if worst == NONE:
            return
        remove_customer(search, worst)
