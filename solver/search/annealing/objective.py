"""How good a candidate is, and how the penalties learn what it takes to keep the limits."""

import math

from solver.jit.decorators import helper, inlined
from solver.jit.records import Record
from solver.search.routes.pricing import LEAST_EXCESS, excess
from solver.search.state.workspace import Search

# The share of its time that the search should spend at or above its target.
_ON_TARGET = 0.3
_LEAST_PENALTY = 0.03  # in typical legs


@inlined
def shortfall(search: Search, served: float) -> float:
    return excess(search.task.target - served, search.problem.scales.demand)


@inlined
def real_cost(search: Search, totals: Record) -> float:
    return float(search.problem.sunk_cost + totals.depots + totals.supply + totals.routing)


@inlined
def violation(totals: Record) -> float:
    """0 for a feasible candidate."""
    total = totals.overload + totals.overlength + totals.overstock + totals.shortage
    return float(totals.missing + (total if is_broken(total) else 0.0))


@inlined
def is_broken(total_excess: float) -> bool:
    """Running sums do not return to exactly 0, but a real excess is never this small."""
    return total_excess > LEAST_EXCESS / 2


@inlined
def working_cost(search: Search, totals: Record) -> float:
    """Routes and shipments, with penalties. The task's depots are paid for, used or not."""
    penalties = search.penalties
    return float(
        totals.supply
        + totals.routing
        + penalties.overload * totals.overload
        + penalties.overlength * totals.overlength
        + penalties.overstock * (totals.overstock + totals.shortage)
    )


@inlined
def energy(search: Search, totals: Record) -> float:
    """What the annealing minimises."""
    return float(
        working_cost(search, totals)
        + search.penalties.shortfall * shortfall(search, totals.served)
        + search.problem.scales.ruinous_cost * totals.missing
    )


@helper
def adapt_penalties(search: Search, rate: float) -> None:
    """Raise the penalty of each limit that the current solution breaks, and lower the others."""
    penalties, totals, scales = search.penalties, search.current.totals, search.problem.scales
    least, most = _LEAST_PENALTY * scales.leg_cost, scales.ruinous_cost / 100
    up, down = (
        math.exp(rate * search.task.feasible_share),
        math.exp(rate * (search.task.feasible_share - 1)),
    )
    too_heavy, too_long = is_broken(totals.overload), is_broken(totals.overlength)
    too_full = is_broken(totals.overstock + totals.shortage)
    penalties.overload = min(max(penalties.overload * (up if too_heavy else down), least), most)
    penalties.overlength = min(max(penalties.overlength * (up if too_long else down), least), most)
    penalties.overstock = min(max(penalties.overstock * (up if too_full else down), least), most)

    short = totals.served < search.task.target
    penalties.shortfall *= math.exp(rate * (_ON_TARGET if short else _ON_TARGET - 1))
    least = max(least, search.task.least_reward)
    penalties.shortfall = min(max(penalties.shortfall, least), search.task.most_reward)
