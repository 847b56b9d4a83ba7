"""A job's whole result: as JSON, a workbook or a report, and a replay's tables as CSV."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from flask import Response, request
from marshmallow import Schema, fields

from schemas.exports.replays import TABLES, replay_csv
from schemas.exports.workbook import result_workbook
from schemas.faults import InvalidRequestError
from schemas.fields import about
from schemas.result.document import ResultSchema
from service.api import examples, shown
from service.api.blueprint import (
    FILE,
    JSON,
    TEXT,
    XLSX,
    Blueprint,
    as_json,
    conflict,
    download,
    one_of,
    only_for,
)
from service.api.bodies import ONE_LARGE_DOCUMENT
from service.api.context import context, no_such_job, own_job
from service.api.problems import Problem
from service.api.routes.jobs import stored_request
from service.api.routes.solutions import stored_solution
from service.api.shapes import BriefResultSchema
from service.api.stored_plan import stored_plans
from service.api.transport import etags
from service.jobs.job import Job
from service.jobs.packing import as_fragment, unpack, with_solutions
from service.jobs.store import Size
from service.web.report import POLICY, render_report

blueprint = Blueprint(
    "results", __name__, url_prefix="/v1/jobs/<job_id>", description="Download a whole result."
)

Data = dict[str, Any]
Part = TypeVar("Part")


class ResultQuery(Schema):
    format = one_of(
        "json",
        "xlsx",
        "html",
        "csv",
        description="The workbook includes the input. The report is one file. CSV is a `table`.",
    )
    table = one_of(
        *TABLES,
        description="For CSV: a table of the replay, or of a front's replay of today's network.",
        **only_for("csv"),
    )
    view = one_of(
        "whole",
        "brief",
        description="For JSON: `brief` has only each plan's figures.",
        **only_for("json"),
    )
    solution = fields.String(
        **about(
            "The id of the plan that a report shows, and that a workbook is sure to detail.",
            "the knee",
            **only_for("xlsx", "html"),
        )
    )


@blueprint.operation("GET", "/result", errors=[409, 422])
@blueprint.query(ResultQuery)
@blueprint.answers(
    200,
    "The result.",
    {
        **as_json({"anyOf": [ResultSchema, BriefResultSchema]}, examples.RESULT),
        XLSX: FILE,
        "text/html": TEXT,
        "text/csv": TEXT,
    },
)
def get_result(
    job_id: str, format: str, view: str, table: str, solution: str | None = None
) -> Response:
    """Fetch the whole result

    Every plan with all its routes, which can be hundreds of megabytes. A cancelled job has a
    result too. 409 while the job has not ended, and for a job that failed.
    """
    job = own_job(job_id)
    if view != "whole" and format != "json":
        raise _inapplicable("view", format)
    if solution is not None and format in ("json", "csv"):
        raise _inapplicable("solution", format)
    if "table" in request.args and format != "csv":
        raise _inapplicable("table", format)
    _check_has_result(job)
    if solution is not None:
        stored_solution(job, solution)
    return etags.by_state(job.finished_at, lambda: _result(job, format, view, table, solution))


def _result(job: Job, format: str, view: str, table: str, solution: str | None) -> Response:
    if format == "xlsx":
        return download(_rendered(job, result_workbook, solution), XLSX, f"result-{job.id}.xlsx")
    if format == "csv":
        return download(_rendered(job, replay_csv, table), "text/csv", f"{table}-{job.id}.csv")
    if format == "html":
        render = partial(render_report, tested=shown.tested_plan(job))
        report = download(_rendered(job, render, solution), "text/html", f"report-{job.id}.html")
        report.headers["Content-Security-Policy"] = POLICY
        return report
    head, front = _stored(job, "brief" if view == "brief" else "document", as_fragment)
    return Response(with_solutions(head, front), mimetype=JSON)


def _inapplicable(name: str, format: str) -> InvalidRequestError:
    return conflict(name, f'"{name}" does not apply to format={format}.')


def _check_has_result(job: Job) -> None:
    if not job.has_ended:
        detail = f"The job is still {job.status}. Its solutions list the best plans so far."
        raise Problem(409, "job_not_ended", detail, headers={"Retry-After": "1"})
    if job.error:
        raise Problem(409, "job_failed", f"The job failed. {job.error['message']}")


def _rendered(job: Job, render: Callable[[Data, Data, Part], bytes], part: Part) -> bytes:
    head, front = _stored(job, "document")
    document = stored_request(job)
    with ONE_LARGE_DOCUMENT:
        return render(unpack(document), {**head, "solutions": stored_plans(front)}, part)


def _stored(
    job: Job, size: Size, read_baseline: Callable[[bytes], object] = unpack
) -> tuple[Data, list[bytes]]:
    # In this order, a job that is being deleted gives its whole result or none.
    front = context().store.front(job.id, size)
    head = context().store.result_head(job.id, size, read_baseline, baseline_size="document")
    if head is None:
        raise no_such_job()
    return head, front
