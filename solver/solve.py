"""Run a method and verify what it finds."""

import time
from collections.abc import Sequence
from dataclasses import replace
from importlib import import_module
from typing import Protocol, cast

from solver import reasons
from solver.control import Control, Progress, Watcher
from solver.evaluation import evaluate
from solver.network import Network
from solver.options import Method, Options
from solver.outcome import Candidate, Front, NoPlanError, Outcome, StopReason
from solver.solution import Plan, Solution
from solver.verification import as_candidate, verified_front

# How long verification may run past the time limit before it thins the front instead.
_GRACE_SECONDS = 0.3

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
    """Do the one-off work that is outside the time limit. Starts no thread, so a fork may follow."""
    module = cast(MethodModule, import_module(_MODULES[method]))
    module.compile_kernels()
    reasons.compile_kernels()
    return module


def solve(
    network: Network,
    options: Options,
    watcher: Watcher | None = None,
    known_plans: Sequence[Plan] = (),
) -> Outcome:
    """The verified front, which is never worse than `known_plans`. Raises SolveError."""
    watcher = watcher or Watcher()
    method = prepare(options.method)
    started = time.monotonic()
    deadline = started + options.time_limit
    known = [as_candidate(evaluate(network, plan)) for plan in known_plans]

    def report(phase: str, candidates: Sequence[Candidate]) -> None:
        def front(most: int) -> list[Solution]:
            thinned = replace(options, max_solutions=min(most, options.max_solutions))
            return verified_front(network, thinned, [*candidates, *known], deadline)

        fraction = min(1.0, (time.monotonic() - started) / options.time_limit)
        count = min(len(candidates) or len(known), options.max_solutions)
        watcher.on_progress(Progress(fraction, phase, count, front))

    found = method.run(network, options, Control(deadline, watcher.cancelled, report, known_plans))
    candidates = found.candidates if found.proven else [*found.candidates, *known]
    solutions = verified_front(network, options, candidates, deadline + _GRACE_SECONDS)
    if not solutions and found.stop_reason != StopReason.CANCELLED:
        raise _no_plan(network, options, found)
    seconds = time.monotonic() - started
    return Outcome(
        solutions, found.stop_reason, seconds, found.proven, found.milp_backends, found.notes
    )


def _no_plan(network: Network, options: Options, found: Front) -> NoPlanError:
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
