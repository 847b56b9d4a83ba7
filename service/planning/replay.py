"""Replay a request's baseline: in one process, or a day at a time on any number of workers."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from schemas.request.loading import Request
from schemas.result.document import dump_result, seconds_to_deliver
from solver.control import Progress, Watcher
from solver.model.arrays import Floats, Ints
from solver.model.baseline import Baseline
from solver.model.network import Network
from solver.model.solution import Routes
from solver.outcome import Outcome, StopReason
from solver.replay.days import Day, Replayer, share_out
from solver.replay.method import assembled
from solver.replay.parameters import REPLAY

Data = dict[str, Any]

_LEAST_ROUTING_SHARE = 0.3  # of the time limit, however long reading and writing take


class _Setting(NamedTuple):
    network: Network  # with the design imposed
    assignment: Ints
    seconds: Floats  # [scenario]


# A worker asks for one day after another, and this is worked out only once.
_settings: WeakKeyDictionary[Request, _Setting] = WeakKeyDictionary()


def replay_request(request: Request, watcher: Watcher) -> Data:
    """The whole result."""
    started = time.monotonic() - request.seconds_to_load
    outcome = replay_design(request, _design(request), _routing_seconds(request), watcher)
    return dump_result(request, outcome) | {"seconds": time.monotonic() - started}


def replay_design(request: Request, design: Baseline, seconds: float, watcher: Watcher) -> Outcome:
    """With so many `seconds` of one thread for all days together."""
    started, network = time.monotonic(), design.impose(request.network)
    replayer = Replayer(network, design.assignment, request.options, watcher.cancelled)
    budget = share_out(network, design.assignment, seconds)
    days: list[Day] = []
    watcher.on_progress(Progress(0.0, "replay"))
    for day in replayer.route_all(range(network.n_scenarios), budget):
        days.append(day)
        watcher.on_progress(Progress(len(days) / network.n_scenarios, "replay"))
    return assembled(network, design.assignment, days, time.monotonic() - started)


def day_seconds(request: Request) -> list[float]:
    """One thread that does all days takes the time limit, so more threads end sooner."""
    return list(_setting(request).seconds.tolist())


def replay_days(
    request: Request, days: Sequence[int], cancelled: Callable[[], bool]
) -> Iterator[tuple[int, Data]]:
    """Each day's record as it ends, ready for JSON."""
    network, assignment, seconds = _setting(request)
    for day in Replayer(network, assignment, request.options, cancelled).route_all(days, seconds):
        routes = {name: column.tolist() for name, column in vars(day.routes).items()}
        yield day.scenario, day._asdict() | {"routes": routes, "missed": day.missed.tolist()}


def replay_result(request: Request, records: Mapping[int, Data], seconds: float) -> Data:
    network, assignment, _ = _setting(request)
    return dump_result(
        request, assembled(network, assignment, map(_day_of, records.values()), seconds)
    )


def _day_of(record: Data) -> Day:
    columns = {name: np.array(column, np.int32) for name, column in record["routes"].items()}
    return Day(**record)._replace(
        routes=Routes(**columns),
        missed=np.array(record["missed"], np.int32),
        stop_reason=StopReason(record["stop_reason"]),
    )


def _routing_seconds(request: Request) -> float:
    limit = request.options.time_limit
    left = REPLAY.routing_share * limit - request.seconds_to_load - seconds_to_deliver(request)
    return max(left, _LEAST_ROUTING_SHARE * limit)


def _design(request: Request) -> Baseline:
    if request.design is None or request.awaits_roads:
        raise ValueError("a replay needs a baseline, and any roads that it asks for")
    return request.design


def _setting(request: Request) -> _Setting:
    if request not in _settings:
        design = _design(request)
        network = design.impose(request.network)
        seconds = share_out(network, design.assignment, _routing_seconds(request))
        _settings[request] = _Setting(network, design.assignment, seconds)
    return _settings[request]
