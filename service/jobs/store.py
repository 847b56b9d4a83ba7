"""What the API does with jobs. Each call that takes an owner sees only that owner's jobs."""

import hashlib
import json
import time
import uuid
from collections.abc import Callable, Collection, Iterator, Sequence
from datetime import datetime
from typing import Any, Literal, NamedTuple
from urllib.parse import urlsplit

import sqlalchemy as sa

from schemas.faults import Fault
from schemas.what_if.changes import Origin
from service.jobs import tallies, transitions, turns
from service.jobs.database import Database
from service.jobs.job import UNFINISHED, Delivery, Job, Status
from service.jobs.packing import ALTERNATIVES, pack, unpack
from service.jobs.tables import (
    callbacks,
    jobs,
    labels,
    origins,
    other_plans,
    requests,
    results,
    roads,
    seeds,
    solutions,
)
from service.jobs.tallies import Metric

Size = Literal["brief", "summary", "document"]

# How long a road table serves other jobs with the same places. After that, a new map shows.
_ROADS_SECONDS = 86_400

_COLUMNS = dict(jobs.c.items()) | {f"callback_{each.name}": each for each in callbacks.c}
JOBS = sa.select(*(_COLUMNS[name] for name in Job._fields)).select_from(jobs.outerjoin(callbacks))
# Built once, as clients poll far more often than they do anything else. By id alone: given the
# owner too, PostgreSQL may choose the owner's index while the table is small, and keep that plan.
_ONE_JOB = JOBS.add_columns(jobs.c.owner).where(jobs.c.id == sa.bindparam("id"))


class QueueFullError(Exception):
    """The owner has as many queued jobs as it may."""


class KeyReusedError(Exception):
    """The idempotency key belongs to a job with another request."""


class UnknownStartError(Exception):
    """The owner has no job with the id to start from."""


class Idempotency(NamedTuple):
    key: str
    request_digest: str


class RoadsWanted(NamedTuple):
    digest: str  # of the request's places
    check_server: Callable[[], object]  # called if no stored table fits; it may refuse the job


class EarlierPlan(NamedTuple):
    """The one from which a what-if is made."""

    id: str
    packed: bytes
    origin: Origin


class Submission(NamedTuple):
    owner: str
    request: dict[str, Any]  # as understood, but without its network
    packed_request: bytes  # the whole of it
    warnings: list[dict[str, str]]
    empty_result: dict[str, Any]  # without `solutions`: what cancelling at once would leave
    idempotency: Idempotency | None = None
    day_count: int | None = None  # of a replay
    replay_of: dict[str, str] | None = None
    roads: RoadsWanted | None = None
    import_warnings: Sequence[dict[str, str]] = ()  # they are among `warnings` too
    earlier: EarlierPlan | None = None


class Filter(NamedTuple):
    """A job must meet all that is given."""

    status: Collection[Status] = ()  # any of them
    name: str | None = None
    metadata: Collection[str] = ()  # each as key:value
    created_after: datetime | None = None
    created_before: datetime | None = None
    finished_after: datetime | None = None
    finished_before: datetime | None = None
    cursor: int | None = None

    def conditions(self) -> Iterator[sa.ColumnElement[bool]]:
        if self.status:
            yield jobs.c.status.in_([status.value for status in self.status])
        if self.name is not None:
            yield sa.cast(jobs.c.name, sa.Text) == json.dumps(self.name)
        if digests := {_label(pair) for pair in self.metadata}:
            labelled = sa.select(labels.c.job_id).where(labels.c.digest.in_(digests))
            with_all = labelled.group_by(labels.c.job_id).having(sa.func.count() == len(digests))
            yield jobs.c.id.in_(with_all)
        for column, since, until in (
            (jobs.c.created_at, self.created_after, self.created_before),
            (jobs.c.finished_at, self.finished_after, self.finished_before),
        ):
            if since is not None:
                yield column >= since.timestamp()
            if until is not None:
                yield column < until.timestamp()
        if self.cursor is not None:
            yield jobs.c.serial < self.cursor


