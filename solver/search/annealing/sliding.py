"""Move a plan along the front, by greedily adding or dropping customers within all limits."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import shipments_are_stale, solve_shipments
from solver.search.annealing.insertion import best_depot, drop, saving, serve
from solver.search.annealing.objective import violation
from solver.search.annealing.steps import accept
from solver.search.parameters.annealing import PENALTY, RECREATE, SLIDING
from solver.search.routes.vehicles import refit_vehicles
from solver.search.state.pool import add_to_pool, sort_pool
from solver.search.state.undo import roll_back
from solver.search.state.workspace import Search


@helper
def serve_required(search: Search) -> None:
    """Place the required customers that have no depot, the farthest first, even past a limit."""
    customers = search.problem.customers
    search.pool_size.count = 0
    for customer in range(len(customers)):
        if customers[customer].required and search.candidate.assignment[customer] == NONE:
            add_to_pool(search, customer, NONE, -customers[customer].remoteness)
    sort_pool(search)
    if search.task.steps and uniform(search.stream) < RECREATE.routes_first_chance:
        search.penalties.carrier = search.problem.scales.service_cost * RECREATE.routes_first_markup
    for index in range(search.pool_size.count):
        depot, _ = best_depot(search, search.pool[index].customer, np.inf)
        if depot != NONE:
            serve(search, search.pool[index].customer, depot, np.inf)
    search.penalties.carrier = 0.0
    accept(search)


@helper
def grow(search: Search, target: float) -> None:
    """Add the customers of least price per unit until the target is met, or none fits."""
    customers, totals = search.problem.customers, search.candidate.totals
    bound = search.problem.scales.ruinous_cost * PENALTY.least_excess / 2
    before = -1
    while before < totals.customers and totals.served < target and not search.signals.stop:
        before, search.pool_size.count = totals.customers, 0
        for customer in range(len(customers)):
            if search.signals.stop:
                return
            details = customers[customer]
            if (
                details.servable
                and details.demand
                and search.candidate.assignment[customer] == NONE
            ):
                depot, price = best_depot(search, customer, bound)
                if depot != NONE:
                    add_to_pool(search, customer, NONE, price / details.demand)
        sort_pool(search)
        enough = before + _batch_size(search, target)
        for index in range(search.pool_size.count):
            if totals.customers >= enough or totals.served >= target or search.signals.stop:
                break
            depot, _ = best_depot(search, search.pool[index].customer, bound)
            if depot != NONE:
                serve(search, search.pool[index].customer, depot, bound)
                _accept_now_and_then(search)
        _accept_unless_broken(search)


@helper
def shrink(search: Search, target: float) -> None:
    """Drop the customers that save most per unit, until served demand is down to the target."""
    totals = search.candidate.totals
    before = totals.customers + 1
    while before > totals.customers and totals.served > target and not search.signals.stop:
        before = totals.customers
        _pool_by_saving(search)
        enough = before - _batch_size(search, target)
        for index in range(search.pool_size.count):
            if totals.customers <= enough or totals.served <= target or search.signals.stop:
                break
            drop(search, search.pool[index].customer)
            _accept_now_and_then(search)
        _accept_unless_broken(search)


@helper
def repair(search: Search) -> None:
    """Drop the customers that do most to break a limit, until none is broken or none helps."""
    relief = search.problem.scales.ruinous_cost * SLIDING.least_relief
    _pool_by_saving(search)
    for index in range(search.pool_size.count):
        if saving(search, search.pool[index].customer) > relief:
            drop(search, search.pool[index].customer)
    _accept_unless_broken(search)


@helper
def _pool_by_saving(search: Search) -> None:
    """The served customers that may be dropped, those that save most per unit first."""
    customers = search.problem.customers
    search.pool_size.count = 0
    for customer in range(len(customers)):
        if search.candidate.assignment[customer] != NONE and not customers[customer].required:
            add_to_pool(
                search, customer, NONE, -saving(search, customer) / customers[customer].demand
            )
    sort_pool(search)


@inlined
def _batch_size(search: Search, target: float) -> int:
    customers, totals = search.problem.customers, search.candidate.totals
    to_go = min(abs(target - totals.served) / search.problem.scales.demand, len(customers))
    return 1 + int(max(SLIDING.batch_share * totals.customers, SLIDING.batch_share_of_way * to_go))


@inlined
def _accept_now_and_then(search: Search) -> None:
    """On a large network, solving shipments and storing a plan for each customer would be slow."""
    moved = abs(search.candidate.totals.customers - search.current.totals.customers)
    if moved > search.current.totals.customers // SLIDING.stored_plans or search.task.thorough:
        _accept_unless_broken(search)


@helper
def _accept_unless_broken(search: Search) -> None:
    """Accept the candidate, unless it breaks the limits more than the accepted one does."""
    refit_vehicles(search)
    if shipments_are_stale(search):
        solve_shipments(search)
    if violation(search.candidate.totals) > violation(search.current.totals) * (1 + 1e-9):
        roll_back(search)
    else:
        accept(search)
