"""From the solver's solutions to JSON-ready data, and back.

A front can hold millions of stops, so everything is converted a column at a time.
"""

import gc
import hashlib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from typing import Any

import numpy as np

from schemas.faults import Fault
from schemas.network import Catalogue
from schemas.request import Request
from schemas.result_schema import (
    FaultSchema,
    ResultSchema,
    RouteSchema,
    SolutionBriefSchema,
    SolutionSchema,
    SolutionSummarySchema,
)
from solver.network import Ints
from solver.outcome import Outcome
from solver.solution import UNSERVED, Plan, Route, Routes, Solution

__all__ = [
    "FaultSchema",
    "ResultSchema",
    "RouteSchema",
    "SolutionBriefSchema",
    "SolutionSchema",
    "SolutionSummarySchema",
    "brief",
    "dump_result",
    "dump_solutions",
    "load_plan",
    "summary",
]

Data = dict[str, Any]

_BRIEF_KEYS = frozenset(SolutionBriefSchema().fields)


def dump_result(request: Request, outcome: Outcome) -> Data:
    notes = [Fault("", *note) for note in outcome.notes]
    return {
        "method": request.options.method.value,
        "stop_reason": outcome.stop_reason.value,
        "proven": outcome.proven,
        "seconds": outcome.seconds,
        "total_demand": request.network.total_demand,
        "warnings": [warning.as_dict() for warning in (*request.warnings, *notes)],
        "baseline": None,
        "solutions": dump_solutions(request, outcome.solutions),
    }


def dump_solutions(request: Request, solutions: Sequence[Solution]) -> list[Data]:
    with _collector_paused():
        return [_dump(request, solution) for solution in solutions]


def summary(solution: Mapping[str, Any]) -> Data:
    """Without routes and shipments."""
    return {key: value for key, value in solution.items() if key != "scenarios"}


def brief(solution: Mapping[str, Any]) -> Data:
    """Without anything that grows with the number of customers."""
    return {key: value for key, value in solution.items() if key in _BRIEF_KEYS}


def load_assignment(ids: Catalogue, assignments: Mapping[str, str]) -> Ints:
    assignment = np.full(len(ids.customers), UNSERVED, np.int32)
    for customer, depot in assignments.items():
        assignment[ids.customers.number[customer]] = ids.depots.number[depot]
    return assignment


def load_plan(ids: Catalogue, solution: Mapping[str, Any]) -> Plan:
    routes = Routes.of(
        Route(
            ids.scenarios.number[scenario["id"]],
            ids.fleet.number[route["vehicle_type"]],
            ids.depots.number[route["depot"]],
            [ids.customers.number[stop] for stop in route["stops"]],
        )
        for scenario in solution["scenarios"]
        for route in scenario["routes"]
    )
    return Plan(load_assignment(ids, solution["assignments"]), routes)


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


def _dump(request: Request, solution: Solution) -> Data:
    network, ids, assignment = request.network, request.ids, solution.plan.assignment
    served = assignment != UNSERVED
    bound = solution.cost_lower_bound
    return {
        "id": _content_id(solution),
        "cost": solution.cost,
        "served_demand": solution.served_demand,
        "served_share": network.served_share(solution.served_demand),
        **({} if bound is None else {"cost_lower_bound": float(bound)}),
        "cost_breakdown": solution.breakdown._asdict(),
        "open_depots": ids.depots.at(solution.open_depots),
        "assignments": dict(
            zip(ids.customers.at(served), ids.depots.at(assignment[served]), strict=True)
        ),
        "unserved": [
            {"customer": customer, "reason": "not_selected", "kind": "choice"}
            for customer in ids.customers.at(~served)
        ],
        "scenarios": [
            {"id": scenario, "cost": cost, "routes": routes, "shipments": shipments}
            for scenario, cost, routes, shipments in zip(
                ids.scenarios,
                solution.scenario_cost.tolist(),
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
