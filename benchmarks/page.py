"""How smooth the planner's page is on a large network: python -m benchmarks.page

Starts a service, solves a random network, and drives the page in the Chromium on PATH, without a
GPU. `--folder` keeps the solved job, so that a later run measures the page alone. `--days N`
measures a replay of so many days instead.
"""

import argparse
import math
import random
import shutil
import statistics
import tempfile
import time
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from playwright.sync_api import Page

from tests.support.processes.browser import chromium
from tests.support.processes.live import Client, live_service

# Presses a key once a frame, and gives the milliseconds between the frames.
_HOLD_KEYS = """async (element, keys) => {
  const frame = () => new Promise((done) => requestAnimationFrame(() => done(performance.now())));
  const times = [await frame()];
  for (const key of keys) {
    element.dispatchEvent(new KeyboardEvent("keydown", { key }));
    times.push(await frame());
  }
  return times.slice(1).map((time, index) => time - times[index]);
}"""

# From a key on the chart until the next map and tables have been fetched and painted.
_STEP_PLANS = """async (chart, steps) => {
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  while (times.length < steps) {
    const start = performance.now();
    chart.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft" }));
    while (document.querySelector("[aria-busy=true]")) await frame();
    await frame();
    times.push(performance.now() - start);
  }
  return times;
}"""


def large_request(n_customers: int) -> dict[str, Any]:
    chance = random.Random(1)

    def sites(prefix: str, count: int, **keys: object) -> list[dict[str, Any]]:
        return [
            {
                "id": f"{prefix} {number}",
                "location": {"lat": chance.uniform(47, 54), "lon": chance.uniform(3, 17)},
                **keys,
            }
            for number in range(count)
        ]

    customers, plants = sites("Shop", n_customers), sites("Plant", 4)
    depots = sites("Depot", 20, fixed_cost=3_000, capacity={"goods": 2 * n_customers})
    network = {
        "products": [{"id": "goods"}],
        "plants": plants,
        "depots": depots,
        "lanes": [
            {"plant": plant["id"], "depot": depot["id"], "unit_cost": chance.uniform(1, 2)}
            for plant in plants
            for depot in depots
        ],
        "customers": customers,
        "fleet": [{"id": "van", "capacity": 200, "fixed_cost": 50}],
        "scenarios": [
            {"id": name, "demand": {c["id"]: {"goods": chance.randint(1, 30)} for c in customers}}
            for name in ("low", "usual", "high")
        ],
    }
    return {"name": f"{n_customers:,} shops", "network": network, "solver": {"time_limit": 10}}


def with_hours(request: dict[str, Any]) -> dict[str, Any]:
    """Every stop then has its times, and every vehicle its day."""
    network = request["network"]
    network["travel"] = {"speed": 60}
    network["fleet"][0]["max_duration"] = 720
    for number, customer in enumerate(network["customers"]):
        opens = 360 + 60 * (number % 4)
        customer |= {"service_time": 10, "time_window": [opens, opens + 480]}
    return request | {"name": f"{request['name']} with hours"}


def as_replay(request: dict[str, Any], n_days: int) -> dict[str, Any]:
    """Each customer orders on one day in five, from the nearest of five depots."""
    network, chance = request["network"], random.Random(2)
    customers, depots = network["customers"], network["depots"][:5]
    days = [str(date(2025, 1, 1) + timedelta(day)) for day in range(n_days)]
    orders = [
        {"date": day, "customer": customer["id"], "quantity": chance.randint(1, 30)}
        for day in days
        for customer in chance.sample(customers, len(customers) // 5)
    ]
    del network["scenarios"]
    network["history"] = {"orders": orders}

    def nearest(customer: dict[str, Any]) -> dict[str, Any]:
        here = list(customer["location"].values())
        return min(depots, key=lambda depot: math.dist(here, depot["location"].values()))

    return request | {
        "name": f"{request['name']}, replayed on {n_days:,} days",
        "baseline": {"assignments": {each["id"]: nearest(each)["id"] for each in customers}},
        "solver": {"method": "replay", "time_limit": 30},
    }


def solved_job(client: Client, request: dict[str, Any]) -> str:
    jobs = client.read("/v1/jobs", status="succeeded")["jobs"]
    earlier = [job for job in jobs if job["name"] == request["name"]]
    job = earlier[0] if earlier else client.wait(client.submit(request))
    print(f"{job['name']}: {job['status']}, with {job['progress']['solutions']} plans")
    return str(job["id"])


def openings(page: Page, url: str) -> list[float]:
    """The first is the slowest, as the service then reads the request and the result."""
    times = []
    for _ in range(5):
        page.goto("about:blank")
        start = time.perf_counter()
        page.goto(url)
        page.locator("canvas").evaluate(_HOLD_KEYS, [])
        times.append(1000 * (time.perf_counter() - start))
    return times


def measure_replay(page: Page, url: str) -> dict[str, list[float]]:
    opened, chart = openings(page, url), page.get_by_role("slider", name="Cost by day")
    chart.press("End")
    chart.evaluate(_STEP_PLANS, 1)
    return {
        "Open the replay": opened,
        "Show the next day": chart.evaluate(_STEP_PLANS, 20),
        "A frame, holding a key on the days": chart.evaluate(_HOLD_KEYS, ["ArrowLeft"] * 60),
    }


def measure_front(page: Page, url: str) -> dict[str, list[float]]:
    opened, chart, canvas = openings(page, url), page.get_by_role("slider"), page.locator("canvas")
    chart.press("End")  # the plan with most to draw
    chart.evaluate(_STEP_PLANS, 1)
    return {
        "Open the job": opened,
        "A frame, panning the map": canvas.evaluate(_HOLD_KEYS, ["ArrowLeft", "ArrowRight"] * 60),
        "A frame, zooming the map": canvas.evaluate(_HOLD_KEYS, list("++++----") * 15),
        "Show the next plan": chart.evaluate(_STEP_PLANS, 20),
        "A frame, holding a key on the front": chart.evaluate(_HOLD_KEYS, ["ArrowLeft"] * 60),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=2_000)
    parser.add_argument("--folder", type=Path, help="an existing folder for the service's data")
    parser.add_argument("--hours", action="store_true", help="with time windows and shifts")
    parser.add_argument("--days", type=int, help="a replay of so many days, in place of a front")
    arguments = parser.parse_args()
    request = large_request(arguments.customers)
    if arguments.hours:
        request = with_hours(request)
    if arguments.days:
        request = as_replay(request, arguments.days)
    measure = measure_replay if arguments.days else measure_front
    executable = shutil.which("chromium") or parser.error("chromium is not on PATH")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.folder or Path(scratch)).resolve()
        with live_service(folder) as service, chromium(executable) as browser:
            job_id = solved_job(service.client(), request)
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            timings = measure(page, f"{service.url}/#/jobs/{job_id}")
            report = service.client().get(f"/v1/jobs/{job_id}/result?format=html")
    print("| Action | Median, ms | Slowest, ms |\n|---|--:|--:|")
    for action, times in timings.items():
        print(f"| {action} | {statistics.median(times):.0f} | {max(times):.0f} |")
    print(f"The report has {len(report.content) / 1000:,.0f} kB.")


if __name__ == "__main__":
    main()
