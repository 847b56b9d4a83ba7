"""Selective route exchange, a crossover; and how far apart two plans' routes are."""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Floats, Indices, Ints
from solver.search.children.genome import joined
from solver.search.children.layout import Layout
from solver.search.children.tasks import Task
from solver.search.parameters.evolution import RECOMBINATION
from solver.search.problem.tables import Problem
from solver.search.problem.travel import costs_between


def exchanged(
    problem: Problem, task: Task, own: Layout, mate: Layout, random: np.random.Generator
) -> tuple[Ints, Flags]:
    """Some of the mate's vehicles in the place of those most like them, within the task's means.

    Also says around which customers the child needs mending.
    """
    taken = _neighbouring_vehicles(problem, mate, random)
    is_taken = taken[mate.stop_vehicle]
    newcomers = mate.customer[is_taken]
    depot = _home_among(problem, mate, task.depots)[mate.stop_vehicle[is_taken]]
    assignment = own.assignment.copy()
    may_come = problem.allowed[newcomers, depot] & task.depots[depot]
    assignment[newcomers] = np.where(may_come, depot, NONE)
    is_taken[is_taken] = assignment[newcomers] == depot

    is_made = np.zeros(len(problem.visits), np.bool_)
    is_made[mate.visit[is_taken]] = True
    replaced = _most_overlapping(own, is_made, int(taken.sum()))
    leaves = is_made[own.visit] | (assignment != own.assignment)[own.customer]
    is_cut = own.by_vehicle(leaves) > 0
    is_orphan = replaced[own.stop_vehicle] & ~is_made[own.visit]

    mended = np.zeros(len(assignment), np.bool_)
    mended[newcomers] = (assignment != mate.assignment)[newcomers]
    mended[own.customer[is_orphan | (is_cut & ~replaced)[own.stop_vehicle]]] = True
    stays = ~leaves & ~replaced[own.stop_vehicle]
    kinds = None
    if problem.uses["type_choice"]:
        in_use = (own.by_vehicle(stays) > 0) & (own.scenario == mate.scenario[taken.argmax()])
        idle = problem.vehicle_types["count"] if task.mix is None else task.mix
        idle = idle - np.bincount(own.vehicle_type[in_use], minlength=len(idle))
        kinds = _idle_types(mate.vehicle_type, taken, idle)
    # The mate's come first, so that they get their vehicles where those are too few.
    return joined(assignment, mate.genes_of(is_taken, kinds), own.genes_of(stays)), mended


def neighbours_on_routes(problem: Problem, layout: Layout) -> Ints:
    """[side, visit]: the sites before and after each, the lower first. NONE is for no route."""
    n_customers, is_stop = len(problem.customers), layout.is_stop
    sites = np.append(np.where(is_stop, layout.genes % n_customers, NONE), NONE)
    places = np.flatnonzero(is_stop)
    sides = np.array([sites[places - 1], sites[places + 1]])
    sides = np.where(sides == NONE, n_customers + layout.assignment[layout.customer], sides)
    neighbours = np.full((2, len(problem.visits)), NONE, np.int32)
    neighbours[:, layout.visit] = np.sort(sides, axis=0)
    return neighbours


def broken_pairs(neighbours: Ints, others: Ints) -> Floats:
    """[other]: the share of a plan's arcs that the other lacks, from `neighbours_on_routes`."""
    kept = (neighbours == others) | (neighbours == others[:, ::-1])
    return np.asarray((~kept).sum(axis=(1, 2)) / max(1, np.count_nonzero(neighbours != NONE)))


def _neighbouring_vehicles(problem: Problem, layout: Layout, random: np.random.Generator) -> Flags:
    """Of one scenario, around one stop."""
    stop = random.integers(len(layout.visit))
    apart = costs_between(problem.arcs, layout.customer[stop], layout.customer)
    rivals = np.flatnonzero(layout.scenario == layout.scenario[layout.stop_vehicle[stop]])
    most = min(len(rivals) * RECOMBINATION.exchanged_share, RECOMBINATION.most_exchanged)
    return _first(rivals, layout.by_vehicle(apart), 1 + int(random.random() * most))


def _most_overlapping(layout: Layout, visits: Flags, count: int) -> Flags:
    overlap = layout.by_vehicle(visits[layout.visit])
    return _first(np.flatnonzero(overlap), -overlap, count)


def _first(vehicles: Indices, key: Floats, count: int) -> Flags:
    chosen = np.zeros(len(key), np.bool_)
    chosen[vehicles[np.argsort(key[vehicles], kind="stable")[:count]]] = True
    return chosen


def _idle_types(wanted: Ints, vehicles: Flags, idle: Ints) -> Ints:
    """[vehicle]: for these, the idle type that is nearest in size, the largest first."""
    kinds, places = wanted.copy(), np.flatnonzero(vehicles)
    for vehicle in places[np.argsort(-wanted[places], kind="stable")].tolist():
        if idle[kinds[vehicle]] <= 0 and len(left := np.flatnonzero(idle > 0)):
            kinds[vehicle] = left[min(np.searchsorted(left, kinds[vehicle]), len(left) - 1)]
        idle[kinds[vehicle]] -= 1
    return kinds


def _home_among(problem: Problem, layout: Layout, depots: Flags) -> Ints:
    """[vehicle]: its own depot, or else the one of these that is nearest to one of its stops."""
    if depots[layout.depot].all():
        return layout.depot
    customer = np.zeros_like(layout.depot)
    customer[layout.stop_vehicle] = layout.customer
    preference = problem.depot_preference[customer]
    nearest = preference[np.arange(len(customer)), depots[preference].argmax(axis=1)]
    return np.where(depots[layout.depot], layout.depot, nearest)
