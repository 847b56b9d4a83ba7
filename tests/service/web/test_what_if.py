"""What-ifs and the comparison of jobs, in a real browser."""

from openpyxl import load_workbook
from playwright.sync_api import expect

from tests.support.jobs import quick_request
from tests.support.named_network import BREAKOUT, PERSIAN, named_request
from tests.support.processes.browser import (
    await_status,
    download,
    job_id_of,
    overflows,
    press,
    region,
    row,
)


def open_job(page, service, job_id):
    page.goto(f"{service.url}/#/jobs/{job_id}")
    await_status(page, "Finished")


def await_what_if(page):
    expect(region(page, "What was changed")).to_be_visible()
    await_status(page, "Finished")
    return job_id_of(page)


def test_closing_one_of_todays_depots_leads_to_a_report_that_compares_with_today(
    page, service, client, tmp_path
):
    # Today pays for east, which serves nobody. The fullest plan has it serve the third shop.
    request = quick_request(name="Shops", baseline={"assignments": {"A": "west", "B": "west"}})
    request["baseline"]["open_depots"] = ["west", "east"]
    earlier = client.wait(client.submit(request))["id"]
    open_job(page, service, earlier)
    page.get_by_role("slider").press("End")
    expect(page.locator(".verdict")).to_contain_text("more than today")
    row(page, "Depots", "east").get_by_label("Closed").check()
    press(page, "Run again")
    job_id = await_what_if(page)
    client.delete(f"/v1/jobs/{earlier}")

    # The address that the list has knows nothing of the earlier job.
    page.get_by_role("link", name="Jobs", exact=True).click()
    page.locator(f"#job-{job_id}").click()
    expect(region(page, "What was changed")).to_contain_text("east is closed.")
    expect(region(page, "What was changed")).to_contain_text("That job is gone")
    comparisons = (
        "Saves 94 (28%) against the plan before the what-if",
        "Saves 80 (24.8%) against today",
    )
    for words in comparisons:
        expect(region(page, "Chosen plan")).to_contain_text(words)

    download(page, "Workbook").save_as(tmp_path / "result.xlsx")
    sheet = load_workbook(tmp_path / "result.xlsx").worksheets[0]
    cells = [cell for line in sheet.values for cell in line]
    assert {322, 336, 242} <= set(cells)  # the costs of today, the earlier plan and this one

    download(page, "Report").save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    for words in ("east is closed.", *comparisons):
        expect(page.locator("body")).to_contain_text(words)


def test_the_form_changes_all_kinds_of_things_and_the_jobs_are_compared(page, service, client):
    request = named_request()
    spare = {"location": {"x": 50, "y": 60}, "fixed_cost": 900, "max_volume": 50}
    request["network"]["depots"] += [spare | {"id": f"spare {number}"} for number in range(30)]
    request["network"]["depots"].append(spare | {"id": "constructor", "name": "Łódź"})
    earlier = client.wait(client.submit(request))["id"]
    page.set_viewport_size({"width": 390, "height": 800})
    open_job(page, service, earlier)
    press(page, "What if…")
    form = page.get_by_role("dialog", name="What if")
    form.get_by_label("Demand, in percent").fill("-100")
    form.get_by_label(f"Fixed cost of {PERSIAN}").fill("120")
    form.get_by_label("Find a depot").fill("odz")
    form.get_by_label("Capacity of Łódź").fill("-20")
    form.get_by_role("radiogroup").get_by_label("Closed").check()
    form.get_by_label("Name", exact=True).fill("Lean year")
    form.get_by_label("Time limit").fill("20")
    press(page, "Run what-if")
    expect(form.locator(".notice.error")).to_contain_text("must be above 0")

    page.keyboard.press("Escape")
    expect(page.get_by_role("button", name="What if…")).to_be_focused()
    press(page, "Change more…")
    expect(form.get_by_label("Capacity of Łódź")).to_have_value("-20")
    form.get_by_label("Demand, in percent").fill("-10")
    assert not overflows(page)
    press(page, "Run what-if")
    job_id = await_what_if(page)
    expect(page.get_by_role("heading", level=1)).to_have_text("Lean year")
    expect(region(page, "What was changed").get_by_role("listitem")).to_have_text(
        [
            "Demand is 10% lower.",
            f"The fixed cost of {PERSIAN} is 120 instead of 100.",
            "Łódź is closed.",
            "The capacity of Łódź is 20% lower.",
            "The time limit is 20 s instead of 30 s.",
        ]
    )

    page.get_by_role("link", name="Jobs", exact=True).click()
    for each in (job_id, earlier):
        page.locator(f"#pick-{each}").check()
    press(page, "Compare")
    table = page.get_by_role("table", name="Jobs side by side")
    expect(table.get_by_role("link")).to_have_text([BREAKOUT, "Lean year"])
    expect(row(page, "Jobs side by side", "What was changed")).to_contain_text("Łódź is closed.")
    assert not overflows(page)
