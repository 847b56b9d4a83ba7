"""What the API does with jobs. Each call that takes an owner sees only that owner's jobs."""

import time
import uuid
from typing import Any, Literal, NamedTuple

import sqlalchemy as sa

from service.jobs import tallies, transitions
from service.jobs.database import Database
from service.jobs.job import UNFINISHED, Job, Status
from service.jobs.packing import pack, unpack
from service.jobs.tables import jobs, requests, results, solutions
from service.jobs.tallies import Metric

Size = Literal["brief", "summary", "document"]

_JOBS = sa.select(*(jobs.c[name] for name in Job._fields))
# Built once, as clients poll far more often than they do anything else. By id alone: given the
# owner too, PostgreSQL may choose the owner's index while the table is small, and keep that plan.
_ONE_JOB = _JOBS.add_columns(jobs.c.owner).where(jobs.c.id == sa.bindparam("id"))


class QueueFullError(Exception):
    """The owner has as many queued jobs as it may."""


class KeyReusedError(Exception):
    """The idempotency key belongs to a job with another request."""


class Idempotency(NamedTuple):
    key: str
    request_digest: str


class Submission(NamedTuple):
    owner: str
    name: str | None
    request: object
    empty_result: dict[str, Any]  # without `solutions`: what cancelling at once would leave
    idempotency: Idempotency | None = None


class JobStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, submission: Submission, max_queued: int) -> tuple[Job, bool]:
        """The job, and whether it is new rather than a replay."""
        owner, job_id = submission.owner, uuid.uuid4().hex
        key, digest = submission.idempotency or (None, None)
        documents = {requests: pack(submission.request), results: pack(submission.empty_result)}
        with self._database.transaction() as connection:
            self._database.lock(connection, f"jobs of {owner}")
            if earlier := _replay(connection, submission):
                return earlier, False
            queued = sa.select(sa.func.count()).where(
                jobs.c.owner == owner, jobs.c.status == Status.QUEUED.value
            )
            if connection.execute(queued).scalar_one() >= max_queued:
                raise QueueFullError
            row = {
                "id": job_id,
                "owner": owner,
                "name": submission.name,
                "status": Status.QUEUED.value,
                "phase": "queued",
                "created_at": time.time(),
                "attempts": 0,
                "cancel_requested": False,
                "fraction": 0.0,
                "solution_count": 0,
                "warnings": submission.empty_result["warnings"],
                "idempotency_key": key,
                "request_digest": digest,
            }
            connection.execute(jobs.insert(), row)
            for table, document in documents.items():
                connection.execute(table.insert(), {"job_id": job_id, "document": document})
            tallies.add(connection, Metric.SUBMITTED)
            return Job._make(connection.execute(_ONE_JOB, {"id": job_id}).one()[:-1]), True

    def get(self, owner: str, job_id: str) -> Job | None:
        rows = self._database.read(_ONE_JOB, {"id": job_id})
        return Job._make(rows[0][:-1]) if rows and rows[0].owner == owner else None

    def newest(
        self, owner: str, limit: int, status: Status | None = None, before: int | None = None
    ) -> list[Job]:
        query = _JOBS.where(jobs.c.owner == owner).order_by(jobs.c.serial.desc()).limit(limit)
        if status is not None:
            query = query.where(jobs.c.status == status.value)
        if before is not None:
            query = query.where(jobs.c.serial < before)
        return [Job(*row) for row in self._database.read(query)]

    def cancel(self, job_id: str) -> None:
        """End a queued job at once; ask the worker to end a running one."""
        with self._database.transaction() as connection:
            locked = sa.select(jobs.c.status).where(jobs.c.id == job_id).with_for_update()
            status = connection.scalar(locked)
            if status == Status.QUEUED:
                transitions.end(connection, job_id, Status.CANCELLED)
            elif status == Status.RUNNING:
                transitions.update(connection, job_id, cancel_requested=True)

    def delete(self, job_id: str) -> None:
        """A worker that runs the job stops when it finds its lease gone."""
        with self._database.transaction() as connection:
            connection.execute(jobs.delete().where(jobs.c.id == job_id))

    def delete_ended_before(self, moment: float, most: int) -> int:
        old = sa.select(jobs.c.id).where(jobs.c.finished_at < moment).limit(most)
        job_ids = [job_id for (job_id,) in self._database.read(old)]
        for job_id in job_ids:
            self.delete(job_id)
        return len(job_ids)

    def backlog(self) -> dict[str, tuple[int, float]]:
        """For each unfinished status that has jobs: how many, and when the oldest was created."""
        query = (
            sa.select(jobs.c.status, sa.func.count(), sa.func.min(jobs.c.created_at))
            .where(jobs.c.status.in_([status.value for status in UNFINISHED]))
            .group_by(jobs.c.status)
        )
        return {status: (count, oldest) for status, count, oldest in self._database.read(query)}

    def request(self, job_id: str) -> bytes | None:
        return self._first(sa.select(requests.c.document).where(requests.c.job_id == job_id))

    def result_head(self, job_id: str) -> dict[str, Any] | None:
        packed = self._first(sa.select(results.c.document).where(results.c.job_id == job_id))
        return unpack(packed) if packed else None

    def solution(self, job_id: str, solution_id: str) -> bytes | None:
        return self._first(_front(job_id, "document").where(solutions.c.id == solution_id))

    def front(self, job_id: str, size: Size) -> list[bytes]:
        """Read in one statement, so it is one front even while a worker replaces it."""
        return [packed for (packed,) in self._database.read(_front(job_id, size))]

    def _first(self, query: sa.Executable) -> bytes | None:
        rows = self._database.read(query)
        return rows[0][0] if rows else None


def _front(job_id: str, size: Size) -> sa.Select[bytes]:
    query = sa.select(solutions.c[size]).where(solutions.c.job_id == job_id)
    return query.order_by(solutions.c.position)


def _replay(connection: sa.Connection, submission: Submission) -> Job | None:
    if submission.idempotency is None:
        return None
    query = _JOBS.add_columns(jobs.c.request_digest).where(
        jobs.c.owner == submission.owner, jobs.c.idempotency_key == submission.idempotency.key
    )
    row = connection.execute(query).first()
    if row is None:
        return None
    if row.request_digest != submission.idempotency.request_digest:
        raise KeyReusedError
    return Job._make(row[:-1])
