"""The callbacks that are due. The transaction that ends a job makes its callback due."""

import random
from collections.abc import Collection
from typing import NamedTuple

import sqlalchemy as sa

from service.callbacks.sending import TIMEOUT_SECONDS
from service.jobs.database import Database
from service.jobs.job import Delivery, Job
from service.jobs.store import JOBS
from service.jobs.tables import callbacks, jobs

# After each failed attempt, in seconds. Together they pass a day.
PAUSES = (1, 5, 15, 60, 300, 900, 3_600, 3 * 3_600, 8 * 3_600, 16 * 3_600)

_JITTER = 0.1  # so that a receiver that comes back is not called by all at once
_SENDING_SECONDS = 3 * TIMEOUT_SECONDS  # after which the sender counts as dead


class Call(NamedTuple):
    job: Job
    url: str
    receiver: str
    attempt: int


class Outbox:
    def __init__(self, database: Database) -> None:
        self._database = database

    def take(self, but_not: Collection[str] = (), overdue: float = 0.0) -> Call | None:
        """The callback that has been due longest, to none of these receivers."""
        clock = self._database.clock
        due = (callbacks.c.due_at <= clock - overdue, callbacks.c.receiver.not_in(but_not))
        first = sa.select(callbacks).where(*due).order_by(callbacks.c.due_at).limit(1)
        if not self._database.read(first):  # as is usual, and then no lock is needed
            return None
        with self._database.transaction() as connection:
            row = connection.execute(first.with_for_update(skip_locked=True)).first()
            if row is None:
                return None
            sending = {"attempts": row.attempts + 1, "due_at": clock + _SENDING_SECONDS}
            connection.execute(callbacks.update().filter_by(job_id=row.job_id).values(sending))
            job = Job._make(connection.execute(JOBS.where(jobs.c.id == row.job_id)).one())
        return Call(job, row.url, row.receiver, row.attempts + 1)

    def settle(self, call: Call, error: str | None, *, final: bool = False) -> None:
        """Note how an attempt went, unless a later one has begun."""
        status, due_at = Delivery.FAILED if error else Delivery.DELIVERED, None
        if error and not final and call.attempt <= len(PAUSES):
            pause = PAUSES[call.attempt - 1] * random.uniform(1, 1 + _JITTER)
            status, due_at = Delivery.PENDING, self._database.clock + pause
        current = callbacks.update().filter_by(job_id=call.job.id, attempts=call.attempt)
        with self._database.transaction() as connection:
            connection.execute(current.values(status=status.value, due_at=due_at, error=error))
