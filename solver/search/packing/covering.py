"""Maximum coverage: give each vehicle one of many known routes, so that they earn the most.

Routes may overlap, as a route stays feasible without some of its stops. A customer then counts at
the depot where it is worth most. The search is simulated annealing: a step takes a few vehicles'
routes away, and gives each of them the best that it can drive.
"""

import math
from typing import NamedTuple

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.random import below, uniform
from solver.jit.records import NONE, Record, Table, fields
from solver.model.arrays import Flags, Floats, Ints
from solver.search.parameters.packing import COVERING

# A depot. `room` and `load` are in demand, and `overflow_price` is what a unit beyond the room
# loses. A `standing` one is open even without a vehicle.
BASE = fields(
    fixed_cost="f8",
    overflow_price="f8",
    room="f8",
    load="f8",
    vehicles="i4",
    max_vehicles="i4",
    building="i4",
    first_route="i4",
    end_route="i4",
    standing="?",
)


class Lists(NamedTuple):
    """Row `r` is `items[starts[r] : starts[r + 1]]`."""

    starts: Ints
    items: Ints


class RouteTable(NamedTuple):
    """The routes of one depot stand together. A pair is `customer * n_depots + depot`."""

    depot: Ints
    arc_cost: Floats
    stops: Lists  # [route]
    through: Lists  # [pair]: the depot's routes that visit the customer
    fits: Flags  # [vehicle type, route]


class Covering(NamedTuple):
    routes: RouteTable
    worth: Floats  # [customer, depot]; never negative
    cost: Floats  # [route]
    load: Floats  # [route]: the demand of its customers that are worth a stop
    vehicle_type: Ints  # [vehicle]
    most_depots: int
    scale: float  # a typical stop's worth
    stream: Record
    signals: Record


class Cover(NamedTuple):
    depots: Table
    route: Ints  # [vehicle], or NONE
    visitors: Ints  # [pair]: how many of those routes pass through it
    earned: Floats  # [customer]
    gain: Floats  # [route]: how much more its customers would earn, less its cost


@kernel
def best_cover(covering: Covering, cover: Cover, steps: int) -> Ints:
    """[vehicle]: its route, or NONE. The `cover` to work on must be empty."""
    depots, route, visitors, earned, gain = cover
    kept = Cover(depots.copy(), route.copy(), visitors.copy(), earned.copy(), gain.copy())
    best, best_value, value = route.copy(), -math.inf, 0.0
    first, last = COVERING.temperatures
    for step in range(steps):
        if step and covering.signals.stop:
            break
        temperature = covering.scale * first * (last / first) ** (step / steps)
        threshold = temperature * math.log(1 - uniform(covering.stream))
        change = _ruin(covering, cover)
        _trade_vehicles(covering, cover)
        change += _recreate(covering, cover)
        if step and change < threshold:
            _copy(kept, cover)
            continue
        _copy(cover, kept)
        value += change
        if value > best_value:
            best, best_value = route.copy(), value
    return best


@helper
def _ruin(covering: Covering, cover: Cover) -> float:
    """A few vehicles' routes, and at times all of one depot's, so that another can open."""
    stream, depot, change = covering.stream, covering.routes.depot, 0.0
    drawn = cover.route[below(stream, len(cover.route))]
    if drawn != NONE and uniform(stream) < COVERING.closing_chance:
        for vehicle in range(len(cover.route)):
            if cover.route[vehicle] != NONE and depot[cover.route[vehicle]] == depot[drawn]:
                change += _release(covering, cover, vehicle)
    for _ in range(1 + below(stream, COVERING.most_removed)):
        change += _release(covering, cover, below(stream, len(cover.route)))
    return change


@inlined
def _release(covering: Covering, cover: Cover, vehicle: int) -> float:
    route, cover.route[vehicle] = cover.route[vehicle], NONE
    return _count(covering, cover, route, -1)


