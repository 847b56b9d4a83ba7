"""Writes that the API and the workers share. The caller holds the job's row lock."""

import time

import sqlalchemy as sa

from service.jobs import tallies
from service.jobs.database import Database
from service.jobs.job import Failure, Status
from service.jobs.packing import PackedBaseline, PackedResult, pack, unpack
from service.jobs.tables import baselines, callbacks, days, jobs, results, seeds, solutions
from service.jobs.tallies import Metric

_STORED = sa.select(jobs.c.warnings, jobs.c.solution_count, results.c.document).join(results)


def update(connection: sa.Connection, job_id: str, **columns: object) -> None:
    connection.execute(jobs.update().where(jobs.c.id == job_id).values(columns))


def replace_result(connection: sa.Connection, job_id: str, result: PackedResult) -> None:
    _replace_head(connection, job_id, result.head)
    _replace_baseline(connection, job_id, result.baseline)
    connection.execute(solutions.delete().where(solutions.c.job_id == job_id))
    rows = [
        {"job_id": job_id, "position": position, **solution._asdict()}
        for position, solution in enumerate(result.solutions)
    ]
    if rows:
        connection.execute(solutions.insert(), rows)
    update(connection, job_id, solution_count=len(rows))


def amend_head(
    connection: sa.Connection, job_id: str, warnings: list[dict[str, str]], **changes: object
) -> None:
    """Add these warnings to the stored result, and change its other keys."""
    head = unpack(connection.execute(_STORED.where(jobs.c.id == job_id)).one().document)
    _replace_head(connection, job_id, head | changes | {"warnings": head["warnings"] + warnings})


def copy_seeds(connection: sa.Connection, job_id: str, earlier_id: str) -> None:
    """Give a job the earlier one's plans as they are now, so that they outlive that job."""
    connection.execute(seeds.delete().where(seeds.c.job_id == job_id))
    plans = sa.select(sa.literal(job_id), solutions.c.position, solutions.c.document)
    plans = plans.where(solutions.c.job_id == earlier_id)
    connection.execute(seeds.insert().from_select(list(seeds.c), plans))


def end(
    database: Database,
    connection: sa.Connection,
    job_id: str,
    status: Status,
    failure: Failure | None = None,
) -> None:
    """The only way in which a job ends. Whatever is stored as its result by then stands."""
    stored = connection.execute(_STORED.where(jobs.c.id == job_id)).one()
    leaves_nothing = failure and not stored.solution_count
    update(
        connection,
        job_id,
        status=status.value,
        phase="finished",
        fraction=1.0 if status == Status.SUCCEEDED else jobs.c.fraction,
        finished_at=time.time(),
        error=failure._asdict() if failure else None,
        warnings=stored.warnings if leaves_nothing else unpack(stored.document)["warnings"],
        lease=None,
        lease_ends_at=None,
    )
    for table in (days, seeds):
        connection.execute(table.delete().where(table.c.job_id == job_id))
    connection.execute(
        callbacks.update().where(callbacks.c.job_id == job_id).values(due_at=database.clock)
    )
    tallies.add(connection, Metric.FINISHED, status)


def _replace_baseline(connection: sa.Connection, job_id: str, new: PackedBaseline | None) -> None:
    """It can be large, and is the same in every snapshot of a run."""
    own = baselines.c.job_id == job_id
    if connection.scalar(sa.select(baselines.c.brief).where(own)) != (new and new.plan.brief):
        connection.execute(baselines.delete().where(own))
        if new:
            row = {"job_id": job_id, "result_key": new.result_key, **new.plan._asdict()}
            connection.execute(baselines.insert(), row)


def _replace_head(connection: sa.Connection, job_id: str, head: object) -> None:
    connection.execute(results.update().where(results.c.job_id == job_id), {"document": pack(head)})
