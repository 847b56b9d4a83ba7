import logging
import multiprocessing

import pytest

from service.api.access import RateLimit
from service.logs import JsonFormatter
from tests.support.jobs import quick_request

KEYS = "north:secret-n,south:secret-s,north:secret-n2"
NORTH, SOUTH = ({"Authorization": f"Bearer secret-{name}"} for name in "ns")


@pytest.mark.parametrize("header", ["", "Bearer ", "Bearer secret", "Basic secret-n", "Bearer é"])
def test_a_wrong_key_opens_nothing(new_api, header):
    api = new_api(api_keys=KEYS)
    for path in ("/v1/jobs", "/v1/jobs/", "/v1/unknown", "/metrics", "/metrics/"):
        response = api.get(path, headers={"Authorization": header})
        assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_each_route_that_holds_data_needs_a_key(new_api):
    api = new_api(api_keys=KEYS)
    for path, item in api.get("/openapi.json").json["paths"].items():
        for method in item.keys() - {"parameters"}:
            refused = api.open(path, method=method).status_code == 401
            assert refused == (path not in ("/healthz", "/readyz")), path
    assert api.get("/docs").status_code == 200


def test_a_key_sees_only_its_own_jobs(new_api):
    api = new_api(api_keys=KEYS, max_queued_jobs=1)
    same = {"Idempotency-Key": "same"}
    north = api.post("/v1/jobs", json=quick_request(), headers=NORTH | same).json
    south = api.post("/v1/jobs", json=quick_request(), headers=SOUTH | same).json
    assert north["id"] != south["id"]
    assert api.get("/v1/jobs", headers=SOUTH).json["jobs"] == [south]
    for path, item in api.get("/openapi.json").json["paths"].items():
        for method in item.keys() - {"parameters"} if "{job_id}" in path else ():
            foreign = path.format(job_id=north["id"], solution_id="0")
            assert api.open(foreign, method=method, headers=SOUTH).json["code"] == "job_not_found"
    second_key = {"Authorization": "bearer secret-n2"}
    assert api.get(north["links"]["self"], headers=second_key).json == north


def test_keys_are_never_logged(new_api, caplog):
    caplog.set_level(logging.DEBUG, "service")
    caplog.handler.setFormatter(JsonFormatter())
    api = new_api(api_keys=KEYS)
    api.get("/v1/jobs", headers=NORTH)
    api.get("/v1/jobs?key=secret-n", headers={"Authorization": "Bearer secret-x"})
    assert '"owner": "north"' in caplog.text
    assert "secret" not in caplog.text


@pytest.mark.parametrize(
    ("settings", "host", "origin", "status"),
    [
        ({}, "127.0.0.1:8000", None, 200),
        ({}, "[::1]:8000", "http://[::1]:8000", 200),
        ({}, "LOCALHOST", None, 200),
        ({}, "other.example", None, 403),
        ({}, "localhost.other.example:8000", None, 403),
        ({}, "192.0.2.7", None, 403),
        ({}, "localhost:8000", "https://other.example", 403),
        ({}, "localhost:8000", "http://localhost:3000", 403),
        ({}, "localhost:8000", "null", 403),
        ({"allowed_hosts": "plan.example"}, "plan.example:8443", None, 200),
        ({"allowed_hosts": "plan.example"}, "localhost", "https://plan.example", 200),
        ({"allow_unauthenticated": True}, "192.0.2.7:8000", None, 200),
        ({"allow_unauthenticated": True}, "other.example", "http://other.example", 403),
        ({"api_keys": KEYS}, "plan.example", "https://plan.example", 200),
    ],
)
def test_other_sites_are_refused_without_keys(new_api, settings, host, origin, status):
    headers = {"Host": host, **NORTH, **({"Origin": origin} if origin else {})}
    assert new_api(**settings).get("/v1/jobs", headers=headers).status_code == status


def test_the_rate_is_capped_per_key(new_api):
    api = new_api(api_keys=KEYS, requests_per_minute=2)
    responses = [api.get("/v1/jobs", headers=NORTH) for _ in range(3)]
    assert [response.status_code for response in responses] == [200, 200, 429]
    assert 0 < int(responses[-1].headers["Retry-After"]) <= 30
    assert api.get("/v1/jobs", headers=SOUTH).status_code == 200
    assert api.get("/healthz", headers=NORTH).status_code == 200


@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_forked_processes_share_one_rate():
    rate = RateLimit(["north"], per_minute=1)
    other = multiprocessing.get_context("fork").Process(target=rate.take, args=["north"])
    other.start()
    other.join()
    assert rate.take("north") > 0


@pytest.mark.parametrize("per_minute", [1, 7, 13, 600])
def test_a_minute_of_requests_passes_at_once_and_then_one_at_a_time(monkeypatch, per_minute):
    now = 1_000_000.1
    monkeypatch.setattr("service.api.access.time.monotonic", lambda: now)
    rate = RateLimit(["north"], per_minute)
    assert not any(rate.take("north") for _ in range(per_minute))
    now += rate.take("north")
    assert [rate.take("north") > 0 for _ in range(2)] == [False, True]
