"""A rough cost of every order from every depot, which adds up over any number of cycles.

An order pays for its detour, and for its share of a return trip. The search's sample corrects it
where routes are known, and it corrects the sample where they are not.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

from solver.checking.reach import direct_ways
from solver.model.arrays import Floats, Indices, Ints, blocks
from solver.model.network import Network
from solver.model.solution import UNSERVED
from solver.sampling.parameters import ROUGH

_LARGE_TABLE = 2**21  # cells. Above it, tables by customer and depot are in single precision


class RoughCosts(NamedTuple):
    visits: Floats  # [cycle, customer]
    loads: Floats  # [cycle, customer]: of the type that suits the customer best
    per_visit: Floats  # [customer, depot]
    per_load: Floats
    vehicles: Floats  # [cycle, customer]: the share of a vehicle's day, less the way there

    def expected(self, weight: Floats, customers: Indices, depots: Indices | Ints) -> Floats:
        """For weight[cycle]. The customers and the depots broadcast."""
        visits, loads = (weight @ self.visits)[customers], (weight @ self.loads)[customers]
        pairs = customers, depots
        return np.asarray(visits * self.per_visit[pairs] + loads * self.per_load[pairs])

    def table(self, network: Network, weight: Floats) -> Floats:
        """[customer, depot]: what is `expected`, for all pairs."""
        visits, loads = (weight @ self.visits)[:, None], (weight @ self.loads)[:, None]
        return table_by_rows(
            network,
            lambda rows: visits[rows] * self.per_visit[rows] + loads[rows] * self.per_load[rows],
        )

    def of_orders(self, assignment: Ints) -> Floats:
        """[cycle, customer]"""
        chosen, served = (np.arange(len(assignment)), assignment), assignment != UNSERVED
        return np.asarray(
            (self.visits * self.per_visit[chosen] + self.loads * self.per_load[chosen]) * served
        )


def table_by_rows(network: Network, rows_of: Callable[[slice], Floats]) -> Floats:
    """[customer, depot], made a few customers at a time."""
    table = _new_table(network)
    for rows in blocks(*table.shape):
        table[rows] = rows_of(rows)
    return table


def by_depot(values: Floats, assignment: Ints | Indices, n_depots: int) -> Floats:
    """[cycle, depot]: the sums of values[cycle, customer]."""
    return np.array([np.bincount(assignment + 1, row, n_depots + 1)[1:] for row in values])


def rough_costs(network: Network) -> RoughCosts:
    visits = network.visits.parts.astype(float)
    count = np.maximum(visits.sum(axis=0), 1.0)
    loads, vehicles = network.order_volume.copy(), np.zeros_like(visits)
    per_visit, per_load = _new_table(network), _new_table(network)
    detours = _detours(network) if len(network.fleet) else None
    for rows in _parts(network):
        rates = np.full((2, *per_visit[rows].shape), np.inf)
        if detours:
            loads[:, rows], rates[0], rates[1], vehicles[:, rows] = _by_fleet(
                network, rows, count[rows], detours
            )
        _offer_carrier(network, rows, count[rows], loads[:, rows], rates)
        per_visit[rows], per_load[rows] = rates
    return RoughCosts(visits, loads, _finite(per_visit), _finite(per_load), vehicles)


class _Detours(NamedTuple):
    cost: Floats  # [customer]
    minutes: Floats
    busiest: float  # the least share of a route that a stop takes: one route makes them all


def _new_table(network: Network) -> Floats:
    is_large = network.allowed.size > _LARGE_TABLE
    return np.empty(network.allowed.shape, np.float32 if is_large else np.float64)


def _parts(network: Network) -> Iterable[slice]:
    """A matrix is taken whole, as a missing road is priced by the dearest of all."""
    return [slice(None)] if network.travel.locations is None else blocks(*network.allowed.shape)


def _offer_carrier(
    network: Network, rows: slice, count: Floats, loads: Floats, rates: Floats
) -> None:
    """Lower the rates per visit and per load to the carrier's, where it is cheaper."""
    if network.carrier is None:
        return
    customers = network.customer_sites[rows, None].astype(np.int32)
    distance = network.travel.distance(network.depot_sites, customers)
    volume = network.order_volume[:, rows].sum(axis=0) / count
    price = network.carrier.price(customers, volume[:, None], distance)
    base = network.carrier.price(customers, np.zeros(1), distance)
    load = np.maximum(loads.sum(axis=0) / count, np.finfo(float).tiny)[:, None]
    per_visit, per_load = rates
    cheaper = price < per_visit + load * per_load
    per_visit[cheaper] = base[cheaper]
    per_load[cheaper] = (price[cheaper] - base[cheaper]) / load[cheaper.nonzero()[0], 0]


