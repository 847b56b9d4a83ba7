"""Roads from end to end: the service, the page and the command line."""

import json
from contextlib import closing

import pytest
from playwright.sync_api import expect

from service.api.app import create_app
from service.api.context import EXTENSION
from service.jobs import migrations
from service.settings import Settings
from tests.service.roads import town
from tests.support.jobs import has_plans
from tests.support.oracles.check import check_result
from tests.support.processes.browser import chromium, picture, region
from tests.support.processes.command_line import depotplan
from tests.support.processes.live import PATIENCE, live_service
from tests.support.processes.servers import program

LOOP_KM = 1 + 7 + 8  # from the depot to the mill, to the quay and back
DEARER = {"factors": {"driving_costs": 2}}


@pytest.fixture(scope="module")
def service(tmp_path_factory, shared_relay):
    url = shared_relay.url.replace("//", "//ali:sesame@")
    settings = {"osrm_url": url, "osrm_timeout_seconds": PATIENCE, "api_keys": "a:ours,b:theirs"}
    with live_service(tmp_path_factory.mktemp("roads"), **settings) as service:
        yield service
    assert "sesame" not in service.log()


@pytest.fixture(scope="module")
def client(service):
    return service.client("ours")


def request():
    return town.request("mill", "quay", "isle", duration_scale=1.3)


@pytest.fixture(scope="module")
def solved(client):
    return solve(client, request())


def solve(client, document):
    job = client.wait(client.submit(document))
    assert job["status"] == "succeeded", job
    return job


def last_plan(client, job):
    """The path of the plan that serves most."""
    plans = client.read(job["links"]["solutions"])["solutions"]
    return f"{job['links']['solutions']}/{plans[-1]['id']}"


def is_searching(job):
    return job["progress"]["phase"] == "searching"


def route_of(geojson):
    (route,) = (each for each in geojson["features"] if each["properties"]["kind"] == "route")
    return route


def crosses_the_bridge(route):
    return list(town.place(*town.BRIDGE))[::-1] in route["geometry"]["coordinates"]


def test_a_job_drives_the_roads_and_names_the_site_without_one(client, solved):
    result = client.read(solved["links"]["result"])
    assert result["solutions"][-1]["cost"] == pytest.approx(LOOP_KM, abs=0.02)
    for warnings in (solved["warnings"], result["warnings"]):
        (message,) = (each["message"] for each in warnings if each["code"] == "no_road")
        assert '"isle"' in message


def test_the_matrices_bear_out_the_result(client, solved):
    assert client.read(solved["links"]["request"]) == request()
    with_matrices = client.read(solved["links"]["request"], travel="matrices")
    check_result(with_matrices, client.read(solved["links"]["result"]))


def test_what_ifs_and_replays_do_not_fetch_again(client, solved, relay):
    slower = solve(client, town.request("mill", "quay", "isle", duration_scale=2.6))
    (route,), (slow_route,) = (
        client.read(f"{last_plan(client, job)}/routes")["routes"] for job in (solved, slower)
    )
    assert slow_route["end"] == pytest.approx(2 * route["end"])

    solve(client, town.request("mill", "quay") | {"start_from": solved["id"]})
    dearer = client.post(f"{last_plan(client, solved)}/what-if", json=DEARER).json()
    cost = client.read(last_plan(client, client.wait(dearer["id"])))["cost"]
    assert cost == pytest.approx(2 * LOOP_KM, abs=0.04)
    body = {"solver": {"max_generations": 3}}
    replay = client.wait(client.post(f"{last_plan(client, solved)}/replay", json=body).json()["id"])
    assert client.read(last_plan(client, replay))["cost"] == pytest.approx(LOOP_KM, abs=0.02)
    assert relay.tables() == []


def test_a_new_place_and_another_caller_do_fetch(service, client, solved, relay):
    solve(client, town.request("mill", "farm") | {"start_from": solved["id"]})
    solve(service.client("theirs"), request())
    assert len(relay.tables()) == 2


def test_a_job_fails_if_the_server_does(client, relay):
    relay.meddle = lambda path: (403, b"")
    job = client.wait(client.submit(town.request(*town.houses(1))))
    assert (job["status"], job["error"]["code"]) == ("failed", "roads_failed")
    answer = client.get(job["links"]["request"], params={"travel": "matrices"})
    assert (answer.status_code, answer.json()["code"]) == (409, "roads_not_fetched")


