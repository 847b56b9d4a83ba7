"""The page of a service that has API keys, map tiles, a road server and a path prefix."""

import io
import json
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlsplit

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.jobs import quick_request
from tests.support.processes.accessibility import obstacles
from tests.support.processes.browser import (
    await_status,
    download,
    job_id_of,
    picture,
    plane,
    press,
    upload,
)
from tests.support.processes.live import eventually, live_service
from tests.support.reviews import berlin_request

KEY = "a-key-for-the-planner"
PREFIX = "/tools/depotplan"


class RedTiles(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        tile = io.BytesIO()
        Image.new("RGB", (256, 256), "red").save(tile, "png")
        self.send_response(200)
        self.send_header("Content-Type", "image/png")
        self.end_headers()
        self.wfile.write(tile.getvalue())


@pytest.fixture(scope="module")
def tiles():
    with ThreadingHTTPServer(("127.0.0.1", 0), RedTiles) as server:
        server.asked = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def service(tmp_path_factory, tiles):
    settings = {
        "api_keys": f"planner:{KEY}",
        "map_tiles_url": f"http://127.0.0.1:{tiles.server_port}/{{z}}/{{x}}/{{y}}.png",
        "osrm_url": f"http://127.0.0.1:{tiles.server_port}",  # only the offer of roads is tested
        "path_prefix": PREFIX,
        "map_tiles_attribution": "© <b>Red</b> maps",
    }
    with live_service(tmp_path_factory.mktemp("keys"), **settings) as service:
        yield service


def enter(page, key):
    page.get_by_role("textbox", name="API key").fill(key)
    page.keyboard.press("Enter")


def test_the_page_asks_for_a_key_until_one_is_right(page, service):
    job_id = service.client(KEY).submit(quick_request())
    page.goto(f"{service.url}/#/jobs/{job_id}")
    enter(page, "wrong")
    expect(page.get_by_text("That key was not accepted")).to_be_visible()
    assert obstacles(page) == []
    page.keyboard.press("Escape")
    press(page, "Try again")
    enter(page, f" {KEY} ")
    await_status(page, "Finished")

    page.reload()
    await_status(page, "Finished")
    assert download(page, "Workbook").path().read_bytes().startswith(b"PK")
    press(page, "Forget API key")
    expect(page.get_by_role("dialog")).to_be_visible()


def test_tiles_lie_under_the_places_that_they_show(page, service, tiles):
    page.goto(f"{service.url}/#/jobs/{service.client(KEY).submit(berlin_request())}")
    enter(page, KEY)
    expect(page.get_by_text("© <b>Red</b> maps")).to_be_visible()

    def corner_is_red():
        red, green, _ = Image.open(io.BytesIO(plane(page).screenshot())).getpixel((9, 99))
        return red > green + 100

    eventually(corner_is_red, 60)
    # At level 10, Berlin is on tile (550, 335). Each level halves a tile.
    asked = [tuple(map(int, re.findall(r"\d+", path))) for path in tiles.asked if ".png" in path]
    assert (550, 335) in {(x * 2**10 >> level, y * 2**10 >> level) for level, x, y in asked}
    press(page, "Zoom in")  # which drops tiles, and the policy has to allow that too
    picture(page)
    expect(page.locator(".sea")).to_have_count(0)


def test_a_job_by_road_starts_from_under_the_prefix(page, service):
    asked = []
    page.on("request", lambda request: asked.append(urlsplit(request.url)))
    origin = urlsplit(service.url).netloc
    page.goto(f"http://{origin}{PREFIX}/")
    enter(page, KEY)
    upload(page, {"shops.json": berlin_request(scale=1.3, speed=50)})
    page.get_by_label("from the roads").check()
    page.get_by_label("multiplied by").fill("1.25")
    press(page, "Find plans")
    path = f"/v1/jobs/{job_id_of(page)}"
    request = json.loads(download(page, "Request as JSON").path().read_bytes())
    service.client(KEY).delete(path)

    assert request["network"]["travel"] == {"roads": True, "duration_scale": 1.25}
    paths = {url.path for url in asked if url.netloc == origin}
    assert {f"{PREFIX}/v1/views/request", PREFIX + path} <= paths
    assert [each for each in paths if not each.startswith(f"{PREFIX}/")] == []
