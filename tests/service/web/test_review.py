"""From an upload to the start of its job, in a real browser."""

import gzip
import json
import os
from datetime import date, timedelta

import pytest
from playwright.sync_api import expect

from tests.support.jobs import quick_request
from tests.support.named_network import MARKUP
from tests.support.processes.browser import (
    await_status,
    choose_files,
    job_id_of,
    overflows,
    picture,
    press,
    region,
    row,
    upload,
)
from tests.support.reviews import berlin_request, history_request

# Both depots are 5 or 6.708 from the customers, who are 6 apart. Without the depots' costs, Hub
# wins at 16. With them, Far does, at 119.416.
TABLES = {
    "depots.csv": b"id,x,y,Zahl7\nHub,0,0,900\nFar,0,10,100\n",
    "customers.csv": b"id,x,y,demand\nAlder,3,4,5\nBirch,-3,4,5\n",
    "fleet.csv": b"id,capacity\nvan,10\n",
    "settings.csv": b"setting,value\nmax_generations,1\nthreads,1\n",
}
MAPPING = {"columns": {"depots": {"Zahl7": "fixed_cost"}}}


def meaning(page, heading, source):
    return page.get_by_label(f"Read {heading} of {source} as")


def verdict(page):
    return page.locator(".review").get_by_role("status")


def started(page, client):
    """The request of the job that the page starts."""
    press(page, "Find plans")
    return client.read(f"/v1/jobs/{job_id_of(page)}/request")


def fixed_costs(request):
    return [depot.get("fixed_cost") for depot in request["network"]["depots"]]


def test_an_unknown_column_is_mapped_and_gives_the_right_cost(home, client):
    upload(home, TABLES)
    expect(row(home, "depots.csv", "Zahl7")).to_contain_text("900 · 100")
    select = meaning(home, "Zahl7", "depots.csv")
    select.focus()
    select.select_option("fixed_cost")
    expect(region(home, "What was read as what")).not_to_contain_text("not used")
    expect(select).to_be_focused()
    with home.expect_download() as saved:
        press(home, "Save the mapping")
    assert json.loads(saved.value.path().read_text()) == MAPPING

    press(home, "Find plans")
    await_status(home, "Finished")
    fullest = client.read(f"/v1/jobs/{job_id_of(home)}/solutions")["solutions"][-1]
    assert (fullest["open_depots"], fullest["cost"]) == (["Far"], pytest.approx(119.416, abs=1e-3))


def test_the_job_repeats_that_a_column_is_unused(home, client):
    upload(home, TABLES)
    started(home, client)
    expect(home.locator("main")).to_contain_text('("Zahl7") is NOT USED')
    assert client.read(f"/v1/jobs/{job_id_of(home)}")["warnings"][0]["code"] == "unused_column"


def test_a_choice_made_just_before_the_start_counts(home, client):
    upload(home, TABLES)
    meaning(home, "Zahl7", "depots.csv").select_option("fixed_cost")
    assert fixed_costs(started(home, client)) == [900, 100]


def test_a_failed_import_is_mended_by_mapping_and_remembered_for_next_month(home, client):
    def export(name):
        sites = b"Nr7,x,y,Zahl7\nHub,0,0,900\nFar,0,10,100\n"
        return {file: data for file, data in TABLES.items() if file != "depots.csv"} | {name: sites}

    upload(home, export("q1-03.csv"))
    expect(home.get_by_role("button", name="Find plans")).to_be_hidden()
    home.get_by_label("Read q1-03.csv as").select_option("depots")
    ids = meaning(home, "Nr7", "q1-03.csv")
    ids.focus()
    ids.select_option("id")
    expect(region(home, "Where the sites are")).to_be_visible()
    expect(ids).to_be_in_viewport()  # though the map has come above it
    meaning(home, "Zahl7", "q1-03.csv").select_option("fixed_cost")
    assert fixed_costs(started(home, client)) == [900, 100]

    home.get_by_role("link", name="Jobs").click()
    upload(home, export("q2-04.csv"))
    expect(home.locator(".review")).to_contain_text("The mapping that you last used")
    expect(verdict(home)).to_contain_text("2 customers, 2 depots")
    press(home, "Clear the mapping")
    expect(home.get_by_role("button", name="Find plans")).to_be_hidden()
    upload(home, export("q3-05.csv"))
    expect(home.get_by_label("Read q3-05.csv as")).not_to_have_value("depots")


def test_a_saved_mapping_is_loaded_with_its_tables_or_after_them(home, client):
    upload(home, {"mapping.json": MAPPING})
    expect(home.get_by_role("alert")).to_contain_text("Choose it with its tables")
    upload(home, TABLES | {"mapping.json": MAPPING})
    expect(region(home, "What was read as what")).to_contain_text("read as depots, 4 columns")

    press(home, "Clear the mapping")
    expect(meaning(home, "Zahl7", "depots.csv")).not_to_have_value("fixed_cost")
    choose_files(home, "Load a mapping", {"other.json": quick_request()})
    expect(region(home, "What was read as what")).to_contain_text("other.json is not a mapping")
    choose_files(home, "Load a mapping", {"mapping.json": json.dumps(MAPPING).encode("utf-16")})
    assert fixed_costs(started(home, client)) == [900, 100]


