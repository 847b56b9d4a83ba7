"""Every error, in the one shape of RFC 9457."""

import logging
from collections.abc import Mapping, Sequence

import orjson
from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, InternalServerError
from werkzeug.http import HTTP_STATUS_CODES

from schemas.faults import Fault, InputTooLargeError, InvalidRequestError, UnreadableInputError
from service import logs
from service.jobs.database import StorageError, StorageFullError

MEDIA_TYPE = "application/problem+json"

_RETRY_SOON = {"Retry-After": "5"}
_GENERAL = {
    404: ("not_found", "There is nothing at this address. /docs lists the routes."),
    405: ("method_not_allowed", "This address does not take this method: see the Allow header."),
}

log = logging.getLogger(__name__)


class Problem(Exception):  # noqa: N818 - the RFC's word
    def __init__(
        self,
        status: int,
        code: str,
        detail: str,
        errors: Sequence[Fault] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(detail)
        self.status, self.code, self.errors, self.headers = status, code, errors, headers

    def response(self, **members: object) -> Response:
        """`members` extend the problem, as the RFC allows."""
        body = {
            "type": "about:blank",
            "title": HTTP_STATUS_CODES[self.status],
            "status": self.status,
            "code": self.code,
            "detail": str(self),
            "request_id": logs.request_id.get(),
        }
        errors = {"errors": [fault.as_dict() for fault in self.errors]} if self.errors else {}
        content = orjson.dumps({**body, **errors, **members})
        return Response(content, self.status, self.headers, MEDIA_TYPE)


def register(app: Flask) -> None:
    app.register_error_handler(Problem, Problem.response)
    app.register_error_handler(InvalidRequestError, lambda error: invalid(error).response())
    app.register_error_handler(StorageError, lambda error: _storage(error).response())
    app.register_error_handler(HTTPException, lambda error: _general(error).response())


def invalid(error: InvalidRequestError) -> Problem:
    first, count = error.faults[0], len(error.faults)
    if isinstance(error, InputTooLargeError):
        return Problem(413, first.code, first.message, error.faults)
    if isinstance(error, UnreadableInputError):
        return Problem(400, first.code, first.message, error.faults)
    detail = first.message if count == 1 else f"The request has {count:,} faults: see errors."
    return Problem(422, "invalid_request", detail, error.faults)


def _storage(error: StorageError) -> Problem:
    log.error("the database failed", extra={"reason": str(error), "path": request.path})
    if isinstance(error, StorageFullError):
        detail = "The service's disk is full, so nothing was changed. Stored jobs are unharmed."
        return Problem(507, "storage_full", detail, headers=_RETRY_SOON)
    detail = "The service cannot read or write its database just now. Try again shortly."
    return Problem(503, "database_unavailable", detail, headers=_RETRY_SOON)


def _general(error: HTTPException) -> Problem:
    if isinstance(error, InternalServerError):
        detail = "The service failed unexpectedly. Its log has details under this request_id."
        return Problem(500, "internal_error", detail)
    status = error.code or 500
    code, detail = _GENERAL.get(status, ("bad_request", error.description or error.name))
    headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
    return Problem(status, code, detail, headers=headers)
