"""Closing a depot, opening one, or both, ranked by what the estimate expects each to cost.

The prices of the other depots' room are taken to stay as they are, which flatters a change.
"""

from typing import NamedTuple

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Floats
from solver.search.location.choice import DepotChoice
from solver.search.location.relaxation import Market
from solver.search.location.sharing import share_out
from solver.search.parameters.location import SHARING
from solver.search.parameters.regions import CHANGES


class Change(NamedTuple):
    closing: int  # or NONE, like the next
    opening: int

    def applied_to(self, depots: Flags) -> Flags:
        changed = np.append(depots, False)
        changed[self.closing], changed[self.opening] = False, True
        return changed[:-1]


def ranked_changes(
    market: Market, choice: DepotChoice, depots: Flags, served: float
) -> list[Change]:
    """The most promising first. All leave room for the demand that is `served`."""
    market = market._replace(sites=market.sites.copy())
    sites, opened = market.sites, np.flatnonzero(depots)
    if not len(opened):
        return []
    prices = _with_settled_prices(market, depots)
    own, bids = opened[prices.argmin(axis=0)], prices.min(axis=0)
    second = np.partition(prices, 1, axis=0)[1] if len(opened) > 1 else _unserved_price(market)
    spare = sites["room"][opened].sum() - served

    def opening_costs(bids: Floats, candidates: Flags) -> dict[int, float]:
        numbers = np.flatnonzero(candidates)
        costs = sites["fixed_cost"][numbers] - market.gains(bids, numbers)
        return dict(zip(numbers.tolist(), costs.tolist(), strict=True))

    alone = opening_costs(bids, choice.openable(depots))
    costs = {Change(NONE, opening): cost for opening, cost in alone.items()}
    swaps = max(CHANGES.least_swaps, CHANGES.swaps_in_all // len(opened))
    for closing in np.flatnonzero(depots & choice.free).tolist():
        site, rest = sites[closing], Change(closing, NONE).applied_to(depots)
        higher = np.where(own == closing, second, bids)
        cost = market.demand @ (higher - bids) + site["price"] * site["room"] - site["fixed_cost"]
        if rest.any() and site["room"] <= spare:
            costs[Change(closing, NONE)] = cost
        fit = choice.openable(rest) & ~depots & (site["room"] - sites["room"] <= spare)
        apart = np.where(fit, market.serving_cost[:, own == closing].sum(axis=1), np.inf)
        fit[np.argsort(apart, kind="stable")[swaps:]] = False
        for opening, more in opening_costs(higher, fit).items():
            costs[Change(closing, opening)] = cost + more
    return sorted(costs, key=costs.__getitem__)


def _with_settled_prices(market: Market, depots: Flags) -> Floats:
    """[open depot, customer]: the cost of a unit, with the price of the room that it takes."""
    opened = np.flatnonzero(depots).astype(np.int32)
    costs = np.minimum(market.serving_cost[opened], _unserved_price(market))
    count = min(SHARING.options, len(opened))
    best = np.argpartition(costs.T + market.sites["price"][opened], count - 1)[:, :count]
    own_costs = np.take_along_axis(costs.T, best, axis=1)
    demand, no_swaps = market.demand.astype(np.float64), np.zeros((0, 0), np.int32)
    share_out(market.sites, opened[best], own_costs, demand, no_swaps, market.typical_price)
    return np.asarray(costs + market.sites["price"][opened, None])


def _unserved_price(market: Market) -> Floats:
    """[customer]: more than at any depot."""
    costs = market.serving_cost
    dearest = costs.max(axis=0, where=np.isfinite(costs), initial=0.0).astype(np.float64)
    return np.asarray(dearest + CHANGES.unserved_price * market.typical_price)
