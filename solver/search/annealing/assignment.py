"""Assign customers to depots, and keep the depots' stock and its supply cost up to date.

Within a step, supply is costed at the plants' marginal prices, which gives a lower bound. Only a
candidate that is still of interest at that bound has its shipments solved.
"""

from solver.jit.decorators import helper, inlined
from solver.jit.records import NONE
from solver.search.routes.editing import unlink, visit_of
from solver.search.routes.pricing import excess
from solver.search.state.undo import touch
from solver.search.state.workspace import Search
from solver.supply.shipments import marginal_price, set_need, shortage_in

# Where a plant has run out, its price is the made-up cost of shortage. The overstock penalty
# deals with that, so prices are held below this share of it.
_HIGHEST_PRICE = 0.5


@helper
def assign(search: Search, customer: int, depot: int) -> None:
    """Give a customer a depot. Its visits are the caller's to add."""
    search.candidate.assignment[customer] = depot
    _book(search, customer, depot, 1)


@helper
def remove_customer(search: Search, customer: int) -> None:
    """Take a customer off its depot and out of every scenario's routes."""
    for scenario in range(len(search.problem.probability)):
        stop = visit_of(search, scenario, customer)
        if search.candidate.visits[stop].route != NONE:
            unlink(search, stop)
    _book(search, customer, search.candidate.assignment[customer], -1)
    search.candidate.assignment[customer] = NONE


@inlined
def supply_estimate(search: Search, customer: int, depot: int) -> float:
    needs, price = search.problem.needs, search.price
    cost = 0.0
    for commodity in range(needs.shape[1]):
        cost += needs[customer, commodity] * price[depot, commodity]
    return cost


@inlined
def overstock_change(search: Search, customer: int, depot: int, sign: int) -> float:
    """How the depot's excess would change with (+1) or without (-1) the customer."""
    if sign < 0 and not search.candidate.depots[depot].overstock:
        return 0.0
    needs, stock = search.problem.needs, search.candidate.stock
    limit, weight = search.problem.stock_limit, search.problem.stock_weight
    total = 0.0
    for commodity in range(len(weight)):
        over = stock[depot, commodity] + sign * needs[customer, commodity] - limit[depot, commodity]
        total += over * weight[commodity] if over > 0 else 0.0
    return float(excess(total, 1.0) - search.candidate.depots[depot].overstock)


@inlined
def plants_change(search: Search, customer: int, sign: int) -> float:
    """Like `overstock_change`, for all plants together."""
    if not search.problem.supply_binds:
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
    was_open = search.candidate.depots[depot].customers > 0
    _move_stock(search, customer, depot, sign)
    if was_open != (search.candidate.depots[depot].customers > 0):
        totals.depots += sign * search.problem.depot_cost[depot]
    if search.problem.supply_binds:
        _move_stock(search, customer, len(search.usable), sign)


@inlined
def _move_stock(search: Search, customer: int, depot: int, sign: int) -> None:
    needs, stock, record = (
        search.problem.needs,
        search.candidate.stock,
        search.candidate.depots[depot],
    )
    touch(search.changes.depots, depot)
    change = overstock_change(search, customer, depot, sign)
    record.overstock += change
    record.customers += sign
    search.candidate.totals.overstock += change
    for commodity in range(needs.shape[1]):
        stock[depot, commodity] += sign * needs[customer, commodity]


@inlined
def shipments_are_stale(search: Search) -> bool:
    """Whether the step has moved a customer, and that could change which plants ship."""
    if search.problem.supply_binds:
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
        if short > 100 * problem.lanes.noise[commodity % n_products]:
            shortage += short * problem.stock_weight[commodity]
    totals.shortage = excess(shortage, 1.0)


@helper
def update_prices(search: Search) -> None:
    """Take the prices from the shipments last solved."""
    problem, lanes = search.problem, search.problem.lanes
    highest = _HIGHEST_PRICE * lanes.cost[0, 0, lanes.cost.shape[2] - 1]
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
