"""A slot's handle on its solver process."""

import os
import signal
import socket
import struct
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from multiprocessing.connection import Connection

import psutil

from service.settings import Settings
from service.worker import messages

_STALL_SECONDS = 60  # in the middle of one message
_RETIRE_BYTES = 1 << 30


class SolverDiedError(Exception):
    """The process has ended, or is stuck in the middle of a message."""


class SolverProcess:
    """A fresh interpreter, not a fork: it shares no connection, lock or thread with the slot."""

    def __init__(self, settings: Settings) -> None:
        self.ready = False
        self.compiling = False
        self.unanswered = 0
        self.replay: messages.Loaded | None = None
        ours, theirs = socket.socketpair()
        for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
            ours.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", _STALL_SECONDS, 0))
        with theirs:
            arguments = str(os.getpid()), str(theirs.fileno())
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "service.worker.solving", *arguments],
                env={**os.environ, "PYTHONPATH": os.pathsep.join(sys.path)},
                stdin=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
                process_group=0,
            )
        self._channel = Connection(ours.detach())
        self._channel.send(
            replace(settings, api_keys={}, database_url=None, broker_url=None, callback_secret=None)
        )

    @property
    def pid(self) -> int:
        return self._process.pid

    def is_fit(self) -> bool:
        """Whether it lives, is idle, and is not holding on to the memory of a large job."""
        if self.unanswered or self._process.poll() is not None:
            return False
        return self.replay is not None or bool(
            psutil.Process(self.pid).memory_info().rss < _RETIRE_BYTES
        )

    def send(self, message: messages.Order) -> None:
        if isinstance(message, messages.Unload):
            self.replay = None
        elif not isinstance(message, messages.Stop):
            self.unanswered += 1
        try:
            self._channel.send(message)
        except OSError as error:
            raise SolverDiedError from error

    def receive(self, seconds: float) -> messages.Report | None:
        try:
            if not self._channel.poll(seconds):
                return None
            report: messages.Report = self._channel.recv()
        except (EOFError, OSError) as error:
            raise SolverDiedError from error
        self.ready = self.ready or isinstance(report, messages.Ready)
        self.compiling = isinstance(report, messages.Compiling)
        self.unanswered -= isinstance(report, messages.Answer)
        if isinstance(report, messages.Loaded):
            self.replay = report
        return report

    def kill(self) -> int:
        """End it, with any process that it started, and return its exit code."""
        if self._process.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self.pid, signal.SIGKILL)
        self._channel.close()
        return self._process.wait()
