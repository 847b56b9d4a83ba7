"""openapi.yaml says what the code says, and the live service does what it says."""

import re
import subprocess

import pytest
import yaml

from service.api import spec
from service.api.blueprint import FORMATS
from tests.support.jobs import quick_request
from tests.support.processes.containers import ROOT, tool
from tests.support.processes.live import live_service

# A request that fits the schema may name an unknown id, and one that does not may be read as
# meant ("12.5" for 12.5), so the two checks of which requests are accepted do not apply.
SCHEMATHESIS = """
seed = 1
[generation]
database = "none"
max-examples = 5
[checks]
positive_data_acceptance.enabled = false
negative_data_rejection.enabled = false
"""


def test_the_file_is_not_stale():
    assert (ROOT / "openapi.yaml").read_text() == spec.as_yaml(), "run: make openapi"


def test_the_service_gives_the_same_document(api):
    assert api.get("/openapi.json").json == yaml.safe_load((ROOT / "openapi.yaml").read_text())


@pytest.mark.parametrize(
    ("path", "parameters", "formats"),
    [
        ("/v1/jobs/{job_id}/result", {"view", "solution"}, ["json", "xlsx", "html"]),
        ("/v1/jobs/{job_id}/solutions/{solution_id}/routes", {"scenario"}, ["csv", "geojson"]),
        ("/v1/imports/template", set(), ["xlsx", "zip"]),
    ],
)
def test_a_format_is_described_as_released_and_as_a_path(api, path, parameters, formats):
    paths = api.get("/openapi.json").json["paths"]
    released = paths[path]["get"]
    by_name = {each.get("name"): each for each in released["parameters"]}
    assert parameters <= by_name.keys()
    for name in formats:
        assert name in by_name["format"]["schema"]["enum"]
        assert FORMATS[name] in released["responses"]["200"]["content"]
        assert FORMATS[name] in paths[f"{path}.{name}"]["get"]["responses"]["200"]["content"]


def test_swagger_ui_loads_nothing_from_elsewhere(api):
    page = api.get("/docs").text
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert len(assets) == 4
    assert all(asset.startswith("/docs/") and api.get(asset).status_code == 200 for asset in assets)
    assert '"validatorUrl": null' in page


@pytest.mark.timeout(900)
def test_schemathesis_finds_nothing(tmp_path):
    with live_service(tmp_path, api_keys="test:secret", requests_per_minute=0) as service:
        client = service.client("secret")
        request = quick_request(baseline={"assignments": {"A": "west"}})
        job = client.wait(client.submit(request))
        # Random ids would only ever be 404, so the routes that read a plan get real ones.
        ids = {"job_id": job["id"], "solution_id": client.read(job["links"]["selected"])["id"]}
        pinned = ", ".join(f'{name} = "{value}"' for name, value in ids.items())
        tags = '["solutions", "results", "views"]'
        operations = f"[[operations]]\ninclude-tag = {tags}\nparameters = {{ {pinned} }}\n"
        (tmp_path / "schemathesis.toml").write_text(SCHEMATHESIS + operations)
        command = [tool("schemathesis"), "run", ROOT / "openapi.yaml", "--url", service.url]
        options = ["--header", "Authorization: Bearer secret", "--no-color"]
        run = subprocess.run([*command, *options], cwd=tmp_path, capture_output=True, text=True)
        assert run.returncode == 0, run.stdout + run.stderr
        for route in ("routes", "selected", "result", "front"):
            answered = service.events("request", status=200)
            assert sum(entry["path"].endswith(route) for entry in answered) > 1, route
