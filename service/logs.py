"""Logs on standard error: one JSON object a line, or plain text on a terminal."""

import json
import logging
import sys
from contextvars import ContextVar
from datetime import UTC, datetime

from service.settings import Settings

request_id: ContextVar[str | None] = ContextVar("request_id", default=None)
job_id: ContextVar[str | None] = ContextVar("job_id", default=None)

_BUILT_IN = {*vars(logging.makeLogRecord({})), "message", "asctime", "data"}
_CHATTY_LIBRARIES = ("alembic", "celery", "gunicorn", "kombu", "numba", "redis", "matplotlib")


def configure(settings: Settings) -> None:
    as_text = settings.log_format == "text" or (
        settings.log_format == "auto" and sys.stderr.isatty()
    )
    handler = logging.StreamHandler()
    handler.setFormatter(TextFormatter() if as_text else JsonFormatter())
    logging.basicConfig(level=settings.log_level.upper(), handlers=[handler], force=True)
    logging.captureWarnings(True)
    logging.getLogger("psycopg").setLevel(logging.ERROR)  # it warns again of errors that it raises
    for name in _CHATTY_LIBRARIES:
        logging.getLogger(name).setLevel(max(logging.WARNING, logging.root.level))


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "pid": record.process,
            "message": record.getMessage(),
            **_details(record),
        }
        if record.exc_info:
            entry["exception"] = self.formatException(record.exc_info)
        return json.dumps(entry, default=str)


class TextFormatter(logging.Formatter):
    def formatMessage(self, record: logging.LogRecord) -> str:  # noqa: N802
        # Values are written as JSON, so that none can carry a terminal's control codes.
        details = (
            f"{key}={json.dumps(value, default=str)}" for key, value in _details(record).items()
        )
        time = self.formatTime(record, "%H:%M:%S")
        return " ".join((time, f"{record.levelname.lower():7}", record.message, *details))


def _details(record: logging.LogRecord) -> dict[str, object]:
    """The ids of the work at hand, and whatever the caller passed as `extra`."""
    details = {"request_id": request_id.get(), "job_id": job_id.get()}
    details.update((key, value) for key, value in vars(record).items() if key not in _BUILT_IN)
    return {key: value for key, value in details.items() if value is not None}
