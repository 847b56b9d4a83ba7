"""Run a method and verify what it finds."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from importlib import import_module
from typing import NamedTuple, Protocol, cast

from solver.checking import reasons
from solver.checking.evaluation import evaluate
from solver.checking.verification import (
    REJECTED,
    alternatives_to,
    as_candidate,
    joined_front,
    least_served,
    serves,
    verified_front,
    wanted_front,
)
from solver.control import Control, Progress, Stopwatch, Watcher
from solver.model.network import Network
from solver.model.options import Method, Options
from solver.model.solution import Plan, Solution
from solver.outcome import Candidate, Front, NoPlanError, Note, Outcome, StopReason
from solver.pareto import metrics
from solver.polish import plans as polishing

# How long verification may run past the time limit before it thins the front instead.
_GRACE_SECONDS = 0.3
_MOST_RESERVED = 0.35  # of the time limit, to verify and deliver the front
_TIMING_SHARE = 0.01  # of the time limit, to learn how long that takes
_NOTED_PAUSE = 0.1  # of the time limit
_ROUNDING = 1e-9

PAUSED = Note(
    "run_paused",
    "The solver's process stood still for part of its time limit, as when it is suspended. The "
    "search had less time than was asked for, so running it again may find better plans.",
)
_UNPOLISHED = Note(
    "routes_not_polished",
    "There was no time to finish the last pass over the routes, so reordering a route's stops may "
    "still shorten it.",
)
NO_ALTERNATIVES = "alternatives_not_searched"

# Imported on demand, so that a run loads only the libraries that its method needs.
_MODULES = {
    Method.NSGA2: "solver.search.method",
    Method.NSGA2_CLASSIC: "solver.classic.method",
    Method.EPSILON_CONSTRAINT: "solver.exact.method",
    Method.REPLAY: "solver.search.method",  # for its kernels
}


class MethodModule(Protocol):
    def compile_kernels(self) -> None:
        """Load every kernel that `run` needs from the cache, or compile it."""

    def run(self, network: Network, options: Options, control: Control) -> Front:
        """Search until done or told to stop. May raise SolveError."""


class Earlier(NamedTuple):
    """What other runs have left to this one."""

    offered: Sequence[Solution] = ()  # by this very run, before it was interrupted
    feasible: Sequence[Solution] = ()  # another run's plans that still hold
    sketches: Sequence[Plan] = ()  # those that do not: see `Control.starts`


def prepare(method: Method, network: Network | None = None) -> MethodModule:
    """Do the one-off work that is outside the time limit. No thread is left running."""
    module = cast(MethodModule, import_module(_MODULES[method]))
    module.compile_kernels()
    if network and _MODULES[method] == _MODULES[Method.NSGA2]:
        import_module(_MODULES[method]).compile_kernels_for(network)
    reasons.compile_kernels()
    polishing.compile_kernels()
    return module


def solve(
    network: Network,
    options: Options,
    watcher: Watcher | None = None,
    known_plans: Sequence[Plan] = (),
    seconds_to_deliver: float = 0.0,
    earlier: Earlier | None = None,
    *,
    served_today: float = 0.0,
    spare_seconds: float = 0.0,
    polishes_classic: bool = False,
) -> Outcome:
    """The verified front. Raises SolveError.

    It is never worse than `known_plans`, the `earlier` solutions, or a front that the watcher took.
    It leaves the caller `seconds_to_deliver` of the time limit for each plan. The cheapest plan
    that serves `served_today` gets more effort, and is not thinned away. Checking and polishing
    the front may take `spare_seconds` beyond the limit. The published method's routes stay as it
    made them, for studies of that method, unless the caller `polishes_classic`.
    """
    earlier, method = earlier or Earlier(), prepare(options.method, network)
    started = time.monotonic()
    given = [*(evaluate(network, plan) for plan in known_plans), *earlier.feasible]
    polishes = polishes_classic or options.method != Method.NSGA2_CLASSIC
    run = _Run(
        network,
        options,
        watcher or Watcher(),
        started,
        seconds_to_deliver,
        given,
        earlier.offered,
        polishes,
    )
    # A run that must repeat begins again, since where it was interrupted is a matter of chance.
    carried = [*earlier.feasible, *(() if _is_counted(options) else earlier.offered)]
    plans = [solution.plan for solution in carried]
    control = Control(
        started + options.time_limit,
        run.cancelled,
        run.report,
        [*known_plans, *plans],
        run.reserve,
        starts=[*plans, *earlier.sketches],
        served_today=served_today,
    )
    search = method.run
    if options.alternatives and options.method == Method.EPSILON_CONSTRAINT:
        search = partial(import_module(_MODULES[Method.NSGA2]).after, search)
    return run.outcome(search(network, options, control), served_today, spare_seconds)


def _is_counted(options: Options) -> bool:
    """Whether the run's effort is a count of generations, so that it can repeat exactly."""
    return options.method == Method.NSGA2_CLASSIC or (
        options.method == Method.NSGA2 and options.max_generations is not None
    )


