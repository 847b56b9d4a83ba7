"""A plan's figures besides its routes: the use of depots and fleet, and who is left out."""

from typing import Any

import numpy as np

from schemas.request.loading import Request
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


def depot_use(request: Request, solution: Solution) -> list[Data]:
    network, opened = request.network, solution.open_depots
    customers = np.bincount(solution.plan.assignment + 1, minlength=network.n_depots + 1)[1:]
    peak, capacity = solution.throughput.max(axis=0), network.depot_capacity
    fullest = np.divide(peak, capacity, out=np.zeros_like(peak), where=capacity > 0).max(axis=1)
    return [
        {
            "id": depot,
            "customers": count,
            "throughput": throughput,
            "peak_utilisation": min(share, 1.0) if limited else None,
        }
        for depot, count, throughput, share, limited in zip(
            request.ids.depots.at(opened),
            customers[opened].tolist(),
            (network.probability @ solution.throughput.sum(axis=2))[opened].tolist(),
            fullest[opened].tolist(),
            np.isfinite(capacity[opened].min(axis=1)).tolist(),
            strict=True,
        )
    ]


def fleet_use(request: Request, solution: Solution) -> list[list[Data]]:
    """By scenario."""
    fleet, routes = request.network.fleet, solution.plan.routes
    groups, group, vehicles = np.unique(
        routes.scenario * len(fleet) + routes.vehicle_type, return_inverse=True, return_counts=True
    )
    scenarios, types = np.divmod(groups, len(fleet))
    filled = np.bincount(group, solution.route_load) / (vehicles * fleet.capacity[types])
    use: list[list[Data]] = [[] for _ in request.ids.scenarios]
    for scenario, vehicle_type, count, distance, cost, share in zip(
        scenarios.tolist(),
        request.ids.fleet.at(types),
        vehicles.tolist(),
        np.bincount(group, solution.route_distance).tolist(),
        np.bincount(group, solution.route_cost).tolist(),
        np.minimum(filled, 1.0).tolist(),
        strict=True,
    ):
        use[scenario].append(
            {
                "vehicle_type": vehicle_type,
                "vehicles": count,
                "distance": distance,
                "cost": cost,
                "utilisation": share,
            }
        )
    return use


def versus_baseline(request: Request, solution: Solution, baseline: Solution) -> Data:
    found = difference(solution, baseline)
    return found._asdict() | {
        "depots_opened": request.ids.depots.at(found.depots_opened),
        "depots_closed": request.ids.depots.at(found.depots_closed),
    }


def _entry(customer: str, reason: str, kind: str) -> Data:
    return {"customer": customer, "reason": reason, "kind": kind}
