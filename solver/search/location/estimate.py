"""List promising depot sets, by annealing over a quick estimate of their cost.

The estimate is a capacitated facility location problem, in which a customer pays its share of a
return trip. Capacities are priced, not enforced: the value is a Lagrangian bound.
"""

import math
from typing import NamedTuple

import numpy as np

from solver.jit.decorators import helper, inlined, kernel
from solver.jit.random import below, uniform
from solver.jit.records import NONE, Record, Table, fields
from solver.jit.reference import by_reference
from solver.model.arrays import Flags, Floats, Ints
from solver.search.parameters.location import ESTIMATE

# Above `unpaid_room` a unit costs `overflow_price`, which is infinite where there is no overflow.
# `key` is random, so that a set is known by the sum of its keys. The last four are scratch.
SITE = fields(
    fixed_cost="f8",
    room="f8",
    unpaid_room="f8",
    overflow_price="f8",
    key="i8",
    building="i4",
    free="?",
    was_open="?",
    price="f8",
    price_step="f8",
    load="f8",
)
LISTED = fields(value="f8", key="i8")
CHAIN = fields(current="f8", worst="i8")  # the value of the set at hand; the worst place listed


class Locations(NamedTuple):
    sites: Table
    serving_cost: Floats  # [depot, customer], per unit of demand
    demand: Floats  # [customer]
    required: Flags  # [customer]
    similar: Ints  # [depot, rank]
    most_open: int
    target: float
    typical_price: float  # per unit of demand
    highest_price: float  # what a unit that cannot be served costs
    stream: Record
    chain: Record
    is_open: Flags  # the set at hand
    cheapest: Floats  # [customer]
    chosen: Ints  # [customer]
    remembered: Table  # of LISTED, by key
    listed: Table  # the best sets met
    listed_sets: Flags  # [place in `listed`, depot]


@kernel
def list_depot_sets(workspace: Locations, first: int, end: int, steps: int) -> None:
    """Make some of the steps, so that the caller can look at the clock before the next ones."""
    _anneal(by_reference(workspace), first, end, steps)


@helper
def _anneal(locations: Locations, first: int, end: int, steps: int) -> None:
    sites, is_open, listed = locations.sites, locations.is_open, locations.listed
    current, worst = locations.chain.current, locations.chain.worst
    for step in range(first, end):
        for depot in range(len(sites)):
            sites[depot].was_open = is_open[depot]
        _change_set(locations)
        key = 1
        for depot in range(len(sites)):
            key += sites[depot].key * is_open[depot]
        temperature = ESTIMATE.first_temperature * (
            ESTIMATE.last_temperature / ESTIMATE.first_temperature
        ) ** (ESTIMATE.reheats * step / steps % 1)
        threshold = current * (1 - temperature * math.log(1 - uniform(locations.stream)))

        memory = locations.remembered[key % len(locations.remembered)]
        if memory.key != key:
            memory.key, memory.value = key, _value(locations, max(threshold, listed[worst].value))
            if memory.value < listed[worst].value:
                worst = _list_set(locations, memory, worst)
        if memory.value <= threshold:
            current = memory.value
        else:
            for depot in range(len(sites)):
                is_open[depot] = sites[depot].was_open
    locations.chain.current, locations.chain.worst = current, worst


@inlined
def _list_set(locations: Locations, entry: Record, place: int) -> int:
    """Put the set at hand in a place of the list; return the place of the worst."""
    listed = locations.listed
    for other in range(len(listed)):
        if listed[other].key == entry.key:
            return place
    listed[place].key, listed[place].value = entry.key, entry.value
    for depot in range(len(locations.sites)):
        locations.listed_sets[place, depot] = locations.is_open[depot]
    for other in range(len(listed)):
        if listed[other].value > listed[place].value:
            place = other
    return place


@helper
def _change_set(locations: Locations) -> None:
    """Close up to two depots, then open similar ones until there is room for the target."""
    sites, is_open, stream = locations.sites, locations.is_open, locations.stream
    draw, near = uniform(stream), below(stream, len(sites))
    n_closed = (draw >= ESTIMATE.no_closing_chance) + (draw >= 1 - ESTIMATE.two_closings_chance)
    for _ in range(n_closed):
        closing = _pick(locations, below(stream, len(sites)), True, 0.0)
        if closing != NONE:
            is_open[closing], near = False, closing
    n_open, room = 0, 0.0
    for depot in range(len(sites)):
        n_open += is_open[depot]
        room += sites[depot].room * is_open[depot]
    extra = 1
    if n_closed and uniform(stream) >= ESTIMATE.one_opening_chance:
        extra = 2 * (uniform(stream) < ESTIMATE.two_openings_chance)
    while n_open < locations.most_open and (extra > 0 or room < locations.target or not n_open):
        if uniform(stream) < ESTIMATE.distant_opening_chance:
            near = below(stream, len(sites))
        opening = _pick(locations, near, False, ESTIMATE.skip_chance)
        if opening == NONE:
            return
        is_open[opening] = True
        n_open, room, extra = n_open + 1, room + sites[opening].room, extra - 1


