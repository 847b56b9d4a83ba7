"""Genomes in plain Python. `annealing.encoding` gives their form."""

import numpy as np

from solver.jit.records import NONE
from solver.model.arrays import Flags, Indices, Ints
from solver.model.solution import Plan, Routes
from solver.search.annealing.encoding import FIRST_HEADER
from solver.search.problem.tables import Problem


def empty_genome(problem: Problem) -> Ints:
    return np.full(len(problem.customers) + 1, NONE, np.int32)


def assignment_of(problem: Problem, genome: Ints) -> Ints:
    return genome[: len(problem.customers)]


def served_by(problem: Problem, genome: Ints) -> float:
    return float(problem.customers["demand"][assignment_of(problem, genome) != NONE].sum())


def routes_of(problem: Problem, genome: Ints) -> Ints:
    """The headers, which are negative, and the stops."""
    return genome[len(problem.customers) : -1]


def joined(assignment: Ints, *routes: Ints) -> Ints:
    return np.concatenate((assignment, *routes, [NONE]), dtype=np.int32)


def customer_of(problem: Problem, genes: Ints) -> Ints:
    """Of each stop. For a header it is some customer, so that all genes can index at once."""
    return np.asarray(genes % len(problem.customers))


def read_headers(problem: Problem, headers: Ints) -> tuple[Ints, Ints, Flags]:
    """Each one's scenario and vehicle type, and whether it is a further trip."""
    row, follows = np.divmod(FIRST_HEADER - headers, 2)
    scenario, vehicle_type = np.divmod(row, len(problem.vehicle_types))
    return scenario, vehicle_type, follows == 1


def write_headers(
    problem: Problem, scenario: Ints | int, vehicle_type: Ints, follows: Flags | bool
) -> Ints:
    row = scenario * len(problem.vehicle_types) + vehicle_type
    return np.asarray(FIRST_HEADER - 2 * row - follows, np.int32)


def trimmed(problem: Problem, row: Ints) -> Ints:
    """A copy of the genome at the start of a longer row."""
    n_customers = len(problem.customers)
    return row[: n_customers + int((row[n_customers:] == NONE).argmax()) + 1].copy()


def spliced(problem: Problem, assignment: Ints, *parents: Ints) -> Ints:
    """Each customer keeps its routes from the first parent that gives it the same depot."""
    kept, placed = [], assignment == NONE
    for parent in parents:
        agrees = (assignment_of(problem, parent) == assignment) & ~placed
        routes = routes_of(problem, parent)
        kept.append(routes[(routes < 0) | agrees[customer_of(problem, routes)]])
        placed |= agrees
    return joined(assignment, *kept)


def visits_of(problem: Problem, scenario: Ints, customer: Ints, part: Ints) -> Ints:
    """Their numbers in the problem."""
    further = problem.second_visit[scenario, customer] + part - 1
    return np.where(part > 0, further, scenario * len(problem.customers) + customer)


def parts_in(orders: Indices | Ints) -> Ints:
    """Each visit's part, where the visits of an order stand together and the orders ascend."""
    return np.asarray(np.arange(len(orders)) - np.searchsorted(orders, orders), np.int32)


def to_plan(problem: Problem, genome: Ints) -> Plan:
    assignment = assignment_of(problem, genome)
    routes = genome[len(assignment) :]
    bounds = np.flatnonzero(routes < 0)
    scenario, kind, follows = read_headers(problem, routes[bounds[:-1]])
    number = np.arange(len(follows), dtype=np.int32)
    parts, stops = np.divmod(routes[routes >= 0], len(assignment))
    return Plan(
        assignment,
        Routes(
            scenario=scenario,
            vehicle_type=problem.vehicle_types["number"][kind],
            depot=assignment[customer_of(problem, routes[bounds[:-1] + 1])],
            trip=number - np.maximum.accumulate(number * ~follows),
            size=(np.diff(bounds) - 1).astype(np.int32),
            stops=stops,
            parts=parts,
        ),
    )


def from_plan(problem: Problem, plan: Plan) -> Ints:
    routes, kinds = plan.routes, np.argsort(problem.vehicle_types["number"]).astype(np.int32)
    headers = write_headers(problem, routes.scenario, kinds[routes.vehicle_type], routes.trip > 0)
    stops = routes.parts * len(problem.customers) + routes.stops
    return joined(plan.assignment, np.insert(stops, routes.start, headers))
