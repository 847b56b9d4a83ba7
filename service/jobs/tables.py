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
    sa.Column("warnings", sa.JSON, nullable=False),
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

# Each solution in three sizes: its figures, those with its assignments, and whole.
solutions = sa.Table(
    "solutions",
    metadata,
    _job_key(),
    sa.Column("id", sa.Text, primary_key=True),
    sa.Column("position", sa.Integer, nullable=False),
    sa.Column("brief", sa.LargeBinary, nullable=False),
    sa.Column("summary", sa.LargeBinary, nullable=False),
    sa.Column("document", sa.LargeBinary, nullable=False),
)

# Running totals behind /metrics. They outlive the jobs that they count.
tallies = sa.Table(
    "tallies",
    metadata,
    sa.Column("metric", sa.Text, primary_key=True),
    sa.Column("label", sa.Text, primary_key=True),
    sa.Column("value", sa.Double, nullable=False),
)
