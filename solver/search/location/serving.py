"""A rough cost of serving each customer from each depot, and how much a depot could serve.

A customer pays its share of a return trip. That is its share of whatever fills the vehicle first:
a load, or the time that the trip leaves of a shift.
"""

from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats, Indices
from solver.model.network import Network, Sample
from solver.search.parameters.location import SETS
from solver.search.problem.excuses import by_cycle, excused_columns
from solver.search.problem.rules import loads_of
from solver.search.problem.stock import supply_costs
from solver.search.problem.tables import Problem
from solver.search.problem.travel import costs_between, minutes_between


class ServingCosts(NamedTuple):
    """Each is [customer, depot], and expected."""

    at_depot: Floats  # supply and handling
    trip: Floats  # infinite only where the carrier must take the order, and can
    carrier: Floats  # less what a route costs from any depot; infinite where it takes nothing

    def total(self, trip_weight: float) -> Floats:
        return self.at_depot + self.delivery(trip_weight)

    def delivery(self, trip_weight: float) -> Floats:
        return np.minimum(trip_weight * self.trip, self.carrier)


def round_trips(network: Network, problem: Problem, customers: Indices) -> Floats:
    """[customer, depot], in arc cost."""
    sites, depots = customers[:, None], network.depot_sites
    return costs_between(problem.arcs, sites, depots) + costs_between(problem.arcs, depots, sites)


def serving_costs(network: Network, problem: Problem, customers: Indices) -> ServingCosts:
    types, depots = problem.vehicle_types, problem.depots
    share = _load_share(network, problem)[customers]
    fixed_cost, per_minute = (
        _typical(problem, types[key]) for key in ("fixed_cost", "cost_per_minute")
    )
    trip_cost = _typical(problem, types["rate"]) * round_trips(network, problem, customers)
    vehicle_share = share / _typical(problem, np.maximum(types["max_trips"], 1))
    anywhere = (fixed_cost * vehicle_share).min(axis=1, keepdims=True)
    n_visits = _expected(network, np.ones(len(network.visits)))[customers, None]
    in_reach = np.broadcast_to(depots["max_vehicles"] > 0, share.shape)
    if problem.uses["time"]:
        sites, homes = customers[:, None], network.depot_sites
        outward = depots["load_time"] + minutes_between(problem.arcs, homes, sites)
        driving = outward + minutes_between(problem.arcs, sites, homes)
        shifts = np.minimum(types["max_duration"], (depots["closes"] - depots["opens"])[:, None])
        left = shifts.max(axis=1, where=problem.works_from, initial=0.0) - driving
        at_stop = _expected(network, network.visits.service_time)[customers, None]
        at_stop = at_stop + n_visits * problem.scales.minutes
        time_share = np.minimum(at_stop / np.where(left > 0, left, 1.0), n_visits)
        time_share = np.where(left > 0, time_share, n_visits)
        share, vehicle_share = np.maximum(share, time_share), np.maximum(vehicle_share, time_share)
        trip_cost = trip_cost + per_minute * driving
        in_reach = (
            in_reach & (left >= 0) & (depots["opens"] + outward <= network.hours.latest[sites])
        )
    trip = share * trip_cost + fixed_cost * vehicle_share - anywhere
    carrier = _carrier_prices(network, customers) - anywhere - n_visits * problem.scales.leg_cost
    # No price may be negative, and a constant for a customer changes no ranking of depots.
    lift = np.maximum(0.0, -carrier.min(axis=1, keepdims=True))
    return ServingCosts(
        at_depot=supply_costs(problem.needs[customers], problem.least_price)
        + problem.handling_cost[customers]
        + lift,
        trip=np.where(in_reach | np.isinf(carrier), trip, np.inf),
        carrier=carrier,
    )


def room_of(network: Network, problem: Problem) -> tuple[Floats, Floats]:
    """[depot]: the expected demand that it could serve, in the mix that it is allowed to serve.

    The first is within its limits, and the second without paying for overflow too.
    """
    room, unpaid = np.zeros((2, network.n_depots))
    for depot, allowed in enumerate(problem.allowed.T):
        demand = network.expected_demand[allowed].sum()
        if network.sample:
            share = _reliable_share(network, network.sample, depot, np.flatnonzero(allowed))
        else:
            needs = problem.needs[allowed].sum(axis=0)
            share = np.min(problem.stock_limit[depot, needs > 0] / needs[needs > 0], initial=1.0)
        volume = network.expected_order[allowed].sum(axis=0) @ network.volume
        free_share = problem.depots["max_volume"][depot] / volume if volume else 1.0
        room[depot], unpaid[depot] = share * demand, min(share, free_share) * demand
    least = problem.scales.demand * SETS.least_size
    return np.maximum(room, least), np.maximum(unpaid, least)


def _reliable_share(network: Network, sample: Sample, depot: int, customers: Indices) -> float:
    """How much of these customers' demand fits often enough. A part varies more than the whole."""
    limits, share = sample.limits, 1.0
    by_distance = customers[np.argsort(network.travel.cost(network.n_customers + depot, customers))]
    demand = np.cumsum(network.expected_demand[by_distance])
    for _ in range(2 if demand.any() else 0):
        last = min(int(np.searchsorted(demand, share * demand[-1] * (1 + 1e-9))), len(demand) - 1)
        needs = limits.needs[by_distance[: last + 1]].sum(axis=0)
        with np.errstate(divide="ignore"):
            used = np.divide(needs, limits.limit[depot], out=np.zeros_like(needs), where=needs > 0)
        used[excused_columns(sample, by_cycle(sample, used))] = 0.0
        share = min(1.0, demand[last] / demand[-1] / (used.max(initial=0.0) or 1e-9))
    return share


def _typical(problem: Problem, of_type: Floats) -> Floats:
    """[depot]: the mean over the vehicles that may work from it."""
    weight = problem.vehicle_types["count"] * problem.works_from + np.finfo(float).eps
    return np.asarray(weight @ of_type / weight.sum(axis=1))


def _expected(network: Network, of_visit: Floats) -> Floats:
    """[customer]"""
    weighted = of_visit * network.probability[network.visits.scenario]
    return np.bincount(network.visits.customer, weighted, network.n_customers).astype(float)


def _load_share(network: Network, problem: Problem) -> Floats:
    """[customer, depot]: how much of a route its orders fill."""
    share = np.zeros((network.n_customers, network.n_depots))
    for rule, load in loads_of(network).items():
        amount, limit = (
            _expected(network, load.of_visit),
            problem.vehicle_types["max_load"][:, rule],
        )
        if amount.any() and np.isfinite(limit).any() and limit.any():
            full = _typical(problem, np.minimum(limit, amount.sum()))
            share = np.maximum(
                share, amount[:, None] / np.minimum(full, amount.sum() / SETS.least_routes)
            )
    return share


def _carrier_prices(network: Network, customers: Indices) -> Floats:
    """[customer, depot]: for all its visits."""
    distance = network.travel.distance(network.depot_sites, customers[:, None])
    if not network.carrier:
        return np.full_like(distance, np.inf)
    base, rate = network.carrier.tariff(network.visits.customer, network.visits.volume)
    too_large = _expected(network, np.isinf(base) * 1.0)[customers, None] > 0
    base, rate = (
        _expected(network, np.nan_to_num(part, posinf=0.0))[customers, None]
        for part in (base, rate)
    )
    price = base + rate * np.nan_to_num(distance, posinf=0.0)
    return np.where(too_large | np.isinf(distance), np.inf, price)
