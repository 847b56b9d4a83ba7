"""The solver process: warm before its first task, and without any access to the database."""

import json
import logging
import os
import queue
import signal
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import fields, replace
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

from schemas.faults import Fault, InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import Request, load_request
from schemas.roads.packing import pack_table
from schemas.roads.table import RoadTable, places_digest, uses_roads
from schemas.what_if.revision import with_limits
from service import logs
from service.examples import example_json
from service.jobs.job import Failure
from service.jobs.packing import PackedResult, Unpacked, unpack
from service.lifeline import die_with
from service.planning.front_size import snapshot_plans
from service.planning.run import Snapshot, SolveError, prepare_request, solve_request
from service.planning.starts import Premise
from service.roads.access import obtain_table
from service.roads.server import FetchCancelledError, RoadsError
from service.settings import Settings
from service.worker import messages
from service.worker.solving_days import LoadedReplay
from solver.control import Progress, Watcher
from solver.jit.events import on_compilation
from solver.model.options import Method

# A job that was accepted runs, whatever the limits on size have become since.
_ANY_SIZE: dict[str, Any] = {
    each.name: 2**62 for each in fields(Limits) if each.name.startswith("max_")
}

_PROGRESS_SECONDS = 0.2
_SNAPSHOT_SECONDS = 0.5
_SNAPSHOT_TIME_SHARE = 0.04  # snapshots take their time from the search

log = logging.getLogger("service.worker.solving")


class Solver:
    def __init__(self, channel: Connection) -> None:
        self._channel = channel
        self._settings: Settings = channel.recv()
        self._orders: queue.SimpleQueue[messages.Order] = queue.SimpleQueue()
        self._reports: queue.SimpleQueue[messages.Report] = queue.SimpleQueue()
        self._send = self._reports.put
        self._stop = threading.Event()
        self._replay: LoadedReplay | None = None

    def run(self) -> None:
        logs.configure(self._settings)
        for target in (self._listen, self._speak):
            threading.Thread(target=target, daemon=True).start()
        self._prepare(load_request(json.loads(example_json("by-hand")), Limits(), cores=1))
        log.info("solver ready")
        self._send(messages.Ready())
        while True:
            self._obey(self._orders.get())

    def _listen(self) -> None:
        while True:
            try:
                order = self._channel.recv()
            except (EOFError, OSError):
                os._exit(0)  # the slot is gone, and nobody would store the result
            if isinstance(order, messages.Stop):
                self._stop.set()
            else:
                self._stop.clear()
                self._orders.put(order)

    def _speak(self) -> None:
        """On a thread of its own, so that solving goes on while the slot waits for the database."""
        try:
            while True:
                self._channel.send(self._reports.get())
        finally:
            os._exit(1)

    def _obey(self, order: messages.Order) -> None:
        match order, self._replay:
            case messages.Task() as task, _:
                self._answer(task.job_id, partial(self._take_on, task))
            case messages.RouteDay(day), LoadedReplay() as replay:
                route = partial(replay.route, day, self._stop.is_set)
                replay.pool.submit(self._answer, replay.report.job_id, route)
            case messages.Assemble() as parts, LoadedReplay() as replay:
                self._answer(replay.report.job_id, partial(replay.assemble, parts))
            case messages.Unload(), _:
                self._replay = None

    def _answer(self, job_id: str, work: Callable[[], messages.Answer]) -> None:
        logs.job_id.set(job_id)
        try:
            answer = work()
        except FetchCancelledError:
            answer = messages.Stopped()
        except Exception as error:
            answer = messages.Failed(_failure(error))
        self._send(answer)

    def _take_on(self, task: messages.Task) -> messages.Answer:
        request, as_today = self._load(task)
        self._prepare(request)
        if request.options.method == Method.REPLAY:
            self._replay = LoadedReplay(task.job_id, request)
            log.info("replay loaded")
            return self._replay.report
        self._send(messages.Started(request.options.time_limit))
        reporter = _Reporter(request, self._reports)
        result = solve_request(
            request,
            Watcher(self._stop.is_set, reporter.on_progress),
            Unpacked(task.known_solutions),
            known_baseline=task.known_baseline,
            start_from=Unpacked(task.seeds) if "start_from" in request.document else None,
            earlier_baseline=unpack(task.earlier_baseline) if task.earlier_baseline else None,
            premise=Premise(unpack(task.picked), as_today) if task.picked else None,
            on_front=reporter.on_front,
        )
        self._send(messages.Storing())
        return messages.Solved(PackedResult.of(result, reporter.last))

    def _load(self, task: messages.Task) -> tuple[Request, Callable[[], Request] | None]:
        """The request, and what loads it with today's capacities if a what-if changed them."""
        document, settings = unpack(task.request), self._settings
        network = document["network"]
        roads = self._roads(network, task.roads) if uses_roads(network) else None
        limits = replace(settings.limits, **_ANY_SIZE)
        load = partial(load_request, limits=limits, cores=settings.solver_threads, roads=roads)
        request, as_today = load(document), None
        if task.limits_today:
            as_today = partial(load, with_limits(request.document, task.limits_today))
        # The stored request is already mended, so it no longer draws all its warnings.
        warnings = [Fault(**warning) for warning in task.warnings]
        given = {(warning.path, warning.code) for warning in warnings}
        more = [each for each in request.warnings if (each.path, each.code) not in given]
        if roads and more:
            self._send(messages.Warned([warning.as_dict() for warning in more]))
            warnings += more
        return replace(request, warnings=warnings), as_today

    def _roads(self, network: dict[str, Any], kept: bytes | None) -> RoadTable:
        def advance(fraction: float) -> None:
            self._send(messages.Fetching(fraction))

        advance(0.0)
        table, is_new = obtain_table(self._settings, network, kept, advance, self._stop.is_set)
        if is_new:
            self._send(messages.Fetched(pack_table(table), places_digest(network)))
        return table

    def _prepare(self, request: Request) -> None:
        def announce() -> None:
            log.warning("compiling the solver's kernels: this happens once, in a minute or two")
            self._send(messages.Compiling())

        with on_compilation(announce):
            prepare_request(request)


