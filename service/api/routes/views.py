"""What the planner's page shows, worded and ready to lay out."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import Any

from flask import Response
from marshmallow import Schema, fields, validate

from schemas.fields import about
from schemas.request.loading import load_request
from service.api.blueprint import JSON, Blueprint, json_response
from service.api.bodies import ONE_LARGE_DOCUMENT, json_body
from service.api.context import context, no_such_job, own_job
from service.api.problems import Problem
from service.api.routes.jobs import REQUEST_BODY
from service.api.routes.solutions import stored_solution
from service.jobs.job import Job
from service.jobs.packing import unpack
from service.jobs.store import JobStore
from service.views import front, request, run
from service.views.network import Network
from service.views.plan.board import network_board, plan_board
from service.views.plan.view import PlanView
from service.views.reference import PHRASES, Reference

blueprint = Blueprint(
    "views",
    __name__,
    url_prefix="/v1",
    description="What the planner's page shows. For people: the answers' keys may change.",
)

Data = Mapping[str, Any]

_OBJECT = {JSON: {"schema": {"type": "object"}}}
_NETWORKS_KEPT = 8


class ReferencesQuery(Schema):
    before = fields.String(**about("`JOB.PLAN`: the plan from which a what-if was made."))
    pinned = fields.String(**about("`JOB.PLAN`: any other plan to compare with."))
    today = fields.String(**about("A job whose baseline stands in, if this one has none."))


class PlanQuery(ReferencesQuery):
    against = fields.String(
        validate=validate.OneOf(list(PHRASES)), **about("Which of the three to compare with.")
    )
    scenario = fields.String(**about("The scenario whose routes are shown.", "the likeliest"))


@blueprint.operation(
    "POST", "/views/request", errors=[400, 413, 415, 422], requestBody=REQUEST_BODY
)
@blueprint.answers(200, "The request is valid.", _OBJECT)
def view_request() -> Response:
    """Review a request

    Checks it as `/v1/validations` does, and says what it holds.
    """
    limits = context().settings.limits
    with json_body(limits) as document:
        loaded = load_request(document, limits, cores=1)
    return json_response(
        {
            "contents": request.contents(loaded.document),
            "rules": request.rules(loaded.document),
            "warnings": [warning.as_dict() for warning in loaded.warnings],
        }
    )


@blueprint.operation("GET", "/jobs/<job_id>/views/network")
@blueprint.answers(200, "Sites and scenarios.", _OBJECT)
def view_network(job_id: str) -> Response:
    """View a job's network

    What is the same for all its plans.
    """
    return json_response(network_board(_network(own_job(job_id))))


@blueprint.operation("GET", "/jobs/<job_id>/views/front", errors=[422])
@blueprint.query(ReferencesQuery)
@blueprint.answers(200, "How the run stands, and its front.", _OBJECT)
def view_front(job_id: str, **named: str) -> Response:
    """View a job's front

    A plan to compare with is left out if it is gone, or belongs to another network.
    """
    job = own_job(job_id)
    plans = [unpack(packed) for packed in context().store.front(job.id, "brief")]
    result, references = _result(job), list(_references(job, named, *PHRASES))
    if job.has_ended:
        facts = run.facts_at_end(len(_network(job).customers), result)
    else:
        facts = run.facts_so_far(job.phase, len(plans))
    return json_response(
        {
            "facts": facts,
            "has_baseline": bool(result and result["baseline"]),
            "references": [
                {"key": each.key, "title": each.title, "served_share": each.plan["served_share"]}
                for each in references
            ],
            "choice": front.choice(plans, references) if plans else None,
        }
    )


@blueprint.operation("GET", "/jobs/<job_id>/views/plans/<solution_id>", errors=[422])
@blueprint.query(PlanQuery)
@blueprint.answers(200, "The plan's verdict, tables, timeline and map.", _OBJECT)
def view_plan(
    job_id: str, solution_id: str, against: str = "", scenario: str = "", **named: str
) -> Response:
    """View a plan

    The answer names the scenario that it shows.
    """
    job = own_job(job_id)
    plan, network = unpack(stored_solution(job, solution_id)), _network(job)
    shown = network.scenarios.get(scenario, network.likeliest_scenario)
    reference = next(_references(job, named, against), None) if against else None
    return json_response(plan_board(PlanView(network, plan, shown, reference)))


def _result(job: Job) -> Data | None:
    """Without its solutions."""
    return context().store.result_head(job.id) if job.has_ended and not job.error else None


def _references(job: Job, named: Mapping[str, str], *keys: str) -> Iterator[Reference]:
    for key in keys:
        plan = _baseline(job) if key == "today" else None
        if not plan and key in named:
            plan = _borrowed(job, *named[key].partition(".")[::2])
        if plan:
            yield Reference(key, plan)


def _baseline(job: Job) -> Data | None:
    return (_result(job) or {}).get("baseline")


def _borrowed(job: Job, other_id: str, solution_id: str) -> Data | None:
    """A plan of one of the caller's jobs, or without an id its baseline."""
    try:
        other = own_job(other_id)
        if not _network(job).can_show_plans_of(_network(other)):
            return None
        return unpack(stored_solution(other, solution_id)) if solution_id else _baseline(other)
    except Problem:
        return None


def _network(job: Job) -> Network:
    return _read_network(context().store, job.id)


@lru_cache(_NETWORKS_KEPT)
def _read_network(store: JobStore, job_id: str) -> Network:
    """A request never changes, and a large one takes seconds to read."""
    packed = store.request(job_id)
    if packed is None:
        raise no_such_job()
    with ONE_LARGE_DOCUMENT:
        return Network.of(unpack(packed)["network"])
