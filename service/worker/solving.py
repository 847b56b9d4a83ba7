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
from multiprocessing.connection import Connection
from typing import Any

from schemas.faults import Fault, InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import Request, load_request
from schemas.result.document import dump_result
from service import logs
from service.examples import example_json
from service.jobs.job import Failure
from service.jobs.packing import PackedResult, unpack
from service.lifeline import die_with
from service.planning.run import SolveError, prepare_request, solve_request
from service.settings import Settings
from service.worker import messages
from solver.control import Progress, Watcher
from solver.jit.events import on_compilation
from solver.outcome import Outcome, StopReason

# A job that was accepted runs, whatever the limits on size have become since.
_ANY_SIZE: dict[str, Any] = {
    each.name: 2**62 for each in fields(Limits) if each.name.startswith("max_")
}

_PROGRESS_SECONDS = 0.2
_SNAPSHOT_SECONDS = 0.5
_SNAPSHOT_TIME_SHARE = 0.04  # snapshots take their time from the search
_SNAPSHOT_STOPS = 100_000

log = logging.getLogger("service.worker.solving")

Send = Callable[[messages.Report], None]


def main(channel: Connection) -> None:
    settings: Settings = channel.recv()
    logs.configure(settings)
    tasks: queue.SimpleQueue[messages.Task] = queue.SimpleQueue()
    stop = threading.Event()
    threading.Thread(target=_listen, args=(channel, tasks, stop), daemon=True).start()
    example = json.loads(example_json("by-hand"))
    _prepare(load_request(example, Limits(), cores=1), channel.send)
    log.info("solver ready")
    channel.send(messages.Ready())
    while True:
        task = tasks.get()
        logs.job_id.set(task.job_id)
        channel.send(_run(task, settings, channel.send, stop))


def _listen(
    channel: Connection, tasks: queue.SimpleQueue[messages.Task], stop: threading.Event
) -> None:
    while True:
        try:
            message = channel.recv()
        except (EOFError, OSError):
            os._exit(0)  # the slot is gone, and nobody would store the result
        if isinstance(message, messages.Stop):
            stop.set()
        else:
            stop.clear()
            tasks.put(message)


def _prepare(request: Request, send: Send) -> None:
    def announce() -> None:
        log.warning("compiling the solver's kernels: this happens once, in under a minute")
        send(messages.Compiling())

    with on_compilation(announce):
        prepare_request(request)


def _run(
    task: messages.Task, settings: Settings, send: Send, stop: threading.Event
) -> messages.Solved | messages.Failed:
    try:
        limits = replace(settings.limits, **_ANY_SIZE)
        request = load_request(unpack(task.request), limits, cores=settings.solver_threads)
        request = replace(request, warnings=[Fault(**warning) for warning in task.warnings])
        known = [unpack(solution) for solution in task.known_solutions]
        _prepare(request, send)
        send(messages.Started(request.options.time_limit))
        result = solve_request(request, Watcher(stop.is_set, _Reporter(request, send)), known)
        send(messages.Storing())
        return messages.Solved(PackedResult.of(result))
    except SolveError as error:
        return messages.Failed(Failure(error.code, str(error)))
    except InvalidRequestError as error:  # such as Gurobi, on a worker that may not use it
        return messages.Failed(Failure(error.faults[0].code, str(error)))
    except MemoryError:
        message = "The worker ran out of memory. Try fewer solutions or threads."
        return messages.Failed(Failure("out_of_memory", message))
    except Exception:
        log.exception("the solver failed")
        message = "The solver failed unexpectedly. The worker's log has details under the job's id."
        return messages.Failed(Failure("internal_error", message))


class _Reporter:
    """Passes on progress, and now and then the best front so far."""

    def __init__(self, request: Request, send: Send) -> None:
        self._request, self._send = request, send
        self._started = self._next_progress = time.monotonic()
        self._next_snapshot = self._started + _PROGRESS_SECONDS
        self._sent: list[tuple[float, float]] = []
        stops = len(request.ids.customers) * len(request.ids.scenarios)
        self._most = min(200, max(8, _SNAPSHOT_STOPS // stops))

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if now >= self._next_progress:
            self._next_progress = now + _PROGRESS_SECONDS
            self._send(messages.Advanced(progress.fraction, progress.phase))
        if now >= self._next_snapshot and progress.solutions:
            self._snapshot(progress)
            spent = time.monotonic() - now
            self._next_snapshot = now + max(_SNAPSHOT_SECONDS, spent / _SNAPSHOT_TIME_SHARE)

    def _snapshot(self, progress: Progress) -> None:
        solutions = progress.front(self._most)
        points = [(solution.cost, solution.served_demand) for solution in solutions]
        if solutions and points != self._sent:
            outcome = Outcome(solutions, StopReason.CANCELLED, time.monotonic() - self._started)
            self._send(messages.Improved(PackedResult.of(dump_result(self._request, outcome))))
            self._sent = points


if __name__ == "__main__":
    die_with(int(sys.argv[1]))
    # A service manager signals every process at once, but stopping this one is the slot's job.
    signal.signal(signal.SIGTERM, lambda *_: None)
    try:
        main(Connection(int(sys.argv[2])))
    except Exception:
        log.exception("the solver's process failed")
        sys.exit(1)
