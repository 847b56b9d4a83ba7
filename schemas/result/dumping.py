"""From solutions to JSON-ready data. A front can hold millions of stops, so work by the column."""

import gc
import hashlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np

from schemas.request.loading import Request
from schemas.request.network import Catalogue
from schemas.result.figures import UnservedLister, depot_use, fleet_use, versus_baseline
from solver.model.arrays import Ints
from solver.model.solution import UNSERVED, Solution

Data = dict[str, Any]

_NEXT_TO_NOTHING = 1e-200  # a cost divided by less could overflow


def dump_front(
    request: Request, solutions: Sequence[Solution], baseline: Solution | None
) -> list[Data]:
    with _collector_paused():
        unserved = UnservedLister(request)
        return [_dump(request, solution, baseline, unserved) for solution in solutions]


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A dump makes no cycles, and searching its many objects for them would double its time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _dump(
    request: Request, solution: Solution, baseline: Solution | None, unserved: UnservedLister
) -> Data:
    ids, assignment = request.ids, solution.plan.assignment
    served, units = assignment != UNSERVED, solution.served_demand
    dumped: Data = {
        "id": _content_id(solution),
        "cost": solution.cost,
        "served_demand": units,
        "served_share": request.network.served_share(units),
        "cost_per_unit": solution.cost / units if units > _NEXT_TO_NOTHING else None,
    }
    if solution.cost_lower_bound is not None:
        dumped["cost_lower_bound"] = float(solution.cost_lower_bound)
    if baseline:
        dumped["versus_baseline"] = versus_baseline(request, solution, baseline)
    return dumped | {
        "cost_breakdown": solution.breakdown._asdict(),
        "open_depots": ids.depots.at(solution.open_depots),
        "worst_scenario": ids.scenarios[solution.scenario_cost.argmax()],
        "depots": depot_use(request, solution),
        "assignments": dict(
            zip(ids.customers.at(served), ids.depots.at(assignment[served]), strict=True)
        ),
        "unserved": unserved.of(solution),
        "scenarios": [
            {"id": scenario, "cost": cost, "fleet": fleet, "routes": routes, "shipments": shipments}
            for scenario, cost, fleet, routes, shipments in zip(
                ids.scenarios,
                solution.scenario_cost.tolist(),
                fleet_use(request, solution),
                _routes(ids, solution),
                _shipments(ids, solution),
                strict=True,
            )
        ],
    }


def _content_id(solution: Solution) -> str:
    """The same whatever the order in which a method lists the routes."""
    routes, assignment = solution.plan.routes, solution.plan.assignment
    after = np.roll(routes.stops, -1)
    after[routes.start + routes.size - 1] = -1 - routes.vehicle_type
    successor = np.zeros((len(solution.scenario_cost), len(assignment)), "<i4")
    successor[np.repeat(routes.scenario, routes.size), routes.stops] = after
    digest = hashlib.sha256(f"{solution.cost:.9g} {solution.served_demand:.9g}".encode())
    for part in (solution.open_depots, assignment.astype("<i4"), successor):
        digest.update(part.tobytes())
    return digest.hexdigest()[:12]


def _routes(ids: Catalogue, solution: Solution) -> list[list[Data]]:
    routes, start = solution.plan.routes, solution.plan.routes.start
    order = np.lexsort((routes.stops[start], routes.depot, routes.scenario))
    stops = ids.customers.at(routes.stops)
    dumped = [
        {
            "vehicle_type": vehicle_type,
            "depot": depot,
            "stops": stops[first:end],
            "load": load,
            "distance": distance,
            "cost": cost,
        }
        for vehicle_type, depot, first, end, load, distance, cost in zip(
            ids.fleet.at(routes.vehicle_type[order]),
            ids.depots.at(routes.depot[order]),
            start[order].tolist(),
            (start + routes.size)[order].tolist(),
            solution.route_load[order].tolist(),
            solution.route_distance[order].tolist(),
            solution.route_cost[order].tolist(),
            strict=True,
        )
    ]
    return _by_scenario(ids, routes.scenario[order], dumped)


def _shipments(ids: Catalogue, solution: Solution) -> list[list[Data]]:
    shipments = solution.shipments
    order = np.lexsort((shipments.product, shipments.depot, shipments.plant, shipments.scenario))
    dumped = [
        {"plant": plant, "depot": depot, "product": product, "quantity": quantity, "cost": cost}
        for plant, depot, product, quantity, cost in zip(
            ids.plants.at(shipments.plant[order]),
            ids.depots.at(shipments.depot[order]),
            ids.products.at(shipments.product[order]),
            shipments.quantity[order].tolist(),
            shipments.cost[order].tolist(),
            strict=True,
        )
    ]
    return _by_scenario(ids, shipments.scenario[order], dumped)


def _by_scenario(ids: Catalogue, sorted_scenario: Ints, rows: list[Data]) -> list[list[Data]]:
    bounds = np.searchsorted(sorted_scenario, np.arange(len(ids.scenarios) + 1)).tolist()
    return [rows[first:end] for first, end in pairwise(bounds)]
