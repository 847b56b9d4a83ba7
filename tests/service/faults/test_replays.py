"""A replay on several workers, which die, leave and make way."""

from collections import Counter

import pytest

from tests.support.jobs import quick_request, replay_request
from tests.support.processes.live import eventually

DAYS = 40


@pytest.fixture
def two_workers(deployment):
    second = deployment.start_worker()
    eventually(lambda: second.events("solver ready"))
    return deployment.workers


def days_done(at_least):
    return lambda job: job["progress"]["days"]["done"] >= at_least


def check_whole(deployment, job_id, request):
    """Every day once, with each of its orders delivered once."""
    job = deployment.client.wait(job_id)
    assert job["status"] == "succeeded", job
    scenarios = request["network"]["scenarios"]
    assert job["progress"]["days"] == {"done": len(scenarios), "total": len(scenarios)}
    (plan,) = deployment.client.read(job["links"]["result"])["solutions"]
    assert [day["id"] for day in plan["scenarios"]] == [day["id"] for day in scenarios]
    for routed, ordered in zip(plan["scenarios"], scenarios, strict=True):
        stops = Counter(stop for route in routed["routes"] for stop in route["stops"])
        assert stops == Counter(ordered["demand"].keys())
    return job


def test_workers_share_a_replay_and_lose_no_day_when_killed(deployment, two_workers):
    request = replay_request(DAYS, time_limit=10)
    job_id = deployment.client.submit(request)
    eventually(lambda: len(deployment.events("replay loaded", job_id=job_id)) == 2)
    deployment.client.wait(job_id, until=days_done(10))
    (leader,) = (each for each in two_workers if each.events("job started", job_id=job_id))
    (helper,) = (each for each in two_workers if each is not leader)
    leader.kill()

    job = check_whole(deployment, job_id, request)
    assert job["attempts"] == 2
    assert len(helper.events("replay loaded", job_id=job_id)) == 1
    routed = sum(event["days"] for event in helper.events("days routed", job_id=job_id))
    assert 0 < routed < DAYS  # the leader's stored days were not routed again


@pytest.mark.parametrize("new_database", ["sqlite"], indirect=True)
def test_a_helpers_death_costs_the_replay_no_attempt(deployment, two_workers):
    request = replay_request(DAYS // 2, time_limit=5)
    job_id = deployment.client.submit(request)
    eventually(lambda: len(deployment.events("replay loaded", job_id=job_id)) == 2)
    deployment.client.wait(job_id, until=days_done(4))
    next(each for each in two_workers if not each.events("job started", job_id=job_id)).kill()
    assert check_whole(deployment, job_id, request)["attempts"] == 1


def test_a_replay_makes_way_for_a_short_job_and_can_be_cancelled(deployment):
    client = deployment.client
    job_id = client.submit(replay_request(1_000, time_limit=200, n_customers=20))
    client.wait(job_id, until=days_done(1))
    assert client.wait(client.submit(quick_request()))["status"] == "succeeded"
    done = client.job(job_id)["progress"]["days"]["done"]
    job = client.wait(job_id, until=days_done(done + 1))
    assert (job["status"], job["attempts"]) == ("running", 1)
    assert job["progress"]["fraction"] == job["progress"]["days"]["done"] / 1_000
    assert len(deployment.events("replay loaded", job_id=job_id)) == 1

    job = deployment.cancel(job_id)
    result = client.read(job["links"]["result"])
    assert (job["status"], result["solutions"]) == ("cancelled", [])
    assert job["warnings"] == result["warnings"]
    assert [warning["code"] for warning in job["warnings"]] == ["replay_incomplete"]


@pytest.mark.parametrize("new_database", ["sqlite"], indirect=True)
def test_a_replay_on_two_threads_outlives_its_solver_and_a_shutdown(deployment):
    deployment.worker.stop()
    deployment.settings["worker_threads"] = 2
    request = replay_request(DAYS, time_limit=10)
    request["solver"]["threads"] = 2
    job_id = deployment.client.submit(request)
    deployment.start_worker()
    deployment.client.wait(job_id, until=days_done(2))
    deployment.worker.solver(job_id).kill()
    eventually(lambda: len(deployment.events("replay loaded", job_id=job_id)) == 2)
    assert deployment.worker.stop() == 0
    job = deployment.client.job(job_id)
    assert (job["status"], job["attempts"]) == ("queued", 1)
    assert job["progress"]["days"]["done"] >= 2
    deployment.start_worker()
    assert check_whole(deployment, job_id, request)["attempts"] == 2


def test_a_plan_and_the_baseline_are_replayed_through_the_route(deployment):
    client = deployment.client
    job = client.wait(client.submit(quick_request(baseline={"assignments": {"A": "west"}})))
    result = client.read(job["links"]["result"])
    for plan in (result["solutions"][-1], result["baseline"]):
        posted = client.post(f"{job['links']['solutions']}/{plan['id']}/replay")
        replay = client.wait(posted.json()["id"])
        assert replay["replay_of"] == {"job_id": job["id"], "solution_id": plan["id"]}
        (replayed,) = client.read(replay["links"]["result"])["solutions"]
        assert replayed["assignments"] == plan["assignments"]
        assert replayed["cost"] == pytest.approx(plan["cost"])
