"""What workers do with jobs.

A worker holds a job by a lease, and each of its writes first checks that lease under the row's
lock. So a worker that was given up for dead can change nothing, and a job ends exactly once.
"""

import logging
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from enum import StrEnum
from typing import NamedTuple

import sqlalchemy as sa

from service.jobs import tallies, transitions
from service.jobs.database import Database, Row
from service.jobs.job import Failure, Status
from service.jobs.packing import PackedResult
from service.jobs.tables import jobs
from service.jobs.tallies import Metric

MAX_ATTEMPTS = 3

log = logging.getLogger(__name__)

_LOCKED = sa.select(
    jobs.c.id, jobs.c.attempts, jobs.c.cancel_requested, jobs.c.created_at, jobs.c.started_at
).with_for_update()


class Interruption(StrEnum):
    SHUTDOWN = "shutdown"  # not the job's fault, so it costs no attempt
    SOLVER_DIED = "solver_died"
    WORKER_LOST = "worker_lost"


class LeaseLostError(Exception):
    """The job was deleted, or given to another worker."""


class Lease(NamedTuple):
    job_id: str
    token: str
    attempt: int


class Leases:
    def __init__(self, database: Database, seconds: float) -> None:
        self._database = database
        self._expiry = database.clock + seconds

    def claim(self) -> Lease | None:
        """Take the oldest queued job. An interrupted one thus goes before any that came later."""
        oldest = _LOCKED.where(jobs.c.status == Status.QUEUED.value).order_by(jobs.c.serial)
        with self._database.transaction() as connection:
            job = connection.execute(oldest.limit(1).with_for_update(skip_locked=True)).first()
            if job is None:
                return None
            lease, now = Lease(job.id, uuid.uuid4().hex, job.attempts + 1), time.time()
            transitions.update(
                connection,
                job.id,
                status=Status.RUNNING.value,
                phase="starting",
                attempts=lease.attempt,
                started_at=job.started_at or now,
                lease=lease.token,
                lease_ends_at=self._expiry,
            )
            if job.started_at is None:
                tallies.observe(connection, Metric.WAIT_SECONDS, now - job.created_at)
        return lease

    def cancel_requested(self, lease: Lease) -> bool:
        rows = self._database.read(sa.select(jobs.c.cancel_requested).where(_holds(lease)))
        if not rows:
            raise LeaseLostError
        return bool(rows[0].cancel_requested)

    def renew(self, lease: Lease, fraction: float, phase: str) -> None:
        with self._holding(lease) as (connection, job):
            transitions.update(
                connection, job.id, fraction=fraction, phase=phase, lease_ends_at=self._expiry
            )

    def save(self, lease: Lease, best_so_far: PackedResult) -> None:
        with self._holding(lease) as (connection, job):
            transitions.replace_result(connection, job.id, best_so_far)
            transitions.update(connection, job.id, lease_ends_at=self._expiry)

    def finish(
        self,
        lease: Lease,
        status: Status,
        seconds: float,
        result: PackedResult | None = None,
        failure: Failure | None = None,
    ) -> None:
        """Without a result, the best so far stands."""
        with self._holding(lease) as (connection, job):
            if result is not None:
                transitions.replace_result(connection, job.id, result)
            transitions.end(connection, job.id, status, failure)
            tallies.observe(connection, Metric.SOLVE_SECONDS, seconds)
        _log_end(lease.job_id, status, failure)

    def interrupt(self, lease: Lease, cause: Interruption) -> None:
        with self._holding(lease) as (connection, job):
            ending = _interrupt(connection, job, cause)
        _log_interruption(job.id, cause, *ending)

    def interrupt_expired(self) -> int:
        """Take jobs from workers that have gone silent. Returns how many are queued again."""
        requeued = 0
        expired = sa.and_(
            jobs.c.status == Status.RUNNING.value, jobs.c.lease_ends_at < self._database.clock
        )
        for (job_id,) in self._database.read(sa.select(jobs.c.id).where(expired)):
            still_expired = _LOCKED.where(jobs.c.id == job_id, expired)
            with self._database.transaction() as connection:
                job = connection.execute(still_expired.with_for_update(skip_locked=True)).first()
                if job is None:
                    continue
                status, failure = _interrupt(connection, job, Interruption.WORKER_LOST)
            _log_interruption(job_id, Interruption.WORKER_LOST, status, failure)
            requeued += status == Status.QUEUED
        return requeued

    @contextmanager
    def _holding(self, lease: Lease) -> Iterator[tuple[sa.Connection, Row]]:
        with self._database.transaction() as connection:
            job = connection.execute(_LOCKED.where(_holds(lease))).first()
            if job is None:
                raise LeaseLostError
            yield connection, job


def _holds(lease: Lease) -> sa.ColumnElement[bool]:
    return sa.and_(jobs.c.id == lease.job_id, jobs.c.lease == lease.token)


def _interrupt(
    connection: sa.Connection, job: Row, cause: Interruption
) -> tuple[Status, Failure | None]:
    """Queue the job again, unless it was cancelled or has had all its attempts."""
    attempts = job.attempts - (cause == Interruption.SHUTDOWN)
    tallies.add(connection, Metric.INTERRUPTED, cause)
    if job.cancel_requested:
        transitions.end(connection, job.id, Status.CANCELLED)
        return Status.CANCELLED, None
    if attempts >= MAX_ATTEMPTS:
        failure = Failure(
            "worker_lost",
            f"The process that solved this job was lost on each of {attempts} attempts. "
            "The usual cause is too little memory: try fewer solutions or threads, or a larger "
            "worker. Any plans found until then are still listed under the job's solutions.",
        )
        transitions.end(connection, job.id, Status.FAILED, failure)
        return Status.FAILED, failure
    transitions.update(
        connection,
        job.id,
        status=Status.QUEUED.value,
        phase="queued",
        fraction=0.0,
        attempts=attempts,
        lease=None,
        lease_ends_at=None,
    )
    return Status.QUEUED, None


def _log_interruption(
    job_id: str, cause: Interruption, status: Status, failure: Failure | None
) -> None:
    log.warning("job interrupted", extra={"job_id": job_id, "cause": cause})
    if status != Status.QUEUED:
        _log_end(job_id, status, failure)


def _log_end(job_id: str, status: Status, failure: Failure | None) -> None:
    code = failure.code if failure else None
    log.info("job ended", extra={"job_id": job_id, "status": status, "code": code})
