"""The one place that says what a plan costs and whether it is allowed."""

from dataclasses import replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from solver.checking import cycles
from solver.checking.timing import schedule
from solver.model.arrays import Flags, Floats, Indices, Ints, exceeds
from solver.model.network import Network, Sample
from solver.model.reliability import is_reliable, share_of
from solver.model.solution import (
    UNSERVED,
    Consignments,
    CostBreakdown,
    Estimate,
    Plan,
    Routes,
    Schedule,
    Shipments,
    Solution,
)


class Rule(StrEnum):
    """Each comment says what the numbers in a breach's `where` stand for."""

    REQUIRED_CUSTOMER = "required_customer"  # customer
    ALLOWED_DEPOTS = "allowed_depots"  # customer
    CLOSED_DEPOT = "closed_depot"  # depot
    MAX_OPEN_DEPOTS = "max_open_depots"  # nothing
    SITE = "site"  # the site's first depot
    DEPOT_CAPACITY = "depot_capacity"  # scenario, depot, product
    DEPOT_VOLUME = "max_volume"  # scenario, depot
    PLANT_SUPPLY = "plant_supply"  # scenario, depot, product
    RELIABILITY = "reliability"  # nothing
    ONE_VISIT = "one_visit"  # scenario, customer
    CARRIER = "carrier"  # scenario, customer
    OWN_DEPOT = "own_depot"  # place in the routes' stops
    EMPTY_ROUTE = "empty_route"  # route
    TRIP_ORDER = "trip_order"  # route
    MAX_TRIPS = "max_trips"  # route
    HOME_DEPOT = "home_depot"  # route
    VEHICLE_TYPES = "vehicle_types"  # place in the routes' stops
    FLEET_SIZE = "fleet_size"  # scenario, vehicle type
    MAX_VEHICLES = "max_vehicles"  # scenario, depot
    MISSING_ROAD = "missing_road"  # route
    VEHICLE_CAPACITY = "vehicle_capacity"  # route
    MAX_WEIGHT = "max_weight"  # route
    MAX_STOPS = "max_stops"  # route
    MAX_DISTANCE = "max_distance"  # route
    CUSTOMER_WINDOW = "customer_window"  # place in the routes' stops
    DEPOT_WINDOW = "depot_window"  # route
    MAX_DURATION = "max_duration"  # route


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


class _Driven(NamedTuple):
    """By route."""

    load: Floats
    weight: Floats
    distance: Floats
    cost: Floats
    schedule: Schedule | None


def evaluate(network: Network, plan: Plan) -> Solution:
    """Cost a plan, with its cheapest shipments and shortest shifts. Raises InfeasiblePlanError."""
    routes, delivered = plan.routes, _without(network, plan.missed)
    open_depots, throughput, shipments = evaluate_assignment(delivered, plan.assignment)
    stop_visit = _visits_of(network, plan)
    consignments = _consign(network, plan.assignment, np.append(stop_visit, plan.missed))
    _check_vehicles(network, routes)
    driven = _drive(network, routes, stop_visit)
    by_scenario = np.array(
        [
            np.bincount(shipments.scenario, shipments.cost, network.n_scenarios),
            np.bincount(routes.scenario, driven.cost, network.n_scenarios),
            *cycles.depot_costs(network, throughput),
            np.bincount(consignments.scenario, consignments.cost, network.n_scenarios),
        ]
    )
    solution = Solution(
        plan=plan,
        served_demand=float(delivered.expected_demand[plan.assignment != UNSERVED].sum()),
        breakdown=CostBreakdown(
            float(network.depot_cost[open_depots].sum()),
            *(network.probability * by_scenario).sum(axis=1).tolist(),
        ),
        open_depots=open_depots,
        throughput=throughput,
        scenario_cost=by_scenario.sum(axis=0),
        route_load=driven.load,
        route_weight=driven.weight,
        route_distance=driven.distance,
        route_cost=driven.cost,
        stop_visit=stop_visit,
        schedule=driven.schedule,
        consignments=consignments,
        shipments=shipments,
    )
    return _over_all_cycles(network, network.sample, solution) if network.sample else solution


def evaluate_assignment(network: Network, assignment: Ints) -> FirstStage:
    """Check the rules that do not depend on routes. Raises InfeasiblePlanError."""
    open_depots, throughput = (
        _open_depots(network, assignment),
        cycles.throughput_of(network, assignment),
    )
    _forbid(Rule.DEPOT_CAPACITY, cycles.overstocked(network, throughput))
    _forbid(Rule.DEPOT_VOLUME, cycles.overfull(network, throughput))
    shipments, short = cycles.ship(network, throughput)
    _forbid(Rule.PLANT_SUPPLY, short)
    return FirstStage(open_depots, throughput, shipments)


