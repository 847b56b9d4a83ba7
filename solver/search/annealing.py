"""Simulated annealing over ruin-and-recreate steps."""

import math

from solver.compiled import helper, inlined
from solver.records import NONE
from solver.search.chance import below, uniform
from solver.search.finds import is_new, keep, remember_if_best
from solver.search.objective import adapt_penalties, energy
from solver.search.recreate import reassign, reroute, shuffle_pool
from solver.search.routing import visit_of
from solver.search.ruin import pool_unserved, remove_route, remove_strings
from solver.search.state import Search
from solver.search.stocking import shipments_are_stale, solve_shipments, update_prices
from solver.search.undo import commit, roll_back
from solver.search.vehicles import refit_vehicles, trade_vehicle

_STEPS_PER_ADAPTATION = 16
_MEAN_REMOVED = 10.0
_FRESH_ROUTE_CHANCE = 0.05
_WHOLE_ROUTE_CHANCE = 0.02
_LONGEST_WHOLE_ROUTE = 40
_TRADE_CHANCE = 0.1


@helper
def anneal(search: Search, first_step: int, last_step: int) -> None:
    """Run a part of the task's steps."""
    orders, scales = search.orders, search.problem.scales
    rate = min(0.2, max(0.01, 100 * _STEPS_PER_ADAPTATION / orders.steps))
    temperature = 0.0
    for step in range(first_step, last_step):
        if search.stop[0]:
            return
        if (step - first_step) % _STEPS_PER_ADAPTATION == 0:
            adapt_penalties(search, rate)
            cooled = (orders.last_heat / orders.first_heat) ** (step / orders.steps)
            # Where served demand is dear, so is the room on the vehicles that routing frees.
            stakes = max(1.0, search.penalties.shortfall / scales.service_cost)
            temperature = orders.first_heat * cooled * scales.leg_cost * stakes
        if _ruin_and_recreate(search):
            worsening = -temperature * math.log(1 - uniform(search.stream))
            judge(search, energy(search, search.accepted.totals) + worsening)
        else:
            roll_back(search)


@helper
def judge(search: Search, threshold: float) -> bool:
    """Keep the draft if it is new, and accept it if its energy is below the threshold."""
    totals, stale = search.draft.totals, shipments_are_stale(search)
    if stale:
        totals.shortage = 0.0
        if energy(search, totals) < threshold or is_new(search):
            solve_shipments(search)
    if is_new(search):
        keep(search)
    if energy(search, totals) >= threshold:
        roll_back(search)
        return False
    if stale:
        update_prices(search)
    commit(search)
    remember_if_best(search)
    return True


@helper
def _ruin_and_recreate(search: Search) -> bool:
    """One step: in one scenario's routes or, if `whole`, in the assignment and all scenarios."""
    problem, stream, n_scenarios = search.problem, search.stream, len(search.spots)
    scenario, centre = below(stream, n_scenarios), _pick_centre(search)
    whole = n_scenarios == 1 or uniform(stream) * (1 + n_scenarios / 2) < 1
    mean = _MEAN_REMOVED / 2 if whole and n_scenarios > 1 else _MEAN_REMOVED
    mean = min(mean, 1 + search.draft.totals.customers / 3)
    number = search.draft.visits[visit_of(search, scenario, centre)].route
    search.pool_size.count = 0

    draw = uniform(stream)
    short_route = number != NONE and search.draft.routes[number].size <= _LONGEST_WHOLE_ROUTE
    if draw < _WHOLE_ROUTE_CHANCE and short_route:
        remove_route(search, scenario, centre, whole)
    remove_strings(search, scenario, centre, mean, whole)
    mixed_fleet = len(problem.vehicles) > 1
    if mixed_fleet and number != NONE and uniform(stream) < _TRADE_CHANCE:
        if search.draft.routes[number].size:
            trade_vehicle(search, number)

    fresh_route = _WHOLE_ROUTE_CHANCE / 2 < draw < _FRESH_ROUTE_CHANCE
    if whole and search.accepted.totals.customers < len(problem.customers):
        elsewhere = uniform(stream) < 0.5
        other = below(stream, len(problem.customers)) if elsewhere else centre
        pool_unserved(search, other, 1 + below(stream, int(mean)))
    shuffle_pool(search)
    if whole:
        reassign(search, fresh_route)
    elif not reroute(search, scenario, fresh_route):
        return False
    if mixed_fleet:
        refit_vehicles(search)
    return True


@inlined
def _pick_centre(search: Search) -> int:
    """A customer of the task's focus, most likely a served one."""
    centre = 0
    for _ in range(16):
        centre = search.focus[below(search.stream, search.orders.focus_size)]
        if search.draft.assignment[centre] != NONE:
            break
    return centre
