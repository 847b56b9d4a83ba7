"""Create, list, poll, cancel and delete jobs."""

import logging
from datetime import UTC
from typing import Any

from flask import Response, g
from marshmallow import Schema, fields, validate

from schemas.fields import about
from schemas.request.loading import RequestSchema, load_request
from schemas.roads.matrices import json_with_matrices
from schemas.roads.packing import unpack_table
from schemas.roads.table import uses_roads
from service.api import examples, import_warnings
from service.api.blueprint import JSON, Blueprint, as_json, json_response, one_of
from service.api.bodies import ONE_LARGE_DOCUMENT, json_body
from service.api.context import context, no_such_job, own_job
from service.api.problems import Problem
from service.api.routes import submitting
from service.api.routes.submitting import RETRY_AFTER, job_response
from service.api.shapes import JobListSchema, JobSchema
from service.jobs import packing
from service.jobs.job import JOBS_PATH, Job, Status
from service.jobs.store import Filter, Submission

blueprint = Blueprint(
    "jobs", __name__, url_prefix=JOBS_PATH, description="Post a network, and follow its job."
)

log = logging.getLogger(__name__)

REQUEST_BODY = {
    "description": "JSON, in UTF-8 or a declared charset, plain or with `Content-Encoding: gzip`.",
    "required": True,
    "content": as_json(RequestSchema, examples.REQUEST),
}


def _moment(description: str) -> fields.AwareDateTime:
    return fields.AwareDateTime(
        default_timezone=UTC,
        error_messages={"invalid": 'Not a time like 2026-03-02T09:30:00Z. Send a "+" as %2B.'},
        **about(description),
    )


class JobQuery(Schema):
    status = fields.List(
        fields.Enum(Status, by_value=fields.String),
        **about("Only jobs with this status. Repeat it for any of several."),
    )
    name = fields.String(**about("Only jobs with exactly this name."))
    metadata = fields.List(
        fields.String(validate=validate.Regexp("^[^:]*:", error="Not of the form key:value.")),
        **about("Only jobs with this `key:value` in their metadata. Repeat it for all of several."),
    )
    created_after = _moment("Only jobs accepted at this time or later.")
    created_before = _moment("Only jobs accepted before this time.")
    finished_after = _moment("Only jobs that ended at this time or later.")
    finished_before = _moment("Only jobs that ended before this time.")
    limit = fields.Integer(
        load_default=50, validate=validate.Range(1, 1_000), **about("The most jobs on a page.")
    )
    cursor = fields.String(
        validate=validate.Regexp("^[0-9]{1,18}$", error="Not the next_cursor of a page."),
        **about("The `next_cursor` of the page before."),
    )


class RequestQuery(Schema):
    travel = one_of(
        "given",
        "matrices",
        description="`matrices` puts the job's road tables in place of `roads`.",
    )


@blueprint.operation(
    "POST",
    "",
    errors=[400, 413, 415, 422, 507],
    parameters=[submitting.IDEMPOTENCY_KEY, import_warnings.PARAMETER],
    requestBody=REQUEST_BODY,
)
@blueprint.answers(
    202, submitting.ACCEPTED, submitting.ACCEPTED_JOB, headers=submitting.ACCEPTED_HEADERS
)
def create_job() -> Response:
    """Post a network

    Checks the request, stores it and queues it. Poll the job's `Location` until it ends.
    """
    return submitting.accept(_submission())


@blueprint.operation("GET", "", errors=[422])
@blueprint.query(JobQuery)
@blueprint.answers(
    200, "One page.", as_json(JobListSchema, {"jobs": [examples.JOB], "next_cursor": None})
)
def list_jobs(limit: int, cursor: str | None = None, **filters: Any) -> Response:
    """List jobs

    Newest first. With API keys, only the caller's own. A job must meet all filters.
    """
    wanted = Filter(cursor=int(cursor) if cursor else None, **filters)
    found = context().store.newest(g.owner, limit + 1, wanted)
    page = found[:limit]
    next_cursor = str(page[-1].serial) if len(found) > limit else None
    return json_response({"jobs": submitting.documents(page), "next_cursor": next_cursor})


@blueprint.operation("GET", "/<job_id>")
@blueprint.answers(200, "The job.", as_json(JobSchema, examples.JOB), headers=RETRY_AFTER)
def get_job(job_id: str) -> Response:
    """Poll a job

    Cheap, whatever the size of the result.
    """
    return job_response(own_job(job_id))


@blueprint.operation("GET", "/<job_id>/request", errors=[409, 422])
@blueprint.query(RequestQuery)
@blueprint.answers(200, "The request.", as_json(RequestSchema, examples.REQUEST))
def get_request(job_id: str, travel: str) -> Response:
    """Fetch a job's request

    As the service understood it, and fit to post again. 409 for `travel=matrices` if the job's
    roads have not been fetched.
    """
    job = own_job(job_id)
    packed = stored_request(job)
    if travel == "matrices":
        with ONE_LARGE_DOCUMENT:
            document = packing.unpack(packed)
            if uses_roads(document["network"]):
                table = unpack_table(_stored_roads(job))
                return Response(json_with_matrices(document, table), mimetype=JSON)
    return Response(packing.as_json(packed), mimetype=JSON)


@blueprint.operation("POST", "/<job_id>/cancel", errors=[507])
@blueprint.answers(200, "The job.", as_json(JobSchema, examples.JOB), headers=RETRY_AFTER)
def cancel_job(job_id: str) -> Response:
    """Cancel a job

    A queued job ends at once, and a running one within two seconds, with the front so far as its
    result. A job that has ended stays as it is.
    """
    if not own_job(job_id).has_ended:
        context().store.cancel(job_id)
        log.info("job cancelled by its owner")
    return job_response(own_job(job_id))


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


def _stored_roads(job: Job) -> bytes:
    packed = context().store.roads(job.id)
    if packed is None:
        raise Problem(409, "roads_not_fetched", "The job's roads have not been fetched.")
    return packed


def _submission() -> Submission:
    limits = context().settings.limits
    with json_body(limits) as document:
        idempotency = submitting.idempotency(document)
        loaded = load_request(document, limits, cores=1)
        submission = submitting.submission(loaded, import_warnings.sent())
        return submission._replace(idempotency=idempotency)
