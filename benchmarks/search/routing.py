"""Routing alone, beside PyVRP. Both solvers run at the same moment, on one core each."""

from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context
from statistics import mean

from benchmarks.datasets import Document, read_lrp
from benchmarks.search import pyvrp_model
from benchmarks.search.runs import Bench, Rows, gap
from benchmarks.search.vrplib import TRAVEL, read_vrplib
from schemas.limits import Limits
from schemas.request.loading import load_request
from solver.model.options import Method
from solver.outcome import NoPlanError
from solver.solve import prepare

_INFEASIBLE = "infeasible"


def capacitated(bench: Bench) -> Rows:
    """Schneider's files, cut to one depot."""
    yield ["File", "PyVRP", "depotplan", "Ratio"]
    ratios = []
    with _other_core() as other_core:
        for path, _ in bench.instances("schneider"):
            request = _first_depot_only(read_lrp(path)) | {"name": f"{path.stem}-routing"}
            theirs, ours = _costs(bench, other_core, request, seconds=10, load_scale=1)
            row = [path.stem, _cost(theirs), _cost(ours), ""]
            if theirs and ours:
                ratios.append(ours / theirs)
                row[-1] = f"{ratios[-1]:.4f}"
            yield row
    if ratios:
        yield [f"Mean of {len(ratios)}", "", "", f"{mean(ratios):.4f}"]


def time_windows(collection: str, bench: Bench) -> Rows:
    """The means are over the files on which both found a feasible plan."""
    yield ["File", "Best known", "PyVRP", "depotplan", "Ratio", "PyVRP's gap, %", "Our gap, %"]
    instances, compared = bench.instances(collection), []
    # PyVRP's own reader scales loads like lengths, and its default penalties are used with that.
    load_scale = TRAVEL[collection]["scale"]
    with _other_core() as other_core:
        for path, best_known in instances:
            request = read_vrplib(path, collection) | {"name": f"{collection}-{path.stem}"}
            theirs, ours = costs = _costs(bench, other_core, request, 60, load_scale)
            if theirs and ours:
                compared.append((ours / theirs, gap(theirs, best_known), gap(ours, best_known)))
            ratio = f"{ours / theirs:.4f}" if theirs and ours else ""
            gaps = (f"{gap(cost, best_known):z.2f}" if cost else "" for cost in costs)
            yield [path.stem, _cost(best_known), *map(_cost, costs), ratio, *gaps]
    if compared:
        mean_ratio, *mean_gaps = map(mean, zip(*compared, strict=True))
        label = f"Mean of {len(compared)} of {len(instances)}"
        yield [label, "", "", "", f"{mean_ratio:.4f}", *(f"{each:z.2f}" for each in mean_gaps)]


@contextmanager
def _other_core() -> Iterator[Executor]:
    """A process for PyVRP. Both solvers are loaded first, so that their runs start together."""
    prepare(Method.NSGA2)
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        process.submit(_load_solver).result()
        yield process


def _load_solver() -> None:
    """Calling this makes a new process import this module, and with it PyVRP."""


def _costs(
    bench: Bench, other_core: Executor, request: Document, seconds: float, load_scale: int
) -> tuple[float | None, float | None]:
    """PyVRP's and ours; None for a solver that found no feasible plan."""
    network = load_request(request, Limits(), cores=1).network
    data = pyvrp_model.problem_data(network, load_scale)
    running = other_core.submit(pyvrp_model.solve, data, seconds * bench.time_factor, bench.seed)
    try:
        ours = bench.solve(request["name"], request, seconds, threads=1).front[0].cost
    except NoPlanError:
        ours = None
    theirs = running.result()
    return pyvrp_model.checked_cost(network, theirs) if theirs else None, ours


def _cost(cost: float | None) -> str:
    return _INFEASIBLE if cost is None else f"{cost:,.0f}"


def _first_depot_only(request: Document) -> Document:
    """It is free and unlimited."""
    first = request["network"]["depots"][0]
    depot = {"id": first["id"], "location": first["location"]}
    return request | {"network": request["network"] | {"depots": [depot]}}
