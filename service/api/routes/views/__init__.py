"""What the planner's page shows, worded and ready to lay out."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from flask import Response, g
from marshmallow import Schema, fields, validate

from schemas.fields import about
from service.api import shown
from service.api.blueprint import JSON, Blueprint, json_response
from service.api.bodies import ONE_LARGE_DOCUMENT
from service.api.context import context, own_job
from service.api.problems import Problem
from service.api.routes.jobs import stored_request
from service.api.routes.solutions import stored_solution
from service.api.routes.views.comparison import side_by_side
from service.jobs.job import Job
from service.jobs.packing import unpack
from service.views import run
from service.views.certainty import cautions
from service.views.decision.board import decision_board
from service.views.front.choice import choice
from service.views.front.verdict import verdict_against
from service.views.plan.board import network_board, plan_board
from service.views.plan.view import PlanView
from service.views.reference import PHRASES, TESTED, Reference
from service.views.replay.board import replay_board, today_misses
from service.views.text import Text
from service.views.what_if.form import what_if_form

blueprint = Blueprint(
    "views",
    __name__,
    url_prefix="/v1",
    description="What the planner's page shows. For people: the answers' keys may change.",
)

Data = Mapping[str, Any]

_OBJECT = {JSON: {"schema": {"type": "object"}}}


class ReferencesQuery(Schema):
    before = fields.String(**about("`JOB.PLAN`: stands in for a what-if's earlier plan."))
    pinned = fields.String(**about("`JOB.PLAN`: any other plan to compare with."))
    today = fields.String(**about("A job whose baseline stands in, if this one has none."))


class PlanQuery(ReferencesQuery):
    against = fields.String(
        validate=validate.OneOf(list(PHRASES)), **about("Which of the three to compare with.")
    )
    scenario = fields.String(**about("The scenario whose routes are shown.", "a typical one"))


class ComparisonQuery(Schema):
    job = fields.List(fields.String(), **about("A job's id. Repeat it for each."))


@blueprint.operation("GET", "/jobs/<job_id>/views/network")
@blueprint.answers(200, "Sites and scenarios.", _OBJECT)
def view_network(job_id: str) -> Response:
    """View a job's network

    What is the same for all its plans.
    """
    return json_response(network_board(shown.network(own_job(job_id))))


@blueprint.operation("GET", "/jobs/<job_id>/views/front", errors=[422])
@blueprint.query(ReferencesQuery)
@blueprint.answers(200, "How the run stands, and its front or its replay.", _OBJECT)
def view_front(job_id: str, **named: str) -> Response:
    """View a job's front

    A plan to compare with is left out if it is gone, or belongs to another network.
    """
    job, store = own_job(job_id), context().store
    network, is_replay = shown.network(job), job.day_count is not None
    plans = [unpack(packed) for packed in store.front(job.id, "summary" if is_replay else "brief")]
    references = [] if is_replay else list(_references(job, named, *PHRASES))
    head = _head(job)
    alternatives = head.get("alternatives", []) if head else []
    return json_response(
        {
            "facts": _facts(job, head, len(plans)),
            "placeholder": run.placeholder(
                network, len(plans), is_replay=is_replay, has_ended=job.has_ended
            ),
            "cautions": cautions(job.warnings),
            "what_if": _what_if(job),
            "references": [
                {"key": each.key, "title": each.title, "served_share": each.plan["served_share"]}
                for each in references
            ],
            "choice": choice(network, plans, references, alternatives) if plans else None,
            "today_misses": today_misses(network, references),
            "replay": _replay(job, plans[0]) if is_replay and plans else None,
        }
    )


@blueprint.operation("GET", "/jobs/<job_id>/views/plans/<solution_id>", errors=[422])
@blueprint.query(PlanQuery)
@blueprint.answers(200, "The plan's verdict, tables, timeline and map.", _OBJECT)
def view_plan(
    job_id: str, solution_id: str, against: str = "", scenario: str = "", **named: str
) -> Response:
    """View a plan

    The answer names the scenario that it shows, which is another if the plan has no routes for
    the one asked for.
    """
    job = own_job(job_id)
    # The second says why there is none.
    plan = shown.plan(job, solution_id) or unpack(stored_solution(job, solution_id))
    reference = next(_references(job, named, against), None) if against else None
    board = plan_board(PlanView.of(shown.network(job), plan, scenario, reference))
    board |= _decision(job, plan)
    return json_response(board | {"other_verdicts": _other_verdicts(job, plan, against)})


def _head(job: Job) -> Data | None:
    """The brief result, without its front."""
    return context().store.result_head(job.id, "brief") if job.has_ended and not job.error else None


def _decision(job: Job, plan: Data) -> dict[str, object]:
    if job.day_count is not None:
        return {}
    head = _head(job)
    fullest = context().store.front(job.id, "brief")[-1:] if head else []
    result = {**head, "solutions": list(map(unpack, fullest))} if head else None
    return decision_board(shown.network(job), result, plan)


@blueprint.operation("GET", "/jobs/<job_id>/views/what-if")
@blueprint.answers(200, "What can be changed, and how it stands now.", _OBJECT)
def view_what_if(job_id: str) -> Response:
    """View the form of a what-if

    It offers only the factors that have something to multiply in the job's request.
    """
    packed, limits = stored_request(own_job(job_id)), context().settings.limits
    with ONE_LARGE_DOCUMENT:
        return json_response(what_if_form(unpack(packed), limits.max_time_limit))


@blueprint.operation("GET", "/views/comparison", errors=[422])
@blueprint.query(ComparisonQuery)
@blueprint.answers(200, "A column for each job, and which jobs are left out.", _OBJECT)
def view_comparison(job: Sequence[str] = ()) -> Response:
    """View jobs side by side

    Each by the plan that its page opens on.
    """
    return json_response(side_by_side(job))


def _facts(job: Job, head: Data | None, plans: int) -> list[str]:
    store, network = context().store, shown.network(job)
    if job.has_ended:
        return run.facts_at_end(len(network.customers), head)
    facts = run.facts_so_far(job.phase, plans, store.jobs_ahead(g.owner, [job]).get(job.id))
    return facts + ([run.cycles_done(network, job.days_done)] if job.days_done else [])


def _what_if(job: Job) -> dict[str, object] | None:
    if (what_if := shown.what_if(job)) is None:
        return None
    return {
        "origin": what_if.origin,
        "changes": what_if.changes,
        "basis": what_if.basis,
        "is_earlier_job_gone": context().store.get(g.owner, what_if.job_id) is None,
    }


def _other_verdicts(job: Job, plan: Data, against: str) -> list[Text]:
    """A what-if is always compared both with the plan before it and with today."""
    keys = [key for key in ("before", "today") if job.what_if_of and key != against]
    return [verdict_against(shown.network(job), plan, each) for each in _references(job, {}, *keys)]


def _replay(job: Job, summary: Data) -> dict[str, object]:
    network, tested = shown.network(job), shown.tested_plan(job)
    reference = Reference(TESTED, tested) if tested else None
    dearest = network.scenarios[summary["worst_scenario"]]
    return replay_board(PlanView(network, summary, dearest, reference))


def _references(job: Job, named: Mapping[str, str], *keys: str) -> Iterator[Reference]:
    for key in keys:
        plan = _baseline(job) if key == "today" else None
        if key == "before" and (what_if := shown.what_if(job)):
            plan = what_if.earlier.plan
        if not plan and key in named:
            plan = _borrowed(job, *named[key].partition(".")[::2])
        if plan:
            yield Reference(key, plan)


def _baseline(job: Job) -> Data | None:
    # A what-if's is stored with its first plans, and is there for comparing from the start.
    is_shown = job.has_ended or (job.what_if_of and job.solution_count)
    return shown.plan(job, shown.BASELINE) if is_shown and not job.error else None


def _borrowed(job: Job, other_id: str, solution_id: str) -> Data | None:
    """A plan of one of the caller's jobs, or without an id its baseline."""
    try:
        other = own_job(other_id)
        if not shown.network(job).can_show_plans_of(shown.network(other)):
            return None
        return shown.plan(other, solution_id) if solution_id else _baseline(other)
    except Problem:
        return None
