"""Create, list, poll, cancel and delete jobs."""

import hashlib
import json
import logging
import re
from datetime import UTC, datetime

from flask import Response, g, request
from marshmallow import Schema, fields, validate

from schemas.faults import Fault, InvalidRequestError
from schemas.fields import about
from schemas.request.loading import RequestSchema, load_request
from schemas.result.document import dump_result
from service.api import examples
from service.api.blueprint import JSON, Blueprint, as_json, json_response
from service.api.bodies import json_body
from service.api.context import context, no_such_job, own_job
from service.api.problems import Problem
from service.api.shapes import JobListSchema, JobSchema
from service.jobs import packing
from service.jobs.job import Job, Status
from service.jobs.packing import PackedResult
from service.jobs.store import Idempotency, KeyReusedError, QueueFullError, Submission
from solver.outcome import Outcome, StopReason

blueprint = Blueprint(
    "jobs", __name__, url_prefix="/v1/jobs", description="Post a network, and follow its job."
)

log = logging.getLogger(__name__)

_KEY_PATTERN = "^[ -~]{1,255}$"
_IDEMPOTENCY_KEY = {
    "in": "header",
    "name": "Idempotency-Key",
    "description": "Any text of your choice. Posting the same key and request again answers "
    "with the same job, for as long as that job exists. The same key with another request is 422.",
    "schema": {"type": "string", "pattern": _KEY_PATTERN},
}
_RETRY_AFTER = {
    "Retry-After": {
        "description": "Seconds until the next poll. Absent once the job has ended.",
        "schema": {"type": "integer"},
    }
}
_LOCATION = {"Location": {"description": "The job's path.", "schema": {"type": "string"}}}
_LINKS = {
    "self": "",
    "request": "/request",
    "solutions": "/solutions",
    "selected": "/solutions/selected",
    "result": "/result",
    "cancel": "/cancel",
}

REQUEST_BODY = {
    "description": "JSON, in UTF-8 or a declared charset, plain or with `Content-Encoding: gzip`.",
    "required": True,
    "content": as_json(RequestSchema, examples.REQUEST),
}


class JobQuery(Schema):
    status = fields.Enum(Status, by_value=fields.String, **about("Only jobs with this status."))
    limit = fields.Integer(
        load_default=50, validate=validate.Range(1, 1_000), **about("The most jobs on a page.")
    )
    cursor = fields.String(
        validate=validate.Regexp("^[0-9]{1,18}$", error="Not the next_cursor of a page."),
        **about("The `next_cursor` of the page before."),
    )


@blueprint.operation(
    "POST",
    "",
    errors=[400, 413, 415, 422, 507],
    parameters=[_IDEMPOTENCY_KEY],
    requestBody=REQUEST_BODY,
)
@blueprint.answers(
    202,
    "The job is stored, and will end with a result or a reason.",
    as_json(JobSchema, examples.QUEUED_JOB),
    headers=_LOCATION | _RETRY_AFTER,
)
def create_job() -> Response:
    """Post a network

    Checks the request, stores it and queues it. Poll the job's `Location` until it ends.
    """
    most = context().settings.max_queued_jobs
    try:
        job, is_new = context().store.add(_submission(), most)
    except QueueFullError:
        detail = (
            f"The limit of {most:,} queued jobs is reached. Wait for one to start, or cancel one."
        )
        raise Problem(429, "queue_full", detail, headers={"Retry-After": "10"}) from None
    except KeyReusedError:
        detail = "This Idempotency-Key was used with another request. Choose a new key."
        fault = Fault("", "idempotency_key_reused", detail)
        raise Problem(422, fault.code, detail, [fault]) from None
    if is_new:
        log.info("job accepted", extra={"job_id": job.id})
        context().queue.announce()
    response = _job_response(job, 202)
    response.headers["Location"] = _path(job)
    return response