@helper
def _pick(locations: Locations, near: int, now_open: bool, skip_chance: float) -> int:
    """A free depot that is open, or one that is not, like the given one."""
    picked = NONE
    for depot in locations.similar[near]:
        if locations.sites[depot].free and locations.is_open[depot] == now_open:
            if not now_open and _building_is_taken(locations, depot):
                continue
            picked = depot
            unchanged = locations.sites[depot].was_open == now_open
            if unchanged and uniform(locations.stream) >= skip_chance:
                break
    return picked


@inlined
def _building_is_taken(locations: Locations, depot: int) -> bool:
    sites = locations.sites
    for other in range(sites[depot].building, len(sites)):
        if locations.is_open[other] and sites[other].building == sites[depot].building:
            return True
    return False


@helper
def _value(locations: Locations, cutoff: float) -> float:
    """The estimate for the set at hand, or any value above the cutoff."""
    sites, is_open = locations.sites, locations.is_open
    fixed_cost = room = 0.0
    for depot in range(len(sites)):
        site = sites[depot]
        site.price, site.price_step = 0.0, locations.typical_price * ESTIMATE.first_price_step
        if is_open[depot]:
            fixed_cost, room = fixed_cost + site.fixed_cost, room + site.room
    if room == 0:
        return np.inf
    stretch = max(1.0, locations.target / room)
    fixed_cost += locations.highest_price * room * (stretch - 1)

    value = 0.0
    for _ in range(ESTIMATE.pricing_rounds):
        bound, overfull = fixed_cost + _serve_at_prices(locations), False
        for depot in range(len(sites)):
            site = sites[depot]
            if is_open[depot]:
                bound -= rent(site) * stretch
                overfull |= reprice(site, site.load > room_at_its_price(site) * stretch)
        value = max(value, bound)
        if value > cutoff or not overfull:
            break
    return value


@inlined
def room_at_its_price(site: Record) -> float:
    return float(site.unpaid_room if site.price < site.overflow_price else site.room)


@inlined
def rent(site: Record) -> float:
    """What all its room would bring at its price, less what overflow costs."""
    unpaid = min(site.price, site.overflow_price)
    return float(unpaid * site.unpaid_room + (site.price - unpaid) * site.room)


@inlined
def reprice(site: Record, too_full: bool) -> bool:
    """Step on while the direction holds, and turn with a smaller step. False once it is free."""
    if too_full or site.price > 0:
        holds = too_full == (site.price_step > 0)
        site.price_step *= ESTIMATE.price_step_growth if holds else ESTIMATE.price_step_reversal
        site.price = max(0.0, site.price + site.price_step)
        return True
    return False


@helper
def _serve_at_prices(locations: Locations) -> float:
    """Send each customer to its cheapest open depot, and serve the cheapest up to the target."""
    sites, demand, cheapest = locations.sites, locations.demand, locations.cheapest
    chosen, required = locations.chosen, locations.required
    for customer in range(len(demand)):
        cheapest[customer] = np.inf
    for depot in range(len(sites)):
        sites[depot].load = 0.0
        if locations.is_open[depot]:
            costs, price = locations.serving_cost[depot], sites[depot].price
            for customer in range(len(demand)):
                better = costs[customer] + price < cheapest[customer]
                chosen[customer] = depot if better else chosen[customer]
                cheapest[customer] = min(cheapest[customer], costs[customer] + price)
    margin = _marginal_price(locations)
    cost = margin * locations.target
    for customer in range(len(demand)):
        if required[customer] or cheapest[customer] < margin:
            cost += demand[customer] * (cheapest[customer] - margin)
            sites[chosen[customer]].load += demand[customer]
    return cost


@inlined
def _marginal_price(locations: Locations) -> float:
    """The price per unit up to which customers are served, found by bisection."""
    demand, cheapest, required = locations.demand, locations.cheapest, locations.required
    optional = False
    for customer in range(len(demand)):
        optional |= not required[customer]
    if not optional:
        return 0.0
    low, high = locations.typical_price * ESTIMATE.least_margin, locations.highest_price
    for _ in range(ESTIMATE.bisections):
        middle, served = math.sqrt(low * high), 0.0
        for customer in range(len(demand)):
            served += demand[customer] * (required[customer] | (cheapest[customer] < middle))
        low, high = (middle, high) if served < locations.target else (low, middle)
    return high
