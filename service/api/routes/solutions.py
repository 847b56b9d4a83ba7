"""A job's front, its plans and their routes."""

import hashlib
from functools import partial
from typing import Any

from flask import Response
from marshmallow import Schema, fields, validate

from schemas.exports.geojson import FeatureCollectionSchema
from schemas.exports.routes import list_routes, routes_csv, routes_geojson
from schemas.faults import InvalidRequestError, figure, listed, quoted
from schemas.fields import about
from schemas.result.document import SolutionSchema
from schemas.result.selection import NoBaselineError, Pick, select
from service.api import examples
from service.api.blueprint import (
    FORMATS,
    JSON,
    TEXT,
    Blueprint,
    as_json,
    conflict,
    download,
    json_response,
    one_of,
    parameter_fault,
)
from service.api.context import context, is_id, own_job
from service.api.problems import Problem
from service.api.routes.jobs import stored_request
from service.api.shapes import BriefFrontSchema, FrontSchema, RouteListSchema
from service.api.transport import etags
from service.jobs import packing
from service.jobs.job import Job
from service.jobs.packing import unpack, with_solutions
from service.jobs.store import Size
from service.roads.lines import road_lines

blueprint = Blueprint(
    "solutions",
    __name__,
    url_prefix="/v1/jobs/<job_id>",
    description="Choose a plan from a job's front, and fetch its routes.",
)

_GEOJSON = FORMATS["geojson"]


class FrontQuery(Schema):
    view = one_of(
        "summary", "brief", description="`brief` leaves out assignments and unserved customers too."
    )
    limit = fields.Integer(
        validate=validate.Range(1), **about("The most plans on a page.", "all, on one page")
    )
    cursor = fields.String(
        validate=validate.Regexp(
            "^[0-9]{1,9}-[0-9a-f]{16}$", error="Not the next_cursor of a page."
        ),
        **about("The `next_cursor` of the page before."),
    )


class SelectionQuery(Schema):
    min_served_share = fields.Float(
        validate=validate.Range(0, 1), **about("The cheapest plan that serves this share or more.")
    )
    max_cost = fields.Float(**about("The plan that serves most within this cost."))
    pick = fields.String(
        validate=validate.OneOf([each.value for each in Pick]),
        **about(
            "`most_served` is the front's last plan, and `as_today` the cheapest that serves as "
            "much as the baseline.",
            "`knee`",
        ),
    )


class RoutesQuery(Schema):
    scenario = fields.String(**about("Only the routes of the scenario with this id."))
    format = one_of("json", "csv", "geojson", description="CSV has a row per stop.")


@blueprint.operation("GET", "/solutions", errors=[409, 422])
@blueprint.query(FrontQuery)
@blueprint.answers(
    200,
    "The front; empty until the first plan is found.",
    as_json({"anyOf": [FrontSchema, BriefFrontSchema]}, examples.FRONT),
)
def list_solutions(
    job_id: str, view: str, limit: int | None = None, cursor: str | None = None
) -> Response:
    """List the front

    Every plan without its routes. While the job runs, an even spread of the best so far. All pages
    are of one front: a cursor is 409 once a better front has replaced it.
    """
    front = context().store.front(own_job(job_id).id, "brief" if view == "brief" else "summary")
    edition, head = _edition(front), {}
    if limit or cursor:
        front, head["next_cursor"] = _page(front, edition, limit or len(front), cursor)
    return etags.by_state(edition, lambda: Response(with_solutions(head, front), mimetype=JSON))


