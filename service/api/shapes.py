"""The API's own objects, described for OpenAPI. `schemas` describes requests and results."""

from marshmallow import Schema, fields, validate

from schemas.result.document import (
    FaultSchema,
    ResultSchema,
    RouteSchema,
    SolutionBriefSchema,
    SolutionSummarySchema,
)
from schemas.result.schema import always
from service.jobs.job import Delivery, Status


class ProblemSchema(Schema):
    type = fields.String(**always("Always `about:blank`: tell errors apart by `code`."))
    title = fields.String(**always("The name of the HTTP status."))
    status = fields.Integer(**always("The HTTP status."))
    code = fields.String(**always("Stable. Later releases may add codes."))
    detail = fields.String(**always("For people; its wording may change."))
    request_id = fields.String(**always("Finds this request in the service's log."))
    errors = fields.List(
        fields.Nested(FaultSchema), metadata={"description": "Every fault of an invalid request."}
    )


class DaysSchema(Schema):
    done = fields.Integer(**always("Routed and stored."))
    total = fields.Integer(**always("The request's scenarios."))


class ProgressSchema(Schema):
    fraction = fields.Float(
        validate=validate.Range(0, 1),
        **always("Of the time limit, or of a replay's days. A job may end sooner."),
    )
    phase = fields.String(
        **always("For people: `queued`, `compiling`, `roads`, the method's own, `finished`, ...")
    )
    solutions = fields.Integer(**always("Plans that can be fetched now."))
    days = fields.Nested(DaysSchema, **always("Null unless it is a replay.", null=True))


class EarlierPlanSchema(Schema):
    job_id = fields.String(**always("It may have been deleted since."))
    solution_id = fields.String(**always("The plan's id in that job."))


class CallbackSchema(Schema):
    url = fields.String(**always("The request's `callback_url`."))
    status = fields.Enum(Delivery, by_value=fields.String, **always("The last two are final."))
    attempts = fields.Integer(**always("Calls begun."))
    next_attempt_at = fields.DateTime(**always("Null unless a call is to come.", null=True))
    error = fields.String(**always("Why the last call failed, if it did.", null=True))


class JobErrorSchema(Schema):
    code = fields.String(**always("Stable. Later releases may add codes."))
    message = fields.String(**always("Why the job failed."))


class LinksSchema(Schema):
    self = fields.String(**always("The job."))
    request = fields.String(**always("Its request, as understood."))
    solutions = fields.String(**always("Its front."))
    selected = fields.String(**always("One plan of its front."))
    result = fields.String(**always("Its whole result."))
    cancel = fields.String(**always("POST here to stop it."))


class JobSchema(Schema):
    id = fields.String(**always("Opaque."))
    name = fields.String(**always("The request's name.", null=True))
    status = fields.Enum(Status, by_value=fields.String, **always("The last three are final."))
    progress = fields.Nested(ProgressSchema, **always("How far it has come."))
    jobs_ahead = fields.Integer(
        **always("While it is queued: the jobs, of any name, that go first.", null=True)
    )
    priority = fields.Integer(**always("The request's priority."))
    attempts = fields.Integer(**always("Above 1 when a worker was lost and the job ran again."))
    created_at = fields.DateTime(**always("When it was accepted."))
    started_at = fields.DateTime(**always("When a worker first took it.", null=True))
    finished_at = fields.DateTime(**always("When it ended.", null=True))
    warnings = fields.List(fields.Nested(FaultSchema), **always("About the request and the run."))
    error = fields.Nested(JobErrorSchema, **always("Null unless it failed.", null=True))
    metadata = fields.Dict(values=fields.String(), **always("The request's metadata."))
    replay_of = fields.Nested(
        EarlierPlanSchema, **always("Null unless it replays another job's plan.", null=True)
    )
    what_if_of = fields.Nested(
        EarlierPlanSchema, **always("Null unless it is a what-if on a plan.", null=True)
    )
    callback = fields.Nested(CallbackSchema, **always("Null without `callback_url`.", null=True))
    links = fields.Nested(LinksSchema, **always("Paths on this service."))


class JobListSchema(Schema):
    jobs = fields.List(fields.Nested(JobSchema), **always("Newest first."))
    next_cursor = fields.String(**always("Null on the last page.", null=True))


_PAGED = {"description": "Only with `limit` or `cursor`. Null on the last page."}


class FrontSchema(Schema):
    solutions = fields.List(fields.Nested(SolutionSummarySchema), **always("Cheapest first."))
    next_cursor = fields.String(allow_none=True, metadata=_PAGED)


class BriefFrontSchema(Schema):
    solutions = fields.List(fields.Nested(SolutionBriefSchema), **always("Cheapest first."))
    next_cursor = fields.String(allow_none=True, metadata=_PAGED)


class BriefResultSchema(ResultSchema):
    solutions = fields.List(fields.Nested(SolutionBriefSchema), **always("Cheapest first."))
    alternatives = fields.List(
        fields.Nested(SolutionBriefSchema), metadata={"description": "As in the whole result."}
    )


class ScenarioRouteSchema(RouteSchema):
    scenario = fields.String(**always("The id of the scenario in which it is driven."))


class RouteListSchema(Schema):
    routes = fields.List(fields.Nested(ScenarioRouteSchema), **always("By scenario and depot."))


class ValidationSchema(Schema):
    warnings = fields.List(fields.Nested(FaultSchema), **always("What a job would warn of."))


class HealthSchema(Schema):
    status = fields.String(**always("`ok`."))
