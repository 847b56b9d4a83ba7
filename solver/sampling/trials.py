"""Route plans in cycles that the search has not seen, and tell in which cycles they hold."""

import time
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.control import Watcher
from solver.model.arrays import Flags, Indices, Ints
from solver.model.baseline import Baseline
from solver.model.options import Options
from solver.model.reliability import is_reliable, share_of
from solver.model.solution import UNSERVED, Plan, Routes, Solution
from solver.polish.plans import polish
from solver.replay.days import Day, Replayer
from solver.sampling.fleet import FleetModel
from solver.sampling.parameters import CALIBRATION, FLEET
from solver.sampling.sample import Sampler

Missed = dict[int, Ints]  # by cycle: the customers that routes left behind


class Trials:
    def __init__(self, sampler: Sampler, options: Options, watcher: Watcher) -> None:
        self._sampler, self._watcher = sampler, watcher
        self._options = replace(options, max_generations=CALIBRATION.generations)
        self._days: dict[bytes, dict[int, Day]] = defaultdict(dict)  # by assignment and cycle
        self._missed: dict[bytes, Missed] = defaultdict(dict)  # by assignment
        self.fleet = FleetModel(sampler.whole, sampler.rough, sampler.reliability)
        self.timed_out = False  # whether the clock has left any cycle unrouted

    def route(self, solution: Solution, cycles: Indices, seconds: float) -> list[Day]:
        """The first of the cycles. Each gets its full effort, as a rushed one would mislead."""
        assignment, deadline = solution.plan.assignment, time.monotonic() + seconds
        whole, known = self._sampler.whole, self._days[assignment.tobytes()]
        replayer = Replayer(
            Baseline(assignment, solution.open_depots).impose(whole),
            assignment,
            self._options,
            lambda: self._watcher.cancelled() or time.monotonic() > deadline,
        )
        wanted = [cycle for cycle in cycles.tolist() if cycle not in known]
        unhurried = np.full(whole.n_scenarios, np.inf)
        days = sorted(replayer.route_all(wanted, unhurried), key=lambda day: day.scenario)
        self.timed_out |= len(days) < len(wanted)
        for day in days:
            known[day.scenario] = day
            self._missed[assignment.tobytes()][day.scenario] = whole.visits.customer[day.missed]
        if days and self.fleet.is_limited:
            self.fleet.learn(assignment, days)
        return [known[cycle] for cycle in sorted(cycles.tolist()) if cycle in known]

    def holds(self, solution: Solution) -> Flags:
        """[cycle]: as routing has shown, or else as the depots, plants and vehicles suggest."""
        assignment = solution.plan.assignment
        holds, in_doubt = self._known(solution, self._missed.get(assignment.tobytes(), {}))
        return holds & ~self.fleet.failing(assignment, in_doubt) if self.fleet.is_limited else holds

    def settled(self, front: Sequence[Solution], seconds: float) -> list[Solution]:
        """The front, ending in a plan that has got through its risky cycles, as time allows.

        Left to the model, it would end in the plan that the model happens to flatter most.
        """
        deadline, front = time.monotonic() + seconds, self.trimmed(front)
        for _ in range(FLEET.most_batches):
            assignment = front[-1].plan.assignment
            _, in_doubt = self._known(front[-1], self._missed[assignment.tobytes()])
            cycles = self.fleet.doubtful(assignment, in_doubt)[: FLEET.batch]
            if not self.route(front[-1], cycles, deadline - time.monotonic()):
                break
            front = self.trimmed(front)
        return front

    def trimmed(self, front: Sequence[Solution]) -> list[Solution]:
        """Where the fullest plan fails too often, it sheds customers or gives way to the next."""
        rival = next((plan for plan in front[::-1] if self._is_reliable(self.holds(plan))), None)
        if rival is front[-1] or not self.fleet.is_limited:
            return list(front)
        plans = [plan for plan in (rival, self._lightened(front[-1])) if plan]
        if not plans:
            return list(front)
        fullest = max(plans, key=lambda plan: plan.served_demand)
        return [*(plan for plan in front if plan.served_demand < fullest.served_demand), fullest]

    def _lightened(self, solution: Solution) -> Solution | None:
        """Without those customers who cause most failures for their demand."""
        whole, assignment = self._sampler.whole, solution.plan.assignment.copy()
        missed = self._missed[assignment.tobytes()]
        if not self._is_reliable(self._known(solution, {})[0]):  # it is the plants that fall short
            return None
        while True:
            holds, in_doubt = self._known(solution, missed)
            if self._is_reliable(holds & ~self.fleet.failing(assignment, in_doubt)):
                break
            blame = self.fleet.blame(assignment, in_doubt)
            for cycle, customers in missed.items():
                blame[customers] += whole.probability[cycle] / max(1, len(customers))
            blamed = np.flatnonzero((blame > 0) & ~whole.required)
            if not len(blamed):
                return None
            worst = np.argsort(whole.expected_demand[blamed] / blame[blamed], kind="stable")
            assignment[blamed[worst[: 1 + int(FLEET.shed_share * len(blamed))]]] = UNSERVED
            missed = {cycle: own[assignment[own] != UNSERVED] for cycle, own in missed.items()}
        self._missed[assignment.tobytes()] = missed
        with suppress(InfeasiblePlanError):  # a route may have depended on a way through them
            routes = _serving(solution.plan.routes, assignment != UNSERVED)
            network = self._sampler.network
            return evaluate(network, polish(network, Plan(assignment, routes)))
        return None

    def _known(self, solution: Solution, missed: Missed) -> tuple[Flags, Flags]:
        """[cycle]: where the plan is not known to fail, and where that is still in doubt."""
        assert solution.estimate
        holds, in_doubt = solution.estimate.holds.copy(), solution.estimate.holds.copy()
        for cycle, customers in missed.items():
            holds[cycle], in_doubt[cycle] = holds[cycle] and not len(customers), False
        holds[self._sampler.routed], in_doubt[self._sampler.routed] = True, False
        return holds, in_doubt

    def _is_reliable(self, holds: Flags) -> bool:
        share = share_of(self._sampler.whole.probability, holds)
        return bool(is_reliable(share, self._sampler.reliability))


def _serving(routes: Routes, served: Flags) -> Routes:
    """Without the stops of other customers, and without the routes that this leaves empty."""
    kept = served[routes.stops]
    size = np.bincount(np.arange(len(routes)).repeat(routes.size)[kept], minlength=len(routes))
    driven = size > 0
    vehicle = routes.vehicle[driven]
    return Routes(
        scenario=routes.scenario[driven],
        vehicle_type=routes.vehicle_type[driven],
        depot=routes.depot[driven],
        trip=(np.arange(len(vehicle)) - vehicle.searchsorted(vehicle)).astype(np.int32),
        size=size[driven].astype(np.int32),
        stops=routes.stops[kept],
        parts=routes.parts[kept],
    )
