"""Simulated annealing over ruin-and-recreate steps."""

import math

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import shipments_are_stale, solve_shipments, update_prices
from solver.search.annealing.imitation import copy_routes
from solver.search.annealing.local_archive import is_new, keep, remember_if_best
from solver.search.annealing.objective import adapt_penalties, energy
from solver.search.annealing.recreate import reassign, reroute, shuffle_pool
from solver.search.annealing.ruin import pool_unserved, remove_route, remove_strings
from solver.search.routes.editing import visit_of
from solver.search.routes.vehicles import refit_vehicles, trade_vehicle
from solver.search.state.undo import commit, roll_back
from solver.search.state.workspace import Search

_STEPS_PER_ADAPTATION = 16
# Storing a plan takes time by its size, and on a large network most steps find a better one. So
# after storing one, the annealing stores none for a step per so many genes.
_GENES_PER_STEP = 2000
_MEAN_REMOVED = 9.0
_IMITATION_CHANCE = 0.04
_FRESH_ROUTE_CHANCE = 0.04
_WHOLE_ROUTE_CHANCE = 0.02
_LONGEST_WHOLE_ROUTE = 40
_TRADE_CHANCE = 0.1
_FAR_CHANCE = 0.2  # that the unserved customers who join the pool are not those beside the ruin


@helper
def anneal(search: Search, first_step: int, last_step: int) -> None:
    """Run a part of the task's steps."""
    orders, scales = search.task, search.problem.scales
    # Penalties must settle early even in a short task, and keep still in a long one.
    rate = min(0.2, max(0.01, 100 * _STEPS_PER_ADAPTATION / orders.steps))
    temperature, pause = 0.0, len(search.best_genome) // _GENES_PER_STEP
    next_store = first_step
    for step in range(first_step, last_step):
        if search.stop[0]:
            break
        if (step - first_step) % _STEPS_PER_ADAPTATION == 0:
            adapt_penalties(search, rate)
            cooled = (orders.last_temperature / orders.first_temperature) ** (step / orders.steps)
            temperature = orders.first_temperature * cooled * scales.leg_cost
        worsening = -temperature * math.log(1 - uniform(search.stream))
        threshold = energy(search, search.current.totals) + worsening
        if not _ruin_and_recreate(search, threshold):
            roll_back(search)
        elif _judge(search, threshold, step >= next_store):
            next_store = step + 1 + pause
    if pause:
        accept(search)


@helper
def accept(search: Search) -> None:
    """Accept the candidate whatever its energy, and store it if it is of value."""
    _judge(search, np.inf, True)


@helper
def _judge(search: Search, threshold: float, may_store: bool) -> bool:
    """Accept the candidate if its energy is below the threshold. Says whether it was stored."""
    totals, stale = search.candidate.totals, shipments_are_stale(search)
    if stale:
        totals.shortage = 0.0
        if energy(search, totals) < threshold or (may_store and is_new(search)):
            solve_shipments(search)
    kept = may_store and is_new(search)
    if kept:
        keep(search)
    if energy(search, totals) >= threshold:
        roll_back(search)
        return kept
    if stale:
        update_prices(search)
    commit(search)
    return (may_store and remember_if_best(search)) or kept


@helper
def _ruin_and_recreate(search: Search, threshold: float) -> bool:
    """One step: in one scenario's routes or, if `whole`, in the assignment and all scenarios."""
    stream, n_scenarios = search.stream, len(search.positions)
    scenario, centre = below(stream, n_scenarios), _pick_centre(search)
    whole = n_scenarios == 1 or uniform(stream) * (1 + n_scenarios * search.task.reroutes) < 1
    depot = search.candidate.assignment[centre]
    search.pool_size.count = 0
    if not whole and depot != NONE and uniform(stream) < _IMITATION_CHANCE:
        model = (scenario + 1 + below(stream, n_scenarios - 1)) % n_scenarios
        return copy_routes(search, model, scenario, depot)

    fresh_route = _ruin(search, scenario, centre, whole)
    shuffle_pool(search)
    if whole:
        placed = reassign(search, fresh_route, threshold)
    else:
        placed = reroute(search, scenario, fresh_route, threshold)
    if placed:
        refit_vehicles(search)
    return placed


@inlined
def _ruin(search: Search, scenario: int, centre: int, whole: bool) -> bool:
    """Fill the pool; say whether its first customer should start a route of its own."""
    stream, n_customers = search.stream, len(search.problem.customers)
    mean = min(_MEAN_REMOVED, 1 + search.candidate.totals.customers * uniform(stream))
    routes, number = (
        search.candidate.routes,
        search.candidate.visits[visit_of(search, scenario, centre)].route,
    )
    fresh_chance = _FRESH_ROUTE_CHANCE
    is_short = number != NONE and routes[number].size <= _LONGEST_WHOLE_ROUTE
    if is_short and uniform(stream) < _WHOLE_ROUTE_CHANCE:
        remove_route(search, scenario, centre, whole)
        fresh_chance = 0.5
    remove_strings(search, scenario, centre, mean, whole)
    may_trade = len(search.problem.vehicles) > 1 and number != NONE and routes[number].size > 0
    if may_trade and uniform(stream) < _TRADE_CHANCE:
        trade_vehicle(search, number)
    if whole and search.current.totals.customers < n_customers:
        near = below(stream, n_customers) if uniform(stream) < _FAR_CHANCE else centre
        pool_unserved(search, near, 1 + below(stream, int(mean)))
    return uniform(stream) < fresh_chance


@inlined
def _pick_centre(search: Search) -> int:
    """A customer of the task's focus, most likely a served one."""
    centre = 0
    for _ in range(16):
        centre = search.focus[below(search.stream, search.task.focus_size)]
        if search.candidate.assignment[centre] != NONE:
            break
    return centre