def test_a_job_fails_if_a_required_customer_has_no_road(client):
    job = client.wait(client.submit(town.request("mill", town.site("isle", required=True))))
    assert job["status"] == "failed"
    assert 'Customer "isle" is required' in job["error"]["message"]


def test_geojson_follows_the_roads(client, solved):
    geojson = client.read(f"{last_plan(client, solved)}/routes", format="geojson")
    assert (route_of(geojson)["properties"]["line"], geojson["warnings"]) == ("roads", [])
    assert crosses_the_bridge(route_of(geojson))


@pytest.mark.parametrize("body", [{}, [[3]], [[3, 4]], [[3, -1]], [[3, True]], [[3, 0]] * 21])
def test_the_page_gets_lines_only_between_the_jobs_sites(client, solved, body):
    answer = client.post(f"/v1/jobs/{solved['id']}/views/roads", json=body)
    assert (answer.status_code, answer.json()["errors"][0]["code"]) == (422, "invalid_routes")


def test_straight_lines_are_called_so_until_the_server_is_back(service, client, relay):
    job = solve(client, town.request(town.site("inn", (2, 1), required=True)))
    relay.meddle = lambda path: (503, b"")
    geojson = client.read(f"{last_plan(client, job)}/routes", format="geojson")
    assert route_of(geojson)["properties"]["line"] == "straight"
    assert [warning["code"] for warning in geojson["warnings"]] == ["straight_lines"]

    with chromium(program("chromium")) as browser:
        page = browser.new_page(extra_http_headers={"Authorization": "Bearer ours"})
        page.set_default_timeout(1_000 * PATIENCE)
        page.goto(f"{service.url}/#/jobs/{job['id']}")
        note = region(page, "Map").get_by_role("status")
        expect(note).to_contain_text("drawn as straight lines", timeout=1_000 * PATIENCE)

        straight = picture(page)
        relay.reset()
        with page.expect_response("**/views/roads"):
            page.reload()
        expect(note).to_be_empty(timeout=1_000 * PATIENCE)
        assert picture(page) != straight


def test_a_second_attempt_does_not_fetch_again(service, client, relay):
    job_id = client.submit(town.request(*town.houses(30)) | {"solver": {"time_limit": 600}})
    client.wait(job_id, until=has_plans)
    service.solver(job_id).kill()
    client.wait(job_id, until=lambda job: job["attempts"] == 2 and is_searching(job))
    assert client.post(f"/v1/jobs/{job_id}/cancel").ok
    assert client.wait(job_id)["status"] == "cancelled"
    assert len(relay.tables()) == 1


def test_a_job_can_be_cancelled_while_it_fetches(client, relay):
    relay.meddle = relay.hang
    job_id = client.submit(town.request(*town.houses(2)))
    client.wait(job_id, until=lambda job: job["progress"]["phase"] == "roads")
    assert client.post(f"/v1/jobs/{job_id}/cancel").ok
    assert client.wait(job_id)["status"] == "cancelled"


def test_without_a_server_a_job_is_refused_at_once(tmp_path):
    app = create_app(Settings(data_dir=tmp_path, broker_url=f"redis+socket://{tmp_path}/absent"))
    with closing(app.extensions[EXTENSION].database) as database:
        migrations.upgrade(database)
        answer = app.test_client().post("/v1/jobs", json=request())
    assert (answer.status_code, answer.json["errors"][0]["code"]) == (422, "roads_not_configured")


def test_the_command_line_solves_and_draws_on_the_roads(osrm, tmp_path):
    document = town.request(*(town.site(name, required=True) for name in ("mill", "quay")))
    drawn = tmp_path / "routes.geojson"
    ran = depotplan("solve", "-", "-o", drawn, stdin=document, DEPOTPLAN_OSRM_URL=osrm.url)
    assert ran.exit_code == 0, ran.output
    route = route_of(json.loads(drawn.read_text()))
    assert route["properties"]["distance"] == pytest.approx(LOOP_KM, abs=0.02)
    assert crosses_the_bridge(route)


def test_the_command_line_never_solves_without_the_roads():
    ran = depotplan("solve", "-", stdin=request())
    assert ran.exit_code != 0
    assert "DEPOTPLAN_OSRM_URL" in ran.output
