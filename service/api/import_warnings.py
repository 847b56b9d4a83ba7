"""The header that takes the tables' warnings from an import to its job.

A bare request has no room for them, and they must not be lost.
"""

import json
from collections.abc import Sequence

from flask import request

from schemas.faults import Fault, InvalidRequestError

_NAME = "Import-Warnings"
_MOST_BYTES = 3_000  # proxies allow 4 KiB for all headers
_MOST_TOLD = 20

ANSWERED = {
    _NAME: {
        "description": "The first warnings about the tables as a JSON list, if there are any.",
        "schema": {"type": "string"},
    }
}
PARAMETER = {
    "in": "header",
    "name": _NAME,
    "description": "As `/v1/imports` answered it. The job and its result repeat these warnings.",
    "schema": {"type": "string"},
}


def headers(warnings: Sequence[Fault]) -> dict[str, str]:
    for kept in range(min(len(warnings), _MOST_TOLD), -1, -1):
        more = f"{len(warnings) - kept:,} more warnings are in the report of the import."
        rest = [Fault("", "more_warnings", more)] if kept < len(warnings) else []
        text = json.dumps([warning.as_dict() for warning in (*warnings[:kept], *rest)])
        if len(text) <= _MOST_BYTES:
            break
    return {_NAME: text} if warnings else {}


def sent() -> list[Fault]:
    try:
        return [
            Fault(_printable(each["path"]), _printable(each["code"]), _printable(each["message"]))
            for each in json.loads(request.headers.get(_NAME) or "[]")
        ]
    except (ValueError, TypeError, KeyError, RecursionError):
        message = f"{_NAME} must be a JSON list of warnings, as /v1/imports answers it."
        raise InvalidRequestError([Fault("", "invalid_import_warnings", message)]) from None


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))
