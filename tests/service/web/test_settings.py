"""The page of a service that has API keys and map tiles."""

import io
import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.support.jobs import quick_request
from tests.support.processes.browser import await_status, download, press
from tests.support.processes.live import eventually, live_service

KEY = "a-key-for-the-planner"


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
    request = quick_request()
    for site in (*request["network"]["depots"], *request["network"]["customers"]):
        x, y = site["location"].values()
        site["location"] = {"lat": 52.5 + y / 500, "lon": 13.3 + x / 500}
    page.goto(f"{service.url}/#/jobs/{service.client(KEY).submit(request)}")
    enter(page, KEY)
    expect(page.get_by_text("© <b>Red</b> maps")).to_be_visible()

    def corner_is_red():
        red, green, _ = Image.open(io.BytesIO(page.locator("canvas").screenshot())).getpixel(
            (9, 99)
        )
        return red > green + 100

    eventually(corner_is_red, 60)
    # At level 10, Berlin is on tile (550, 335). Each level halves a tile.
    asked = [tuple(map(int, re.findall(r"\d+", path))) for path in tiles.asked]
    assert (550, 335) in {(x * 2**10 >> level, y * 2**10 >> level) for level, x, y in asked}
