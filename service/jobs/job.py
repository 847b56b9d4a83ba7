"""A job as its owner sees it."""

from datetime import UTC, datetime
from enum import StrEnum
from typing import Any, NamedTuple

JOBS_PATH = "/v1/jobs"

_LINKS = {
    "self": "",
    "request": "/request",
    "solutions": "/solutions",
    "selected": "/solutions/selected",
    "result": "/result",
    "cancel": "/cancel",
}


class Status(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    SUCCEEDED = "succeeded"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (Status.QUEUED, Status.RUNNING)
ENDED = (Status.SUCCEEDED, Status.FAILED, Status.CANCELLED)


class Delivery(StrEnum):
    """Of a callback."""

    PENDING = "pending"
    DELIVERED = "delivered"
    FAILED = "failed"


class Failure(NamedTuple):
    code: str
    message: str


class Job(NamedTuple):
    """The fields are columns of `tables.jobs` and, after their prefix, of `tables.callbacks`."""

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
    metadata: dict[str, str] | None
    priority: int
    replay_of: dict[str, str] | None
    what_if_of: dict[str, str] | None
    day_count: int | None
    days_done: int
    callback_url: str | None
    callback_status: str | None
    callback_attempts: int | None
    callback_due_at: float | None
    callback_error: str | None

    @property
    def has_ended(self) -> bool:
        return self.status in ENDED

    @property
    def title(self) -> str:
        return self.name or f"Job {self.id[:8]}"

    def path(self, prefix: str) -> str:
        return f"{prefix}{JOBS_PATH}/{self.id}"

    def as_document(self, prefix: str, jobs_ahead: int | None = None) -> dict[str, object]:
        """What a poll and a callback say. `prefix` is the path under which the service stands."""
        days = self.day_count and {"done": self.days_done, "total": self.day_count}
        callback = self.callback_url and {
            "url": self.callback_url,
            "status": self.callback_status,
            "attempts": self.callback_attempts,
            "next_attempt_at": _moment(self.callback_due_at),
            "error": self.callback_error,
        }
        return {
            "id": self.id,
            "name": self.name,
            "status": self.status,
            "progress": {
                "fraction": self.days_done / self.day_count if self.day_count else self.fraction,
                "phase": self.phase,
                "solutions": self.solution_count,
                "days": days,
            },
            "jobs_ahead": jobs_ahead,
            "priority": self.priority,
            "attempts": self.attempts,
            "created_at": _moment(self.created_at),
            "started_at": _moment(self.started_at),
            "finished_at": _moment(self.finished_at),
            "warnings": self.warnings,
            "error": self.error,
            "metadata": self.metadata or {},
            "replay_of": self.replay_of,
            "what_if_of": self.what_if_of,
            "callback": callback,
            "links": {name: self.path(prefix) + suffix for name, suffix in _LINKS.items()},
        }


def doubts_on_today(warnings: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Those that say that the baseline's routes were made in too little time."""
    poor = ("baseline_cut_short", "replay_rushed")
    return [each for each in warnings if each["path"] == "/baseline" and each["code"] in poor]


def _moment(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    moment = datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
    return moment.replace("+00:00", "Z")
