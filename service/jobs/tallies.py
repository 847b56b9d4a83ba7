"""Counters and histograms in SQL, so that all processes and hosts report the same figures.

Each is written in the transaction of the event that it counts, and so counts it exactly once.
"""

import math
from collections import defaultdict
from enum import StrEnum

import sqlalchemy as sa

from service.jobs.database import Database
from service.jobs.tables import tallies

BUCKETS = (0.1, 0.5, 1.0, 2.0, 5.0, 10.0, 30.0, 60.0, 120.0, 300.0, 900.0, 3600.0, math.inf)
SUM = "sum"

_ADD = sa.text(
    "INSERT INTO tallies (metric, label, value) VALUES (:metric, :label, :amount) "
    "ON CONFLICT (metric, label) DO UPDATE SET value = tallies.value + excluded.value"
)


class Metric(StrEnum):
    SUBMITTED = "submitted"
    FINISHED = "finished"  # by status
    INTERRUPTED = "interrupted"  # by cause
    WAIT_SECONDS = "wait_seconds"  # by bucket
    SOLVE_SECONDS = "solve_seconds"  # by bucket


def add(connection: sa.Connection, metric: Metric, label: str = "", amount: float = 1) -> None:
    connection.execute(_ADD, {"metric": metric.value, "label": str(label), "amount": amount})


def observe(connection: sa.Connection, metric: Metric, seconds: float) -> None:
    add(connection, metric, SUM, max(0.0, seconds))
    add(connection, metric, str(next(bound for bound in BUCKETS if seconds <= bound)))


def totals(database: Database) -> dict[str, dict[str, float]]:
    """By metric and label; 0 for what has not happened yet."""
    found: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for metric, label, value in database.read(sa.select(tallies)):
        found[metric][label] = value
    return found
