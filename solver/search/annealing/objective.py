"""How good a solution is, and how the penalties learn what it takes to keep the rules."""

import math

from solver.jit.decorators import helper, inlined
from solver.jit.records import Record
from solver.search.parameters.annealing import PENALTY
from solver.search.problem.rules import N_RULES, STOCK
from solver.search.routes.pricing import excess
from solver.search.state.workspace import Search


@inlined
def shortfall(search: Search, served: float) -> float:
    return excess(search.task.target - served, 1 / search.problem.scales.demand)


@inlined
def running_cost(totals: Record) -> float:
    """All but the depots' fixed costs. A task's depots count as paid for, used or not."""
    return float(totals.supply + totals.handling + totals.delivery)


@inlined
def real_cost(search: Search, totals: Record) -> float:
    return float(search.problem.sunk_cost + totals.depots + running_cost(totals))


@inlined
def violation(totals: Record) -> float:
    """0 for a feasible solution."""
    total = totals.shortage
    for rule in range(N_RULES):
        total += totals.excess[rule]
    return float(totals.missing + (total if is_broken(total) else 0.0))


@inlined
def is_broken(total_excess: float) -> bool:
    """Running sums do not return to exactly 0, but a real excess is never this small."""
    return total_excess > PENALTY.least_excess / 2


@inlined
def penalised_cost(search: Search, totals: Record) -> float:
    penalty = search.penalties.of_rule
    cost = running_cost(totals) + penalty[STOCK] * totals.shortage
    for rule in range(N_RULES):
        cost += penalty[rule] * totals.excess[rule]
    return float(cost)


@inlined
def energy(search: Search, totals: Record) -> float:
    """What the annealing minimises."""
    return float(
        penalised_cost(search, totals)
        + search.penalties.shortfall * shortfall(search, totals.served)
        + search.problem.scales.ruinous_cost * totals.missing
    )


@helper
def adapt_penalties(search: Search, rate: float) -> None:
    """Raise the penalty of each rule that the current solution breaks, and lower the others."""
    penalties, totals, scales = search.penalties, search.current.totals, search.problem.scales
    least, most = PENALTY.least * scales.leg_cost, PENALTY.most * scales.ruinous_cost
    up = math.exp(rate * search.task.feasible_share)
    down = math.exp(rate * (search.task.feasible_share - 1))
    for rule in range(N_RULES):
        broken = is_broken(totals.excess[rule] + (totals.shortage if rule == STOCK else 0.0))
        penalty = penalties.of_rule[rule] * (up if broken else down)
        penalties.of_rule[rule] = min(max(penalty, least), most)

    on_target = totals.served >= search.task.target
    penalties.shortfall *= math.exp(rate * (PENALTY.on_target_share - on_target))
    least = max(least, search.task.least_reward)
    penalties.shortfall = min(max(penalties.shortfall, least), search.task.most_reward)
