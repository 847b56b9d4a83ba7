"""The days of a replay, which any worker may route.

The worker that holds the job's lease opens the days, routes some and assembles the result. Idle
workers help. A day is held by a lease of its own, and keeps the first record that it is given.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import sqlalchemy as sa

from service.jobs import transitions, turns
from service.jobs.database import Database
from service.jobs.job import UNFINISHED
from service.jobs.leases import LeaseLostError
from service.jobs.tables import days, jobs

_JOB_ID = sa.bindparam("job", type_=sa.Text)
_OPEN = sa.and_(
    jobs.c.status.in_([status.value for status in UNFINISHED]), ~jobs.c.cancel_requested
)
_LOCK = (
    sa.select(jobs.c.id).where(jobs.c.id == _JOB_ID, jobs.c.finished_at.is_(None)).with_for_update()
)
_UNROUTED = days.update().where(days.c.job_id == _JOB_ID, days.c.document.is_(None))
_HELD = _UNROUTED.where(days.c.lease == sa.bindparam("token"))


class Outlook(NamedTuple):
    """What a worker on a replay needs to know to go on."""

    is_open: bool  # it has not ended, and is not being cancelled
    is_complete: bool
    has_free_days: bool
    anyone_waits: bool
    is_contested: bool  # a job waits for which even the last worker should make way


class Days:
    def __init__(self, database: Database, lease_seconds: float) -> None:
        self._database = database
        self._expiry = database.clock + lease_seconds
        free = sa.and_(
            days.c.document.is_(None),
            sa.or_(days.c.lease.is_(None), days.c.lease_ends_at < database.clock),
        )
        self._has_free = sa.exists().where(days.c.job_id == jobs.c.id, free)
        # Built once, as they run for every day.
        self._free = sa.select(days.c.day).where(days.c.job_id == _JOB_ID, free)
        self._outlook = sa.select(
            _OPEN,
            jobs.c.days_done == jobs.c.day_count,
            self._has_free,
            turns.ANYONE_WAITS,
            turns.CONTESTED,
        ).where(jobs.c.id == _JOB_ID)

    def open(self, job_id: str, count: int) -> None:
        """Offer the days to all workers, unless an earlier turn has."""
        with self._database.transaction() as connection:
            _lock(connection, job_id)
            if not connection.scalar(sa.exists().where(days.c.job_id == job_id).select()):
                rows = [{"job_id": job_id, "day": day} for day in range(count)]
                connection.execute(days.insert(), rows)

    def in_need_of_help(self, but_not: Collection[str] = ()) -> str | None:
        """Of the replays with free days, the one with the fewest workers."""
        workers = sa.select(sa.func.count(days.c.lease.distinct())).where(
            days.c.job_id == jobs.c.id, days.c.document.is_(None)
        )
        query = sa.select(jobs.c.id).where(_OPEN, self._has_free, jobs.c.id.not_in(but_not))
        rows = self._database.read(query.order_by(workers.scalar_subquery(), jobs.c.serial))
        return rows[0].id if rows else None

    def are_lacking(self, job_id: str) -> bool:
        """Whether any day is free or under way. False once the job has ended."""
        lacking = sa.exists().where(days.c.job_id == job_id, days.c.document.is_(None))
        return bool(self._database.read(lacking.select())[0][0])

    def outlook(self, job_id: str) -> Outlook:
        rows = self._database.read(self._outlook, {"job": job_id})
        if not rows:
            raise LeaseLostError
        return Outlook._make(map(bool, rows[0]))

    def exchange(
        self, job_id: str, token: str, records: Mapping[int, bytes], wanted: int
    ) -> list[int]:
        """Store these records, renew the token's other days, and take up to `wanted` more."""
        job = {"job": job_id}
        with self._database.transaction() as connection:
            _lock(connection, job_id)
            stored = 0
            for day, record in records.items():
                first_record = _UNROUTED.where(days.c.day == day).values(document=record)
                stored += connection.execute(first_record, job).rowcount
            if stored:
                transitions.update(connection, job_id, days_done=jobs.c.days_done + stored)
            connection.execute(_HELD.values(lease_ends_at=self._expiry), job | {"token": token})
            taken = connection.scalars(self._free.order_by(days.c.day).limit(wanted), job).all()
            if taken:
                lease = {"lease": token, "lease_ends_at": self._expiry}
                connection.execute(_UNROUTED.where(days.c.day.in_(taken)).values(lease), job)
        return list(taken)

    def release(self, job_id: str, token: str) -> None:
        """Give back the days that were taken but not routed."""
        with self._database.transaction() as connection:
            _lock(connection, job_id)
            connection.execute(_HELD.values(lease=None), {"job": job_id, "token": token})

    def records(self, job_id: str) -> dict[int, bytes]:
        routed = days.c.job_id == job_id, days.c.document.is_not(None)
        rows = self._database.read(sa.select(days.c.day, days.c.document).where(*routed))
        return {row.day: row.document for row in rows}


def _lock(connection: sa.Connection, job_id: str) -> None:
    if connection.scalar(_LOCK, {"job": job_id}) is None:
        raise LeaseLostError
