"""Search on a sample of the cycles, and turn what it finds into estimates for all of them."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solver.checking.verification import joined_front, wanted_front
from solver.control import Progress, Watcher
from solver.model.options import Options
from solver.model.reliability import is_reliable
from solver.model.solution import Plan, Solution
from solver.outcome import NoPlanError, Note, Outcome, StopReason
from solver.sampling.calibration import Calibration, anchors_of
from solver.sampling.limits import Limited
from solver.sampling.parameters import CALIBRATION, PHASES
from solver.sampling.sample import Sampler
from solver.solve import Earlier, solve

UNCORRECTED = Note(
    "estimate_uncorrected",
    "The run was stopped before its plans were routed in further cycles, so their costs, and "
    "their reliability where vehicles are few, are rougher estimates than usual.",
)


class SampledSearch:
    def __init__(
        self, sampler: Sampler, options: Options, watcher: Watcher, seconds_to_deliver: float
    ) -> None:
        self._sampler, self._options, self._watcher = sampler, options, watcher
        self._seconds_to_deliver = seconds_to_deliver
        self._started = time.monotonic()
        self._calibration = Calibration(sampler, options, watcher)
        self._timed_out = False

    def run(self, earlier: Earlier) -> Outcome:
        """The `earlier` plans are of the sampler's network. Raises SolveError."""
        sampler = self._sampler
        fleet, pilot = self._fleet_limits(earlier)
        found = self._search(fleet, earlier._replace(sketches=[*earlier.sketches, *pilot]))
        if not sampler.is_complete and found.solutions:
            self._calibrate(found.solutions)
        solutions, reason, notes = self._front(found.solutions), found.stop_reason, found.notes
        if self._watcher.cancelled() and not sampler.is_complete:
            reason, notes = StopReason.CANCELLED, (*notes, UNCORRECTED)
        elif not solutions and reason != StopReason.CANCELLED:
            raise self._unreliable(found.solutions)
        elif reason == StopReason.MAX_GENERATIONS and (
            self._timed_out or self._calibration.timed_out
        ):
            reason = StopReason.TIME_LIMIT  # it would not repeat
        return Outcome(solutions, reason, time.monotonic() - self._started, notes=notes)

    def _fleet_limits(self, earlier: Earlier) -> tuple[list[Limited], list[Plan]]:
        """What limited vehicles can do in a cycle, as learnt from a first plan; and that plan."""
        calibration = self._calibration
        if self._sampler.is_complete or not calibration.fleet.is_limited:
            return [], []
        pilot = self._short_search(self._options, earlier)
        if pilot is None:
            return [], []
        calibration.try_fleet(pilot, PHASES.ladder_share * self._options.time_limit)
        return calibration.fleet.limits(), [pilot.plan]

    def _search(self, fleet: list[Limited], earlier: Earlier) -> Outcome:
        """Margins are our own caution, so they never keep a plan from serving everyone."""
        sampler, options = self._sampler, self._options
        is_cautious = bool(fleet) or sampler.has_margin
        kept = (
            PHASES.calibration_share * (not sampler.is_complete) + PHASES.short_share * is_cautious
        )
        seconds = max(
            self._seconds_left() - kept * options.time_limit,
            PHASES.least_search_share * options.time_limit,
        )
        try:
            found = solve(
                sampler.cautious_network(fleet),
                replace(options, time_limit=seconds),
                replace(self._watcher, on_progress=self._relay),
                seconds_to_deliver=self._seconds_to_deliver,
                earlier=earlier,
            )
        except NoPlanError:
            if is_cautious and (bold := self._short_search(options, earlier)):
                return Outcome([bold], StopReason.TIME_LIMIT, 0.0)
            raise
        front = found.solutions
        if not is_cautious or self._watcher.cancelled() or sampler.serves_all(front[-1]):
            return found
        everyone = replace(options, min_served_share=sampler.most_served_share)
        bold = self._short_search(everyone, Earlier(sketches=[front[-1].plan]))
        if bold is None:
            return found
        return replace(found, solutions=joined_front(sampler.network, options, front, [bold]))

    def _short_search(self, options: Options, earlier: Earlier) -> Solution | None:
        """The plan that serves most, within the request's own limits alone."""
        short = replace(
            options,
            time_limit=PHASES.short_share * options.time_limit,
            max_generations=options.max_generations and PHASES.short_generations,
            max_solutions=2,
        )
        watcher = replace(self._watcher, on_progress=lambda progress: self._tell("searching"))
        with suppress(NoPlanError):
            found = solve(self._sampler.network, short, watcher, earlier=earlier)
            self._timed_out |= found.stop_reason == StopReason.TIME_LIMIT
            return found.solutions[-1] if found.solutions else None
        return None

    def _calibrate(self, front: Sequence[Solution]) -> None:
        calibration, anchors = self._calibration, anchors_of(front)
        reserve = len(front) * self._seconds_to_deliver

        def seconds(share: float) -> float:
            return share * max(self._seconds_left() - reserve, 0.0)

        if anchors and calibration.fleet.is_limited:
            calibration.try_fleet(anchors[0], seconds(PHASES.last_ladder_share))
        for done, anchor in enumerate(anchors):
            self._tell("estimating")
            if done and (self._watcher.cancelled() or not seconds(1.0)):
                calibration.timed_out = True
                return
            share = 1 / (len(anchors) - done)
            share = share if done else max(share, CALIBRATION.fullest_share)
            calibration.anchor(anchor, seconds(share), CALIBRATION.most_cycles[not done])

    def _front(self, solutions: Sequence[Solution]) -> list[Solution]:
        estimated = [self._calibration.estimated(solution) for solution in solutions]
        reliable = [
            solution
            for solution in estimated
            if solution.estimate
            and is_reliable(solution.estimate.reliability, self._sampler.reliability)
        ]
        return wanted_front(self._sampler.whole, self._options, reliable)

    def _unreliable(self, solutions: Sequence[Solution]) -> NoPlanError:
        estimates = (self._calibration.estimated(solution).estimate for solution in solutions)
        best = max(estimate.reliability for estimate in estimates if estimate)
        message = (
            f"No plan was found that delivers every order in {100 * self._sampler.reliability:g}% "
            f"of the cycles. The best does so in about {100 * best:.3g}%: in the others, its "
            "vehicles or plants fall short."
        )
        return NoPlanError("reliability_not_reached", message, proven=False)

    def _relay(self, progress: Progress) -> None:
        def front(most: int) -> list[Solution]:
            return self._front(progress.front(most))

        self._watcher.on_progress(progress._replace(fraction=self._fraction(), front=front))

    def _tell(self, phase: str) -> None:
        self._watcher.on_progress(Progress(self._fraction(), phase, 0, lambda most: []))

    def _fraction(self) -> float:
        return min(1.0, 1 - self._seconds_left() / self._options.time_limit)

    def _seconds_left(self) -> float:
        return self._started + self._options.time_limit - time.monotonic()
