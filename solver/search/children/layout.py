"""Which vehicle makes each visit of a plan, and so which visits can be cut out together."""

from typing import NamedTuple

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Floats, Ints
from solver.search.children.genome import (
    assignment_of,
    read_headers,
    routes_of,
    visits_of,
    write_headers,
)
from solver.search.problem.tables import Problem


class Extent(NamedTuple):
    """A region: whole vehicles, with all their customers, and customers that are on none."""

    customers: Flags
    visits: Flags  # of those customers, all but the ones that another vehicle makes


class Layout:
    """An array by vehicle has one more place, for NONE."""

    def __init__(self, problem: Problem, genome: Ints) -> None:
        self._problem = problem
        self.assignment, self.genes = assignment_of(problem, genome), routes_of(problem, genome)
        self.is_stop = is_stop = self.genes >= 0
        scenario, vehicle_type, follows = read_headers(problem, self.genes[~is_stop])
        route = np.cumsum(~is_stop) - 1
        self.vehicle = (np.cumsum(~follows) - 1)[route]  # [gene]
        part, customer = np.divmod(self.genes[is_stop], len(problem.customers))
        self.customer, self.stop_vehicle = customer, self.vehicle[is_stop]  # [stop]
        self.visit = visits_of(problem, scenario[route[is_stop]], customer, part)  # [stop]
        self.scenario, self.vehicle_type = scenario[~follows], vehicle_type[~follows]
        self.depot = np.zeros(len(self.scenario), np.int32)
        self.depot[self.stop_vehicle] = self.assignment[customer]
        self._vehicle_of = np.full(len(problem.visits), NONE)
        self._vehicle_of[self.visit] = self.stop_vehicle

    def by_vehicle(self, of_stop: Floats | Flags) -> Floats:
        """The mean over each one's stops, with no place for NONE."""
        count = len(self.scenario)
        total = np.bincount(self.stop_vehicle, of_stop, count)
        return np.asarray(total / np.maximum(np.bincount(self.stop_vehicle, minlength=count), 1))

    def genes_of(self, stops: Flags, vehicle_type: Ints | None = None) -> Ints:
        """With only these stops, and without the vehicles that have none of them."""
        genes, kept = self.genes.copy(), (self.by_vehicle(stops) > 0)[self.vehicle]
        kept[self.is_stop] = stops
        if vehicle_type is not None:
            is_header = ~self.is_stop
            scenario, _, follows = read_headers(self._problem, genes[is_header])
            kinds = vehicle_type[self.vehicle[is_header]]
            genes[is_header] = write_headers(self._problem, scenario, kinds, follows)
        return np.asarray(genes[kept])

    def vehicles_with(self, visits: Flags) -> Flags:
        found = np.zeros(len(self.scenario) + 1, np.bool_)
        found[self._vehicle_of[visits]] = True
        found[NONE] = False
        return found

    def extent(self, nearest: Ints, size: int, taken: Flags) -> Extent:
        """The vehicles of the first of these customers, until it has about `size` customers.

        It leaves alone the customers that are `taken`, and every vehicle that visits one.
        """
        customer_of = self._problem.visits["customer"]
        rank = np.full(len(taken), len(taken))
        rank[nearest] = np.arange(len(nearest))
        rank[customer_of[self.vehicles_with(taken[customer_of])[self._vehicle_of]]] = len(taken)
        rank[taken] = len(taken)
        # A vehicle joins with the first of its customers, and brings the others along.
        joins = np.full(len(self.scenario) + 1, len(taken))
        np.minimum.at(joins, self._vehicle_of, rank[customer_of])
        joins[NONE] = len(taken)
        np.minimum.at(rank, customer_of, joins[self._vehicle_of])
        size = min(size, len(rank))
        last = min(np.partition(rank, size - 1)[size - 1], len(taken) - 1)
        customers = rank <= last
        is_own = (joins <= last)[self._vehicle_of] | (self._vehicle_of == NONE)
        return Extent(customers, customers[customer_of] & is_own)
