"""Writes that the API and the workers share. The caller holds the job's row lock."""

import time

import sqlalchemy as sa

from service.jobs import tallies
from service.jobs.database import Database
from service.jobs.job import Failure, Status, doubts_on_today
from service.jobs.packing import ALTERNATIVES, PackedResult, PackedSolution, pack, unpack
from service.jobs.tables import callbacks, days, jobs, other_plans, results, seeds, solutions
from service.jobs.tallies import Metric

IS_ALTERNATIVE = other_plans.c.result_key == ALTERNATIVES
BASELINE_SEED = -1_000  # a position that no other plan has

_STORED = sa.select(jobs.c.warnings, jobs.c.solution_count, results.c.document).join(results)


def update(connection: sa.Connection, job_id: str, **columns: object) -> None:
    connection.execute(jobs.update().where(jobs.c.id == job_id).values(columns))


def replace_result(connection: sa.Connection, job_id: str, result: PackedResult) -> None:
    _replace_head(connection, job_id, result.head)
    connection.execute(solutions.delete().where(solutions.c.job_id == job_id))
    _insert_plans(connection, solutions, result.solutions, job_id=job_id)
    update(connection, job_id, solution_count=len(result.solutions))
    # A baseline can be large, and is the same in every snapshot of a run.
    own = other_plans.c.job_id == job_id
    stored = set(connection.scalars(sa.select(other_plans.c.brief).where(own)))
    if stored != {plan.brief for plans in result.other_plans.values() for plan in plans}:
        connection.execute(other_plans.delete().where(own))
        for key, plans in result.other_plans.items():
            _insert_plans(connection, other_plans, plans, job_id=job_id, result_key=key)


def amend_head(
    connection: sa.Connection, job_id: str, warnings: list[dict[str, str]], **changes: object
) -> None:
    """Add these warnings to the stored result, and change its other keys."""
    head = unpack(connection.execute(_STORED.where(jobs.c.id == job_id)).one().document)
    _replace_head(connection, job_id, head | changes | {"warnings": head["warnings"] + warnings})


def copy_seeds(connection: sa.Connection, job_id: str, earlier_id: str) -> None:
    """Give a job the earlier one's plans as they are now, so that they outlive that job."""
    connection.execute(seeds.delete().where(seeds.c.job_id == job_id))
    front = sa.select(sa.literal(job_id), solutions.c.position, solutions.c.document)
    # Before the front, so that its fullest plan stays at an end, where the search reads first.
    alternatives = sa.select(
        sa.literal(job_id), -1 - other_plans.c.position, other_plans.c.document
    )
    today = sa.select(sa.literal(job_id), sa.literal(BASELINE_SEED), other_plans.c.document)
    earlier = other_plans.c.job_id == earlier_id
    plans = [
        front.where(solutions.c.job_id == earlier_id),
        alternatives.where(earlier, IS_ALTERNATIVE),
    ]
    head = unpack(connection.execute(_STORED.where(jobs.c.id == earlier_id)).one().document)
    own = connection.execute(sa.select(jobs.c.warnings).where(jobs.c.id == job_id)).scalar_one()
    # Poor routes are taken over only by a job that repeats the warning about them.
    if doubts_on_today(own) or not doubts_on_today(head["warnings"]):
        plans.append(today.where(earlier, ~IS_ALTERNATIVE))
    connection.execute(seeds.insert().from_select(list(seeds.c), sa.union_all(*plans)))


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


def _insert_plans(
    connection: sa.Connection, table: sa.Table, plans: list[PackedSolution], **shared: str
) -> None:
    rows = [{**shared, "position": place, **plan._asdict()} for place, plan in enumerate(plans)]
    if rows:
        connection.execute(table.insert(), rows)


def _replace_head(connection: sa.Connection, job_id: str, head: object) -> None:
    connection.execute(results.update().where(results.c.job_id == job_id), {"document": pack(head)})
