"""A plan from a pool's routes: price them, find a good cover, and give each customer one route."""

from typing import NamedTuple

import numpy as np

from solver.jit.random import STREAM
from solver.jit.records import NONE, Record, Table, new_record, table_of
from solver.model.arrays import Floats, Ints
from solver.model.network import Network
from solver.search.children.genome import joined, write_headers
from solver.search.location.depot_sets import DepotSets
from solver.search.packing.covering import BASE, Cover, Covering, RouteTable, best_cover
from solver.search.packing.route_pool import RoutePool, per_row
from solver.search.packing.surrogate import from_surrogate
from solver.search.parameters.packing import SELECTION
from solver.search.problem.preparation import problem_of
from solver.search.problem.stock import supply_costs
from solver.search.problem.tables import Problem
from solver.search.state.workspace import SIGNALS


class Wish(NamedTuple):
    most_depots: int
    reward: float  # for serving a typical customer
    most_steps: int
    seed: int
    signals: Record


def selected(problem: Problem, sets: DepotSets, routes: RouteTable, wish: Wish) -> Ints:
    """Its genome. The plan may break a soft rule, as the depots' room is only an estimate."""
    types, customers, stops = problem.vehicle_types, problem.customers, routes.stops
    worth = _worth(problem, wish.reward)
    at_stop = worth[stops.items, np.repeat(routes.depot, np.diff(stops.starts))]
    scale, stream = float(at_stop.mean()) + problem.scales.leg_cost, new_record(STREAM)
    stream["state"] = wish.seed
    counts = np.minimum(types["count"], problem.vehicles_per_scenario)
    covering = Covering(
        routes=routes,
        worth=worth,
        cost=routes.arc_cost * types["rate"].mean() + types["fixed_cost"].mean(),
        load=per_row(stops, customers["demand"][stops.items] * (at_stop > 0)),
        vehicle_type=np.repeat(np.arange(len(types), dtype=np.int32), counts),
        most_depots=wish.most_depots,
        scale=scale,
        stream=stream,
        signals=wish.signals,
    )
    cover = Cover(
        depots=_bases(problem, sets, routes, scale, wish.seed),
        route=np.full_like(covering.vehicle_type, NONE),
        visitors=np.zeros(worth.size, np.int32),
        earned=np.zeros(len(customers)),
        gain=per_row(stops, at_stop) - covering.cost,
    )
    steps = min(wish.most_steps, SELECTION.steps_per_vehicle * int(counts.sum()))
    return _genome(problem, covering, best_cover(covering, cover, max(1, steps)))


def compile_covering(network: Network) -> None:
    """A short search never has the routes to get that far."""
    problem = problem_of(network)
    pool, first = RoutePool(problem), np.zeros(1, np.int32)
    assignment = np.zeros(len(problem.customers), np.int32)
    pool.add([joined(assignment, write_headers(problem, 0, first, False), first)])
    sets = DepotSets(network, problem, np.random.default_rng(0), lambda: False)
    selected(problem, sets, pool.table(), Wish(1, 1.0, 1, 0, new_record(SIGNALS)))


def _worth(problem: Problem, reward: float) -> Floats:
    """[customer, depot]"""
    customers, scales = problem.customers, problem.scales
    earned = reward * customers["demand"] / scales.demand
    earned *= np.where(customers["required"], SELECTION.required_factor, 1.0)
    cost = supply_costs(problem.needs, problem.least_price) + problem.handling_cost
    return np.ascontiguousarray(np.maximum(earned[:, None] - cost, 0.0) * problem.allowed)


def _bases(problem: Problem, sets: DepotSets, routes: RouteTable, scale: float, seed: int) -> Table:
    depots = problem.depots
    bounds = np.searchsorted(routes.depot, np.arange(len(depots) + 1))
    return table_of(
        BASE,
        # The number of depots is given, so only the differences between them count.
        fixed_cost=depots["fixed_cost"] - depots["fixed_cost"].min(),
        room=sets.room * np.random.default_rng(seed).uniform(*SELECTION.room_factors, len(depots)),
        overflow_price=SELECTION.overflow_price * scale / problem.scales.demand,
        max_vehicles=depots["max_vehicles"],
        building=depots["building"],
        first_route=bounds[:-1],
        end_route=bounds[1:],
        standing=sets.standing,
    )


def _genome(problem: Problem, covering: Covering, chosen: Ints) -> Ints:
    """A customer stays on the route where it is worth most, if it is worth anything."""
    routes, vehicles = covering.routes, np.flatnonzero(chosen != NONE).tolist()
    starts, assignment = routes.stops.starts, np.full(len(problem.customers), NONE, np.int32)
    stops = [routes.stops.items[starts[route] : starts[route + 1]] for route in chosen[vehicles]]
    earned, driver = np.zeros(len(assignment)), np.full(len(assignment), NONE)
    for vehicle, own in zip(vehicles, stops, strict=True):
        depot = routes.depot[chosen[vehicle]]
        won = own[covering.worth[own, depot] > earned[own]]
        earned[won], driver[won], assignment[won] = covering.worth[won, depot], vehicle, depot
    headers = write_headers(problem, 0, covering.vehicle_type, False)
    genes = (
        np.append(headers[vehicle], own[driver[own] == vehicle])
        for vehicle, own in zip(vehicles, stops, strict=True)
    )
    return from_surrogate(problem, joined(assignment, *genes))
