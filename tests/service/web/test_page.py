"""The planner's page in a real browser, against a real service."""

import csv
import gzip
import io
import json
import re

import pytest
from playwright.sync_api import expect

from schemas.tables.writing.tables import request_tables, request_workbook
from tests.support.jobs import quick_request, slow_request
from tests.support.named_network import (
    BREAKOUT,
    CHINESE,
    MARKUP,
    PERSIAN,
    named_request,
    two_trips_request,
)
from tests.support.oracles.check import check_solution
from tests.support.processes.browser import (
    await_status,
    download,
    job_id_of,
    overflows,
    picture,
    plane,
    press,
    region,
    row,
    upload,
)


@pytest.fixture
def job(page, service, solved):
    page.goto(f"{service.url}/#/jobs/{solved}")
    await_status(page, "Finished")
    expect(verdict(page)).to_have_text("Costs the same as today, and serves as much.")
    return page


def verdict(page):
    return page.locator(".verdict")


def run_upload(page, client, files):
    upload(page, files)
    press(page, "Find plans")
    return client.read(f"/v1/jobs/{job_id_of(page)}/request")


def test_from_a_workbook_to_a_downloaded_plan(home, client, tmp_path):
    request = run_upload(home, client, {"shops.xlsx": request_workbook(named_request())})
    await_status(home, "Finished")

    # The front runs from (0, 0) to (336, 14), so this spot is nearest to (242, 12).
    box = home.get_by_role("slider").bounding_box()
    home.get_by_role("slider").click(position={"x": 0.7 * box["width"], "y": 0.25 * box["height"]})
    expect(verdict(home)).to_contain_text("Saves 94 (28%) against today, but serves 2 fewer")

    plan = json.loads(download(home, "Plan as JSON").path().read_bytes())
    check_solution(request, plan)
    assert (plan["cost"], plan["assignments"]) == (242, {"A": "west", "B": "west"})
    routes = download(home, "Routes as CSV")
    assert routes.suggested_filename.endswith(f"-routes-{plan['id']}.csv")
    stops = csv.DictReader(io.StringIO(routes.path().read_text("utf-8-sig")))
    assert sorted(stop["customer"] for stop in stops) == ["A", "A", "B", "B"]

    download(home, "Report").save_as(tmp_path / "report.html")
    home.goto((tmp_path / "report.html").as_uri())
    expect(verdict(home)).to_contain_text("Saves 94 (28%) against today, but serves 2 fewer")


def test_names_stay_text_in_the_page_and_the_report(job, service, tmp_path):
    dialogs = []
    job.on("dialog", lambda dialog: (dialogs.append(dialog.message), dialog.dismiss()))
    injected = job.locator("main img, main script")

    expect(job.get_by_role("heading", level=1)).to_have_text(BREAKOUT)
    expect(row(job, "Depots", PERSIAN)).to_be_visible()
    expect(row(job, "Customers", "__proto__")).to_contain_text("too large for any vehicle")
    job.get_by_label("Find a customer").fill("<IMG")
    row(job, "Customers", MARKUP).get_by_role("button").click()
    expect(region(job, "Map").locator(".tooltip")).to_contain_text(MARKUP)
    expect(row(job, "Transport", MARKUP)).to_contain_text(CHINESE)
    expect(injected).to_have_count(0)
    download(job, "Report").save_as(tmp_path / "report.html")

    job.get_by_role("link", name="Jobs").click()
    expect(row(job, "Jobs", BREAKOUT).first).to_be_visible()
    upload(job, {f"{MARKUP}.json": {MARKUP: 1}})
    expect(job.locator(".faults mark").first).to_contain_text(MARKUP)
    expect(injected).to_have_count(0)

    job.goto((tmp_path / "report.html").as_uri())
    expect(job).to_have_title(BREAKOUT)
    expect(job.locator(".routes td").filter(has_text=CHINESE)).to_contain_text(MARKUP)
    expect(job.locator("img, script")).to_have_count(0)
    assert not dialogs


def test_the_policy_refuses_strings_as_markup(browser, service):
    attempts = """() => [
      () => (document.body.innerHTML = "<b>x</b>"),
      () => (document.body.innerHTML = "<svg/><b>x</b>"),
      () => (document.createElement("script").text = "1"),
      () => trustedTypes.createPolicy("default", {}),
      () => trustedTypes.createPolicy("another", {}),
      () => Object.assign(document.createElement("p"), { innerHTML: "<svg/>" }).childNodes.length,
    ].map((attempt) => { try { return attempt() } catch (error) { return error.name } })"""
    with browser.new_page() as page:
        page.goto(service.url)
        assert page.evaluate(attempts) == [*["TypeError"] * 5, 0]


