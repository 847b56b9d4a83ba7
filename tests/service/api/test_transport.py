"""Compression, ETags, pages of a front, and what proxies and browsers add to a call."""

import gzip

import pytest

from tests.support.jobs import quick_request
from tests.support.processes.live import live_service

PLAIN = {"Accept-Encoding": "identity"}


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("service")) as service:
        yield service.client()


@pytest.fixture(scope="module")
def job(client):
    return client.wait(client.submit(quick_request()))["links"]["self"]


@pytest.mark.parametrize(
    ("accepted", "encoding"),
    [
        ("gzip", "gzip"),
        ("br, GZIP;q=0.1", "gzip"),
        ("*", "gzip"),
        ("gzip;q=0", None),
        ("*, gzip;q=0", None),
        ("gzip;q=0.5, identity", None),
        ("br", None),
        ("", None),
    ],
)
def test_gzip_is_for_those_who_prefer_it(api, accepted, encoding):
    response = api.get("/openapi.json", headers={"Accept-Encoding": accepted})
    assert (response.content_encoding, response.headers["Vary"]) == (encoding, "Accept-Encoding")


@pytest.mark.parametrize(
    "path", ["{}/result", "{}/solutions", "{}/result.html", "/docs/swagger-ui.css", "/openapi.json"]
)
def test_gzip_changes_nothing_but_the_size(client, job, path):
    plain = client.get(path.format(job), headers=PLAIN).content
    packed = client.get(path.format(job), stream=True).raw.read()
    assert gzip.decompress(packed) == plain
    assert len(packed) < len(plain) / 2


def test_a_result_is_still_streamed_and_small_or_packed_answers_are_left(client, job):
    assert client.get(f"{job}/result").headers["Transfer-Encoding"] == "chunked"
    for path in ("/healthz", f"{job}/result.xlsx"):
        assert "Content-Encoding" not in client.get(path).headers
    part = client.get("/docs/swagger-ui.css", headers={"Range": "bytes=0-1999"})
    assert (part.status_code, part.headers["Content-Length"]) == (206, "2000")


def test_what_a_client_has_is_not_sent_again(client, job):
    plan = client.read(f"{job}/solutions/selected")["id"]
    rests = ["", "/request", "/result", "/result?view=brief", "/result.xlsx", "/solutions"]
    rests += ["/solutions?limit=2", f"/solutions/{plan}", f"/solutions/{plan}/routes.csv"]
    paths = [*(job + rest for rest in rests), "/docs/swagger-ui.css"]
    tags = [client.get(path).headers["ETag"] for path in paths]
    for path, tag in zip(paths, tags, strict=True):
        others = ", ".join(set(tags) - {tag})
        assert client.get(path, headers={"If-None-Match": others}).status_code == 200
        for encoding in (PLAIN, {}):
            again = client.get(path, headers={"If-None-Match": f"{others}, {tag}", **encoding})
            assert (again.status_code, again.content) == (304, b"")
            assert "Accept-Encoding" in again.headers["Vary"]


def test_a_tag_changes_with_the_job_and_is_no_key(new_api):
    api = new_api(api_keys="erp:one,other:two")
    erp, other = ({"Authorization": f"Bearer {key}"} for key in ("one", "two"))
    path = api.post("/v1/jobs", json=quick_request(), headers=erp).location
    known = {"If-None-Match": api.get(path, headers=erp).headers["ETag"]}
    unchanged = api.get(path, headers=erp | known)
    assert (unchanged.status_code, unchanged.headers["Retry-After"]) == (304, "1")
    api.post(f"{path}/cancel", headers=erp)
    assert api.get(path, headers=erp | known).json["status"] == "cancelled"
    assert api.get(f"{path}/result", headers=other | {"If-None-Match": "*"}).status_code == 404


@pytest.mark.parametrize("view", ["summary", "brief"])
@pytest.mark.parametrize(("limit", "sizes"), [(4, [4, 2]), (3, [3, 3]), (1_000, [6])])
def test_the_pages_make_up_the_front(client, job, view, limit, sizes):
    pages = [client.read(f"{job}/solutions", view=view, limit=limit)]
    while cursor := pages[-1]["next_cursor"]:
        pages.append(client.read(f"{job}/solutions", view=view, limit=limit, cursor=cursor))
    assert [len(page["solutions"]) for page in pages] == sizes
    plans = [plan for page in pages for plan in page["solutions"]]
    assert client.read(f"{job}/solutions", view=view) == {"solutions": plans}


def test_a_cursor_is_good_for_one_front_only(client, job):
    cursor = client.read(f"{job}/solutions", limit=2)["next_cursor"]
    request = quick_request()
    request["network"]["depots"][0]["fixed_cost"] += 1
    other = client.wait(client.submit(request))["links"]["solutions"]
    assert client.get(other, params={"cursor": cursor}).json()["code"] == "front_changed"
    assert client.get(other, params={"cursor": "2"}).status_code == 422
    tags = {client.get(path).headers["ETag"] for path in (other, f"{job}/solutions")}
    assert len(tags) == 2


def test_a_format_in_the_path_is_that_of_the_query(client, job):
    by_path, by_query = (client.get(f"{job}/result{rest}") for rest in (".html", "?format=html"))
    assert by_path.text == by_query.text
    assert client.get(f"{job}/result.html?format=xlsx").status_code == 422


def test_two_values_are_refused_unless_the_first_release_took_the_first(client, job):
    selected = f"{job}/solutions/selected"
    refusal = client.get(f"{selected}?pick=knee&pick=most_served")
    assert [each["path"] for each in refusal.json()["errors"]] == ["/query/pick"]
    cheap, dear = (client.read(f"{selected}?max_cost={cost}") for cost in (0, 9999))
    assert client.read(f"{selected}?max_cost=0&max_cost=9999") == cheap != dear


@pytest.mark.parametrize(
    ("header", "prefix"), [("/a/b/", "/a/b"), ("//erp.example/a b", ""), ("http://a", "")]
)
def test_a_proxy_may_name_the_prefix(api, header, prefix):
    posted = api.post("/v1/jobs", json=quick_request(), headers={"X-Forwarded-Prefix": header})
    assert posted.location == f"{prefix}/v1/jobs/{posted.json['id']}"


def test_the_bare_prefix_leads_to_the_page_and_probes_need_none(new_api):
    api = new_api(path_prefix="/plans")
    assert api.get("/plans").location == "/plans/"
    assert api.get("/healthz").status_code == 200
    assert api.get("/plansv1/jobs").status_code == 404


def test_without_keys_only_listed_origins_pass(new_api):
    api = new_api(cors_origins="https://erp.example")
    for origin, status in (("https://erp.example", 200), ("https://erp.example.org", 403)):
        response = api.get("/v1/jobs", headers={"Origin": origin})
        allowed = response.access_control_allow_origin == origin
        assert (response.status_code, allowed) == (status, status == 200)
        assert "Origin" in response.vary
