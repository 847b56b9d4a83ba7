"""Takes a replay's days from the database to the solver, and their records back."""

import logging
import time
import uuid
from contextlib import suppress

from service.jobs.database import StorageError
from service.jobs.job import Failure
from service.jobs.leases import LeaseLostError
from service.worker import messages
from service.worker.solver_process import SolverDiedError
from service.worker.workplace import STOP_SECONDS, TICK_SECONDS, Workplace

_IDLE_SECONDS = 0.03  # while others route the last days

log = logging.getLogger(__name__)


class DayFailedError(Exception):
    def __init__(self, failure: Failure) -> None:
        super().__init__(failure.message)
        self.failure = failure


class DayFeed:
    """On leaving its block, it stops the days that are under way and gives them back."""

    def __init__(self, place: Workplace, replay: messages.Loaded) -> None:
        self._place, self._replay, self._token = place, replay, uuid.uuid4().hex
        self._seconds_left: dict[int, float] = {}  # of each day that the solver has
        self._records: dict[int, bytes] = {}
        self._renewed = time.monotonic()
        self._routed = 0

    def __enter__(self) -> "DayFeed":
        return self

    def __exit__(self, *_: object) -> None:
        if not self.is_idle:
            self._stop_solver()
            days, job_id = self._place.days, self._replay.job_id
            with suppress(StorageError, LeaseLostError):  # their leases will end
                days.exchange(job_id, self._token, self._records, wanted=0)
                days.release(job_id, self._token)
        log.info("days routed", extra={"days": self._routed})

    @property
    def is_idle(self) -> bool:
        return not (self._seconds_left or self._records)

    def exchange(self, *, take: bool) -> None:
        """Store the days that have ended and, with `take`, give the solver as many as it can do."""
        place, replay, now = self._place, self._replay, time.monotonic()
        wanted = replay.days_at_once - len(self._seconds_left) if take else 0
        renew = self._seconds_left and now - self._renewed >= place.settings.lease_seconds / 4
        if not (self._records or wanted or renew):
            return
        taken = place.days.exchange(replay.job_id, self._token, self._records, wanted)
        self._records, self._renewed = {}, now
        overrun = place.settings.overrun_seconds
        self._seconds_left |= {day: replay.day_seconds[day] + overrun for day in taken}
        for day in taken:
            place.solver.send(messages.RouteDay(day))

    def collect(self) -> None:
        """Wait a moment for a day to end. Raises DayFailedError or SolverDiedError."""
        began = time.monotonic()
        report = self._place.solver.receive(TICK_SECONDS if self._seconds_left else _IDLE_SECONDS)
        listened = min(time.monotonic() - began, 2 * TICK_SECONDS)  # any longer, we were frozen
        self._seconds_left = {day: left - listened for day, left in self._seconds_left.items()}
        while report is not None:
            if isinstance(report, messages.Failed):
                raise DayFailedError(report.failure)
            self._note(report)
            report = self._place.solver.receive(0)
        if any(left < 0 for left in self._seconds_left.values()):
            log.error("the solver overran a day's time, and was killed")
            self._place.solver.kill()
            raise SolverDiedError

    def _note(self, report: messages.Report | None) -> None:
        if isinstance(report, messages.Routed):
            del self._seconds_left[report.day]
            if report.record is not None:
                self._records[report.day] = report.record
                self._routed += 1

    def _stop_solver(self) -> None:
        solver, stop_by = self._place.solver, time.monotonic() + STOP_SECONDS
        with suppress(SolverDiedError):
            solver.send(messages.Stop())
            while solver.unanswered and time.monotonic() < stop_by:
                self._note(solver.receive(TICK_SECONDS))
