"""Why a plan leaves a customer out: what, if anything, keeps it from simply being added."""

from dataclasses import replace
from functools import cache

import numpy as np

from solver.checking.evaluation import evaluate, vehicles_in_use
from solver.checking.insertion import Blocker, Orders, Room, find_blockers
from solver.checking.obstacles import site_is_free, volume_limits
from solver.checking.openings import LEEWAY, VOLUME, idle_openings, openings_of
from solver.checking.reach import direct_ways_are_shortest, fleet_means, in_direct_reach
from solver.instances import smallest_network
from solver.legs import legs_of
from solver.model.arrays import Flags, Floats, Ints
from solver.model.network import Network
from solver.model.solution import UNSERVED, Plan, Routes, Solution

__all__ = ["Blocker", "Explainer", "compile_kernels"]


class Explainer:
    """Explains the plans of one network. `depots` says who could ever be served from where."""

    def __init__(self, network: Network, depots: Flags) -> None:
        self._network = network
        self._orders, self._idle = _orders(network, depots), idle_openings(network)
        lanes = np.isfinite(network.unit_cost).transpose(2, 1, 0)  # [product, depot, plant]
        supply = network.supply.T[:, None, :] * LEEWAY
        self._own_supply = np.where(lanes, supply, 0.0).sum(axis=2)
        self._all_supply = np.where(lanes.any(axis=1), supply[:, 0], 0.0).sum(axis=1)
        self._rivals = [_rivals(own) for own in lanes] if network.n_plants else []

    def blockers(self, solution: Solution) -> Ints:
        """A Blocker for each unserved customer, in their order."""
        unserved = np.flatnonzero(solution.plan.assignment == UNSERVED).astype(np.int32)
        found = np.empty_like(unserved)
        if len(unserved):
            find_blockers(self._orders, self._room(solution), unserved, found)
        return found

    def _room(self, solution: Solution) -> Room:
        network, opened, throughput = self._network, solution.open_depots, solution.throughput
        by_type, by_depot = vehicles_in_use(network, solution.plan.routes)
        idle, used = network.fleet.count - by_type, openings_of(network, solution)
        largest_idle = np.where(idle > 0, network.fleet.capacity * LEEWAY, -1.0)
        on_board = largest_idle.max(axis=1, initial=-1.0).repeat(network.n_depots)
        group = np.arange(len(on_board)).repeat(np.diff(used.first))
        np.maximum.at(on_board, group, used.room[:, VOLUME])
        volume = volume_limits(network) * LEEWAY - throughput @ network.volume
        return Room(
            may_open=opened | (opened.sum() < network.max_open_depots),
            site_is_free=site_is_free(network, opened),
            stock=_by_site(network.depot_capacity * LEEWAY - throughput),
            volume=np.ascontiguousarray(volume.T),
            supply=_by_site(self._supply_left(throughput)),
            on_board=np.ascontiguousarray(on_board.reshape(volume.shape).T),
            idle_vehicles=idle,
            parking=network.depot_rules.max_vehicles - by_depot,
            idle=self._idle,
            used=used,
        )

    def _supply_left(self, throughput: Floats) -> Floats:
        """[scenario, depot, product]: at most this much more could be shipped to the depot."""
        if not self._network.n_plants:
            return np.full_like(throughput, np.inf)
        needs, busy = throughput.transpose(2, 0, 1), throughput.any(axis=(0, 2))
        taken = [own[:, busy] @ each[busy] for own, each in zip(needs, self._rivals, strict=True)]
        at_own_plants = self._own_supply[:, None, :] - taken
        at_all_plants = self._all_supply[:, None] - needs.sum(axis=2)
        return np.asarray(np.minimum(at_own_plants, at_all_plants[:, :, None]).transpose(1, 2, 0))


@cache
def compile_kernels() -> None:
    """Those of the evaluation too, by explaining an empty plan."""
    network = smallest_network()
    timed = network.travel.at_speed(1.0)
    network = replace(network, travel=timed, required=np.zeros_like(network.required))
    nobody = Plan(np.full(network.n_customers, UNSERVED, np.int32), Routes.of([]))
    Explainer(network, network.allowed).blockers(evaluate(network, nobody))


def _orders(network: Network, depots: Flags) -> Orders:
    travel, visits = network.travel, network.visits
    near = depots & in_direct_reach(network, fleet_means(network))
    most_consigned = network.carrier.max_volume * LEEWAY if network.carrier else -1.0
    largest_part = network.order_volume / network.order_loads
    near = np.where(near.any(axis=1, keepdims=True), near, depots)
    homes, n_customers = network.depot_sites, network.n_customers
    return Orders(
        depots=np.ascontiguousarray(near if direct_ways_are_shortest(network) else depots),
        near=np.ascontiguousarray(near),
        nearest=travel.nearest(network.customer_sites, homes, 1).ravel() - n_customers,
        next_nearest=travel.nearest(homes, homes, len(homes)) - n_customers,
        may_visit=np.ascontiguousarray(network.fleet.may_visit.T),
        units=_by_site(network.demand),
        volume=np.ascontiguousarray(network.order_volume.T),
        on_board=np.ascontiguousarray((largest_part * (largest_part > most_consigned)).T),
        first_visit=np.ascontiguousarray(visits.first.T),
        parts=np.ascontiguousarray(visits.parts.T),
        visit_volume=visits.volume,
        visit_weight=visits.weight,
        service_time=visits.service_time,
        legs=legs_of(travel),
        earliest=np.ascontiguousarray(network.hours.earliest),
        latest=network.hours.latest * LEEWAY,
        max_duration=network.fleet.max_duration * LEEWAY,
        most_consigned=float(most_consigned),
    )


def _rivals(lanes: Flags) -> Flags:
    """[rival, depot]: the rival has no plant but those of the depot. From lanes[depot, plant]."""
    return np.asarray(lanes.astype(np.float32) @ (~lanes).T.astype(np.float32) == 0)


def _by_site(values: Floats) -> Floats:
    """From [scenario, site, product] to [site, scenario * product]."""
    return np.ascontiguousarray(values.transpose(1, 0, 2)).reshape(values.shape[1], -1)
