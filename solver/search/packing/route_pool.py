"""The routes that the search has met, with any depots."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice, pairwise
from typing import NamedTuple

import numpy as np
from scipy.sparse import csc_array, csr_array

from solver.model.arrays import Floats, Ints
from solver.search.children.genome import assignment_of, read_headers, routes_of
from solver.search.packing.covering import Lists, RouteTable
from solver.search.packing.surrogate import has_surrogate, surrogate_of
from solver.search.parameters.packing import POOL
from solver.search.problem.rules import DISTANCE
from solver.search.problem.tables import Problem
from solver.search.problem.travel import Arcs, costs_between, distances_between


class _Route(NamedTuple):
    depot: int
    vehicle_type: int  # one that has driven it
    stops: list[int]


def pools_routes(problem: Problem) -> bool:
    """A vehicle gets one route, and the steps would be too few to choose for many."""
    is_few = 0 < problem.vehicles_per_scenario <= POOL.most_vehicles
    is_few &= len(problem.depots) <= POOL.most_depots
    return is_few and has_surrogate(problem) and not problem.uses["trips"]


class RoutePool:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self._routes: dict[tuple[int, frozenset[int]], _Route] = {}  # the one met last comes last
        self._table: RouteTable | None = None

    @cached_property
    def _surrogate(self) -> Problem:
        return surrogate_of(self._problem)

    @property
    def is_ready(self) -> bool:
        return len(self._routes) > POOL.least_routes * self._problem.vehicles_per_scenario

    def add(self, genomes: Iterable[Ints]) -> None:
        """The routes of these plans of the surrogate."""
        for genome in genomes:
            self._table = None
            for route in _routes_in(self._problem, genome):
                key = route.depot, frozenset(route.stops)
                self._routes.pop(key, None)
                self._routes[key] = route
        for key in list(islice(self._routes, max(0, len(self._routes) - POOL.most_routes))):
            del self._routes[key]

    def table(self) -> RouteTable:
        """It is never changed, so any thread may read it. There must be some routes."""
        if self._table is None:
            listed = sorted(self._routes.values(), key=lambda route: route.depot)
            self._table = _tabled(self._surrogate, self._problem.arcs, listed)
        return self._table


def _routes_in(problem: Problem, genome: Ints) -> Iterator[_Route]:
    assignment, genes = assignment_of(problem, genome).tolist(), routes_of(problem, genome)
    headers, stops = np.flatnonzero(genes < 0), genes.tolist()
    kinds = read_headers(problem, genes[headers])[1].tolist()
    for kind, (header, end) in zip(kinds, pairwise([*headers.tolist(), len(stops)]), strict=True):
        yield _Route(assignment[stops[header + 1]], kind, stops[header + 1 : end])


def _tabled(surrogate: Problem, arcs: Arcs, listed: list[_Route]) -> RouteTable:
    n_customers, n_depots = surrogate.allowed.shape
    depot = np.array([route.depot for route in listed], np.int32)
    stops = Lists(
        np.cumsum([0, *(len(route.stops) for route in listed)], dtype=np.int32),
        np.fromiter(chain.from_iterable(route.stops for route in listed), np.int32),
    )
    ones, home = np.ones(len(stops.items)), n_customers + depot
    visits = csr_array((ones, stops.items, stops.starts), (len(listed), n_customers))
    pairs = stops.items * n_depots + np.repeat(depot, np.diff(stops.starts))
    by_pair = csc_array(
        csr_array((ones, pairs, stops.starts), (len(listed), surrogate.allowed.size))
    )
    through = Lists(by_pair.indptr.astype(np.int32), by_pair.indices.astype(np.int32))

    before = np.roll(stops.items, 1)
    before[stops.starts[:-1]] = home
    last = stops.items[stops.starts[1:] - 1]
    length, arc_cost = (
        per_row(stops, between(arcs, before, stops.items)) + between(arcs, last, home)
        for between in (distances_between, costs_between)
    )
    loads, types = visits @ surrogate.visit_load, surrogate.vehicle_types
    loads[:, DISTANCE] = length
    fits = (loads <= types["max_load"][:, None]).all(axis=2) & surrogate.works_from[depot].T
    own = [route.vehicle_type for route in listed]
    fits &= types["max_duration"][:, None] >= types["max_duration"][own]
    fits &= (visits @ ~surrogate.may_visit == 0).T
    return RouteTable(depot, arc_cost, stops, through, np.ascontiguousarray(fits))


def per_row(lists: Lists, of_item: Floats) -> Floats:
    """The sums. No row may be empty."""
    return np.asarray(np.add.reduceat(of_item, lists.starts[:-1]))
