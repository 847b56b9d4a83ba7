"""A plan as one row of integers, its genome, in which form it is stored, copied and crossed.

First comes each customer's depot. Then each route is a negative header followed by its stops, and
NONE ends the row. A stop is `part * n_customers + customer`. A header is `FIRST_HEADER` less
`2 * (scenario * n_types + vehicle type)`, and less one more if the vehicle is that of the route
before. A served customer's visit that is on no route goes with the carrier.
"""

import numpy as np

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.jit.vector import write
from solver.model.arrays import Ints
from solver.search.annealing.assignment import (
    assign,
    remove_customer,
    solve_shipments,
    update_prices,
)
from solver.search.problem.rules import N_RULES, loads
from solver.search.routes.carrier import carrier_price, consign
from solver.search.routes.editing import add_trip, add_vehicle, can_add_vehicle, link
from solver.search.routes.shifts import retime
from solver.search.routes.vehicles import may_visit
from solver.search.state.numbering import idle_row, routes_row, type_row, visit_of
from solver.search.state.undo import commit, touch_all
from solver.search.state.workspace import Search
from solver.supply.shipments import clear_commodity

FIRST_HEADER = -2


@helper
def encode(search: Search, genome: Ints) -> None:
    plan = search.candidate
    size = len(plan.assignment)
    for customer in range(size):
        genome[customer] = plan.assignment[customer]
    for scenario in range(len(search.positions)):
        for depot in range(len(search.usable)):
            number = plan.depot_routes[routes_row(search, scenario, depot)].first_route
            while number != NONE:
                trip = number if plan.routes[number].earlier == NONE else NONE
                while trip != NONE:
                    size = _encode_route(search, trip, genome, size)
                    trip = plan.routes[trip].later
                number = plan.routes[number].next
    genome[size] = NONE


@inlined
def _encode_route(search: Search, number: int, genome: Ints, size: int) -> int:
    plan, route = search.candidate, search.candidate.routes[number]
    row = type_row(search, route.scenario, route.vehicle_type)
    genome[size] = FIRST_HEADER - 2 * row - (route.earlier != NONE)
    visit, splits = route.home, search.problem.uses.splits
    for place in range(size + 1, size + 1 + route.size):
        visit = plan.nodes[visit].next
        part = search.problem.visits[visit].part if splits else 0
        genome[place] = part * len(plan.assignment) + plan.nodes[visit].site
    return int(size + 1 + route.size)


@helper
def decode(search: Search, genome: Ints) -> None:
    """Make the genome the current solution, without the routes and stops that break a hard rule.

    A customer is unserved if one of its visits then has no route, and no carrier takes it.
    """
    _clear(search)
    problem, plan = search.problem, search.candidate
    for customer in range(len(problem.customers)):
        if genome[customer] != NONE:
            assign(search, customer, genome[customer])
    _decode_routes(search, genome)
    for scenario in range(len(search.positions)):
        for customer in range(len(problem.customers)):
            for part in range(problem.parts[scenario, customer]):
                visit, depot = visit_of(search, scenario, customer, part), plan.assignment[customer]
                if depot == NONE or plan.nodes[visit].route != NONE:
                    continue
                if carrier_price(search, visit, depot) < np.inf:
                    consign(search, visit)
                else:
                    remove_customer(search, customer)
    retime(search)
    if problem.uses.plant_limits:
        solve_shipments(search)
        update_prices(search)
    commit(search)


@inlined
def _decode_routes(search: Search, genome: Ints) -> None:
    n_customers, n_types = len(search.problem.customers), len(search.problem.vehicle_types)
    scenario = kind = after = earlier = NONE
    for index in range(n_customers, len(genome)):
        gene = int(genome[index])
        if gene == NONE:
            break
        if gene < 0:
            row, follows = divmod(FIRST_HEADER - gene, 2)
            scenario, kind = divmod(row, n_types)
            after, earlier = NONE, earlier if follows else NONE
            continue
        part, customer = divmod(gene, n_customers)
        if not may_visit(search, kind, customer):
            continue
        if after == NONE:
            after = _open(search, scenario, genome[customer], kind, earlier)
        if after != NONE:
            visit, earlier = (
                visit_of(search, scenario, customer, part),
                search.candidate.nodes[after].route,
            )
            link(search, visit, after)
            after = visit


