"""Assign customers to depots, and keep the depots' stock and its costs up to date.

Within a step, supply is costed at the plants' marginal prices, which gives a lower bound. Only a
candidate that is still of interest at that bound has its shipments solved.
"""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.search.parameters.annealing import PENALTY
from solver.search.problem.rules import STOCK
from solver.search.routes.carrier import withdraw
from solver.search.routes.pricing import excess
from solver.search.state.numbering import visit_of
from solver.search.state.undo import touch
from solver.search.state.workspace import Search
from solver.supply.shipments import marginal_price, set_need, shortage_in

_SHORTAGE_NOISE = 100  # times the rounding noise of one flow


@helper
def assign(search: Search, customer: int, depot: int) -> None:
    """Give a customer a depot. Its visits are the caller's to place."""
    search.candidate.assignment[customer] = depot
    _book(search, customer, depot, 1)


@helper
def remove_customer(search: Search, customer: int) -> None:
    """Take a customer off its depot, with all its visits. The caller must `retime`."""
    for scenario in range(len(search.problem.probability)):
        for part in range(search.problem.parts[scenario, customer]):
            withdraw(search, visit_of(search, scenario, customer, part))
    _book(search, customer, search.candidate.assignment[customer], -1)
    search.candidate.assignment[customer] = NONE


@inlined
def supply_estimate(search: Search, customer: int, depot: int) -> float:
    needs, price = search.problem.needs, search.price
    cost = 0.0
    for commodity in range(price.shape[1]):
        cost += needs[customer, commodity] * price[depot, commodity]
    return cost


@inlined
def handling_change(search: Search, customer: int, depot: int, sign: int) -> float:
    """How the cost of handling and overflow would change with (+1) or without (-1) the customer."""
    problem = search.problem
    if not problem.uses.handling:
        return 0.0
    details, cost = problem.depots[depot], sign * problem.handling_cost[customer, depot]
    probability = problem.cycle_probability
    for cycle in range(len(probability) if details.overflow_cost else 0):
        column = problem.needs.shape[1] - len(probability) + cycle
        over = search.candidate.stock[depot, column] - details.max_volume
        more = max(over + sign * problem.needs[customer, column], 0.0) - max(over, 0.0)
        cost += probability[cycle] * details.overflow_cost * more
    return float(cost)


@inlined
def overstock_change(search: Search, customer: int, depot: int, sign: int) -> float:
    """Likewise, for the depot's excess."""
    if sign < 0 and not search.candidate.depots[depot].excess:
        return 0.0
    needs, stock = search.problem.needs, search.candidate.stock
    limit, weight = search.problem.stock_limit, search.problem.stock_weight
    total = 0.0
    for column in range(len(weight)):
        over = stock[depot, column] + sign * needs[customer, column] - limit[depot, column]
        total += (over if over > 0 else 0.0) * weight[column]
    return float(excess(total, 1.0) - search.candidate.depots[depot].excess)


@inlined
def shared_change(search: Search, customer: int, sign: int) -> float:
    """Like `overstock_change`, for what all depots share, such as the plants' supply."""
    if not search.problem.uses.shared_limits:
        return 0.0
    return overstock_change(search, customer, len(search.usable), sign)


@helper
def _book(search: Search, customer: int, depot: int, sign: int) -> None:
    totals, details = search.candidate.totals, search.problem.customers[customer]
    touch(search.changes.assignment, customer)
    totals.customers += sign
    totals.served += sign * details.demand
    totals.missing -= sign * details.required
    totals.supply += sign * supply_estimate(search, customer, depot)
    totals.handling += handling_change(search, customer, depot, sign)
    was_open = search.candidate.depots[depot].customers > 0
    _move_stock(search, customer, depot, sign)
    if was_open != (search.candidate.depots[depot].customers > 0):
        totals.depots += sign * search.problem.depots[depot].fixed_cost
    if search.problem.uses.shared_limits:
        _move_stock(search, customer, len(search.usable), sign)


@inlined
def _move_stock(search: Search, customer: int, depot: int, sign: int) -> None:
    plan, needs = search.candidate, search.problem.needs
    touch(search.changes.depots, depot)
    change = overstock_change(search, customer, depot, sign)
    plan.depots[depot].excess += change
    plan.depots[depot].customers += sign
    plan.totals.excess[STOCK] += change
    for column in range(needs.shape[1]):
        plan.stock[depot, column] += sign * needs[customer, column]


@inlined
def shipments_are_stale(search: Search) -> bool:
    """Whether the step has moved a customer, and that could change which plants ship."""
    if search.problem.uses.plant_limits:
        touched = search.changes.assignment
        for index in range(touched.size.count):
            customer = touched.rows[index]
            if search.candidate.assignment[customer] != search.current.assignment[customer]:
                return True
    return False


@helper
def solve_shipments(search: Search) -> None:
    """Replace the estimate of the supply cost with the real one."""
    problem, totals = search.problem, search.candidate.totals
    n_products = len(problem.lanes.cost)
    for depot in range(len(search.usable)):
        touched = search.changes.depots.marked[depot]
        if touched or search.shipped_on_trial[depot]:
            for commodity in range(len(search.flows.cost)):
                need = search.candidate.stock[depot, commodity]
                set_need(problem.lanes, search.flows, commodity, depot, need)
        search.shipped_on_trial[depot] = touched
    totals.supply = shortage = 0.0
    for commodity in range(len(search.flows.cost)):
        totals.supply += problem.probability[commodity // n_products] * search.flows.cost[commodity]
        short = shortage_in(problem.lanes, search.flows, commodity)
        if short > _SHORTAGE_NOISE * problem.lanes.noise[commodity % n_products]:
            shortage += short * problem.stock_weight[commodity]
    totals.shortage = excess(shortage, 1.0)


@helper
def update_prices(search: Search) -> None:
    """Take the prices from the shipments last solved."""
    problem, lanes = search.problem, search.problem.lanes
    highest = PENALTY.highest_supply_price * lanes.cost[0, 0, lanes.cost.shape[2] - 1]
    for commodity in range(len(search.flows.cost)):
        if not search.flows.repriced[commodity]:
            continue
        search.flows.repriced[commodity] = False
        probability = problem.probability[commodity // len(lanes.cost)]
        for depot in range(len(search.usable)):
            if search.usable[depot]:
                price = marginal_price(lanes, search.flows, commodity, depot)
                search.price[depot, commodity] = (
                    probability * price
                    if price < highest
                    else problem.least_price[depot, commodity]
                )
