"""Search on a sample of the cycles, and turn what it finds into estimates for all of them."""

import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from solver.checking.verification import alternatives_to, joined_front, wanted_front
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

    def run(self, earlier: Earlier, served_today: float = 0.0) -> Outcome:
        """The `earlier` plans are of the sampler's network. Raises SolveError."""
        sampler = self._sampler
        fleet, pilot = self._fleet_limits(earlier)
        earlier = earlier._replace(sketches=[*earlier.sketches, *pilot])
        found = self._search(fleet, earlier, served_today)
        if not sampler.is_complete and found.solutions:
            front = self._settled(found.solutions)
            self._calibrate(front, found.alternatives)
            found = replace(found, solutions=self._calibration.trials.trimmed(front))
        reliable = self._reliable([*found.solutions, *found.alternatives])
        solutions = joined_front(sampler.whole, self._options, reliable, [])
        reason, notes = found.stop_reason, found.notes
        if self._watcher.cancelled() and not sampler.is_complete:
            reason, notes = StopReason.CANCELLED, (*notes, UNCORRECTED)
        elif not solutions and reason != StopReason.CANCELLED:
            raise self._unreliable(found.solutions)
        elif reason == StopReason.MAX_GENERATIONS and (
            self._timed_out or self._calibration.trials.timed_out
        ):
            reason = StopReason.TIME_LIMIT  # it would not repeat
        if solutions and reason != StopReason.CANCELLED:
            notes = (*notes, *self._calibration.notes(solutions[-1]))
        seconds, others = time.monotonic() - self._started, []
        if solutions and found.alternatives:
            others = alternatives_to(solutions[-1], reliable, self._options.alternatives)
        return Outcome(solutions, reason, seconds, notes=notes, alternatives=others)

    def _fleet_limits(self, earlier: Earlier) -> tuple[list[Limited], list[Plan]]:
        """What limited vehicles can do in a cycle, as learnt from a first plan; and that plan."""
        calibration = self._calibration
        if self._sampler.is_complete or not calibration.fleet.is_limited:
            return [], []
        found = self._short_search(replace(self._options, alternatives=0), earlier)
        if found is None:
            return [], []
        pilot = found.solutions[-1]
        calibration.try_fleet(pilot, PHASES.ladder_share * self._options.time_limit)
        return calibration.fleet.limits(), [pilot.plan]

    def _search(self, fleet: list[Limited], earlier: Earlier, served_today: float) -> Outcome:
        """Margins are our own caution, so they never keep a plan from serving everyone."""
        sampler, options = self._sampler, self._options
        is_cautious = bool(fleet) or sampler.has_margin
        kept = PHASES.short_share * is_cautious
        if not sampler.is_complete:
            kept += PHASES.calibration_share + PHASES.comparison_share * bool(options.alternatives)
            kept += PHASES.fleet_share * bool(fleet)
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
                served_today=served_today,
                spare_seconds=PHASES.lent_share * kept * options.time_limit,
            )
        except NoPlanError:
            if is_cautious and (bold := self._short_search(options, earlier)):
                return replace(
                    bold, solutions=bold.solutions[-1:], stop_reason=StopReason.TIME_LIMIT
                )
            raise
        front = found.solutions
        if not is_cautious or self._watcher.cancelled() or sampler.serves_all(front[-1]):
            return found
        everyone = replace(options, min_served_share=sampler.most_served_share)
        sketches = [solution.plan for solution in (front[-1], *found.alternatives)]
        bold = self._short_search(everyone, Earlier(sketches=sketches))
        if bold is None:
            return found
        front = joined_front(sampler.network, options, front, bold.solutions[-1:])
        # The cautious alternatives count if the bold plans prove unreliable.
        others = [*bold.alternatives, *found.alternatives]
        return replace(found, solutions=front, alternatives=others)

    def _short_search(self, options: Options, earlier: Earlier) -> Outcome | None:
        """For the plan that serves most, within the request's own limits alone."""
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
            return found if found.solutions else None
        return None

    def _settled(self, front: Sequence[Solution]) -> list[Solution]:
        """Where vehicles are few, the fullest plan must prove itself, or serve less."""
        calibration = self._calibration
        if not (calibration.fleet.is_limited and front[-1].served_demand):
            return list(front)
        self._tell("estimating")
        seconds = min(PHASES.fleet_share * self._options.time_limit, self._seconds_left() / 2)
        calibration.try_fleet(front[-1], PHASES.last_ladder_share * seconds)
        return calibration.trials.settled(front, (1 - PHASES.last_ladder_share) * seconds)

    def _calibrate(self, front: Sequence[Solution], alternatives: Sequence[Solution]) -> None:
        calibration = self._calibration
        delivering = (len(front) + len(alternatives)) * self._seconds_to_deliver
        comparing = PHASES.comparison_share * self._options.time_limit * bool(alternatives)

        def seconds(share: float, kept: float = comparing) -> float:
            return share * max(self._seconds_left() - delivering - kept, 0.0)

        # No time goes to a plan that the fleet's trials have just ruled out.
        anchors = anchors_of([plan for plan in front if self._reliable([plan])] or front)
        for done, anchor in enumerate(anchors):
            self._tell("estimating")
            if done and (self._watcher.cancelled() or not seconds(1.0)):
                calibration.trials.timed_out = True
                break
            share = 1 / (len(anchors) - done)
            share = share if done else max(share, CALIBRATION.fullest_share)
            calibration.anchor(anchor, seconds(share), CALIBRATION.most_cycles[not done])
        if not anchors:
            return
        fit = [plan for plan in alternatives if self._reliable([plan])]
        rivals = alternatives_to(anchors[0], fit, self._options.alternatives)
        for done, rival in enumerate(rivals):
            self._tell("estimating")
            calibration.compare(rival, anchors[0], seconds(1 / (len(rivals) - done), kept=0.0))

    def _reliable(self, solutions: Sequence[Solution]) -> list[Solution]:
        """With their estimates."""
        return [
            solution
            for solution in map(self._calibration.estimated, solutions)
            if solution.estimate
            and is_reliable(solution.estimate.reliability, self._sampler.reliability)
        ]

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
            return wanted_front(
                self._sampler.whole, self._options, self._reliable(progress.front(most))
            )

        self._watcher.on_progress(progress._replace(fraction=self._fraction(), front=front))

    def _tell(self, phase: str) -> None:
        self._watcher.on_progress(Progress(self._fraction(), phase))

    def _fraction(self) -> float:
        return min(1.0, 1 - self._seconds_left() / self._options.time_limit)

    def _seconds_left(self) -> float:
        return self._started + self._options.time_limit - time.monotonic()
