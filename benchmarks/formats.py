"""Time and memory of reading large requests and writing large results.

python -m benchmarks.formats [CASE]
"""

import argparse
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from typing import Any

import numpy as np
import orjson

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.reading import read_json
from schemas.request.loading import Request, load_request
from schemas.result.document import dump_result
from schemas.tables.reading.importing import import_files
from schemas.tables.writing.tables import request_tables, request_workbook
from service.views.handouts.workbook import render_workbook
from solver.model.solution import UNSERVED, Plan, Route, Routes
from solver.outcome import Outcome, StopReason

_STOPS_PER_ROUTE, _ROUTES_PER_DEPOT = 12, 4


def most_demand() -> None:
    _read(orjson.dumps({"network": _network(5_000, 200, 20, 50)}))


def largest_matrix() -> None:
    network = _network(5_000, 200, 1, 1)
    nodes = [site["id"] for site in network["depots"] + network["customers"]]
    distances = np.random.default_rng(0).integers(1, 1_000, (len(nodes), len(nodes)), np.int16)
    network["travel"] = {"nodes": nodes, "distances": distances}
    _read(orjson.dumps({"network": network}, option=orjson.OPT_SERIALIZE_NUMPY))


def all_demand_wrong() -> None:
    data = orjson.dumps({"network": _network(5_000, 200, 20, 50)}).replace(b'":1', b'":-1')
    with suppress(InvalidRequestError):
        _read(data)


def large_front() -> None:
    """200 plans of up to 2,400 customers, in four scenarios."""
    from solver.checking import reasons
    from solver.checking.evaluation import evaluate

    request = _read(orjson.dumps({"network": _network(2_400, 50, 10, 4)}))
    front = [evaluate(request.network, _plan(request, routes)) for routes in range(1, 201)]
    reasons.compile_kernels()
    with _timed("dump the result"):
        result = dump_result(request, Outcome(front, StopReason.COMPLETE, 0.0))
    with _timed("write it as JSON"):
        orjson.dumps(result)
    with _timed("write it as a workbook"):
        workbook = render_workbook(request.document, result)
    with _timed("import that workbook"):
        import_files([("", workbook)], Limits())


def order_lines_as_csv() -> None:
    files = list(request_tables(_with_history()).items())
    with _timed("import a million lines"):
        import_files(files, Limits())


def order_lines_as_sheet() -> None:
    workbook = request_workbook(_with_history())
    with _timed("import a million lines"):
        import_files([("", workbook)], Limits())


def _with_history() -> dict[str, Any]:
    network, random = _network(5_000, 50, 2, 0), np.random.default_rng(0)
    del network["scenarios"]
    days = [str(date(2026, 1, 1) + timedelta(day)) for day in range(300)]
    picks = random.integers(0, (len(days), 5_000, 2, 20), (Limits().max_order_lines, 4)).tolist()
    customers, products = network["customers"], network["products"]
    orders = [
        {
            "date": days[d],
            "customer": customers[c]["id"],
            "product": products[p]["id"],
            "quantity": q,
        }
        for d, c, p, q in picks
    ]
    return {"network": network | {"history": {"orders": orders}}}


def _network(customers: int, depots: int, products: int, scenarios: int) -> dict[str, Any]:
    random = np.random.default_rng(0)
    goods = [f"G{number}" for number in range(products)]

    def sites(prefix: str, count: int) -> list[dict[str, Any]]:
        places = enumerate(random.uniform(0, 100, (count, 2)).tolist())
        return [{"id": f"{prefix}{n}", "location": {"x": x, "y": y}} for n, (x, y) in places]

    def demand() -> dict[str, Any]:
        orders = enumerate(random.integers(1, 20, (customers, products)).tolist())
        return {f"C{number}": dict(zip(goods, order, strict=True)) for number, order in orders}

    return {
        "products": [{"id": good} for good in goods],
        "plants": [{"id": "P"}],
        "depots": sites("D", depots),
        "lanes": [{"plant": "P", "depot": f"D{n}", "unit_cost": 1} for n in range(depots)],
        "customers": sites("C", customers),
        "fleet": [{"id": "truck", "capacity": 5_000}],
        "scenarios": [{"id": f"S{number}", "demand": demand()} for number in range(scenarios)],
    }


def _plan(request: Request, n_routes: int) -> Plan:
    stops = np.arange(n_routes * _STOPS_PER_ROUTE)
    assignment = np.full(request.network.n_customers, UNSERVED, np.int32)
    assignment[stops] = stops // (_STOPS_PER_ROUTE * _ROUTES_PER_DEPOT)
    routes = (
        Route(scenario, 0, assignment[route[0]], route)
        for scenario in range(request.network.n_scenarios)
        for route in stops.reshape(n_routes, -1).tolist()
    )
    return Plan(assignment, Routes.of(routes))


def _read(data: bytes) -> Request:
    with _timed(f"parse {len(data) / 2**20:.0f} MiB"):
        document = read_json(data)
    with _timed("validate"):
        return load_request(document, Limits(), cores=1)


@contextmanager
def _timed(step: str) -> Iterator[None]:
    started = time.process_time()
    try:
        yield
    finally:
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**10
        print(f"  {step:<24}{time.process_time() - started:6.2f} CPU s, peak {peak:5.0f} MiB")


def main() -> None:
    every: list[Callable[[], None]] = [
        most_demand,
        largest_matrix,
        all_demand_wrong,
        large_front,
        order_lines_as_csv,
        order_lines_as_sheet,
    ]
    cases = {case.__name__: case for case in every}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", choices=cases)
    if chosen := parser.parse_args().case:
        print(chosen)
        cases[chosen]()
        return
    for name in cases:  # a process each, as the peak of memory only rises
        subprocess.run([sys.executable, "-m", "benchmarks.formats", name], check=True)


if __name__ == "__main__":
    main()