@inlined
def _open(search: Search, scenario: int, depot: int, kind: int, earlier: int) -> int:
    """The home of a new route, or NONE. It follows `earlier` on its vehicle, if it can."""
    plan = search.candidate
    if earlier != NONE:
        route = plan.routes[earlier]
        alike = route.scenario == scenario and route.depot == depot and route.vehicle_type == kind
        trips = plan.vehicles[route.vehicle].trips
        if alike and trips < search.problem.vehicle_types[kind].max_trips:
            return add_trip(search, earlier, NONE)
    available = (
        plan.idle[type_row(search, scenario, kind)] and search.problem.works_from[depot, kind]
    )
    if available and can_add_vehicle(search, scenario, depot):
        return add_vehicle(search, scenario, depot, kind)
    return NONE


@helper
def _clear(search: Search) -> None:
    problem, plan, changes = search.problem, search.candidate, search.changes
    totals = plan.totals
    totals.delivery = totals.handling = totals.supply = totals.depots = 0.0
    totals.served = totals.shortage = 0.0
    totals.missing = totals.customers = 0
    for rule in range(N_RULES):
        totals.excess[rule] = 0.0
    for customer in range(len(problem.customers)):
        plan.assignment[customer] = NONE
        totals.missing += problem.customers[customer].required
    for visit in range(len(problem.visits)):
        plan.nodes[visit].site, plan.nodes[visit].route = problem.visits[visit].customer, NONE
    for depot in range(len(plan.depots)):
        plan.depots[depot].excess, plan.depots[depot].customers = 0.0, 0
        for column in range(plan.stock.shape[1]):
            plan.stock[depot, column] = problem.outside.stock[depot, column]
    for commodity in range(len(search.flows.cost)):
        clear_commodity(problem.lanes, search.flows, commodity)
    for scenario in range(len(search.positions)):
        _clear_fleet(search, scenario)
    touch_all(changes.assignment)
    touch_all(changes.nodes)
    touch_all(changes.routes)
    touch_all(changes.vehicles)
    touch_all(changes.depot_routes)
    touch_all(changes.idle)
    touch_all(changes.depots)


@helper
def _clear_fleet(search: Search, scenario: int) -> None:
    problem, plan = search.problem, search.candidate
    for kind in range(len(problem.vehicle_types)):
        taken = problem.outside.vehicles_of_type[scenario, kind]
        plan.idle[type_row(search, scenario, kind)] = problem.vehicle_types[kind].count - taken
    for depot in range(len(plan.depots)):
        own = plan.depot_routes[routes_row(search, scenario, depot)]
        own.first_route = own.first_vehicle = NONE
        own.routes = own.vehicles = own.stops = 0
        if depot < len(search.usable):
            own.vehicles = problem.outside.vehicles_at[scenario, depot]
    idle = plan.depot_routes[idle_row(search, scenario)]
    for slot in range(problem.vehicles_per_scenario - 1, -1, -1):
        number = scenario * problem.vehicles_per_scenario + slot
        vehicle = plan.vehicles[number]
        vehicle.cost = vehicle.lateness = vehicle.overtime = 0.0
        vehicle.trips, vehicle.next, idle.first_vehicle = 0, idle.first_vehicle, number
    for slot in range(problem.routes_per_scenario - 1, -1, -1):
        number = scenario * problem.routes_per_scenario + slot
        route = plan.routes[number]
        route.scenario, route.home = scenario, len(problem.visits) + number
        route.size, route.cost, route.arc_cost = 0, 0.0, 0.0
        nothing = loads(route.load) - loads(route.load)
        write(route.load, nothing)
        write(route.excess, nothing)
        route.next, idle.first_route = idle.first_route, number
        home = plan.nodes[route.home]
        home.route, home.next, home.previous = number, route.home, route.home