@dataclass
class _Run:
    """Stands between a method and the watcher: it verifies fronts, and keeps the time for that."""

    network: Network
    options: Options
    watcher: Watcher
    started: float
    seconds_to_deliver: float
    given: Sequence[Solution]
    offered: Sequence[Solution]  # the last front that the watcher took
    polishes: bool
    count: int = 0
    offered_thinned: bool = False
    seconds_to_verify: float = 0.0
    timed_at_served: float = 0.0
    stopwatch: Stopwatch = field(default_factory=Stopwatch)

    def cancelled(self) -> bool:
        self.stopwatch.seconds_paused()  # every method asks often, and the stopwatch needs that
        return self.watcher.cancelled()

    def report(self, phase: str, candidates: Sequence[Candidate]) -> None:
        floor = least_served(self.network, self.options)
        candidates = [candidate for candidate in candidates if candidate.served_demand >= floor]
        size = max(len(candidates), len(self.given), len(self.offered))
        self.count = min(size, self.options.max_solutions)
        if candidates:
            self._time_verification(candidates)
        fraction = min(1.0, (time.monotonic() - self.started) / self.options.time_limit)
        front = partial(self._offer, candidates)
        self.watcher.on_progress(
            Progress(fraction, phase, self.count, front, lambda: self.offered_thinned)
        )

    def outcome(self, found: Front, served_today: float, spare_seconds: float) -> Outcome:
        network, options, limit = self.network, self.options, self.options.time_limit
        cut_short = found.stop_reason in (StopReason.TIME_LIMIT, StopReason.CANCELLED)
        # Such an answer must not depend on what was offered, and when.
        repeats = _is_counted(options) and not cut_short
        promised = [] if found.proven else [*self.given, *(() if repeats else self.offered)]

        def has_time(plans: int, grace: float = _GRACE_SECONDS) -> bool:
            # A pause may cost the search its time, but not the front that it has found.
            return (
                self._seconds_left(plans) + self.stopwatch.seconds_paused() > -grace - spare_seconds
            )

        flaws: set[Note] = set()
        # A crossed route matters more than a thinner front, so the polish is the last to stop.
        may_polish = partial(has_time, 2, grace=2 * _GRACE_SECONDS)
        polisher = polishing.Polisher(network, may_polish)
        # Resumed, such a run would not meet the polished plans again, and so could not repeat.
        may_resume = _is_counted(options) and found.stop_reason == StopReason.CANCELLED
        finish = polisher.polish if self.polishes and not may_resume else _as_it_is

        def finished(solution: Solution) -> Solution:
            """For one that was verified earlier, and has come through as it was."""
            is_earlier = solution in self.given or solution in self.offered
            plan = finish(solution.plan) if is_earlier and may_polish() else solution.plan
            return solution if plan is solution.plan else evaluate(network, plan)

        def verified(candidate: Candidate, finish: Callable[[Plan], Plan]) -> list[Solution]:
            return verified_front(network, options, [candidate], finish=finish, on_note=flaws.add)

        rivals = [each for rival in found.rivals or () for each in verified(rival, polisher.polish)]
        if served_today and options.method == Method.NSGA2:
            enough = (each for each in found.candidates if serves(each, served_today))
            if as_today := min(enough, key=lambda each: each.cost, default=None):
                promised += verified(as_today, finish)
        solutions = verified_front(
            network,
            options,
            found.candidates,
            promised,
            has_time=has_time,
            finish=finish,
            on_note=flaws.add,
        )
        displaced = solutions[-1:]
        if rivals and not found.proven:
            solutions = joined_front(network, options, rivals, solutions)
        if self.offered and (flaws or (repeats and self._is_behind(found, solutions))):
            solutions = joined_front(network, options, solutions, self.offered)
        solutions = wanted_front(network, options, [*map(finished, solutions)])
        if not solutions and found.stop_reason != StopReason.CANCELLED:
            raise _no_plan(network, options, found, flaws)
        notes = (*found.notes, *sorted(flaws), *[_UNPOLISHED] * polisher.cut_short)
        paused = self.stopwatch.seconds_paused() > _NOTED_PAUSE * limit
        if paused and found.stop_reason == StopReason.TIME_LIMIT:
            notes += (PAUSED,)
        alternatives = []
        if options.alternatives and found.rivals is None:
            notes += (_no_alternatives(options, cancelled=self.watcher.cancelled()),)
        elif options.alternatives and solutions:
            others = [
                replace(finished(each), cost_lower_bound=None)
                for each in (*rivals, *self.given, *displaced)
                if serves(each, solutions[-1].served_demand)
            ]
            alternatives = alternatives_to(solutions[-1], others, options.alternatives)
        seconds, proven = time.monotonic() - self.started, found.proven and not flaws
        return Outcome(
            solutions, found.stop_reason, seconds, proven, found.milp_backends, notes, alternatives
        )

    def reserve(self) -> float:
        plans = self.count + 2 * self.options.alternatives  # which are larger than the average
        needed = plans * (self.seconds_to_verify + self.seconds_to_deliver)
        return min(needed, _MOST_RESERVED * self.options.time_limit)

    def _seconds_left(self, plans: int) -> float:
        """Of the time limit, once so many plans are delivered."""
        deadline = self.started + self.options.time_limit
        return (
            deadline
            - (plans + self.options.alternatives) * self.seconds_to_deliver
            - time.monotonic()
        )

    def _offer(self, candidates: Sequence[Candidate], most: int) -> list[Solution]:
        most = min(max(most, len(self.offered)), self.options.max_solutions)
        flaws: set[Note] = set()

        def has_time(plans: int) -> bool:
            return self._seconds_left(plans) > self.reserve()

        # Any such front may turn out to be the last. A run that must repeat may offer only what it
        # would meet again.
        polisher = polishing.Polisher(self.network, partial(has_time, 2))
        front = verified_front(
            self.network,
            replace(self.options, max_solutions=most),
            [*candidates, *map(as_candidate, self.given)],
            self.offered or self.given,
            has_time=has_time,
            finish=_as_it_is if _is_counted(self.options) else polisher.polish,
            on_note=flaws.add,
        )
        self.stopwatch.seconds_paused()  # so that this work does not hide a pause
        if not (flaws and self.offered):
            self.offered, self.offered_thinned = front, most < self.count or bool(flaws)
        return list(self.offered)

    def _is_behind(self, found: Front, solutions: Sequence[Solution]) -> bool:
        """A run that repeats meets all that it offered, unless it is resumed on other threads."""
        met = [*found.candidates, *map(as_candidate, [*self.given, *solutions])]
        own = [
            metrics.Point(each.cost, each.served_demand)
            for each in wanted_front(self.network, self.options, met)
        ]
        offered = metrics.points_of(self.offered)
        reference = metrics.reference_of(own, offered)
        least = metrics.hypervolume(offered, reference) * (1 - _ROUNDING)
        return metrics.hypervolume(own, reference) < least

    def _time_verification(self, candidates: Sequence[Candidate]) -> None:
        middle = len(candidates) // 2
        if candidates[middle].served_demand <= 1.5 * self.timed_at_served:
            return
        self.timed_at_served = candidates[middle].served_demand
        options = self.options
        give_up = time.monotonic() + _TIMING_SHARE * options.time_limit
        polisher = polishing.Polisher(self.network, lambda: time.monotonic() < give_up)
        finish = polisher.polish if self.polishes else _as_it_is
        # Only the second counts: in a whole front, a plan finds the caches warmed by its neighbour.
        for place in (max(0, middle - len(candidates) // self.count), middle):
            started = time.thread_time()
            verified_front(self.network, options, [candidates[place]], finish=finish)
            self.seconds_to_verify = time.thread_time() - started


def _as_it_is(plan: Plan) -> Plan:
    return plan


def _no_alternatives(options: Options, *, cancelled: bool) -> Note:
    cause = "the time limit ended the run before other depots had had a fair trial"
    if options.method == Method.NSGA2_CLASSIC:
        cause = "the method nsga2_classic does not search for them. Use the method nsga2"
    elif cancelled:
        cause = "they are searched for at the end of a run, and this one was stopped"
    return Note(NO_ALTERNATIVES, f"There are no alternatives: {cause}.")


def _no_plan(network: Network, options: Options, found: Front, flaws: set[Note]) -> NoPlanError:
    if flaws:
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
