"""Crossover and mutation. Both leave some customers unplaced, for the annealing to place."""

import numpy as np

from solver.network import Flags, Ints
from solver.records import NONE
from solver.search.depot_sets import DepotSets
from solver.search.genome import assignment_of, spliced
from solver.search.problem import Problem


def crossed(
    problem: Problem, sets: DepotSets, genome: Ints, mate: Ints, random: np.random.Generator
) -> Ints:
    """The mate's depots of one region, with their customers and routes; the rest as it was."""
    region = sets.similar[random.integers(len(sets.similar))]
    inside = np.zeros(len(region) + 1, np.bool_)  # the extra place stands for NONE
    inside[region[: 1 + random.integers(max(1, len(region) // 2))]] = True
    own, other = assignment_of(problem, genome), assignment_of(problem, mate)
    assignment = np.where(inside[other], other, np.where(inside[own], NONE, own))
    child = spliced(problem, assignment, without(problem, mate, ~inside[other]), genome)
    return child if sets.used_by(child).sum() <= sets.most_open else genome


def relocated(problem: Problem, genome: Ints, before: Flags, depots: Flags) -> Ints:
    """Without the customers of closed depots, and those to whom a new one is nearest."""
    rank = np.argmax(depots[problem.depot_preference], axis=1)
    nearest = problem.depot_preference[np.arange(len(rank)), rank]
    return without(problem, genome, ~depots[assignment_of(problem, genome)] | ~before[nearest])


def dissolved(problem: Problem, genome: Ints, random: np.random.Generator) -> Ints:
    """Without one customer's routes, so that a vehicle is free in every scenario."""
    routes = genome[len(problem.customers) :]
    if not (routes >= 0).any():
        return genome
    route_of = np.cumsum(routes < 0)
    on_its_routes = np.isin(route_of, route_of[routes == random.choice(routes[routes >= 0])])
    leaving = np.zeros(len(problem.customers), np.bool_)
    leaving[routes[on_its_routes & (routes >= 0)]] = True
    return without(problem, genome, leaving)


def without(problem: Problem, genome: Ints, customers: Flags) -> Ints:
    return spliced(problem, np.where(customers, NONE, assignment_of(problem, genome)), genome)
