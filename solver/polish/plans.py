"""Reorder each route's stops until no 2-opt and no move of one stop improves it.

A move must keep every rule, and make its vehicle cheaper, or shorter at the same cost.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

import numpy as np

from solver.instances import smallest_network
from solver.jit.records import NONE, Table, table_of
from solver.legs import legs_of, plain
from solver.model.arrays import LIMIT_TOLERANCE
from solver.model.network import Network
from solver.model.solution import Plan, Route, Routes
from solver.polish.moves import HEAD, KNOWN_SHIFTS, NODE, SHIFT, Work, improve

# Half of what evaluation allows, since it adds up in another order.
_LEEWAY = 1 + LIMIT_TOLERANCE / 2


@cache
def compile_kernels() -> None:
    polish(smallest_network(), Plan(np.zeros(1, np.int32), Routes.of([Route(0, 0, 0, [0])])))


def polish(network: Network, plan: Plan) -> Plan:
    """Never dearer, and the very same plan if no move improves it."""
    return Polisher(network).polish(plan)


class Polisher:
    """For many plans of one network. Most shifts of a front repeat, and are searched only once."""

    def __init__(self, network: Network, has_time: Callable[[], bool] = lambda: True) -> None:
        self._network, self._has_time = network, has_time
        self._legs = legs_of(network.travel)
        self._known = np.zeros(KNOWN_SHIFTS, np.uint64)
        self.cut_short = False  # time ran out, so that plans are left as they are

    def polish(self, plan: Plan) -> Plan:
        routes = plan.routes
        if self.cut_short or not len(routes):
            return plan
        work = self._work(routes)
        while not improve(work):
            if not self._has_time():
                self.cut_short = True
                break
        if not work.shifts["moved"].any():
            return plan
        order = work.nodes["stop"][work.nodes["stop"] != NONE]
        routes = replace(routes, stops=routes.stops[order], parts=routes.parts[order])
        return replace(plan, routes=routes)

    def _work(self, routes: Routes) -> Work:
        network = self._network
        shifts = _shifts(network, routes)
        return Work(
            nodes=_nodes(network, routes),
            shifts=shifts,
            heads=np.zeros((shifts["end"] - shifts["start"]).max(), HEAD),
            legs=self._legs,
            earliest=plain(network.hours.earliest),
            latest=network.hours.latest * _LEEWAY,
            known=self._known,
            effort=np.zeros(1, np.int64),
            has_time=network.travel.has_time,
        )


def _nodes(network: Network, routes: Routes) -> Table:
    """A depot before each route, and one more after a vehicle's last."""
    route = np.repeat(np.arange(len(routes)), routes.size)
    depots_before = np.arange(len(routes)) + routes.vehicle
    loading, stop = routes.start + depots_before, np.arange(len(route))
    place = stop + depots_before[route] + 1
    nodes = np.zeros(place[-1] + 2, NODE)
    nodes["stop"] = NONE
    nodes["stop"][place], nodes["site"][place] = stop, routes.stops
    for at_depot in (loading, loading + routes.size + 1):
        nodes["site"][at_depot] = network.n_customers + routes.depot
    if network.travel.has_time:
        visit = network.visits.first[routes.scenario[route], routes.stops] + routes.parts
        nodes["service"][place] = network.visits.service_time[visit]
        nodes["service"][loading] = network.hours.load_time[routes.depot]
    return nodes


def _shifts(network: Network, routes: Routes) -> Table:
    fleet, first = network.fleet, np.flatnonzero(routes.trip == 0)
    kind, length = routes.vehicle_type[first], np.add.reduceat(routes.size + 1, first) + 1
    start = np.cumsum(length) - length
    per_minute = fleet.cost_per_hour[kind] / 60 * network.travel.has_time
    return table_of(
        SHIFT,
        start=start,
        end=start + length,
        first=start,
        key=(kind.astype(np.uint64) + 1) << 32,
        per_leg_cost=fleet.cost_per_distance[kind],
        per_distance=(fleet.cost_per_distance[kind] == 0) & (per_minute == 0),  # it drives free
        per_minute=per_minute,
        max_distance=fleet.max_distance[kind] * _LEEWAY,
        max_duration=fleet.max_duration[kind] * _LEEWAY,
        cost=np.inf,
    )
