import json
from concurrent.futures import ThreadPoolExecutor

import pytest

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


@pytest.mark.parametrize("query", ["limit=0", "limit=x", "status=done", "cursor=x", "page=2"])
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
