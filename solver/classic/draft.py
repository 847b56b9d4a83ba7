"""A plan under construction."""

from typing import NamedTuple

import numpy as np

from solver.classic.problem import Problem
from solver.jit.decorators import helper, inlined, kernel
from solver.jit.records import NONE, Record, Table, fields
from solver.model.arrays import Flags, Floats, Ints
from solver.model.solution import UNSERVED, Plan, Routes

# A vehicle's route in one scenario. An idle vehicle has no depot; `first` and `last` are sites.
TOUR = fields(depot="i4", first="i4", last="i4", size="i4", load="f8", distance="f8")
# A place for a customer: on this vehicle, behind that site, which makes the route so long.
SLOT = fields(vehicle="i4", behind="i4", distance="f8")


class Draft(NamedTuple):
    assignment: Ints  # [customer]
    is_open: Flags  # [depot]
    room: Floats  # [scenario, depot, product]: the most that the depot may handle
    throughput: Floats  # [scenario, depot, product]
    shipped: Floats  # [scenario, product]
    tours: Table  # [scenario, vehicle] of TOUR
    successor: Ints  # [scenario, customer]: the next site on its route
    own_depot: Ints  # [customer]: that of its vehicle in the chromosome, or NONE
    run: Ints  # scratch: the customers of one vehicle
    slots: Table  # scratch: [scenario] of SLOT


def new_draft(problem: Problem) -> Draft:
    n_scenarios, n_customers, n_products = problem.demand.shape
    n_depots = len(problem.forced_open)
    return Draft(
        assignment=np.zeros(n_customers, np.int32),
        is_open=np.zeros(n_depots, np.bool_),
        room=np.zeros((n_scenarios, n_depots, n_products)),
        throughput=np.zeros((n_scenarios, n_depots, n_products)),
        shipped=np.zeros((n_scenarios, n_products)),
        tours=np.zeros((n_scenarios, len(problem.vehicles)), TOUR),
        successor=np.zeros((n_scenarios, n_customers), np.int32),
        own_depot=np.zeros(n_customers, np.int32),
        run=np.zeros(n_customers, np.int32),
        slots=np.zeros(n_scenarios, SLOT),
    )


def plan_of(problem: Problem, draft: Draft) -> Plan:
    scenario, vehicle = np.nonzero(draft.tours["size"])
    tours = draft.tours[scenario, vehicle]
    stops = np.empty(tours["size"].sum(), np.int32)
    _list_stops(draft.tours, draft.successor, stops)
    kind, depot, size = problem.vehicles["type"][vehicle], tours["depot"], tours["size"]
    trip, parts = np.zeros_like(size), np.zeros_like(stops)
    routes = Routes(scenario.astype(np.int32), kind, depot.copy(), trip, size.copy(), stops, parts)
    return Plan(draft.assignment.copy(), routes)


@kernel
def _list_stops(tours: Table, successor: Ints, stops: Ints) -> None:
    listed = 0
    for scenario in range(len(tours)):
        for tour in tours[scenario]:
            site = tour.first
            for _ in range(tour.size):
                stops[listed] = site
                site, listed = successor[scenario, site], listed + 1


@helper
def clear(problem: Problem, draft: Draft) -> None:
    for customer in range(len(draft.assignment)):
        draft.assignment[customer] = UNSERVED
        draft.own_depot[customer] = NONE
    for depot in range(len(draft.is_open)):
        draft.is_open[depot] = problem.forced_open[depot]
    for scenario in range(len(draft.tours)):
        for tour in draft.tours[scenario]:
            tour.depot, tour.size, tour.load, tour.distance = NONE, 0, 0.0, 0.0
        for product in range(len(problem.total_supply)):
            draft.shipped[scenario, product] = 0.0
            for depot in range(len(draft.is_open)):
                draft.throughput[scenario, depot, product] = 0.0


@helper
def depot_can_take(problem: Problem, draft: Draft, customers: Ints, depot: int) -> bool:
    if not draft.is_open[depot]:
        opened = 0
        for is_open in draft.is_open:
            opened += is_open
        if opened >= problem.max_open_depots:
            return False
    for scenario in range(len(draft.tours)):
        for product in range(len(problem.total_supply)):
            more, place = 0.0, (scenario, depot, product)
            for customer in customers:
                more += problem.demand[scenario, customer, product]
            if draft.throughput[place] + more > draft.room[place]:
                return False
            if draft.shipped[scenario, product] + more > problem.total_supply[product]:
                return False
    return True


@helper
def serve(problem: Problem, draft: Draft, customer: int, depot: int) -> None:
    """Assign the customer, and put it in `draft.slots` wherever it orders. The slots move on."""
    draft.assignment[customer] = depot
    draft.is_open[depot] = True
    home = len(draft.assignment) + depot
    for scenario in range(len(draft.tours)):
        if not problem.orders[scenario, customer]:
            continue
        for product in range(len(problem.total_supply)):
            quantity = problem.demand[scenario, customer, product]
            draft.throughput[scenario, depot, product] += quantity
            draft.shipped[scenario, product] += quantity
        slot = draft.slots[scenario]
        tour, before = draft.tours[scenario, slot.vehicle], slot.behind
        after = site_after(draft, scenario, tour, before, home)
        if before == home:
            tour.first = customer
        else:
            draft.successor[scenario, before] = customer
        if after == home:
            tour.last = customer
        draft.successor[scenario, customer] = after
        tour.depot, tour.distance, slot.behind = depot, slot.distance, customer
        tour.size += 1
        tour.load += problem.order_volume[scenario, customer]


@inlined
def site_after(draft: Draft, scenario: int, tour: Record, site: int, home: int) -> int:
    if site != home:
        return int(draft.successor[scenario, site])
    return int(tour.first) if tour.size else home
