"""A rough cost of every order from every depot, which adds up over any number of cycles.

An order pays for its detour, and for its share of a return trip. The search's sample corrects it
where routes are known, and it corrects the sample where they are not.
"""

from typing import NamedTuple

import numpy as np

from solver.checking.reach import Legs, direct_legs
from solver.model.arrays import Floats, Indices, Ints
from solver.model.network import Network
from solver.model.solution import UNSERVED
from solver.sampling.parameters import ROUGH

_BLOCK = 512  # customers at a time, so that no second matrix of all pairs is needed


class RoughCosts(NamedTuple):
    visits: Floats  # [cycle, customer]
    loads: Floats  # [cycle, customer]: of the type that suits the customer best
    per_visit: Floats  # [customer, depot]
    per_load: Floats
    vehicles: Floats  # [cycle, customer]: the share of a vehicle's day, less the way there

    def expected(self, weight: Floats) -> Floats:
        """[customer, depot], for weight[cycle]."""
        visits, loads = weight @ self.visits, weight @ self.loads
        return np.asarray(visits[:, None] * self.per_visit + loads[:, None] * self.per_load)

    def of_orders(self, assignment: Ints) -> Floats:
        """[cycle, customer]"""
        chosen, served = (np.arange(len(assignment)), assignment), assignment != UNSERVED
        return np.asarray(
            (self.visits * self.per_visit[chosen] + self.loads * self.per_load[chosen]) * served
        )


def rough_costs(network: Network) -> RoughCosts:
    visits = network.visits.parts.astype(float)
    count = np.maximum(visits.sum(axis=0), 1.0)
    volume = network.order_volume.sum(axis=0) / count
    loads, vehicles = network.order_volume, np.zeros_like(visits)
    per_visit, per_load = np.full((2, *network.allowed.shape), np.inf)
    if len(network.fleet):
        loads, per_visit, per_load, vehicles = _by_fleet(network, count)
    if network.carrier:
        distance = direct_legs(network, network.travel.distance)[0]
        customers, none = network.customer_sites[:, None].astype(np.int32), np.zeros(1)
        price = network.carrier.price(customers, volume[:, None], distance)
        base = network.carrier.price(customers, none, distance)
        load = np.maximum(loads.sum(axis=0) / count, np.finfo(float).tiny)[:, None]
        cheaper = price < per_visit + load * per_load
        per_visit[cheaper] = base[cheaper]
        per_load[cheaper] = (price[cheaper] - base[cheaper]) / np.broadcast_to(load, price.shape)[
            cheaper
        ]
    return RoughCosts(visits, loads, _finite(per_visit), _finite(per_load), vehicles)


def _by_fleet(network: Network, count: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """`loads`, `per_visit`, `per_load` and `vehicles`. `count` is each customer's visits."""
    fleet, travel, hours = network.fleet, network.travel, network.hours
    trip, driving = (
        _finite(np.add(*direct_legs(network, legs))) for legs in (travel.cost, travel.duration)
    )
    driving += hours.load_time
    kind = _best_types(network, count, trip.min(axis=1), driving.min(axis=1))
    loads = np.maximum(
        network.order_volume / fleet.capacity[kind], network.order_weight / fleet.max_weight[kind]
    )
    detour = np.minimum(_detours(network, travel.cost), trip.min(axis=1))
    minutes = hours.service_time + network.demand.sum(axis=0) @ hours.unload_time / count
    minutes += np.minimum(_detours(network, travel.duration), driving.min(axis=1))
    rate, wage = fleet.cost_per_distance[kind, None], fleet.cost_per_hour[kind, None] / 60
    open_hours = (hours.latest - hours.earliest)[network.depot_sites]
    shift = np.minimum(fleet.max_duration[kind, None], open_hours)
    by_load = (loads.sum(axis=0) / count)[:, None]
    by_stop = minutes[:, None] / np.maximum(shift - driving, minutes[:, None] + 1e-9)
    by_stop = np.maximum(by_stop, 1 / fleet.max_stops[kind, None])
    busiest = 1 / max(1.0, network.probability @ network.orders.sum(axis=1))
    by_stop = np.maximum(by_stop, busiest)
    share = np.minimum(np.maximum(by_load, by_stop) / ROUGH.load_factor, 1.0)
    trips = np.clip(
        shift / (driving + minutes[:, None] / share + 1e-9), 1, fleet.max_trips[kind, None]
    )
    route = rate * trip + wage * driving + fleet.fixed_cost[kind, None] / trips
    # Its share of the route grows with the order's size as far as room, not time, decides it.
    per_load = route * share / (by_load + by_stop)
    per_visit = per_load * by_stop + rate * detour[:, None] + wage * minutes[:, None]
    per_visit[~fleet.may_visit.any(axis=0)] = np.inf
    trips_a_day = fleet.max_trips[kind]
    of_a_day = np.maximum(
        minutes / np.maximum(shift.max(axis=1), 1.0), 1 / fleet.max_stops[kind] / trips_a_day
    )
    vehicles = loads / trips_a_day + network.visits.parts * np.maximum(
        of_a_day, busiest / trips_a_day
    )
    return loads, per_visit, per_load, vehicles


def _best_types(network: Network, count: Floats, trip: Floats, driving: Floats) -> Indices:
    """[customer]: the type whose route to it costs least for its share."""
    fleet = network.fleet
    volume, weight = (
        size.sum(axis=0)[:, None] / count[:, None]
        for size in (network.order_volume, network.order_weight)
    )
    share = np.maximum(
        np.maximum(volume / fleet.capacity, weight / fleet.max_weight), 1 / fleet.max_stops
    )
    share = np.maximum(share, 1 / ROUGH.most_stops)
    route = trip[:, None] * fleet.cost_per_distance + driving[:, None] * fleet.cost_per_hour / 60
    able = fleet.may_visit.T & (fleet.count > 0)
    return np.asarray(np.where(able, share * (route + fleet.fixed_cost), np.inf).argmin(axis=1))


def _detours(network: Network, legs: Legs) -> Floats:
    """[customer]: from the nearest other that orders on the same day, on days of middling size."""
    by_size = np.argsort(network.orders.sum(axis=1), kind="stable")
    cycles = by_size[len(by_size) // 2 :][: ROUGH.neighbour_cycles]
    nearest = np.zeros(network.n_customers)
    for block in np.array_split(network.customer_sites, 1 + network.n_customers // _BLOCK):
        for others in map(np.flatnonzero, network.orders[cycles]):
            apart = legs(block[:, None], others)
            nearest[block] += apart.min(axis=1, where=block[:, None] != others, initial=np.inf)
    return ROUGH.detour_legs * nearest / len(cycles)


def _finite(costs: Floats) -> Floats:
    """What cannot be done directly is taken to cost as much as the dearest that can."""
    return np.where(np.isfinite(costs), costs, costs.max(where=np.isfinite(costs), initial=0.0))
