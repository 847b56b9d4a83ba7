"""Where one more visit could go: on a route, on a further trip, or on a vehicle that is idle."""

from typing import NamedTuple

import numpy as np

from solver.jit.decorators import kernel
from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Indices
from solver.model.network import Network
from solver.model.solution import Solution

LEEWAY = 1 / (1 - LIMIT_TOLERANCE)
VOLUME, WEIGHT, STOPS, DISTANCE = range(4)
# A stretch of a day: its minutes without waiting, the earliest start at which it has no wait,
# and the latest start at which nothing in it is late.
BUSY, NO_WAIT, IN_TIME = range(3)

_FEW = 5_000  # customers, of whom each can be tried on every route
_ROUNDED_OFF = 4  # the most that rounding takes off four legs


class Days(NamedTuple):
    """Vehicles' days as chains of nodes: a start; each route's loading, stops and return; an end.

    A gap is known by the node before it.
    """

    site: Indices
    onward: Floats  # [node]: the distance to the next
    head: Floats  # [node, 3]: the stretch up to leaving the node; empty without time
    tail: Floats  # [node, 3]: the stretch from reaching it


class Openings(NamedTuple):
    """One entry per route, and per vehicle that may drive more. Sorted by scenario and depot."""

    first: Indices  # [scenario * depot + 1]
    vehicle_type: Indices
    room: Floats  # [opening, 4]
    routes: Floats  # how many routes it stands for
    loading: Floats  # minutes, if it is a new route
    reach: Floats  # no customer that is farther than this from the depot fits in
    first_gap: Indices
    last_gap: Indices
    step: Indices  # [node]: how far it is to the next gap of the same opening
    days: Days


def idle_openings(network: Network) -> Openings:
    """Of one unused vehicle of each type at each depot that it may work from, in any scenario."""
    depot, vehicle_type = np.array(np.nonzero(network.fleet.works_from.T))
    site = network.depot_sites.repeat(2)
    return Openings(
        first=np.searchsorted(depot, np.arange(network.n_depots + 1)),
        vehicle_type=vehicle_type.copy(),
        room=_limits(network)[vehicle_type],
        routes=network.fleet.max_trips[vehicle_type].astype(float),
        loading=network.hours.load_time[depot],
        reach=np.full(len(depot), np.inf),
        first_gap=2 * depot,
        last_gap=2 * depot,
        step=np.ones_like(site),
        days=_days(network, site, np.zeros(len(site)), np.arange(0, len(site) + 1, 2)),
    )


def openings_of(network: Network, solution: Solution) -> Openings:
    """Of the vehicles that the plan uses."""
    routes, hours = solution.plan.routes, network.hours
    number, vehicle_type = np.arange(len(routes)), routes.vehicle_type.astype(np.intp)
    before_stops = 2 * (number + routes.vehicle + 1)  # nodes that are no stops
    loads = routes.start + before_stops - 1
    returns = loads + routes.size + 1
    stops = np.arange(len(routes.stops)) + before_stops.repeat(routes.size)
    first_trips = np.flatnonzero(routes.trip == 0)
    last_trips = np.flatnonzero(np.roll(routes.trip, -1) == 0)
    starts = np.append(loads[first_trips] - 1, len(stops) + 2 * (len(routes) + len(first_trips)))

    site = network.depot_sites[routes.depot[first_trips]].repeat(np.diff(starts))
    site[stops] = routes.stops
    service, step = np.zeros(len(site)), np.ones_like(site)
    service[loads] = hours.load_time[routes.depot]
    service[stops] = network.visits.service_time.take(solution.stop_visit)
    step[loads - 1] = routes.size + 2  # a new trip goes before a route, or after it

    used: Floats = np.column_stack(
        (solution.route_load, solution.route_weight, routes.size, solution.route_distance)
    )
    spare_trips = network.fleet.max_trips[vehicle_type] - routes.trip - 1
    # Each opening is known by a route: its own, or the last one of its vehicle.
    route = np.append(number, last_trips[spare_trips[last_trips] > 0])
    group = (routes.scenario * network.n_depots + routes.depot)[route]
    order = np.argsort(group, kind="stable")
    route, is_new = route[order], order >= len(routes)
    room = _limits(network)[vehicle_type[route]] - used[route] * ~is_new[:, None]
    days, reach = _days(network, site, service, starts), np.full(len(route), np.inf)
    if len(routes) and network.travel.locations is not None and network.n_customers > _FEW:
        is_gap, is_done = np.ones(len(site), np.bool_), last_trips[spare_trips[last_trips] == 0]
        is_gap[np.r_[starts[1:] - 1, starts[routes.vehicle[is_done]], returns[is_done]]] = False
        longest = network.fleet.max_duration[vehicle_type[first_trips]] * LEEWAY
        as_driven, in_time = _reach(network, days, starts, is_gap, longest)[
            :, routes.vehicle[route]
        ]
        reach = np.minimum(as_driven + room[:, DISTANCE] / 2, in_time)
    return Openings(
        first=np.searchsorted(group[order], np.arange(network.n_scenarios * network.n_depots + 1)),
        vehicle_type=vehicle_type[route],
        room=room,
        routes=np.where(is_new, spare_trips[route], 1.0),
        loading=hours.load_time[routes.depot[route]] * is_new,
        reach=reach,
        first_gap=np.where(is_new, loads[route - routes.trip[route]] - 1, loads[route]),
        last_gap=returns[route] - 1 + is_new,
        step=step,
        days=days,
    )


