"""Correct the search's costs, by routing a few of its plans in cycles that it has not seen.

The search favours plans that are lucky in its sample, and leaves some with poor routes. So what a
plan's deliveries cost is its rough cost, times the ratio that routing finds for plans near it.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.control import Watcher
from solver.model.arrays import Floats, Indices, Ints
from solver.model.options import Options
from solver.model.solution import UNSERVED, Solution
from solver.outcome import Note
from solver.sampling.doubts import HURRIED, doubts
from solver.sampling.parameters import CALIBRATION, FLEET
from solver.sampling.sample import Sampler
from solver.sampling.trials import Trials


class _Anchor(NamedTuple):
    served_demand: float
    factor: float  # what its deliveries cost, over its `_prior`


class Calibration:
    def __init__(self, sampler: Sampler, options: Options, watcher: Watcher) -> None:
        self._sampler, self.trials = sampler, Trials(sampler, options, watcher)
        self._anchors: list[_Anchor] = []
        self._costs: dict[bytes, dict[int, float]] = {}  # by assignment: an anchor's, by cycle
        self._compared: dict[bytes, float] = {}  # likewise: an alternative's expected deliveries
        self.fleet = self.trials.fleet
        self._is_corrected = False

    def try_fleet(self, solution: Solution, seconds: float) -> None:
        """Route the plan's hardest cycles, and learn from them what its vehicles can do."""
        assignment = solution.plan.assignment
        cycles = self.fleet.ladder(assignment, FLEET.rungs)
        self.trials.route(solution, cycles[_spread(len(cycles))], seconds)

    def anchor(self, solution: Solution, seconds: float, most_cycles: int) -> None:
        """Route the plan in small, middling and large cycles, for as long as there is time."""
        whole, assignment = self._sampler.whole, solution.plan.assignment
        rough = self._sampler.rough.of_orders(assignment).sum(axis=1)
        cycles = _strata(rough, whole.probability, most_cycles)
        days = self.trials.route(solution, cycles, seconds)
        days = [day for day in days if not len(day.missed)] or days
        cost = {day.scenario: day.delivery_cost for day in days}
        self._costs[assignment.tobytes()] = {c: cost[c] for c in cycles.tolist() if c in cost}
        is_enough = len(days) >= min(CALIBRATION.least_cycles, (len(cycles) + 1) // 2)
        self._is_corrected |= is_enough
        own = self._own_costs(solution)
        if (own or is_enough) and (delivery := self._extended(assignment, own | cost)):
            factor = delivery / self._prior(solution)
            self._anchors = sorted([*self._anchors, _Anchor(solution.served_demand, factor)])

    def compare(self, solution: Solution, anchor: Solution, seconds: float) -> None:
        """Route an alternative in the anchor's cycles, so that the days' luck cancels out."""
        known = self._costs[anchor.plan.assignment.tobytes()]
        cycles = np.array(list(known)[: CALIBRATION.most_compared_cycles], np.intp)
        days = self.trials.route(solution, cycles, seconds)
        days = [day for day in days if not len(day.missed)]
        anchors_cost = sum(known[day.scenario] for day in days)
        if anchors_cost and len(days) >= CALIBRATION.least_cycles:
            ratio = sum(day.delivery_cost for day in days) / anchors_cost
            self._compared[solution.plan.assignment.tobytes()] = ratio * self._delivery(anchor)

    def estimated(self, solution: Solution) -> Solution:
        """With the best that is known of its cost and its reliability."""
        estimate, costs = solution.estimate, solution.breakdown
        if estimate is None or self._sampler.is_complete:
            return solution
        delivery = self._delivery(solution)
        by_routes, by_carrier = solution.route_cost.sum(), solution.consignments.cost.sum()
        consigned = by_carrier / (by_routes + by_carrier) if by_carrier else 0.0
        consigned = consigned if len(self._sampler.whole.fleet) else 1.0
        holds = self.trials.holds(solution)
        breakdown = costs._replace(
            supply=estimate.supply, routing=delivery * (1 - consigned), carrier=delivery * consigned
        )
        return replace(solution, breakdown=breakdown, estimate=estimate._replace(holds=holds))

    def notes(self, fullest: Solution) -> list[Note]:
        """What casts doubt on the estimates of a run that was not stopped."""
        sampler, assignment = self._sampler, fullest.plan.assignment
        if sampler.is_complete or not fullest.served_demand:
            return []
        hurried = [HURRIED] if self.trials.timed_out and not self._is_corrected else []
        return [*hurried, *doubts(sampler.whole, assignment, sampler.direct)]

    def _own_costs(self, solution: Solution) -> dict[int, float]:
        """By cycle: the deliveries that the search found, where the sample is small."""
        routed, consignments = self._sampler.routed, solution.consignments
        if self._sampler.rough.visits[routed].sum() > CALIBRATION.well_routed_visits:
            return {}
        scenario = np.append(solution.plan.routes.scenario, consignments.scenario)
        cost = np.bincount(scenario, np.append(solution.route_cost, consignments.cost), len(routed))
        return dict(zip(routed.tolist(), cost.tolist(), strict=True))

    def _extended(self, assignment: Ints, cost: dict[int, float]) -> float | None:
        """The expected cost of delivery. Other cycles are to their rough costs as the known are."""
        probability, known = self._sampler.whole.probability, list(cost)
        rough = self._sampler.rough.of_orders(assignment).sum(axis=1)
        if not rough[known].sum():
            return None
        by_cycle = rough * sum(cost.values()) / rough[known].sum()
        by_cycle[known] = list(cost.values())
        return float(probability @ by_cycle)

    def _delivery(self, solution: Solution) -> float:
        if (compared := self._compared.get(solution.plan.assignment.tobytes())) is not None:
            return compared
        delivery = self._prior(solution)
        if self._anchors:
            return delivery * float(np.interp(solution.served_demand, *np.array(self._anchors).T))
        if own := self._own_costs(solution):
            return self._extended(solution.plan.assignment, own) or delivery
        return delivery

    def _prior(self, solution: Solution) -> float:
        """Between the plan's rough cost of delivery, and the one that the search found."""
        assignment = solution.plan.assignment
        served = np.flatnonzero(assignment != UNSERVED)
        weight = self._sampler.whole.probability
        rough = float(self._sampler.rough.expected(weight, served, assignment[served]).sum())
        found = solution.breakdown.routing + solution.breakdown.carrier
        found = max(found, CALIBRATION.least_share * rough)
        return float(np.sqrt(rough * found)) if rough else found


def anchors_of(front: Sequence[Solution]) -> list[Solution]:
    """Plans evenly spread over the served demand, from the fullest down."""
    served = np.array([solution.served_demand for solution in front])
    levels = np.linspace(served[-1], served[0], CALIBRATION.anchors, endpoint=False)
    places = np.searchsorted(served, levels).clip(max=len(front) - 1)
    return [front[place] for place in dict.fromkeys(places.tolist()) if served[place]]


def _strata(size: Floats, probability: Floats, count: int) -> Indices:
    """A cycle from each of `count` equally likely ranges of size; then others, if there is room."""
    by_size = np.argsort(size, kind="stable")
    middles = (_spread(count) + 0.5) / count * probability.sum()
    drawn = by_size[np.searchsorted(np.cumsum(probability[by_size]), middles)]
    others = np.flatnonzero(probability) if count >= len(size) else ()
    return np.array(list(dict.fromkeys([*drawn, *others])))


def _spread(count: int) -> Indices:
    """An order in which any first few are evenly spread, beginning in the middle."""
    golden_steps = (0.5 + np.arange(count) * (np.sqrt(5) - 1) / 2) % 1
    return np.argsort(np.argsort(golden_steps))
