"""Spreadsheets in; tables, maps, workbooks and reports out."""

import csv
import gzip
import io
import zipfile

import pytest

from tests.support.jobs import quick_request
from tests.support.processes.live import live_service

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("service")) as service:
        yield service.client()


@pytest.fixture(scope="module")
def links(client):
    links = client.wait(client.submit(quick_request(name='"\r\nX-Name: <b>')))["links"]
    return links | {"routes": f"{links['solutions']}/{client.read(links['selected'])['id']}/routes"}


@pytest.fixture(scope="module")
def tables(client):
    content = client.get("/v1/imports/template?format=zip").content
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def upload(client, files, **query):
    return client.post(
        "/v1/imports", files=[("files", file) for file in files.items()], params=query
    )


def test_routes_as_csv(client, links):
    response = client.get(links["routes"], params={"format": "csv", "scenario": "usual"})
    assert response.headers["Content-Type"] == "text/csv; charset=utf-8"
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert {row["scenario"] for row in rows} == {"usual"}
    assert {"A", "B"} <= {cell for row in rows for cell in row.values()}


def test_routes_as_geojson(client, links):
    response = client.get(links["routes"], params={"format": "geojson"})
    assert response.headers["Content-Type"] == "application/geo+json"
    shapes = [feature["geometry"]["type"] for feature in response.json()["features"]]
    assert (shapes.count("LineString"), shapes.count("Point")) == (3, 5)


def test_the_workbook_imports_again_to_the_same_front(client, links):
    workbook = client.get(links["result"], params={"format": "xlsx"})
    assert workbook.headers["Content-Type"] == XLSX
    assert "X-Name" not in str(workbook.headers)
    imported = client.post("/v1/imports", data=workbook.content, headers={"Content-Type": XLSX})
    again = client.wait(client.submit(imported.json()))
    assert client.read(again["links"]["solutions"]) == client.read(links["solutions"])


def test_the_report_is_about_the_chosen_plan(client, links):
    def report(**query):
        return client.get(links["result"], params={"format": "html", **query})

    knee = client.read(links["selected"])
    assert report().headers["Content-Type"] == "text/html; charset=utf-8"
    assert "default-src 'none'" in report().headers["Content-Security-Policy"]
    assert "X-Name: &lt;b&gt;" in report().text
    assert "85.7% of demand</strong>" in report(solution=knee["id"]).text
    assert "100% of demand</strong>" in report().text
    assert report(solution="0" * 12).status_code == 404


def test_the_brief_result_has_all_but_the_bulk(client, links):
    briefs = client.read(links["solutions"], view="brief")
    assert client.read(links["result"], view="brief") == client.read(links["result"]) | briefs


@pytest.mark.parametrize("query", ["format=xlsx&view=brief", "solution=0"])
def test_a_parameter_that_would_do_nothing_is_refused(client, links, query):
    assert client.get(f"{links['result']}?{query}").status_code == 422


def test_a_job_without_plans_has_every_kind_of_result(api):
    links = api.post("/v1/jobs", json=quick_request()).json["links"]
    api.post(links["cancel"])
    for format in ("json", "xlsx", "html"):
        assert api.get(links["result"], query_string={"format": format}).status_code == 200


def test_the_template_gives_one_request_however_it_is_sent(client, tables):
    workbook = client.get("/v1/imports/template").content
    archive = client.get("/v1/imports/template?format=zip").content
    responses = [
        client.post("/v1/imports", data=workbook),
        client.post(
            "/v1/imports", data=gzip.compress(workbook), headers={"Content-Encoding": "gzip"}
        ),
        client.post("/v1/imports", data=archive, headers={"Content-Type": "application/zip"}),
        upload(client, {"شبکه.xlsx": workbook}),
        upload(client, tables),
    ]
    assert [response.status_code for response in responses] == [200] * 5
    assert all(response.json() == responses[0].json() for response in responses)
    assert client.post("/v1/validations", json=responses[0].json()).json() == {"warnings": []}


def test_a_code_page_is_declared_not_guessed(client, tables):
    legacy = tables | {"fleet.csv": "id;capacity\nAnhänger;1000\n".encode("cp1252")}
    assert upload(client, legacy).status_code in (400, 422)
    network = upload(client, legacy, charset="windows-1252").json()["network"]
    assert network["fleet"] == [{"id": "Anhänger", "capacity": 1000}]


def test_a_fault_names_its_cell(client, tables):
    response = upload(client, tables | {"fleet.csv": b"id,capacity\nvan,big\n"})
    assert response.status_code == 422
    assert [fault["path"] for fault in response.json()["errors"]] == ["/fleet/2/B"]


@pytest.mark.parametrize(
    ("sent", "status", "code"),
    [
        ({}, 400, "empty_body"),
        ({"json": {"network": {}}}, 415, "unsupported_media_type"),
        ({"files": {"file": (None, "a field, not a file")}}, 400, "empty_body"),
        ({"data": "x", "headers": {"Content-Type": "multipart/form-data"}}, 400, "invalid_upload"),
        ({"files": [("file", ("a.csv", "id"))] * 101}, 400, "invalid_upload"),
    ],
)
def test_what_is_no_spreadsheet_is_refused(client, sent, status, code):
    response = client.post("/v1/imports", **sent)
    assert (response.status_code, response.json()["code"]) == (status, code)
