"""Correct the search's costs, by routing a few of its plans in cycles that it has not seen.

The search favours plans that are lucky in its sample, and leaves some with poor routes. So what a
plan's deliveries cost is its rough cost, times the ratio that routing finds for plans near it.
"""

import time
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.control import Watcher
from solver.model.arrays import Floats, Indices
from solver.model.baseline import Baseline
from solver.model.options import Options
from solver.model.solution import UNSERVED, Solution
from solver.replay.days import Day, Replayer
from solver.sampling.fleet import FleetModel
from solver.sampling.parameters import CALIBRATION, FLEET
from solver.sampling.sample import Sampler


class _Anchor(NamedTuple):
    served_demand: float
    factor: float  # what its deliveries cost, over its `_prior`


class Calibration:
    def __init__(self, sampler: Sampler, options: Options, watcher: Watcher) -> None:
        self._sampler, self._options, self._watcher = sampler, options, watcher
        self._expected = sampler.rough.expected(sampler.whole.probability)
        self._anchors: list[_Anchor] = []
        self._routed: dict[bytes, list[Day]] = {}  # by assignment
        self._costs: dict[bytes, dict[int, float]] = {}  # likewise: an anchor's deliveries by cycle
        self._compared: dict[bytes, float] = {}  # likewise: an alternative's expected deliveries
        self.fleet = FleetModel(sampler.whole, sampler.rough)
        self.timed_out = False  # whether the clock has left any cycle unrouted

    def try_fleet(self, solution: Solution, seconds: float) -> None:
        """Route the plan's hardest cycles, and learn from them what its vehicles can do."""
        assignment = solution.plan.assignment
        cycles = self.fleet.ladder(assignment, FLEET.rungs)
        self.fleet.learn(assignment, self._route(solution, cycles[_spread(len(cycles))], seconds))

    def anchor(self, solution: Solution, seconds: float, most_cycles: int) -> None:
        """Route the plan in small, middling and large cycles, for as long as there is time."""
        whole, assignment = self._sampler.whole, solution.plan.assignment
        rough = self._sampler.rough.of_orders(assignment).sum(axis=1)
        cycles, weight = _strata(rough, whole.probability, most_cycles)
        days = self._route(solution, cycles, seconds)
        if self.fleet.is_limited:
            self.fleet.learn(assignment, days)
        days = [day for day in days if not len(day.missed)] or days
        routed = [day.scenario for day in days]
        cost = {day.scenario: day.delivery_cost for day in days}
        self._costs[assignment.tobytes()] = {c: cost[c] for c in cycles.tolist() if c in cost}
        expected = float(weight[routed] @ rough[routed])
        if expected and len(days) >= min(CALIBRATION.least_cycles, len(cycles) // 2):
            ratio = weight[routed] @ [day.delivery_cost for day in days] / expected
            factor = float(ratio * (whole.probability @ rough) / self._prior(solution))
            self._anchors = sorted([*self._anchors, _Anchor(solution.served_demand, factor)])

    def compare(self, solution: Solution, anchor: Solution, seconds: float) -> None:
        """Route an alternative in the anchor's cycles, so that the days' luck cancels out."""
        known = self._costs[anchor.plan.assignment.tobytes()]
        cycles = np.array(list(known)[: CALIBRATION.most_compared_cycles], np.intp)
        days = self._route(solution, cycles, seconds)
        if self.fleet.is_limited:
            self.fleet.learn(solution.plan.assignment, days)
        days = [day for day in days if not len(day.missed)]
        anchors_cost = sum(known[day.scenario] for day in days)
        if anchors_cost and len(days) >= CALIBRATION.least_cycles:
            ratio = sum(day.delivery_cost for day in days) / anchors_cost
            self._compared[solution.plan.assignment.tobytes()] = ratio * self._delivery(anchor)

    def estimated(self, solution: Solution) -> Solution:
        """With the best that is known of its cost and its reliability."""
        estimate, costs, plan = solution.estimate, solution.breakdown, solution.plan
        if estimate is None or self._sampler.is_complete:
            return solution
        delivery = self._delivery(solution)
        by_routes, by_carrier = solution.route_cost.sum(), solution.consignments.cost.sum()
        consigned = by_carrier / (by_routes + by_carrier) if by_carrier else 0.0
        consigned = consigned if len(self._sampler.whole.fleet) else 1.0
        holds = estimate.holds.copy()
        if self.fleet.is_limited:
            holds &= self.fleet.holds(plan.assignment)
        holds[self._sampler.routed] = True
        for day in self._routed.get(plan.assignment.tobytes(), ()):
            is_known = day.scenario in self._sampler.routed
            holds[day.scenario] = is_known or not len(day.missed)
        breakdown = costs._replace(
            supply=estimate.supply, routing=delivery * (1 - consigned), carrier=delivery * consigned
        )
        return replace(solution, breakdown=breakdown, estimate=estimate._replace(holds=holds))

    def _delivery(self, solution: Solution) -> float:
        if (compared := self._compared.get(solution.plan.assignment.tobytes())) is not None:
            return compared
        delivery = self._prior(solution)
        if self._anchors:
            delivery *= float(np.interp(solution.served_demand, *np.array(self._anchors).T))
        return delivery

    def _prior(self, solution: Solution) -> float:
        """Between the plan's rough cost of delivery, and the one that the search found."""
        assignment = solution.plan.assignment
        served = np.flatnonzero(assignment != UNSERVED)
        rough = float(self._expected[served, assignment[served]].sum())
        found = solution.breakdown.routing + solution.breakdown.carrier
        found = max(found, CALIBRATION.least_share * rough)
        return float(np.sqrt(rough * found)) if rough else found

    def _route(self, solution: Solution, cycles: Indices, seconds: float) -> list[Day]:
        """The first of the cycles. Each gets its full effort, as a rushed one would mislead."""
        assignment, deadline = solution.plan.assignment, time.monotonic() + seconds
        options = replace(self._options, max_generations=CALIBRATION.generations)
        network = Baseline(assignment, solution.open_depots).impose(self._sampler.whole)
        replayer = Replayer(
            network,
            assignment,
            options,
            lambda: self._watcher.cancelled() or time.monotonic() > deadline,
        )
        unhurried = np.full(network.n_scenarios, np.inf)
        days = sorted(replayer.route_all(cycles.tolist(), unhurried), key=lambda day: day.scenario)
        self._routed.setdefault(assignment.tobytes(), []).extend(days)
        self.timed_out |= len(days) < len(cycles)
        return days


def anchors_of(front: Sequence[Solution]) -> list[Solution]:
    """Plans evenly spread over the served demand, from the fullest down."""
    served = np.array([solution.served_demand for solution in front])
    levels = np.linspace(served[-1], served[0], CALIBRATION.anchors, endpoint=False)
    places = np.searchsorted(served, levels).clip(max=len(front) - 1)
    return [front[place] for place in dict.fromkeys(places.tolist()) if served[place]]


def _strata(size: Floats, probability: Floats, count: int) -> tuple[Indices, Floats]:
    """A cycle from each of `count` equally likely ranges of size, and weight[cycle]."""
    drawn, weight = np.argsort(size, kind="stable"), probability
    if count < len(size):
        middles = (np.arange(count) + 0.5) / count * probability.sum()
        drawn = drawn[np.searchsorted(np.cumsum(probability[drawn]), middles)]
        weight = np.bincount(drawn, minlength=len(size)) / count
    return np.array(list(dict.fromkeys(drawn[_spread(len(drawn))].tolist()))), weight


def _spread(count: int) -> Indices:
    """An order in which any first few are evenly spread, beginning in the middle."""
    golden_steps = (0.5 + np.arange(count) * (np.sqrt(5) - 1) / 2) % 1
    return np.argsort(np.argsort(golden_steps))
