"""A job's whole result: as JSON, a workbook or a report, and a replay's tables as CSV."""

from collections.abc import Callable
from datetime import UTC, datetime
from functools import partial
from typing import Any

from flask import Response, request
from marshmallow import Schema, fields

from schemas.exports.replays import TABLES, replay_csv
from schemas.faults import InvalidRequestError
from schemas.fields import about
from schemas.result.document import ResultSchema
from schemas.result.kinds import TODAY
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
from service.jobs.packing import ALTERNATIVES, as_fragment, unpack, with_solutions
from service.jobs.store import Size
from service.views.handouts.workbook import render_workbook
from service.web.report import POLICY, render_report

blueprint = Blueprint(
    "results", __name__, url_prefix="/v1/jobs/<job_id>", description="Download a whole result."
)

Data = dict[str, Any]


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
            "The id of the plan or alternative that a report or a workbook is about.",
            "the cheapest that serves as much as today, or else the one that serves most",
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
        return download(_handout(job, render_workbook, solution), XLSX, f"result-{job.id}.xlsx")
    if format == "csv":
        content = _rendered(job, partial(replay_csv, table=table))
        return download(content, "text/csv", f"{table}-{job.id}.csv")
    if format == "html":
        content = _handout(job, render_report, solution)
        report = download(content, "text/html", f"report-{job.id}.html")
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


def _handout(job: Job, render: Callable[..., bytes], solution: str | None) -> bytes:
    """Dated by the job's end, so that it reads the same whenever it is fetched."""
    assert job.finished_at is not None
    informed = partial(
        render,
        solution_id=solution,
        what_if=shown.what_if(job),
        tested=shown.tested_plan(job),
        day=datetime.fromtimestamp(job.finished_at, UTC).date(),
    )
    return _rendered(job, informed)


def _rendered(job: Job, render: Callable[[Data, Data], bytes]) -> bytes:
    head, front = _stored(job, "document", bytes)
    document = stored_request(job)
    with ONE_LARGE_DOCUMENT:
        # Release 0.1.0 stored the baseline within the head.
        today = {key: unpack(head[key]) for key in TODAY if isinstance(head.get(key), bytes)}
        lists = {"solutions": front} | {key: head[key] for key in head.keys() & {ALTERNATIVES}}
        plans = {key: stored_plans(packed) for key, packed in lists.items()}
        return render(unpack(document), head | today | plans)


def _stored(job: Job, size: Size, read: Callable[[bytes], object]) -> tuple[Data, list[bytes]]:
    # In this order, a job that is being deleted gives its whole result or none.
    front = context().store.front(job.id, size)
    head = context().store.result_head(job.id, size, read, baseline_size="document")
    if head is None:
        raise no_such_job()
    return head, front
