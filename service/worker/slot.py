"""A Celery worker that runs one job at a time.

Its pool is `solo`, so it takes no message while it is busy, and leaves them to idle workers.
"""

import logging
import os
import signal
import socket

from celery.worker import state

from service import logs
from service.jobs.database import Database, StorageError
from service.jobs.leases import Lease, Leases
from service.jobs.queue import TASK, Queue
from service.jobs.store import JobStore
from service.settings import Settings
from service.worker.attempt import Attempt
from service.worker.solver_process import SolverProcess

log = logging.getLogger(__name__)


def run_slot(settings: Settings) -> None:
    Slot(settings).run()


class Slot:
    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        database = Database(settings.database)
        self._store = JobStore(database)
        self._leases = Leases(database, settings.lease_seconds)
        self._queue = Queue(settings)
        self._solver = SolverProcess(settings)
        self._busy = False
        self._shutting_down = False

    def run(self) -> None:
        signal.signal(signal.SIGTERM, self._on_sigterm)
        celery = self._queue.celery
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
            self._solver.kill()

    def _on_sigterm(self, *_: object) -> None:
        self._shutting_down = True
        state.should_stop = os.EX_OK
        if not self._busy:
            # Nothing is held. Celery's own way out waits for a broker that may not answer.
            self._solver.kill()
            os._exit(os.EX_OK)

    def _run_next_job(self) -> None:
        self._busy = True
        try:
            if lease := self._claim():
                self._attempt(lease)
        finally:
            logs.job_id.set(None)
            self._busy = False
            if self._shutting_down:
                self._queue.announce()  # for the job that was just given back
                self._on_sigterm()

    def _claim(self) -> Lease | None:
        try:
            lease = self._leases.claim()
        except StorageError as error:
            log.warning("no job could be claimed", extra={"reason": str(error)})
            return None
        if lease is None:
            log.debug("woken, but no job is waiting")
        return lease

    def _attempt(self, lease: Lease) -> None:
        logs.job_id.set(lease.job_id)
        self._renew_solver()
        log.info("job started", extra={"attempt": lease.attempt, "solver_pid": self._solver.pid})
        Attempt(
            self._settings,
            self._store,
            self._leases,
            lease,
            self._solver,
            shutting_down=lambda: self._shutting_down,
        ).run()
        if not self._shutting_down:
            self._renew_solver()  # now, so that it is warm when the next job comes

    def _renew_solver(self) -> None:
        if not self._solver.is_fit():
            self._solver.kill()
            self._solver = SolverProcess(self._settings)
