"""Clients generated from openapi.yaml, against a live service."""

import importlib
import io
import json
import os
import shutil
import subprocess
import sys
from enum import Enum
from inspect import signature
from pathlib import Path
from typing import get_args

import pytest
import yaml

from tests.support.named_network import two_trips_request
from tests.support.processes.containers import ROOT, tool
from tests.support.processes.live import eventually, live_service
from tests.support.processes.servers import program

SPEC = ROOT / "openapi.yaml"
OPERATIONS = {
    operation["operationId"]: (method, operation["tags"][0])
    for item in yaml.safe_load(SPEC.read_text())["paths"].values()
    for method, operation in item.items()
    if method != "parameters"
}
READS = {name for name, (method, _) in OPERATIONS.items() if method == "get"}


def run(*command, folder):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    options = {"cwd": folder, "env": os.environ | {"PATH": path}, "text": True}
    done = subprocess.run(command, capture_output=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def url(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("service"), api_keys="erp:secret") as service:
        yield service.url


class Generated:
    """Calls operations by their ids, and checks that the client understood each answer whole."""

    def __init__(self, url):
        self.models = importlib.import_module("generated.models")
        self._file = importlib.import_module("generated.types").File
        self.client = importlib.import_module("generated").AuthenticatedClient(
            url, "secret", raise_on_unexpected_status=True, httpx_args={"trust_env": False}
        )
        self.called = set()

    def function(self, name):
        return importlib.import_module(f"generated.api.{OPERATIONS[name][1]}.{name}").sync_detailed

    def file(self, content, name=None):
        return self._file(io.BytesIO(content), name)

    def __call__(self, name, *, status=range(200, 300), **arguments):
        self.called.add(name)
        answer = self.function(name)(client=self.client, **arguments)
        assert answer.status_code in status, (name, answer.content)
        if isinstance(answer.parsed, self._file):
            assert answer.parsed.payload.getvalue() == answer.content
        elif isinstance(answer.parsed, str):
            assert answer.parsed == answer.content.decode()
        elif answer.content:
            assert answer.parsed.to_dict().keys() == json.loads(answer.content).keys()
        return answer.parsed

    def ended(self, job):
        return eventually(lambda: (now := self("get_job", job_id=job.id)).finished_at and now)

    def read(self, job, names):
        """Each operation, with each value of each parameter that has a choice of them."""
        ids = {"job_id": job.id, "solution_id": self("select_solution", job_id=job.id).id}
        for name in sorted(names):
            parameters = signature(self.function(name)).parameters
            given = {key: value for key, value in ids.items() if key in parameters}
            assert self(name, **given) is not None
            for key, parameter in parameters.items():
                if key == "format_":  # deprecated: each format is an operation
                    continue
                for kind in get_args(parameter.annotation):
                    for value in kind if isinstance(kind, type) and issubclass(kind, Enum) else ():
                        self(name, **given, **{key: value})


@pytest.fixture
def call(url, tmp_path, monkeypatch):
    options = ["--meta", "none", "--output-path", "generated", "--fail-on-warning"]
    run(tool("openapi-python-client"), "generate", "--path", SPEC, *options, folder=tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    generated = Generated(url)
    with generated.client:
        yield generated


def test_the_python_client_reaches_every_route_and_format(call):
    models = call.models
    workbook, tables = (call(name).payload.read() for name in ("get_template", "get_template_zip"))
    upload = models.ImportTablesFilesBody([call.file(tables, "tables.zip")])
    imported = call("import_tables", body=call.file(workbook))
    assert isinstance(imported, models.Request)
    assert call("import_tables", body=upload) == imported
    report = call("import_tables", body=upload, view=models.ImportTablesView.REPORT)
    assert report.request == imported

    request = models.Request.from_dict(two_trips_request())
    assert request.to_dict() == two_trips_request()
    call("validate_request", body=request)
    call("view_request", body=request)
    job = call.ended(call("create_job", body=request, idempotency_key="once"))
    assert job.status == "succeeded"
    call.read(job, READS - {"get_result_csv"})

    plan = call("select_solution", job_id=job.id, max_cost=1e9)
    ids = {"job_id": job.id, "solution_id": plan.id}
    kinds = {type(feature).__name__ for feature in call("get_routes_geojson", **ids).features}
    assert kinds == {"SiteFeature", "RouteFeature", "ConsignmentFeature"}
    assert call("list_solutions", job_id=job.id, limit=1).next_cursor
    call("get_result", job_id=job.id, if_none_match="*", status=[304])
    assert call("view_roads", job_id=job.id, body=[[0, 1]], status=[422]).code == "invalid_request"

    changes = models.Replay.from_dict({"solver": {"time_limit": 0.2}})
    replay = call.ended(call("create_replay", **ids, body=changes))
    call.read(replay, READS - {"select_solution"})  # which has no today to pick by
    changes = models.WhatIf.from_dict({"factors": {"demand": 0.9}, "time_limit": 0.2})
    assert call("create_what_if", **ids, body=changes).what_if_of.solution_id == plan.id
    call("cancel_job", job_id=replay.id)
    call("delete_job", job_id=replay.id)
    assert call.called == OPERATIONS.keys()


def test_the_typescript_client_compiles_and_runs(url, tmp_path):
    shutil.copytree(Path(__file__).parent / "typescript", tmp_path, dirs_exist_ok=True)
    options = ["--ignore-scripts", "--no-audit", "--no-fund", "--prefer-offline"]
    run(program("npm"), "ci", *options, folder=tmp_path)
    run("node_modules/.bin/openapi-typescript", SPEC, "--output", "schema.ts", folder=tmp_path)
    options = ["--strict", "--module", "nodenext", "--target", "es2022"]
    run("node_modules/.bin/tsc", *options, "erp.ts", folder=tmp_path)

    script = f"console.log(JSON.stringify(await (await import('./erp.js')).run('{url}', 'secret')))"
    done = json.loads(run("node", "--input-type=module", "--eval", script, folder=tmp_path))
    assert (done["status"], done["starts"]) == ("succeeded", ["PK", "<!doctype", "scenario"])
    in_the_plan, on_the_map = done["openDepots"]
    assert in_the_plan == on_the_map != []
