"""The real OSRM on a free loopback port, and a stand-in that misbehaves on demand."""

import fcntl
import json
import os
import re
import shutil
import subprocess
import sys
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import platformdirs
import pytest
import requests

from tests.support.processes.live import Client, die_with_the_tests, free_port
from tests.support.processes.servers import Server

_PACKAGE = "osrm-bindings==26.10.0"
_LEAST_PYTHON = (3, 12)  # for which it has wheels


def installed_osrm():
    """The package's folder. It needs a newer Python than we do, so it is installed by itself."""
    home = platformdirs.user_cache_path("depotplan-tests", ensure_exists=True)
    folder = home / _PACKAGE.replace("==", "-")
    with (home / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / "installed").exists():
            _run(_new_python(), "-m", "venv", "--clear", folder)
            _run(folder / "bin/python", "-m", "pip", "install", "--only-binary=:all:", _PACKAGE)
            (folder / "installed").touch()
    return next(folder.glob("lib/*/site-packages/osrm"))


def _new_python():
    if sys.version_info >= _LEAST_PYTHON:
        return sys.executable
    pyenv = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"))
    names = [f"python3.{minor}" for minor in range(_LEAST_PYTHON[1], 20)]
    found = [
        *(path for name in names for path in pyenv.glob(f"versions/*/bin/{name}")),
        *filter(None, map(shutil.which, names)),
    ]
    for python in found:  # pyenv's shims are on the path even where they do not run
        if subprocess.run([python, "-c", "import ensurepip"], capture_output=True).returncode == 0:
            return python
    return pytest.skip("OSRM needs Python 3.12 or later, on the path or under pyenv")


def _run(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr


def prepare_map(package, source):
    _run(package / "bin/osrm-extract", "-t", "1", "-p", package / "share/profiles/car.lua", source)
    prepared = re.sub(r"\.osm(\.pbf)?$", ".osrm", str(source))
    _run(package / "bin/osrm-contract", "-t", "1", prepared)
    return prepared


class Osrm(Server):
    def __init__(self, package, prepared, *options):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        address = ["-i", "127.0.0.1", "-p", str(port)]
        self._command = [package / "bin/osrm-routed", *address, "-t", "1", *options, prepared]

    def start(self):
        quietly = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        self.process = subprocess.Popen(self._command, preexec_fn=die_with_the_tests, **quietly)
        with Client(self.url) as client:
            self._await(lambda: client.get("/").status_code, requests.ConnectionError)


class Relay:
    """Stands before a real OSRM, notes each call, and lets a test answer in its place.

    `meddle(path)` returns None to pass the call on, or a status and a body, or raises to hang up.
    """

    def __init__(self, osrm):
        self._osrm = osrm
        self.reset()

    def reset(self):
        self.calls, self.meddle, self.released = [], lambda path: None, threading.Event()

    def tables(self):
        return [call for call in self.calls if "/table/" in call.path]

    def hang(self, _path):
        self.released.wait()
        raise ConnectionAbortedError

    def real_answer(self, path):
        with Client(self._osrm.url) as client:
            answer = client.get(path)
        return answer.status_code, answer.content

    def __enter__(self):
        relay = self

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self):
                relay.calls.append(self)
                status, body = relay.meddle(self.path) or relay.real_answer(self.path)
                self.send_response(status)
                if status == 302:
                    self.send_header("Location", f"{relay.url}/elsewhere")
                self.end_headers()
                self.wfile.write(body if isinstance(body, bytes) else json.dumps(body).encode())

            def handle(self):
                try:
                    super().handle()
                except ConnectionError:
                    self.close_connection = True

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()
