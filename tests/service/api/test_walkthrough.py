"""The main job, over HTTP and through the embedded broker and a worker."""

import pytest

from service.api import examples
from tests.support.cases import case_request
from tests.support.jobs import QUICK_FRONT, has_plans, quick_request, slow_request
from tests.support.oracles.check import check_result, check_solution
from tests.support.processes.live import eventually, live_service


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("service"), api_processes=2) as service:
        yield service


@pytest.fixture
def client(service):
    return service.client()


@pytest.fixture(scope="module")
def solved(service):
    """The path of a finished job for `quick_request`."""
    client = service.client()
    return client.wait(client.submit(quick_request()))["links"]["self"]


def test_post_poll_select_routes(client):
    request = quick_request()
    posted = client.post("/v1/jobs", json=request)
    assert posted.status_code == 202
    assert posted.headers["Location"] == f"/v1/jobs/{posted.json()['id']}"
    assert posted.headers["Retry-After"] == "1"

    job = client.wait(posted.json()["id"])
    assert (job["status"], job["name"], job["error"]) == ("succeeded", "Three shops", None)
    assert job["progress"] == {"fraction": 1.0, "phase": "finished", "solutions": 6, "days": None}
    assert job["created_at"] <= job["started_at"] <= job["finished_at"]
    assert "Retry-After" not in client.get(job["links"]["self"]).headers

    plan = client.read(job["links"]["selected"], min_served_share=0.8)
    assert (plan["cost"], plan["served_demand"]) == (242, 12)
    check_solution(request, plan)

    routes = client.read(f"{job['links']['solutions']}/{plan['id']}/routes")["routes"]
    assert sorted((route["scenario"], sorted(route["stops"])) for route in routes) == [
        ("peak", ["A"]),
        ("peak", ["B"]),
        ("usual", ["A", "B"]),
    ]


def test_a_rich_result_comes_through_whole(client):
    request = case_request("latlon-7") | {"solver": {"max_generations": 1}}
    job = client.wait(client.submit(request))
    result = client.read(job["links"]["result"])
    check_result(request, result)
    assert len(result["solutions"]) == job["progress"]["solutions"] > 2


def test_the_front_comes_in_three_sizes(client, solved):
    whole = client.read(f"{solved}/result")["solutions"]
    summaries = client.read(f"{solved}/solutions")["solutions"]
    briefs = client.read(f"{solved}/solutions", view="brief")["solutions"]
    assert [(plan["cost"], plan["served_demand"]) for plan in briefs] == QUICK_FRONT
    for plan, summary, brief in zip(whole, summaries, briefs, strict=True):
        assert client.read(f"{solved}/solutions/{plan['id']}") == plan
        assert summary | {"scenarios": plan["scenarios"]} == plan
        assert brief.items() < summary.items()
        assert "assignments" not in brief


@pytest.mark.parametrize(
    ("query", "cost"),
    [({"min_served_share": 0.5}, 207), ({"max_cost": 206.9}, 165), ({"max_cost": 0}, 0), ({}, 242)],
)
def test_selection(client, solved, query, cost):
    assert client.read(f"{solved}/solutions/selected", **query)["cost"] == cost


def test_a_plan_is_picked_by_name(client):
    today = {"baseline": {"assignments": {"A": quick_request()["network"]["depots"][0]["id"]}}}
    job = client.wait(client.submit(quick_request() | today))
    served = client.read(job["links"]["result"])["baseline"]["served_demand"]
    as_today = next(cost for cost, units in QUICK_FRONT if units >= served)
    for pick, cost in (("knee", 242), ("most_served", 336), ("as_today", as_today)):
        assert client.read(job["links"]["selected"], pick=pick)["cost"] == cost


@pytest.mark.parametrize(
    ("query", "status", "words"),
    [
        ("max_cost=-1", 404, "The cheapest costs 0"),
        ("max_cost=1&min_served_share=1", 422, "not both"),
        ("min_served_share=90", 422, "less than or equal to 1"),
        ("max_cost=1&pick=knee", 422, "Give max_cost or pick, not both"),
        ("pick=as_today", 422, "needs a request with a baseline"),
        ("max_cost=nan", 422, "max_cost"),
        ("min_share=1", 422, 'Did you mean "min_served_share"'),
    ],
)
def test_selection_is_refused_with_a_reason(client, solved, query, status, words):
    response = client.get(f"{solved}/solutions/selected?{query}")
    assert response.status_code == status
    assert words in response.json()["detail"]


