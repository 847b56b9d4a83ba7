"""Where things stand in the tables."""

from solver.jit.decorators import inlined
from solver.search.state.workspace import Search


@inlined
def first_visit(search: Search, scenario: int, customer: int) -> int:
    return scenario * len(search.problem.customers) + customer


@inlined
def visit_of(search: Search, scenario: int, customer: int, part: int) -> int:
    if part:
        return int(search.problem.second_visit[scenario, customer] + part - 1)
    return first_visit(search, scenario, customer)


@inlined
def site_of(search: Search, depot: int) -> int:
    return len(search.problem.customers) + depot


@inlined
def routes_row(search: Search, scenario: int, depot: int) -> int:
    """In `depot_routes`."""
    return scenario * len(search.candidate.depots) + depot


@inlined
def idle_row(search: Search, scenario: int) -> int:
    """In `depot_routes`."""
    return routes_row(search, scenario, len(search.usable))


@inlined
def type_row(search: Search, scenario: int, vehicle_type: int) -> int:
    """In `idle`."""
    return scenario * len(search.problem.vehicle_types) + vehicle_type
