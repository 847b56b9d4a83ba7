"""A running method's link with its caller: the deadline, cancellation and progress."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from solver.model.solution import Plan, Solution
from solver.outcome import Candidate, StopReason


class Progress(NamedTuple):
    fraction: float
    phase: str
    solutions: int
    # Verifies the best front so far, thinned to at most so many plans. That takes time from the
    # search, so call it sparingly, and only before the listener returns.
    front: Callable[[int], list[Solution]]


@dataclass(frozen=True)
class Watcher:
    """The caller's side. Both functions are called often, so they must be quick."""

    cancelled: Callable[[], bool] = lambda: False  # called from any thread
    on_progress: Callable[[Progress], None] = lambda progress: None


@dataclass(frozen=True)
class Control:
    """The method's side. `dataclasses.replace` makes one for a part of the run."""

    deadline: float  # on the clock of `time.monotonic`
    cancelled: Callable[[], bool] = lambda: False
    # Takes the phase and the front so far. Call it from the thread that runs the method.
    report: Callable[[str, Sequence[Candidate]], None] = lambda phase, candidates: None
    known_plans: Sequence[Plan] = field(default=())  # feasible plans to start from
    # The seconds to leave before the deadline, to verify and deliver the front last reported.
    reserve: Callable[[], float] = lambda: 0.0

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - self.reserve() - time.monotonic())

    def stop_reason(self) -> StopReason | None:
        if self.cancelled():
            return StopReason.CANCELLED
        return None if self.seconds_left() else StopReason.TIME_LIMIT
