"""How smooth the planner's page is on a large network: python -m benchmarks.page

Starts a service, solves a random network, and drives the page in the Chromium on PATH, without a
GPU. `--folder` keeps the solved job, so that a later run measures the page alone. `--days N`
measures a replay of so many days instead. `--national` measures 30,000 customers and 1,000
candidate depots, with plans that are made by a rule of thumb and not by the search.
"""

import argparse
import math
import random
import shutil
import statistics
import tempfile
import time
from datetime import date, timedelta
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import Page
from scipy.spatial import KDTree

from schemas.limits import Limits
from schemas.request.loading import load_request
from schemas.result.document import Today, dump_result
from service.jobs.database import Database
from service.jobs.packing import PackedResult
from service.jobs.transitions import replace_result
from solver.checking.evaluation import evaluate
from solver.model.solution import UNSERVED, Plan, Route, Routes
from solver.outcome import Outcome, StopReason
from tests.support.processes.browser import chromium, plane
from tests.support.processes.live import Client, live_service

_NATIONAL_CUSTOMERS, _NATIONAL_DEPOTS = 30_000, 1_000
_STOPS = 6  # of the largest orders, so many fit a van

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

# Drags the map to and fro, and gives the milliseconds between the frames.
_DRAG = """async (plane, steps) => {
  const frame = () => new Promise((done) => requestAnimationFrame(() => done(performance.now())));
  const { x, y } = plane.getBoundingClientRect();
  const mouse = (type, step) => plane.dispatchEvent(new MouseEvent(type, {
    bubbles: true, clientX: x + 250 + 150 * Math.sin(step / 10), clientY: y + 200,
  }));
  mouse("mousedown", 0);
  const times = [await frame()];
  while (times.length <= steps) {
    mouse("mousemove", times.length);
    times.push(await frame());
  }
  if (!plane.matches(".moving")) throw new Error("The map did not follow the mouse.");
  mouse("mouseup", steps);
  return times.slice(1).map((time, index) => time - times[index]);
}"""

# From a key that zooms until the sites have been painted afresh, the animation included.
_ZOOM = """async (plane, keyCodes) => {
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  plane.focus();
  for (const keyCode of keyCodes) {
    const start = performance.now();
    plane.dispatchEvent(new KeyboardEvent("keydown", { keyCode, bubbles: true }));
    await frame();
    do await frame(); while (plane.matches(".moving"));
    await frame();
    times.push(performance.now() - start);
  }
  return times;
}"""
_PLUS, _MINUS = 187, 189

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


def large_request(n_customers: int, n_depots: int = 20) -> dict[str, Any]:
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
    depots = sites("Depot", n_depots, fixed_cost=3_000, capacity={"goods": 2 * n_customers})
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


