"""Keep a set of processes running until a signal comes, then stop them in order."""

import logging
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from multiprocessing.process import BaseProcess

from service.lifeline import die_with

_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
_TICK_SECONDS = 0.05
_RESTART_SECONDS = 1.0  # the least time between two starts of one part
_WARM_UP_SECONDS = 5.0  # before a part has to be reachable

log = logging.getLogger(__name__)


@dataclass
class Part:
    """A function that runs in a process of its own, until SIGTERM."""

    name: str
    run: Callable[[], None]
    stop_seconds: float = 20.0  # how long it may take over stopping
    is_reachable: Callable[[], bool] = lambda: True  # if not, it is started anew
    process: BaseProcess | None = None
    started: float = -_RESTART_SECONDS

    def keep_running(self) -> None:
        if self.process is not None:
            if not self.process.is_alive():
                log.error("process died", extra={"part": self.name, "exit": self.process.exitcode})
            elif time.monotonic() - self.started < _WARM_UP_SECONDS or self.is_reachable():
                return
            else:
                log.error("process killed, as it cannot be reached", extra={"part": self.name})
                self.process.kill()
                self.process.join()
            self.process = None
        if time.monotonic() - self.started >= _RESTART_SECONDS:
            # A fork shares the imports, which take most of the time and memory of a start.
            process = multiprocessing.get_context("fork").Process(
                target=self._main, args=(os.getpid(),)
            )
            # Held back until the child has dropped our handlers, or it would miss its SIGTERM.
            signal.pthread_sigmask(signal.SIG_BLOCK, _STOP_SIGNALS)
            process.start()
            signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
            self.process, self.started = process, time.monotonic()
            log.info("process started", extra={"part": self.name, "part_pid": process.pid})

    def _main(self, supervisor: int) -> None:
        os.setsid()  # out of reach of Ctrl-C: the supervisor decides who stops first
        die_with(supervisor)
        for number in _STOP_SIGNALS:
            signal.signal(number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOP_SIGNALS)
        try:
            self.run()
        except Exception:
            log.exception("process failed", extra={"part": self.name})
            sys.exit(1)


class Supervisor:
    """Starts its stages first to last, and stops them last to first."""

    def __init__(self) -> None:
        self._stages: list[Sequence[Part]] = []
        self._stopping = False

    def __enter__(self) -> "Supervisor":
        # A signal that we were told to ignore, as by `nohup`, stays ignored.
        self._handlers = {
            number: signal.signal(number, self._on_signal)
            for number in _STOP_SIGNALS
            if number != signal.SIGHUP or signal.getsignal(number) != signal.SIG_IGN
        }
        return self

    def __exit__(self, *_: object) -> None:
        for stage in reversed(self._stages):
            _stop(stage)
        for number, handler in self._handlers.items():
            signal.signal(number, handler)
        log.info("stopped")

    def start(self, *stage: Part) -> None:
        self._stages.append(stage)
        for part in stage:
            part.keep_running()

    def run(self, until: Callable[[], bool] = lambda: False) -> None:
        while not (self._stopping or until()):
            for stage in self._stages:
                for part in stage:
                    part.keep_running()
            time.sleep(_TICK_SECONDS)

    def _on_signal(self, *_: object) -> None:
        self._stopping = True


def _stop(stage: Sequence[Part]) -> None:
    began = time.monotonic()
    running = [(part, part.process) for part in stage if part.process is not None]
    for _, process in running:
        process.terminate()
    for part, process in running:
        process.join(max(0.0, began + part.stop_seconds - time.monotonic()))
        if process.is_alive():
            log.warning("process killed, as it did not stop", extra={"part": part.name})
            process.kill()
            process.join()
