import json
from concurrent.futures import ThreadPoolExecutor

import pytest

from service.api import examples
from service.api.context import EXTENSION
from service.jobs.job import Status
from service.jobs.leases import Leases
from service.jobs.packing import PackedResult
from tests.support.jobs import quick_request


def post(api, key=None, **changes):
    headers = {"Idempotency-Key": key} if key else {}
    return api.post("/v1/jobs", json=quick_request(**changes), headers=headers)


def test_pages_hold_each_job_once_though_jobs_come_and_go(api):
    ids = [post(api).json["id"] for _ in range(5)]
    first = api.get("/v1/jobs?limit=2").json
    post(api)
    api.delete(f"/v1/jobs/{ids[3]}")
    rest = api.get(f"/v1/jobs?limit=3&cursor={first['next_cursor']}").json
    assert [job["id"] for job in first["jobs"] + rest["jobs"]] == ids[::-1]
    assert rest["next_cursor"] is None


def test_a_queued_job_that_is_cancelled_has_an_empty_result(api):
    links = post(api).json["links"]
    post(api)
    assert api.get(links["result"]).status_code == 409
    assert api.get(links["solutions"]).json == {"solutions": []}
    assert "no plan yet" in api.get(links["selected"]).json["detail"]

    job = api.post(links["cancel"]).json
    assert (job["status"], job["started_at"]) == ("cancelled", None)
    assert api.post(links["cancel"]).json == job
    assert api.get("/v1/jobs?status=cancelled").json["jobs"] == [job]
    result = api.get(links["result"]).json
    assert (result["stop_reason"], result["total_demand"]) == ("cancelled", 14)
    assert result["solutions"] == []


@pytest.mark.parametrize(
    "query",
    ["limit=0", "limit=x", "status=done", "cursor=x", "page=2", "metadata=x", "created_after=x"],
)
def test_a_bad_parameter_is_named(api, query):
    response = api.get(f"/v1/jobs?{query}")
    assert response.status_code == 422
    assert [fault["path"] for fault in response.json["errors"]] == [f"/query/{query.split('=')[0]}"]


@pytest.mark.parametrize(
    ("method", "path", "status", "code"),
    [
        ("GET", "/v1/jobs/nosuchjob", 404, "job_not_found"),
        ("GET", "/v1/jobs/%00/result", 404, "job_not_found"),
        ("GET", "/v2", 404, "not_found"),
        ("PUT", "/v1/jobs", 405, "method_not_allowed"),
        ("GET", "/readyz", 503, "broker_unavailable"),
    ],
)
def test_errors_are_problems(api, method, path, status, code):
    response = api.open(path, method=method)
    assert response.content_type == "application/problem+json"
    assert response.status_code == response.json["status"] == status
    assert response.json["code"] == code
    assert response.json["request_id"] == response.headers["X-Request-ID"]


@pytest.mark.parametrize("path", ["/v1/jobs", "/v1/validations"])
def test_every_fault_comes_at_once(api, path):
    request = quick_request(solvr={})
    request["network"]["depots"][1]["fixed_cost"] = -1
    response = api.post(path, json=request)
    assert response.status_code == 422
    paths = {fault["path"] for fault in response.json["errors"]}
    assert paths == {"/solvr", "/network/depots/1/fixed_cost"}
    assert api.get("/v1/jobs").json["jobs"] == []


def test_the_operator_sets_the_limits(new_api):
    response = post(new_api(max_customers=2))
    assert response.status_code == 422
    assert response.json["errors"][0]["path"] == "/network/customers"


def test_a_key_replays_its_job_however_the_request_is_spaced(api):
    first = post(api, "order-1")
    respaced = json.dumps(dict(reversed(quick_request().items())), indent=1)
    headers = {"Idempotency-Key": "order-1", "Content-Type": "application/json"}
    again = api.post("/v1/jobs", data=respaced, headers=headers)
    assert (again.status_code, again.json, again.location) == (202, first.json, first.location)
    assert post(api, "order-2").json["id"] != first.json["id"]


def test_a_key_is_refused_with_another_request_until_its_job_is_deleted(api):
    first = post(api, "order-1")
    refused = post(api, "order-1", name="another")
    assert (refused.status_code, refused.json["code"]) == (422, "idempotency_key_reused")
    api.delete(first.location)
    assert post(api, "order-1", name="another").status_code == 202


def test_an_overlong_key_is_refused(api):
    assert post(api, "k" * 256).json["errors"][0]["code"] == "invalid_idempotency_key"


def at_once(apis, call):
    with ThreadPoolExecutor(12) as pool:
        return list(pool.map(call, [api.application.test_client() for api in apis * 6]))


def test_concurrent_posts_with_one_key_make_one_job(new_api, new_database):
    url = new_database()
    apis = [new_api(database_url=url) for _ in range(2)]
    responses = at_once(apis, lambda api: post(api, "order-1"))
    (job,) = apis[0].get("/v1/jobs").json["jobs"]
    assert {(each.status_code, each.json["id"]) for each in responses} == {(202, job["id"])}


def test_concurrent_posts_do_not_pass_the_cap(new_api, new_database):
    url = new_database()
    apis = [new_api(database_url=url, max_queued_jobs=3) for _ in range(2)]
    responses = sorted(at_once(apis, post), key=lambda response: response.status_code)
    assert [response.status_code for response in responses] == [202] * 3 + [429] * 9
    assert responses[-1].json["code"] == "queue_full"
    assert int(responses[-1].headers["Retry-After"]) > 0
    apis[0].post(responses[0].json["links"]["cancel"])
    assert post(apis[0]).status_code == 202


