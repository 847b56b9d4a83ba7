"""From a chromosome to a plan and its objectives."""

from typing import NamedTuple

import numpy as np

from solver.classic.chromosome import Chromosome
from solver.classic.draft import new_draft, plan_of
from solver.classic.problem import LEEWAY, problem_of
from solver.classic.routing import draw_routes
from solver.classic.shipping import ship
from solver.model.network import Network
from solver.model.solution import UNSERVED, Plan
from solver.supply.shipments import lanes_of, new_flows

# Whether each round of the supply repair freezes the depots' rooms for the next.
_SUPPLY_ROUNDS = (False, False, True, False)


class Individual(NamedTuple):
    chromosome: Chromosome
    cost: float  # with the chromosome's own shipments
    least_cost: float  # with the cheapest shipments, as a result states it
    served: float
    faults: int  # required customers left out, and one more for a shortage; 0 if feasible


class Decoder:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._problem = problem_of(network)
        self._draft = new_draft(self._problem)
        self._capacity = network.depot_capacity * LEEWAY
        self._lanes = lanes_of(network)
        self._flows = new_flows(self._lanes, network.n_products)
        self._required = np.flatnonzero(network.required)
        usable = np.flatnonzero(self._problem.allowed.any(axis=0))
        self.depot_choices = (usable if len(usable) else np.zeros(1)).astype(np.int32)

    def random_chromosome(self, random: np.random.Generator) -> Chromosome:
        network, n_vehicles = self._network, len(self._problem.vehicles)
        return Chromosome(
            random.permutation(network.n_customers + n_vehicles).astype(np.int32),
            random.choice(self.depot_choices, n_vehicles),
            random.random((network.n_depots, network.n_products, network.n_plants)),
        )

    def decode(self, chromosome: Chromosome) -> Individual:
        individual = self._attempt(chromosome, required_first=False)
        if individual.faults and len(self._required) < self._network.n_customers:
            individual = self._attempt(chromosome, required_first=True)
        if individual.faults:
            retry = self._attempt(self._missed_first(chromosome), required_first=True)
            # Where both fail, the chromosome's own faults are the better guide.
            return individual if retry.faults else retry._replace(chromosome=chromosome)
        return individual

    def last_plan(self) -> Plan:
        """That of the chromosome just decoded, if it had no faults."""
        return plan_of(self._problem, self._draft)

    def _missed_first(self, chromosome: Chromosome) -> Chromosome:
        """Leave all to the repair, starting with the required customers that it just missed."""
        placed = self._draft.assignment != UNSERVED
        turn = np.zeros(len(chromosome.order), np.intp)  # the separators come first
        turn[: len(placed)] = 1 + placed
        order = chromosome.order
        return chromosome._replace(order=order[turn[order].argsort(kind="stable")])

    def _attempt(self, chromosome: Chromosome, required_first: bool) -> Individual:
        network, problem, draft = self._network, self._problem, self._draft
        order, depots, matrices = chromosome
        draft.room[:] = self._capacity
        as_coded, cheapest, short = 0.0, 0.0, False
        for freeze in _SUPPLY_ROUNDS:
            routing = draw_routes(problem, draft, order, depots, required_first)
            if network.n_plants:
                as_coded, cheapest, short = ship(
                    self._lanes, self._flows, draft, problem.probability, matrices, freeze
                )
            if not short:
                break
        served = draft.assignment != UNSERVED
        cost = routing + float(network.depot_cost[draft.is_open].sum())
        return Individual(
            chromosome,
            cost=cost + as_coded,
            least_cost=cost + cheapest,
            served=float(network.expected_demand[served].sum()),
            faults=len(self._required) - int(np.count_nonzero(served[self._required])) + short,
        )