def test_faults_show_their_lines_until_the_file_is_mended(home):
    request = quick_request()
    request["network"]["depots"][1]["fixed_cots"] = 3
    request["network"]["scenarios"][1]["demand"]["a/b"] = {"flour": 1}
    lines = json.dumps(request, indent=2).splitlines()
    upload(home, {"shops.json": request})
    for key in ('"fixed_cots"', '"a/b"'):
        number = next(number for number, line in enumerate(lines, 1) if key in line)
        excerpt = home.locator(".excerpt").filter(has=home.locator("mark", has_text=key))
        expect(excerpt.locator("span")).to_have_text(f"Line {number}")

    upload(home, {"shops.json": b'{\n"name": "a",\n"name": "b"}'})
    expect(home.locator(".faults mark")).to_have_text('"name": "b"')
    upload(home, {"shops.json": b'{\n"name" "a"}'})
    expect(home.locator(".excerpt span")).to_have_text("Line 2")

    upload(home, {"shops.json": quick_request()})
    expect(home.locator(".review").get_by_role("status")).to_contain_text("3 customers, 2 depots")
    expect(home.locator(".faults")).to_have_count(0)


def test_tables_in_a_code_page_are_read_once_it_is_chosen(home, client):
    request = quick_request()
    request["network"]["customers"][0]["name"] = "Köln"
    tables = request_tables(request)
    tables["customers.csv"] = tables["customers.csv"].decode("utf-8-sig").encode("cp1252")
    upload(home, tables)
    expect(home.locator(".faults")).to_contain_text(re.compile("customers.csv.*row 2", re.I))
    code_page = home.get_by_label("Read the text as")
    code_page.focus()
    code_page.select_option(label="Western European")
    expect(home.locator(".review").get_by_role("status")).to_contain_text("Ready to run")
    expect(code_page).to_be_focused()
    press(home, "Find plans")
    posted = client.read(f"/v1/jobs/{job_id_of(home)}/request")
    assert posted["network"]["customers"][0]["name"] == "Köln"


def test_a_json_file_runs_as_it_was_meant(home, client):
    request = quick_request(name=PERSIAN)
    request["solver"] = {"seed": 2**63 - 1, "method": "NSGA2", "max_generations": 1}
    request["network"]["fleet"][0]["id"] = 12345678901234567891
    text = json.dumps(request, ensure_ascii=False)
    upload(home, {"shops.json.gz": gzip.compress(text.encode("utf-16"))})
    home.get_by_label("Time limit").fill("7.5")
    press(home, "Find plans")
    posted = client.read(f"/v1/jobs/{job_id_of(home)}/request")
    assert posted["name"] == PERSIAN
    chosen = {"method": "nsga2", "time_limit": 7.5}
    assert posted["solver"] == request["solver"] | chosen | {"alternatives": 8}
    assert posted["network"]["fleet"][0]["id"] == "12345678901234567891"


def test_the_keyboard_chooses_plans_and_moves_the_map(job):
    slider = job.get_by_role("slider")
    slider.press("Home")
    expect(slider).to_have_attribute("aria-valuetext", "0% of demand at a cost of 0")
    slider.press("ArrowRight")
    expect(row(job, "Cost", "Total")).to_have_text(re.compile("94.*336.*\N{MINUS SIGN}242"))
    job.get_by_label("Serve at least").fill("30")
    job.keyboard.press("Enter")
    expect(row(job, "Cost", "Total")).to_contain_text("207")

    whole = picture(job)
    for key in ("+", "ArrowLeft"):
        before = picture(job)
        plane(job).press(key)
        assert picture(job) != before
    plane(job).press("0")
    assert picture(job) == whole


def test_the_mouse_drags_the_map_and_the_wheel_zooms_it_once_clicked(job):
    job.emulate_media(reduced_motion="reduce")  # or the map would glide on
    job.reload()
    frame, ruler = plane(job), job.locator(".ruler")
    whole, scale = picture(job), ruler.text_content()
    frame.hover()
    job.mouse.wheel(0, 40)
    job.wait_for_function("() => scrollY > 0")
    assert picture(job) == whole
    frame.drag_to(frame, source_position={"x": 200, "y": 200}, target_position={"x": 280, "y": 200})
    assert picture(job) != whole
    frame.press("ArrowRight")  # as far as the drag, the other way
    assert picture(job) == whole
    job.mouse.wheel(0, -1000)
    expect(ruler).not_to_have_text(scale)


