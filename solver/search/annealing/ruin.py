"""Take strings of neighbouring stops out of their routes (Christiaens and Vanden Berghe, 2020)."""

from solver.jit.decorators import helper, inlined
from solver.jit.random import below, uniform
from solver.jit.records import NONE
from solver.search.annealing.assignment import remove_customer
from solver.search.routes.editing import unlink, visit_of
from solver.search.state.pool import add_to_pool
from solver.search.state.undo import touch
from solver.search.state.workspace import Search

_LONGEST_STRING = 10
_SPLIT_CHANCE = 0.5
_LONGER_GAP_CHANCE = 0.9


@helper
def remove_strings(search: Search, scenario: int, centre: int, mean: float, whole: bool) -> None:
    """Pool about `mean` stops near a customer, one string per route.

    They leave all scenarios and their depots if `whole` is set, else this scenario's routes only.
    """
    neighbours, visits = search.problem.neighbours, search.candidate.visits
    first = search.pool_size.count
    longest, strings, ruined = 0, 1, 0
    for rank in range(neighbours.shape[1]):
        customer = neighbours[centre, rank]
        stop = visit_of(search, scenario, customer)
        number = visits[stop].route
        if number == NONE:
            idle_here = whole and not search.problem.orders[scenario, customer]
            if idle_here and rank < mean and search.candidate.assignment[customer] != NONE:
                add_to_pool(search, customer, 0.0)
            continue
        if search.changes.routes.marked[number]:
            continue
        size = search.candidate.routes[number].size
        if not ruined:
            longest = min(_LONGEST_STRING, max(size, 3), int(2 * mean))
            strings = 1 + int(uniform(search.stream) * (4 * mean / (1 + longest) - 1))
        touch(search.changes.routes, number)
        _pool_string(search, stop, 1 + below(search.stream, min(size, longest)))
        ruined += 1
        if ruined >= strings:
            break
    _remove_pooled(search, scenario, first, whole)


@helper
def remove_route(search: Search, scenario: int, customer: int, whole: bool) -> None:
    """Pool all stops of the customer's route."""
    stop, first = visit_of(search, scenario, customer), search.pool_size.count
    number = search.candidate.visits[stop].route
    if number != NONE:
        _pool_string(search, stop, search.candidate.routes[number].size)
        _remove_pooled(search, scenario, first, whole)


@helper
def pool_unserved(search: Search, centre: int, count: int) -> None:
    """Give up to `count` unserved customers near another a chance to be served."""
    neighbours = search.problem.neighbours
    for rank in range(min(neighbours.shape[1], 4 * count + 4)):
        customer = neighbours[centre, rank]
        waits = search.candidate.assignment[customer] == NONE
        waits &= not search.changes.assignment.marked[customer]
        if waits and search.problem.customers[customer].servable:
            touch(search.changes.assignment, customer)
            add_to_pool(search, customer, 0.0)
            count -= 1
            if count <= 0:
                return


@helper
def _pool_string(search: Search, stop: int, length: int) -> None:
    """A string of `length` stops around one, at times split by a gap of stops that stay."""
    visits, stream = search.candidate.visits, search.stream
    route = search.candidate.routes[visits[stop].route]
    gap = 0
    if 1 < length < route.size and uniform(stream) < _SPLIT_CHANCE:
        gap = 1
        while length + gap < route.size and uniform(stream) < _LONGER_GAP_CHANCE:
            gap += 1
    gap_start = 1 + below(stream, length - 1)
    # A string may run through the depot: the route's two ends are as close as any two stops.
    for _ in range(below(stream, length + gap)):
        stop = visits[stop].previous
        if stop == route.home:
            stop = visits[stop].previous
    for place in range(length + gap):
        if not gap_start <= place < gap_start + gap:
            add_to_pool(search, visits[stop].site, 0.0)
        stop = visits[stop].next
        if stop == route.home:
            stop = visits[stop].next


@inlined
def _remove_pooled(search: Search, scenario: int, first: int, whole: bool) -> None:
    for index in range(first, search.pool_size.count):
        customer = search.pool[index].customer
        if whole:
            remove_customer(search, customer)
        else:
            unlink(search, visit_of(search, scenario, customer))
