"""Make a job that searches again, from one plan of another job and with a few changes."""

from dataclasses import replace
from typing import Any

from flask import Response

from schemas.faults import Fault, InvalidRequestError
from schemas.request.loading import load_request
from schemas.what_if.changes import Change, Kind, Origin
from schemas.what_if.revision import limits_of, revise
from schemas.what_if.schema import WhatIfSchema
from service.api.blueprint import Blueprint, as_json
from service.api.bodies import ONE_LARGE_DOCUMENT, optional_json
from service.api.context import context, own_job
from service.api.problems import Problem
from service.api.routes import submitting
from service.api.routes.jobs import stored_request
from service.api.routes.solutions import stored_solution
from service.jobs.job import JOBS_PATH, Job, doubts_on_today
from service.jobs.packing import unpack
from service.jobs.store import EarlierPlan, Submission
from service.views.what_if.changes import job_name

blueprint = Blueprint(
    "what_ifs",
    __name__,
    url_prefix=f"{JOBS_PATH}/<job_id>",
    description="Change something, and compare with a plan.",
)

_CHANGES = {
    "description": "What differs from the plan's own request.",
    "required": False,
    "content": as_json(WhatIfSchema, {"factors": {"demand": 1.1}, "time_limit": 2}),
}
_BY_STATUS = ("baseline_closed_depot", "baseline_forced_depot")
_IN_THE_BODY = {"/solver/time_limit": "/time_limit"}


@blueprint.operation(
    "POST",
    "/solutions/<solution_id>/what-if",
    errors=[400, 409, 413, 415, 422, 507],
    parameters=[submitting.IDEMPOTENCY_KEY],
    requestBody=_CHANGES,
)
@blueprint.answers(
    202, submitting.ACCEPTED, submitting.ACCEPTED_JOB, headers=submitting.ACCEPTED_HEADERS
)
def create_what_if(job_id: str, solution_id: str) -> Response:
    """Ask what if

    Makes a job that starts from this job's plans, and whose report and workbook compare with this
    plan as well as with today. 409 for a replay.
    """
    job = own_job(job_id)
    if job.day_count is not None:
        detail = "A replay routes a given design. Make the what-if from the job that found it."
        raise Problem(409, "job_is_replay", detail)
    plan = stored_solution(job, solution_id)
    plan_id, body = unpack(plan)["id"], optional_json(context().settings.limits)
    idempotency = submitting.idempotency(["what-if", job.id, plan_id, body])
    with ONE_LARGE_DOCUMENT:
        submission, origin = _submission(job, body)
    earlier = EarlierPlan(plan_id, plan, origin)
    return submitting.accept(submission._replace(idempotency=idempotency, earlier=earlier))


def _submission(job: Job, body: object) -> tuple[Submission, Origin]:
    request = unpack(stored_request(job))
    document, changes = revise(request, body)
    document = {"name": job_name(job.title, changes), **document, "start_from": job.id}
    try:
        loaded = load_request(document, context().settings.limits, cores=1)
    except InvalidRequestError as error:
        moved = (fault.moved(lambda at: _IN_THE_BODY.get(at, at)) for fault in error.faults)
        raise type(error)(moved) from None
    origin = _origin(job, request, changes)
    doubts = [Fault(**each) for each in doubts_on_today(job.warnings) if not origin.redoes_today]
    loaded = replace(loaded, warnings=[*_worth_telling(loaded.warnings, job, origin), *doubts])
    return submitting.submission(loaded, context().store.import_warnings(job.id)), origin


def _origin(job: Job, request: dict[str, Any], changes: list[Change]) -> Origin:
    parent, has_today = context().store.origin(job.id), "baseline" in request
    inherited = [*parent.inherited, *parent.changes] if parent else []
    limits = parent.limits_today if parent else None
    if has_today and not limits and any(each.kind == Kind.CAPACITY for each in changes):
        limits = limits_of(request["network"])
    redoes_today = bool(doubts_on_today(job.warnings)) and any(map(_is_worth_new_routes, changes))
    return Origin(job.id, job.title, has_today, redoes_today, changes, inherited, limits)


def _is_worth_new_routes(change: Change) -> bool:
    """For today. Otherwise they would be just as rushed, and only move its cost by chance."""
    is_longer = change.key == "time_limit" and change.new > change.old
    return is_longer or change.kind in (Kind.DEMAND, Kind.COST)


def _worth_telling(warnings: list[Fault], job: Job, origin: Origin) -> list[Fault]:
    """It is no fault of today's network that it breaks a rule which only the what-if sets."""
    earlier = {each["code"] for each in job.warnings}

    def is_by_the_what_if(code: str) -> bool:
        is_by_limits = origin.limits_today and code.startswith("baseline_")
        return code not in earlier and bool(is_by_limits or code in _BY_STATUS)

    return [each for each in warnings if not is_by_the_what_if(each.code)]
