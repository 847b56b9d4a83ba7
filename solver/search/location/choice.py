"""Which depots may be open together, and whom each can be expected to reach."""

import numpy as np

from solver.checking.reach import fleet_means, in_direct_reach
from solver.jit.records import NONE
from solver.model.arrays import Flags, Ints
from solver.model.network import Network
from solver.search.children.genome import assignment_of
from solver.search.parameters.location import SETS
from solver.search.problem.tables import Problem
from solver.search.problem.travel import distances_between, minutes_between


class DepotChoice:
    """Every set has the `standing` depots and some `free` ones, and at most one of a building."""

    def __init__(self, network: Network, problem: Problem, *, counts_costless: bool) -> None:
        """Unless it `counts_costless` depots as a choice, they are in every set."""
        self._problem, self._building = problem, problem.depots["building"]
        useful = network.forced_open | problem.allowed.any(axis=0)
        self.standing = network.forced_open | (_costless(network, useful) & (not counts_costless))
        self.free = useful & ~self._in_buildings_of(self.standing)
        self.most_open = network.max_open_depots
        self.largest = min(self.most_open, len(np.unique(self._building[useful])))
        self.reach = _reach(network, problem)  # [customer, depot]

    def used_by(self, genome: Ints) -> Flags:
        assignment = assignment_of(self._problem, genome)
        depots = self.standing.copy()
        depots[assignment[assignment != NONE]] = True
        return depots

    def is_allowed(self, depots: Flags) -> bool:
        buildings = self._building[depots].tolist()
        return len(set(buildings)) == len(buildings) <= self.most_open

    def openable(self, depots: Flags) -> Flags:
        """Those of which any one could join the set."""
        if np.count_nonzero(depots) >= self.most_open:
            return np.zeros_like(depots)
        return self.free & ~self._in_buildings_of(depots)

    def _in_buildings_of(self, depots: Flags) -> Flags:
        taken = np.zeros(len(depots), np.bool_)
        taken[self._building[depots]] = True
        return np.asarray(taken[self._building])


def _reach(network: Network, problem: Problem) -> Flags:
    """The allowed pairs within a vehicle's range and hours, as the estimates take them.

    It is a guess, which binds no annealing. A customer that is out of all depots' reach keeps them.
    """
    reach = in_direct_reach(network, fleet_means(network))
    if reach.all():
        return problem.allowed
    if network.travel.locations is None:
        reach |= _has_shortcut(network, problem)
    reach &= problem.allowed
    stranded = ~reach.any(axis=1)
    reach[stranded] = problem.allowed[stranded]
    return reach


def _has_shortcut(network: Network, problem: Problem) -> Flags:
    """[customer, depot]: whether the way through a neighbour is clearly the shorter one."""
    arcs, customers, homes = problem.arcs, network.customer_sites[:, None], network.depot_sites
    found = np.zeros(problem.allowed.shape, np.bool_)
    for legs in (distances_between, minutes_between):
        trip = legs(arcs, homes, customers) + legs(arcs, customers, homes)
        for near in problem.neighbours[:, 1 : 1 + SETS.shortcut_neighbours].T:
            onward = legs(arcs, near[:, None], customers) + legs(arcs, customers, near[:, None])
            found |= trip[near] + onward < SETS.shortcut_share * trip
    return found


def _costless(network: Network, useful: Flags) -> Flags:
    """Depots that cost nothing and keep no other from opening, which leaves nothing to choose."""
    building = network.depot_rules.building
    alone = np.bincount(building[useful], minlength=len(building))[building] == 1
    no_limit = len(np.unique(building[useful])) <= network.max_open_depots
    return np.asarray(useful & alone & (network.depot_cost == 0) & no_limit)