@blueprint.operation("GET", "/solutions/selected", errors=[422])
@blueprint.query(SelectionQuery)
@blueprint.answers(200, "The whole plan.", as_json(SolutionSchema, examples.SOLUTION))
def select_solution(job_id: str, **filters: Any) -> Response:
    """Select a plan

    By one of the three parameters. With none, the knee: the plan after which more demand costs
    most. 404 when no plan matches.
    """
    job, store = own_job(job_id), context().store
    if len(filters) > 1:
        first, second, *_ = filters
        raise conflict(second, f"Give {first} or {second}, not both.")
    while True:  # again only if a worker replaces the front between the two reads
        front = [unpack(packed) for packed in store.front(job.id, "brief")]
        today = store.solution(job.id, "baseline", "brief") if "pick" in filters else None
        try:
            chosen = select(front, today=unpack(today) if today else None, **filters)
        except NoBaselineError as error:
            fault = parameter_fault("pick", str(error), "no_baseline")
            raise InvalidRequestError([fault]) from None
        if chosen is None:
            raise Problem(404, "no_matching_solution", _why_no_match(job, front, filters))
        if packed := store.solution(job.id, chosen["id"]):
            return Response(packing.as_json(packed), mimetype=JSON)


@blueprint.operation("GET", "/solutions/<solution_id>")
@blueprint.answers(200, "The whole plan.", as_json(SolutionSchema, examples.SOLUTION))
def get_solution(job_id: str, solution_id: str) -> Response:
    """Fetch a plan

    With the routes and shipments of every scenario. A plan that was listed while the job ran is
    404 once a better one has replaced it.
    """
    return Response(packing.as_json(stored_solution(own_job(job_id), solution_id)), mimetype=JSON)


@blueprint.operation("GET", "/solutions/<solution_id>/routes", errors=[422])
@blueprint.query(RoutesQuery)
@blueprint.answers(
    200,
    "The routes.",
    {
        **as_json(RouteListSchema, examples.ROUTES),
        "text/csv": TEXT,
        _GEOJSON: {"schema": FeatureCollectionSchema},
    },
)
def get_routes(job_id: str, solution_id: str, format: str, scenario: str | None = None) -> Response:
    """Fetch a plan's routes

    GeoJSON has a `LineString` per route and a `Point` per site, and so needs locations. With
    `travel.roads`, a route follows them, unless its `line` is `straight` and `warnings` says why.
    """
    job = own_job(job_id)
    solution = unpack(stored_solution(job, solution_id))
    scenarios = [each["id"] for each in solution["scenarios"]]
    if scenario is not None and scenario not in scenarios:
        message = f"There is no scenario {quoted(scenario)}. The job has {listed(scenarios)}."
        raise InvalidRequestError([parameter_fault("scenario", message, "unknown_id")])
    if format == "json":
        return json_response({"routes": list_routes(solution, scenario)})
    document = unpack(stored_request(job))
    if format == "geojson":
        trace = partial(road_lines, context().settings)
        return json_response(routes_geojson(document, solution, scenario, trace), mimetype=_GEOJSON)
    name = f"routes-{solution['id']}.csv"
    return download(routes_csv(document, solution, scenario), "text/csv", name)


def stored_solution(job: Job, solution_id: str, size: Size = "document") -> bytes:
    packed = context().store.solution(job.id, solution_id, size) if is_id(solution_id) else None
    if packed is None:
        detail = (
            "The job's front has no solution with this id. If it was listed while the job ran, "
            "a better one has replaced it: list the solutions again."
        )
        raise Problem(404, "solution_not_found", detail)
    return packed


def _edition(front: list[bytes]) -> str:
    digest = hashlib.sha256()
    for packed in front:
        digest.update(packed)
    return digest.hexdigest()[:16]


def _page(
    front: list[bytes], edition: str, limit: int, cursor: str | None
) -> tuple[list[bytes], str | None]:
    """The plans of one page, and the cursor of the next."""
    position, _, asked = (cursor or f"0-{edition}").partition("-")
    if asked != edition:
        detail = "This cursor is of another view, or of an earlier front. Start at the first page."
        raise Problem(409, "front_changed", detail)
    first, end = int(position), int(position) + limit
    return front[first:end], f"{end}-{edition}" if end < len(front) else None


def _why_no_match(job: Job, front: list[dict[str, Any]], filters: dict[str, Any]) -> str:
    if not front:
        return "The job has no plans." if job.has_ended else "The job has found no plan yet."
    if "max_cost" in filters:
        return f"No plan costs so little. The cheapest costs {figure(front[0]['cost'])}."
    return (
        f"No plan serves so much. The highest served_share is {figure(front[-1]['served_share'])}."
    )
