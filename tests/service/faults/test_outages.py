"""A broker or a database that goes away."""

import signal
import sqlite3
import time
from contextlib import closing, contextmanager

import pytest

from tests.support.jobs import QUICK_FRONT, quick_request
from tests.support.processes.deployment import LEASE_SECONDS
from tests.support.processes.live import eventually


def check_solved_once(deployment, job_id):
    assert deployment.client.wait(job_id)["attempts"] == 1
    assert deployment.front(job_id) == QUICK_FRONT


def check_not_ready(deployment, part):
    response = deployment.client.get("/readyz")
    assert (response.status_code, response.json()["code"]) == (503, f"{part}_unavailable")
    assert deployment.client.get("/healthz").ok


def test_redis_killed_and_restarted_empty(deployment):
    running = deployment.running_job()
    before = deployment.client.submit(quick_request())
    deployment.redis.stop(signal.SIGKILL)
    try:
        during = deployment.client.submit(quick_request())
        check_not_ready(deployment, "broker")
        assert deployment.cancel(running)["attempts"] == 1
    finally:
        deployment.redis.start()
    for job_id in (before, during, deployment.client.submit(quick_request())):
        check_solved_once(deployment, job_id)
    assert deployment.client.get("/readyz").ok


def test_redis_restarted_under_an_idle_worker(deployment):
    with deployment.redis.away():
        job_id = deployment.client.submit(quick_request())
    check_solved_once(deployment, job_id)


def test_redis_emptied(deployment):
    running = deployment.running_job()
    waiting = [deployment.client.submit(quick_request()) for _ in range(3)]
    deployment.redis.client.flushall()
    assert deployment.cancel(running)["attempts"] == 1
    for job_id in waiting:
        check_solved_once(deployment, job_id)


def test_redis_frozen(deployment):
    running = deployment.running_job()
    with deployment.redis.frozen():
        assert deployment.cancel(running)["attempts"] == 1
        job_id = deployment.client.submit(quick_request())
        check_not_ready(deployment, "broker")
    check_solved_once(deployment, job_id)


@pytest.fixture
def database_away(deployment, request):
    url = deployment.settings["database_url"]

    @contextmanager
    def sqlite_locked():
        with closing(sqlite3.connect(url.removeprefix("sqlite:///"), timeout=60)) as connection:
            connection.execute("BEGIN EXCLUSIVE")
            yield

    @contextmanager
    def postgres_stopped():
        with request.getfixturevalue("postgres").away():
            check_not_ready(deployment, "database")
            refused = deployment.client.post("/v1/jobs", json=quick_request())
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
            yield

    return sqlite_locked if url.startswith("sqlite") else postgres_stopped


def test_a_job_that_ends_while_the_database_is_away_keeps_its_result(deployment, database_away):
    job_id = deployment.running_job(time_limit=3)
    waiting = deployment.client.submit(quick_request())
    with database_away():
        time.sleep(LEASE_SECONDS + 4)  # past the lease, and past the time limit with its grace
    job = deployment.client.wait(job_id)
    assert (job["status"], job["attempts"]) == ("succeeded", 1)
    assert "solver_overran" not in {warning["code"] for warning in job["warnings"]}
    check_solved_once(deployment, waiting)


@pytest.mark.parametrize("new_database", ["postgresql"], indirect=True)
def test_a_frozen_database_is_not_ready(deployment, postgres):
    with postgres.frozen():
        check_not_ready(deployment, "database")
    eventually(lambda: deployment.client.get("/readyz").ok)
    check_solved_once(deployment, deployment.client.submit(quick_request()))
