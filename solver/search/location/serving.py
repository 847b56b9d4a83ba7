"""A rough cost of serving each customer from each depot.

A customer pays its share of a return trip. That is its share of whatever fills the vehicle first:
a load, or the time that the trip leaves of a shift.
"""

from typing import NamedTuple

import numpy as np

from solver.model.arrays import Floats, Indices
from solver.model.network import Network
from solver.search.parameters.location import SETS
from solver.search.problem.rules import loads_of
from solver.search.problem.stock import supply_costs
from solver.search.problem.tables import Problem
from solver.search.problem.travel import minutes_between, round_trips


class ServingCosts(NamedTuple):
    """Each is [customer, depot], and expected."""

    at_depot: Floats  # supply and handling
    trip: Floats  # infinite only where the carrier must take the order, and can
    carrier: Floats  # infinite where it takes nothing
    anywhere: Floats  # [customer, 1]: what the others leave out, as no depot changes it

    def total(self, trip_weight: float) -> Floats:
        return self.at_depot + self.delivery(trip_weight)

    def delivery(self, trip_weight: float) -> Floats:
        return np.minimum(trip_weight * self.trip, self.carrier)


class Serving:
    """It keeps nothing by customer and depot, so that a large table can be made in parts."""

    def __init__(self, network: Network, problem: Problem) -> None:
        self._network, self._problem, visits = network, problem, network.visits
        self._visits = self._expected(np.ones(len(visits)))
        self._minutes = self._expected(visits.service_time) + self._visits * problem.scales.minutes
        self._loads = self._limited_loads()
        types = problem.vehicle_types
        self._fixed_cost, self._per_minute, self._rate = (
            self._typical(types[key]) for key in ("fixed_cost", "cost_per_minute", "rate")
        )
        self._trips = self._typical(np.maximum(types["max_trips"], 1))
        hours = problem.depots["closes"] - problem.depots["opens"]
        shifts = np.minimum(types["max_duration"], hours[:, None])
        self._shift = shifts.max(axis=1, where=problem.works_from, initial=0.0)
        self._tariff = self._expected_tariff()

    def costs(self, customers: Indices, depots: Indices) -> ServingCosts:
        network, problem, details = self._network, self._problem, self._problem.depots[depots]
        sites, homes = customers[:, None], network.depot_sites[depots]
        share, fixed_cost = np.zeros((len(customers), len(depots))), self._fixed_cost[depots]
        for amount, full in self._loads:
            share = np.maximum(share, amount[sites] / full[depots])
        trip_cost = self._rate[depots] * round_trips(problem.arcs, sites, homes)
        vehicle_share, n_visits = share / self._trips[depots], self._visits[sites]
        anywhere = (fixed_cost * vehicle_share).min(axis=1, keepdims=True)
        in_reach = np.broadcast_to(details["max_vehicles"] > 0, share.shape)
        if problem.uses["time"]:
            outward = details["load_time"] + minutes_between(problem.arcs, homes, sites)
            driving = outward + minutes_between(problem.arcs, sites, homes)
            left = self._shift[depots] - driving
            time_share = np.minimum(self._minutes[sites] / np.where(left > 0, left, 1.0), n_visits)
            time_share = np.where(left > 0, time_share, n_visits)
            share = np.maximum(share, time_share)
            vehicle_share = np.maximum(vehicle_share, time_share)
            trip_cost = trip_cost + self._per_minute[depots] * driving
            in_time = details["opens"] + outward <= network.hours.latest[sites]
            in_reach = in_reach & (left >= 0) & in_time
        trip = share * trip_cost + fixed_cost * vehicle_share - anywhere
        anywhere = anywhere + n_visits * problem.scales.leg_cost
        carrier = self._carrier_prices(sites, homes) - anywhere
        # No price may be negative, and a constant for a customer changes no ranking of depots.
        lift = np.maximum(0.0, -carrier.min(axis=1, keepdims=True))
        at_depot = supply_costs(problem.needs[customers], problem.least_price[depots]) + lift
        if problem.uses["handling"]:
            at_depot += problem.handling_cost[sites, depots]
        trip = np.where(in_reach | np.isinf(carrier), trip, np.inf)
        return ServingCosts(at_depot, trip, carrier, anywhere - lift)

    def _typical(self, of_type: Floats) -> Floats:
        """[depot]: the mean over the vehicles that may work from it."""
        problem = self._problem
        weight = problem.vehicle_types["count"] * problem.works_from + np.finfo(float).eps
        return np.asarray(weight @ of_type / weight.sum(axis=1))

    def _expected(self, of_visit: Floats) -> Floats:
        """[customer]"""
        network = self._network
        weighted = of_visit * network.probability[network.visits.scenario]
        return np.bincount(network.visits.customer, weighted, network.n_customers).astype(float)

    def _limited_loads(self) -> list[tuple[Floats, Floats]]:
        """For each: a customer's amount, and what fills a route from each depot."""
        limited = []
        for rule, load in loads_of(self._network).items():
            amount = self._expected(load.of_visit)
            limit = self._problem.vehicle_types["max_load"][:, rule]
            if amount.any() and np.isfinite(limit).any() and limit.any():
                full = self._typical(np.minimum(limit, amount.sum()))
                limited.append((amount, np.minimum(full, amount.sum() / SETS.least_routes)))
        return limited

    def _expected_tariff(self) -> tuple[Floats, Floats] | None:
        """[customer]: the carrier's price for all its visits at no distance, and per distance."""
        network = self._network
        if not network.carrier:
            return None
        base, rate = network.carrier.tariff(network.visits.customer, network.visits.volume)
        too_large = self._expected(np.isinf(base) * 1.0) > 0
        base, rate = (self._expected(np.nan_to_num(part, posinf=0.0)) for part in (base, rate))
        return np.where(too_large, np.inf, base), rate

    def _carrier_prices(self, sites: Indices, homes: Indices) -> Floats:
        if not self._tariff:
            return np.full((len(sites), 1), np.inf)
        (base, rate), distance = self._tariff, self._network.travel.distance(homes, sites)
        price = base[sites] + rate[sites] * np.nan_to_num(distance, posinf=0.0)
        return np.where(np.isinf(distance), np.inf, price)
