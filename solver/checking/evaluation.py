"""The one place that says what a plan costs and whether it is allowed."""

from enum import StrEnum
from typing import NamedTuple

import numpy as np

from solver.model.arrays import LIMIT_TOLERANCE, Flags, Floats, Ints, exceeds
from solver.model.network import Network
from solver.model.solution import UNSERVED, CostBreakdown, Plan, Routes, Shipments, Solution
from solver.supply.shipments import cheapest_flows, lanes_of, new_flows


class Rule(StrEnum):
    """Each comment says what the numbers in a breach's `where` stand for."""

    REQUIRED_CUSTOMER = "required_customer"  # customer
    ALLOWED_DEPOTS = "allowed_depots"  # customer
    CLOSED_DEPOT = "closed_depot"  # depot
    MAX_OPEN_DEPOTS = "max_open_depots"  # nothing
    DEPOT_CAPACITY = "depot_capacity"  # scenario, depot, product
    PLANT_SUPPLY = "plant_supply"  # scenario, depot, product
    ONE_VISIT = "one_visit"  # scenario, customer
    OWN_DEPOT = "own_depot"  # place in the routes' stops
    EMPTY_ROUTE = "empty_route"  # route
    MISSING_ROAD = "missing_road"  # route
    VEHICLE_CAPACITY = "vehicle_capacity"  # route
    MAX_DISTANCE = "max_distance"  # route
    FLEET_SIZE = "fleet_size"  # scenario, vehicle type


class Breach(NamedTuple):
    rule: Rule
    where: tuple[int, ...]


class InfeasiblePlanError(Exception):
    """Holds the first rule that a plan was found to break."""

    def __init__(self, breach: Breach) -> None:
        super().__init__(f"the plan breaks the rule {breach.rule} at {breach.where}")
        self.breach = breach


class FirstStage(NamedTuple):
    """All that follows from an assignment, before any route is drawn."""

    open_depots: Flags
    throughput: Floats  # [scenario, depot, product]
    shipments: Shipments


def evaluate(network: Network, plan: Plan) -> Solution:
    """Cost a plan, with its cheapest shipments. Raises InfeasiblePlanError."""
    open_depots, throughput, shipments = evaluate_assignment(network, plan.assignment)
    _check_visits(network, plan)
    load, distance, route_cost = _measure_routes(network, plan.routes)
    routing = np.bincount(plan.routes.scenario, route_cost, network.n_scenarios)
    supply = np.bincount(shipments.scenario, shipments.cost, network.n_scenarios)
    return Solution(
        plan=plan,
        served_demand=float(network.expected_demand[plan.assignment != UNSERVED].sum()),
        breakdown=CostBreakdown(
            depots=float(network.depot_cost[open_depots].sum()),
            supply=float((network.probability * supply).sum()),
            routing=float((network.probability * routing).sum()),
        ),
        open_depots=open_depots,
        throughput=throughput,
        scenario_cost=np.add(routing, supply, dtype=np.float64),
        route_load=load,
        route_distance=distance,
        route_cost=route_cost,
        shipments=shipments,
    )


def evaluate_assignment(network: Network, assignment: Ints) -> FirstStage:
    """Check the rules that do not depend on routes. Raises InfeasiblePlanError."""
    served = assignment != UNSERVED
    _forbid(Rule.REQUIRED_CUSTOMER, network.required & ~served)
    _forbid(Rule.ALLOWED_DEPOTS, served & ~network.allowed[np.arange(len(served)), assignment])
    open_depots = network.forced_open.copy()
    open_depots[assignment[served]] = True
    _forbid(Rule.CLOSED_DEPOT, open_depots & network.closed)
    if open_depots.sum() > network.max_open_depots:
        raise InfeasiblePlanError(Breach(Rule.MAX_OPEN_DEPOTS, ()))
    throughput = _throughput(network, assignment)
    _forbid(Rule.DEPOT_CAPACITY, exceeds(throughput, network.depot_capacity))
    return FirstStage(open_depots, throughput, _ship(network, throughput))


