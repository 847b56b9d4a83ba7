"""Choose among hundreds of depots, where changing one at a time would take too long.

It is the estimate's facility location problem, with the need to serve each customer priced instead
of enforced (Lagrangian relaxation). Each customer makes a bid, each depot takes the best bids that
it has room for, and those that gain most open. A bid rises while no open depot takes it, and falls
while several do. The depots that open most steadily are then fixed, a few at a time.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.jit.decorators import inlined, kernel
from solver.jit.records import Table
from solver.model.arrays import Flags, Floats, Indices
from solver.search.location.estimate import rent, room_at_its_price
from solver.search.parameters.location import RELAXATION

Singles = NDArray[np.float32]  # precise enough for an estimate, and twice as quick


class Market(NamedTuple):
    """Prices and bids are per unit of demand."""

    sites: Table  # of `estimate.SITE`; `price` is that of a depot's room
    serving_cost: Singles  # [depot, customer]; infinite where it may not serve
    demand: Singles  # [customer]
    required: Flags  # [customer]
    typical_price: float
    trip_weight: float  # at which the costs were estimated

    def gains(self, bids: Floats, depots: Indices) -> Floats:
        """What each would earn from the bids, before its fixed cost. This reprices its room."""
        return _gains(self, bids.astype(np.float32), depots)

    def wanted(self, bids: Floats, target: float) -> Flags:
        """The required customers, and the cheapest others up to the target."""
        if self.required.all():
            return self.required
        return cheapest_up_to(target, bids, self.demand.astype(np.float64), self.required)


def cheapest_up_to(target: float, price: Floats, demand: Floats, required: Flags) -> Flags:
    order = np.lexsort((price, ~required))
    chosen = required.copy()
    chosen[order[np.cumsum(demand[order]) - demand[order] < target]] = True
    return chosen


def best_set(
    market: Market, standing: Flags, most_open: int, target: float, should_stop: Callable[[], bool]
) -> Flags:
    """For serving `target`. At a stop, it is the set that the latest bids open."""
    dive, rounds = _Dive(market, standing, most_open, target), RELAXATION.first_rounds
    while True:
        for _ in range(rounds):
            dive.bid()
            if should_stop():
                return dive.opened > 0
        if not dive.fix():
            return dive.fixed
        rounds = RELAXATION.further_rounds


class _Dive:
    """The bids follow the volume algorithm (Barahona and Anbil, 2000)."""

    def __init__(self, market: Market, standing: Flags, most_open: int, target: float) -> None:
        self._market, self._most_open, self._target = market, most_open, target
        self.fixed, self._undecided = standing.copy(), market.sites["free"].copy()
        self._bids = market.serving_cost.min(axis=0).astype(np.float64) + market.typical_price
        self._bound, self._step = -np.inf, RELAXATION.first_step * market.typical_price
        self._lack = np.zeros(len(self._bids))  # a running mean, like the next
        self._steadiness, self._loss, self.opened = np.zeros((3, len(standing)))

    def bid(self) -> None:
        """Try a step from the best bids so far."""
        market, sites = self._market, self._market.sites
        bids = self._bids + self._step * self._lack / (self._lack.std() or 1.0)
        depots, self._loss = (
            np.flatnonzero(self.fixed | self._undecided),
            np.full(len(sites), np.inf),
        )
        self._loss[depots] = sites["fixed_cost"][depots] - market.gains(bids, depots)
        self.opened, wanted = self._opened(), market.wanted(bids, self._target)
        lack = wanted - _taken(market, bids.astype(np.float32), self.opened)
        bound = self.opened[depots] @ self._loss[depots] + (bids * market.demand)[wanted].sum()
        if bound > self._bound:
            self._bids, self._bound = bids, bound
            self._step *= RELAXATION.step_growth if lack @ self._lack > 0 else 1.0
        else:
            self._step *= RELAXATION.step_decay
        self._lack += RELAXATION.agility * (lack - self._lack)
        self._steadiness += RELAXATION.forgetting * (self.opened - self._steadiness)

    def fix(self) -> bool:
        """Open the steadiest for good, and give up on some others. False when all is settled."""
        undecided, building = self._undecided, self._market.sites["building"]
        wanting = self._steadiness[undecided].sum()
        has_room = self._market.sites["room"][self.fixed].sum() >= self._target
        if not undecided.any() or (wanting < 1 / 2 and has_room and self.fixed.any()):
            return False
        ranked = np.flatnonzero(undecided)
        ranked = ranked[np.lexsort((self._loss[ranked], -self._steadiness[ranked]))]
        for depot in ranked[: 1 + int(RELAXATION.fixed_share * wanting)]:
            if undecided[depot] and self.fixed.sum() < self._most_open:
                self.fixed[depot], undecided[building == building[depot]] = True, False
        undecided &= self.fixed.sum() < self._most_open
        hopeless = ranked[len(ranked) - int(RELAXATION.dropped_share * len(ranked)) :]
        undecided[hopeless[self._steadiness[hopeless] < RELAXATION.least_steadiness]] = False
        self._step = max(self._step, RELAXATION.least_step * self._market.typical_price)
        return True

    def _opened(self) -> Floats:
        """The fixed depots, those that gain, and those that give the room still needed for least.

        The last of them counts by the share of its room that is needed.
        """
        sites, loss = self._market.sites, self._loss
        per_room = np.where(loss < 0, loss, loss / sites["room"])
        order = np.argsort(np.where(self.fixed, -np.inf, per_room))
        order = order[np.sort(np.unique(sites["building"][order], return_index=True)[1])]
        order = order[np.isfinite(loss[order])][: self._most_open]
        room, opened = sites["room"][order], np.zeros(len(sites))
        needed = np.clip((self._target - np.cumsum(room)) / room + 1, 0.0, 1.0)
        opened[order] = np.where(self.fixed[order] | (loss[order] < 0), 1.0, needed)
        return opened


@kernel
def _gains(market: Market, bids: Singles, depots: Indices) -> Floats:
    gains = np.empty(len(depots))
    for place in range(len(depots)):
        site = market.sites[depots[place]]
        gains[place] = _fill(market, bids, depots[place]) + rent(site)
    return gains


@inlined
def _fill(market: Market, bids: Singles, depot: int) -> float:
    """Find the price at which the bids just fill the depot, and return what they pay above it.

    It has changed little since the last time, so the search widens from there, and then halves.
    """
    site, low, high = market.sites[depot], -np.inf, np.inf
    first, step = (
        site.price,
        max(site.price_step, RELAXATION.least_price_step * market.typical_price),
    )
    for done in range(1, RELAXATION.pricing_rounds + 1):
        site.load, margin = _above_price(market, bids, depot)
        over = site.load / room_at_its_price(site) - 1
        is_settled = abs(over) < RELAXATION.fill_tolerance or (over < 0 and not site.price)
        if is_settled or done == RELAXATION.pricing_rounds:
            break
        low, high = (site.price, high) if over > 0 else (low, site.price)
        if high - low < RELAXATION.least_price_step * market.typical_price:
            break
        site.price = max(0.0, site.price + np.copysign(min(step, (high - low) / 2), over))
        step *= 2
    site.price_step = abs(site.price - first) / 2
    return margin


@inlined
def _above_price(market: Market, bids: Singles, depot: int) -> tuple[float, float]:
    """The demand whose bids pass the depot's cost and price, and by how much in all."""
    costs, price = market.serving_cost[depot], np.float32(market.sites[depot].price)
    load = margin = nothing = np.float32(0)
    for customer in range(len(bids)):
        demand, above = market.demand[customer], bids[customer] - costs[customer] - price
        load += demand * np.float32(above > nothing)
        margin += demand * max(above, nothing)
    return float(load), float(margin)


@kernel
def _taken(market: Market, bids: Singles, opened: Floats) -> Singles:
    """[customer]: by how many of the depots that are open."""
    taken = np.zeros_like(bids)
    for depot in range(len(opened)):
        if not opened[depot]:
            continue
        site, costs = market.sites[depot], market.serving_cost[depot]
        is_full = site.price > 0 or site.load > site.room
        share = room_at_its_price(site) / site.load if is_full and site.load else 1.0
        price, share = np.float32(site.price), np.float32(share * opened[depot])
        for customer in range(len(bids)):
            taken[customer] += share * np.float32(bids[customer] - costs[customer] > price)
    return taken
