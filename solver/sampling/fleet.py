"""Whether a limited fleet gets through a cycle that is not routed.

An order's work is roughly the share of a vehicle's day that it takes. The more work a pool of
vehicles has, the likelier it fails. Routed days tell at which threshold, and how abruptly: a large
pool fails when it is full, but a lone van whenever two of its customers' windows clash.
"""

from collections import defaultdict

import numpy as np

from solver.checking.reasons import Blocker
from solver.model.arrays import Flags, Floats, Indices, Ints, exceeds
from solver.model.network import Network
from solver.model.reliability import unexcused_peak
from solver.model.solution import UNSERVED
from solver.replay.days import Day
from solver.sampling.limits import Limited
from solver.sampling.parameters import FLEET
from solver.sampling.rough import RoughCosts, by_depot

# The reasons for a missed order that more vehicles would remove.
_FOR_WANT_OF_VEHICLES = {each.name.lower() for each in Blocker if each >= Blocker.FLEET_FULL}
_TINY = np.finfo(float).eps


class FleetModel:
    """The pools are the depots, and then the groups of types on which some customers depend."""

    def __init__(self, network: Network, rough: RoughCosts, reliability: float) -> None:
        self._network, self._reliability, fleet = network, reliability, network.fleet
        self._work = rough.vehicles
        if network.carrier:
            largest_part = network.order_volume / network.order_loads
            self._work = self._work * exceeds(largest_part, network.carrier.max_volume)
        own = np.where(fleet.works_from, fleet.count[:, None], 0.0).sum(axis=0)
        own = np.minimum(own, network.depot_rules.max_vehicles)
        own[own >= fleet.count.sum()] = np.inf
        self._types, self._captive = _groups(network, self._work.sum(axis=0))
        self._size = np.append(own, np.where(self._types, fleet.count, 0.0).sum(axis=1))
        self._seen: dict[int, list[tuple[float, bool, int]]] = defaultdict(list)
        self._threshold = np.ones(len(self._size))  # in work per vehicle
        self._width, self._used_share = FLEET.widths[0], FLEET.used_shares[0]

    @property
    def is_limited(self) -> bool:
        return bool(np.isfinite(self._size).any() and self._work.any())

    def limits(self) -> list[Limited]:
        """For the search: plans like the one last learnt from fail no more often than they may."""
        limit = self._size * self._threshold * self._used_share
        of_depots, of_groups = np.split(limit, [self._network.n_depots])
        blocks = [(self._work, np.append(of_depots, np.inf))]
        for captive, most in zip(self._captive, of_groups, strict=True):
            blocks.append((self._work * captive, np.append(np.full_like(of_depots, np.inf), most)))
        return [(work, own) for work, own in blocks if np.isfinite(own).any() and work.any()]

    def failing(self, assignment: Ints, in_doubt: Flags) -> Flags:
        """[cycle]: the riskiest of those `in_doubt`, as many as can be expected to fail."""
        risk, probability = self._risk(self._strain(assignment)), self._network.probability
        riskiest = np.flatnonzero(in_doubt)[np.argsort(-risk[in_doubt], kind="stable")]
        weight = probability[riskiest]
        failing = np.zeros_like(in_doubt)
        failing[riskiest] = np.cumsum(weight) - weight / 2 < weight @ risk[riskiest]
        return failing

    def doubtful(self, assignment: Ints, in_doubt: Flags) -> Indices:
        """Those of the cycles `in_doubt` that might fail, the riskiest first."""
        risk = self._risk(self._strain(assignment)) * in_doubt
        return np.argsort(-risk, kind="stable")[: int((risk > FLEET.least_risk).sum())]

    def blame(self, assignment: Ints, in_doubt: Flags) -> Floats:
        """[customer]: its part in the chance that the plan fails in a cycle `in_doubt`."""
        served, n_depots = assignment != UNSERVED, self._network.n_depots
        risk = -np.expm1(-self._hazard(self._strain(assignment)))
        risk *= (self._network.probability * in_doubt)[:, None]
        per_work = risk / np.maximum(self._by_pool(assignment), _TINY)
        at_depot = (per_work[:, assignment] * self._work).sum(axis=0)
        in_groups = (per_work[:, n_depots:].T @ self._work * self._captive).sum(axis=0)
        return np.asarray((at_depot + in_groups) * served)

    def ladder(self, assignment: Ints, count: int) -> Indices:
        """Cycles from the hardest down, ever further apart, among which the threshold lies."""
        hardest = np.argsort(-self._strain(assignment).max(axis=1), kind="stable")
        ranks = np.geomspace(1, len(hardest), count).round().astype(int)
        return np.asarray(hardest[np.unique(ranks) - 1])

    def learn(self, assignment: Ints, days: list[Day]) -> None:
        work, n_depots = self._by_pool(assignment), self._network.n_depots
        for day in days:
            first = day.routes.trip == 0
            used = np.append(
                np.bincount(day.routes.depot[first], minlength=n_depots),
                self._types[:, day.routes.vehicle_type[first]].sum(axis=1),
            )
            failed = self._blamed(assignment, day, used)
            for pool in np.flatnonzero(np.isfinite(self._size) & (work[day.scenario] > 0)).tolist():
                per_vehicle = work[day.scenario, pool] / max(self._size[pool], 1.0)
                self._seen[pool].append((per_vehicle, pool in failed, used[pool]))
        self._fit()
        self._used_share = self._usable_share(assignment)

    def _blamed(self, assignment: Ints, day: Day, used: Ints) -> set[int]:
        """For each missed order, the smallest of its pools that has no vehicle left."""
        customers, blamed = self._network.visits.customer[day.missed], set()
        for customer, reason in zip(customers, day.reasons, strict=True):
            if reason in _FOR_WANT_OF_VEHICLES:
                groups = self._network.n_depots + np.flatnonzero(self._captive[:, customer])
                pools = np.append(assignment[customer], groups)
                size = self._size[pools]
                blamed.add(int(pools[np.lexsort((size, used[pools] < size))[0]]))
        return blamed

    def _fit(self) -> None:
        """The likeliest thresholds, and the one width that all pools share."""
        seen = {pool: np.array(sorted(days, reverse=True)).T for pool, days in self._seen.items()}
        fits = {
            width: {
                pool: _likeliest(work, failed, width)
                for pool, (work, failed, _) in seen.items()
                if failed.any()
            }
            for width in FLEET.widths
        }
        self._width = min(fits, key=lambda width: sum(misfit for misfit, _ in fits[width].values()))
        learnt = {pool: threshold for pool, (_, threshold) in fits[self._width].items()}
        for pool in seen.keys() - learnt.keys():
            # Vehicles were left over, and could have done as much each as those that drove.
            work, _, used = seen[pool][:, : FLEET.busiest_days]
            each = np.median(work * self._size[pool] / np.maximum(used, 1))
            learnt[pool] = max(work[0], each) * np.exp(FLEET.safe_widths * self._width)
        n_depots = self._network.n_depots
        if of_depots := [value for pool, value in learnt.items() if pool < n_depots]:
            self._threshold[:n_depots] = np.median(of_depots)
        self._threshold[list(learnt)] = list(learnt.values())

    def _usable_share(self, assignment: Ints) -> float:
        """Of the thresholds: where failure is not abrupt, some days fail well below them."""
        strain, probability = self._strain(assignment), self._network.probability
        peak = float(unexcused_peak(strain.max(axis=1), probability, self._reliability))
        allowed = FLEET.spent_risk * (1 - self._reliability + 0.5 / len(probability))
        for share in np.linspace(*FLEET.used_shares):
            if not peak or probability @ self._risk(strain * share / peak) <= allowed:
                break
        return float(share)

    def _risk(self, strain: Floats) -> Floats:
        """[cycle]: the chance that any pool fails."""
        return np.asarray(-np.expm1(-self._hazard(strain).sum(axis=1)))

    def _hazard(self, strain: Floats) -> Floats:
        """[cycle, pool]: minus the logarithm of the chance that it gets through."""
        return np.asarray(np.logaddexp(0, np.log(np.maximum(strain, _TINY)) / self._width))

    def _strain(self, assignment: Ints) -> Floats:
        """[cycle, pool]: its work, over that with which it fails on every other day."""
        return np.asarray(
            self._by_pool(assignment) / np.maximum(self._size * self._threshold, _TINY)
        )

    def _by_pool(self, assignment: Ints) -> Floats:
        """[cycle, pool]"""
        of_groups = self._work @ (self._captive & (assignment != UNSERVED)).T
        return np.hstack([by_depot(self._work, assignment, self._network.n_depots), of_groups])


