"""What the views work with."""

from dataclasses import dataclass
from typing import Self

from flask import current_app, g

from service.api.problems import Problem
from service.jobs.database import Database
from service.jobs.job import Job
from service.jobs.queue import Queue
from service.jobs.store import JobStore
from service.settings import Settings

EXTENSION = "depotplan"


@dataclass(frozen=True)
class Context:
    settings: Settings
    database: Database
    store: JobStore
    queue: Queue

    @classmethod
    def of(cls, settings: Settings) -> Self:
        database = Database(settings.database)
        return cls(settings, database, JobStore(database), Queue(settings))


def context() -> Context:
    found: Context = current_app.extensions[EXTENSION]
    return found


def own_job(job_id: str) -> Job:
    """Another key's job is answered just like one that does not exist."""
    job = context().store.get(g.owner, job_id) if is_id(job_id) else None
    if job is None:
        raise no_such_job()
    return job


def no_such_job() -> Problem:
    return Problem(404, "job_not_found", "There is no job with this id.")


def is_id(text: str) -> bool:
    """Keeps out of queries the characters that a database would refuse."""
    return text.isascii() and text.isalnum()
