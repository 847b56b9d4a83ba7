"""Writes that the API and the workers share. The caller holds the job's row lock."""

import time

import sqlalchemy as sa

from service.jobs import tallies
from service.jobs.job import Failure, Status
from service.jobs.packing import PackedResult, pack
from service.jobs.tables import jobs, results, solutions
from service.jobs.tallies import Metric


def update(connection: sa.Connection, job_id: str, **columns: object) -> None:
    connection.execute(jobs.update().where(jobs.c.id == job_id).values(columns))


def replace_result(connection: sa.Connection, job_id: str, result: PackedResult) -> None:
    head = results.update().where(results.c.job_id == job_id).values(document=pack(result.head))
    connection.execute(head)
    connection.execute(solutions.delete().where(solutions.c.job_id == job_id))
    rows = [
        {"job_id": job_id, "position": position, **solution._asdict()}
        for position, solution in enumerate(result.solutions)
    ]
    if rows:
        connection.execute(solutions.insert(), rows)
    update(connection, job_id, solution_count=len(rows), warnings=result.head["warnings"])


def end(
    connection: sa.Connection, job_id: str, status: Status, failure: Failure | None = None
) -> None:
    update(
        connection,
        job_id,
        status=status.value,
        phase="finished",
        fraction=1.0 if status == Status.SUCCEEDED else jobs.c.fraction,
        finished_at=time.time(),
        error=failure._asdict() if failure else None,
        lease=None,
        lease_ends_at=None,
    )
    tallies.add(connection, Metric.FINISHED, status)