def _reach(network: Network, days: Days, starts: Indices, is_gap: Flags, longest: Floats) -> Floats:
    """[2, vehicle]: how far from its depot it could get with no detour, and in the time it has.

    A site is no farther from the depot than either end of a gap, plus the leg from that end.
    """
    travel, (site, onward, head, tail), nodes = network.travel, days, np.diff(starts)
    assert travel.locations is not None
    out = travel.distance(site[starts[:-1]].repeat(nodes), site)
    ends = out + np.roll(out, -1) + (0 if travel.locations.rounding == "none" else _ROUNDED_OFF)
    way = np.full(len(site), np.inf)
    if travel.speed:
        tail = np.roll(tail, -1, axis=0)
        in_shift = longest.repeat(nodes) - tail[:, BUSY]
        minutes = np.minimum(in_shift, tail[:, IN_TIME] - head[:, NO_WAIT]) - head[:, BUSY]
        way = minutes * travel.speed / 60
    farthest = np.where(is_gap, (ends + np.array([onward, way])) / 2, 0.0)
    return np.asarray(np.maximum.reduceat(farthest, starts[:-1], axis=1) * LEEWAY)


def _limits(network: Network) -> Floats:
    """[type, 4]"""
    fleet = network.fleet
    limits = [fleet.capacity, fleet.max_weight, fleet.max_stops, fleet.max_distance]
    return np.column_stack(limits) * LEEWAY


def _days(network: Network, site: Indices, service: Floats, starts: Indices) -> Days:
    onward = network.travel.distance(site, np.roll(site, -1))
    if not network.travel.has_time:
        return Days(site, onward, *np.zeros((2, 0, 3)))
    days, hours = Days(site, onward, *np.empty((2, len(site), 3))), network.hours
    drive = network.travel.duration(np.roll(site, 1), site)
    _sum_up(days, starts, drive, service, hours.earliest[site], hours.latest[site] * LEEWAY)
    return days


@kernel
def _sum_up(
    days: Days, starts: Indices, drive: Floats, service: Floats, earliest: Floats, latest: Floats
) -> None:
    """`drive` is the way to each node from the one before."""
    head, tail = days.head, days.tail
    for day in range(len(starts) - 1):
        first, end = starts[day], starts[day + 1]
        busy, no_wait, in_time = 0.0, -np.inf, np.inf
        for node in range(first, end):
            busy += drive[node] if node > first else 0.0
            no_wait = max(no_wait, earliest[node] - busy)
            in_time = min(in_time, latest[node] - busy)
            busy += service[node]
            head[node, BUSY], head[node, NO_WAIT], head[node, IN_TIME] = busy, no_wait, in_time
        busy, no_wait, in_time = 0.0, -np.inf, np.inf
        for node in range(end - 1, first - 1, -1):
            ahead = service[node] + (drive[node + 1] if node + 1 < end else 0.0)
            busy += ahead
            no_wait = max(no_wait - ahead, earliest[node])
            in_time = min(in_time - ahead, latest[node])
            tail[node, BUSY], tail[node, NO_WAIT], tail[node, IN_TIME] = busy, no_wait, in_time
