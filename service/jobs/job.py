"""A job as its owner sees it."""

from enum import StrEnum
from typing import Any, NamedTuple


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (Status.QUEUED, Status.RUNNING)
ENDED = (Status.SUCCEEDED, Status.FAILED, Status.CANCELLED)


class Failure(NamedTuple):
    code: str
    message: str


class Job(NamedTuple):
    """The fields are columns of `tables.jobs`."""

    serial: int
    id: str
    name: str | None
    status: str
    created_at: float
    started_at: float | None
    finished_at: float | None
    attempts: int
    fraction: float
    phase: str
    solution_count: int
    warnings: list[dict[str, Any]]
    error: dict[str, str] | None

    @property
    def has_ended(self) -> bool:
        return self.status in ENDED