def _over_all_cycles(network: Network, sample: Sample, solution: Solution) -> Solution:
    """From a solution of the sample to an estimate. Its cost is the one that the search knows."""
    whole, assignment = sample.whole, solution.plan.assignment
    served = np.flatnonzero(assignment != UNSERVED)
    throughput = cycles.throughput_of(whole, assignment)
    holds = cycles.has_room(whole, throughput).all(axis=1) & ~sample.undeliverable[:, served].any(
        axis=1
    )
    if not is_reliable(share_of(whole.probability, holds), sample.reliability):
        raise InfeasiblePlanError(Breach(Rule.RELIABILITY, ()))
    handling, overflow = np.array(cycles.depot_costs(whole, throughput)) @ whole.probability
    supply, short = cycles.supply_of(whole, throughput)
    costs, chosen = solution.breakdown, (served, assignment[served])
    breakdown = costs._replace(
        supply=costs.supply + float(sample.supply_correction[chosen].sum(dtype=float)),
        routing=costs.routing + float(sample.delivery_correction[chosen].sum(dtype=float)),
        handling=float(handling),
        overflow=float(overflow),
    )
    estimate = Estimate(
        network,
        holds & ~short,
        float(whole.probability @ supply),
        cycles.loads_of(whole, throughput),
    )
    return replace(solution, breakdown=breakdown, estimate=estimate)


def _open_depots(network: Network, assignment: Ints) -> Flags:
    """The open depots, if the rules that hold whatever is ordered allow them."""
    served = assignment != UNSERVED
    _forbid(Rule.REQUIRED_CUSTOMER, network.required & ~served)
    _forbid(Rule.ALLOWED_DEPOTS, served & ~network.allowed[np.arange(len(served)), assignment])
    open_depots = network.forced_open.copy()
    open_depots[assignment[served]] = True
    _forbid(Rule.CLOSED_DEPOT, open_depots & network.closed)
    if open_depots.sum() > network.max_open_depots:
        raise InfeasiblePlanError(Breach(Rule.MAX_OPEN_DEPOTS, ()))
    _forbid(Rule.SITE, np.bincount(network.depot_rules.building[open_depots]) > 1)
    return open_depots


def _without(network: Network, missed: Ints) -> Network:
    """The network whose demand is what passes through the depots."""
    if not len(missed):
        return network
    visits, share = network.visits, network.visits.share.copy()
    share[missed] = 0.0
    delivered = np.zeros(network.orders.shape)
    np.add.at(delivered, (visits.scenario, visits.customer), share)
    return replace(network, demand=network.demand * delivered[:, :, None])


def _forbid(rule: Rule, broken: Flags, *columns: Ints) -> None:
    """The breach is told by its index or, if there are any, by the columns' entries there."""
    if broken.any():
        first = np.argwhere(broken)[0].tolist()
        where = [int(column[first[0]]) for column in columns] or first
        raise InfeasiblePlanError(Breach(rule, tuple(where)))


def _visits_of(network: Network, plan: Plan) -> Ints:
    """[stop]: the visit that it makes."""
    routes, visits = plan.routes, network.visits
    _forbid(Rule.EMPTY_ROUTE, routes.size == 0)
    scenario, customer = np.repeat(routes.scenario, routes.size), routes.stops
    order = scenario.astype(np.intp) * network.n_customers + customer
    depot = plan.assignment.take(customer)
    not_due = (routes.parts < 0) | (routes.parts >= visits.parts.take(order)) | (depot == UNSERVED)
    _forbid(Rule.ONE_VISIT, not_due, scenario, customer)
    _forbid(Rule.OWN_DEPOT, depot != np.repeat(routes.depot, routes.size))
    return np.asarray(visits.first.take(order) + routes.parts)


def _consign(network: Network, assignment: Ints, settled: Ints) -> Consignments:
    """The visits that are due, and neither on a route nor missed."""
    visits = network.visits
    made = np.bincount(settled, minlength=len(visits))
    _forbid(Rule.ONE_VISIT, made > 1, visits.scenario, visits.customer)
    left = np.flatnonzero((made == 0) & (assignment != UNSERVED).take(visits.customer))
    scenario, customer, volume = visits.scenario[left], visits.customer[left], visits.volume[left]
    depot, cost = assignment[customer], np.full(len(left), np.inf)
    if network.carrier:
        distance = network.travel.distance(network.n_customers + depot, customer)
        cost = network.carrier.price(customer, volume, distance)
    _forbid(Rule.CARRIER if network.carrier else Rule.ONE_VISIT, np.isinf(cost), scenario, customer)
    return Consignments(scenario, customer, depot, visits.share[left], volume, cost)


