"""Find the cheapest depot for a customer over all scenarios, and what leaving it out would save."""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.random import uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import (
    assign,
    handling_change,
    overstock_change,
    remove_customer,
    shared_change,
    supply_estimate,
)
from solver.search.parameters.annealing import INSERTION
from solver.search.problem.rules import STOCK
from solver.search.routes.positions import best_position, position_price, take_position
from solver.search.routes.shifts import retime
from solver.search.state.numbering import first_visit, visit_of
from solver.search.state.workspace import Search


@helper
def best_depot(search: Search, customer: int, bound: float) -> tuple[int, float]:
    """The depot of least expected price below `bound`, or NONE. Fills `best_positions`.

    The parts of a split order are each priced as if they came first.
    """
    problem, penalty = search.problem, search.penalties.of_rule[STOCK]
    shared_price = penalty * shared_change(search, customer, 1)
    best, with_room = NONE, 0
    for rank in range(len(search.usable)):
        depot = problem.depot_preference[customer, rank]
        if not (search.usable[depot] and problem.allowed[customer, depot]):
            continue
        enough = with_room >= INSERTION.depots_tried and (best != NONE or bound < np.inf)
        if enough and not (search.changes.depots.marked[depot] or search.task.thorough):
            continue
        overstock = overstock_change(search, customer, depot, 1)
        with_room += overstock == 0
        price = shared_price + penalty * overstock + supply_estimate(search, customer, depot)
        price += handling_change(search, customer, depot, 1)
        for scenario in range(len(search.positions)):
            part = int(problem.parts[scenario, customer])
            while part and price < bound:
                part -= 1  # so that the first part's position is the one left noted
                visit = visit_of(search, scenario, customer, part)
                price += best_position(search, scenario, visit, depot, bound - price)
        may_blink = bound < np.inf and (best != NONE or search.moves.blinks_only_depot)
        if price < bound and not (may_blink and uniform(search.stream) < search.task.blink):
            best, bound = depot, price
            for scenario in range(len(search.positions)):
                search.best_positions[scenario] = search.positions[scenario]
    return best, bound


@helper
def serve(search: Search, customer: int, depot: int, bound: float) -> bool:
    """Assign the customer and visit it at the `best_positions`.

    It is left unserved after all if a further part has no position below `bound`.
    """
    assign(search, customer, depot)
    for scenario in range(len(search.positions)):
        parts = search.problem.parts[scenario, customer]
        if parts:
            visit = first_visit(search, scenario, customer)
            take_position(search, scenario, visit, search.best_positions[scenario])
        for part in range(1, parts):
            visit = visit_of(search, scenario, customer, part)
            if best_position(search, scenario, visit, depot, bound) == np.inf:
                drop(search, customer)
                return False
            take_position(search, scenario, visit, search.positions[scenario])
    return True


@inlined
def drop(search: Search, customer: int) -> None:
    remove_customer(search, customer)
    retime(search)


@helper
def saving(search: Search, customer: int) -> float:
    """How much less the candidate would cost without the customer, with penalties."""
    depot = search.candidate.assignment[customer]
    relief = overstock_change(search, customer, depot, -1) + shared_change(search, customer, -1)
    saved = supply_estimate(search, customer, depot) - search.penalties.of_rule[STOCK] * relief
    saved -= handling_change(search, customer, depot, -1)
    for scenario in range(len(search.positions)):
        for part in range(search.problem.parts[scenario, customer]):
            saved += position_price(search, visit_of(search, scenario, customer, part))
    return float(saved)
