"""Whether a limited fleet gets through a cycle that is not routed.

An order's work is roughly the share of a vehicle's day that it takes. A pool of vehicles, a
depot's or the whole company's, fails where its work passes a threshold. Routed days tell which.
"""

from collections import defaultdict

import numpy as np

from solver.checking.reasons import Blocker
from solver.model.arrays import Flags, Floats, Indices, Ints, exceeds
from solver.model.network import Network
from solver.model.solution import UNSERVED
from solver.replay.days import Day
from solver.sampling.limits import Limited
from solver.sampling.parameters import FLEET
from solver.sampling.rough import RoughCosts

# The reasons for a missed order that more vehicles would remove.
_FOR_WANT_OF_VEHICLES = {each.name.lower() for each in Blocker if each >= Blocker.FLEET_FULL}


class FleetModel:
    """The pools are the depots, and then the company."""

    def __init__(self, network: Network, rough: RoughCosts) -> None:
        self._network, fleet = network, network.fleet
        self._counted = np.isfinite(fleet.count)
        own = np.where(fleet.works_from, fleet.count[:, None], 0.0).sum(axis=0)
        own = np.minimum(own, network.depot_rules.max_vehicles)
        company = fleet.count[self._counted].sum()
        # [customer]: no type with vehicles to spare may visit it.
        self._captive = ~fleet.may_visit[~self._counted].any(axis=0)
        own[own >= fleet.count.sum()] = np.inf
        self._size = np.append(own, company if self._captive.any() else np.inf)
        self._work = rough.vehicles
        if network.carrier:
            largest_part = network.order_volume / network.order_loads
            self._work = self._work * exceeds(largest_part, network.carrier.max_volume)
        self._seen: dict[int, list[tuple[float, bool, int]]] = defaultdict(list)
        self._threshold = np.ones(len(self._size))

    @property
    def is_limited(self) -> bool:
        return bool(np.isfinite(self._size).any() and self._work.any())

    def limits(self) -> list[Limited]:
        """For the search, a little within the thresholds."""
        limit = self._size * self._threshold * FLEET.used_share
        is_company = np.arange(len(limit)) == len(limit) - 1
        blocks = [
            (self._work, np.where(is_company, np.inf, limit)),
            (self._work * self._captive, np.where(is_company, limit, np.inf)),
        ]
        return [(work, own) for work, own in blocks if np.isfinite(own).any() and work.any()]

    def holds(self, assignment: Ints) -> Flags:
        """[cycle]"""
        return np.asarray(self._strain(assignment) <= 1)

    def ladder(self, assignment: Ints, count: int) -> Indices:
        """Cycles from the hardest down, ever further apart, among which the threshold lies."""
        hardest = np.argsort(-self._strain(assignment), kind="stable")
        ranks = np.geomspace(1, len(hardest), count).round().astype(int)
        return hardest.take(np.unique(ranks) - 1)

    def learn(self, assignment: Ints, days: list[Day]) -> None:
        work, visits = self._by_pool(assignment), self._network.visits
        for day in days:
            first = day.routes.trip == 0
            used = np.bincount(day.routes.depot[first], minlength=len(self._size))
            used[-1] = self._counted[day.routes.vehicle_type[first]].sum()
            lacking = [reason in _FOR_WANT_OF_VEHICLES for reason in day.reasons]
            depots = np.unique(assignment[visits.customer[day.missed[np.array(lacking, bool)]]])
            is_own_fault = (used[depots] >= self._size[depots]) | np.isinf(self._size[-1])
            failed = set(np.where(is_own_fault, depots, len(used) - 1).tolist())
            for pool in np.flatnonzero(np.isfinite(self._size) & (work[day.scenario] > 0)).tolist():
                self._seen[pool].append((work[day.scenario, pool], pool in failed, used[pool]))
        learnt = {pool: self._threshold_of(pool) for pool in self._seen}
        if of_depots := [value for pool, value in learnt.items() if pool < len(self._size) - 1]:
            self._threshold[:-1] = np.median(of_depots)
        self._threshold[list(learnt)] = list(learnt.values())

    def _threshold_of(self, pool: int) -> float:
        """The work per vehicle that as many of the routed days pass as have failed."""
        work, failed, used = np.array(sorted(self._seen[pool], reverse=True)).T
        size = max(self._size[pool], 1.0)
        if count := int(failed.sum()):
            below = np.append(work, work[-1] * FLEET.step_down)[count]
            return float((work[count - 1] + below) / 2 / size)
        # Vehicles were left over, and could have done as much each as those that drove.
        busiest = slice(FLEET.busiest_days)
        return float(max(work[0] / size, np.median(work[busiest] / np.maximum(used[busiest], 1))))

    def _strain(self, assignment: Ints) -> Floats:
        """[cycle]: the work of its hardest pressed pool, over what that can do."""
        most = np.maximum(self._size * self._threshold, np.finfo(float).eps)
        return np.asarray((self._by_pool(assignment) / most).max(axis=1))

    def _by_pool(self, assignment: Ints) -> Floats:
        """[cycle, pool]"""
        depots = np.unique(assignment[assignment != UNSERVED])
        work = np.zeros((len(self._work), len(self._size)))
        work[:, depots] = self._work @ (assignment[:, None] == depots)
        work[:, -1] = self._work @ (self._captive & (assignment != UNSERVED))
        return work