def test_the_best_trade_off_is_the_plan_that_the_api_selects(job, client, solved):
    press(job, "Best trade-off")
    job.wait_for_url(f"**plan={client.read(f'/v1/jobs/{solved}/solutions/selected')['id']}")


def test_a_comparison_survives_a_reload(job):
    press(job, "Best trade-off")
    expect(row(job, "Depots", BREAKOUT)).to_contain_text("Closes")
    press(job, "Pin this plan")
    press(job, "Fuller plan")
    job.get_by_role("combobox", name="Scenario").select_option("peak")
    job.wait_for_url("**scenario=peak*")
    job.reload()

    expected = "Costs 94 (38.8%) more than the pinned plan, and serves 2 more units."
    expect(verdict(job)).to_have_text(expected)
    expect(row(job, "Depots", BREAKOUT)).to_contain_text("Opens")
    expect(job.get_by_label("Routes 3")).to_be_checked()
    chosen = picture(job)
    job.get_by_role("radio", name="Pinned").check()
    assert picture(job) != chosen


def test_what_if_runs_again_and_compares_with_before_and_today(job, client, solved):
    row(job, "Depots", BREAKOUT).get_by_label("Closed").check()
    press(job, "Run again")
    expect(verdict(job)).to_contain_text("Saves 94 (28%) against the plan before the what-if")
    await_status(job, "Finished")

    assert job_id_of(job) != solved
    depots = client.read(f"/v1/jobs/{job_id_of(job)}/request")["network"]["depots"]
    assert [depot.get("status") for depot in depots] == [None, "closed"]
    job.get_by_label("Compare with").select_option("today")
    expect(verdict(job)).to_contain_text("Saves 94 (28%) against today")


def test_a_comparison_that_is_gone_is_told(page, service, solved):
    page.goto(f"{service.url}/#/jobs/{solved}?pinned={solved}.gone&against=pinned")
    expect(page.locator(".notice.warning").last).to_contain_text("to compare with is gone")
    expect(verdict(page)).to_contain_text("Serves")


def test_the_front_shows_while_it_runs_and_outlives_cancelling(page, service, client):
    job_id = client.submit(slow_request())
    page.goto(f"{service.url}/#/jobs/{job_id}")
    expect(page.get_by_text(re.compile(r"\d plans so far"))).to_be_visible()
    await_status(page, "Running")
    page.get_by_role("slider").press("End")
    press(page, "Pin this plan")
    expect(page.get_by_label("Compare with")).to_have_value("pinned")
    press(page, "Cancel")
    await_status(page, "Cancelled")

    front = client.read(f"/v1/jobs/{job_id}/solutions")["solutions"]
    expect(page.get_by_role("slider")).to_have_attribute("aria-valuemax", str(len(front)))
    expect(row(page, "Cost", "Total")).to_contain_text(f"{front[-1]['cost']:,.0f}")
    page.wait_for_url(f"**pinned={job_id}.{front[-1]['id']}*")  # whichever plans it has outlived

    page.on("dialog", lambda dialog: dialog.accept())
    press(page, "Delete")
    expect(region(page, "Jobs")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("alert")).to_contain_text("There is no job with this id")


def test_the_example_runs_and_the_template_downloads(home, client):
    with home.expect_download() as template:
        press(home, "Excel template")
    assert client.post("/v1/imports", data=template.value.path().read_bytes()).ok
    expect(home.get_by_role("button", name="Excel template")).to_be_focused()
    press(home, "Try the example")
    expect(home.get_by_role("heading", level=1)).to_contain_text("German cities")
    client.delete(f"/v1/jobs/{job_id_of(home)}")


def test_a_failed_job_says_why(page, service, client):
    request = named_request() | {"solver": {"min_served_share": 1, "time_limit": 1}}
    job = client.wait(client.submit(request))
    page.goto(f"{service.url}/#/jobs/{job['id']}")
    expect(page.locator("main .notice.error")).to_contain_text(job["error"]["message"])


