"""Take strings of neighbouring stops out of their routes (Christiaens and Vanden Berghe, 2020).

If a step `reassigns`, their customers leave their depots and all scenarios. Otherwise the visits
leave one scenario's routes only.
"""

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import remove_customer
from solver.search.parameters.annealing import RUIN
from solver.search.routes.carrier import withdraw
from solver.search.routes.exchange import exchange_tails, swap_arcs
from solver.search.state.numbering import first_visit, visit_of
from solver.search.state.plan import CARRIER
from solver.search.state.pool import add_to_pool
from solver.search.state.undo import touch
from solver.search.state.workspace import Search


@inlined
def any_visit(search: Search, scenario: int, customer: int) -> int:
    if not search.problem.uses.splits:
        return first_visit(search, scenario, customer)
    part = below(search.stream, search.problem.parts[scenario, customer])
    return visit_of(search, scenario, customer, part)


@helper
def remove_strings(
    search: Search, scenario: int, centre: int, mean: float, reassigns: bool
) -> None:
    """Pool about `mean` stops near a customer, one string per route."""
    neighbours, plan = search.problem.neighbours, search.candidate
    first = search.pool_size.count
    longest, strings, ruined = 0, 1, 0
    for rank in range(neighbours.shape[1]):
        customer = neighbours[centre, rank]
        visit = any_visit(search, scenario, customer)
        number = plan.nodes[visit].route
        if number < 0:
            idle_here = reassigns and rank < mean and not search.problem.parts[scenario, customer]
            if idle_here and plan.assignment[customer] != NONE:
                _pool(search, visit, reassigns)
            continue
        if search.changes.routes.marked[number]:
            continue
        size = plan.routes[number].size
        if not ruined:
            longest = max(size, RUIN.least_longest_string)
            longest = min(longest, search.moves.longest_string, int(2 * mean))
            strings = 1 + int(uniform(search.stream) * (4 * mean / (1 + longest) - 1))
        touch(search.changes.routes, number)
        _pool_string(search, visit, 1 + below(search.stream, min(size, longest)), reassigns)
        ruined += 1
        if ruined >= max(strings, search.moves.least_strings):
            break
    _remove_pooled(search, first, reassigns)


@helper
def remove_route(search: Search, visit: int, reassigns: bool) -> None:
    """Pool all stops of the visit's route."""
    plan, first = search.candidate, search.pool_size.count
    _pool_string(search, visit, plan.routes[plan.nodes[visit].route].size, reassigns)
    _remove_pooled(search, first, reassigns)


@helper
def remove_consignments(
    search: Search, scenario: int, centre: int, count: int, reassigns: bool
) -> None:
    """Give up to `count` of the carrier's visits near a customer a chance to join a route."""
    neighbours, first = search.problem.neighbours, search.pool_size.count
    for rank in range(_reach(search, count)):
        visit = any_visit(search, scenario, neighbours[centre, rank])
        if (
            search.candidate.nodes[visit].route == CARRIER
            and search.pool_size.count < first + count
        ):
            _pool(search, visit, reassigns)
    _remove_pooled(search, first, reassigns)


@helper
def pool_unserved(search: Search, centre: int, count: int) -> None:
    """Give up to `count` unserved customers near another a chance to be served."""
    last = search.pool_size.count + count
    for rank in range(_reach(search, count)):
        customer = search.problem.neighbours[centre, rank]
        waits = search.candidate.assignment[customer] == NONE
        if waits and search.problem.customers[customer].servable:
            _pool(search, first_visit(search, 0, customer), True)
            if search.pool_size.count == last:
                return


@helper
def reconnect(search: Search, scenario: int) -> None:
    """Join the routes anew at two of the ruin's gaps, if any of a few draws can."""
    for _ in range(RUIN.reconnection_draws if search.pool_size.count else 0):
        one, other = _draw_gap(search, scenario), _draw_gap(search, scenario)
        if one == NONE or other == NONE:
            continue
        timed = search.problem.uses.time
        if exchange_tails(search, one, other) if timed else swap_arcs(search, one, other):
            return


@helper
def reshuffle_trips(search: Search, scenario: int) -> None:
    """Let a ruined route's vehicle exchange its later trips with another's, to move its slack."""
    plan = search.candidate
    gap = _draw_gap(search, scenario) if search.pool_size.count else NONE
    if gap == NONE:
        return
    route = plan.routes[plan.nodes[gap].route]
    if route.earlier != NONE and below(search.stream, 2):  # so that the route itself moves
        route = plan.routes[route.earlier]
    for _ in range(RUIN.reconnection_draws):
        customer = below(search.stream, len(plan.assignment))
        number = plan.nodes[any_visit(search, scenario, customer)].route
        if number >= 0:
            other = plan.nodes[plan.routes[number].home].previous
            if exchange_tails(search, plan.nodes[route.home].previous, other):
                return


@inlined
def _draw_gap(search: Search, scenario: int) -> int:
    """The node after which a pooled visit stood, or NONE."""
    plan, node = (
        search.candidate,
        int(search.pool[below(search.stream, search.pool_size.count)].visit),
    )
    if search.current.nodes[node].route < 0:
        return NONE
    while plan.nodes[node].route < 0:
        node = search.current.nodes[node].previous
    route = plan.routes[plan.nodes[node].route]
    return node if route.size and route.scenario == scenario else NONE


@inlined
def _reach(search: Search, count: int) -> int:
    return int(min(search.problem.neighbours.shape[1], RUIN.neighbours_per_unserved * (count + 1)))


@helper
def _pool_string(search: Search, visit: int, length: int, reassigns: bool) -> None:
    """A string of `length` stops around one, at times split by a gap of stops that stay."""
    nodes, stream = search.candidate.nodes, search.stream
    route = search.candidate.routes[nodes[visit].route]
    gap, timed = 0, search.problem.uses.time
    longer_gap_chance = RUIN.timed_longer_gap_chance if timed else RUIN.longer_gap_chance
    if 1 < length < route.size and uniform(stream) < RUIN.split_string_chance:
        gap = 1
        while length + gap < route.size and uniform(stream) < longer_gap_chance:
            gap += 1
    gap_start = 1 + below(stream, length - 1)
    # A string may run through the depot: the route's two ends are as close as any two stops.
    for _ in range(below(stream, length + gap)):
        visit = nodes[visit].previous
        if visit == route.home:
            visit = nodes[visit].previous
    for place in range(length + gap):
        if not gap_start <= place < gap_start + gap:
            _pool(search, visit, reassigns)
        visit = nodes[visit].next
        if visit == route.home:
            visit = nodes[visit].next


@inlined
def _pool(search: Search, visit: int, reassigns: bool) -> None:
    """A customer waits once, however many of its visits are met."""
    customer = search.candidate.nodes[visit].site
    if reassigns:
        if search.changes.assignment.marked[customer]:
            return
        touch(search.changes.assignment, customer)
    add_to_pool(search, customer, visit, 0.0)


@inlined
def _remove_pooled(search: Search, first: int, reassigns: bool) -> None:
    for index in range(first, search.pool_size.count):
        if reassigns:
            remove_customer(search, search.pool[index].customer)
        else:
            withdraw(search, search.pool[index].visit)
