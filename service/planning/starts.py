"""What still applies of an earlier job's plans, whose request may differ in any way."""

import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from schemas.faults import Fault
from schemas.request.loading import Request
from schemas.result.plans import FreeParts, shifts_of
from solver.checking.evaluation import InfeasiblePlanError, evaluate
from solver.model.arrays import Ints
from solver.model.baseline import without_idle_customers
from solver.model.options import Method
from solver.model.solution import UNSERVED, Plan, Route, Routes, Solution
from solver.pareto import ranking

Document = Mapping[str, Any]

_READING_SHARE = 0.25  # of the time limit, at most
_LEAST_READING_SECONDS = 0.1
# Mending a plan takes about as long as building one, so more would only delay the search.
_MOST_SKETCHES = 24
_ROUNDING = 1e-9
_SEEDED_METHODS = (Method.NSGA2, Method.EPSILON_CONSTRAINT)


class Premise(NamedTuple):
    """What a what-if brings besides its request."""

    picked: Document  # the plan that it is compared with
    # Loads the request with the capacities that today's network has, if they are others.
    as_today: Callable[[], Request] | None = None


class Starts(NamedTuple):
    feasible: Sequence[Solution] = ()  # at this request's costs
    sketches: Sequence[Plan] = ()  # for the search to mend: see `Control.starts`
    warnings: tuple[Fault, ...] = ()
    timed_out: bool = False


def read_starts(
    request: Request,
    solutions: Sequence[Document] | None,
    cancelled: Callable[[], bool],
    picked: Document | None = None,
) -> Starts:
    """Reads as many as there is time for, the most important first.

    The fullest is always read, and so is the plan that a what-if is compared with, `picked`.
    """
    if solutions is None:
        return Starts()
    if (method := request.options.method) not in _SEEDED_METHODS:
        return _unused(f"the method {method} takes no plans to start from")
    seconds = max(_READING_SHARE * request.options.time_limit, _LEAST_READING_SECONDS)
    deadline = time.monotonic() + seconds
    feasible: list[Solution] = []
    sketches: list[Plan] = []
    read, is_cut_short = 0, False
    for solution in _with_picked(_by_importance(solutions), picked):
        if is_cut_short := read > bool(picked) and (cancelled() or time.monotonic() > deadline):
            break
        read += 1
        plan = what_applies(request, solution)
        if (plan.assignment == UNSERVED).all():
            continue
        with suppress(InfeasiblePlanError):
            feasible.append(evaluate(request.network, plan))
            continue
        if len(sketches) < _MOST_SKETCHES:
            sketches.append(plan)
    if is_cut_short:
        message = (
            f"There was time to read only {read} of the earlier job's {len(solutions)} plans, so "
            "the front may be worse than some of the others."
        )
        warning = Fault("/start_from", "start_from_partly_read", message)
        return Starts(feasible, sketches, (warning,), timed_out=True)
    if feasible or sketches:
        return Starts(feasible, sketches)
    return _unused("none of its plans gives a customer a depot that can serve it in this request")


def _with_picked(solutions: Iterator[Document], picked: Document | None) -> Iterator[Document]:
    if picked is None:
        return solutions
    return chain([picked], (each for each in solutions if each["id"] != picked["id"]))


def _by_importance(solutions: Sequence[Document]) -> Iterator[Document]:
    """The front's last plan, the alternatives that stand before the front, and an even spread."""
    if not solutions:
        return
    yield (fullest := solutions[-1])
    first, last, least = 0, len(solutions) - 1, fullest["served_demand"] * (1 - _ROUNDING)
    while first < last and (solution := solutions[first])["served_demand"] >= least:
        first += 1
        yield solution
    places = np.arange(float(first), len(solutions))
    for place in ranking.spread_first(places, places, len(places))[1:].tolist():
        yield solutions[first + place]


def _unused(cause: str) -> Starts:
    message = f"Nothing of the earlier job was used: {cause}."
    return Starts(warnings=(Fault("/start_from", "start_from_unused", message),))


def what_applies(request: Request, solution: Document) -> Plan:
    """Sites and vehicle types are known by their ids.

    A scenario that the solution does not list borrows the routes of one that it does.
    """
    assignment = _assignment(request, solution["assignments"])
    listed, depots = solution["scenarios"], assignment.tolist()
    by_id = {scenario["id"]: scenario for scenario in listed}
    routes = (
        route
        for scenario, name in enumerate(request.ids.scenarios if listed else ())
        for route in _routes(
            request, depots, scenario, by_id.get(name, listed[scenario % len(listed)])["routes"]
        )
    )
    return without_idle_customers(request.network, Plan(assignment, Routes.of(routes)))


def _assignment(request: Request, earlier: Mapping[str, str]) -> Ints:
    """Where not all of its depots may be open together, those that serve most stay."""
    network, ids = request.network, request.ids
    named = [ids.depots.number.get(earlier.get(name, ""), UNSERVED) for name in ids.customers]
    assignment = np.array(named, np.int32)
    served = (assignment != UNSERVED) & request.obstacles.depots[network.customer_sites, assignment]
    demand = np.bincount(assignment[served], network.expected_demand[served], network.n_depots)
    is_open, building = network.forced_open.copy(), network.depot_rules.building
    for depot in sorted(set(assignment[served].tolist()), key=lambda depot: -demand[depot]):
        if is_open.sum() < network.max_open_depots and building[depot] not in building[is_open]:
            is_open[depot] = True
    return np.where(served & is_open[assignment], assignment, UNSERVED).astype(np.int32)


def _routes(
    request: Request, assignment: list[int], scenario: int, listed: Sequence[Document]
) -> Iterator[Route]:
    """With only the stops that are still due, from the route's own depot."""
    ids, visits = request.ids, request.network.visits
    parts, free = visits.parts[scenario].tolist(), FreeParts(visits)
    stops_made = Counter[int]()
    for shift in shifts_of(listed):
        vehicle_type = ids.fleet.number.get(shift[0]["vehicle_type"])
        depot, trip = ids.depots.number.get(shift[0]["depot"]), 0
        if vehicle_type is None or depot is None:
            continue
        for route in shift:
            stops, own_parts = [], []
            shares = route.get("shares") or [1.0] * len(route["stops"])
            for customer, share in zip(
                map(ids.customers.number.get, route["stops"]), shares, strict=True
            ):
                if customer is None or assignment[customer] != depot:
                    continue
                if stops_made[customer] < parts[customer]:
                    stops_made[customer] += 1
                    stops.append(customer)
                    is_split = parts[customer] > 1
                    own_parts.append(free.take(scenario, customer, share) if is_split else 0)
            if stops:
                yield Route(scenario, vehicle_type, depot, stops, own_parts, trip)
                trip += 1
