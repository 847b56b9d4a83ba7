"""The plan that serves most, beside a long search for that plan alone."""

import json
import math
from pathlib import Path
from statistics import mean

from benchmarks.datasets import Document
from benchmarks.search.fronts import LARGE_SECONDS
from benchmarks.search.runs import THREADS, Bench, Rows, gap
from schemas.request.instances import table2_request
from solver.instances import Size

_EXAMPLES = Path(__file__).parents[2] / "examples"
_GERMANY_BEST_KNOWN = 33_033
_LONG_SECONDS = 300
# Generated networks are short of room and range, so these get enough of both to serve everyone.
_GENERATED = ("60x6x6x3x3", "100x8x8x4x4")


def against_best_known(bench: Bench) -> Rows:
    yield ["Threads", "Runs", "Mean gap, %", "Worst gap, %"]
    request, own = _example("germany")
    seconds = own.pop("time_limit")
    for threads in (THREADS, 1):
        options = own | {"threads": threads}
        runs = (
            bench.solve(f"germany-{threads}-{seed}", request, seconds, seed=seed, **options)
            for seed in bench.seeds
        )
        gaps = [gap(run.front[-1].cost, _GERMANY_BEST_KNOWN) for run in runs]
        yield [str(threads), str(len(gaps)), f"{mean(gaps):z.2f}", f"{max(gaps):z.2f}"]


def against_long_runs(bench: Bench) -> Rows:
    yield ["Network", "Long run's cost", *(f"Gap of seed {seed}, %" for seed in bench.seeds)]
    networks = {"poland": _example("poland")} | {
        size: (_roomy(size), {"time_limit": LARGE_SECONDS}) for size in _GENERATED
    }
    for name, (request, own) in networks.items():
        if not bench.wants(name):
            continue
        seconds, network = own.pop("time_limit"), request["network"]
        required = [customer | {"required": True} for customer in network["customers"]]
        alone = request | {"network": network | {"customers": required}}
        best = bench.solve(f"{name}-long", alone, _LONG_SECONDS, seed=max(bench.seeds) + 1).front[0]
        ends = [
            bench.solve(f"{name}-{seed}", request, seconds, seed=seed, **own).front[-1]
            for seed in bench.seeds
        ]
        gaps = (
            f"{gap(end.cost, best.cost):z.2f}"
            if math.isclose(end.served_demand, best.served_demand)
            else "serves less"
            for end in ends
        )
        yield [name, f"{best.cost:,.0f}", *gaps]


def _example(name: str) -> tuple[Document, Document]:
    """Without its baseline; and its own options."""
    request = json.loads((_EXAMPLES / f"{name}.json").read_bytes())
    del request["baseline"]
    return request, request.pop("solver")


def _roomy(size: str) -> Document:
    network = table2_request(Size.parse(size))["network"]
    for vehicle in network["fleet"]:
        del vehicle["max_distance"], vehicle["count"]
    for plant in network["plants"]:
        del plant["supply"]
    for depot in network["depots"]:
        depot["capacity"] = {product: 2 * units for product, units in depot["capacity"].items()}
    return {"network": network}
