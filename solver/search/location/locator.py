"""The first stage of a large plan, by rough costs alone: its depots, and whom each one serves."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from solver.jit.records import NONE, Table
from solver.model.arrays import Flags, Floats, Indices, Ints, blocks, exceeds
from solver.model.network import Network
from solver.search.location.choice import DepotChoice
from solver.search.location.relaxation import Market, best_set, cheapest_up_to
from solver.search.location.room import fitting_share, sites_of
from solver.search.location.serving import Serving
from solver.search.location.sharing import share_out
from solver.search.parameters.location import RELAXATION, SETS, SHARING
from solver.search.problem.excuses import excusing
from solver.search.problem.stock import stock_at_depots
from solver.search.problem.tables import Problem


class Nearby(NamedTuple):
    """[customer, rank]: the few depots that are cheapest for each, with the price of their room."""

    depots: Ints
    costs: Floats  # per unit of demand; infinite where it may not serve

    def of(self, customers: Flags) -> "Nearby":
        return Nearby(self.depots[customers], self.costs[customers])


class Locator:
    """It changes nothing of its own, so several threads can use one."""

    def __init__(self, network: Network, problem: Problem, choice: DepotChoice) -> None:
        self._network, self._problem, self._choice = network, problem, choice
        self._serving, self._sites = Serving(network, problem), sites_of(network, problem, choice)
        least = problem.scales.demand * SETS.least_size
        self._demand = np.maximum(problem.customers["demand"], least)

    def market(self, trip_weight: float) -> Market:
        """Of customers evenly spread along the tour, each of which stands for those after it."""
        problem, tour = self._problem, self._problem.tour
        depots = np.flatnonzero(self._choice.free | self._choice.standing)
        count = min(len(tour), RELAXATION.most_cells // len(depots), RELAXATION.most_customers)
        firsts = np.linspace(0, len(tour), count, endpoint=False).astype(np.intp)
        customers, demand = (
            tour[firsts].astype(np.intp),
            np.add.reduceat(self._demand[tour], firsts),
        )
        costs = np.full((len(self._sites), count), np.inf, np.float32)
        for block in blocks(count, len(depots)):
            costs[depots, block] = self._unit_costs(customers[block], depots, trip_weight).T
        costs[:, np.isinf(costs).all(axis=0)] = 0.0  # required, though no depot can serve it
        sites = self._sites[depots]
        per_unit = np.median(sites["fixed_cost"] / sites["room"]) * RELAXATION.fixed_cost_share
        typical = float(problem.scales.leg_cost / problem.scales.demand + per_unit)
        required = problem.customers["required"][customers]
        return Market(
            self._sites.copy(), costs, demand.astype(np.float32), required, typical, trip_weight
        )

    def depots_for(self, market: Market, target: float, should_stop: Callable[[], bool]) -> Flags:
        """This leaves the market's sites with their prices."""
        choice = self._choice
        if not choice.free.any():
            return choice.standing
        depots = best_set(market, choice.standing, choice.most_open, target, should_stop)
        customers = self._problem.customers
        serves_all = not exceeds(customers["demand"] @ customers["servable"], target)
        wanted = customers["servable"] & (serves_all | customers["required"])
        return self._covering(depots, np.flatnonzero(wanted))

    def assignment(
        self,
        market: Market,
        depots: Flags,
        target: float,
        kept: Ints,
        should_stop: Callable[[], bool],
    ) -> Ints:
        """For the customers that have no depot in `kept`: the cheapest, up to the target.

        Where the depots cannot hold all that must be served, others open if any may.
        """
        customers, depots = self._problem.customers, depots.copy()
        sites, assignment = market.sites.copy(), kept.copy()
        waiting = np.flatnonzero(customers["servable"] & (kept == NONE))
        held = np.bincount(kept[kept != NONE], self._demand[kept != NONE], len(sites))
        for key in ("room", "unpaid_room"):
            sites[key] = np.maximum(sites[key] - held, 0.0)
        options = None
        for _ in range(SHARING.attempts if depots.any() else 0):
            options = options or self._options(waiting, depots, sites, market.trip_weight)
            taken = self._wanted(waiting, options, sites, target - held.sum())
            served, assignment[waiting] = waiting[taken], NONE
            assignment[served] = self._shared_out(served, options.of(taken), sites, market)
            if should_stop():
                break
            if not exceeds(sites["load"], sites["room"]).any():
                if not self._tighten(sites, depots, assignment):
                    break
                continue
            all_must_fit = taken.all() or customers["required"][served].all()
            if not (all_must_fit and self._choice.openable(depots).any()):
                break
            self._open_more(sites, depots, served, assignment, market.trip_weight)
            options = None
        return assignment

    def attracted(self, assignment: Ints, market: Market, depot: int) -> Indices:
        """The served customers that would gain most at a new depot, as far as it has room."""
        gain, price = np.zeros(len(assignment)), market.sites["price"]
        for own in np.unique(assignment[assignment != NONE]).tolist():
            customers = np.flatnonzero(assignment == own)
            there, here = self._unit_costs(customers, np.array([own, depot]), market.trip_weight).T
            gain[customers] = np.where(
                np.isinf(here), 0.0, np.nan_to_num(there) + price[own] - here
            )
        keen = np.argsort(-gain, kind="stable")[: np.count_nonzero(gain > 0)]
        return np.asarray(keen[np.cumsum(self._demand[keen]) <= market.sites["room"][depot]])

    def _unit_costs(self, customers: Indices, depots: Indices, trip_weight: float) -> Floats:
        """[customer, depot]"""
        costs = self._serving.costs(customers, depots)
        per_unit = (costs.total(trip_weight) + costs.anywhere) / self._demand[customers, None]
        return np.where(self._choice.reach[customers][:, depots], per_unit, np.inf)

    def _covering(self, depots: Flags, customers: Indices) -> Flags:
        """With more for the customers that none of these reaches, as a sample misses some."""
        reach, fixed_cost = self._choice.reach, self._sites["fixed_cost"]
        while len(customers := customers[~reach[customers][:, depots].any(axis=1)]):
            reached = reach[customers].sum(axis=0) * self._choice.openable(depots)
            if not reached.any():
                break
            depots[np.argmax(reached / (fixed_cost + self._problem.scales.leg_cost))] = True
        return depots

    def _options(self, customers: Indices, depots: Flags, sites: Table, weight: float) -> Nearby:
        opened = np.flatnonzero(depots)
        shape = len(customers), min(SHARING.options, len(opened))
        options = Nearby(np.empty(shape, np.int32), np.empty(shape))
        for block in blocks(len(customers), len(opened)):
            costs = self._unit_costs(customers[block], opened, weight)
            best = np.argpartition(costs + sites["price"][opened], shape[1] - 1)[:, : shape[1]]
            options.depots[block] = opened[best]
            options.costs[block] = np.take_along_axis(costs, best, axis=1)
        return options

    def _wanted(self, customers: Indices, options: Nearby, sites: Table, target: float) -> Flags:
        price = (options.costs + sites["price"][options.depots]).min(axis=1, initial=np.inf)
        required = self._problem.customers["required"][customers]
        wanted = cheapest_up_to(target, price, self._demand[customers], required)
        return np.asarray(wanted & np.isfinite(price))

    def _shared_out(
        self, customers: Indices, options: Nearby, sites: Table, market: Market
    ) -> Ints:
        place = np.full(len(self._demand), NONE, np.int32)
        place[customers] = np.arange(len(customers))
        neighbours = place[self._problem.neighbours[customers]]
        demand = self._demand[customers]
        chosen = share_out(sites, *options, demand, neighbours, market.typical_price)
        return np.asarray(options.depots[np.arange(len(chosen)), chosen])

    def _open_more(
        self, sites: Table, depots: Flags, customers: Indices, assignment: Ints, trip_weight: float
    ) -> None:
        """Those that would take the excess for least, until they have room for it."""
        excess = np.maximum(sites["load"] - sites["room"], 0.0)
        crowded = customers[excess[assignment[customers]] > 0]
        crowded = crowded[:: 1 + len(crowded) // SHARING.crowded_sample]
        costs = self._unit_costs(crowded, np.arange(len(sites)), trip_weight)
        dearest = costs.max(where=np.isfinite(costs), initial=0.0)
        serving, lack = np.minimum(costs, SETS.forbidden_price * dearest).mean(axis=0), excess.sum()
        while lack > 0 and len(openable := np.flatnonzero(self._choice.openable(depots))):
            filled = np.clip(sites["room"][openable], np.finfo(float).eps, lack)
            depot = openable[np.argmin(serving[openable] + sites["fixed_cost"][openable] / filled)]
            depots[depot], lack = True, lack - sites["room"][depot]

    def _tighten(self, sites: Table, depots: Flags, assignment: Ints) -> bool:
        """Room counts all products and scenarios as one. Says if one of them was over a limit."""
        problem, sample = self._problem, self._network.sample
        if sample:
            problem = excusing(problem, sample, assignment, depots, 0.0)
        stock = stock_at_depots(problem, assignment) * (problem.stock_weight > 0)
        share = fitting_share(problem.stock_limit[:-1], stock).min(axis=1)
        too_full = share < 1
        sites["room"][too_full] = (sites["load"] * share)[too_full]
        sites["unpaid_room"] = np.minimum(sites["unpaid_room"], sites["room"])
        return bool(too_full.any())
