"""Compiled passes over the listed routes."""

from typing import NamedTuple

import numpy as np

from solver.exact.formulations.formulation import Listed
from solver.exact.formulations.paths import lowest
from solver.jit.decorators import inlined, kernel
from solver.jit.records import NONE, Record, Table
from solver.model.arrays import Floats, Ints


class Prices(NamedTuple):
    """What a route earns in the rows that it takes part in."""

    visit: Floats  # [scenario_depot, bit]; minus infinity forbids the visit
    trip: Floats  # [scenario_depot, vehicle type]


class Rows(NamedTuple):
    """The rows that a route takes part in, each with coefficient 1."""

    visit: Ints  # [scenario_depot, bit]
    trips: Ints  # [scenario_depot]
    fleet: Ints  # [scenario_depot, vehicle type]


@kernel
def best_routes(pool: Table, listed: Listed, prices: Prices) -> tuple[Listed, Floats]:
    """[scenario_depot, bit]: the visit's route of least reduced cost, if that is negative."""
    best = np.full(prices.visit.shape, NONE, np.int32)
    least = np.zeros(prices.visit.shape)
    sums = _byte_sums(prices.visit)
    for place in listed:
        route = pool[place]
        reduced = _reduced_cost(route, sums, prices.trip)
        rest = route.members if reduced < 0 else 0
        while rest:
            bit = lowest(rest)
            rest &= rest - 1
            if reduced < least[route.scenario_depot, bit]:
                least[route.scenario_depot, bit], best[route.scenario_depot, bit] = reduced, place
    return best, least


@kernel
def routes_within(pool: Table, listed: Listed, prices: Prices, gap: float) -> Listed:
    """Those whose reduced cost is below the gap."""
    kept, count = np.empty(len(listed), np.int32), 0
    sums = _byte_sums(prices.visit)
    for place in listed:
        kept[count] = place
        count += _reduced_cost(pool[place], sums, prices.trip) < gap
    return kept[:count].copy()


@kernel
def route_entries(pool: Table, listed: Listed, rows: Rows) -> tuple[Ints, Ints]:
    """Where each route's column starts, and the rows of all of them."""
    start = np.zeros(len(listed) + 1, np.int32)
    entries, count = np.empty(len(listed) * (rows.visit.shape[1] + 2), np.int32), 0
    for column in range(len(listed)):
        route = pool[listed[column]]
        rest = route.members
        while rest:
            entries[count] = rows.visit[route.scenario_depot, lowest(rest)]
            rest &= rest - 1
            count += 1
        entries[count] = rows.trips[route.scenario_depot]
        entries[count + 1] = rows.fleet[route.scenario_depot, route.vehicle_type]
        count += 2
        start[column + 1] = count
    return start, entries[:count]


@kernel
def _byte_sums(visit: Floats) -> Floats:
    """[scenario_depot, byte of the mask, its value]: a set is then priced eight bits at a time."""
    n_scenario_depots, n_bits = visit.shape
    sums = np.empty((n_scenario_depots, (n_bits + 7) // 8, 256))
    for scenario_depot in range(n_scenario_depots):
        for bit in range(n_bits):
            table, known = sums[scenario_depot, bit // 8], 1 << bit % 8
            table[0] = 0.0
            for value in range(known):
                table[known + value] = table[value] + visit[scenario_depot, bit]
    return sums


@inlined
def _reduced_cost(route: Record, sums: Floats, trip: Floats) -> float:
    earned = trip[route.scenario_depot, route.vehicle_type]
    for byte in range(sums.shape[1]):
        earned += sums[route.scenario_depot, byte, route.members >> 8 * byte & 255]
    return float(route.cost - earned)
