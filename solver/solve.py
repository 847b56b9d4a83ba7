"""Run a method and verify what it finds."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from timeit import repeat
from typing import Protocol, cast

from solver.checking import reasons
from solver.checking.evaluation import evaluate
from solver.checking.verification import REJECTED, as_candidate, verified_front
from solver.control import Control, Progress, Watcher
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.model.solution import Plan, Solution
from solver.outcome import Candidate, Front, NoPlanError, Note, Outcome, StopReason

# How long verification may run past the time limit before it thins the front instead.
_GRACE_SECONDS = 0.3
_MOST_RESERVED = 0.35  # of the time limit, to verify and deliver the front

# Imported on demand, so that a run loads only the libraries that its method needs.
_MODULES = {
    Method.NSGA2: "solver.search.method",
    Method.NSGA2_CLASSIC: "solver.classic.method",
    Method.EPSILON_CONSTRAINT: "solver.exact.method",
}


class MethodModule(Protocol):
    def compile_kernels(self) -> None:
        """Load every kernel that `run` needs from the cache, or compile it."""

    def run(self, network: Network, options: Options, control: Control) -> Front:
        """Search until done or told to stop. May raise SolveError."""


def prepare(method: Method) -> MethodModule:
    """Do the one-off work that is outside the time limit. No thread is left running."""
    module = cast(MethodModule, import_module(_MODULES[method]))
    module.compile_kernels()
    reasons.compile_kernels()
    return module


def solve(
    network: Network,
    options: Options,
    watcher: Watcher | None = None,
    known_plans: Sequence[Plan] = (),
    seconds_to_deliver: float = 0.0,
) -> Outcome:
    """The verified front, which is never worse than `known_plans`. Raises SolveError.

    It leaves the caller `seconds_to_deliver` of the time limit for each plan.
    """
    watcher = watcher or Watcher()
    method = prepare(options.method)
    started = time.monotonic()
    deadline = started + options.time_limit
    known = [as_candidate(evaluate(network, plan)) for plan in known_plans]
    reporter = _Reporter(network, options, watcher, known, started, seconds_to_deliver)
    control = Control(deadline, watcher.cancelled, reporter.report, known_plans, reporter.reserve)
    found = method.run(network, options, control)
    candidates = found.candidates if found.proven else [*found.candidates, *known]
    defects: set[Note] = set()
    solutions = verified_front(
        network, options, candidates, deadline + _GRACE_SECONDS, seconds_to_deliver, defects.add
    )
    if not solutions and found.stop_reason != StopReason.CANCELLED:
        raise _no_plan(network, options, found, defects)
    seconds, proven = time.monotonic() - started, found.proven and not defects
    notes = (*found.notes, *sorted(defects))
    return Outcome(solutions, found.stop_reason, seconds, proven, found.milp_backends, notes)


@dataclass
class _Reporter:
    """Passes a method's reports on, and learns from them how long verification will take."""

    network: Network
    options: Options
    watcher: Watcher
    known: list[Candidate]
    started: float
    seconds_to_deliver: float
    count: int = 0
    seconds_to_verify: float = 0.0
    timed_at_served: float = 0.0

    def report(self, phase: str, candidates: Sequence[Candidate]) -> None:
        limit, most_solutions = self.options.time_limit, self.options.max_solutions

        def front(most: int) -> list[Solution]:
            thinned = replace(self.options, max_solutions=min(most, most_solutions))
            return verified_front(
                self.network, thinned, [*candidates, *self.known], self.started + limit
            )

        self.count = min(len(candidates) or len(self.known), most_solutions)
        if candidates:
            self._time_verification(candidates[len(candidates) // 2])
        fraction = min(1.0, (time.monotonic() - self.started) / limit)
        self.watcher.on_progress(Progress(fraction, phase, self.count, front))

    def reserve(self) -> float:
        needed = self.count * (self.seconds_to_verify + self.seconds_to_deliver)
        return min(needed, _MOST_RESERVED * self.options.time_limit)

    def _time_verification(self, typical: Candidate) -> None:
        if typical.served_demand > 1.5 * self.timed_at_served:
            options = replace(self.options, min_served_share=0.0)
            verify = partial(verified_front, self.network, options, [typical])
            # The first time, caches are cold, as they will not be for a whole front.
            self.seconds_to_verify = min(repeat(verify, timer=time.thread_time, repeat=2, number=1))
            self.timed_at_served = typical.served_demand


def _no_plan(network: Network, options: Options, found: Front, defects: set[Note]) -> NoPlanError:
    if defects:
        message = "No plan of the method passed the final check. This is a defect of depotplan."
        return NoPlanError(REJECTED.code, message, proven=False)
    if not found.candidates and network.required.any():
        return NoPlanError(
            "required_not_served",
            "No plan was found that serves all required customers.",
            proven=found.proven,
            customers=network.required.nonzero()[0].tolist(),
        )
    message = f"No plan was found that serves {100 * options.min_served_share:g}% of demand."
    if found.candidates:
        most = network.served_share(max(point.served_demand for point in found.candidates))
        message += f" The best one serves {100 * most:.4g}%."
    return NoPlanError("min_served_share_not_reached", message, proven=found.proven)
