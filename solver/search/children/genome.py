"""A plan as one row of integers, in which form it is stored, copied and crossed.

First comes each customer's depot. Then each route is a negative header, which gives its scenario
and vehicle type, followed by its stops. NONE ends the row.
"""

import numpy as np

from solver.jit.decorators import helper
from solver.jit.records import NONE
from solver.model.arrays import Ints
from solver.model.solution import Plan, Routes
from solver.search.annealing.assignment import (
    assign,
    remove_customer,
    solve_shipments,
    update_prices,
)
from solver.search.problem.tables import Problem
from solver.search.routes.editing import idle_yard, link, open_route, visit_of, yard_of
from solver.search.state.undo import commit, touch_all
from solver.search.state.workspace import Search
from solver.supply.shipments import clear_commodity

FIRST_HEADER = -2


def empty_genome(problem: Problem) -> Ints:
    return np.full(len(problem.customers) + 1, NONE, np.int32)


def assignment_of(problem: Problem, genome: Ints) -> Ints:
    return genome[: len(problem.customers)]


def scenario_of(problem: Problem, headers: Ints) -> Ints:
    return (FIRST_HEADER - headers) // len(problem.vehicles)


def trimmed(problem: Problem, row: Ints) -> Ints:
    """A copy of the genome at the start of a longer row."""
    n_customers = len(problem.customers)
    return row[: n_customers + int(np.argmax(row[n_customers:] == NONE)) + 1].copy()


def spliced(problem: Problem, assignment: Ints, *parents: Ints) -> Ints:
    """Each customer keeps its routes from the first parent that gives it the same depot."""
    n_customers = len(assignment)
    parts, placed = [assignment], assignment == NONE
    for parent in parents:
        agrees = (parent[:n_customers] == assignment) & ~placed
        routes = parent[n_customers:-1]
        parts.append(routes[(routes < 0) | agrees[np.maximum(routes, 0)]])
        placed |= agrees
    return np.concatenate((*parts, [NONE]), dtype=np.int32)


def to_plan(problem: Problem, genome: Ints) -> Plan:
    assignment = assignment_of(problem, genome)
    routes = genome[len(assignment) :]
    bounds = np.flatnonzero(routes < 0)
    headers = bounds[:-1]
    scenario, kind = np.divmod(FIRST_HEADER - routes[headers], len(problem.vehicles))
    return Plan(
        assignment,
        Routes(
            scenario=scenario,
            vehicle_type=problem.vehicles["number"][kind],
            depot=assignment[routes[headers + 1]],
            size=(np.diff(bounds) - 1).astype(np.int32),
            stops=routes[routes >= 0],
            trip=np.zeros_like(scenario),
            parts=np.zeros_like(routes[routes >= 0]),
        ),
    )


def from_plan(problem: Problem, plan: Plan) -> Ints:
    routes, kinds = plan.routes, np.argsort(problem.vehicles["number"])
    headers = FIRST_HEADER - (routes.scenario * len(kinds) + kinds[routes.vehicle_type])
    body = np.insert(routes.stops, routes.start, headers)
    return np.concatenate((plan.assignment, body, [NONE]), dtype=np.int32)


@helper
def encode(search: Search, genome: Ints) -> None:
    candidate = search.candidate
    size = len(candidate.assignment)
    for customer in range(size):
        genome[customer] = candidate.assignment[customer]
    for scenario in range(len(search.positions)):
        for depot in range(len(search.usable)):
            number = candidate.yards[yard_of(search, scenario, depot)].first_route
            while number != NONE:
                route = candidate.routes[number]
                kind = scenario * len(search.problem.vehicles) + route.vehicle
                genome[size] = FIRST_HEADER - kind
                stop = route.home
                for place in range(route.size):
                    stop = candidate.visits[stop].next
                    genome[size + 1 + place] = candidate.visits[stop].site
                size += 1 + route.size
                number = route.next
    genome[size] = NONE


@helper
def decode(search: Search, genome: Ints) -> None:
    """Make the genome the current solution. A customer left without a vehicle is unserved."""
    _clear(search)
    problem, candidate = search.problem, search.candidate
    n_customers, n_kinds = len(problem.customers), len(problem.vehicles)
    for customer in range(n_customers):
        if genome[customer] != NONE:
            assign(search, customer, genome[customer])
    header = after = NONE
    for index in range(n_customers, len(genome)):
        gene = genome[index]
        if gene == NONE:
            break
        if gene < 0:
            header, after = FIRST_HEADER - gene, NONE
            continue
        scenario = header // n_kinds
        if after == NONE and candidate.idle[header]:
            after = open_route(search, scenario, genome[gene], header % n_kinds)
        if after != NONE:
            link(search, visit_of(search, scenario, gene), after)
            after = visit_of(search, scenario, gene)
    for scenario in range(len(search.positions)):
        for customer in range(n_customers):
            due = problem.orders[scenario, customer] and candidate.assignment[customer] != NONE
            if due and candidate.visits[visit_of(search, scenario, customer)].route == NONE:
                remove_customer(search, customer)
    if problem.supply_binds:
        solve_shipments(search)
        update_prices(search)
    commit(search)


@helper
def _clear(search: Search) -> None:
    problem, candidate, changes = search.problem, search.candidate, search.changes
    totals = candidate.totals
    totals.routing = totals.supply = totals.depots = totals.served = 0.0
    totals.overload = totals.overlength = totals.overstock = totals.shortage = 0.0
    totals.missing = totals.customers = 0
    for customer in range(len(problem.customers)):
        candidate.assignment[customer] = NONE
        totals.missing += problem.customers[customer].required
    for depot in range(len(candidate.depots)):
        candidate.depots[depot].overstock, candidate.depots[depot].customers = 0.0, 0
        for commodity in range(candidate.stock.shape[1]):
            candidate.stock[depot, commodity] = 0.0
    for commodity in range(len(search.flows.cost)):
        clear_commodity(problem.lanes, search.flows, commodity)
    for scenario in range(len(search.positions)):
        _clear_routes(search, scenario)
    touch_all(changes.assignment)
    touch_all(changes.visits)
    touch_all(changes.routes)
    touch_all(changes.yards)
    touch_all(changes.idle)
    touch_all(changes.depots)


@helper
def _clear_routes(search: Search, scenario: int) -> None:
    problem, candidate = search.problem, search.candidate
    n_customers, n_kinds = len(problem.customers), len(problem.vehicles)
    for customer in range(n_customers):
        visit = candidate.visits[visit_of(search, scenario, customer)]
        visit.site, visit.route = customer, NONE
    for kind in range(n_kinds):
        candidate.idle[scenario * n_kinds + kind] = problem.vehicles[kind].count
    for depot in range(len(candidate.depots)):
        yard = candidate.yards[yard_of(search, scenario, depot)]
        yard.first_route, yard.routes, yard.stops = NONE, 0, 0
    idle = candidate.yards[idle_yard(search, scenario)]
    idle.routes = problem.routes_per_scenario
    for slot in range(problem.routes_per_scenario - 1, -1, -1):
        number = scenario * problem.routes_per_scenario + slot
        route = candidate.routes[number]
        route.scenario, route.home = scenario, visit_of(search, scenario, n_customers + slot)
        route.size, route.cost, route.overload, route.overlength = 0, 0.0, 0.0, 0.0
        route.next, idle.first_route = idle.first_route, number
        home = candidate.visits[route.home]
        home.route, home.next, home.previous = number, route.home, route.home