def test_a_replay_passes_a_full_queue(new_api):
    api = new_api(max_queued_jobs=1)
    assert [post(api, key).status_code for key in "aba"] == [202, 429, 202]


def listed(api, **query):
    response = api.get("/v1/jobs", query_string=query)
    assert response.status_code == 200, response.json
    return [job["id"] for job in response.json["jobs"]][::-1]


def test_a_job_must_meet_all_filters(new_api, new_database):
    api = new_api(database_url=new_database())
    first = post(api, name='仓库 "1" 100%', metadata={"plant": "é:1", "week": "7"}).json
    second = post(api, name="12", metadata={"plant": "é:1", "week": "8"}).json
    third = post(api).json
    assert (first["metadata"], third["metadata"]) == ({"plant": "é:1", "week": "7"}, {})
    ended = api.post(second["links"]["cancel"]).json["finished_at"]
    a, b, c = first["id"], second["id"], third["id"]

    assert listed(api, status=["cancelled", "queued"]) == [a, b, c]
    assert listed(api, status=["running", "cancelled"]) == [b]
    assert [listed(api, name=name) for name in (first["name"], "12", "%", "\0")] == [
        [a],
        [b],
        [],
        [],
    ]
    assert listed(api, metadata="plant:é:1") == [a, b]
    assert listed(api, metadata=["plant:é:1", "week:7"]) == [a]
    assert listed(api, metadata="plant:é:1", status="cancelled") == [b]
    assert listed(api, metadata="week:é:1") == []
    assert listed(api, created_after=first["created_at"], created_before="9999-01-01") == [a, b, c]
    assert listed(api, created_before=first["created_at"]) == []
    assert listed(api, finished_after=ended) == [b]
    assert listed(api, finished_before=ended) == []
    # The same clock time an hour to the west is an hour later.
    assert listed(api, finished_after=ended.replace("Z", "-01:00")) == []


def test_a_queued_job_says_how_many_are_ahead(new_api):
    api = new_api(api_keys="erp:one,planner:two")

    def post_as(key, **changes):
        headers = {"Authorization": f"Bearer {key}"}
        return api.post("/v1/jobs", json=quick_request(**changes), headers=headers)

    assert [post_as("one").json["jobs_ahead"] for _ in range(3)] == [0, 1, 2]
    planned = post_as("two").json
    assert planned["jobs_ahead"] == 1
    assert post_as("one", priority=1).json["jobs_ahead"] == 0

    foreign, missing = (post_as("one", start_from=each).json for each in (planned["id"], "f" * 32))
    assert foreign["errors"] == missing["errors"]
    assert (missing["status"], missing["errors"][0]["path"]) == (422, "/start_from")


def test_a_key_finds_its_job_though_the_one_to_start_from_is_gone(api):
    earlier = post(api)
    first = post(api, "order-1", start_from=earlier.json["id"])
    api.delete(earlier.location)
    assert post(api, "order-1", start_from=earlier.json["id"]).json["id"] == first.json["id"]


def test_a_job_cancelled_before_its_baseline_was_routed_says_so(api):
    job = post(api, baseline={"assignments": {"A": "west"}}).json
    assert job["warnings"] == []
    warnings = api.post(job["links"]["cancel"]).json["warnings"]
    assert [warning["code"] for warning in warnings] == ["baseline_not_routed"]
    assert api.get(job["links"]["result"]).json["warnings"] == warnings


@pytest.fixture
def replay_path(api):
    job_id = api.post("/v1/jobs", json=examples.REQUEST).json["id"]
    leases = Leases(api.application.extensions[EXTENSION].database, 1_000)
    leases.finish(leases.claim(), Status.SUCCEEDED, 1.0, PackedResult.of(examples.RESULT))
    return f"/v1/jobs/{job_id}/solutions/{examples.SOLUTION['id']}/replay"


def test_a_replay_is_answered_like_a_post(api, replay_path):
    key = {"Idempotency-Key": "replay-1"}
    first = api.post(replay_path, headers=key)
    assert (first.status_code, first.location) == (202, first.json["links"]["self"])
    assert first.json["progress"]["days"] == {"done": 0, "total": 1}
    assert api.post(replay_path, json={}, headers=key).json == first.json
    other = api.post(replay_path, json={"demand_scale": 1.2}, headers=key)
    assert other.json["code"] == "idempotency_key_reused"

    scaled = api.post(replay_path, json={"demand_scale": 1.2}).json
    request = api.get(scaled["links"]["request"]).json
    assert (request["network"]["demand_scale"], request["solver"]["method"]) == (1.2, "replay")
    assert request["baseline"]["assignments"] == examples.SOLUTION["assignments"]


def test_a_replays_faults_point_into_its_own_body(api, replay_path):
    scenarios = [{"id": "next", "demand": {"C1": {"wine": 1}}}]
    (fault,) = api.post(replay_path, json={"scenarios": scenarios}).json["errors"]
    assert fault["path"] == "/scenarios/0/demand/C1/wine"
    assert api.post(replay_path, json=[]).status_code == 422
    for absent in ("baseline", "abc"):
        response = api.post(replay_path.replace(examples.SOLUTION["id"], absent))
        assert response.json["code"] == "solution_not_found"
