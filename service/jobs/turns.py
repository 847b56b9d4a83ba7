"""The order in which waiting jobs get a worker.

Names take turns, one job each. Among a name's own jobs the highest priority goes first, and then
the oldest. A replay that has made way waits like a queued job.
"""

from collections.abc import Collection

import sqlalchemy as sa

from service.jobs.database import Database
from service.jobs.job import UNFINISHED
from service.jobs.tables import jobs, turns


def _waits(job: sa.FromClause) -> sa.ColumnElement[bool]:
    return sa.and_(
        sa.or_(*(job.c.status == status.value for status in UNFINISHED)), job.c.lease.is_(None)
    )


_other = jobs.alias("other")

WAITING = _waits(jobs)
ANYONE_WAITS = sa.exists().where(_waits(_other))
# Whether the replay in the enclosing query should make way. It need not for its owner's jobs of
# a lower priority, nor for its owner's other replays, which would only make both end later.
CONTESTED = ANYONE_WAITS.where(
    sa.or_(
        _other.c.owner != jobs.c.owner,
        _other.c.priority > jobs.c.priority,
        sa.and_(_other.c.priority == jobs.c.priority, _other.c.day_count.is_(None)),
    )
)

_PLACE = sa.func.coalesce(jobs.c.place, jobs.c.serial)
_OWN_ORDER = (jobs.c.priority.desc(), _PLACE, jobs.c.serial)
# The names that wait, with their number of jobs, from the one whose turn it is.
_NAMES = (
    sa.select(jobs.c.owner, sa.func.count())
    .outerjoin(turns, turns.c.owner == jobs.c.owner)
    .where(WAITING)
    .group_by(jobs.c.owner, turns.c.turn)
    .order_by(sa.func.coalesce(turns.c.turn, 0), sa.func.min(jobs.c.serial))
)
_OWN_JOBS = sa.select(jobs.c.id).where(WAITING, jobs.c.owner == sa.bindparam("owner"))
_RANKS = _OWN_JOBS.add_columns(sa.func.row_number().over(order_by=_OWN_ORDER)).subquery()
_TAKE = sa.text(
    "INSERT INTO turns (owner, turn) "
    "VALUES (:owner, (SELECT coalesce(max(turn), 0) + 1 FROM turns)) "
    "ON CONFLICT (owner) DO UPDATE SET turn = excluded.turn"
)


def lock(database: Database, connection: sa.Connection) -> None:
    """Without it, workers that come free together would all serve the same name."""
    database.lock(connection, "turns")


def next_job(connection: sa.Connection) -> str | None:
    first = _OWN_JOBS.order_by(*_OWN_ORDER).limit(1)
    for owner in connection.scalars(_NAMES).all():
        if job_id := connection.scalar(first, {"owner": owner}):
            return str(job_id)
    return None


def take(connection: sa.Connection, owner: str) -> None:
    connection.execute(_TAKE, {"owner": owner})


def step_back(connection: sa.Connection, job_id: str) -> None:
    """Put a replay behind every other name, and behind its owner's next job of equal priority."""
    replay = sa.select(jobs.c.owner, jobs.c.priority, _PLACE).where(jobs.c.id == job_id)
    owner, priority, place = connection.execute(replay).one()
    take(connection, owner)
    next_own = sa.select(sa.func.min(jobs.c.serial)).where(
        WAITING, jobs.c.owner == owner, jobs.c.priority == priority, jobs.c.day_count.is_(None)
    )
    if (serial := connection.scalar(next_own)) and serial > place:
        connection.execute(jobs.update().where(jobs.c.id == job_id).values(place=serial + 0.5))


def jobs_ahead(database: Database, owner: str, job_ids: Collection[str]) -> dict[str, int]:
    """For each of these jobs: how many get a worker before it, unless more are posted."""
    ranks = database.read(sa.select(_RANKS).where(_RANKS.c.id.in_(job_ids)), {"owner": owner})
    names = database.read(_NAMES)

    def ahead_of(rank: int) -> int:
        """A name before ours gets `rank` turns until then; ours and the later ones, one fewer."""
        total, rounds = 0, rank
        for name, waiting in names:
            rounds -= name == owner
            total += min(waiting, rounds)
        return total

    # A job that is missing has got its worker since it was read.
    return dict.fromkeys(job_ids, 0) | {job_id: ahead_of(rank) for job_id, rank in ranks}
