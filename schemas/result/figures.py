"""A plan's figures besides its routes: the use of depots and fleet, and who is left out."""

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from schemas.request.loading import Request
from schemas.result.columns import by_scenario, rows
from solver.checking.cycles import has_limit, loads_of, throughput_of
from solver.checking.evaluation import vehicles_in_use
from solver.checking.obstacles import Obstacle
from solver.checking.reasons import Blocker, Explainer
from solver.model.arrays import Indices
from solver.model.baseline import difference
from solver.model.solution import UNSERVED, Solution

Data = dict[str, Any]

_ROUNDING = 1e-9


class UnservedLister:
    """Lists a plan's unserved customers. Plans share the entries, so treat them as read-only."""

    def __init__(self, request: Request) -> None:
        self._network, self._obstacles = request.network, request.obstacles
        self._customers = customers = request.ids.customers
        self._entries = np.empty((len(Blocker), len(customers)), object)
        orders, obstacles = request.network.whole.orders.any(axis=0), request.obstacles.of_customer
        for number in np.flatnonzero(obstacles):
            reason = Obstacle(obstacles[number]).name.lower()
            self._entries[:, number] = _entry(customers[number], reason, "impossible")
        for number in np.flatnonzero(~orders):
            self._entries[:, number] = _entry(customers[number], "no_demand", "choice")
        self._is_made = np.tile(~orders | (obstacles != Obstacle.NONE), (len(Blocker), 1))
        self._explainer: Explainer | None = None

    def prepare(self) -> Explainer:
        self._explainer = self._explainer or Explainer(self._network, self._obstacles.depots)
        return self._explainer

    def of(self, solution: Solution) -> list[Data]:
        unserved = np.flatnonzero(solution.plan.assignment == UNSERVED)
        blockers = np.full(len(unserved), Blocker.NOT_SELECTED, np.int32)
        if len(unserved) and solution.missed_because is None:  # a replay chooses no customers
            blockers = self.prepare().blockers(solution)
        is_new = ~self._is_made[blockers, unserved]
        for blocker in np.unique(blockers[is_new]).tolist():
            self._make(Blocker(blocker), unserved[is_new & (blockers == blocker)])
        entries: list[Data] = self._entries[blockers, unserved].tolist()
        return entries

    def _make(self, blocker: Blocker, customers: Indices) -> None:
        reason = blocker.name.lower()
        kind = "choice" if blocker == Blocker.NOT_SELECTED else "blocked"
        made = [_entry(customer, reason, kind) for customer in self._customers.at(customers)]
        self._entries[blocker, customers], self._is_made[blocker, customers] = made, True


# Every snapshot of a run needs one, and a large network's takes a second to prepare.
_listers: WeakKeyDictionary[Request, UnservedLister] = WeakKeyDictionary()


def unserved_lister(request: Request) -> UnservedLister:
    if request not in _listers:
        _listers[request] = UnservedLister(request)
    return _listers[request]


def depot_use(request: Request, solution: Solution, ruled: bool) -> list[Data]:
    network, opened, assignment = request.network, solution.open_depots, solution.plan.assignment
    customers = np.bincount(assignment + 1, minlength=network.n_depots + 1)[1:]
    loads = solution.estimate.loads if solution.estimate else loads_of(network, solution.throughput)
    fullest = np.minimum(loads.peak_utilisation, 1.0).astype(object)
    fullest[~has_limit(network)] = None
    columns = {
        "customers": customers,
        "throughput": loads.expected_units,
        "peak_utilisation": fullest,
    }
    if ruled:
        columns["peak_volume"], columns["peak_overflow"] = loads.peak_volume, loads.peak_overflow
        columns["peak_vehicles"] = vehicles_in_use(network, solution.plan.routes)[1].max(axis=0)
    if solution.estimate:
        columns["share_with_room"] = loads.share_with_room
    elif solution.missed_because is not None:
        ordered = loads_of(network, throughput_of(network, assignment))
        columns["share_with_room"] = ordered.share_with_room
    listed = {key: column[opened].tolist() for key, column in columns.items()}
    return rows({"id": request.ids.depots.at(opened), **listed})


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
    figures = found._asdict() | {
        "depots_opened": request.ids.depots.at(found.depots_opened),
        "depots_closed": request.ids.depots.at(found.depots_closed),
    }
    cycles = request.document.get("business_case", {}).get("cycles_per_year")
    if cycles is None:
        return figures
    depots = request.document["network"]["depots"]
    one_off = sum(
        depots[depot].get(key, 0.0)
        for key, changed in (
            ("investment", found.depots_opened),
            ("exit_cost", found.depots_closed),
        )
        for depot in np.flatnonzero(changed).tolist()
    )
    saving = (baseline.cost - solution.cost) * cycles
    # Today's own plan, with its costs summed in another order, saves nothing.
    saves = saving > _ROUNDING * cycles * max(baseline.cost, _ROUNDING)
    return figures | {
        "annual_saving": saving,
        "one_off_cost": float(one_off),
        "payback_years": one_off / saving if saves else None,
    }


def _entry(customer: str, reason: str, kind: str) -> Data:
    return {"customer": customer, "reason": reason, "kind": kind}
