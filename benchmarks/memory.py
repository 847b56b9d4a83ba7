"""What the largest requests and their results cost an API process in memory. Linux only.

    python -m benchmarks.memory [--no-solve] [matrix] [scenarios] [history]

Each network gets a service of its own, on loopback. After each call, this prints the peak of the
API process's resident memory during the call, and what it still holds a few seconds later.
"""

import argparse
import json
import random
import tempfile
import time
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from functools import partial
from pathlib import Path

import numpy as np
import psutil
import requests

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
                return [name, f"{size / 1e6:.0f}", _megabytes(api, "HWM"), _megabytes(api, "RSS")]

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


def _megabytes(process: psutil.Process, kind: str) -> str:
    status = Path(f"/proc/{process.pid}/status").read_text()
    return f"{int(status.partition(f'Vm{kind}:')[2].split()[0]) * 1024 / 1e6:.0f}"


NETWORKS = {network.__name__: network for network in (matrix, scenarios, history)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("networks", nargs="*", type=NETWORKS.get, default=NETWORKS.values())
    parser.add_argument("--no-solve", action="store_true", help="Measure the requests alone.")
    arguments = parser.parse_args()
    if None in arguments.networks:
        parser.error(f"the networks are {', '.join(NETWORKS)}")
    for network in arguments.networks:
        print(f"{network.__doc__}\n")
        rows = measure(network(), solve=not arguments.no_solve)
        print(markdown_table(["Call", "Size (MB)", "Peak (MB)", "Kept (MB)"], rows), flush=True)


if __name__ == "__main__":
    main()