@helper
def _trade_vehicles(covering: Covering, cover: Cover) -> None:
    """An idle vehicle takes over a larger one's route, so that the larger one is free."""
    kind = covering.vehicle_type
    for idle in range(len(kind)):
        if cover.route[idle] == NONE:
            other = below(covering.stream, len(kind))
            route = cover.route[other]
            if (
                kind[other] > kind[idle]
                and route != NONE
                and covering.routes.fits[kind[idle], route]
            ):
                cover.route[idle], cover.route[other] = route, NONE


@helper
def _recreate(covering: Covering, cover: Cover) -> float:
    n_vehicles, change = len(cover.route), 0.0
    first = below(covering.stream, n_vehicles)
    for place in range(first, first + n_vehicles):
        vehicle = place % n_vehicles
        if cover.route[vehicle] == NONE:
            cover.route[vehicle] = _best_route(covering, cover, covering.vehicle_type[vehicle])
            change += _count(covering, cover, cover.route[vehicle], 1)
    return change


@helper
def _best_route(covering: Covering, cover: Cover, vehicle_type: int) -> int:
    """NONE if no route gains."""
    best, most, gain = NONE, 0.0, cover.gain
    for depot in range(len(cover.depots)):
        base = cover.depots[depot]
        if base.vehicles >= base.max_vehicles or not _may_be_open(covering, cover.depots, depot):
            continue
        spare = max(base.room - base.load, 0.0)
        for route in range(base.first_route, base.end_route):
            if gain[route] > most and covering.routes.fits[vehicle_type, route]:
                value = gain[route] - base.overflow_price * max(covering.load[route] - spare, 0.0)
                value -= COVERING.noise * covering.scale * uniform(covering.stream)
                if value > most:
                    best, most = route, value
    return best


@inlined
def _may_be_open(covering: Covering, depots: Table, depot: int) -> bool:
    if depots[depot].vehicles or depots[depot].standing:
        return True
    n_open = 0
    for other in range(len(depots)):
        if depots[other].vehicles or depots[other].standing:
            n_open += 1
            if depots[other].building == depots[depot].building:
                return False
    return n_open < covering.most_depots


@helper
def _count(covering: Covering, cover: Cover, route: int, sign: int) -> float:
    """Add (+1) or remove (-1) a route, and say how the cover's value changes."""
    if route == NONE:
        return 0.0
    depot, stops = covering.routes.depot[route], covering.routes.stops
    base = cover.depots[depot]
    change = _depot_cost(base) - sign * covering.cost[route]
    base.load += sign * covering.load[route]
    base.vehicles += sign
    change -= _depot_cost(base)
    for stop in range(stops.starts[route], stops.starts[route + 1]):
        cover.visitors[stops.items[stop] * len(cover.depots) + depot] += sign
        change += _earn(covering, cover, stops.items[stop])
    return float(change)


@inlined
def _depot_cost(base: Record) -> float:
    overflow = base.overflow_price * max(base.load - base.room, 0.0)
    return float(overflow + base.fixed_cost * (base.vehicles > 0))


@inlined
def _earn(covering: Covering, cover: Cover, customer: int) -> float:
    """Bring up to date what the customer earns, and so the routes' gains. Says how much more."""
    through, n_depots = covering.routes.through, len(cover.depots)
    before, earned = cover.earned[customer], 0.0
    for depot in range(n_depots):
        if cover.visitors[customer * n_depots + depot]:
            earned = max(earned, covering.worth[customer, depot])
    cover.earned[customer] = earned
    for depot in range(n_depots):
        worth, pair = covering.worth[customer, depot], customer * n_depots + depot
        change = max(worth - earned, 0.0) - max(worth - before, 0.0)
        if change:
            for place in range(through.starts[pair], through.starts[pair + 1]):
                cover.gain[through.items[place]] += change
    return float(earned - before)


@helper
def _copy(source: Cover, target: Cover) -> None:
    for depot in range(len(source.depots)):
        target.depots[depot] = source.depots[depot]
    _copy_row(source.route, target.route)
    _copy_row(source.visitors, target.visitors)
    _copy_row(source.earned, target.earned)
    _copy_row(source.gain, target.gain)


@inlined
def _copy_row(source: Ints | Floats, target: Ints | Floats) -> None:
    for index in range(len(source)):
        target[index] = source[index]
