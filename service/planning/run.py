"""Solve a request. The worker and `depotplan solve` both come through here."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple

from schemas.faults import Fault, listed, quoted
from schemas.request.baseline import BROKEN, route_limits
from schemas.request.checks.feasibility import certain_failure
from schemas.request.loading import Request
from schemas.result.document import dump_result, seconds_to_deliver
from schemas.result.plans import load_plan
from service.planning.starts import Document, read_starts
from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate, evaluate_assignment
from solver.checking.verification import REJECTED, THINNED
from solver.control import Progress, Watcher
from solver.model.baseline import without_idle_customers
from solver.model.options import Method, Options
from solver.model.solution import Plan, Solution
from solver.outcome import NoPlanError, Note, Outcome, SolveError, StopReason
from solver.pareto.metrics import Point, points_of
from solver.solve import PAUSED, Earlier, prepare, solve

__all__ = ["Snapshot", "SolveError", "prepare_request", "solve_request"]

# The result so far, with about so many plans at most, or None if its front is the one last taken.
# As with `Progress.front`, no later front is worse, and it must be called at once or not at all.
Snapshot = Callable[[int], dict[str, Any] | None]

# Of the time limit. A run that should repeat gives more, as the baseline too must end by itself.
_BASELINE_SHARE, _REPEATABLE_BASELINE_SHARE = 0.2, 0.5
# Under a long limit the baseline stops here, as no front shows until it has its routes.
_BASELINE_SECONDS, _BASELINE_SECONDS_PER_VISIT = 10.0, 0.01
# However long the steps around it take, the search keeps this share.
_LEAST_SEARCH_SHARE = 0.3


class _BaselineRun(NamedTuple):
    solution: Solution | None = None
    warnings: tuple[Fault, ...] = ()
    timed_out: bool = False
    paused: bool = False


def prepare_request(request: Request) -> None:
    """Load or compile all kernels that the request needs, which is outside its time limit."""
    prepare(request.options.method)
    if request.baseline:
        prepare(Method.NSGA2)


def solve_request(
    request: Request,
    watcher: Watcher | None = None,
    known_solutions: Sequence[Document] = (),
    *,
    known_baseline: Document | None = None,
    start_from: Sequence[Document] | None = None,
    on_front: Callable[[Snapshot], None] = lambda snapshot: None,
) -> dict[str, Any]:
    """The whole result. Raises SolveError.

    `known_solutions` and `known_baseline` are those of an interrupted run of this request, and
    `start_from` is any other request's front. `on_front` is called at each report that has plans.
    """
    network, options, watcher = request.network, request.options, watcher or Watcher()
    if failure := certain_failure(network, request.ids, request.obstacles, options):
        raise failure
    prepare_request(request)
    started = time.monotonic() - request.seconds_to_load
    offered = [evaluate(network, load_plan(request, solution)) for solution in known_solutions]
    baseline = _route_baseline(request, watcher, known_baseline)
    starts = read_starts(request, start_from, watcher.cancelled)
    warned = replace(request, warnings=[*request.warnings, *baseline.warnings, *starts.warnings])
    known: list[Plan] = []
    # The front is then never worse than today. The published method must stand on its own.
    if baseline.solution and options.method != Method.NSGA2_CLASSIC:
        known.append(without_idle_customers(network, baseline.solution.plan))

    left = options.time_limit - (time.monotonic() - started)
    search = replace(options, time_limit=max(left, _LEAST_SEARCH_SHARE * options.time_limit))
    results = _Results(warned, baseline.solution, started, points_of(offered))
    done = _baseline_share(request)

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(progress._replace(fraction=done + (1 - done) * progress.fraction))
        if progress.solutions:
            on_front(partial(results.so_far, progress))

    relay = replace(watcher, on_progress=on_progress)
    earlier = Earlier(offered, starts.feasible, starts.sketches)
    try:
        outcome = solve(network, search, relay, known, seconds_to_deliver(request), earlier)
    except NoPlanError as error:
        raise _with_ids(request, error) from None
    ended_by_itself = outcome.stop_reason == StopReason.MAX_GENERATIONS
    if ended_by_itself and (baseline.timed_out or starts.timed_out):
        outcome = replace(outcome, stop_reason=StopReason.TIME_LIMIT)  # it would not repeat
    if baseline.paused and outcome.stop_reason == StopReason.TIME_LIMIT:
        outcome = replace(outcome, notes=tuple(dict.fromkeys((*outcome.notes, PAUSED))))
    return results.of(outcome)


@dataclass
class _Results:
    """A run's snapshots and its result, all with the baseline and the warnings."""

    request: Request
    baseline: Solution | None
    started: float
    last: list[Point]

    def of(self, outcome: Outcome) -> dict[str, Any]:
        result = dump_result(self.request, outcome, self.baseline)
        return result | {"seconds": time.monotonic() - self.started}

    def so_far(self, progress: Progress, most: int) -> dict[str, Any] | None:
        solutions = progress.front(most)
        if not solutions or points_of(solutions) == self.last:
            return None
        self.last = points_of(solutions)
        message = f"This front was saved during the search, with only {len(solutions)} plans."
        notes = (Note(THINNED, message),) if most <= len(solutions) < progress.solutions else ()
        return self.of(Outcome(solutions, StopReason.CANCELLED, 0.0, notes=notes))


