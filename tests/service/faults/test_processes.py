"""Processes that die, hang, race or are told to stop."""

import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import psutil
import pytest
import requests

from tests.support.jobs import (
    QUICK_FRONT,
    check_not_worse,
    has_plans,
    quick_request,
    slow_request,
)
from tests.support.oracles.check import check_result, front_of
from tests.support.processes.live import eventually, is_gone


def searching_in(attempt):
    return lambda job: job["attempts"] == attempt and has_plans(job) and job["progress"]["fraction"]


def check_resumes(deployment, job_id, earlier, attempt=2):
    deployment.client.wait(job_id, until=searching_in(attempt))
    job = deployment.cancel(job_id)
    result = deployment.client.read(job["links"]["result"])
    check_result(slow_request(), result)
    check_not_worse(front_of(result), earlier)


def test_a_killed_solver_is_replaced(deployment):
    job_id = deployment.running_job()
    earlier = deployment.front(job_id)
    deployment.worker.solver(job_id).kill()
    check_resumes(deployment, job_id, earlier)


def test_a_job_that_keeps_killing_its_solver_fails_after_three_tries(deployment):
    job_id = deployment.running_job()
    for attempt in (1, 2, 3):
        eventually(lambda n=attempt: deployment.events("job started", job_id=job_id, attempt=n))
        deployment.worker.solver(job_id).kill()
    job = deployment.client.wait(job_id)
    assert (job["status"], job["attempts"], job["error"]["code"]) == ("failed", 3, "worker_lost")
    assert deployment.front(job_id)


def test_a_solver_that_overruns_is_stopped_from_outside(deployment):
    job_id = deployment.running_job(time_limit=3)
    solver = deployment.worker.solver(job_id)
    solver.suspend()
    job = deployment.client.wait(job_id)
    result = deployment.client.read(job["links"]["result"])
    assert (job["status"], result["stop_reason"]) == ("succeeded", "time_limit")
    assert [warning["code"] for warning in job["warnings"]] == ["solver_overran"]
    check_result(slow_request(), result)
    assert is_gone(solver)


def test_cancelling_does_not_wait_for_a_solver_that_hangs(deployment):
    job_id = deployment.running_job()
    earlier = deployment.front(job_id)
    solver = deployment.worker.solver(job_id)
    solver.suspend()
    job = deployment.cancel(job_id)
    assert job["status"] == "cancelled"
    check_not_worse(front_of(deployment.client.read(job["links"]["result"])), earlier)
    eventually(lambda: is_gone(solver))


def test_a_killed_workers_job_goes_before_later_ones(deployment):
    job_id = deployment.running_job()
    earlier = deployment.front(job_id)
    later = deployment.client.submit(quick_request())
    deployment.worker.kill()
    deployment.client.wait(job_id, until=lambda job: job["status"] == "queued")
    check_not_worse(deployment.front(job_id), earlier)
    deployment.start_worker()
    check_resumes(deployment, job_id, earlier)
    assert deployment.client.wait(later)["status"] == "succeeded"


def test_sigterm_hands_the_job_back_at_no_cost_in_attempts(deployment):
    job_id = deployment.running_job()
    earlier = deployment.front(job_id)
    family = deployment.worker.family()
    for process in family:  # as systemd does
        with suppress(psutil.NoSuchProcess):  # its parent was quicker to end it
            process.send_signal(signal.SIGTERM)
    assert deployment.worker.process.wait(60) == 0
    assert all(is_gone(process) for process in family)
    job = deployment.client.job(job_id)
    assert (job["status"], job["attempts"]) == ("queued", 0)
    deployment.start_worker()
    check_resumes(deployment, job_id, earlier, attempt=1)


@pytest.mark.parametrize("new_database", ["sqlite"], indirect=True)
def test_a_seeded_job_repeats_exactly_though_it_is_resumed(deployment):
    client, request = deployment.client, slow_request(n_customers=100)
    request["solver"] |= {"seed": 3, "max_generations": 12}
    request["baseline"] = {"assignments": {f"C{number}": "D0" for number in range(20)}}
    job_id = client.wait(client.submit(request), until=has_plans)["id"]
    deployment.worker.solver(job_id).kill()
    jobs = [client.wait(job_id), client.wait(client.submit(request))]
    assert [job["attempts"] for job in jobs] == [2, 1]
    resumed, unbroken = (client.read(job["links"]["result"]) | {"seconds": 0} for job in jobs)
    assert resumed["stop_reason"] == "max_generations"
    assert resumed == unbroken


