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

from service.jobs import tallies, transitions, turns
from service.jobs.database import Database, Row
from service.jobs.job import Failure, Status
from service.jobs.packing import PackedResult
from service.jobs.tables import jobs, roads
from service.jobs.tallies import Metric

MAX_ATTEMPTS = 3

log = logging.getLogger(__name__)

_LOCKED = sa.select(
    jobs.c.id,
    jobs.c.owner,
    jobs.c.status,
    jobs.c.attempts,
    jobs.c.cancel_requested,
    jobs.c.created_at,
    jobs.c.started_at,
    jobs.c.paused_at,
    jobs.c.start_from,
    jobs.c.day_count,
    jobs.c.solution_count,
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
    started_at: float  # of the job's first attempt
    day_count: int | None  # None unless it is a replay
    paused_seconds: float | None  # for a replay that goes on: how long it has made way


class Leases:
    def __init__(self, database: Database, seconds: float) -> None:
        self._database = database
        self._expiry = database.clock + seconds

    def claim(self) -> Lease | None:
        """Take the job whose turn it is."""
        with self._database.transaction() as connection:
            turns.lock(self._database, connection)
            while job_id := turns.next_job(connection):
                # Unless it is being cancelled or deleted at this moment.
                still_waiting = _LOCKED.where(jobs.c.id == job_id, turns.WAITING)
                if job := connection.execute(still_waiting).first():
                    return self._start(connection, job)
        return None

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

    def keep_roads(self, lease: Lease, table: bytes, digest: str) -> None:
        row = {"digest": digest, "fetched_at": time.time(), "document": table}
        with self._holding(lease) as (connection, job):
            connection.execute(roads.delete().where(roads.c.job_id == job.id))
            connection.execute(roads.insert(), {"job_id": job.id, **row})

    def warn(self, lease: Lease, warnings: list[dict[str, str]]) -> None:
        """Add what could not be known of the request when it was accepted."""
        with self._holding(lease) as (connection, job):
            given = connection.execute(sa.select(jobs.c.warnings).where(_holds(lease))).scalar_one()
            transitions.update(connection, job.id, warnings=given + warnings)
            transitions.amend_head(connection, job.id, warnings)

    def pause(self, lease: Lease) -> bool:
        """Let a replay wait for its next turn, as `running`. Refused if it is being cancelled."""
        with self._database.transaction() as connection:
            turns.lock(self._database, connection)  # before the row's lock, as in `claim`
            job = _held(connection, lease)
            if job.cancel_requested:
                return False
            turns.step_back(connection, job.id)
            transitions.update(
                connection,
                job.id,
                phase="waiting",
                paused_at=time.time(),
                lease=None,
                lease_ends_at=None,
            )
        return True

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
            self._end(connection, job, status, seconds, failure)
        _log_end(lease.job_id, status, failure)

    def finish_with_saved_front(
        self, lease: Lease, seconds: float, warning: dict[str, str], stop_reason: str
    ) -> bool:
        """Let the job succeed with the best so far, of any attempt. False if there is none."""
        with self._holding(lease) as (connection, job):
            if not job.solution_count:
                return False
            transitions.amend_head(
                connection, job.id, [warning], stop_reason=stop_reason, seconds=seconds
            )
            self._end(connection, job, Status.SUCCEEDED, seconds)
        _log_end(lease.job_id, Status.SUCCEEDED, None)
        return True

    def interrupt(self, lease: Lease, cause: Interruption) -> None:
        with self._holding(lease) as (connection, job):
            ending = _interrupt(self._database, connection, job, cause)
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
                status, failure = _interrupt(
                    self._database, connection, job, Interruption.WORKER_LOST
                )
            _log_interruption(job_id, Interruption.WORKER_LOST, status, failure)
            requeued += status == Status.QUEUED
        return requeued

    def _start(self, connection: sa.Connection, job: Row) -> Lease:
        now, was_paused = time.time(), job.status == Status.RUNNING
        lease = Lease(
            job.id,
            token=uuid.uuid4().hex,
            attempt=job.attempts + (not was_paused),
            started_at=job.started_at or now,
            day_count=job.day_count,
            paused_seconds=now - job.paused_at if was_paused else None,
        )
        turns.take(connection, job.owner)
        transitions.update(
            connection,
            job.id,
            status=Status.RUNNING.value,
            phase="starting",
            attempts=lease.attempt,
            started_at=lease.started_at,
            lease=lease.token,
            lease_ends_at=self._expiry,
        )
        if job.started_at is None:
            if job.start_from:
                _refresh_seeds(connection, job)
            tallies.observe(connection, Metric.WAIT_SECONDS, now - job.created_at)
        return lease

    def _end(
        self,
        connection: sa.Connection,
        job: Row,
        status: Status,
        seconds: float,
        failure: Failure | None = None,
    ) -> None:
        transitions.end(self._database, connection, job.id, status, failure)
        tallies.observe(connection, Metric.SOLVE_SECONDS, seconds)

    @contextmanager
    def _holding(self, lease: Lease) -> Iterator[tuple[sa.Connection, Row]]:
        with self._database.transaction() as connection:
            yield connection, _held(connection, lease)


def _refresh_seeds(connection: sa.Connection, job: Row) -> None:
    """The job to start from may have found better plans while this one was queued."""
    went_on = sa.select(jobs.c.id).where(
        jobs.c.id == job.start_from,
        sa.or_(jobs.c.finished_at.is_(None), jobs.c.finished_at >= job.created_at),
    )
    if connection.scalar(went_on.with_for_update(read=True, key_share=True)):
        transitions.copy_seeds(connection, job.id, job.start_from)


def _held(connection: sa.Connection, lease: Lease) -> Row:
    job = connection.execute(_LOCKED.where(_holds(lease))).first()
    if job is None:
        raise LeaseLostError
    return job


def _holds(lease: Lease) -> sa.ColumnElement[bool]:
    return sa.and_(jobs.c.id == lease.job_id, jobs.c.lease == lease.token)


def _interrupt(
    database: Database, connection: sa.Connection, job: Row, cause: Interruption
) -> tuple[Status, Failure | None]:
    """Queue the job again, unless it was cancelled or has had all its attempts."""
    attempts = job.attempts - (cause == Interruption.SHUTDOWN)
    tallies.add(connection, Metric.INTERRUPTED, cause)
    if job.cancel_requested:
        transitions.end(database, connection, job.id, Status.CANCELLED)
        return Status.CANCELLED, None
    if attempts >= MAX_ATTEMPTS:
        failure = Failure(
            "worker_lost",
            f"The process that solved this job was lost on each of {attempts} attempts. "
            "The usual cause is too little memory: try fewer solutions or threads, or a larger "
            "worker. Any plans found until then are still listed under the job's solutions.",
        )
        transitions.end(database, connection, job.id, Status.FAILED, failure)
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
