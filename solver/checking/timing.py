"""When each vehicle does what: its shortest shift and, among those, the one that starts first."""

from typing import NamedTuple

import numpy as np

from solver.jit.decorators import helper, kernel
from solver.model.arrays import Floats, Ints
from solver.model.network import Network
from solver.model.solution import Routes, Schedule


class _Work(NamedTuple):
    """In minutes."""

    first_route: Ints  # [vehicle + 1]
    first_stop: Ints  # [route + 1]
    opens: Floats  # [route], as are the next three
    closes: Floats
    loading: Floats
    way_back: Floats
    way_there: Floats  # [stop], as are the rest
    earliest: Floats
    latest: Floats
    service: Floats


def schedule(
    network: Network, routes: Routes, way_there: Floats, way_back: Floats, service: Floats
) -> Schedule:
    """If any times keep the windows, these do. Otherwise they show who is reached late."""
    hours, home = network.hours, network.n_customers + routes.depot
    work = _Work(
        np.append(np.flatnonzero(routes.trip == 0), len(routes)).astype(np.int32),
        np.append(routes.start, len(routes.stops)).astype(np.int32),
        hours.earliest[home],
        hours.latest[home],
        hours.load_time[routes.depot],
        way_back,
        way_there,
        hours.earliest[routes.stops],
        hours.latest[routes.stops],
        service,
    )
    times = Schedule(*np.empty((2, len(routes))), *np.empty((2, len(routes.stops))))
    _drive(work, times)
    return times


@kernel
def _drive(work: _Work, times: Schedule) -> None:
    for vehicle in range(len(work.first_route) - 1):
        first, end = work.first_route[vehicle], work.first_route[vehicle + 1]
        clock = _best_start(work, first, end)
        for route in range(first, end):
            if route > first:  # a driver would rather wait at the depot than at a customer
                clock = max(clock, _best_start(work, route, route + 1))
            times.start[route] = clock
            clock += work.loading[route]
            for stop in range(work.first_stop[route], work.first_stop[route + 1]):
                clock += work.way_there[stop]
                times.arrival[stop] = clock
                clock = max(clock, work.earliest[stop]) + work.service[stop]
                times.departure[stop] = clock
            clock += work.way_back[route]
            times.end[route] = clock


@helper
def _best_start(work: _Work, first: int, end: int) -> float:
    """For these routes in a row: later only while that saves waiting and makes nothing late."""
    busy, without_waiting, in_time = 0.0, 0.0, np.inf
    for route in range(first, end):
        busy += work.loading[route]
        for stop in range(work.first_stop[route], work.first_stop[route + 1]):
            busy += work.way_there[stop]
            without_waiting = max(without_waiting, work.earliest[stop] - busy)
            in_time = min(in_time, work.latest[stop] - busy)
            busy += work.service[stop]
        busy += work.way_back[route]
        in_time = min(in_time, work.closes[route] - busy)
    return float(max(work.opens[first], min(without_waiting, in_time)))
