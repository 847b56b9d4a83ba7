"""The jobs that a caller wants side by side."""

from collections.abc import Iterable

from service.api import shown
from service.api.context import context, no_such_job, own_job
from service.api.problems import Problem
from service.jobs.job import Job
from service.jobs.packing import unpack
from service.views.what_if.comparison import Entry, comparison_notes, comparison_table

_MOST_JOBS = 8


def side_by_side(job_ids: Iterable[str]) -> dict[str, object]:
    entries: dict[str, Entry] = {}
    left_out, is_waiting, wanted = [], False, list(dict.fromkeys(job_ids))
    if len(wanted) > _MOST_JOBS:
        left_out.append(f"Only the first {_MOST_JOBS} of the {len(wanted):,} jobs are compared.")
    for job_id in wanted[:_MOST_JOBS]:
        try:
            job = own_job(job_id)
            if job.has_ended and job.solution_count and not job.error:
                entries[job.id] = _entry(job)
            else:
                left_out.append(f"“{job.title}” {_why_not(job)}.")
                is_waiting |= not job.has_ended
        except Problem:
            left_out.append("One of the jobs is gone: it was deleted, or it has expired.")
    listed = list(entries.values())
    return {
        "jobs": [{"id": id_, "plan": entry.plan["id"]} for id_, entry in entries.items()],
        "table": comparison_table(listed),
        "notes": comparison_notes(listed),
        "left_out": left_out,
        "is_waiting": is_waiting,
    }


def _why_not(job: Job) -> str:
    if not job.has_ended:
        return "has not ended. It joins the table when it has"
    return "failed" if job.error else "ended without a plan"


def _entry(job: Job) -> Entry:
    store = context().store
    plans = [unpack(packed) for packed in store.front(job.id, "brief")]
    head = store.result_head(job.id, "brief")
    if head is None:
        raise no_such_job()
    return Entry(job.title, shown.network(job), head | {"solutions": plans}, shown.what_if(job))
