import pytest
from playwright.sync_api import expect

from tests.support.named_network import named_request
from tests.support.processes.browser import chromium
from tests.support.processes.live import live_service
from tests.support.processes.servers import program

PATIENCE_MS = 120_000  # for a loaded machine. No test waits this long when it passes.


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=PATIENCE_MS)
    with chromium(program("chromium")) as browser:
        yield browser


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with live_service(tmp_path_factory.mktemp("page")) as service:
        yield service


@pytest.fixture(scope="module")
def client(service):
    return service.client()


@pytest.fixture(scope="module")
def solved(client):
    """The id of a job that no test changes."""
    job_id = client.submit(named_request())
    assert client.wait(job_id)["status"] == "succeeded"
    return job_id


@pytest.fixture
def page(browser):
    """Fails its test on any script error, policy violation or request to another host."""
    troubles = []

    def on_console(message):
        # The browser also logs each error answer, which some tests ask for.
        if message.type == "error" and "Failed to load resource" not in message.text:
            troubles.append(message.text)

    def on_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "file:")):
            troubles.append(request.url)

    with browser.new_context(viewport={"width": 1280, "height": 900}) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", troubles.append)
        page.on("console", on_console)
        page.on("request", on_request)
        yield page
    assert not troubles


@pytest.fixture
def home(page, service):
    page.goto(service.url)
    return page
