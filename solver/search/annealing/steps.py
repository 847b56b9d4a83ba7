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
from solver.search.annealing.recreate import draw_allowance, reassign, reroute, shuffle_pool
from solver.search.annealing.ruin import (
    any_visit,
    pool_unserved,
    reconnect,
    remove_consignments,
    remove_route,
    remove_strings,
    reshuffle_trips,
)
from solver.search.parameters.annealing import PENALTY, RECREATE, RUIN, STEPS
from solver.search.routes.shifts import retime
from solver.search.routes.vehicles import change_type, refit_vehicles
from solver.search.state.undo import commit, roll_back
from solver.search.state.workspace import Search


@helper
def anneal(search: Search, first_step: int, last_step: int) -> None:
    """Run a part of the task's steps, and count them."""
    task, scales = search.task, search.problem.scales
    rate = PENALTY.changes_per_task * STEPS.per_adaptation / task.steps
    rate = min(PENALTY.fastest_rate, max(PENALTY.slowest_rate, rate))
    temperature, pause = 0.0, len(search.best_genome) // STEPS.genes_per_pause
    next_store = max(first_step, int(task.unremembered * task.steps))
    for step in range(first_step, last_step):
        if search.signals.stop:
            break
        if (step - first_step) % STEPS.per_adaptation == 0:
            done = progress(search)
            if done >= 1:
                break
            adapt_penalties(search, rate)
            cooled = (task.last_temperature / task.first_temperature) ** done
            temperature = task.first_temperature * cooled * scales.leg_cost
        task.steps_done += 1
        worsening = -temperature * math.log(1 - uniform(search.stream))
        threshold = energy(search, search.current.totals) + worsening
        if not _ruin_and_recreate(search, _pick_centre(search, step), threshold):
            roll_back(search)
        elif _judge(search, threshold, step >= next_store):
            next_store = step + 1 + pause
    search.penalties.carrier, task.keeps_types = 0.0, False
    if pause:
        accept(search)


@inlined
def progress(search: Search) -> float:
    """The share of the task's steps that is done, or of its seconds if that is more."""
    task = search.task
    elapsed = search.signals.clock - task.started
    return float(max(task.steps_done / task.steps, elapsed / task.seconds))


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
def _ruin_and_recreate(search: Search, centre: int, threshold: float) -> bool:
    """One step: in one scenario's routes or, if it `reassigns`, in all and in the assignment."""
    stream, problem, n_scenarios = search.stream, search.problem, len(search.positions)
    scenario = below(stream, n_scenarios)
    reassigns = n_scenarios == 1 and not problem.uses.splits
    reassigns = reassigns or uniform(stream) * (1 + n_scenarios * search.task.reroutes) < 1
    depot = search.candidate.assignment[centre]
    search.pool_size.count, search.penalties.carrier, search.task.keeps_types = 0, 0.0, False
    if problem.uses.carrier and uniform(stream) >= RECREATE.no_carrier_markup_chance:
        search.penalties.carrier = draw_allowance(search, problem.scales.full_service_reward)

    may_imitate = not reassigns and n_scenarios > 1 and depot != NONE
    if may_imitate and uniform(stream) < STEPS.imitation_chance:
        model = (scenario + 1 + below(stream, n_scenarios - 1)) % n_scenarios
        placed = copy_routes(search, model, scenario, depot)
    else:
        new_route = _ruin(search, scenario, centre, reassigns)
        shuffle_pool(search)
        if reassigns:
            placed = reassign(search, new_route, threshold)
        else:
            placed = reroute(search, scenario, new_route, threshold)
    if placed:
        refit_vehicles(search)
    return placed


@inlined
def _ruin(search: Search, scenario: int, centre: int, reassigns: bool) -> bool:
    """Fill the pool; say whether its first entry should start a route of its own."""
    stream, problem, plan = search.stream, search.problem, search.candidate
    mean = min(search.moves.mean_removed, 1 + plan.totals.customers * uniform(stream))
    visit = any_visit(search, scenario, centre)
    number, new_route_chance = plan.nodes[visit].route, STEPS.new_route_chance
    is_short = number >= 0 and plan.routes[number].size <= STEPS.longest_removed_route
    if is_short and uniform(stream) < search.moves.route_removal_chance:
        remove_route(search, visit, reassigns)
        new_route_chance = STEPS.new_route_chance_after_removal
    new_route = uniform(stream) < new_route_chance
    remove_strings(search, scenario, centre, mean, reassigns)
    if problem.uses.carrier:
        most = int(mean) * (RUIN.consigned_for_new_route if new_route else 1)
        remove_consignments(search, scenario, centre, 1 + below(stream, most), reassigns)
    retime(search)
    if uniform(stream) < (
        RUIN.reconnection_chance if problem.uses.time else search.task.reconnection
    ):
        reconnect(search, scenario)
    if problem.uses.time and problem.uses.trips and uniform(stream) < RUIN.trip_exchange_chance:
        reshuffle_trips(search, scenario)
    if problem.uses.type_choice and uniform(stream) < search.moves.refitting_chance:
        refit_vehicles(search)
    else:
        search.task.keeps_types = search.moves.few_upgrades
    may_change = problem.uses.type_choice and number >= 0 and plan.routes[number].size > 0
    if may_change and uniform(stream) < STEPS.type_change_chance:
        change_type(search, number)
    if reassigns and search.current.totals.customers < len(problem.customers):
        if uniform(stream) < RUIN.distant_unserved_chance:
            centre = below(stream, len(problem.customers))
        pool_unserved(search, centre, 1 + below(stream, int(mean)))
    return new_route


@inlined
def _pick_centre(search: Search, step: int) -> int:
    """A customer of the task's focus, most likely a served one.

    In a large focus the centres sweep along it, so that the arcs which the steps read stay in the
    processor's cache.
    """
    task, first, width, centre = search.task, 0, search.task.focus_size, 0
    if width > STEPS.least_swept:
        first = int(step * max(1 / STEPS.steps_per_swept, STEPS.least_sweeps * width / task.steps))
        width = STEPS.sweep_width
    for _ in range(STEPS.centre_draws):
        index = first + below(search.stream, width)
        centre = search.focus[index % task.focus_size if first else index]
        if search.candidate.assignment[centre] != NONE:
            break
    return centre
