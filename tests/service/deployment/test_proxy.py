"""The service under a path prefix behind nginx, and called by a page of another origin."""

import json
import re
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from playwright.sync_api import Error, expect

from tests.support.jobs import quick_request
from tests.support.processes.browser import await_status, chromium
from tests.support.processes.containers import ROOT
from tests.support.processes.live import PATIENCE, Client, live_service
from tests.support.processes.servers import Nginx, program

PREFIX = "/depotplan"
EMPTY_PAGE = "location / { default_type text/html; return 200 '<title>ERP</title>'; }"
POST_AND_DELETE = """async ([api, body]) => {
  const headers = { Authorization: "Bearer secret", "Content-Type": "application/json" };
  const refused = await fetch(`${api}/v1/jobs`);
  const posted = await fetch(`${api}/v1/jobs`, { method: "POST", headers, body });
  const job = new URL(posted.headers.get("Location"), api);
  const deleted = await fetch(job, { method: "DELETE", headers });
  return [(await refused.json()).code, posted.status, deleted.status];
}"""


@pytest.fixture(scope="module")
def sites(tmp_path_factory):
    """The documented proxy, one that takes the prefix off, and the pages of an ERP."""
    (documented,) = re.findall(
        r"```nginx\n(.*?)```", (ROOT / "docs/deployment.md").read_text(), re.S
    )
    with ExitStack() as stack:

        def nginx(directives):
            return stack.enter_context(Nginx(tmp_path_factory.mktemp("nginx"), directives)).url

        erp = nginx(EMPTY_PAGE)
        settings = {"path_prefix": PREFIX, "cors_origins": erp, "api_keys": "erp:secret"}
        service = stack.enter_context(live_service(tmp_path_factory.mktemp("service"), **settings))
        passing, stripping = (
            nginx(documented.replace("http://127.0.0.1:8000", service.url + path) + EMPTY_PAGE)
            for path in ("", "/")
        )
        yield SimpleNamespace(passing=passing, stripping=stripping, erp=erp)


@pytest.fixture(params=["passing", "stripping"])
def proxy(request, sites):
    return getattr(sites, request.param)


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=1_000 * PATIENCE)
    with chromium(program("chromium")) as browser:
        yield browser


@pytest.fixture
def page(browser):
    with browser.new_context() as context:
        context.set_default_timeout(1_000 * PATIENCE)
        yield context.new_page()


def test_links_lead_through_the_proxy(proxy):
    with Client(proxy + PREFIX, "secret") as api, Client(proxy, "secret") as host:
        posted = api.post("/v1/jobs", json=quick_request())
        links = api.wait(posted.json()["id"])["links"]
        assert posted.headers["Location"] == links["self"]
        assert host.post(links.pop("cancel")).json()["status"] == "succeeded"
        assert all(host.read(link) for link in links.values())
        assert host.get(links["result"]).headers["Content-Encoding"] == "gzip"
        assert Client(proxy + PREFIX).get("/v1/jobs").status_code == 401


def test_the_page_and_swagger_ui_stay_under_the_prefix(proxy, page):
    answers = []
    page.on("response", answers.append)
    with Client(proxy + PREFIX, "secret") as api:
        job_id = api.wait(api.submit(quick_request()))["id"]
    page.set_extra_http_headers({"Authorization": "Bearer secret"})
    page.goto(f"{proxy}{PREFIX}#/jobs/{job_id}")
    await_status(page, "Finished")

    page.get_by_role("link", name="API", exact=True).click()
    page.get_by_text("Liveness").click()
    page.get_by_role("button", name="Try it out").click()
    with page.expect_response(f"{proxy}{PREFIX}/healthz"):
        page.get_by_role("button", name="Execute").click()
    fetched = [each for each in answers if each.url.startswith("http")]
    assert [e.url for e in fetched if e.status >= 400 or not e.url.startswith(proxy + PREFIX)] == []


def test_only_a_listed_origin_may_call_from_a_browser(sites, page):
    arguments = [sites.passing + PREFIX, json.dumps(quick_request())]
    page.goto(sites.erp)
    assert page.evaluate(POST_AND_DELETE, arguments) == ["unauthorized", 202, 204]
    page.goto(sites.stripping)
    with pytest.raises(Error, match="Failed to fetch"):
        page.evaluate(POST_AND_DELETE, arguments)
