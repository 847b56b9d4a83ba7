"""Which depots may be open together."""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Ints
from solver.model.network import Network
from solver.search.children.genome import assignment_of
from solver.search.problem.tables import Problem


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


def _costless(network: Network, useful: Flags) -> Flags:
    """Depots that cost nothing and keep no other from opening, which leaves nothing to choose."""
    building = network.depot_rules.building
    alone = np.bincount(building[useful], minlength=len(building))[building] == 1
    no_limit = len(np.unique(building[useful])) <= network.max_open_depots
    return np.asarray(useful & alone & (network.depot_cost == 0) & no_limit)