class JobStore:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, submission: Submission, max_queued: int) -> tuple[Job, bool]:
        """The job, and whether it is new rather than an earlier one with the same key."""
        owner, job_id = submission.owner, uuid.uuid4().hex
        documents = {requests: submission.packed_request, results: pack(submission.empty_result)}
        with self._database.transaction() as connection:
            self._database.lock(connection, f"jobs of {owner}")
            if earlier := _posted_before(connection, submission):
                return earlier, False
            queued = sa.select(sa.func.count()).where(
                jobs.c.owner == owner, jobs.c.status == Status.QUEUED.value
            )
            if connection.execute(queued).scalar_one() >= max_queued:
                raise QueueFullError
            if start := submission.request.get("start_from"):
                _hold_own_job(connection, owner, start)
            _insert_job(connection, job_id, submission)
            _inherit(connection, job_id, submission)
            for table, document in documents.items():
                connection.execute(table.insert(), {"job_id": job_id, "document": document})
            tallies.add(connection, Metric.SUBMITTED)
            return Job._make(connection.execute(_ONE_JOB, {"id": job_id}).one()[:-1]), True

    def get(self, owner: str, job_id: str) -> Job | None:
        rows = self._database.read(_ONE_JOB, {"id": job_id})
        return Job._make(rows[0][:-1]) if rows and rows[0].owner == owner else None

    def newest(self, owner: str, limit: int, wanted: Filter) -> list[Job]:
        query = JOBS.where(jobs.c.owner == owner, *wanted.conditions())
        rows = self._database.read(query.order_by(jobs.c.serial.desc()).limit(limit))
        return [Job._make(row) for row in rows]

    def jobs_ahead(self, owner: str, among: Sequence[Job]) -> dict[str, int]:
        """By id, for those that are queued."""
        queued = [job.id for job in among if job.status == Status.QUEUED]
        return turns.jobs_ahead(self._database, owner, queued) if queued else {}

    def cancel(self, job_id: str) -> None:
        """End a waiting job at once; ask the worker to end one that it holds."""
        with self._database.transaction() as connection:
            locked = sa.select(jobs.c.status, jobs.c.lease).where(jobs.c.id == job_id)
            job = connection.execute(locked.with_for_update()).first()
            if job is None or job.status not in UNFINISHED:
                return
            if job.lease is None:
                transitions.end(self._database, connection, job_id, Status.CANCELLED)
            else:
                transitions.update(connection, job_id, cancel_requested=True)

    def delete(self, job_id: str) -> None:
        """A worker that runs the job stops when it finds its lease gone."""
        with self._database.transaction() as connection:
            connection.execute(jobs.delete().where(jobs.c.id == job_id))

    def delete_ended_before(self, moment: float, most: int) -> int:
        """But not one whose callback is still to be sent."""
        calling = sa.select(callbacks.c.job_id).where(callbacks.c.due_at.is_not(None))
        old = sa.select(jobs.c.id).where(jobs.c.finished_at < moment, jobs.c.id.not_in(calling))
        job_ids = [job_id for (job_id,) in self._database.read(old.limit(most))]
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

    def count_waiting(self) -> int:
        """Queued jobs, and replays that have made way."""
        return int(self._database.read(sa.select(sa.func.count()).where(turns.WAITING))[0][0])

    def request_warnings(self, job_id: str) -> list[dict[str, str]] | None:
        """Of a job that has not ended."""
        rows = self._database.read(sa.select(jobs.c.warnings).where(jobs.c.id == job_id))
        return rows[0].warnings if rows else None

    def import_warnings(self, job_id: str) -> list[Fault]:
        rows = self._database.read(sa.select(jobs.c.import_warnings).where(jobs.c.id == job_id))
        return [Fault(**each) for (listed,) in rows for each in listed or ()]

    def origin(self, job_id: str) -> Origin | None:
        """Of a what-if."""
        packed = self._first(sa.select(origins.c.document).where(origins.c.job_id == job_id))
        return Origin.of(unpack(packed)) if packed else None

    def earlier_plan(self, job_id: str) -> bytes | None:
        """Of a what-if."""
        return self._first(sa.select(origins.c.plan).where(origins.c.job_id == job_id))

    def roads(self, job_id: str) -> bytes | None:
        return self._first(sa.select(roads.c.document).where(roads.c.job_id == job_id))

    def seeds(self, job_id: str) -> tuple[list[bytes], bytes | None]:
        """The plans of the job to start from, and its baseline."""
        query = sa.select(seeds.c.position, seeds.c.document).where(seeds.c.job_id == job_id)
        plans = {row.position: row.document for row in self._database.read(query)}
        baseline = plans.pop(transitions.BASELINE_SEED, None)
        return [plans[position] for position in sorted(plans)], baseline

    def request(self, job_id: str) -> bytes | None:
        return self._first(sa.select(requests.c.document).where(requests.c.job_id == job_id))

    def result_head(
        self,
        job_id: str,
        size: Size = "document",
        read: Callable[[bytes], object] = unpack,
        baseline_size: Size | None = None,
    ) -> dict[str, Any] | None:
        """All but the front. The other plans have at least `size`, and pass through `read`."""
        plan = sa.case(
            (transitions.IS_ALTERNATIVE, other_plans.c[size]),
            else_=other_plans.c[baseline_size or size],
        )
        query = (
            sa.select(results.c.document, other_plans.c.result_key, plan)
            .outerjoin_from(results, other_plans, other_plans.c.job_id == results.c.job_id)
            .where(results.c.job_id == job_id)
        )
        rows = self._database.read(query.order_by(other_plans.c.position))
        if not rows:
            return None
        head: dict[str, Any] = unpack(rows[0].document)
        for _, key, packed in rows:
            if key == ALTERNATIVES:
                head[key].append(read(packed))
            elif key:
                head[key] = read(packed)
        return head

    def solution(self, job_id: str, solution_id: str, size: Size = "document") -> bytes | None:
        """Any plan of the result. The baseline also answers to the id `baseline`."""
        if packed := self._first(_front(job_id, size).where(solutions.c.id == solution_id)):
            return packed
        is_meant = other_plans.c.id == solution_id
        if solution_id == "baseline":
            is_meant = ~transitions.IS_ALTERNATIVE
        other = sa.select(other_plans.c[size]).where(other_plans.c.job_id == job_id, is_meant)
        if packed := self._first(other.order_by(other_plans.c.result_key)):
            return packed
        head = self._first(sa.select(results.c.document).where(results.c.job_id == job_id))
        inline = head and unpack(head)["baseline"]  # as release 0.1.0 stored it
        return pack(inline) if inline and solution_id in ("baseline", inline["id"]) else None

    def front(self, job_id: str, size: Size) -> list[bytes]:
        """Read in one statement, so it is one front even while a worker replaces it."""
        return [packed for (packed,) in self._database.read(_front(job_id, size))]

    def _first(self, query: sa.Executable) -> bytes | None:
        rows = self._database.read(query)
        return rows[0][0] if rows else None


