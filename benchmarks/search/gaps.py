"""Cost on the public location-routing sets, where every customer is served."""

import math
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from statistics import mean

from benchmarks.datasets import Document, instances, read_lrp
from benchmarks.output import markdown_table
from benchmarks.search.runs import Bench


def prins(bench: Bench) -> str:
    return _gaps(bench, "prins", 10)


def barreto(bench: Bench) -> str:
    return _gaps(bench, "barreto", 10)


def tuzun(bench: Bench) -> str:
    return _gaps(bench, "tuzun", 10)


def schneider(bench: Bench) -> str:
    return _gaps(bench, "schneider", 60)


def beside_pyvrp(bench: Bench) -> str:
    """Routing alone. Both solvers run at the same moment, on one core each."""
    rows, ratios = [], []
    with ProcessPoolExecutor(1, get_context("spawn")) as other_core:
        for path, _ in instances(bench.data, "schneider"):
            request = _first_depot_only(read_lrp(path))
            theirs = other_core.submit(_pyvrp_cost, request, 10 * bench.time_factor, bench.seed)
            cost = bench.solve(f"{path.stem}-routing", request, 10, threads=1).front[0].cost
            ratios.append(cost / theirs.result())
            rows.append([path.stem, f"{theirs.result():,}", f"{cost:,.0f}", f"{ratios[-1]:.4f}"])
    rows.append(["Mean", "", "", f"{mean(ratios):.4f}"])
    return markdown_table(["File", "PyVRP", "depotplan", "Ratio"], rows)


def _gaps(bench: Bench, collection: str, seconds: float) -> str:
    rows, gaps = [], []
    for path, best_known in instances(bench.data, collection):
        run = bench.solve(path.stem, read_lrp(path), seconds)
        cost = run.front[0].cost
        gaps.append(100 * (cost / best_known - 1))
        figures = f"{best_known:,.2f}", f"{cost:,.2f}", f"{gaps[-1]:z.2f}", f"{run.seconds:.1f}"
        rows.append([path.stem, *figures])
    rows += [["Mean", "", "", f"{mean(gaps):z.3f}", ""], ["Worst", "", "", f"{max(gaps):z.3f}", ""]]
    return markdown_table(["File", "Best known", "Cost", "Gap, %", "Seconds"], rows)


def _first_depot_only(request: Document) -> Document:
    first = request["network"]["depots"][0]
    depot = {"id": first["id"], "location": first["location"]}
    return request | {"network": request["network"] | {"depots": [depot]}}


def _pyvrp_cost(request: Document, seconds: float, seed: int) -> int:
    from pyvrp import Model
    from pyvrp.stop import MaxRuntime

    network, model = request["network"], Model()
    (truck,), (scenario,), customers = network["fleet"], network["scenarios"], network["customers"]
    places = [model.add_location(**site["location"]) for site in network["depots"] + customers]
    model.add_depot(places[0])
    for place, customer in zip(places[1:], customers, strict=True):
        model.add_client(place, delivery=int(scenario["demand"][customer["id"]]["goods"]))
    capacity, fixed_cost = int(truck["capacity"]), int(truck["fixed_cost"])
    model.add_vehicle_type(len(customers), capacity=capacity, fixed_cost=fixed_cost)
    for start in places:
        for end in places:
            length = 100 * math.hypot(start.x - end.x, start.y - end.y)
            model.add_edge(start, end, math.ceil(length - 1e-9))
    result = model.solve(MaxRuntime(seconds), seed, collect_stats=False, display=False)
    return int(result.cost())
