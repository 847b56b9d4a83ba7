"""Make a job that routes one plan of another job on every day."""

from typing import Any

from flask import Response

from schemas.faults import InvalidRequestError
from schemas.request.loading import load_request
from schemas.request.replay import ReplaySchema, replay_document
from service.api.blueprint import Blueprint, as_json
from service.api.bodies import ONE_LARGE_DOCUMENT, optional_json
from service.api.context import context, own_job
from service.api.routes import submitting
from service.api.routes.jobs import stored_request
from service.api.routes.solutions import stored_solution
from service.jobs.job import JOBS_PATH, Job
from service.jobs.packing import unpack
from service.jobs.store import Submission

blueprint = Blueprint(
    "replays",
    __name__,
    url_prefix=f"{JOBS_PATH}/<job_id>",
    description="Test a plan on every day.",
)

_CHANGES = {
    "description": "What differs from the plan's own request.",
    "required": False,
    "content": as_json(ReplaySchema, {"demand_scale": 1.2}),
}


@blueprint.operation(
    "POST",
    "/solutions/<solution_id>/replay",
    errors=[400, 413, 415, 422, 507],
    parameters=[submitting.IDEMPOTENCY_KEY],
    requestBody=_CHANGES,
)
@blueprint.answers(
    202, submitting.ACCEPTED, submitting.ACCEPTED_JOB, headers=submitting.ACCEPTED_HEADERS
)
def create_replay(job_id: str, solution_id: str) -> Response:
    """Replay a plan

    Makes a job that keeps the plan's depots and assignments, and routes it in every scenario.
    The result's `baseline` or `baseline_replay` can be replayed too, by its id or as `baseline`.
    """
    job = own_job(job_id)
    plan = unpack(stored_solution(job, solution_id, "summary"))
    changes = optional_json(context().settings.limits)
    idempotency = submitting.idempotency([job.id, plan["id"], changes])
    with ONE_LARGE_DOCUMENT:
        replay = _submission(job, plan, changes)
    replay_of = {"job_id": job.id, "solution_id": plan["id"]}
    return submitting.accept(replay._replace(idempotency=idempotency, replay_of=replay_of))


def _submission(job: Job, plan: dict[str, Any], changes: Any) -> Submission:
    document = replay_document(unpack(stored_request(job)), plan, changes)

    def in_the_body(pointer: str) -> str:
        _, _, inner = pointer.partition("/network/")
        return f"/{inner}" if inner.partition("/")[0] in (changes or ()) else pointer

    try:
        loaded = load_request(document, context().settings.limits, cores=1)
    except InvalidRequestError as error:
        raise type(error)(fault.moved(in_the_body) for fault in error.faults) from None
    return submitting.submission(loaded, context().store.import_warnings(job.id))
