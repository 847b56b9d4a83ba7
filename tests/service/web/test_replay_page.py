"""Histories and replays on the page. `tests.support.daily_orders` works out the figures."""

import pytest
from playwright.sync_api import expect

from schemas.tables.writing.tables import request_tables
from tests.support.daily_orders import daily_request, order_lines
from tests.support.jobs import slow_request
from tests.support.processes.browser import (
    await_status,
    download,
    job_id_of,
    overflows,
    press,
    region,
    row,
    upload,
)

TWO_SHORT_DAYS = "Delivers everything on 18 of 20 days (90%), and misses 2 orders on the rest."


@pytest.fixture(scope="module")
def replay(client):
    job_id = client.submit(daily_request(70, method="replay"))
    assert client.wait(job_id)["status"] == "succeeded"
    return job_id


def verdict(page):
    return page.locator(".verdict")


def test_from_a_csv_of_order_lines_to_a_replayed_plan(page, service, tmp_path):
    request = daily_request(reliability=0.9, time_limit=4)
    lines = [f"{each['date']},{each['customer']},{each['quantity']}" for each in order_lines()]
    orders = "\n".join(["date,customer,quantity", *lines]).encode()
    page.goto(service.url)
    upload(page, request_tables(request) | {"orders.csv": orders})
    press(page, "Find plans")
    await_status(page, "Finished")
    front_id, chosen = job_id_of(page), region(page, "Chosen plan")
    expect(chosen).to_contain_text("Estimated cost per day")
    expect(chosen).to_contain_text("all that its customers order on 90% of days")
    expect(region(page, "What today's network misses")).to_contain_text("8 units of 1 customer")

    press(page, "Test this plan on every day")
    expect(verdict(page)).to_have_text(TWO_SHORT_DAYS)
    expect(region(page, "Replay")).to_contain_text("Estimate: ")
    expect(region(page, "Choose a plan")).to_have_count(0)
    expect(
        page.get_by_role("slider", name="west: Up to 120% full, over on 2 of 20")
    ).to_be_visible()
    expect(row(page, "Vehicles needed", "west")).to_contain_text("van")
    assert download(page, "Missed orders").path().read_text().count("depot_full") == 2
    download(page, "Report").save_as(tmp_path / "report.html")

    page.get_by_role("link", name="Back to the plan").click()
    press(page, "Test with 20% more demand")
    expect(verdict(page)).to_have_text("Misses orders on all 20 days.")
    expect(region(page, "Replay")).to_contain_text("for 20% more demand")

    page.goto(f"{service.url}/#/jobs/{front_id}")
    page.get_by_role("radiogroup", name="What if: west").get_by_label("Closed").check()
    press(page, "Run again")
    expect(verdict(page)).to_contain_text("more than the plan before the what-if")

    page.goto((tmp_path / "report.html").as_uri())
    expect(verdict(page)).to_have_text(TWO_SHORT_DAYS)
    expect(page.get_by_role("img", name="Cost by day: From 180 to 220")).to_be_visible()
    expect(page.get_by_text("Estimate: ")).to_be_visible()


def test_a_day_is_picked_on_a_chart_with_keys_and_from_a_list(page, service, replay):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(f"{service.url}/#/jobs/{replay}")
    chart, transport = page.get_by_role("slider", name="Cost by day"), region(page, "Transport")
    days = region(page, "Map").get_by_role("combobox")

    press(page, "Most missed")
    expect(days).to_have_value("2025-03-12")
    transport.get_by_label("Missed 1").check()
    expect(row(page, "Transport", "A")).to_contain_text("The depot has no room left")
    chart.press("PageUp")
    expect(chart).to_have_attribute("aria-valuetext", "Sat 22 Mar 2025, Cost 180, 1 order missed")
    press(page, "Next day")
    expect(transport).to_contain_text("Sun 23 Mar 2025")
    chart.click(position={"x": chart.bounding_box()["width"] - 5, "y": 100})
    expect(days).to_have_value("2025-05-11")
    days.select_option("2025-04-02")
    expect(chart).to_have_attribute("aria-valuenow", "31")
    expect(days.locator("optgroup")).to_have_count(3)
    assert not overflows(page)


def test_the_keyboard_passes_through_the_download_menu(page, service, replay):
    page.goto(f"{service.url}/#/jobs/{replay}")
    expect(verdict(page)).to_be_visible()
    toggle = page.get_by_text("Download", exact=True)
    toggle.press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Report")).to_be_focused()
    page.keyboard.press("Escape")
    expect(toggle).to_be_focused()
    page.keyboard.press("Tab")
    expect(page.get_by_role("button", name="Test with")).to_be_focused()


def test_a_queued_job_shows_its_place_and_keeps_the_focus_when_it_ends(page, service, client):
    running = client.submit(slow_request(n_customers=30))
    waiting = [client.submit(daily_request(method="replay")) for _ in range(2)]
    try:
        page.goto(f"{service.url}/#/jobs/{waiting[1]}")
        expect(page.locator(".title-row")).to_contain_text("1 job ahead")
        page.get_by_role("button", name="Cancel").press("Enter")
        await_status(page, "Cancelled")
        expect(page.get_by_role("heading", level=1)).to_be_focused()
        expect(page.get_by_text("The replay ended before it had routed every day")).to_be_visible()
    finally:
        for job_id in (*waiting, running):
            client.post(f"/v1/jobs/{job_id}/cancel")
            client.wait(job_id)
