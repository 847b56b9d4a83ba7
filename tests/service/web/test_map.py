"""The map, on the page and in the report."""

import pytest
from playwright.sync_api import expect

from tests.support.processes.browser import picture, plane, region, row, upload
from tests.support.reviews import berlin_request

PLACES = [(-17.8, 177.5), (-16.8, 179.3), (-18.1, 178.4), (-17.7, 178.2), (-16.85, -179.95)]


@pytest.fixture(scope="module")
def fiji(client):
    """Today both depots are open, and the plan closes one. A third is never opened."""
    request = berlin_request()
    network = request["network"]
    for site, (lat, lon) in zip(network["depots"] + network["customers"], PLACES, strict=True):
        site["location"] = {"lat": lat, "lon": lon}
    west, east = network["depots"]
    west.pop("capacity", None)
    east["fixed_cost"] = 9_000
    network["depots"].append(east | {"id": "spare", "location": {"lat": -19, "lon": 178.2}})
    network["fleet"] = [{"id": "boat", "capacity": 99}]
    request["baseline"] = {"assignments": {"A": "west", "B": "west", "C": "east"}}
    job = client.wait(client.submit(request))
    assert job["status"] == "succeeded"
    return job["id"]


@pytest.fixture
def job(page, service, fiji):
    page.goto(f"{service.url}/#/jobs/{fiji}")
    picture(page)
    return page


def test_a_network_on_the_date_line_has_its_islands_and_its_closed_depot(job):
    area = region(job, "Map")
    expect(area.locator(".country").first).to_have_text("Fiji")
    expect(area).to_contain_text("Natural Earth")
    expect(area.locator(".ruler")).to_have_text("50 km")
    expect(area.locator(".legend")).to_contain_text("Closed by this planUnused candidate")
    area.get_by_role("radio", name="Today").check()
    expect(area.locator(".legend")).not_to_contain_text("Closed by this plan")


def test_pointing_finds_a_site_after_the_map_has_moved(job):
    row(job, "Customers", "C").get_by_role("button").last.click()
    plane(job).press("ArrowLeft")
    picture(job)
    box, tip = plane(job).bounding_box(), region(job, "Map").locator(".tooltip")
    plane(job).hover(position={"x": box["width"] / 2, "y": box["height"] / 2})
    expect(tip).to_be_hidden()
    plane(job).hover(position={"x": box["width"] / 2 + 80, "y": box["height"] / 2})
    expect(tip).to_contain_text("Served from west")


def test_the_first_view_follows_the_window_until_the_map_is_moved(job):
    def is_first_view_at(width):
        job.set_viewport_size({"width": width, "height": 800})
        resized = picture(job)
        plane(job).press("0")
        return resized == picture(job)

    assert is_first_view_at(400)
    plane(job).press("+")
    picture(job)
    assert not is_first_view_at(500)


def test_the_map_follows_the_theme_and_lets_go_of_the_keys(job):
    light = picture(job)
    job.emulate_media(color_scheme="dark")
    assert picture(job) != light
    plane(job).focus()
    job.evaluate("location.hash = '#/'")
    expect(region(job, "Jobs")).to_be_visible()
    is_free = """() => document.body.dispatchEvent(
      new KeyboardEvent("keydown", { keyCode: 40, bubbles: true, cancelable: true }))"""
    job.wait_for_function(is_free)


def test_the_review_has_land_only_for_lat_and_lon(home):
    request = berlin_request()
    upload(home, {"shops.json": request})
    expect(home.locator(".attribution")).to_have_text("Natural Earth")
    expect(home.locator(".sea")).to_have_count(0)  # the first view is too close for it
    plane(home).press("Shift+Minus")  # three steps at once
    expect(home.locator(".sea").first).to_be_attached()
    for site in (*request["network"]["depots"], *request["network"]["customers"]):
        site["location"] = dict(zip("xy", site["location"].values(), strict=True))
    upload(home, {"shops.json": request})
    expect(home.locator(".ruler")).to_have_text("0.05")
    expect(home.locator(".sea, .attribution")).to_have_count(0)


def test_the_report_is_legible_on_a_phone_and_light_on_paper(page, client, fiji, tmp_path):
    page.emulate_media(color_scheme="dark")
    page.set_viewport_size({"width": 360, "height": 740})
    report = tmp_path / "report.html"
    report.write_bytes(client.get(f"/v1/jobs/{fiji}/result?format=html").content)
    page.goto(report.as_uri())
    drawing = page.locator(".plan-map").first
    for part in (".sea", ".open", ".closes", ".closed"):
        expect(drawing.locator(part)).to_be_visible()
    label = drawing.locator("text:visible", has_text="west")
    size = "(text) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a"
    assert label.evaluate(size) >= 11
    expect(page.locator("html")).to_have_css("color-scheme", "dark")
    page.emulate_media(media="print")
    expect(page.locator("html")).to_have_css("color-scheme", "light")


@pytest.mark.parametrize("path", ["land/13/0/0", "land/2/4/0", "land/2/0/4", "leaflet/none"])
def test_there_are_no_other_tiles(client, path):
    assert client.get(f"/assets/{path}.json").status_code == 404
