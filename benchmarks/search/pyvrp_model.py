"""A network as PyVRP's data, and PyVRP's solution as a plan.

It covers the benchmarks' networks: one scenario, free and unlimited depots, vehicles of one depot
each, and whole numbers. Every plan is evaluated again, which shows a rule that was left out here.
"""

import math
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pyvrp
from numpy.typing import ArrayLike, NDArray
from pyvrp.stop import MaxRuntime

from solver.checking.evaluation import evaluate
from solver.model.network import Network
from solver.model.solution import Plan, Route, Routes

_UNLIMITED = np.iinfo(np.int64).max
# A leg that misses every window. PyVRP's own reader takes 2**44, with which its first local search,
# which no clock stops, took almost a minute on 96 customers.
_BARRED_LEG = 10**9


class Answer(NamedTuple):
    """Unlike PyVRP's own solution, this keeps the vehicles' fixed costs when it is pickled."""

    cost: float
    plan: Plan


def problem_data(network: Network, load_scale: int) -> pyvrp.ProblemData:
    """`load_scale` changes no plan's cost or feasibility, only what PyVRP's penalties weigh."""
    # PyVRP's own reader lists depots first. Its search does not use coordinates.
    sites = np.concatenate((network.depot_sites, network.customer_sites))
    cost = _whole(network.travel.cost(sites[:, None], sites))
    duration = _whole(network.travel.duration(sites[:, None], sites))
    may_visit, profiles = np.unique(network.fleet.may_visit, axis=0, return_inverse=True)
    return pyvrp.ProblemData(
        locations=[pyvrp.Location(0, 0) for _ in sites],
        clients=[_client(network, customer, load_scale) for customer in range(network.n_customers)],
        depots=[pyvrp.Depot(depot) for depot in range(network.n_depots)],
        vehicle_types=[
            _vehicle_type(network, number, int(profile), load_scale)
            for number, profile in enumerate(profiles.ravel())
        ],
        distance_matrices=[_barred(cost, network.n_depots, allowed) for allowed in may_visit],
        duration_matrices=[_barred(duration, network.n_depots, allowed) for allowed in may_visit],
    )


def solve(data: pyvrp.ProblemData, seconds: float, seed: int) -> Answer | None:
    """None if it finds no feasible plan. Its set-up and first local search are not timed."""
    result = pyvrp.solve(data, MaxRuntime(seconds), seed, collect_stats=False)
    if not result.is_feasible():
        return None
    return Answer(result.cost(), _plan(data, result.best))


def checked_cost(network: Network, answer: Answer) -> float:
    """Our evaluation must accept the plan, at the cost that PyVRP states."""
    cost = evaluate(network, answer.plan).cost
    if not math.isclose(cost, answer.cost):
        raise AssertionError(f"PyVRP's plan costs {cost}, not {answer.cost}: the problems differ.")
    return cost


def _client(network: Network, customer: int, load_scale: int) -> pyvrp.Client:
    """A customer that the carrier may take is optional, with the carrier's price as its prize."""
    hours, carrier = network.hours, network.carrier
    return pyvrp.Client(
        location=network.n_depots + customer,
        delivery=[_integer(load_scale * network.order_volume[0, customer])],
        service_duration=_integer(hours.service_time[customer]),
        tw_early=_integer(hours.earliest[customer]),
        tw_late=_integer(hours.latest[customer]),
        prize=_integer(carrier.flat_price[customer]) if carrier else 0,
        required=carrier is None,
    )


def _vehicle_type(
    network: Network, number: int, profile: int, load_scale: int
) -> pyvrp.VehicleType:
    fleet, hours = network.fleet, network.hours
    (depot,) = np.flatnonzero(fleet.works_from[number]).tolist()
    site, reloads = network.depot_sites[depot], int(fleet.max_trips[number]) - 1
    return pyvrp.VehicleType(
        num_available=_integer(min(fleet.count[number], network.n_customers)),
        capacity=[_integer(load_scale * fleet.capacity[number])],
        start_depot=depot,
        end_depot=depot,
        fixed_cost=_integer(fleet.fixed_cost[number]),
        tw_early=_integer(hours.earliest[site]),
        tw_late=_integer(hours.latest[site]),
        shift_duration=_integer(fleet.max_duration[number]),
        unit_distance_cost=_integer(fleet.cost_per_distance[number]),
        profile=profile,
        reload_depots=[depot] if reloads else [],
        max_reloads=reloads,
    )


def _barred(legs: NDArray[np.int64], n_depots: int, may_visit: ArrayLike) -> NDArray[np.int64]:
    """PyVRP keeps a vehicle from a customer by legs that take too long."""
    allowed = np.concatenate((np.ones(n_depots, np.bool_), may_visit))
    is_open = np.outer(allowed, allowed) | np.eye(len(legs), dtype=np.bool_)
    return np.where(is_open, legs, _BARRED_LEG)


def _plan(data: pyvrp.ProblemData, solution: pyvrp.Solution) -> Plan:
    """Customers on no route go with the carrier, from the first depot."""
    assignment, routes = np.zeros(data.num_clients, np.int32), []
    for shift in solution.routes():
        visits = (activity for activity in shift if activity.is_client())
        for trip, (_, stops) in enumerate(groupby(visits, lambda activity: activity.trip)):
            customers = [stop.idx for stop in stops]
            assignment[customers] = shift.start_depot()
            routes.append(Route(0, shift.vehicle_type(), shift.start_depot(), customers, trip=trip))
    return Plan(assignment, Routes.of(routes))


def _integer(value: float) -> int:
    return _UNLIMITED if math.isinf(value) else int(_whole(value))


def _whole(values: ArrayLike) -> NDArray[np.int64]:
    rounded = np.rint(values)
    if not np.allclose(values, rounded, rtol=1e-12, atol=0):
        raise ValueError("PyVRP takes whole numbers only, and rounding would change the problem.")
    return np.asarray(rounded, np.int64)
