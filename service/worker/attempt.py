"""One attempt at one job: feed the solver, keep the lease, and store how it ends."""

import logging
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

from schemas.faults import Fault
from service.jobs.database import StorageError
from service.jobs.job import Failure, Status
from service.jobs.leases import Interruption, Lease, LeaseLostError, Leases
from service.jobs.packing import PackedResult
from service.jobs.store import JobStore
from service.settings import Settings
from service.worker import messages
from service.worker.solver_process import SolverDiedError, SolverProcess
from solver.outcome import StopReason

_TICK_SECONDS = 0.15  # how often a request to cancel is looked for
_PROGRESS_SECONDS = 0.5
_STOP_SECONDS = 1.3  # a solver that takes longer is killed, and the last saved front stands
_SET_UP_SECONDS = 900.0  # for compiling, and for reading or packing the largest job
_PATIENCE_LEASES = 15  # how long a finished job waits for the database

log = logging.getLogger(__name__)

Answer = TypeVar("Answer")


@dataclass
class Attempt:
    settings: Settings
    store: JobStore
    leases: Leases
    lease: Lease
    solver: SolverProcess
    shutting_down: Callable[[], bool]

    def __post_init__(self) -> None:
        self._started = self._renewed = time.monotonic()
        self._looked = self._warned = -math.inf
        self._deadline = self._started + _SET_UP_SECONDS
        self._stop_by = math.inf
        self._solving = False  # whether the solver has our task, and has not answered it
        self._cancelled = False
        self._progress = self._stored_progress = messages.Advanced(0.0, "starting")
        self._best: PackedResult | None = None
        self._best_is_stored = True
        self._warnings: list[dict[str, Any]] = []  # the request's own

    def run(self) -> None:
        try:
            try:
                self._watch()
            except SolverDiedError:
                log.error("the solver died", extra={"exit": self.solver.kill()})
                self._interrupt(Interruption.SOLVER_DIED)
        except LeaseLostError:
            log.info("job dropped: it was deleted, or another worker has it")
        except StorageError as error:
            log.error("job left to its lease", extra={"reason": str(error)})
        finally:
            if self._solving:
                self.solver.kill()

    def _watch(self) -> None:
        while True:
            if self.solver.ready and not self._solving:
                self._hand_over()
            report = self.solver.receive(_TICK_SECONDS)
            if isinstance(report, messages.Solved | messages.Failed):
                self._solving = False
                return self._conclude(report)
            self._note(report)
            self._keep_in_touch()
            if self._cancelled or self.shutting_down():
                if not self._solving or time.monotonic() > self._stop_by:
                    return self._stop()
                if self._stop_by == math.inf:
                    self._stop_by = time.monotonic() + _STOP_SECONDS
                    self.solver.send(messages.Stop())
            if time.monotonic() > self._deadline:
                return self._end_overrun()

    def _hand_over(self) -> None:
        task = self._patiently(self._read_task)
        self._solving, self._warnings = True, task.warnings
        self.solver.send(task)

    def _read_task(self) -> messages.Task:
        job_id = self.lease.job_id
        request, head = self.store.request(job_id), self.store.result_head(job_id)
        if request is None or head is None:
            raise LeaseLostError
        known = self.store.front(job_id, "document")
        return messages.Task(job_id, request, head["warnings"], known)

    def _note(self, report: messages.Report | None) -> None:
        match report:
            case messages.Started(time_limit):
                self._started = time.monotonic()
                self._deadline = self._started + time_limit + self.settings.overrun_seconds
                self._progress = messages.Advanced(0.0, "starting")
            case messages.Advanced():
                self._progress = report
            case messages.Improved(best_so_far):
                self._best, self._best_is_stored = best_so_far, False
            case messages.Storing():
                self._deadline = time.monotonic() + _SET_UP_SECONDS
                self._progress = self._progress._replace(phase="storing")
            case _ if self.solver.compiling:
                self._progress = messages.Advanced(0.0, "compiling")

    def _keep_in_touch(self) -> None:
        """The solve goes on while the database is away, and catches up when it is back."""
        now = time.monotonic()
        if now - self._looked < _TICK_SECONDS / 2:
            return
        try:
            self._cancelled = self.leases.cancel_requested(self.lease)
            changed = self._progress != self._stored_progress
            due = min(self.settings.lease_seconds / 4, _PROGRESS_SECONDS if changed else math.inf)
            if now - self._renewed >= due:
                self.leases.renew(self.lease, *self._progress)
                self._renewed, self._stored_progress = now, self._progress
            self._save_best()
        except StorageError as error:
            self._warn_of(error)
        self._looked = time.monotonic()
        self._deadline += self._looked - now  # the solver may have been waiting for us

    def _save_best(self) -> None:
        if self._best is not None and not self._best_is_stored:
            self.leases.save(self.lease, self._best)
            self._best_is_stored = True

    def _conclude(self, report: messages.Solved | messages.Failed) -> None:
        if isinstance(report, messages.Failed):
            self._finish(Status.FAILED, failure=report.failure)
        elif report.result.head["stop_reason"] != StopReason.CANCELLED:
            self._finish(Status.SUCCEEDED, report.result)
        elif self._cancelled:
            self._finish(Status.CANCELLED, report.result)
        else:
            if report.result.solutions:
                # The next attempt gives the run's warnings afresh.
                self._note(messages.Improved(report.result.amended(warnings=self._warnings)))
            self._interrupt(Interruption.SHUTDOWN)

    def _stop(self) -> None:
        if self._cancelled:
            self._finish(Status.CANCELLED, None if self._best_is_stored else self._best)
        else:
            self._interrupt(Interruption.SHUTDOWN)

    def _end_overrun(self) -> None:
        self.solver.kill()
        log.error("the solver overran its time limit, and was killed")
        cause = "The solver did not stop at its time limit, so it was stopped from outside"
        if self._best is None:
            failure = Failure("solver_overran", f"{cause} before it had found a plan.")
            return self._finish(Status.FAILED, failure=failure)
        warning = Fault("", "solver_overran", f"{cause}. This is the last front that it reported.")
        result = self._best.amended(
            stop_reason=StopReason.TIME_LIMIT.value,
            seconds=time.monotonic() - self._started,
            warnings=[*self._best.head["warnings"], warning.as_dict()],
        )
        return self._finish(Status.SUCCEEDED, result)

    def _interrupt(self, cause: Interruption) -> None:
        self._patiently(self._save_best)
        self._patiently(lambda: self.leases.interrupt(self.lease, cause))

    def _finish(
        self, status: Status, result: PackedResult | None = None, failure: Failure | None = None
    ) -> None:
        seconds = time.monotonic() - self._started
        try:
            self._patiently(
                lambda: self.leases.finish(self.lease, status, seconds, result, failure)
            )
        except StorageError as error:
            if result is None or self.shutting_down():
                raise
            log.error("the result could not be stored", extra={"reason": str(error)})
            message = "The database did not take the result. Its disk may be full."
            failure = Failure("result_not_stored", message)
            self.leases.finish(self.lease, Status.FAILED, seconds, failure=failure)

    def _patiently(self, action: Callable[[], Answer]) -> Answer:
        give_up = time.monotonic() + _PATIENCE_LEASES * self.settings.lease_seconds
        while True:
            try:
                return action()
            except StorageError as error:
                self._warn_of(error)
                if time.monotonic() > give_up or self.shutting_down():
                    raise
            time.sleep(min(1.0, self.settings.lease_seconds / 8))
            self._keep_in_touch()

    def _warn_of(self, error: StorageError) -> None:
        if time.monotonic() - self._warned > self.settings.lease_seconds:
            self._warned = time.monotonic()
            log.warning("the database is away", extra={"reason": str(error)})
