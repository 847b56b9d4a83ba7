"""A Celery worker that runs one job at a time.

Its pool is `solo`, so it takes no message while it is busy, and leaves them to idle workers.
"""

import logging
import os
import signal
import socket
from collections import deque
from contextlib import suppress

from celery.worker import state

from service import logs
from service.jobs.database import Database, StorageError
from service.jobs.days import Days
from service.jobs.leases import Lease, Leases
from service.jobs.queue import TASK, Queue
from service.jobs.store import JobStore
from service.settings import Settings
from service.worker import messages
from service.worker.attempt import Attempt
from service.worker.replaying import ReplayAttempt, help_with
from service.worker.solver_process import SolverDiedError, SolverProcess
from service.worker.workplace import Workplace

log = logging.getLogger(__name__)


def run_slot(settings: Settings) -> None:
    Slot(settings).run()


class Slot:
    def __init__(self, settings: Settings) -> None:
        database = Database(settings.database)
        self._place = Workplace(
            settings,
            JobStore(database),
            Leases(database, settings.lease_seconds),
            Days(database, settings.lease_seconds),
            Queue(settings),
            SolverProcess(settings),
            shutting_down=lambda: self._shutting_down,
        )
        self._shunned: deque[str] = deque(maxlen=100)  # replays that this worker failed to help
        self._busy = False
        self._shutting_down = False

    def run(self) -> None:
        signal.signal(signal.SIGTERM, self._on_sigterm)
        celery = self._place.queue.celery
        celery.task(name=TASK, shared=False)(self._run_next_job)
        celery.set_current()
        worker = celery.WorkController(
            hostname=f"depotplan-{os.getpid()}@{socket.gethostname()}",
            pool_cls="solo",
            concurrency=1,
            without_gossip=True,
            without_heartbeat=True,
            without_mingle=True,
        )
        try:
            worker.start()
        finally:
            self._place.solver.kill()

    def _on_sigterm(self, *_: object) -> None:
        self._shutting_down = True
        state.should_stop = os.EX_OK
        if not self._busy:
            # Nothing is held. Celery's own way out waits for a broker that may not answer.
            self._place.solver.kill()
            os._exit(os.EX_OK)

    def _run_next_job(self) -> None:
        self._busy = True
        try:
            if lease := self._place.leases.claim():
                self._attempt(lease)
            elif job_id := self._place.days.in_need_of_help(but_not=self._shunned):
                self._help(job_id)
            else:
                log.debug("woken, but no job is waiting")
            self._unload_ended_replay()
        except StorageError as error:
            log.warning("the database is away", extra={"reason": str(error)})
        finally:
            logs.job_id.set(None)
            self._busy = False
            if self._shutting_down:
                self._place.queue.announce()  # for the work that was just given back
                self._on_sigterm()
            self._renew_solver()  # now, so that it is warm when the next job comes

    def _attempt(self, lease: Lease) -> None:
        message = "job started" if lease.paused_seconds is None else "replay went on"
        self._begin(lease.job_id, message, attempt=lease.attempt)
        (ReplayAttempt if lease.day_count else Attempt)(self._place, lease).run()

    def _help(self, job_id: str) -> None:
        self._begin(job_id, "helping with a replay")
        self._place.queue.announce()  # for the next idle worker, or for us when we are free again
        if not help_with(self._place, job_id):
            self._shunned.append(job_id)

    def _begin(self, job_id: str, message: str, **details: int) -> None:
        logs.job_id.set(job_id)
        self._renew_solver()
        log.info(message, extra={**details, "solver_pid": self._place.solver.pid})

    def _unload_ended_replay(self) -> None:
        solver = self._place.solver
        if solver.replay and not self._place.days.are_lacking(solver.replay.job_id):
            with suppress(SolverDiedError):
                solver.send(messages.Unload())

    def _renew_solver(self) -> None:
        if not self._place.solver.is_fit():
            self._place.solver.kill()
            self._place.solver = SolverProcess(self._place.settings)
