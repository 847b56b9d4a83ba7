"""The report of an import, and its mapping."""

import io
import json

import pytest

from schemas.tables.report import ReportSchema
from tests.support.tables import LEAST, as_files, as_workbook

TABLES = LEAST | {"depots": "id,x,y,Größe 7\nHub,0,0,900"}
MAPPING = json.dumps({"columns": {"depots": {"Größe 7": "fixed_cost"}}})


def upload(api, tables, more=None, **query):
    files = [(io.BytesIO(data), name) for name, data in as_files(tables)]
    return api.post("/v1/imports", data={"files": files, **(more or {})}, query_string=query)


def test_the_bare_request_has_its_warnings_in_a_header(api):
    bare, report = upload(api, TABLES), upload(api, TABLES, view="report").json
    assert ReportSchema().validate(report) == {}
    assert bare.json == report["request"]
    assert json.loads(bare.headers["Import-Warnings"]) == report["warnings"]
    assert [warning["code"] for warning in report["warnings"]] == ["unused_column"]


def test_a_job_repeats_the_warnings_that_are_sent_on(api):
    imported = upload(api, TABLES)
    header = imported.headers["Import-Warnings"]
    job = api.post("/v1/jobs", json=imported.json, headers={"Import-Warnings": header})
    assert job.json["warnings"] == json.loads(header)


@pytest.mark.parametrize("header", ["[", "1", "[{}]", '[{"path": 1, "code": "", "message": ""}]'])
def test_a_header_that_holds_no_warnings_is_refused(api, header):
    job = api.post("/v1/jobs", json=upload(api, TABLES).json, headers={"Import-Warnings": header})
    assert (job.status_code, job.json["errors"][0]["code"]) == (422, "invalid_import_warnings")


def test_the_header_stays_short(api):
    depots = "id,x,y" + "".join(f",toll {n}" for n in range(40)) + "\nHub,0,0" + ",1" * 40
    header = upload(api, LEAST | {"depots": depots}).headers["Import-Warnings"]
    *told, rest = json.loads(header)
    assert len(header) <= 3_000
    assert rest["message"].startswith(f"{40 - len(told)} more")


@pytest.mark.parametrize("way", ["field", "file", "query"])
def test_a_mapping_is_followed(api, way):
    if way == "query":
        response = api.post(
            "/v1/imports", data=as_workbook(TABLES), query_string={"mapping": MAPPING}
        )
    else:
        file = io.BytesIO(MAPPING.encode()), "saved.json"
        response = upload(api, TABLES, {"mapping": MAPPING} if way == "field" else {"more": file})
    assert response.json["network"]["depots"][0]["fixed_cost"] == 900
    assert "Import-Warnings" not in response.headers


def test_a_failed_import_reports_its_columns(api):
    tables = TABLES | {"fleet": "id,Zahl\nvan,10"}
    response = upload(api, tables, view="report")
    assert (response.status_code, response.json["errors"][0]["path"]) == (422, "/fleet/1")
    assert response.json["columns"][-1]["samples"] == ["10"]
    assert "columns" not in upload(api, tables).json
