"""The network that the search works on, in place of one with many cycles."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.checking.obstacles import Obstacles, find_obstacles
from solver.checking.reach import fleet_means, in_direct_reach
from solver.model.arrays import Flags, Floats
from solver.model.network import Network, Sample
from solver.model.solution import Solution
from solver.pareto.ranking import TIE
from solver.sampling.limits import Limited, cycle_limits, margin, stock_limits
from solver.sampling.parameters import SELECTION
from solver.sampling.rough import rough_costs, table_by_rows
from solver.sampling.selection import select_cycles
from solver.search.problem.stock import cheapest_supply


class Sampler:
    """`foretells` is for cycles that stand for others to come, as those of a history do."""

    def __init__(self, whole: Network, obstacles: Obstacles, *, foretells: bool) -> None:
        self.whole, self._obstacles = whole, obstacles
        self.reliability, self.rough = obstacles.reliability, rough_costs(whole)
        self.routed = select_cycles(whole, self.rough, self.reliability, obstacles.undeliverable)
        self.is_complete = len(self.routed) == whole.n_scenarios
        deliverable = replace(whole, demand=whole.demand * ~obstacles.undeliverable[:, :, None])
        self.direct = in_direct_reach(whole, fleet_means(deliverable))  # [customer, depot]
        self._stock = stock_limits(whole)
        self._margins = [margin(*each) * foretells for each in self._stock]
        self.has_margin = any(each.any() for each in self._margins)
        self._sample = self._sample_of()
        network = replace(
            whole,
            probability=self._weights(),
            demand=whole.demand[self.routed],
            allowed=self._reachable(),
            sample=self._sample,
        )
        allowed = find_obstacles(network).depots  # no plan may fail in a routed cycle
        self.network = replace(network, allowed=allowed)
        most = float(whole.expected_demand @ allowed.any(axis=1))
        self.most_served_share = whole.served_share(most)

    def cautious_network(self, fleet: Sequence[Limited]) -> Network:
        """With limits on the vehicles' work, and room kept free for days that differ."""
        stock = [
            (needs, limit - kept)
            for (needs, limit), kept in zip(self._stock, self._margins, strict=True)
        ]
        limits = cycle_limits(self._obstacles.undeliverable, [*fleet, *stock], self.whole.n_depots)
        return replace(self.network, sample=replace(self._sample, limits=limits))

    def serves_all(self, solution: Solution) -> bool:
        return self.whole.served_share(solution.served_demand) >= self.most_served_share * (1 - TIE)

    def _sample_of(self) -> Sample:
        whole, undeliverable = self.whole, self._obstacles.undeliverable
        unrouted = whole.probability.copy()
        unrouted[self.routed] -= self._weights()
        return Sample(
            whole=whole,
            routed=self.routed,
            reliability=self.reliability,
            undeliverable=undeliverable,
            limits=cycle_limits(undeliverable, self._stock, whole.n_depots),
            delivery_correction=self.rough.table(whole, unrouted),
            supply_correction=self._supply_of(np.tensordot(unrouted, whole.demand, 1)),
        )

    def _supply_of(self, units: Floats) -> Floats:
        """[customer, depot], for units[customer, product]."""
        if not self.whole.n_plants:
            return np.broadcast_to(0.0, self.whole.allowed.shape)
        price = cheapest_supply(self.whole).T
        return table_by_rows(self.whole, lambda rows: units[rows] @ price)

    def _weights(self) -> Floats:
        own = self.whole.probability[self.routed]
        if own.sum() >= SELECTION.all_routed_from:
            return own
        return np.full(len(own), SELECTION.routed_share / len(own))

    def _reachable(self) -> Flags:
        """A customer cannot count on a way through others, who may not order on the same day."""
        depots = self._obstacles.depots
        if self.is_complete:
            return depots
        direct = depots & self.direct
        return np.where(direct.any(axis=1, keepdims=True), direct, depots)
