"""Put the pool back, each at its cheapest position."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.annealing.insertion import best_depot, drop, saving, serve
from solver.search.annealing.objective import is_broken, penalised_cost, shortfall
from solver.search.parameters.annealing import INSERTION, RECREATE
from solver.search.problem.rules import DISTANCE
from solver.search.problem.travel import prefetch_arcs
from solver.search.routes.carrier import carrier_price, consign
from solver.search.routes.editing import can_add_vehicle, unlink
from solver.search.routes.positions import (
    best_position,
    position_price,
    take_position,
    try_new_trip,
    try_new_vehicle,
)
from solver.search.routes.shifts import retime
from solver.search.state.numbering import first_visit, visit_of
from solver.search.state.pool import sort_pool
from solver.search.state.workspace import Search

_RANDOM = RECREATE.random_weight
_LARGEST = _RANDOM + RECREATE.largest_first_weight
_FARTHEST = _LARGEST + RECREATE.farthest_first_weight
_NEAREST = _FARTHEST + RECREATE.nearest_first_weight
_URGENT = _NEAREST + RECREATE.narrowest_window_first_weight


@helper
def shuffle_pool(search: Search) -> None:
    draw = below(search.stream, _URGENT if search.problem.uses.time else _NEAREST)
    least, most = INSERTION.prefetched_sites
    prefetches = search.problem.uses.time and least < len(search.problem.arcs.costs) < most
    for index in range(search.pool_size.count):
        waiting = search.pool[index]
        customer = search.problem.customers[waiting.customer]
        if prefetches:
            prefetch_arcs(search.problem.arcs, waiting.customer)
        if draw < _RANDOM:
            waiting.key = uniform(search.stream)
        elif draw < _LARGEST:
            noise = search.moves.size_noise
            waiting.key = -customer.volume * (1 + noise * uniform(search.stream) if noise else 1.0)
        elif draw < _NEAREST:
            waiting.key = -customer.remoteness if draw < _FARTHEST else customer.remoteness
        else:
            waiting.key = customer.window
    sort_pool(search)


@helper
def reroute(search: Search, scenario: int, new_route: bool, threshold: float) -> bool:
    """Place the pooled visits of one scenario, from the same depots. False if that is hopeless."""
    for index in range(search.pool_size.count):
        visit, price = search.pool[index].visit, np.inf
        depot = search.candidate.assignment[search.pool[index].customer]
        if new_route and index == 0:
            price = _try_new_route(search, scenario, visit, depot)
        if price == np.inf:
            price = best_position(search, scenario, visit, depot, _budget(search, threshold))
        if price == np.inf:
            return False
        take_position(search, scenario, visit, search.positions[scenario])
    if search.problem.uses.carrier:
        _consign_unprofitable(search, scenario, scenario + 1)
    return True


@helper
def reassign(search: Search, new_route: bool, threshold: float) -> bool:
    """Serve each pooled customer that is required or worth its price. False if that is hopeless."""
    customers = search.problem.customers
    any_optional = any_split = False
    for index in range(search.pool_size.count):
        any_optional |= not customers[search.pool[index].customer].required
        any_split |= customers[search.pool[index].customer].is_split
    allowance = draw_allowance(search, np.inf)
    overshoots = uniform(search.stream) < RECREATE.overshoot_chance
    for index in range(search.pool_size.count):
        customer = search.pool[index].customer
        if customers[customer].required:
            bound = np.inf if any_optional or any_split else _budget(search, threshold)
        elif search.candidate.totals.served < search.task.target or overshoots:
            bound = _reward(search, customer, 1) + allowance
        else:
            continue
        depot = _start_route(search, customer) if new_route and index == 0 else NONE
        if depot == NONE:
            depot, _ = best_depot(search, customer, bound)
        if depot != NONE:
            serve(search, customer, depot, np.inf)
        elif bound < np.inf and not any_optional:
            return False
    if search.problem.uses.carrier:
        _consign_unprofitable(search, 0, len(search.positions))
    if any_optional:
        _drop_unprofitable(search)
    return True


@inlined
def draw_allowance(search: Search, any_price: float) -> float:
    if uniform(search.stream) < RECREATE.any_price_chance:
        return any_price
    return RECREATE.allowance * uniform(search.stream) * search.problem.scales.leg_cost


@inlined
def _budget(search: Search, threshold: float) -> float:
    """What the next insertion may cost if the step is to be accepted, as all must go back."""
    candidate, current = search.candidate.totals, search.current.totals
    # The energy can still fall if a road is bridged, the carrier takes over or a type changes.
    if current.missing or current.shortage or is_broken(candidate.excess[DISTANCE]):
        return np.inf
    if search.penalties.carrier:
        return np.inf
    if search.problem.uses.type_choice:
        threshold += search.problem.scales.service_cost
    goal = search.penalties.shortfall * shortfall(search, current.served)
    return float(threshold - goal - penalised_cost(search, candidate))


@inlined
def _reward(search: Search, customer: int, sign: int) -> float:
    """How much the shortfall penalty falls with (+1) or without (-1) the customer."""
    served = search.candidate.totals.served
    changed = served + sign * search.problem.customers[customer].demand
    return float(
        search.penalties.shortfall * (shortfall(search, served) - shortfall(search, changed))
    )


@helper
def _try_new_route(search: Search, scenario: int, visit: int, depot: int) -> float:
    price = np.inf
    if search.problem.uses.trips:
        price = try_new_trip(search, scenario, visit, depot, price)
    wants_vehicle = price == np.inf or uniform(search.stream) < RECREATE.new_vehicle_chance
    if wants_vehicle and can_add_vehicle(search, scenario, depot):
        price = min(price, try_new_vehicle(search, scenario, visit, depot, np.inf))
    return price


@helper
def _start_route(search: Search, customer: int) -> int:
    """Pick a near depot and new routes for the customer, which greed alone would seldom do."""
    problem, depot = search.problem, NONE
    for rank in range(len(search.usable)):
        other = problem.depot_preference[customer, rank]
        if search.usable[other] and problem.allowed[customer, other]:
            depot = other
            if uniform(search.stream) < RECREATE.nearest_depot_chance:
                break
    if depot == NONE:
        return NONE
    for scenario in range(len(search.positions)):
        if problem.parts[scenario, customer]:
            visit = first_visit(search, scenario, customer)
            price = _try_new_route(search, scenario, visit, depot)
            if price == np.inf and best_position(search, scenario, visit, depot, np.inf) == np.inf:
                return NONE
            search.best_positions[scenario] = search.positions[scenario]
    return depot


@helper
def _consign_unprofitable(search: Search, first_scenario: int, end_scenario: int) -> None:
    """Hand the carrier each visit of the pooled customers that it makes for less than its route."""
    plan, changed = search.candidate, True
    while changed:
        changed = False
        for index in range(search.pool_size.count):
            customer = search.pool[index].customer
            for scenario in range(first_scenario, end_scenario):
                for part in range(search.problem.parts[scenario, customer]):
                    visit = visit_of(search, scenario, customer, part)
                    if plan.nodes[visit].route < 0:
                        continue
                    offer = carrier_price(search, visit, plan.assignment[customer])
                    if offer < position_price(search, visit):
                        unlink(search, visit)
                        retime(search)
                        consign(search, visit)
                        changed = True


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
        drop(search, worst)