def test_a_network_without_locations_has_everything_but_a_map(page, service, client):
    request = quick_request()
    network = request["network"]
    sites = [*network["depots"], *network["customers"]]
    for site in sites:
        del site["location"]
    network["travel"] = {"nodes": [site["id"] for site in sites], "distances": [[10] * 5] * 5}
    page.goto(f"{service.url}/#/jobs/{client.submit(request)}")
    expect(region(page, "Map")).to_contain_text("no locations")
    expect(row(page, "Transport", "van").first).to_be_visible()


def test_the_page_carries_on_after_an_outage(page, service, solved):
    page.route("**/v1/**", lambda route: route.abort())
    page.goto(f"{service.url}/#/jobs/{solved}")
    expect(page.get_by_role("alert")).to_contain_text("cannot be reached")
    page.unroute("**/v1/**")
    await_status(page, "Finished")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_nothing_overflows_a_phone(job, tmp_path):
    job.set_viewport_size({"width": 360, "height": 740})
    assert not overflows(job)
    switch = row(job, "Depots", BREAKOUT).get_by_role("radiogroup").bounding_box()
    assert switch["x"] + switch["width"] < 360
    download(job, "Report").save_as(tmp_path / "report.html")
    job.get_by_role("link", name="Jobs").click()
    expect(row(job, "Jobs", BREAKOUT).first).to_be_visible()
    assert not overflows(job)
    job.goto((tmp_path / "report.html").as_uri())
    assert not overflows(job)


def test_from_operating_rules_to_each_vehicles_day(home, tmp_path):
    upload(home, {"shops.json": two_trips_request()})
    expect(home.locator(".review").get_by_role("status")).to_contain_text(
        "time windows, depots' hours, shifts"
    )
    press(home, "Find plans")
    await_status(home, "Finished")

    def check_the_day():
        expect(home.locator(".lane").first).to_contain_text(f"{MARKUP} #1")
        expect(home.locator(".lane").first).to_contain_text("5 h 40 of 10 h")
        at_b = home.locator("div.lane").filter(has_text=CHINESE)
        expect(at_b).to_contain_text("Waits 1 h 40")
        wait, window = (at_b.locator(f"rect.{kind}").bounding_box() for kind in ("idle", "window"))
        assert wait["x"] + wait["width"] == pytest.approx(window["x"], abs=1)
        assert 0 < wait["height"] < window["height"]
        expect(row(home, "Cost", "Overflow")).to_contain_text("4")
        expect(home.locator("main")).to_contain_text("before its window closes")
        expect(home.locator("main img, main script")).to_have_count(0)
        home.set_viewport_size({"width": 360, "height": 740})
        assert not overflows(home)
        home.set_viewport_size({"width": 1280, "height": 900})

    check_the_day()
    home.locator("summary.lane .service").first.hover()
    expect(home.locator(".days .tooltip")).to_contain_text(f"{MARKUP} (66.7% of order)")
    expect(row(home, "Transport", "trip 2")).to_contain_text(f"11:00 {CHINESE}")
    with_carrier = picture(home)
    region(home, "Map").get_by_label("Carrier").uncheck()
    assert picture(home) != with_carrier
    home.get_by_label("Consignments 1").check()
    row(home, "Transport", BREAKOUT).get_by_role("button").click()
    expect(plane(home)).to_be_focused()

    download(home, "Report").save_as(tmp_path / "report.html")
    home.goto((tmp_path / "report.html").as_uri())
    check_the_day()


def test_what_if_swaps_the_sizes_of_a_site_that_has_only_a_carrier(page, service, client):
    request = two_trips_request()
    del request["network"]["fleet"], request["network"]["carrier"]["max_volume"]
    request["network"]["depots"][0]["status"] = "open"
    first = client.submit(request)
    page.goto(f"{service.url}/#/jobs/{first}")
    await_status(page, "Finished")
    expect(page.get_by_label("Consignments 3")).to_be_checked()
    expect(page.locator(".days")).to_have_count(0)

    row(page, "Depots", BREAKOUT).get_by_label("Open", exact=True).check()
    expect(row(page, "Depots", PERSIAN).get_by_label("Closed")).to_be_checked()
    press(page, "Run again")
    # The large size costs 60 more, and saves the overflow of 4.
    expect(verdict(page)).to_contain_text(re.compile("Costs 56 .* more than the plan before"))
    expect(row(page, "Depots", BREAKOUT)).to_contain_text("22 of 40")