@blueprint.operation("GET", "", errors=[422])
@blueprint.query(JobQuery)
@blueprint.answers(
    200, "One page.", as_json(JobListSchema, {"jobs": [examples.JOB], "next_cursor": None})
)
def list_jobs(limit: int, status: Status | None = None, cursor: str | None = None) -> Response:
    """List jobs

    Newest first. With API keys, only the caller's own.
    """
    found = context().store.newest(g.owner, limit + 1, status, int(cursor) if cursor else None)
    page = found[:limit]
    next_cursor = str(page[-1].serial) if len(found) > limit else None
    return json_response({"jobs": [_present(job) for job in page], "next_cursor": next_cursor})


@blueprint.operation("GET", "/<job_id>")
@blueprint.answers(200, "The job.", as_json(JobSchema, examples.JOB), headers=_RETRY_AFTER)
def get_job(job_id: str) -> Response:
    """Poll a job

    Cheap, whatever the size of the result.
    """
    return _job_response(own_job(job_id))


@blueprint.operation("GET", "/<job_id>/request")
@blueprint.answers(200, "The request.", as_json(RequestSchema, examples.REQUEST))
def get_request(job_id: str) -> Response:
    """Fetch a job's request

    As the service understood it, and fit to post again.
    """
    return Response(packing.as_json(stored_request(own_job(job_id))), mimetype=JSON)


@blueprint.operation("POST", "/<job_id>/cancel", errors=[507])
@blueprint.answers(200, "The job.", as_json(JobSchema, examples.JOB), headers=_RETRY_AFTER)
def cancel_job(job_id: str) -> Response:
    """Cancel a job

    A queued job ends at once, and a running one within two seconds, with the front so far as its
    result. A job that has ended stays as it is.
    """
    if not own_job(job_id).has_ended:
        context().store.cancel(job_id)
        log.info("job cancelled by its owner")
    return _job_response(own_job(job_id))


@blueprint.operation("DELETE", "/<job_id>", errors=[507])
@blueprint.answers(204, "The job is gone.")
def delete_job(job_id: str) -> Response:
    """Delete a job

    Stops it if it is running, and removes it with its request and result.
    """
    context().store.delete(own_job(job_id).id)
    log.info("job deleted")
    response = Response(status=204)
    del response.headers["Content-Type"]
    return response


def stored_request(job: Job) -> bytes:
    packed = context().store.request(job.id)
    if packed is None:
        raise no_such_job()
    return packed


def _submission() -> Submission:
    settings = context().settings
    key = request.headers.get("Idempotency-Key")
    if key is not None and not re.fullmatch(_KEY_PATTERN, key):
        message = "An Idempotency-Key must be 1 to 255 printable ASCII characters."
        raise InvalidRequestError([Fault("", "invalid_idempotency_key", message)])
    with json_body(settings.limits) as document:
        loaded = load_request(document, settings.limits, cores=1)
        idempotency = Idempotency(key, _digest(document)) if key else None
    empty = PackedResult.of(dump_result(loaded, Outcome([], StopReason.CANCELLED, 0.0)))
    return Submission(g.owner, loaded.name, loaded.document, empty.head, idempotency)


def _digest(document: object) -> str:
    """Stored, so it must never change. Spacing, charset and the order of keys do not count."""
    return hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()


def _job_response(job: Job, status: int = 200) -> Response:
    response = json_response(_present(job), status)
    if not job.has_ended:
        response.headers["Retry-After"] = "1"
    return response


def _present(job: Job) -> dict[str, object]:
    path = _path(job)
    return {
        "id": job.id,
        "name": job.name,
        "status": job.status,
        "progress": {"fraction": job.fraction, "phase": job.phase, "solutions": job.solution_count},
        "attempts": job.attempts,
        "created_at": _moment(job.created_at),
        "started_at": _moment(job.started_at),
        "finished_at": _moment(job.finished_at),
        "warnings": job.warnings,
        "error": job.error,
        "links": {name: path + suffix for name, suffix in _LINKS.items()},
    }


def _path(job: Job) -> str:
    return f"{request.script_root}{blueprint.url_prefix}/{job.id}"


def _moment(seconds: float | None) -> str | None:
    if seconds is None:
        return None
    moment = datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
    return moment.replace("+00:00", "Z")