@pytest.mark.parametrize("new_database", ["sqlite"], indirect=True)
def test_the_front_that_stands_after_a_kill_has_its_baseline_and_seeds_a_later_job(deployment):
    client, request = deployment.client, slow_request(time_limit=5)
    request["baseline"] = {"assignments": {"C0": "D0"}}
    job_id = client.wait(client.submit(request), until=has_plans)["id"]
    deployment.worker.solver(job_id).suspend()
    result = client.read(deployment.cancel(job_id)["links"]["result"])
    assert result["baseline"]["assignments"] == {"C0": "D0"}

    request["solver"]["time_limit"] = 600
    later = client.submit(request | {"start_from": job_id})
    assert client.delete(f"/v1/jobs/{job_id}").ok
    client.wait(later, until=lambda job: job["progress"]["solutions"])
    assert deployment.cancel(later)["warnings"] == []
    check_not_worse(deployment.front(later), front_of(result))


def test_an_api_killed_among_posts_loses_no_accepted_job(deployment):
    accepted = []

    def post_until_refused():
        client = deployment.api.client()
        try:
            for _ in range(30):
                accepted.append(client.submit(quick_request()))
        except requests.RequestException:
            return

    with ThreadPoolExecutor(3) as pool:
        posters = [pool.submit(post_until_refused) for _ in range(3)]
        eventually(lambda: len(accepted) >= 3)
        deployment.api.kill()
    assert not any(poster.exception() for poster in posters)
    deployment.start_api()
    stored = {job["id"] for job in deployment.client.read("/v1/jobs", limit=1_000)["jobs"]}
    assert stored >= set(accepted)
    ended = {job_id: deployment.client.wait(job_id)["status"] for job_id in stored}
    assert {ended[job_id] for job_id in accepted} == {"succeeded"}


def test_a_job_that_outlasts_the_visibility_timeout_runs_once(deployment):
    redis = deployment.redis.client
    redis.delete("unacked", "unacked_index")  # left by the workers that other tests have killed
    job_id = deployment.running_job()
    ((_, delivered),) = redis.zrange("unacked_index", 0, -1, withscores=True)
    eventually(lambda: redis.time()[0] > delivered + deployment.settings["lease_seconds"])
    # A starting worker puts overdue messages back, unless another has just looked for them.
    redis.delete("unacked_mutex")
    second = deployment.start_worker()
    eventually(lambda: second.events("woken, but no job is waiting"))
    assert deployment.cancel(job_id)["attempts"] == 1
    assert len(deployment.events("job started", job_id=job_id)) == 1


def test_two_workers_race_for_messages_that_come_twice(deployment):
    second = deployment.start_worker()
    eventually(lambda: second.events("solver ready"))
    slots = [worker.part("worker") for worker in deployment.workers]
    for slot in slots:
        deployment.freeze(slot)
    job_ids = [deployment.client.submit(quick_request()) for _ in range(8)]
    redis = deployment.redis.client
    redis.lpush("depotplan", *redis.lrange("depotplan", 0, -1))
    for slot in slots:
        slot.resume()
    for job_id in job_ids:
        assert deployment.client.wait(job_id)["attempts"] == 1
        assert deployment.front(job_id) == QUICK_FRONT
    assert all(
        any(worker.events("job started", job_id=job_id) for job_id in job_ids)
        for worker in deployment.workers
    )


def test_a_worker_that_wakes_after_its_lease_changes_nothing(deployment):
    job_id = deployment.running_job()
    sleeper = deployment.worker
    slot, solver = sleeper.part("worker"), sleeper.solver(job_id)
    solver.suspend()
    deployment.freeze(slot)
    deployment.start_worker()
    deployment.client.wait(job_id, until=searching_in(2))
    job = deployment.cancel(job_id)
    result = deployment.client.read(job["links"]["result"])
    solver.resume()
    slot.resume()
    eventually(lambda: is_gone(solver))
    assert deployment.client.job(job_id) == job
    assert deployment.client.read(job["links"]["result"]) == result