def _by_fleet(
    network: Network, rows: slice, count: Floats, detours: _Detours
) -> tuple[Floats, Floats, Floats, Floats]:
    """`loads`, `per_visit`, `per_load` and `vehicles`. `count` is each customer's visits."""
    fleet, travel, hours, busiest = network.fleet, network.travel, network.hours, detours.busiest
    pairs = network.customer_sites[rows, None], np.arange(network.n_depots)
    trip, driving = (
        _finite(np.add(*direct_ways(network, legs)(*pairs)))
        for legs in (travel.cost, travel.duration)
    )
    driving += hours.load_time
    kind = _best_types(network, rows, count, trip.min(axis=1), driving.min(axis=1))
    volume, weight = network.order_volume[:, rows], network.order_weight[:, rows]
    loads = np.maximum(volume / fleet.capacity[kind], weight / fleet.max_weight[kind])
    detour = np.minimum(detours.cost[rows], trip.min(axis=1))
    unloading = network.demand[:, rows].sum(axis=0) @ hours.unload_time / count
    minutes = hours.service_time[rows] + unloading
    minutes += np.minimum(detours.minutes[rows], driving.min(axis=1))
    rate, wage = fleet.cost_per_distance[kind, None], fleet.cost_per_hour[kind, None] / 60
    open_hours = hours.latest[network.depot_sites] - hours.earliest[network.depot_sites]
    shift = np.minimum(fleet.max_duration[kind, None], open_hours)
    by_load = (loads.sum(axis=0) / count)[:, None]
    by_stop = minutes[:, None] / np.maximum(shift - driving, minutes[:, None] + 1e-9)
    by_stop = np.maximum(by_stop, np.maximum(1 / fleet.max_stops[kind, None], busiest))
    share = np.minimum(np.maximum(by_load, by_stop) / ROUGH.load_factor, 1.0)
    trips = np.clip(
        shift / (driving + minutes[:, None] / share + 1e-9), 1, fleet.max_trips[kind, None]
    )
    route = rate * trip + wage * driving + fleet.fixed_cost[kind, None] / trips
    # Its share of the route grows with the order's size as far as room, not time, decides it.
    per_load = route * share / (by_load + by_stop)
    per_visit = per_load * by_stop + rate * detour[:, None] + wage * minutes[:, None]
    per_visit[~fleet.may_visit[:, rows].any(axis=0)] = np.inf
    trips_a_day = fleet.max_trips[kind]
    of_a_day = np.maximum(
        minutes / np.maximum(shift.max(axis=1), 1.0), 1 / fleet.max_stops[kind] / trips_a_day
    )
    vehicles = loads / trips_a_day + network.visits.parts[:, rows] * np.maximum(
        of_a_day, busiest / trips_a_day
    )
    return loads, per_visit, per_load, vehicles


def _best_types(
    network: Network, rows: slice, count: Floats, trip: Floats, driving: Floats
) -> Indices:
    """[customer]: the type whose route to it costs least for its share."""
    fleet = network.fleet
    volume, weight = (
        size[:, rows].sum(axis=0)[:, None] / count[:, None]
        for size in (network.order_volume, network.order_weight)
    )
    share = np.maximum(
        np.maximum(volume / fleet.capacity, weight / fleet.max_weight), 1 / fleet.max_stops
    )
    share = np.maximum(share, 1 / ROUGH.most_stops)
    route = trip[:, None] * fleet.cost_per_distance + driving[:, None] * fleet.cost_per_hour / 60
    able = fleet.may_visit.T[rows] & (fleet.count > 0)
    return np.asarray(np.where(able, share * (route + fleet.fixed_cost), np.inf).argmin(axis=1))


def _detours(network: Network) -> _Detours:
    """From the nearest other that orders on the same day, on days of middling size."""
    travel, customers, sizes = network.travel, network.customer_sites, network.orders.sum(axis=1)
    cycles = np.argsort(sizes, kind="stable")[len(sizes) // 2 :][: ROUGH.neighbour_cycles]
    nearest = np.zeros((2, network.n_customers))
    for others in map(np.flatnonzero, network.orders[cycles]):
        near = np.broadcast_to(others.astype(np.int32), (len(customers), len(others)))
        if travel.locations is not None:
            near = travel.nearest(customers, others, 2)
        for rows in blocks(*near.shape):
            pairs = customers[rows, None], near[rows]
            for total, legs in zip(nearest, (travel.cost, travel.duration), strict=True):
                total[rows] += legs(*pairs).min(axis=1, where=np.not_equal(*pairs), initial=np.inf)
    cost, minutes = ROUGH.detour_legs * nearest / len(cycles)
    return _Detours(cost, minutes, 1 / max(1.0, network.probability @ sizes))


def _finite(costs: Floats) -> Floats:
    """What cannot be done directly is taken to cost as much as the dearest that can. In place."""
    if not (finite := np.isfinite(costs)).all():
        costs[~finite] = costs.max(where=finite, initial=0.0)
    return costs
