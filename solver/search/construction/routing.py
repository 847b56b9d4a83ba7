"""First routes for customers that have their depots, by the savings method."""

import numpy as np

from solver.jit.records import NONE, table_of
from solver.model.arrays import Indices, Ints
from solver.search.children.genome import parts_in, visits_of, write_headers
from solver.search.construction.savings import STOP, Savings, join, walk
from solver.search.parameters.regions import BUILDING
from solver.search.problem.rules import VOLUME
from solver.search.problem.tables import Problem
from solver.search.problem.travel import costs_between, nearest_among, round_trips


def first_routes(problem: Problem, assignment: Ints) -> Ints:
    """As in a genome. They keep a vehicle's limits, but may need more vehicles than there are."""
    scenarios = range(len(problem.probability))
    return np.concatenate([_routes(problem, assignment, scenario) for scenario in scenarios])


def _routes(problem: Problem, assignment: Ints, scenario: int) -> Ints:
    parts = problem.parts[scenario] * (assignment != NONE)
    customer = np.repeat(np.arange(len(parts), dtype=np.int32), parts)
    part = parts_in(customer)
    visit = visits_of(problem, np.full_like(part, scenario), customer, part)
    stops = table_of(STOP, visit=visit, site=customer, depot=assignment[customer])
    types = problem.vehicle_types
    savings = Savings(
        problem,
        stops,
        problem.may_visit[customer] & problem.works_from[stops["depot"]],
        (types["count"] * np.minimum(types["max_trips"], len(problem.visits))).astype(np.int32),
        np.zeros(2, STOP),
    )
    # All but the last part of a split order are full loads. Later rounds reach further, as only
    # the routes' ends are left.
    ends = np.flatnonzero(part + 1 == parts[customer])
    for done in range(BUILDING.joining_rounds):
        join(savings, _by_saving(savings, ends), not done)
        ends = ends[stops["other_end"][ends] != NONE]
    return _genes(savings, scenario)


def _by_saving(savings: Savings, ends: Indices) -> Indices:
    """[pair, 2]: near ends of routes from one depot."""
    problem, arcs = savings.problem, savings.problem.arcs
    site, depot = savings.stops["site"][ends], savings.stops["depot"][ends]
    near = nearest_among(arcs, site, BUILDING.joined_neighbours)[:, 1:]
    one, other = np.repeat(np.arange(len(ends)), near.shape[1]), near.ravel()
    together = depot[one] == depot[other]
    one, other = one[together], other[together]
    way = round_trips(arcs, site, len(problem.customers) + depot) / 2
    saving = way[one] + way[other] - costs_between(arcs, site[one], site[other])
    order = np.argsort(-saving, kind="stable")
    return np.column_stack((ends[one[order]], ends[other[order]]))


def _genes(savings: Savings, scenario: int) -> Ints:
    """The vehicles that carry most come first, as the last are left out if there are too many."""
    problem, stops = savings.problem, savings.stops
    ends = np.flatnonzero(stops["other_end"] != NONE)
    own, other = stops[ends], stops[stops["other_end"][ends]]
    is_first = (own["price"] == other["price"]) & (ends <= own["other_end"])
    is_start = ((own["price"] < other["price"]) | is_first) & (own["kind"] != NONE)
    own = own[is_start]
    starts = ends[is_start][np.lexsort((own["earliest"], own["kind"], own["depot"]))]
    order, follows = walk(savings, starts)

    visits, places = problem.visits[stops["visit"][order]], np.flatnonzero(np.isin(order, starts))
    headers = write_headers(problem, scenario, stops["kind"][starts], follows)
    genes = np.insert(visits["part"] * len(problem.customers) + visits["customer"], places, headers)
    vehicle = np.cumsum(~follows) - 1
    volume = np.bincount(vehicle, stops["load"][starts, VOLUME])
    return np.asarray(genes[np.argsort(-volume[vehicle[np.cumsum(genes < 0) - 1]], kind="stable")])
