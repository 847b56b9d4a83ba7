"""From solutions to JSON-ready data. A front can hold millions of stops, so work by the column."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np

from schemas.request.loading import Request
from schemas.request.network import Catalogue
from schemas.result.columns import by_scenario, rows
from schemas.result.figures import (
    UnservedLister,
    depot_use,
    fleet_use,
    unserved_lister,
    versus_baseline,
)
from schemas.result.identity import content_id
from schemas.result.plans import of_sample
from schemas.result.risk import missed_by_scenario, replay_figures
from schemas.result.rules import uses_operating_rules
from solver.model.arrays import Floats, Indices
from solver.model.network import Network
from solver.model.solution import UNSERVED, Solution

Data = dict[str, Any]

_NEXT_TO_NOTHING = 1e-200  # a cost divided by less could overflow
_BASIC_COSTS = ("depots", "supply", "routing")


def dump_front(
    request: Request, solutions: Sequence[Solution], baseline: Solution | None
) -> list[Data]:
    if estimate := solutions[0].estimate:
        request = of_sample(request, estimate.network)
    with _collector_paused():
        unserved, ruled = (
            unserved_lister(request),
            uses_operating_rules(request.document["network"]),
        )
        return [_dump(request, solution, baseline, unserved, ruled) for solution in solutions]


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
    request: Request,
    solution: Solution,
    baseline: Solution | None,
    unserved: UnservedLister,
    ruled: bool,
) -> Data:
    ids, assignment = request.ids, solution.plan.assignment
    served, units = assignment != UNSERVED, solution.served_demand
    dumped: Data = {
        "id": content_id(request.network, solution),
        "cost": solution.cost,
        "served_demand": units,
        "served_share": request.network.served_share(units),
        "cost_per_unit": solution.cost / units if units > _NEXT_TO_NOTHING else None,
    }
    if solution.cost_lower_bound is not None:
        dumped["cost_lower_bound"] = float(solution.cost_lower_bound)
    if baseline:
        dumped["versus_baseline"] = versus_baseline(request, solution, baseline)
    costs = solution.breakdown._asdict()
    scenarios: Data = {
        "id": ids.scenarios,
        "cost": solution.scenario_cost.tolist(),
        "fleet": fleet_use(request, solution, ruled),
        "routes": _routes(request, solution, ruled),
        "shipments": _shipments(ids, solution),
    }
    if ruled:
        scenarios["consignments"] = _consignments(ids, solution)
    if solution.estimate:
        dumped["reliability"] = solution.estimate.reliability
        scenarios["missed"] = [[] for _ in ids.scenarios]
    elif solution.missed_because is not None:
        dumped |= replay_figures(request, solution)
        scenarios["missed"] = missed_by_scenario(request, solution)
    return dumped | {
        "cost_breakdown": costs if ruled else {part: costs[part] for part in _BASIC_COSTS},
        "open_depots": ids.depots.at(solution.open_depots),
        "worst_scenario": ids.scenarios[solution.scenario_cost.argmax()],
        "depots": depot_use(request, solution, ruled),
        "assignments": dict(
            zip(ids.customers.at(served), ids.depots.at(assignment[served]), strict=True)
        ),
        "unserved": unserved.of(solution),
        "scenarios": rows(scenarios),
    }


def _routes(request: Request, solution: Solution, ruled: bool) -> list[list[Data]]:
    ids, routes, start = request.ids, solution.plan.routes, solution.plan.routes.start
    # By depot. The sort is stable, so one vehicle's routes stay together and in their order.
    first_trip = np.arange(len(routes)) - routes.trip
    order = np.lexsort((routes.stops[start[first_trip]], routes.depot, routes.scenario))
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
    if ruled:
        for key, column in _operating_columns(request.network, solution, order).items():
            for route, value in zip(dumped, column, strict=True):
                if value is not None:
                    route[key] = value
    return by_scenario(ids, routes.scenario[order], dumped)


def _operating_columns(network: Network, solution: Solution, order: Indices) -> Data:
    """What operating rules add to the routes, in this order. None leaves the key out."""
    routes, times = solution.plan.routes, solution.schedule
    first, scenario = routes.start[order], routes.scenario[order]
    spans = list(map(slice, first.tolist(), (first + routes.size[order]).tolist()))

    def by_route(by_stop: Floats) -> list[list[float]]:
        return list(map(by_stop.tolist().__getitem__, spans))

    vehicle = np.cumsum(routes.trip[order] == 0)
    columns: Data = {"vehicle": (vehicle - vehicle[scenario.searchsorted(scenario)] + 1).tolist()}
    if network.weight.any():
        columns["weight"] = solution.route_weight[order].tolist()
    if network.split_orders:
        shares = by_route(network.visits.share.take(solution.stop_visit))
        columns["shares"] = [own if min(own) < 1 else None for own in shares]
    if times:
        columns["start"], columns["end"] = times.start[order].tolist(), times.end[order].tolist()
        columns["arrivals"] = by_route(times.arrival)
        columns["departures"] = by_route(times.departure)
    return columns


def _consignments(ids: Catalogue, solution: Solution) -> list[list[Data]]:
    sent = solution.consignments
    columns = {
        "customer": ids.customers.at(sent.customer),
        "depot": ids.depots.at(sent.depot),
        "share": sent.share.tolist(),
        "volume": sent.volume.tolist(),
        "cost": sent.cost.tolist(),
    }
    return by_scenario(ids, sent.scenario, rows(columns))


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
    return by_scenario(ids, shipments.scenario[order], dumped)