def test_routes_of_one_scenario(client, solved):
    path = f"{solved}/solutions/{client.read(f'{solved}/solutions/selected')['id']}/routes"
    assert [route["scenario"] for route in client.read(path, scenario="usual")["routes"]] == [
        "usual"
    ]
    refused = client.get(path, params={"scenario": "winter"})
    assert refused.status_code == 422
    assert '"usual", "peak"' in refused.json()["detail"]


def test_the_request_is_fit_to_post_again(client, solved):
    again = client.wait(client.submit(client.read(f"{solved}/request")))
    assert client.read(again["links"]["solutions"]) == client.read(f"{solved}/solutions")


def test_warnings_about_what_was_mended_reach_the_result(client):
    request = quick_request(name="انبار 仓库 é")
    request["network"]["scenarios"][0]["probability"] = 0.749
    warnings = client.post("/v1/validations", json=request).json()["warnings"]
    job = client.wait(client.submit(request))
    assert len(warnings) == 1
    assert job["warnings"] == client.read(job["links"]["result"])["warnings"] == warnings
    assert job["name"] == "انبار 仓库 é"


def test_a_job_that_cannot_be_solved_fails_with_the_reason(client):
    request = quick_request()
    request["network"]["fleet"][0]["count"] = 1
    for customer in request["network"]["customers"][:2]:
        customer["required"] = True
    job = client.wait(client.submit(request))
    assert (job["status"], job["error"]["code"]) == ("failed", "required_not_served")
    refused = client.get(job["links"]["result"])
    assert refused.status_code == 409
    assert job["error"]["message"] in refused.json()["detail"]


def test_a_running_job_shows_its_best_so_far_and_keeps_it_when_cancelled(client):
    request = slow_request()
    job = client.wait(client.submit(request), until=has_plans)
    links = job["links"]
    assert client.get(links["result"]).status_code == 409
    check_solution(request, client.read(links["selected"]))

    assert client.post(links["cancel"]).status_code == 200
    assert client.wait(job["id"])["status"] == "cancelled"
    result = client.read(links["result"])
    assert result["stop_reason"] == "cancelled"
    assert len(result["solutions"]) > 1
    check_result(request, result)


def test_a_plan_that_is_not_on_the_front_may_have_been_replaced(client, solved):
    response = client.get(f"{solved}/solutions/{'0' * 12}")
    assert response.status_code == 404
    assert "a better one has replaced it" in response.json()["detail"]


def test_deleting_a_running_job_frees_the_worker(client):
    job = client.wait(client.submit(slow_request()), until=has_plans)
    assert client.delete(job["links"]["self"]).status_code == 204
    assert client.get(job["links"]["self"]).status_code == 404
    assert client.wait(client.submit(quick_request()))["status"] == "succeeded"


def test_the_examples_of_the_spec_are_true(client):
    job = client.wait(client.submit(examples.REQUEST))
    result = client.read(job["links"]["result"])
    result["solutions"][0]["id"] = examples.SOLUTION["id"]
    metrics = result.pop("metrics")
    assert {**result, "seconds": 0, "metrics": 0} == {**examples.RESULT, "seconds": 0, "metrics": 0}
    assert metrics["hypervolume"] == pytest.approx(examples.RESULT["metrics"]["hypervolume"])
    assert job.keys() == examples.JOB.keys()


def test_the_log_ties_a_request_to_its_job(service, client):
    posted = client.post("/v1/jobs", json=quick_request(), headers={"X-Request-ID": "erp-17"})
    assert posted.headers["X-Request-ID"] == "erp-17"
    job_id = posted.json()["id"]
    assert service.events("job accepted", request_id="erp-17", job_id=job_id)
    eventually(lambda: service.events("job ended", job_id=job_id, status="succeeded"))
    assert all(line.startswith("{") for line in service.log().splitlines())


def test_every_process_reports_the_same_metrics(service, client):
    before = client.metrics()
    client.delete(client.wait(client.submit(quick_request()))["links"]["self"])
    for _ in range(6):  # new connections, which either process may take
        after = service.client().metrics()
        grown = {name for name in after if after[name] == before[name] + 1}
        assert grown >= {
            "depotplan_jobs_submitted_total",
            'depotplan_jobs_finished_total{status="succeeded"}',
            "depotplan_job_wait_seconds_count",
            'depotplan_job_solve_seconds_bucket{le="3600.0"}',
        }
        assert after['depotplan_jobs{status="queued"}'] == 0