def test_a_mapping_outlives_an_outage_and_a_change_of_the_file(home, client, tmp_path):
    paths = [tmp_path / name for name in TABLES]
    for path in paths:
        path.write_bytes(TABLES[path.name])
    picker = home.locator(".dropzone input")
    picker.set_input_files(paths)
    expect(verdict(home)).to_contain_text("2 depots")
    home.route("**/v1/views/request", lambda route: route.abort(), times=1)
    meaning(home, "Zahl7", "depots.csv").select_option("fixed_cost")
    press(home, "Try again")
    expect(verdict(home)).to_contain_text("Ready to run")

    paths[0].write_bytes(TABLES["depots.csv"].replace(b"900", b"1900"))
    os.utime(paths[0], (1e9, 1e9))  # however coarse the file system's clock
    meaning(home, "x", "depots.csv").select_option("x")
    expect(home.get_by_role("alert")).to_contain_text("depots.csv has changed")
    picker.set_input_files(paths)
    assert fixed_costs(started(home, client)) == [1900, 100]


def test_an_unused_cost_is_loud_and_leads_to_its_drop_down(home):
    heading = f"toll cost {MARKUP}"
    fleet = f"id,capacity,{heading}\nvan,10,7\n".encode()
    upload(home, TABLES | {"depots.csv": b"id,x,y\nHub,0,0\n", "fleet.csv": fleet})
    expect(home.locator(".notice.loud").first).to_contain_text("toll cost")
    expect(verdict(home)).not_to_contain_text("Ready to run")
    expect(home.locator("main img, main script")).to_have_count(0)
    home.set_viewport_size({"width": 360, "height": 740})
    assert not overflows(home)

    home.get_by_role("button", name="Map “toll cost").press("Enter")
    expect(home.locator(":focus")).to_have_accessible_name(f"Read {heading} of fleet.csv as")
    home.locator(":focus").select_option(label="Not used")
    expect(home.locator(".notice.loud")).to_have_count(0)
    expect(verdict(home)).to_contain_text("Ready to run")


def test_a_doubtful_site_is_marked_and_leaves_the_rest_readable(home):
    request = berlin_request()
    upload(home, {"shops.json": request})
    sites = region(home, "Where the sites are")
    expect(sites.locator(".legend")).to_contain_text("CustomerDepotNot shown: 1 site")
    ruler = sites.locator(".ruler").text_content()

    request["network"]["customers"].append({"id": "lost", "location": {"lat": 0, "lon": 0}})
    upload(home, {"shops.json": request})
    expect(home.locator(".faults li").first).to_contain_text("location of 1 site is doubtful")
    expect(sites.locator(".legend")).to_contain_text("Doubtful location")
    expect(row(home, "Doubtful sites", "lost")).to_contain_text("lat 0, lon 0")
    expect(sites.locator(".ruler")).to_have_text(ruler)
    main_group = picture(home)

    row(home, "Doubtful sites", "lost").get_by_role("button").press("Enter")
    expect(sites.locator(".tooltip")).to_contain_text("Customer lost")
    expect(sites.locator(".ruler")).to_contain_text(",000 km")
    press(home, "Show the main group")
    assert picture(home) == main_group


DATES = ("03/04/2026", "03/05/2026")
AS_JSON = {"shops.json": history_request(*((day, "A") for day in DATES))}
AS_TABLES = TABLES | {
    "customers.csv": b"id,x,y\nAlder,3,4\n",
    "orders.csv": "".join(
        ["date,customer,quantity\n", *(f"{d},Alder,1\n" for d in DATES)]
    ).encode(),
}


@pytest.mark.parametrize("files", [AS_JSON, AS_TABLES], ids=["json", "tables"])
def test_the_order_of_day_and_month_is_chosen(home, client, files):
    upload(home, files)
    expect(home.locator(".faults").first).to_contain_text("cannot be told apart")
    order = home.locator(".questions").get_by_role("combobox")
    order.focus()
    order.select_option("day_first")
    expect(verdict(home)).to_contain_text("2 lines on 2 days, from Fri 3 Apr 2026 to Sun 3 May")
    expect(order).to_be_focused()

    expect(home.get_by_label("Reliability")).to_have_value("95")
    home.get_by_label("Reliability").fill("57")
    order.select_option("month_first")
    expect(verdict(home)).to_contain_text("from Wed 4 Mar 2026 to Thu 5 Mar 2026")
    request = started(home, client)
    days = [line["date"] for line in request["network"]["history"]["orders"]]
    assert (days, request["solver"]["reliability"]) == (["2026-03-04", "2026-03-05"], 0.57)
    client.delete(f"/v1/jobs/{job_id_of(home)}")


def test_the_browser_never_parses_the_order_lines(home, client):
    days = [str(date(2026, 1, 1) + timedelta(number)) for number in range(900)]
    request = history_request(*((day, customer) for day in days for customer in "ABC"))
    orders = request["network"]["history"]["orders"]
    home.evaluate(
        """() => {
          const parse = JSON.parse;
          window.longest = 0;
          JSON.parse = (text, ...rest) => {
            window.longest = Math.max(window.longest, text?.length ?? 0);
            return parse(text, ...rest);
          };
        }"""
    )
    upload(home, {"shops.json.gz": gzip.compress(json.dumps(request).encode())})
    assert started(home, client)["network"]["history"]["orders"] == orders
    assert 0 < home.evaluate("longest") < len(json.dumps(orders)) / 10
    client.delete(f"/v1/jobs/{job_id_of(home)}")
