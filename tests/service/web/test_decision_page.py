"""The business case and the next-best networks. `rival_request` works out the figures."""

import re

import pytest
from playwright.sync_api import expect

from tests.support.jobs import has_plans, quick_request, slow_request
from tests.support.named_network import MARKUP, rival_request
from tests.support.processes.browser import download, overflows, press, region, row


@pytest.fixture(scope="module")
def rivals(client):
    job_id = client.submit(rival_request())
    client.wait(job_id)
    return job_id


def test_an_alternative_is_chosen_and_used_like_any_plan(page, service, client, rivals):
    twin = client.read(f"/v1/jobs/{rivals}/result")["alternatives"][0]["id"]
    page.goto(f"{service.url}/#/jobs/{rivals}")
    verdict, why = page.locator(".verdict"), region(page, "Why these depots?")
    expect(verdict).to_contain_text("Saves 80 EUR (25%) against today")
    expect(region(page, "Business case")).to_contain_text(re.compile("4,000 EUR.*2.0 years"))
    expect(why).to_contain_text("Too close to call. Alternative 1 costs 1 EUR")
    expect(why.get_by_role("img", name="against Open depots").locator("circle")).to_have_count(4)

    page.get_by_role("button", name="Show: Alternative 1").press("Enter")
    expect(page.get_by_role("button", name="Shown: Alternative 1")).to_be_focused()
    expect(row(page, "Depots", MARKUP)).to_contain_text("Opens")
    expect(region(page, "Business case")).to_contain_text("One-off costs are left out")
    page.wait_for_url(f"**plan={twin}")
    page.reload()
    expect(verdict).to_contain_text("Alternative 1 Saves 79 EUR")
    assert ",twin," in download(page, "Routes as CSV").path().read_text("utf-8")

    press(page, "Pin this plan")
    expect(verdict).to_contain_text("This plan is pinned")
    press(page, "Show: First choice")
    expect(verdict).to_contain_text("Saves 1 EUR (0.4%) against the pinned plan")
    press(page, "Show: Alternative 1")

    page.set_viewport_size({"width": 360, "height": 700})
    why.get_by_text("Depots on which they differ").click()
    assert not overflows(page)

    press(page, "Test this plan")
    expect(verdict).to_have_text("Delivers every order, at a cost of 241 EUR.")
    expect(why).to_have_count(0)


def test_without_today_it_opens_on_the_fullest_and_says_what_is_left_out(page, service, client):
    job_id = client.submit(quick_request())
    client.wait(job_id)
    page.goto(f"{service.url}/#/jobs/{job_id}")
    expect(page.locator(".verdict")).to_contain_text("Serves 100% of demand")
    expect(region(page, "Business case")).to_contain_text("payback are left out")
    expect(region(page, "Why these depots?")).to_contain_text("No other networks were asked for")
    press(page, "Best trade-off")
    expect(page.locator(".verdict")).to_contain_text("It gives up the other 14.3%.")


def test_the_plan_that_is_shown_gains_its_case_when_the_run_ends(page, service, client):
    job_id = client.submit(slow_request())
    client.wait(job_id, until=has_plans)
    empty = client.read(f"/v1/jobs/{job_id}/solutions")["solutions"][0]["id"]  # never replaced
    page.goto(f"{service.url}/#/jobs/{job_id}?plan={empty}")
    expect(region(page, "Business case")).to_contain_text("comes with the run's final result")
    press(page, "Cancel")
    expect(region(page, "Business case")).to_contain_text("payback are left out")
