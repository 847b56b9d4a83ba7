"""The `nsga2_classic` method."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cache
from operator import attrgetter
from typing import NamedTuple, Self

import numpy as np

from solver.checking.verification import least_served
from solver.classic.chromosome import (
    Chromosome,
    cross,
    mutate_depots,
    mutate_order,
    mutate_shipments,
)
from solver.classic.decoding import Decoder, Individual
from solver.control import Control
from solver.model.network import Network
from solver.model.options import Options
from solver.outcome import Candidate, Front, StopReason
from solver.pareto import ranking
from solver.warm_up import warm_up

_COST, _SERVED = attrgetter("cost"), attrgetter("served_demand")


class Parameters(NamedTuple):
    """The defaults are the paper's."""

    population_size: int = 25
    max_generations: int = 500
    crossover_rate: float = 0.8
    mutation_rate: float = 0.4
    shipment_mutation_rate: float = 0.2

    @classmethod
    def of(cls, options: Options) -> Self:
        asked = {name: getattr(options, name) for name in cls._fields}
        return cls(**{name: value for name, value in asked.items() if value is not None})


@cache
def compile_kernels() -> None:
    warm_up(run)


def run(network: Network, options: Options, control: Control) -> Front:
    return _Evolution(network, options, control).run()


class _Evolution:
    def __init__(self, network: Network, options: Options, control: Control) -> None:
        self._control = control
        self._parameters = Parameters.of(options)
        self._least_served = least_served(network, options)
        self._random = np.random.default_rng(options.seed)
        self._decoder = Decoder(network)
        self._archive: list[Candidate] = []  # every non-dominated plan met, cheapest first
        self._stopped: StopReason | None = None

    def run(self) -> Front:
        population = self._survivors(self._assess(self._founders()))
        for _ in range(self._parameters.max_generations):
            if self._stopped:
                break
            population = self._survivors(population + self._assess(self._offspring(population)))
        return Front(self._archive, self._stopped or StopReason.MAX_GENERATIONS)

    def _founders(self) -> Iterator[Chromosome]:
        # With its separators first, one founder serves only the customers that it must.
        idle = self._decoder.random_chromosome(self._random)
        yield idle._replace(order=np.sort(idle.order)[::-1].copy())
        for _ in range(self._parameters.population_size - 1):
            yield self._decoder.random_chromosome(self._random)

    def _offspring(self, population: list[Individual]) -> Iterator[Chromosome]:
        rates, random = self._parameters, self._random

        def parent() -> Chromosome:
            return population[ranking.tournament(len(population), random)].chromosome

        for _ in range(rates.population_size):
            child = parent()
            if random.random() < rates.crossover_rate:
                child = cross(child, parent(), random.random())
            order, depots, shipments = child
            if random.random() < rates.mutation_rate:
                order = mutate_order(order, random)
            if random.random() < rates.mutation_rate:
                depots = mutate_depots(depots, self._decoder.depot_choices, random)
            if random.random() < rates.shipment_mutation_rate:
                shipments = mutate_shipments(shipments, random)
            yield Chromosome(order, depots, shipments)

    def _assess(self, chromosomes: Iterable[Chromosome]) -> list[Individual]:
        individuals = []
        for chromosome in chromosomes:
            individuals.append(self._decoder.decode(chromosome))
            self._offer(individuals[-1])
            wanted = bisect_left(self._archive, self._least_served, key=_SERVED)
            self._control.report("searching", self._archive[wanted:])
            self._stopped = self._control.stop_reason()
            if self._stopped:
                break
        return individuals

    def _offer(self, individual: Individual) -> None:
        """Archive the individual just decoded, unless it is infeasible or dominated."""
        archive, cost, served = self._archive, individual.least_cost, individual.served
        no_dearer = bisect_right(archive, cost * (1 + ranking.TIE), key=_COST)
        most = archive[no_dearer - 1].served_demand * (1 + ranking.TIE) if no_dearer else -1
        if individual.faults or served <= most:
            return
        plan = self._decoder.last_plan()
        beaten = slice(
            bisect_left(archive, cost, key=_COST),
            bisect_right(archive, served * (1 + ranking.TIE), key=_SERVED),
        )
        archive[beaten] = [Candidate(cost, served, lambda: plan)]

    def _survivors(self, individuals: list[Individual]) -> list[Individual]:
        """Feasible ones by rank and crowding, then the others by how little they miss."""

        def violation(individual: Individual) -> tuple[int, float]:
            return individual.faults, max(0.0, self._least_served - individual.served)

        feasible = [one for one in individuals if not any(violation(one))]
        others = sorted(
            (one for one in reversed(individuals) if any(violation(one))), key=violation
        )
        cost = np.array([one.cost for one in feasible])
        served = np.array([one.served for one in feasible])
        ranked = [feasible[place] for place in ranking.best_first(cost, served)]
        return (ranked + others)[: self._parameters.population_size]
