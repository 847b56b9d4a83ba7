"""A running method's link with its caller: the deadline, cancellation and progress."""

import math
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from solver.model.solution import Plan, Solution
from solver.outcome import Candidate, StopReason

# A pause is at least so long, and the process has the processor for at most this share of it.
_LEAST_PAUSE_SECONDS, _MOST_BUSY_SHARE = 0.5, 0.2


class Progress(NamedTuple):
    fraction: float
    phase: str
    solutions: int = 0
    # Verifies the best front so far, and so offers it: no later front is worse. It has at most so
    # many plans, or as many as the one offered before. That takes time from the search, so call it
    # sparingly, and only before the listener returns.
    front: Callable[[int], list[Solution]] = lambda most: []
    # Whether that front left plans out. Its length does not tell, as the polish merges some.
    was_thinned: Callable[[], bool] = lambda: False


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
    # An earlier run's plans, to carry on from. Their depots may open together and may serve their
    # customers, and no stop is made twice or in vain. They may break any other rule.
    starts: Sequence[Plan] = field(default=())
    served_today: float = 0.0  # by the baseline; the cheapest plan that serves as much matters most

    def seconds_left(self) -> float:
        return max(0.0, self.deadline - self.reserve() - time.monotonic())

    def leaving(self, share: float) -> Self:
        """For a part of the run, which leaves that share of the time to what follows."""
        if not share or math.isinf(self.deadline):
            return self
        return replace(self, deadline=self.deadline - share * self.seconds_left())

    def stop_reason(self) -> StopReason | None:
        if self.cancelled():
            return StopReason.CANCELLED
        return None if self.seconds_left() else StopReason.TIME_LIMIT


class Stopwatch:
    """Tells the time in which the process stood still, if it is read often, from any thread."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._last = time.monotonic(), time.process_time()
        self._paused = 0.0

    def seconds_paused(self) -> float:
        with self._lock:
            (then, work_then), (now, work) = self._last, (time.monotonic(), time.process_time())
            passed, worked = now - then, work - work_then
            if passed > _LEAST_PAUSE_SECONDS and worked < _MOST_BUSY_SHARE * passed:
                self._paused += passed - worked
            self._last = now, work
            return self._paused
