"""Turns, metadata, callbacks, other plans, roads, plans to start from, what-ifs and replays."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    for column in (
        sa.Column("metadata", sa.JSON),
        sa.Column("priority", sa.Integer, nullable=False, server_default="0"),
        sa.Column("start_from", sa.Text),
        sa.Column("replay_of", sa.JSON),
        sa.Column("what_if_of", sa.JSON),
        sa.Column("import_warnings", sa.JSON),
        sa.Column("day_count", sa.Integer),
        sa.Column("days_done", sa.Integer, nullable=False, server_default="0"),
        sa.Column("paused_at", sa.Double),
        sa.Column("place", sa.Double),
    ):
        op.add_column("jobs", column)
    op.create_table(
        "other_plans",
        _job_key(),
        sa.Column("result_key", sa.Text, primary_key=True),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("id", sa.Text, nullable=False),
        sa.Column("brief", sa.LargeBinary, nullable=False),
        sa.Column("summary", sa.LargeBinary, nullable=False),
        sa.Column("document", sa.LargeBinary, nullable=False),
    )
    op.create_table("labels", _job_key(), sa.Column("digest", sa.Text, primary_key=True))
    op.create_index("labels_by_digest", "labels", ["digest"])
    op.create_table(
        "roads",
        _job_key(),
        sa.Column("digest", sa.Text, nullable=False),
        sa.Column("fetched_at", sa.Double, nullable=False),
        sa.Column("document", sa.LargeBinary, nullable=False),
    )
    op.create_index("roads_by_digest", "roads", ["digest"])
    op.create_table(
        "seeds",
        _job_key(),
        sa.Column("position", sa.Integer, primary_key=True),
        sa.Column("document", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "origins",
        _job_key(),
        sa.Column("document", sa.LargeBinary, nullable=False),
        sa.Column("plan", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "days",
        _job_key(),
        sa.Column("day", sa.Integer, primary_key=True),
        sa.Column("lease", sa.Text),
        sa.Column("lease_ends_at", sa.Double),
        sa.Column("document", sa.LargeBinary),
    )
    op.create_table(
        "callbacks",
        _job_key(),
        sa.Column("url", sa.Text, nullable=False),
        sa.Column("receiver", sa.Text, nullable=False),
        sa.Column("status", sa.Text, nullable=False),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("due_at", sa.Double),
        sa.Column("error", sa.Text),
    )
    op.create_index("callbacks_by_due", "callbacks", ["due_at"])
    op.create_table(
        "turns",
        sa.Column("owner", sa.Text, primary_key=True),
        sa.Column("turn", sa.BigInteger, nullable=False),
    )


def _job_key() -> sa.Column[str]:
    return sa.Column(
        "job_id", sa.Text, sa.ForeignKey("jobs.id", ondelete="CASCADE"), primary_key=True
    )
