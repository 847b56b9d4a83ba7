"""Between a result's solutions and the plans behind them."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from itertools import chain
from typing import Any

from schemas.request.baseline import load_assignment
from schemas.request.loading import Request
from schemas.request.network import Ids
from solver.model.network import Network
from solver.model.solution import Plan, Route, Routes
from solver.model.visits import Visits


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


class FreeParts:
    """Hands out the parts of split orders, which a result knows only by their shares."""

    def __init__(self, visits: Visits) -> None:
        self._visits = visits
        self._free: dict[tuple[int, int], deque[int]] = {}

    def take(self, scenario: int, customer: int, share: float) -> int:
        """The free part nearest in size. Raises IndexError if the order has none left."""
        order, visits = (scenario, customer), self._visits
        if order not in self._free:
            self._free[order] = deque(range(visits.parts[order]))
        free, shares = self._free[order], visits.share[visits.first[order] :]
        # All but the last part are full loads.
        if abs(share - shares[free[-1]]) < abs(share - shares[free[0]]):
            return free.pop()
        return free.popleft()


def load_plan(request: Request, solution: Mapping[str, Any], free: FreeParts | None = None) -> Plan:
    """To carry on an interrupted run. `free` is left with the parts that are on no route."""
    free = free or FreeParts(request.network.visits)
    routes = chain.from_iterable(_routes(request, each, free) for each in solution["scenarios"])
    return Plan(load_assignment(request.ids, solution["assignments"]), Routes.of(routes))


def shifts_of(routes: Iterable[Mapping[str, Any]]) -> list[list[Mapping[str, Any]]]:
    """One scenario's routes, by vehicle. A route that names none has a vehicle of its own."""
    shifts: dict[object, list[Mapping[str, Any]]] = {}
    for place, route in enumerate(routes):
        shifts.setdefault(route.get("vehicle", -1 - place), []).append(route)
    return list(shifts.values())


def _routes(request: Request, listed: Mapping[str, Any], free: FreeParts) -> Iterator[Route]:
    ids, scenario = request.ids, request.ids.scenarios.number[listed["id"]]
    for shift in shifts_of(listed["routes"]):
        for trip, route in enumerate(shift):
            stops = [ids.customers.number[stop] for stop in route["stops"]]
            yield Route(
                scenario,
                ids.fleet.number[route["vehicle_type"]],
                ids.depots.number[route["depot"]],
                stops,
                list(map(partial(free.take, scenario), stops, route.get("shares", ()))),
                trip,
            )
