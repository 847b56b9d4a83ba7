"""Replay a request's baseline: in one process, or a day at a time on any number of workers."""

import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from schemas.request.loading import Request
from schemas.result.document import dump_result, seconds_to_deliver
from solver.control import Progress, Watcher
from solver.model.baseline import Baseline
from solver.model.network import Network
from solver.model.solution import Routes
from solver.outcome import Outcome, StopReason
from solver.replay.days import Day, Replayer, share_out
from solver.replay.method import assembled
from solver.replay.parameters import REPLAY

Data = dict[str, Any]

_LEAST_ROUTING_SHARE = 0.3  # of the time limit, however long reading and writing take

# A worker asks for one day after another, and a network works out its visits only once.
_imposed: WeakKeyDictionary[Request, Network] = WeakKeyDictionary()


def replay_request(request: Request, watcher: Watcher) -> Data:
    """The whole result."""
    started = time.monotonic() - request.seconds_to_load
    outcome = replay_design(request, _design(request), _routing_seconds(request), watcher, "replay")
    return dump_result(request, outcome) | {"seconds": time.monotonic() - started}


def replay_design(
    request: Request, design: Baseline, seconds: float, watcher: Watcher, phase: str
) -> Outcome:
    """With so many `seconds` of one thread for all days together."""
    started, network = time.monotonic(), design.impose(request.network)
    replayer = Replayer(network, design.assignment, request.options, watcher.cancelled)
    budget = share_out(network, design.assignment, seconds)
    days: list[Day] = []
    watcher.on_progress(Progress(0.0, phase, 0, lambda most: []))
    for day in replayer.route_all(range(network.n_scenarios), budget):
        days.append(day)
        watcher.on_progress(Progress(len(days) / network.n_scenarios, phase, 0, lambda most: []))
    return assembled(network, design.assignment, days, time.monotonic() - started)


def day_seconds(request: Request) -> list[float]:
    """One thread that does all days takes the time limit, so more threads end sooner."""
    shares = share_out(_network(request), _design(request).assignment, _routing_seconds(request))
    return list(shares.tolist())


def replay_days(
    request: Request, days: Sequence[int], cancelled: Callable[[], bool]
) -> Iterator[tuple[int, Data]]:
    """Each day's record as it ends, ready for JSON."""
    replayer = Replayer(_network(request), _design(request).assignment, request.options, cancelled)
    for day in replayer.route_all(days, np.array(day_seconds(request))):
        routes = {name: column.tolist() for name, column in vars(day.routes).items()}
        yield day.scenario, day._asdict() | {"routes": routes, "missed": day.missed.tolist()}


def replay_result(request: Request, records: Mapping[int, Data], seconds: float) -> Data:
    days = map(_day_of, records.values())
    outcome = assembled(_network(request), _design(request).assignment, days, seconds)
    return dump_result(request, outcome)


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


def _network(request: Request) -> Network:
    if (network := _imposed.get(request)) is None:
        network = _imposed[request] = _design(request).impose(request.network)
    return network