def _groups(network: Network, work: Floats) -> tuple[Flags, Flags]:
    """[group, type], and [group, customer]: those that no type outside the group may visit.

    All counted types are one group. The others are those that most `work[customer]` is kept to.
    """
    fleet = network.fleet
    counted = np.isfinite(fleet.count) & (fleet.count > 0)
    visitors = fleet.may_visit.T & (fleet.count > 0)
    if not counted.any():
        return np.empty((0, len(fleet)), np.bool_), np.empty((0, len(work)), np.bool_)
    kinds, kind_of = np.unique(visitors, axis=0, return_inverse=True)
    kinds = kinds[np.argsort(-np.bincount(kind_of.ravel(), work), kind="stable")]
    narrower = kinds.any(axis=1) & (kinds <= counted).all(axis=1) & (kinds != counted).any(axis=1)
    types = np.vstack([counted, kinds[narrower][: FLEET.most_groups]])
    captive = np.asarray((visitors <= types[:, None]).all(axis=2))
    is_needed = captive.any(axis=1)
    return types[is_needed], captive[is_needed]


def _likeliest(work: Floats, failed: Floats, width: float) -> tuple[float, float]:
    """A logistic regression on log(work): minus its log-likelihood, and its threshold."""
    lowest, highest = work.min() * FLEET.step_down, work.max() * np.exp(FLEET.safe_widths * width)
    thresholds = np.geomspace(lowest, highest, FLEET.thresholds)
    log_odds = np.log(work[:, None] / thresholds) / width
    misfit = np.logaddexp(0, np.where(failed[:, None], -log_odds, log_odds)).sum(axis=0)
    return float(misfit.min()), float(thresholds[misfit.argmin()])