def _forbid(rule: Rule, broken: Flags) -> None:
    if broken.any():
        raise InfeasiblePlanError(Breach(rule, tuple(np.argwhere(broken)[0].tolist())))


def _throughput(network: Network, assignment: Ints) -> Floats:
    throughput = np.zeros((network.n_scenarios, network.n_depots, network.n_products))
    served = np.flatnonzero(assignment != UNSERVED)
    by_depot = served[np.argsort(assignment[served], kind="stable")]
    depots, starts = np.unique(assignment[by_depot], return_index=True)
    throughput[:, depots] = np.add.reduceat(network.demand[:, by_depot], starts, axis=1)
    return throughput


def _ship(network: Network, throughput: Floats) -> Shipments:
    places, quantities = [np.empty((4, 0), np.int32)], [np.empty(0)]
    if network.n_plants:
        lanes = lanes_of(network)
        flows = new_flows(lanes, network.n_products)
        shortage = np.zeros_like(throughput)
        for scenario, needs in enumerate(throughput):
            flow = cheapest_flows(lanes, flows, needs)
            shortage[scenario] = flow[:, -1].T
            carried = np.nonzero(flow[:, :-1] > lanes.noise[:, None, None])
            places.append(np.array([np.full(len(carried[0]), scenario), *carried], np.int32))
            quantities.append(flow[carried])
        _forbid(Rule.PLANT_SUPPLY, shortage > throughput * LIMIT_TOLERANCE + lanes.noise)
    (scenarios, product, plant, depot), quantity = np.hstack(places), np.hstack(quantities)
    cost = quantity * network.unit_cost[plant, depot, product]
    return Shipments(scenarios, plant, depot, product, quantity, cost)


def _check_visits(network: Network, plan: Plan) -> None:
    routes = plan.routes
    _forbid(Rule.EMPTY_ROUTE, routes.size == 0)
    visit = np.repeat(routes.scenario, routes.size) * network.n_customers + routes.stops
    visits = np.bincount(visit, minlength=network.orders.size).reshape(network.orders.shape)
    _forbid(Rule.ONE_VISIT, visits != (network.orders & (plan.assignment != UNSERVED)))
    _forbid(Rule.OWN_DEPOT, plan.assignment[routes.stops] != np.repeat(routes.depot, routes.size))
    used = np.zeros((network.n_scenarios, len(network.fleet)))
    np.add.at(used, (routes.scenario, routes.vehicle_type), 1)
    _forbid(Rule.FLEET_SIZE, used > network.fleet.count)


def _measure_routes(network: Network, routes: Routes) -> tuple[Floats, Floats, Floats]:
    """Each route's load, distance and cost."""
    fleet, vehicle, start = network.fleet, routes.vehicle_type, routes.start
    home = network.n_customers + routes.depot
    came_from = np.roll(routes.stops, 1)
    came_from[start] = home
    last_stop = routes.stops[start + routes.size - 1]

    def round_trip(legs: Floats) -> Floats:
        outward = np.add.reduceat(legs[came_from, routes.stops], start)
        return np.asarray(outward + legs[last_stop, home])

    volume = network.order_volume[np.repeat(routes.scenario, routes.size), routes.stops]
    load, distance = np.add.reduceat(volume, start), round_trip(network.travel.distance_matrix())
    _forbid(Rule.MISSING_ROAD, np.isinf(distance))
    _forbid(Rule.VEHICLE_CAPACITY, exceeds(load, fleet.capacity[vehicle]))
    _forbid(Rule.MAX_DISTANCE, exceeds(distance, fleet.max_distance[vehicle]))
    legs = round_trip(network.travel.cost_matrix()) if network.travel.has_tariff else distance
    return load, distance, fleet.fixed_cost[vehicle] + fleet.cost_per_distance[vehicle] * legs