def _baseline_share(request: Request) -> float:
    """Of the time limit."""
    if request.baseline is None:
        return 0.0
    if request.options.max_generations:
        return _REPEATABLE_BASELINE_SHARE
    enough = max(_BASELINE_SECONDS, _BASELINE_SECONDS_PER_VISIT * request.network.orders.sum())
    return min(_BASELINE_SHARE, float(enough) / request.options.time_limit)


def _route_baseline(request: Request, watcher: Watcher, known: Document | None) -> _BaselineRun:
    if request.baseline is None:
        return _BaselineRun()
    ids, options, share = request.ids, request.options, _baseline_share(request)
    pinned = request.baseline.pin(request.network)
    try:
        evaluate_assignment(pinned, request.baseline.assignment)
    except InfeasiblePlanError as error:  # loading checked the choices, and plain overloads
        scenario, depot, *product = error.breach.where
        cause = "holds too much volume"
        if product:
            lack = "get" if error.breach.rule == Rule.PLANT_SUPPLY else "hold"
            cause = f"cannot {lack} enough {quoted(ids.products[product[0]])}"
        return _no_baseline(
            f"baseline_{error.breach.rule}",
            f"{BROKEN}: in scenario {quoted(ids.scenarios[scenario])}, depot "
            f"{quoted(ids.depots[depot])} {cause}.",
        )

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(Progress(share * progress.fraction, "baseline", 0, lambda most: []))

    routing = Options(
        time_limit=share * options.time_limit,
        max_generations=options.max_generations,
        seed=options.seed,
        threads=options.threads,
    )
    earlier = Earlier([evaluate(pinned, load_plan(request, known))] if known else [])
    try:
        outcome = solve(pinned, routing, replace(watcher, on_progress=on_progress), earlier=earlier)
    except NoPlanError as error:
        if error.code == REJECTED.code:
            return _no_baseline(error.code, f"The baseline is left out. {error}")
        message = "The baseline is left out: no routes were found that serve all its customers "
        message += f"within {route_limits(pinned)}. {_detail(request, error)}"
        return _no_baseline("baseline_no_routes", message)
    if not outcome.solutions:
        message = "The baseline is left out: the run was stopped before it had routes."
        return _no_baseline("baseline_not_routed", message)
    paused = PAUSED in outcome.notes
    warnings = [Fault("/baseline", *note) for note in outcome.notes if note != PAUSED]
    if paused or outcome.stop_reason == StopReason.CANCELLED:
        message = (
            f"The run was {'paused' if paused else 'stopped'} while the baseline was being routed. "
            "Its routes may cost more than they need to, which would overstate every saving."
        )
        warnings.append(Fault("/baseline", "baseline_cut_short", message))
    timed_out = outcome.stop_reason == StopReason.TIME_LIMIT
    return _BaselineRun(outcome.solutions[-1], tuple(warnings), timed_out, paused)


def _no_baseline(code: str, message: str) -> _BaselineRun:
    return _BaselineRun(warnings=(Fault("/baseline/assignments", code, message),))


def _with_ids(request: Request, error: NoPlanError) -> NoPlanError:
    message = f"{error} {_detail(request, error)}"
    return NoPlanError(error.code, message, proven=error.proven, customers=error.customers)


def _detail(request: Request, error: NoPlanError) -> str:
    customers = request.ids.customers.at(list(error.customers))
    named = f"This concerns {listed(customers, 50)}. " if customers else ""
    if error.proven:
        return f"{named}It is proven that there is no such plan."
    return f"{named}It is not proven that there is no such plan: a longer time limit may find one."
