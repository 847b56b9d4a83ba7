"""Solve a request. The worker and `depotplan solve` both come through here."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from schemas.request.checks.feasibility import certain_failure
from schemas.request.loading import Request
from schemas.result.document import Today, dump_result, prepare_dump
from service.planning.baseline import baseline_share, route_baseline
from service.planning.failures import with_ids
from service.planning.replay import replay_request
from service.planning.search import search_for
from service.planning.starts import Document, Premise
from solver.checking.verification import THINNED
from solver.control import Progress, Watcher
from solver.model.options import Method
from solver.outcome import NoPlanError, Note, Outcome, SolveError, StopReason
from solver.pareto.metrics import Point, points_of
from solver.solve import PAUSED, prepare

__all__ = ["Snapshot", "SolveError", "prepare_request", "solve_request"]

# The result so far, with about so many plans at most, or None if its front is the one last taken.
# As with `Progress.front`, no later front is worse, and it must be called at once or not at all.
Snapshot = Callable[[int], dict[str, Any] | None]

# However long the steps around it take, the search keeps this share.
_LEAST_SEARCH_SHARE = 0.3


def prepare_request(request: Request) -> None:
    """Load or compile all kernels that the request needs, which is outside its time limit."""
    prepare(request.options.method, request.network)
    if request.design:
        prepare(Method.NSGA2, request.network)


def solve_request(
    request: Request,
    watcher: Watcher | None = None,
    known_solutions: Sequence[Document] = (),
    *,
    known_baseline: Document | None = None,
    start_from: Sequence[Document] | None = None,
    earlier_baseline: Document | None = None,
    premise: Premise | None = None,
    on_front: Callable[[Snapshot], None] = lambda snapshot: None,
) -> dict[str, Any]:
    """The whole result. Raises SolveError.

    `known_solutions` and `known_baseline` are those of an interrupted run of this request.
    `start_from` is any other request's alternatives and then its front, and `earlier_baseline`
    its `baseline` or `baseline_replay`. Only a what-if has a `premise`. `on_front` is called at
    each report that has plans.
    """
    options, watcher = request.options, watcher or Watcher()
    if request.awaits_roads:
        raise ValueError("the request must be loaded again with its roads")
    if options.method == Method.REPLAY:
        prepare_request(request)
        return replay_request(request, watcher)
    if failure := certain_failure(request.network, request.ids, request.obstacles, options):
        raise failure
    prepare_request(request)
    started = time.monotonic() - request.seconds_to_load
    baseline = route_baseline(request, watcher, known_baseline, earlier_baseline, premise)
    picked = premise.picked if premise else None
    search = search_for(
        request, baseline.today, known_solutions, start_from, watcher.cancelled, picked
    )
    warnings = [*request.warnings, *baseline.warnings, *search.starts.warnings]
    results = _Results(
        replace(request, warnings=warnings), baseline.today, started, points_of(search.offered)
    )
    prepare_dump(results.request)
    done = baseline_share(request)

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(progress._replace(fraction=done + (1 - done) * progress.fraction))
        if progress.solutions:
            on_front(partial(results.so_far, progress))

    left = options.time_limit - (time.monotonic() - started)
    try:
        outcome = search.run(
            max(left, _LEAST_SEARCH_SHARE * options.time_limit),
            replace(watcher, on_progress=on_progress),
        )
    except NoPlanError as error:
        raise with_ids(request, error) from None
    ended_by_itself = outcome.stop_reason == StopReason.MAX_GENERATIONS
    if ended_by_itself and (baseline.timed_out or search.starts.timed_out):
        outcome = replace(outcome, stop_reason=StopReason.TIME_LIMIT)  # it would not repeat
    if baseline.paused and outcome.stop_reason == StopReason.TIME_LIMIT:
        outcome = replace(outcome, notes=tuple(dict.fromkeys((*outcome.notes, PAUSED))))
    return results.of(outcome)


@dataclass
class _Results:
    """A run's snapshots and its result, all with the baseline and the warnings."""

    request: Request
    today: Today | None
    started: float
    last: list[Point]

    def of(self, outcome: Outcome) -> dict[str, Any]:
        result = dump_result(self.request, outcome, self.today)
        return result | {"seconds": time.monotonic() - self.started}

    def so_far(self, progress: Progress, most: int) -> dict[str, Any] | None:
        solutions = progress.front(most)
        if not solutions or points_of(solutions) == self.last:
            return None
        self.last = points_of(solutions)
        message = f"This front was saved during the search, with only {len(solutions)} plans."
        notes = (Note(THINNED, message),) if progress.was_thinned() else ()
        return self.of(Outcome(solutions, StopReason.CANCELLED, 0.0, notes=notes))
