"""What-ifs as jobs of a real service."""

import json

import pytest

from tests.support.daily_orders import daily_request
from tests.support.documents import roads
from tests.support.jobs import check_not_worse, slow_request
from tests.support.oracles.check import check_result, front_of
from tests.support.processes.live import live_service

IMPORTED = {"path": "/Depots/B2", "code": "unknown_column", "message": "It is left out."}
TODAY = 210  # West for 100 + 40, and East for 50 + 20


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("what_if"), api_keys="a:ours,b:theirs") as service:
        yield service


@pytest.fixture(scope="module")
def client(service):
    return service.client("ours")


def solve_street(client, **changes):
    request = roads({"depots/1/capacity": {"box": 7}}) | {
        "name": "Street",
        "baseline": {"assignments": {"A": "West", "B": "West", "C": "East"}},
        "solver": {"max_generations": 2, "threads": 1, "alternatives": 2},
    }
    headers = {"Import-Warnings": json.dumps([IMPORTED])}
    posted = client.post("/v1/jobs", json=request | changes, headers=headers)
    return client.wait(posted.json()["id"])


@pytest.fixture(scope="module")
def street(client):
    return solve_street(client)


def result(client, job):
    return client.read(job["links"]["result"])


def today(client, job):
    return client.read(f"{job['links']['solutions']}/baseline")


def post(client, job, body, plan=None, route="what-if", **options):
    plan = plan or result(client, job)["solutions"][-1]["id"]
    return client.post(f"{job['links']['solutions']}/{plan}/{route}", json=body, **options)


def what_if(client, job, body, plan=None):
    posted = post(client, job, body, plan)
    assert posted.status_code == 202, posted.text
    ended = client.wait(posted.json()["id"])
    assert ended["status"] == "succeeded", ended
    return ended


def words(text):
    if isinstance(text, str):
        return text
    return "".join(map(words, text)) if isinstance(text, list) else words(text["text"])


def verdicts(client, job):
    """Against the earlier plan, and against today."""
    first = client.read(f"{job['links']['self']}/views/front")["choice"]["first"]
    shown = client.read(f"{job['links']['self']}/views/plans/{first}", against="before")
    return list(map(words, [shown["verdict"], *shown["other_verdicts"]]))


def test_the_picked_alternative_outlives_its_job(client):
    earlier = solve_street(client)
    (picked,) = (p for p in result(client, earlier)["alternatives"] if p["open_depots"] == ["West"])
    job = what_if(client, earlier, {"depots": {"West": {"status": "closed"}}}, picked["id"])
    assert job["name"] == "Street, what if West is closed"
    assert job["what_if_of"] == {"job_id": earlier["id"], "solution_id": picked["id"]}
    assert job["warnings"] == [IMPORTED]
    check_result(client.read(job["links"]["request"]), result(client, job))

    client.delete(earlier["links"]["self"])
    assert client.read(f"{job['links']['self']}/views/front")["what_if"]["is_earlier_job_gone"]
    before, against_today = verdicts(client, job)
    assert before.startswith("Saves 50 (17.9%) against the plan before the what-if")
    assert against_today.startswith("Costs 20 (9.5%) more than today")


def test_a_change_that_forbids_nothing_costs_no_more_and_today_stands_still(client):
    request = slow_request(n_customers=60)
    request["network"]["depots"].append({"id": "far", "location": {"x": 9_000, "y": 9_000}})
    request["solver"] |= {"max_generations": 3, "population_size": 4}
    customers = request["network"]["customers"]
    request["baseline"] = {"assignments": {each["id"]: "D0" for each in customers}}
    earlier = client.wait(client.submit(request))
    # So short a run would find neither such plans nor such routes for today.
    job = what_if(client, earlier, {"depots": {"far": {"status": "closed"}}, "time_limit": 0.2})
    assert result(client, job)["solutions"][-1]["cost"] <= (
        result(client, earlier)["solutions"][-1]["cost"] * (1 + 1e-9)
    )
    if not job["warnings"]:  # or a slow machine has read only the fullest plans
        check_not_worse(front_of(result(client, job)), front_of(result(client, earlier)))
    assert today(client, job)["cost"] == pytest.approx(today(client, earlier)["cost"], rel=1e-9)


def test_today_keeps_its_capacities_through_a_chain_of_what_ifs(client, street):
    body = {"depots": {"East": {"capacity_factor": 0.5}}, "fleet": {"van": {"count": 1}}}
    smaller = what_if(client, street, body)
    assert (today(client, smaller)["cost"], smaller["warnings"]) == (TODAY, [IMPORTED])
    assert verdicts(client, smaller)[1].startswith("Costs 70 (33.3%) more than today")

    dearer = what_if(client, smaller, {"factors": {"driving_costs": 2}})
    assert (today(client, dearer)["cost"], today(client, dearer)["served_share"]) == (270, 1)
    basis = " ".join(client.read(f"{dearer['links']['self']}/views/front")["what_if"]["basis"])
    for said in ("at the earlier costs", "at the new costs", "Today keeps the capacities"):
        assert said in basis


def test_a_history_has_what_ifs_and_replays_keep_the_imports_warnings(client, street):
    earlier = client.wait(client.submit(daily_request()))
    job = what_if(client, earlier, {"depots": {"west": {"status": "closed"}}})
    assert today(client, job)["cycles"] == today(client, earlier)["cycles"]
    before, against_today = verdicts(client, job)  # west is too small, and was closed already
    assert before.startswith("Costs about the same as the plan before")
    assert " more than today" in against_today

    replay = client.wait(post(client, street, {}, route="replay").json()["id"])
    assert IMPORTED in replay["warnings"]
    assert post(client, replay, {}).json()["code"] == "job_is_replay"


def test_a_what_if_is_refused_with_its_cause_and_made_only_once(service, client, street):
    plan = result(client, street)["solutions"][-1]["id"]
    assert post(service.client("theirs"), street, {}, plan).json()["code"] == "job_not_found"
    assert post(client, street, {}, "gone").json()["code"] == "solution_not_found"
    (fault,) = post(client, street, {"time_limit": 1e9}).json()["errors"]
    assert (fault["path"], fault["code"]) == ("/time_limit", "limit_exceeded")

    once = {"headers": {"Idempotency-Key": "once"}}
    first, second = (post(client, street, {}, **once).json()["id"] for _ in range(2))
    assert first == second
    assert post(client, street, {}, route="replay", **once).status_code == 422


def test_jobs_stand_side_by_side_but_for_those_of_others(service, client, street):
    busier = what_if(client, street, {"factors": {"demand": 1.25, "depot_costs": 2}})
    theirs = solve_street(service.client("theirs"), name="Secret")
    view = client.read("/v1/views/comparison", job=[street["id"], busier["id"], theirs["id"], "\0"])
    rows = {row["cells"][0]: list(map(words, row["cells"][1:])) for row in view["table"]["rows"]}
    # East alone would be cheapest, but cannot hold it all.
    assert rows["Cost"] == ["210 per cycle", "360 per cycle"]
    assert rows["Against the first job"][1] == "150 (71.4%) more"
    assert rows["Today's cost"] == ["210", "360"]
    assert "different demand" in view["notes"][0]
    assert len(view["left_out"]) == 2
    assert "Secret" not in json.dumps(view)
    assert (
        "first 8 of the 9" in client.read("/v1/views/comparison", job=[*"123456789"])["left_out"][0]
    )
