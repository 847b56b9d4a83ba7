"""The kernel that tries to add each unserved customer to a plan, and says what stops it."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.checking.openings import (
    BUSY,
    DISTANCE,
    IN_TIME,
    NO_WAIT,
    STOPS,
    VOLUME,
    WEIGHT,
    Openings,
)
from solver.jit.decorators import helper, inlined, kernel
from solver.jit.reference import by_reference
from solver.legs import Legs, length_of, minutes_of
from solver.model.arrays import Flags, Floats, Ints


class Blocker(IntEnum):
    """The hurdles in their order. A customer is told of the one that stops its best attempt."""

    DEPOT_LIMIT = 0
    SITE_TAKEN = 1
    DEPOT_FULL = 2
    SUPPLY_EXHAUSTED = 3
    FLEET_FULL = 4
    WEIGHT_LIMIT = 5
    STOP_LIMIT = 6
    ROUTE_TOO_LONG = 7
    WINDOW_CONFLICT = 8
    SHIFT_LIMIT = 9
    VEHICLE_LIMIT = 10
    NOT_SELECTED = 11


class Orders(NamedTuple):
    """What is the same for every plan."""

    depots: Flags  # [customer, depot]: those that could serve it in some plan
    near: Flags  # [customer, depot]: those whose hurdle is worth telling
    nearest: Ints  # [customer]: a depot
    next_nearest: Ints  # [depot, rank]: all depots, from itself outwards
    may_visit: Flags  # [customer, vehicle type]
    units: Floats  # [customer, scenario * product]
    volume: Floats  # [customer, scenario], as are the next three
    on_board: Floats  # the volume of the largest part, unless the carrier could take it
    first_visit: Ints
    parts: Ints
    visit_volume: Floats  # [visit], as are the next two
    visit_weight: Floats
    service_time: Floats
    legs: Legs
    earliest: Floats  # [site]
    latest: Floats
    max_duration: Floats  # [vehicle type]
    most_consigned: float  # volume; negative without a carrier


class Room(NamedTuple):
    """What a plan leaves free."""

    may_open: Flags  # [depot]: it is open, or `max_open_depots` allows one more
    site_is_free: Flags  # [depot]
    stock: Floats  # [depot, scenario * product]
    volume: Floats  # [depot, scenario]
    supply: Floats  # [depot, scenario * product]
    on_board: Floats  # [depot, scenario]: the most volume on any one route
    idle_vehicles: Floats  # [scenario, vehicle type]
    parking: Floats  # [scenario, depot]: how many more vehicles may work from it
    idle: Openings
    used: Openings


@kernel
def find_blockers(all_orders: Orders, all_room: Room, customers: Ints, found: Ints) -> None:
    orders, room = by_reference(all_orders), by_reference(all_room)
    for place, customer in enumerate(customers):
        found[place] = _blocker_of(orders, room, customer).value


@helper
def _blocker_of(orders: Orders, room: Room, customer: int) -> Blocker:
    best = Blocker.DEPOT_LIMIT
    # The order changes no answer, but a customer that fits mostly does so nearby.
    for depot in orders.next_nearest[orders.nearest[customer]]:
        if not (room.may_open[depot] and orders.depots[customer, depot]):
            continue
        on_board = _fits(orders.on_board, customer, room.on_board, depot)
        if not on_board and best >= Blocker.FLEET_FULL:
            continue
        if not room.site_is_free[depot]:
            blocker = Blocker.SITE_TAKEN
        elif not (
            _fits(orders.units, customer, room.stock, depot)
            and _fits(orders.volume, customer, room.volume, depot)
        ):
            blocker = Blocker.DEPOT_FULL
        elif not _fits(orders.units, customer, room.supply, depot):
            blocker = Blocker.SUPPLY_EXHAUSTED
        elif not on_board:
            blocker = Blocker.FLEET_FULL
        else:
            blocker = _deliver(orders, room, customer, depot, best)
        if blocker == Blocker.NOT_SELECTED:
            return blocker
        if blocker > best and orders.near[customer, depot]:
            best = blocker
    return best


@inlined
def _fits(needs: Floats, customer: int, room: Floats, depot: int) -> bool:
    for column in range(needs.shape[1]):
        need = needs[customer, column]
        if need > room[depot, column] and need > 0:
            return False
    return True


@inlined
def _deliver(orders: Orders, room: Room, customer: int, depot: int, known: Blocker) -> Blocker:
    """Every order. A full load leaves no room on its route, so each part needs its own."""
    away = length_of(orders.legs, len(orders.volume) + depot, customer)
    # Once nearer routes have shown a hurdle on the way, those out of reach can add little.
    within = away if known >= Blocker.ROUTE_TOO_LONG else -np.inf
    for scenario in range(orders.parts.shape[1]):
        first, parts = orders.first_visit[customer, scenario], orders.parts[customer, scenario]
        # The full loads need a route each. So does the rest, which fits wherever they do.
        for count in range(max(1, parts - 1), parts + 1):
            visit = first + count - 1
            if away < np.inf and orders.visit_volume[visit] <= orders.most_consigned:
                continue
            blocker = _find_routes(orders, room, customer, depot, scenario, visit, count, within)
            if blocker != Blocker.NOT_SELECTED:
                return blocker
    return Blocker.NOT_SELECTED


@inlined
def _find_routes(
    orders: Orders,
    room: Room,
    customer: int,
    depot: int,
    scenario: int,
    visit: int,
    count: int,
    within: float,
) -> Blocker:
    """So many routes, of which each could take the visit."""
    best, found, parking = Blocker.FLEET_FULL, 0.0, room.parking[scenario, depot]
    for opening in range(room.idle.first[depot], room.idle.first[depot + 1]):
        vehicles = room.idle_vehicles[scenario, room.idle.vehicle_type[opening]]
        if vehicles > 0:
            blocker = _insert(orders, room.idle, opening, customer, visit)
            if blocker == Blocker.NOT_SELECTED:
                found += min(vehicles, parking) * room.idle.routes[opening]
                if found >= count:
                    return blocker
                blocker = Blocker.VEHICLE_LIMIT if parking < vehicles else Blocker.FLEET_FULL
            best = blocker if blocker > best else best
    group = scenario * len(room.may_open) + depot
    for opening in range(room.used.first[group], room.used.first[group + 1]):
        if room.used.reach[opening] < within:
            continue
        blocker = _insert(orders, room.used, opening, customer, visit)
        if blocker == Blocker.NOT_SELECTED:
            found += room.used.routes[opening]
            if found >= count:
                return blocker
        elif blocker > best:
            best = blocker
    return best


@inlined
def _insert(orders: Orders, openings: Openings, opening: int, customer: int, visit: int) -> Blocker:
    room, site, legs = openings.room, openings.days.site, orders.legs
    if orders.visit_volume[visit] > room[opening, VOLUME]:
        return Blocker.FLEET_FULL
    if not orders.may_visit[customer, openings.vehicle_type[opening]]:
        return Blocker.FLEET_FULL
    if orders.visit_weight[visit] > room[opening, WEIGHT]:
        return Blocker.WEIGHT_LIMIT
    if room[opening, STOPS] < 1:
        return Blocker.STOP_LIMIT
    best, gap = Blocker.ROUTE_TOO_LONG, openings.first_gap[opening]
    while gap <= openings.last_gap[opening] and best != Blocker.NOT_SELECTED:
        before, after = site[gap], site[gap + 1]
        there, onward = length_of(legs, before, customer), length_of(legs, customer, after)
        detour = there + onward - openings.days.onward[gap]
        if detour < np.inf and detour <= room[opening, DISTANCE]:
            there = minutes_of(legs, before, customer, there)
            onward = minutes_of(legs, customer, after, onward)
            blocker = _fit_in_time(orders, openings, opening, gap, customer, visit, there, onward)
            best = blocker if blocker > best else best
        gap += openings.step[gap]
    return best


@inlined
def _fit_in_time(
    orders: Orders,
    openings: Openings,
    opening: int,
    gap: int,
    customer: int,
    visit: int,
    there: float,
    onward: float,
) -> Blocker:
    """The vehicle may start at another time, and its other visits may move within their windows."""
    head, tail = openings.days.head, openings.days.tail
    if not len(head):
        return Blocker.NOT_SELECTED
    # Minutes since the shift began, without waiting.
    reached = head[gap, BUSY] + openings.loading[opening] + there
    rejoined = reached + orders.service_time[visit] + onward
    no_wait = max(head[gap, NO_WAIT], orders.earliest[customer] - reached)
    in_time = min(orders.latest[customer] - reached, tail[gap + 1, IN_TIME] - rejoined)
    if no_wait > in_time:
        return Blocker.WINDOW_CONFLICT
    waiting = max(no_wait, tail[gap + 1, NO_WAIT] - rejoined) - min(in_time, head[gap, IN_TIME])
    shift = rejoined + tail[gap + 1, BUSY] + max(waiting, 0.0)
    if shift > orders.max_duration[openings.vehicle_type[opening]]:
        return Blocker.SHIFT_LIMIT
    return Blocker.NOT_SELECTED
