"""Between a result's solutions and the plans behind them."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from schemas.request.baseline import load_assignment
from schemas.request.loading import Request
from schemas.request.network import Ids
from solver.model.network import Network
from solver.model.solution import Plan, Route, Routes


def of_sample(request: Request, sampled: Network) -> Request:
    """The request as its search sees it, with the routed cycles as its only scenarios."""
    routed = request.ids.scenarios.at(sampled.sample.routed if sampled.sample else slice(None))
    ids = replace(request.ids, scenarios=Ids(routed))
    return replace(
        request,
        network=sampled,
        ids=ids,
        obstacles=request.obstacles._replace(depots=sampled.allowed),
    )


def load_plan(request: Request, solution: Mapping[str, Any]) -> Plan:
    """To carry on an interrupted run."""
    routes = chain.from_iterable(_routes(request, scenario) for scenario in solution["scenarios"])
    return Plan(load_assignment(request.ids, solution["assignments"]), Routes.of(routes))


def shifts_of(routes: Iterable[Mapping[str, Any]]) -> list[list[Mapping[str, Any]]]:
    """One scenario's routes, by vehicle. A route that names none has a vehicle of its own."""
    shifts: dict[object, list[Mapping[str, Any]]] = {}
    for place, route in enumerate(routes):
        shifts.setdefault(route.get("vehicle", -1 - place), []).append(route)
    return list(shifts.values())


def _routes(request: Request, listed: Mapping[str, Any]) -> Iterator[Route]:
    ids, visits = request.ids, request.network.visits
    scenario, full_loads, rests = ids.scenarios.number[listed["id"]], Counter[int](), set[int]()

    def part(customer: int, share: float) -> int:
        """The rest of the order or its next full load, whichever has the nearer share."""
        first, last = visits.first[scenario, customer], int(visits.parts[scenario, customer]) - 1
        full_load, rest = visits.share[first], visits.share[first + last]
        if abs(share - rest) < abs(share - full_load) and customer not in rests:
            rests.add(customer)
            return last
        full_loads[customer] += 1
        return full_loads[customer] - 1

    for shift in shifts_of(listed["routes"]):
        for trip, route in enumerate(shift):
            stops = [ids.customers.number[stop] for stop in route["stops"]]
            yield Route(
                scenario,
                ids.fleet.number[route["vehicle_type"]],
                ids.depots.number[route["depot"]],
                stops,
                list(map(part, stops, route.get("shares", ()))),
                trip,
            )
