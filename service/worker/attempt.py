"""One attempt at one job: feed the solver, keep the lease, and store how it ends."""

import logging
import math
import time
from collections.abc import Callable
from typing import TypeVar

from schemas.faults import Fault
from service.jobs.database import StorageError
from service.jobs.job import Failure, Status
from service.jobs.leases import Interruption, Lease, LeaseLostError
from service.jobs.packing import PackedResult
from service.worker import messages
from service.worker.solver_process import SolverDiedError
from service.worker.workplace import SET_UP_SECONDS, STOP_SECONDS, TICK_SECONDS, Workplace
from solver.outcome import StopReason

_PROGRESS_SECONDS = 0.5
_PATIENCE_LEASES = 15  # how long a finished job waits for the database

log = logging.getLogger(__name__)

Value = TypeVar("Value")


class Attempt:
    def __init__(self, place: Workplace, lease: Lease) -> None:
        self._place, self._lease = place, lease
        self._settings, self._leases, self._solver = place.settings, place.leases, place.solver
        self._started = self._renewed = self._listened = time.monotonic()
        self._looked = self._warned = -math.inf
        self._deadline = self._stop_by = math.inf
        self._cancelled = False
        self._progress = self._stored_progress = messages.Advanced(0.0, "starting")
        self._unsaved: PackedResult | None = None

    def run(self) -> None:
        try:
            try:
                self._work()
            except SolverDiedError:
                log.error("the solver died", extra={"exit": self._solver.kill()})
                self._interrupt(Interruption.SOLVER_DIED)
        except LeaseLostError:
            log.info("job dropped: it was deleted, or another worker has it")
        except StorageError as error:
            log.error("job left to its lease", extra={"reason": str(error)})

    def _work(self) -> None:
        self._conclude(self._ask(self._read_task))

    def _read_task(self) -> messages.Task:
        return self._place.read_task(self._lease.job_id)

    def _ask(self, question: Callable[[], messages.Order]) -> messages.Answer | None:
        """The solver's answer, or None if it has overrun its time."""
        solver, asked = self._solver, False
        self._deadline = time.monotonic() + SET_UP_SECONDS
        while True:
            if solver.ready and not asked:
                solver.send(self._patiently(question))
                asked = True
            report = self._listen()
            if isinstance(report, messages.Answer):
                return report
            self._note(report)
            self._keep_in_touch()
            if self._must_stop():
                if not asked or time.monotonic() > self._stop_by:
                    return messages.Stopped()
                if self._stop_by == math.inf:
                    self._stop_by = time.monotonic() + STOP_SECONDS
                    solver.send(messages.Stop())
            if self._listened > self._deadline:
                return None

    def _listen(self) -> messages.Report | None:
        """Only time spent listening counts against the solver.

        For the rest it may have been waiting for us, or have been frozen along with us.
        """
        began = time.monotonic()
        report = self._solver.receive(TICK_SECONDS)
        now = time.monotonic()
        self._deadline += now - self._listened - min(now - began, 2 * TICK_SECONDS)
        self._listened = now
        return report

    def _must_stop(self) -> bool:
        return self._cancelled or self._place.shutting_down()

    def _note(self, report: messages.Notice | None) -> None:
        match report:
            case messages.Fetching(fraction):
                self._deadline = time.monotonic() + SET_UP_SECONDS
                self._progress = messages.Advanced(fraction, "roads")
            case messages.Fetched(table, digest):
                self._patiently(lambda: self._leases.keep_roads(self._lease, table, digest))
            case messages.Warned(warnings):
                self._patiently(lambda: self._leases.warn(self._lease, warnings))
            case messages.Started(time_limit):
                self._started = time.monotonic()
                self._deadline = self._started + time_limit + self._settings.overrun_seconds
                self._progress = messages.Advanced(0.0, "starting")
            case messages.Advanced():
                self._progress = report
            case messages.Improved(best_so_far):
                self._unsaved = best_so_far
            case messages.Storing():
                self._deadline = time.monotonic() + SET_UP_SECONDS
                self._progress = self._progress._replace(phase="storing")
            case _ if self._solver.compiling:
                self._progress = messages.Advanced(0.0, "compiling")

    def _keep_in_touch(self) -> None:
        """The solve goes on while the database is away, and catches up when it is back."""
        now = time.monotonic()
        if now - self._looked < TICK_SECONDS / 2:
            return
        try:
            self._cancelled = self._leases.cancel_requested(self._lease)
            changed = self._progress != self._stored_progress
            due = min(self._settings.lease_seconds / 4, _PROGRESS_SECONDS if changed else math.inf)
            if now - self._renewed >= due:
                self._leases.renew(self._lease, *self._progress)
                self._renewed, self._stored_progress = now, self._progress
            self._save()
        except StorageError as error:
            self._warn_of(error)
        self._looked = time.monotonic()

    def _save(self) -> None:
        if self._unsaved is not None:
            self._leases.save(self._lease, self._unsaved)
            self._unsaved = None

    def _conclude(self, answer: messages.Answer | None) -> None:
        match answer:
            case None:
                self._end_overrun()
            case messages.Failed(failure):
                self._finish(Status.FAILED, self._unsaved, failure)
            case messages.Solved(result) if result.head["stop_reason"] != StopReason.CANCELLED:
                self._finish(Status.SUCCEEDED, result)
            case messages.Solved(result) if self._cancelled or result.solutions:
                self._unsaved = result
                self._stop()
            case _:
                self._stop()

    def _stop(self) -> None:
        if self._cancelled:
            self._finish(Status.CANCELLED, self._unsaved)
        else:
            self._interrupt(Interruption.SHUTDOWN)

    def _end_overrun(self) -> None:
        self._solver.kill()
        log.error("the solver overran its time limit, and was killed")
        cause = "The solver did not stop at its time limit, so it was stopped from outside"
        warning = Fault("", "solver_overran", f"{cause}. This is the last front that it reported.")
        ending = time.monotonic() - self._started, warning.as_dict(), StopReason.TIME_LIMIT.value
        self._patiently(self._save)
        if not self._patiently(lambda: self._leases.finish_with_saved_front(self._lease, *ending)):
            failure = Failure("solver_overran", f"{cause} before it had found a plan.")
            self._finish(Status.FAILED, failure=failure)

    def _interrupt(self, cause: Interruption) -> None:
        self._patiently(self._save)
        self._patiently(lambda: self._leases.interrupt(self._lease, cause))

    def _finish(
        self, status: Status, result: PackedResult | None = None, failure: Failure | None = None
    ) -> None:
        seconds = time.monotonic() - self._started
        try:
            self._patiently(
                lambda: self._leases.finish(self._lease, status, seconds, result, failure)
            )
        except StorageError as error:
            if result is None or self._place.shutting_down():
                raise
            log.error("the result could not be stored", extra={"reason": str(error)})
            message = "The database did not take the result. Its disk may be full."
            failure = Failure("result_not_stored", message)
            self._leases.finish(self._lease, Status.FAILED, seconds, failure=failure)

    def _patiently(self, action: Callable[[], Value]) -> Value:
        give_up = time.monotonic() + _PATIENCE_LEASES * self._settings.lease_seconds
        while True:
            try:
                return action()
            except StorageError as error:
                self._warn_of(error)
                if time.monotonic() > give_up or self._place.shutting_down():
                    raise
            time.sleep(min(1.0, self._settings.lease_seconds / 8))
            self._keep_in_touch()

    def _warn_of(self, error: StorageError) -> None:
        if time.monotonic() - self._warned > self._settings.lease_seconds:
            self._warned = time.monotonic()
            log.warning("the database is away", extra={"reason": str(error)})