def _failure(error: Exception) -> Failure:
    match error:
        case SolveError() | RoadsError():
            return Failure(error.code, str(error))
        case InvalidRequestError():  # such as Gurobi, on a worker that may not use it
            return Failure(error.faults[0].code, str(error))
        case MemoryError():
            message = "The worker ran out of memory. Try fewer solutions or threads."
            return Failure("out_of_memory", message)
    log.error("the solver failed", exc_info=error)
    message = "The solver failed unexpectedly. The worker's log has details under the job's id."
    return Failure("internal_error", message)


class _Reporter:
    """Passes on progress, and now and then the best front so far, unless the slot is behind."""

    def __init__(self, request: Request, reports: queue.SimpleQueue[messages.Report]) -> None:
        self.last: PackedResult | None = None
        self._reports = reports
        self._next_progress = time.monotonic()
        self._next_snapshot = self._next_progress + _PROGRESS_SECONDS
        self._most = snapshot_plans(request)

    def on_progress(self, progress: Progress) -> None:
        if (now := time.monotonic()) >= self._next_progress and self._reports.empty():
            self._next_progress = now + _PROGRESS_SECONDS
            self._reports.put(messages.Advanced(progress.fraction, progress.phase))

    def on_front(self, snapshot: Snapshot) -> None:
        if (now := time.monotonic()) >= self._next_snapshot:
            # One report may be the progress that was passed on a moment ago.
            if self._reports.qsize() <= 1 and (result := snapshot(self._most)):
                self.last = PackedResult.of(result, self.last)
                self._reports.put(messages.Improved(self.last))
            spent = time.monotonic() - now
            self._next_snapshot = now + max(_SNAPSHOT_SECONDS, spent / _SNAPSHOT_TIME_SHARE)


if __name__ == "__main__":
    die_with(int(sys.argv[1]))
    # A service manager signals every process at once, but stopping this one is the slot's job.
    signal.signal(signal.SIGTERM, lambda *_: None)
    try:
        Solver(Connection(int(sys.argv[2]))).run()
    except Exception:
        log.exception("the solver's process failed")
        sys.exit(1)
