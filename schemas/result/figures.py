"""A plan's figures besides its routes: the use of depots and fleet, and who is left out."""

from typing import Any

import numpy as np

from schemas.request.loading import Request
from schemas.result.columns import by_scenario, rows
from solver.checking.evaluation import vehicles_in_use
from solver.checking.obstacles import Obstacle
from solver.checking.reasons import Blocker, Explainer
from solver.model.baseline import difference
from solver.model.solution import UNSERVED, Solution

Data = dict[str, Any]


class UnservedLister:
    """Lists a plan's unserved customers. Plans share the entries, so treat them as read-only."""

    def __init__(self, request: Request) -> None:
        self._explainer = Explainer(request.network, request.obstacles.depots)
        customers, orders = request.ids.customers, request.network.orders.any(axis=0)
        self._entries = np.empty((len(Blocker), len(customers)), object)
        for blocker in Blocker:
            reason = blocker.name.lower()
            kind = "choice" if blocker == Blocker.NOT_SELECTED else "blocked"
            self._entries[blocker] = [_entry(customer, reason, kind) for customer in customers]
        for number in np.flatnonzero(request.obstacles.of_customer):
            reason = Obstacle(request.obstacles.of_customer[number]).name.lower()
            self._entries[:, number] = _entry(customers[number], reason, "impossible")
        for number in np.flatnonzero(~orders):
            self._entries[:, number] = _entry(customers[number], "no_demand", "choice")

    def of(self, solution: Solution) -> list[Data]:
        unserved = np.flatnonzero(solution.plan.assignment == UNSERVED)
        entries: list[Data] = self._entries[self._explainer.blockers(solution), unserved].tolist()
        return entries


def depot_use(request: Request, solution: Solution, ruled: bool) -> list[Data]:
    network, opened = request.network, solution.open_depots
    customers = np.bincount(solution.plan.assignment + 1, minlength=network.n_depots + 1)[1:]
    peak_volume = (solution.throughput @ network.volume).max(axis=0)
    peak = np.column_stack([solution.throughput.max(axis=0), peak_volume])[opened]
    room = np.column_stack([network.depot_capacity, network.depot_rules.max_volume])[opened]
    fullest = np.divide(peak, room, out=np.zeros_like(peak), where=room > 0).max(axis=1)
    limited = np.isfinite(room.min(axis=1)).tolist()
    columns = {
        "id": request.ids.depots.at(opened),
        "customers": customers[opened].tolist(),
        "throughput": (network.probability @ solution.throughput.sum(axis=2))[opened].tolist(),
        "peak_utilisation": [
            min(share, 1.0) if has_limit else None
            for share, has_limit in zip(fullest.tolist(), limited, strict=True)
        ],
    }
    if ruled:
        _, vehicles = vehicles_in_use(network, solution.plan.routes)
        columns["peak_volume"] = peak_volume[opened].tolist()
        columns["peak_overflow"] = solution.overflow.max(axis=0)[opened].tolist()
        columns["peak_vehicles"] = vehicles.max(axis=0)[opened].tolist()
    return rows(columns)


def fleet_use(request: Request, solution: Solution, ruled: bool) -> list[list[Data]]:
    """By scenario."""
    fleet, routes, times = request.network.fleet, solution.plan.routes, solution.schedule
    groups, group, trips = np.unique(
        routes.scenario * len(fleet) + routes.vehicle_type, return_inverse=True, return_counts=True
    )
    scenarios, types = np.divmod(groups, len(fleet))
    filled = np.bincount(group, solution.route_load) / (trips * fleet.capacity[types])
    columns = {
        "vehicle_type": request.ids.fleet.at(types),
        "vehicles": np.bincount(group[routes.trip == 0]).tolist(),
        "distance": np.bincount(group, solution.route_distance).tolist(),
        "cost": np.bincount(group, solution.route_cost).tolist(),
        "utilisation": np.minimum(filled, 1.0).tolist(),
    }
    if ruled:
        columns["routes"] = trips.tolist()
    if times:
        columns["hours"] = (np.bincount(group, times.paid_minutes(routes)) / 60).tolist()
    return by_scenario(request.ids, scenarios, rows(columns))


def versus_baseline(request: Request, solution: Solution, baseline: Solution) -> Data:
    found = difference(solution, baseline)
    return found._asdict() | {
        "depots_opened": request.ids.depots.at(found.depots_opened),
        "depots_closed": request.ids.depots.at(found.depots_closed),
    }


def _entry(customer: str, reason: str, kind: str) -> Data:
    return {"customer": customer, "reason": reason, "kind": kind}
