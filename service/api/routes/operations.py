"""Liveness, readiness and Prometheus metrics."""

import logging
import math
import time
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from itertools import accumulate

from flask import Response
from prometheus_client import CONTENT_TYPE_PLAIN_0_0_4, generate_latest
from prometheus_client.core import (
    CounterMetricFamily,
    GaugeMetricFamily,
    HistogramMetricFamily,
    Metric,
)
from prometheus_client.registry import Collector

from service.api.blueprint import TEXT, Blueprint, as_json, json_response
from service.api.context import context
from service.api.problems import Problem
from service.api.shapes import HealthSchema
from service.jobs import tallies
from service.jobs.job import ENDED, UNFINISHED, Status
from service.jobs.leases import Interruption

blueprint = Blueprint("operations", __name__, description="For probes and monitoring.")

log = logging.getLogger(__name__)

_OK = {"status": "ok"}
_PROBE_SECONDS = 3.0
# A frozen server never answers, so each is asked on a thread that the request need not wait for.
_PROBERS = {name: ThreadPoolExecutor(1) for name in ("database", "broker")}


@blueprint.operation("GET", "/healthz")
@blueprint.answers(200, "The API is running.", as_json(HealthSchema, _OK))
def get_health() -> Response:
    """Liveness

    Touches neither the database nor the broker.
    """
    return json_response(_OK)


@blueprint.operation("GET", "/readyz", errors=[503])
@blueprint.answers(200, "Both answer.", as_json(HealthSchema, _OK))
def get_readiness() -> Response:
    """Readiness

    503, naming the part, when the database or the broker does not answer within three seconds.
    """
    checks = {"database": context().store.backlog, "broker": context().queue.length}
    probes = {name: _PROBERS[name].submit(check) for name, check in checks.items()}
    answered = wait(probes.values(), _PROBE_SECONDS).done
    away = [name for name, probe in probes.items() if probe not in answered or probe.exception()]
    for name in away:
        reason = probes[name].exception() if probes[name] in answered else "no answer"
        log.warning("not ready", extra={"part": name, "reason": str(reason)})
        probes[name].cancel()
    if away:
        detail = f"No answer from the {' or the '.join(away)}."
        raise Problem(503, f"{away[0]}_unavailable", detail, headers={"Retry-After": "5"})
    return json_response(_OK)


@blueprint.operation("GET", "/metrics")
@blueprint.answers(
    200,
    "The Prometheus text format.",
    {"text/plain": {**TEXT, "example": 'depotplan_jobs{status="queued"} 3.0\n'}},
)
def get_metrics() -> Response:
    """Metrics

    Of the whole deployment, and read from the database, so every API process gives the same.
    """
    return Response(generate_latest(_JobMetrics()), content_type=CONTENT_TYPE_PLAIN_0_0_4)


class _JobMetrics(Collector):
    def collect(self) -> Iterator[Metric]:
        yield from _gauges(context().store.backlog())
        totals = tallies.totals(context().database)
        submitted = totals[tallies.Metric.SUBMITTED][""]
        yield CounterMetricFamily("depotplan_jobs_submitted", "Jobs accepted.", submitted)

        finished = CounterMetricFamily("depotplan_jobs_finished", "Jobs ended.", labels=["status"])
        for status in ENDED:
            finished.add_metric([status], totals[tallies.Metric.FINISHED][status])
        yield finished

        interrupted = CounterMetricFamily(
            "depotplan_jobs_interrupted", "Attempts cut short.", labels=["cause"]
        )
        for cause in Interruption:
            interrupted.add_metric([cause], totals[tallies.Metric.INTERRUPTED][cause])
        yield interrupted

        waits, solves = totals[tallies.Metric.WAIT_SECONDS], totals[tallies.Metric.SOLVE_SECONDS]
        yield _histogram("depotplan_job_wait_seconds", "From acceptance to first start.", waits)
        yield _histogram("depotplan_job_solve_seconds", "Of the attempt that ended a job.", solves)


def _gauges(backlog: Mapping[str, tuple[int, float]]) -> Iterator[Metric]:
    now = time.time()
    jobs = GaugeMetricFamily("depotplan_jobs", "Jobs that have not ended.", labels=["status"])
    for status in UNFINISHED:
        jobs.add_metric([status], backlog.get(status, (0, now))[0])
    yield jobs
    _, oldest = backlog.get(Status.QUEUED, (0, now))
    yield GaugeMetricFamily(
        "depotplan_oldest_queued_seconds", "Age of the oldest queued job.", max(0.0, now - oldest)
    )


def _histogram(name: str, description: str, totals: Mapping[str, float]) -> Metric:
    bounds = ["+Inf" if bound == math.inf else str(bound) for bound in tallies.BUCKETS]
    counts = accumulate(totals[str(bound)] for bound in tallies.BUCKETS)
    buckets = list(zip(bounds, counts, strict=True))
    return HistogramMetricFamily(name, description, buckets, totals[tallies.SUM])
