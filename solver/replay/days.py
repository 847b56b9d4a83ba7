"""A replay's days: each is a small network of its own, whose customers are the day's visits."""

import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.checking.cycles import supply_of
from solver.checking.evaluation import evaluate
from solver.checking.obstacles import Obstacle, find_obstacles
from solver.checking.reasons import Blocker, Explainer
from solver.model.arrays import Floats, Indices, Ints
from solver.model.network import Network
from solver.model.options import Options
from solver.model.parts import with_customers
from solver.model.solution import UNSERVED, Routes, Solution
from solver.outcome import StopReason
from solver.polish.plans import polish
from solver.replay.clock import ticking
from solver.replay.parameters import REPLAY
from solver.replay.routing import Effort, Router


class Day(NamedTuple):
    """One scenario's part of a plan, in the numbers of the whole network."""

    scenario: int
    routes: Routes
    missed: Ints  # visits
    reasons: list[str]  # one for each of those
    delivery_cost: float  # of its routes and consignments
    stop_reason: StopReason
    rushed: bool  # whether it had too few steps for good routes


def share_out(network: Network, assignment: Ints, seconds: float) -> Floats:
    """[scenario]: its part of so many seconds of one thread."""
    work = network.visits.parts[:, assignment != UNSERVED].sum(axis=1) + REPLAY.set_up_visits
    return np.asarray(seconds * work / work.sum())


class Replayer:
    """Routes days of a network on which the design of `assignment` has been imposed."""

    def __init__(
        self, network: Network, assignment: Ints, options: Options, cancelled: Callable[[], bool]
    ) -> None:
        self._network, self._assignment = network, assignment
        self._options, self._cancelled = options, cancelled

    def route_all(self, scenarios: Sequence[int], seconds: Floats) -> Iterator[Day]:
        """In the order in which they end. Scenario `s` gets `seconds[s]` of a thread."""
        threads = self._options.threads
        attempts = max(1, threads // max(1, len(scenarios)))
        pool = ThreadPoolExecutor(max(1, threads // attempts), thread_name_prefix="replay")
        try:
            futures = [pool.submit(self.route, s, seconds[s], attempts) for s in scenarios]
            for future in as_completed(futures):
                if self._cancelled():
                    return
                yield future.result()
        finally:
            pool.shutdown(cancel_futures=True)

    def route(self, scenario: int, seconds: float, attempts: int = 1) -> Day:
        """The best of so many attempts, which run side by side."""
        deadline, visits = time.monotonic() + seconds, self._visits_in(scenario)
        if not len(visits):
            none = np.empty(0, np.int32)
            return Day(scenario, Routes.of([]), none, [], 0.0, StopReason.CONVERGED, rushed=False)
        day, generations = self._network_of(scenario, visits), self._options.max_generations
        steps = generations and generations * REPLAY.counted_steps_per_visit * len(visits)

        def overdue() -> bool:
            return bool(steps) and time.monotonic() > deadline

        def attempt(number: int) -> tuple[Router, bool]:
            with ticking(lambda: self._cancelled() or overdue()) as signals:
                router = Router(day, signals, [self._options.seed, scenario, number])
                router.run(Effort(deadline, steps))
                return router, bool(signals["stop"])

        with ThreadPoolExecutor(attempts, thread_name_prefix="replay") as pool:
            routers, stopped = zip(*pool.map(attempt, range(attempts)), strict=True)
        router = min(routers, key=lambda each: (-each.best.served, each.best.cost))
        reason = StopReason.MAX_GENERATIONS if steps else StopReason.TIME_LIMIT
        if any(stopped) or router.converged:
            reason = StopReason.TIME_LIMIT if any(stopped) else StopReason.CONVERGED
        solution = evaluate(day, polish(day, router.plan()))
        plan, costs = solution.plan, solution.breakdown
        rushed = not router.converged and router.steps < REPLAY.rushed_steps_per_visit * len(visits)
        return Day(
            scenario,
            self._in_whole(plan.routes, scenario, visits),
            visits[plan.assignment == UNSERVED].astype(np.int32),
            _reasons(day, solution),
            costs.routing + costs.carrier,
            reason,
            rushed,
        )

    def _visits_in(self, scenario: int) -> Indices:
        visits = self._network.visits
        own = np.arange(*np.searchsorted(visits.scenario, [scenario, scenario + 1]))
        return np.asarray(own[self._assignment[visits.customer[own]] != UNSERVED])

    def _network_of(self, scenario: int, visits: Indices) -> Network:
        """A part of a split order is a customer of its own here, so that it can be missed alone."""
        network = self._network
        customers, share = network.visits.customer[visits], network.visits.share[visits]
        day = with_customers(
            network, customers, network.demand[scenario, customers] * share[:, None]
        )
        return replace(day, required=np.zeros(len(visits), np.bool_), split_orders=False)

    def _in_whole(self, routes: Routes, scenario: int, visits: Indices) -> Routes:
        made = visits[routes.stops]
        return replace(
            routes,
            scenario=np.full(len(routes), scenario, np.int32),
            stops=self._network.visits.customer[made],
            parts=self._network.visits.part[made],
        )


def _reasons(day: Network, solution: Solution) -> list[str]:
    """Why each visit that is left behind could not be made at all, or not be added."""
    left = solution.plan.assignment == UNSERVED
    if not left.any():
        return []
    obstacles = find_obstacles(day)
    blockers = Explainer(day, obstacles.depots).blockers(solution)
    for place, visit in enumerate(np.flatnonzero(left).tolist()):
        if blockers[place] == Blocker.NOT_SELECTED and _lacks_supply(day, solution, visit):
            blockers[place] = Blocker.SUPPLY_EXHAUSTED
    return [
        (Obstacle(obstacle) if obstacle else Blocker(blocker)).name.lower()
        for obstacle, blocker in zip(obstacles.of_customer[left], blockers, strict=True)
    ]


def _lacks_supply(day: Network, solution: Solution, visit: int) -> bool:
    """Exactly. The explainer has only a bound, which is loose where depots share some plants."""
    throughput = solution.throughput.copy()
    throughput[0, day.allowed[visit].argmax()] += day.demand[0, visit]
    return bool(supply_of(day, throughput)[1].any())
