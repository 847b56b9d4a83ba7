"""What a replay adds to a solution: what it misses, and how its cycles vary."""

from typing import Any

import numpy as np

from schemas.request.loading import Request
from schemas.result.columns import by_scenario, rows
from solver.checking.cycles import has_limit, throughput_of, utilisation
from solver.model.arrays import Floats, Indices
from solver.model.network import Network
from solver.model.reliability import share_of, unexcused_peak
from solver.model.solution import Solution

Data = dict[str, Any]

_LEVEL = 0.95  # of `cost_p95`, `cost_cvar95` and `vehicles_p95`


def missed_by_scenario(request: Request, solution: Solution) -> list[list[Data]]:
    visits, missed = request.network.visits, solution.plan.missed
    columns = {
        "customer": request.ids.customers.at(visits.customer[missed]),
        "share": visits.share[missed].tolist(),
        "quantity": _missed_units(request.network, solution).tolist(),
        "reason": solution.missed_because or [],
    }
    return by_scenario(request.ids, visits.scenario[missed], rows(columns))


def replay_figures(request: Request, solution: Solution) -> Data:
    network, ids, plan = request.network, request.ids, solution.plan
    probability, visits = network.probability, network.visits
    needed = throughput_of(network, plan.assignment)
    ordered, delivered = needed.sum(axis=(1, 2)), solution.throughput.sum(axis=(1, 2))
    cost = solution.scenario_cost + solution.breakdown.depots
    spoilt = np.zeros(network.orders.shape, np.bool_)
    spoilt[visits.scenario[plan.missed], visits.customer[plan.missed]] = True
    depots, types, vehicles = _vehicles(network, solution)
    used, opened = utilisation(network, needed), np.flatnonzero(solution.open_depots)
    expected = float(probability @ ordered)

    def by_depot_and_type(counts: Floats) -> Data:
        table: Data = {}
        for depot, kind, count in zip(depots, types, counts, strict=True):
            table.setdefault(ids.depots[depot], {})[ids.fleet[kind]] = int(count)
        return table

    return {
        "reliability": share_of(probability, ~spoilt.any(axis=1)),
        "risk": {
            "fill_rate": min(1.0, float(probability @ delivered) / expected) if expected else 1.0,
            "cost_p95": float(unexcused_peak(cost, probability, _LEVEL)),
            "cost_cvar95": _tail_mean(cost, probability),
            "vehicles_p95": by_depot_and_type(unexcused_peak(vehicles, probability, _LEVEL)),
            "vehicles_max": by_depot_and_type(vehicles.max(axis=0)),
        },
        "cycles": {
            "ids": list(ids.scenarios),
            "probability": probability.tolist(),
            "cost": cost.tolist(),
            "ordered": ordered.tolist(),
            "delivered": delivered.tolist(),
            "missed_orders": spoilt.sum(axis=1).tolist(),
            "depot_volume": {
                ids.depots[j]: (needed[:, j] @ network.volume).tolist() for j in opened
            },
            "depot_utilisation": {
                ids.depots[j]: used[:, j].tolist() for j in opened if has_limit(network)[j]
            },
            "vehicles": {
                ids.fleet[kind]: vehicles[:, types == kind].sum(axis=1).astype(int).tolist()
                for kind in np.unique(types)
            },
        },
        "missed": _missed_totals(request, solution),
    }


def _missed_units(network: Network, solution: Solution) -> Floats:
    visits, missed = network.visits, solution.plan.missed
    order = network.demand[visits.scenario[missed], visits.customer[missed]]
    return np.asarray(visits.share[missed] * order.sum(axis=1))


def _missed_totals(request: Request, solution: Solution) -> list[Data]:
    visits, missed = request.network.visits, solution.plan.missed
    totals: dict[tuple[str, str], dict[int, float]] = {}
    for customer, reason, scenario, units in zip(
        request.ids.customers.at(visits.customer[missed]),
        solution.missed_because or [],
        visits.scenario[missed].tolist(),
        _missed_units(request.network, solution).tolist(),
        strict=True,
    ):
        by_cycle = totals.setdefault((customer, reason), {})
        by_cycle[scenario] = by_cycle.get(scenario, 0.0) + units
    listed: list[Data] = [
        {"customer": customer, "reason": reason, "cycles": len(own), "quantity": sum(own.values())}
        for (customer, reason), own in totals.items()
    ]
    return sorted(listed, key=lambda entry: -entry["quantity"])


def _vehicles(network: Network, solution: Solution) -> tuple[Indices, Indices, Floats]:
    """The pairs of depot and type that are ever used, and their vehicles [scenario, pair]."""
    routes, n_types = solution.plan.routes, max(1, len(network.fleet))
    first = routes.trip == 0
    pairs, pair = np.unique(
        (routes.depot * n_types + routes.vehicle_type)[first], return_inverse=True
    )
    counts = np.zeros((network.n_scenarios, len(pairs)))
    np.add.at(counts, (routes.scenario[first], pair), 1)
    depots, types = np.divmod(pairs, n_types)
    return depots, types, counts


def _tail_mean(cost: Floats, probability: Floats) -> float:
    """The cycle on the edge of the tail counts with the part of it that lies within."""
    dearest = np.argsort(-cost)
    weight = np.diff(np.minimum(np.cumsum(probability[dearest]), 1 - _LEVEL), prepend=0.0)
    return float(weight @ cost[dearest] / weight.sum())