def _front(job_id: str, size: Size) -> sa.Select[bytes]:
    query = sa.select(solutions.c[size]).where(solutions.c.job_id == job_id)
    return query.order_by(solutions.c.position)


def _posted_before(connection: sa.Connection, submission: Submission) -> Job | None:
    if submission.idempotency is None:
        return None
    query = JOBS.add_columns(jobs.c.request_digest).where(
        jobs.c.owner == submission.owner, jobs.c.idempotency_key == submission.idempotency.key
    )
    row = connection.execute(query).first()
    if row is None:
        return None
    if row.request_digest != submission.idempotency.request_digest:
        raise KeyReusedError
    return Job._make(row[:-1])


def _hold_own_job(connection: sa.Connection, owner: str, job_id: str) -> None:
    """Keep it from being deleted until the transaction ends."""
    own = sa.select(jobs.c.id).where(jobs.c.owner == owner, jobs.c.id == job_id)
    # A database would refuse some characters, which no id has.
    if not (job_id.isalnum() and connection.scalar(own.with_for_update(read=True, key_share=True))):
        raise UnknownStartError


def _insert_job(connection: sa.Connection, job_id: str, submission: Submission) -> None:
    request, earlier = submission.request, submission.earlier
    key, digest = submission.idempotency or (None, None)
    row = {
        "id": job_id,
        "owner": submission.owner,
        "name": request.get("name"),
        "status": Status.QUEUED.value,
        "phase": "queued",
        "created_at": time.time(),
        "attempts": 0,
        "cancel_requested": False,
        "fraction": 0.0,
        "solution_count": 0,
        "warnings": submission.warnings,
        "idempotency_key": key,
        "request_digest": digest,
        "metadata": request.get("metadata"),
        "priority": request.get("priority", 0),
        "start_from": request.get("start_from"),
        "replay_of": submission.replay_of,
        "what_if_of": earlier and {"job_id": earlier.origin.job_id, "solution_id": earlier.id},
        "import_warnings": list(submission.import_warnings) or None,
        "day_count": submission.day_count,
    }
    connection.execute(jobs.insert(), row)
    if metadata := request.get("metadata"):
        digests = {_label(f"{key}:{value}") for key, value in metadata.items()}
        connection.execute(labels.insert(), [{"job_id": job_id, "digest": d} for d in digests])
    if url := request.get("callback_url"):
        callback = {"url": url, "receiver": urlsplit(url).netloc.lower(), "attempts": 0}
        connection.execute(
            callbacks.insert(), {"job_id": job_id, "status": Delivery.PENDING.value, **callback}
        )


def _inherit(connection: sa.Connection, job_id: str, submission: Submission) -> None:
    """Copy what the job needs of its owner's earlier ones, which may be deleted at any time."""
    if start := submission.request.get("start_from"):
        transitions.copy_seeds(connection, job_id, start)
    if earlier := submission.earlier:
        kept = {"document": pack(earlier.origin.as_dict()), "plan": earlier.packed}
        connection.execute(origins.insert(), {"job_id": job_id, **kept})
    if submission.roads is None:
        return
    parent = submission.replay_of["job_id"] if submission.replay_of else start
    recent = sa.and_(
        roads.c.digest == submission.roads.digest, roads.c.fetched_at > time.time() - _ROADS_SECONDS
    )
    tables = sa.select(sa.literal(job_id), *roads.c["digest", "fetched_at", "document"])
    tables = tables.join(jobs).where(jobs.c.owner == submission.owner)
    tables = tables.order_by(roads.c.fetched_at.desc()).limit(1)
    for fitting in (roads.c.job_id == parent, recent):
        copy = roads.insert().from_select(list(roads.c), tables.where(fitting))
        if connection.scalar(copy.returning(roads.c.job_id)):
            return
    submission.roads.check_server()


def _label(pair: str) -> str:
    """Stored, so it must never change."""
    return hashlib.sha256(json.dumps(pair).encode()).hexdigest()