def made_up_result(document: dict[str, Any]) -> dict[str, Any]:
    """A front of five plans with up to 100 depots, against a today of 100 others."""
    request = load_request(document, Limits(), cores=1)
    customers, depots = (
        np.array([list(site["location"].values()) for site in document["network"][key]])
        for key in ("customers", "depots")
    )

    def plan(first_depot: int, n_depots: int, n_served: int) -> Plan:
        """Each customer has the nearest depot, and routes sweep around that."""
        nearest = KDTree(depots[first_depot:][:n_depots]).query(customers)[1] + first_depot
        nearest[n_served:] = UNSERVED
        routes = []
        for depot in range(first_depot, first_depot + n_depots):
            own = np.flatnonzero(nearest == depot)
            swept = own[np.argsort(np.arctan2(*(customers[own] - depots[depot]).T))].tolist()
            routes += [(depot, swept[at : at + _STOPS]) for at in range(0, len(swept), _STOPS)]
        days = range(request.network.n_scenarios)
        listed = (Route(day, 0, *route) for day in days for route in routes)
        return Plan(nearest.astype(np.int32), Routes.of(listed))

    plans = [plan(0, 20 * fifths, len(customers) * fifths // 5) for fifths in range(1, 6)]
    front = [evaluate(request.network, each) for each in plans]
    today = Today.of(request, evaluate(request.network, plan(30, 100, len(customers))))
    return dump_result(request, Outcome(front, StopReason.CANCELLED, 0.0), today)


def earlier_job(client: Client, request: dict[str, Any]) -> str | None:
    jobs = client.read("/v1/jobs", name=request["name"])["jobs"]
    return next((job["id"] for job in jobs if job["progress"]["solutions"]), None)


def solved_job(client: Client, request: dict[str, Any]) -> str:
    return str(client.wait(client.submit(request))["id"])


def made_up_job(client: Client, request: dict[str, Any], database_url: str) -> str:
    job_id = client.submit(request)
    client.post(f"/v1/jobs/{job_id}/cancel")
    client.wait(job_id)
    with Database(database_url).transaction() as connection:
        replace_result(connection, job_id, PackedResult.of(made_up_result(request)))
    return job_id


def openings(page: Page, url: str) -> list[float]:
    """The first is the slowest, as the service then reads the request and the result."""
    times = []
    for _ in range(5):
        page.goto("about:blank")
        start = time.perf_counter()
        page.goto(url)
        page.locator("canvas").evaluate(_HOLD_KEYS, [""])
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
    opened, chart = openings(page, url), page.get_by_role("slider")
    chart.press("End")  # the plan with most to draw
    page.wait_for_function("() => !document.querySelector('[aria-busy=true]')")
    plane(page).scroll_into_view_if_needed()
    n_plans = int(chart.get_attribute("aria-valuemax") or 0)
    return {
        "Open the job": opened,
        "Zoom the map, until it is sharp": plane(page).evaluate(_ZOOM, [_PLUS, _MINUS] * 5),
        "A frame, dragging the map": plane(page).evaluate(_DRAG, 120),
        "Show the next plan": chart.evaluate(_STEP_PLANS, min(20, n_plans - 1)),
        "A frame, holding a key on the front": chart.evaluate(_HOLD_KEYS, ["ArrowLeft"] * 60),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--customers", type=int, default=2_000)
    parser.add_argument("--folder", type=Path, help="an existing folder for the service's data")
    parser.add_argument("--hours", action="store_true", help="with time windows and shifts")
    parser.add_argument("--days", type=int, help="a replay of so many days, in place of a front")
    parser.add_argument("--national", action="store_true", help="alone, or with --folder")
    arguments = parser.parse_args()
    sizes = (
        (_NATIONAL_CUSTOMERS, _NATIONAL_DEPOTS) if arguments.national else (arguments.customers,)
    )
    request = large_request(*sizes)
    if arguments.hours:
        request = with_hours(request)
    if arguments.days:
        request = as_replay(request, arguments.days)
    measure = measure_replay if arguments.days else measure_front
    executable = shutil.which("chromium") or parser.error("chromium is not on PATH")
    with tempfile.TemporaryDirectory() as scratch:
        folder = (arguments.folder or Path(scratch)).resolve()
        database = f"sqlite:///{folder / 'jobs.db'}"
        with (
            live_service(folder, database_url=database) as service,
            chromium(executable) as browser,
        ):
            client = service.client()
            make = partial(made_up_job, database_url=database) if arguments.national else solved_job
            job_id = earlier_job(client, request) or make(client, request)
            print(f"{request['name']}: {client.job(job_id)['progress']['solutions']} plans")
            page = browser.new_page(viewport={"width": 1440, "height": 900})
            timings = measure(page, f"{service.url}/#/jobs/{job_id}")
            report = client.get(f"/v1/jobs/{job_id}/result?format=html")
    print("| Action | Median, ms | Slowest, ms |\n|---|--:|--:|")
    for action, times in timings.items():
        print(f"| {action} | {statistics.median(times):.0f} | {max(times):.0f} |")
    print(f"The report has {len(report.content) / 1000:,.0f} kB.")


if __name__ == "__main__":
    main()