def _check_vehicles(network: Network, routes: Routes) -> None:
    fleet, vehicle_type = network.fleet, routes.vehicle_type
    if routes.trip.any():
        own = np.array([routes.scenario, vehicle_type, routes.depot, routes.trip])
        after_previous = np.diff(own, prepend=-2) == [[0], [0], [0], [1]]
        _forbid(Rule.TRIP_ORDER, (routes.trip != 0) & ~after_previous.all(axis=0))
        _forbid(Rule.MAX_TRIPS, routes.trip >= fleet.max_trips[vehicle_type])
    _forbid(Rule.HOME_DEPOT, ~fleet.works_from[vehicle_type, routes.depot])
    if not fleet.may_visit.all():
        welcome = fleet.may_visit[np.repeat(vehicle_type, routes.size), routes.stops]
        _forbid(Rule.VEHICLE_TYPES, ~welcome)
    by_type, by_depot = vehicles_in_use(network, routes)
    _forbid(Rule.FLEET_SIZE, by_type > fleet.count)
    _forbid(Rule.MAX_VEHICLES, by_depot > network.depot_rules.max_vehicles)


def vehicles_in_use(network: Network, routes: Routes) -> tuple[Indices, Indices]:
    """[scenario, vehicle type] and [scenario, depot]."""
    first, rows = routes.trip == 0, network.n_scenarios

    def count(column: Ints, width: int) -> Indices:
        cells = (routes.scenario * width + column)[first]
        return np.bincount(cells, minlength=rows * width).reshape(rows, width)

    return count(routes.vehicle_type, len(network.fleet)), count(routes.depot, network.n_depots)


def _drive(network: Network, routes: Routes, stop_visit: Ints) -> _Driven:
    fleet, travel, visits = network.fleet, network.travel, network.visits
    vehicle, start, home = routes.vehicle_type, routes.start, network.n_customers + routes.depot
    came_from = np.roll(routes.stops, 1)
    came_from[start] = home
    outward, homeward = (came_from, routes.stops), (routes.stops[start + routes.size - 1], home)

    def total(by_stop: Floats) -> Floats:
        return np.add.reduceat(by_stop, start)

    distance = total(travel.distance(*outward)) + travel.distance(*homeward)
    load, weight = total(visits.volume.take(stop_visit)), total(visits.weight.take(stop_visit))
    _forbid(Rule.MISSING_ROAD, np.isinf(distance))
    _forbid(Rule.VEHICLE_CAPACITY, exceeds(load, fleet.capacity[vehicle]))
    _forbid(Rule.MAX_WEIGHT, exceeds(weight, fleet.max_weight[vehicle]))
    _forbid(Rule.MAX_STOPS, routes.size > fleet.max_stops[vehicle])
    _forbid(Rule.MAX_DISTANCE, exceeds(distance, fleet.max_distance[vehicle]))
    legs = total(travel.cost(*outward)) + travel.cost(*homeward) if travel.has_tariff else distance
    cost = fleet.fixed_cost[vehicle] * (routes.trip == 0) + fleet.cost_per_distance[vehicle] * legs
    if not travel.has_time:
        return _Driven(load, weight, distance, cost, None)
    there, back = travel.duration(*outward), travel.duration(*homeward)
    times = schedule(network, routes, there, back, visits.service_time.take(stop_visit))
    _check_times(network, routes, times)
    wages = fleet.cost_per_hour[vehicle] * times.paid_minutes(routes) / 60
    return _Driven(load, weight, distance, cost + wages, times)


def _check_times(network: Network, routes: Routes, times: Schedule) -> None:
    latest = network.hours.latest
    _forbid(Rule.CUSTOMER_WINDOW, exceeds(times.arrival, latest[routes.stops]))
    _forbid(Rule.DEPOT_WINDOW, exceeds(times.end, latest[network.n_customers + routes.depot]))
    shift = times.end - times.start[np.arange(len(routes)) - routes.trip]
    _forbid(Rule.MAX_DURATION, exceeds(shift, network.fleet.max_duration[routes.vehicle_type]))
