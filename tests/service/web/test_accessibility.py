"""Every view, reached and walked by keyboard, and checked by axe in both themes."""

import pytest
from playwright.sync_api import expect

from tests.support.daily_orders import daily_request
from tests.support.jobs import slow_request
from tests.support.named_network import named_request, rival_request, two_trips_request
from tests.support.processes.accessibility import keyboard_obstacles, obstacles
from tests.support.processes.browser import await_status, picture, region, upload
from tests.support.reviews import berlin_request

TABLES = {
    "depots.csv": b"id,lat,lon,Zahl7\nHub,52,9,900\nFar,53,10,100\n",
    "customers.csv": b"id,lat,lon,demand\nA,52,8,5\nB,53,9,5\nC,51,9,5\nD,52,10,5\nLost,0,0,5\n",
    "fleet.csv": b"id,capacity\nvan,10\n",
}


def check(page):
    found = obstacles(page)
    assert not found, "\n".join(found)


def enter(page, name):
    page.get_by_role("button", name=name).press("Enter")


def unfold(page):
    """From the last to the first, as each leaves the list."""
    for summary in page.locator("main details:not(.menu, [open]) > summary:visible").all()[::-1]:
        summary.press("Enter")


def open_job(page, service, job_id, status="Finished"):
    page.goto(f"{service.url}/#/jobs/{job_id}")
    await_status(page, status)


def test_the_checks_notice_a_trap_a_hidden_focus_and_faults_of_either_theme(page):
    page.set_content("""
        <style>@media (prefers-color-scheme: dark) { p { color: #eee } }</style>
        <p>Pale</p><input style="outline: 0"><button onkeydown="return false">Trap</button>
        <a href="#">Beyond</a>""")
    found = "\n".join(obstacles(page))
    for fault in ("label: <input", "Dark: color-contrast", "not show: <input", "not reach: <a"):
        assert fault in found


def test_the_home_view_with_a_review_and_with_faults(solved, home):
    expect(home.get_by_role("table", name="Jobs")).to_be_visible()
    upload(home, TABLES)
    expect(home.get_by_role("table", name="Doubtful sites")).to_be_visible()
    unfold(home)
    check(home)
    upload(home, {"shops.json": berlin_request(sped=50)})
    expect(home.locator(".excerpt")).to_be_visible()
    check(home)


def test_a_running_job_a_failed_one_and_a_missing_one(page, service, client):
    running = client.submit(slow_request(n_customers=40))
    try:
        open_job(page, service, running, "Running")
        picture(page)
        page.route("**/v1/jobs/*", lambda route: None)  # the view stands still meanwhile
        check(page)
    finally:
        client.delete(f"/v1/jobs/{running}")
    page.unroute_all()
    failing = named_request() | {"solver": {"min_served_share": 1, "time_limit": 1}}
    open_job(page, service, client.submit(failing), "Failed")
    check(page)
    page.goto(f"{service.url}/#/jobs/{running}")
    expect(page.get_by_role("alert")).to_contain_text("There is no job")
    check(page)


JOBS = {
    "alternatives": rival_request,
    "timeline": two_trips_request,
    "replay": lambda: daily_request(70, method="replay"),
}


@pytest.mark.parametrize("kind", JOBS)
def test_a_result_and_its_report(page, service, client, tmp_path, kind):
    open_job(page, service, client.submit(JOBS[kind]()))
    picture(page)
    unfold(page)
    check(page)

    page.get_by_text("Download", exact=True).press("Enter")
    with page.expect_download() as started:
        enter(page, "Report")
    started.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    unfold(page)
    check(page)


def test_a_what_if_from_its_form_to_the_comparison(page, service, solved):
    open_job(page, service, solved)
    picture(page)
    page.get_by_text("Download", exact=True).press("Enter")
    assert keyboard_obstacles(page) == []
    enter(page, "What if…")
    page.get_by_label("Demand, in percent").fill("10")
    check(page)
    enter(page, "Run what-if")
    expect(region(page, "What was changed")).to_be_visible()
    await_status(page, "Finished")
    picture(page)
    check(page)

    page.get_by_role("link", name="Jobs", exact=True).press("Enter")
    for place in range(2):
        page.get_by_role("checkbox", name="Compare").nth(place).press("Space")
    enter(page, "Compare")
    expect(page.locator(".comparison")).to_be_visible()
    check(page)
