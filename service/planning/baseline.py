"""Today's network, routed so that plans can be compared with it. If it breaks a rule, replayed."""

import time
from dataclasses import replace
from typing import NamedTuple

from schemas.faults import Fault, quoted
from schemas.request.baseline import BROKEN, route_limits
from schemas.request.loading import Request
from schemas.result.document import Today
from schemas.result.plans import load_plan
from service.planning.carried_over import carried_over
from service.planning.failures import detail
from service.planning.replay import replay_design
from service.planning.starts import Document, Premise
from solver.checking.evaluation import InfeasiblePlanError, Rule, evaluate, evaluate_assignment
from solver.checking.verification import REJECTED, serves
from solver.control import Progress, Watcher
from solver.model.baseline import Baseline
from solver.model.options import Options
from solver.model.solution import Solution
from solver.outcome import NoPlanError, StopReason
from solver.polish.plans import polish
from solver.replay.method import RUSHED
from solver.solve import PAUSED, Earlier, solve

# Of the time limit. A run that should repeat gives more, as the baseline too must end by itself.
_SHARE, _REPEATABLE_SHARE = 0.2, 0.5
# Under a long limit the baseline stops here, as no front shows until it has its routes.
_SECONDS, _SECONDS_PER_VISIT = 10.0, 0.01
_SECONDS_PER_REPLAYED_VISIT = 0.002
# Each replayed day needs a first plan, however short its time. Past this, the replay is given up.
_MOST_SHARE, _GRACE_SECONDS = 0.7, 5.0

_ASSIGNMENTS = "/baseline/assignments"


class BaselineRun(NamedTuple):
    today: Today | None = None
    warnings: tuple[Fault, ...] = ()
    timed_out: bool = False
    paused: bool = False


def baseline_share(request: Request) -> float:
    """Of the time limit."""
    if request.design is None:
        return 0.0
    if request.options.max_generations:
        return _REPEATABLE_SHARE
    per_visit = _SECONDS_PER_REPLAYED_VISIT if request.options.sampled else _SECONDS_PER_VISIT
    enough = max(_SECONDS, per_visit * request.network.orders.sum())
    return min(_SHARE, float(enough) / request.options.time_limit)


def route_baseline(
    request: Request,
    watcher: Watcher,
    known: Document | None,
    earlier: Document | None = None,
    premise: Premise | None = None,
) -> BaselineRun:
    """`known` is the baseline of an interrupted run of this request, and `earlier` another's."""
    if premise and premise.as_today:
        # Routes within other capacities are no plan of this request, so they count as a replay.
        request = replace(premise.as_today(), baseline=None)
    if request.design is None:
        return BaselineRun()
    share, baseline = baseline_share(request), request.baseline

    def on_progress(progress: Progress) -> None:
        watcher.on_progress(Progress(share * progress.fraction, "baseline"))

    relay, seconds = replace(watcher, on_progress=on_progress), share * request.options.time_limit
    # A what-if leaves today's rules alone, so new or better routes would come only by chance.
    take_over = carried_over if premise else _kept
    routed, kept = BaselineRun(), take_over(request, baseline or request.design, earlier)
    if kept and (premise or not len(kept.plan.missed)):
        return _as_replayed(request, kept)
    if baseline and not request.options.sampled:
        routed = _routed(request, baseline, seconds, relay, known)
        if routed.today or watcher.cancelled():
            return routed
    replayed = _replayed(request, baseline or request.design, seconds, relay, kept)
    if replayed.today and not replayed.today.breaks_a_rule:
        return replayed
    return replayed._replace(warnings=(*routed.warnings, *replayed.warnings))


def _kept(request: Request, design: Baseline, earlier: Document | None) -> Solution | None:
    """A rule that has been lifted since may allow the same stops in a better order."""
    if (kept := carried_over(request, design, earlier)) is None:
        return None
    network = design.impose(request.network)
    polished = evaluate(network, polish(network, kept.plan))
    return replace(polished, missed_because=kept.missed_because)


def _routed(
    request: Request, baseline: Baseline, seconds: float, watcher: Watcher, known: Document | None
) -> BaselineRun:
    ids, options, pinned = request.ids, request.options, baseline.pin(request.network)
    try:
        evaluate_assignment(pinned, baseline.assignment)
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

    routing = Options(
        time_limit=seconds,
        max_generations=options.max_generations,
        seed=options.seed,
        threads=options.threads,
    )
    earlier = Earlier([evaluate(pinned, load_plan(request, known))] if known else [])
    try:
        outcome = solve(pinned, routing, watcher, earlier=earlier)
    except NoPlanError as error:
        if error.code == REJECTED.code:
            return _no_baseline(error.code, f"{BROKEN}. {error}")
        message = f"{BROKEN}: no routes were found that serve all its customers "
        message += f"within {route_limits(pinned)}. {detail(request, error)}"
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
    return BaselineRun(Today.of(request, outcome.solutions[-1]), tuple(warnings), timed_out, paused)


def _replayed(
    request: Request, design: Baseline, seconds: float, watcher: Watcher, kept: Solution | None
) -> BaselineRun:
    """What is `kept` of an earlier job stands, unless more can be delivered now."""
    options = request.options
    give_up = time.monotonic() + _MOST_SHARE * options.time_limit + _GRACE_SECONDS
    bounded = replace(watcher, cancelled=lambda: watcher.cancelled() or time.monotonic() > give_up)
    # The threads share the days out, unless there are too few to go round.
    seconds *= min(options.threads, request.network.n_scenarios)
    outcome = replay_design(request, design, seconds, bounded)
    if kept and all(serves(kept, each.served_demand) for each in outcome.solutions):
        return _as_replayed(request, kept)
    if not outcome.solutions:
        cause = "the run was stopped" if watcher.cancelled() else "the time limit ran out"
        message = f"The baseline is left out: {cause} before it was routed in every scenario."
        return _no_baseline("baseline_not_routed", message)._replace(timed_out=True)
    today, warnings, *_ = _as_replayed(request, outcome.solutions[0])
    warnings += tuple(
        Fault("/baseline", RUSHED, f"Savings may be overstated. {note.message}")
        for note in outcome.notes
        if note.code == RUSHED
    )
    return BaselineRun(today, warnings, outcome.stop_reason == StopReason.TIME_LIMIT)


def _as_replayed(request: Request, solution: Solution) -> BaselineRun:
    options, warnings = request.options, []
    missed = request.network.visits.scenario[solution.plan.missed]
    if not (options.sampled or len(missed) or request.baseline is None):
        solution = replace(solution, missed_because=None)
    today = Today.of(request, solution, breaks_a_rule=bool(len(missed)) or request.baseline is None)
    if len(missed) and options.sampled and request.baseline:  # or a warning has told the cause
        message = (
            f"{BROKEN}: it misses orders in {len(set(missed.tolist())):,} of "
            f"{request.network.n_scenarios:,} cycles."
        )
        warnings.append(Fault(_ASSIGNMENTS, "baseline_misses_orders", message))
    return BaselineRun(today, tuple(warnings))


def _no_baseline(code: str, message: str) -> BaselineRun:
    return BaselineRun(warnings=(Fault(_ASSIGNMENTS, code, message),))
