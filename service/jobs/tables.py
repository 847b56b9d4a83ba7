"""The stored format. Every later release must open it: change it only by adding a migration.

Documents are gzip-compressed UTF-8 JSON, in the form in which the API serves them. They live
apart from `jobs`, and a row apiece, so that no call loads more than it answers with.
"""

import sqlalchemy as sa

metadata = sa.MetaData()

# SQLite numbers rows by itself only for a key of type INTEGER, which there has 64 bits.
_SERIAL = sa.BigInteger().with_variant(sa.Integer, "sqlite")


def _job_key() -> sa.Column[str]:
    return sa.Column("job_id", sa.ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True)


def _plan_sizes() -> list[sa.Column[bytes]]:
    """Its figures, those with its assignments, and the whole plan."""
    sizes = ("brief", "summary", "document")
    return [sa.Column(size, sa.LargeBinary, nullable=False) for size in sizes]


jobs = sa.Table(
    "jobs",
    metadata,
    sa.Column("serial", _SERIAL, primary_key=True),
    sa.Column("id", sa.Text, nullable=False),
    sa.Column("owner", sa.Text, nullable=False),  # the API key's name; empty without keys
    sa.Column("status", sa.Text, nullable=False),
    sa.Column("created_at", sa.Double, nullable=False),  # times are Unix seconds
    sa.Column("started_at", sa.Double),
    sa.Column("finished_at", sa.Double),
    sa.Column("attempts", sa.Integer, nullable=False),
    sa.Column("lease", sa.Text),  # a token that only the running attempt knows
    sa.Column("lease_ends_at", sa.Double),
    sa.Column("cancel_requested", sa.Boolean, nullable=False),
    sa.Column("fraction", sa.Double, nullable=False),
    sa.Column("phase", sa.Text, nullable=False),
    sa.Column("solution_count", sa.Integer, nullable=False),
    sa.Column("idempotency_key", sa.Text),
    sa.Column("request_digest", sa.Text),
    sa.Column("name", sa.JSON(none_as_null=True)),  # PostgreSQL's text cannot hold every string
    sa.Column("error", sa.JSON(none_as_null=True)),
    sa.Column("warnings", sa.JSON, nullable=False),  # the request's; once it ends, the result's
    sa.Column("metadata", sa.JSON(none_as_null=True)),
    sa.Column("priority", sa.Integer, nullable=False, server_default="0"),
    sa.Column("start_from", sa.Text),  # a job that may be gone
    sa.Column("replay_of", sa.JSON(none_as_null=True)),
    sa.Column("what_if_of", sa.JSON(none_as_null=True)),
    sa.Column("import_warnings", sa.JSON(none_as_null=True)),  # for jobs made from this one
    sa.Column("day_count", sa.Integer),  # null unless it is a replay
    sa.Column("days_done", sa.Integer, nullable=False, server_default="0"),
    sa.Column("paused_at", sa.Double),  # since when a replay has made way for other jobs
    sa.Column("place", sa.Double),  # stands for `serial` once a replay has stepped back
    sa.UniqueConstraint("id", name="jobs_id"),
    sa.UniqueConstraint("owner", "idempotency_key", name="jobs_idempotency_key"),
    sa.Index("jobs_by_status", "status", "serial"),
    sa.Index("jobs_by_owner", "owner", "serial"),
    sa.Index("jobs_by_end", "finished_at"),
    sqlite_autoincrement=True,
)

requests = sa.Table(
    "requests",
    metadata,
    _job_key(),
    sa.Column("document", sa.LargeBinary, nullable=False),
)

# The result without its solutions. Until the job ends, this is what cancelling it would leave.
results = sa.Table(
    "results",
    metadata,
    _job_key(),
    sa.Column("document", sa.LargeBinary, nullable=False),
)

solutions = sa.Table(
    "solutions",
    metadata,
    _job_key(),
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("position", sa.Integer, nullable=False),
    *_plan_sizes(),
)

# The plans outside the front: `baseline`, `baseline_replay` and `alternatives`. The job's row in
# `results` has those keys empty, except that release 0.1.0 kept the baseline there.
other_plans = sa.Table(
    "other_plans",
    metadata,
    _job_key(),
    sa.Column("result_key", sa.Text, primary_key=True),
    sa.Column("position", sa.Integer, primary_key=True),
    sa.Column("id", sa.Text, nullable=False),
    *_plan_sizes(),
)

# A digest of each pair of a job's metadata, to filter by.
labels = sa.Table(
    "labels",
    metadata,
    _job_key(),
    sa.Column("digest", sa.Text, primary_key=True),
    sa.Index("labels_by_digest", "digest"),
)

# The job's road table, as `schemas.roads.packing` packs it.
roads = sa.Table(
    "roads",
    metadata,
    _job_key(),
    sa.Column("digest", sa.Text, nullable=False),  # of the places that it was fetched for
    sa.Column("fetched_at", sa.Double, nullable=False),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Index("roads_by_digest", "digest"),
)

# Until the job ends: copies of the solutions that it starts from.
seeds = sa.Table(
    "seeds",
    metadata,
    _job_key(),
    sa.Column("position", sa.Integer, primary_key=True),
    sa.Column("document", sa.LargeBinary, nullable=False),
)

# A what-if's `Origin`, and its copy of the plan that it was made from.
origins = sa.Table(
    "origins",
    metadata,
    _job_key(),
    sa.Column("document", sa.LargeBinary, nullable=False),
    sa.Column("plan", sa.LargeBinary, nullable=False),
)

# Until a replay ends: each of its days, with the lease of whoever routes it, and then its record.
days = sa.Table(
    "days",
    metadata,
    _job_key(),
    sa.Column("day", sa.Integer, primary_key=True),
    sa.Column("lease", sa.Text),
    sa.Column("lease_ends_at", sa.Double),
    sa.Column("document", sa.LargeBinary),
)

callbacks = sa.Table(
    "callbacks",
    metadata,
    _job_key(),
    sa.Column("url", sa.Text, nullable=False),
    sa.Column("receiver", sa.Text, nullable=False),  # the URL's host and port
    sa.Column("status", sa.Text, nullable=False),
    sa.Column("attempts", sa.Integer, nullable=False),
    sa.Column("due_at", sa.Double),  # null before the job ends, and after the last attempt
    sa.Column("error", sa.Text),
    sa.Index("callbacks_by_due", "due_at"),
)

# When each name last had a turn, as a number that rises with every turn of any name.
turns = sa.Table(
    "turns",
    metadata,
    sa.Column("owner", sa.Text, primary_key=True),
    sa.Column("turn", sa.BigInteger, nullable=False),
)

# Running totals behind /metrics. They outlive the jobs that they count.
tallies = sa.Table(
    "tallies",
    metadata,
    sa.Column("metric", sa.Text, primary_key=True),
    sa.Column("label", sa.Text, primary_key=True),
    sa.Column("value", sa.Double, nullable=False),
)
