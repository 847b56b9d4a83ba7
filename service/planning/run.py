"""Solve a request. The worker and `depotplan solve` both come through here."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from schemas.faults import Fault, listed, quoted
from schemas.request.baseline import BROKEN, route_limits
from schemas.request.checks.feasibility import certain_failure
from schemas.request.loading import Request
from schemas.result.document import dump_result, seconds_to_deliver
from schemas.result.plans import load_plan
from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate, evaluate_assignment
from solver.checking.verification import REJECTED
from solver.control import Progress, Watcher
from solver.model.baseline import without_idle_customers
from solver.model.options import Method, Options
from solver.model.solution import Plan, Solution
from solver.outcome import NoPlanError, SolveError, StopReason
from solver.solve import prepare, solve

__all__ = ["SolveError", "prepare_request", "solve_request"]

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


def prepare_request(request: Request) -> None:
    """Load or compile all kernels that the request needs, which is outside its time limit."""
    prepare(request.options.method)
    if request.baseline:
        prepare(Method.NSGA2)


def solve_request(
    request: Request,
    watcher: Watcher | None = None,
    known_solutions: Sequence[Mapping[str, Any]] = (),
) -> dict[str, Any]:
    """The whole result. `known_solutions` are those of an interrupted run. Raises SolveError."""
    network, options, watcher = request.network, request.options, watcher or Watcher()
    if failure := certain_failure(network, request.ids, request.obstacles, options):
        raise failure
    prepare_request(request)
    started = time.monotonic() - request.seconds_to_load
    known = [load_plan(request, solution) for solution in known_solutions]
    baseline = _route_baseline(request, watcher, known)
    # The front is then never worse than today. The published method must stand on its own.
    if baseline.solution and options.method != Method.NSGA2_CLASSIC:
        known.append(without_idle_customers(network, baseline.solution.plan))

    spent = time.monotonic() - started
    left = options.time_limit - spent
    search = replace(options, time_limit=max(left, _LEAST_SEARCH_SHARE * options.time_limit))
    done = _baseline_share(request)

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(progress._replace(fraction=done + (1 - done) * progress.fraction))

    try:
        relay = replace(watcher, on_progress=on_progress)
        outcome = solve(network, search, relay, known, seconds_to_deliver(request))
    except NoPlanError as error:
        raise _with_ids(request, error) from None
    if baseline.timed_out and outcome.stop_reason == StopReason.MAX_GENERATIONS:
        outcome = replace(outcome, stop_reason=StopReason.TIME_LIMIT)  # it would not repeat
    warned = replace(request, warnings=[*request.warnings, *baseline.warnings])
    return dump_result(warned, outcome, baseline.solution) | {"seconds": time.monotonic() - started}


def _baseline_share(request: Request) -> float:
    """Of the time limit."""
    if request.baseline is None:
        return 0.0
    if request.options.max_generations:
        return _REPEATABLE_BASELINE_SHARE
    enough = max(_BASELINE_SECONDS, _BASELINE_SECONDS_PER_VISIT * request.network.orders.sum())
    return min(_BASELINE_SHARE, float(enough) / request.options.time_limit)


def _route_baseline(request: Request, watcher: Watcher, known: Sequence[Plan]) -> _BaselineRun:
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

    def front(most: int) -> list[Solution]:
        return [evaluate(request.network, plan) for plan in known]

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(Progress(share * progress.fraction, "baseline", len(known), front))

    routing = Options(
        time_limit=share * options.time_limit,
        max_generations=options.max_generations,
        seed=options.seed,
        threads=options.threads,
    )
    try:
        outcome = solve(pinned, routing, replace(watcher, on_progress=on_progress))
    except NoPlanError as error:
        if error.code == REJECTED.code:
            return _no_baseline(error.code, f"The baseline is left out. {error}")
        message = "The baseline is left out: no routes were found that serve all its customers "
        message += f"within {route_limits(pinned)}. {_detail(request, error)}"
        return _no_baseline("baseline_no_routes", message)
    solution = outcome.solutions[-1] if outcome.solutions else None
    defects = tuple(Fault("/baseline", *note) for note in outcome.notes)
    return _BaselineRun(solution, defects, outcome.stop_reason == StopReason.TIME_LIMIT)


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
