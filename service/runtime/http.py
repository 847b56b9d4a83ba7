"""The API under gunicorn."""

import logging
import os
import socket
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from service.lifeline import die_with
from service.runtime.memory import MemoryReturn
from service.settings import SetupError

_THREADS = 8


def listen(host: str, port: int) -> socket.socket:
    """The supervisor holds the socket, so callers wait while the API starts or restarts."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", None) or error
        raise SetupError(
            f"Cannot listen on {host}, port {port}: {reason}. Choose another --host or --port."
        ) from error


def url_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


def run_api(app: Flask, listener: socket.socket, processes: int) -> None:
    memory = MemoryReturn()
    options = {
        "bind": f"fd://{os.dup(listener.fileno())}",
        "workers": processes,
        "worker_class": "gthread",
        "threads": _THREADS,
        "keepalive": 30,
        "timeout": 120,  # parsing the largest request holds the interpreter's lock for seconds
        "graceful_timeout": 10,
        "logger_class": _SharedLogger,
        "control_socket_disable": True,
        "post_fork": lambda arbiter, worker: die_with(worker.ppid),
        "post_request": lambda worker, request: memory.after_request(),
    }
    _Server(app, options).run()


class _Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: Flask, options: dict[str, Any]) -> None:
        self._app, self._options = app, options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return self._app


class _SharedLogger(Logger):  # type: ignore[misc]
    """Sends gunicorn's messages through the service's own log handler."""

    def setup(self, cfg: object) -> None:
        self.loglevel = logging.WARNING
        self.error_log.propagate = True
