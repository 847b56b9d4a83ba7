"""How good a draft is, and how the penalties learn what it takes to keep the limits."""

import math

from solver.compiled import helper, inlined
from solver.records import Record
from solver.search.route_rules import LEAST_EXCESS, excess
from solver.search.state import Search

# The share of its time that the search should spend within each limit.
_WITHIN_LIMIT = 0.7
_ON_TARGET = 0.3
_LEAST_PENALTY = 0.3  # in typical legs


@inlined
def shortfall(search: Search, served: float) -> float:
    return excess((search.orders.target - served) / search.problem.scales.demand)


@inlined
def real_cost(search: Search, totals: Record) -> float:
    return float(search.problem.sunk_cost + totals.depots + totals.supply + totals.routing)


@inlined
def violation(totals: Record) -> float:
    """0 for a feasible draft."""
    total = totals.overload + totals.overlength + totals.overstock + totals.shortage
    return float(totals.missing + (total if is_broken(total) else 0.0))


@inlined
def is_broken(total_excess: float) -> bool:
    """Running sums do not return to exactly 0, but a real excess is never this small."""
    return total_excess > LEAST_EXCESS / 2


@inlined
def energy(search: Search, totals: Record) -> float:
    """What the annealing minimises. The task's depots are paid for, used or not."""
    penalties = search.penalties
    return float(
        totals.supply
        + totals.routing
        + penalties.overload * totals.overload
        + penalties.overlength * totals.overlength
        + penalties.overstock * (totals.overstock + totals.shortage)
        + penalties.shortfall * shortfall(search, totals.served)
        + search.problem.scales.ruinous_cost * totals.missing
    )


@helper
def adapt_penalties(search: Search, rate: float) -> None:
    """Raise the penalty of each limit that the accepted draft breaks, and lower the others."""
    penalties, totals, scales = search.penalties, search.accepted.totals, search.problem.scales
    least, most = _LEAST_PENALTY * scales.leg_cost, scales.ruinous_cost / 100
    up, down = math.exp(rate * _WITHIN_LIMIT), math.exp(rate * (_WITHIN_LIMIT - 1))
    penalties.overload *= up if is_broken(totals.overload) else down
    penalties.overlength *= up if is_broken(totals.overlength) else down
    penalties.overstock *= up if is_broken(totals.overstock + totals.shortage) else down
    penalties.overload = min(max(penalties.overload, least / len(search.spots)), most)
    penalties.overlength = min(max(penalties.overlength, least / len(search.spots)), most)
    penalties.overstock = min(max(penalties.overstock, least / 10), most)

    short = totals.served < search.orders.target
    penalties.shortfall *= math.exp(rate * (_ON_TARGET if short else _ON_TARGET - 1))
    penalties.shortfall = min(max(penalties.shortfall, least), search.orders.most_shortfall_penalty)
