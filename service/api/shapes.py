"""The API's own objects, described for OpenAPI. `schemas` describes requests and results."""

from typing import Any

from marshmallow import Schema, fields, validate

from schemas.result import (
    FaultSchema,
    ResultSchema,
    RouteSchema,
    SolutionBriefSchema,
    SolutionSummarySchema,
)
from service.jobs.job import Status


def _always(description: str, *, null: bool = False) -> dict[str, Any]:
    return {"required": True, "allow_none": null, "metadata": {"description": description}}


class ProblemSchema(Schema):
    type = fields.String(**_always("Always `about:blank`: tell errors apart by `code`."))
    title = fields.String(**_always("The name of the HTTP status."))
    status = fields.Integer(**_always("The HTTP status."))
    code = fields.String(**_always("Stable. Later releases may add codes."))
    detail = fields.String(**_always("For people; its wording may change."))
    request_id = fields.String(**_always("Finds this request in the service's log."))
    errors = fields.List(
        fields.Nested(FaultSchema), metadata={"description": "Every fault of an invalid request."}
    )


class ProgressSchema(Schema):
    fraction = fields.Float(
        validate=validate.Range(0, 1), **_always("Of the time limit. A job may end sooner.")
    )
    phase = fields.String(
        **_always("For people: `queued`, `compiling`, the method's own phases, `finished`, ...")
    )
    solutions = fields.Integer(**_always("Plans that can be fetched now."))


class JobErrorSchema(Schema):
    code = fields.String(**_always("Stable. Later releases may add codes."))
    message = fields.String(**_always("Why the job failed."))


class LinksSchema(Schema):
    self = fields.String(**_always("The job."))
    request = fields.String(**_always("Its request, as understood."))
    solutions = fields.String(**_always("Its front."))
    selected = fields.String(**_always("One plan of its front."))
    result = fields.String(**_always("Its whole result."))
    cancel = fields.String(**_always("POST here to stop it."))


class JobSchema(Schema):
    id = fields.String(**_always("Opaque."))
    name = fields.String(**_always("The request's name.", null=True))
    status = fields.Enum(Status, by_value=fields.String, **_always("The last three are final."))
    progress = fields.Nested(ProgressSchema, **_always("How far it has come."))
    attempts = fields.Integer(**_always("Above 1 when a worker was lost and the job ran again."))
    created_at = fields.DateTime(**_always("When it was accepted."))
    started_at = fields.DateTime(**_always("When a worker first took it.", null=True))
    finished_at = fields.DateTime(**_always("When it ended.", null=True))
    warnings = fields.List(fields.Nested(FaultSchema), **_always("About the request and the run."))
    error = fields.Nested(JobErrorSchema, **_always("Null unless it failed.", null=True))
    links = fields.Nested(LinksSchema, **_always("Paths on this service."))


class JobListSchema(Schema):
    jobs = fields.List(fields.Nested(JobSchema), **_always("Newest first."))
    next_cursor = fields.String(**_always("Null on the last page.", null=True))


class FrontSchema(Schema):
    solutions = fields.List(fields.Nested(SolutionSummarySchema), **_always("Cheapest first."))


class BriefFrontSchema(Schema):
    solutions = fields.List(fields.Nested(SolutionBriefSchema), **_always("Cheapest first."))


class BriefResultSchema(ResultSchema):
    solutions = fields.List(fields.Nested(SolutionBriefSchema), **_always("Cheapest first."))


class ScenarioRouteSchema(RouteSchema):
    scenario = fields.String(**_always("The id of the scenario in which it is driven."))


class RouteListSchema(Schema):
    routes = fields.List(fields.Nested(ScenarioRouteSchema), **_always("By scenario and depot."))


class ValidationSchema(Schema):
    warnings = fields.List(fields.Nested(FaultSchema), **_always("What a job would warn of."))


class HealthSchema(Schema):
    status = fields.String(**_always("`ok`."))
