"""What the largest requests and their results cost in memory. Linux only.

    python -m benchmarks.memory [--no-solve] [matrix] [scenarios] [history] [national]
    python -m benchmarks.memory --stages [plain] [full] [--customers N ...] [--seconds S]

Each network gets a service of its own, on loopback. After each call, this prints the peak of the
API process's resident memory during the call, and what it still holds a few seconds later.

With --stages, it prints the time and the peak of each stage of a job in place of that, at 3,000,
10,000 and 30,000 customers with a depot for every 30.
"""

import argparse
import itertools
import json
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from datetime import date, timedelta
from functools import partial
from pathlib import Path

import numpy as np
import requests

from benchmarks import stages
from benchmarks.output import markdown_table
from tests.support.jobs import slow_request
from tests.support.processes.live import Command, variables

_SETTLE_SECONDS = 3


def matrix() -> dict:
    """3,300 customers, with a matrix of distances to two decimals."""
    request = _network(3_300)
    network = request["network"]
    sites = [*network["depots"], *network["customers"]]
    x, y = np.array([[site["location"]["x"], site["location"]["y"]] for site in sites]).T
    distances = np.hypot(x - x[:, None], y - y[:, None]).round(2).tolist()
    network["travel"] = {"nodes": [site["id"] for site in sites], "distances": distances}
    return request


def scenarios() -> dict:
    """5,000 customers, who order 20 products in each of 50 scenarios."""
    request, chance = _network(5_000), random.Random(1)
    network = request["network"]
    products = [f"goods{number}" for number in range(20)]
    network["products"] = [{"id": product} for product in products]
    network["scenarios"] = [
        {
            "id": f"S{number}",
            "demand": {
                customer["id"]: {product: chance.randint(1, 20) / 10 for product in products}
                for customer in network["customers"]
            },
        }
        for number in range(50)
    ]
    return request


def history() -> dict:
    """2,000 customers, with a million order lines over 250 days."""
    request, chance = _network(2_000), random.Random(1)
    network = request["network"]
    del network["scenarios"]
    products = ("dry", "drinks")
    network["products"] = [{"id": product} for product in products]
    days = [str(date(2025, 1, 1) + timedelta(number)) for number in range(250)]
    orders = [
        {
            "date": day,
            "customer": who["id"],
            "product": what,
            "quantity": chance.randint(1, 150) / 10,
        }
        for day in days
        for who in network["customers"]
        for what in products
    ]
    network["history"] = {"orders": orders}
    return request


def national() -> dict:
    """30,000 optional customers and 1,000 depots, with three scenarios, times and a baseline."""
    return stages.full(30_000) | {"solver": {"time_limit": 60}}


def _network(n_customers: int) -> dict:
    return slow_request(20, n_customers, orders=(1, 30))


def measure(request: dict, *, solve: bool) -> Iterator[list[str]]:
    body = json.dumps(request, separators=(",", ":")).encode()
    with tempfile.TemporaryDirectory() as folder:
        settings = variables(data_dir=folder, port=0, api_processes=1, overrun_seconds=300)
        arguments = ["serve"] if solve else ["serve", "--no-worker"]
        with Command(folder, arguments, settings) as service:
            client = service.client()
            client.read("/v1/jobs")
            (api,) = service.part("api").children()
            answers = []

            def step(name: str, call: Callable[[], requests.Response]) -> list[str]:
                Path(f"/proc/{api.pid}/clear_refs").write_text("5")  # forgets the peak
                answers.append(answer := call())
                assert answer.ok, answer.text
                time.sleep(_SETTLE_SECONDS)
                size = max(len(answer.request.body or b""), len(answer.content))
                return [
                    name,
                    f"{size / 1e6:.0f}",
                    *(stages.megabytes(api.pid, kind) for kind in ("HWM", "RSS")),
                ]

            yield step("idle", partial(client.get, "/healthz"))
            headers = {"Content-Type": "application/json", "Idempotency-Key": "once"}
            yield step("post the job", partial(client.post, "/v1/jobs", data=body, headers=headers))
            job = answers[-1].json()
            paths = {"its request": "/request", "the page's view of it": "/views/network"}
            if solve:
                client.wait(job["id"])
                paths |= {
                    "its result": "/result",
                    "as a report": "/result?format=html",
                    "as a workbook": "/result?format=xlsx",
                }
            for name, path in paths.items():
                yield step(name, partial(client.get, job["links"]["self"] + path))


NETWORKS = {network.__name__: network for network in (matrix, scenarios, history, national)}


def print_stages(kinds: list[str], sizes: list[int], seconds: float) -> None:
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as fresh:
        for kind, size in itertools.product(kinds, sizes):
            print(f"{size:,} customers. {stages.KINDS[kind].__doc__}\n")
            print(fresh.submit(stages.measure, kind, size, seconds).result(), flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("networks", nargs="*", type=NETWORKS.get, default=NETWORKS.values())
    parser.add_argument("--no-solve", action="store_true", help="Measure the requests alone.")
    parser.add_argument("--stages", nargs="*", choices=stages.KINDS, help="Measure a job's stages.")
    parser.add_argument("--customers", nargs="+", type=int, default=stages.SIZES)
    parser.add_argument("--seconds", type=float, default=30, help="The stages' time limit.")
    arguments = parser.parse_args()
    if arguments.stages is not None:
        print_stages(arguments.stages or [*stages.KINDS], arguments.customers, arguments.seconds)
        return
    if None in arguments.networks:
        parser.error(f"the networks are {', '.join(NETWORKS)}")
    for network in arguments.networks:
        print(f"{network.__doc__}\n")
        rows = measure(network(), solve=not arguments.no_solve)
        print(markdown_table(["Call", "Size (MB)", "Peak (MB)", "Kept (MB)"], rows), flush=True)


if __name__ == "__main__":
    main()
