"""Real `depotplan` processes on free loopback ports, and a client for them."""

import json
import os
import re
import socket
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

import psutil
import requests

from service.lifeline import die_with

# Long enough to compile the kernels on a loaded machine. No test waits this long when it passes.
PATIENCE = 300
ENDED = ("succeeded", "failed", "cancelled")

# So that a test run that is killed leaves no server behind.
die_with_the_tests = partial(die_with, os.getpid())


def eventually(check, seconds=PATIENCE):
    """The first true value that `check` returns."""
    deadline = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < deadline, f"still false after {seconds} s: {check}"
        time.sleep(0.05)
    return found


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def variables(**settings):
    return {f"DEPOTPLAN_{name.upper()}": str(value) for name, value in settings.items()}


def is_gone(process):
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


class Client(requests.Session):
    def __init__(self, url, key=None):
        super().__init__()
        self.url, self.trust_env = url, False
        if key:
            self.headers["Authorization"] = f"Bearer {key}"

    def request(self, method, path, **options):
        return super().request(method, self.url + path, **{"timeout": PATIENCE, **options})

    def read(self, path, **parameters):
        response = self.get(path, params=parameters)
        assert response.status_code == 200, response.text
        return response.json()

    def submit(self, request):
        response = self.post("/v1/jobs", json=request)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def job(self, job_id):
        return self.read(f"/v1/jobs/{job_id}")

    def wait(self, job_id, until=None):
        """The job once it has ended or, with `until`, once that holds of it."""

        def reached():
            job = self.job(job_id)
            if until is None:
                return job["status"] in ENDED and job
            if until(job):
                return job
            assert job["status"] not in ENDED, job
            return None

        return eventually(reached)

    def metrics(self):
        lines = self.get("/metrics").text.splitlines()
        samples = (line.rsplit(" ", 1) for line in lines if not line.startswith("#"))
        return {name: float(value) for name, value in samples}


class Command:
    """One `depotplan` command, with its output in files."""

    def __init__(self, folder, arguments, environment, program=None):
        self._clients = []
        stem = Path(folder) / f"{arguments[0]}-{uuid.uuid4().hex[:6]}"
        self._output, self._log = stem.with_suffix(".out"), stem.with_suffix(".log")
        with self._output.open("w") as output, self._log.open("w") as log:
            self.process = subprocess.Popen(
                [*([program] if program else [sys.executable, "-m", "service.cli"]), *arguments],
                env=os.environ | environment,
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=log,
                start_new_session=True,
                preexec_fn=die_with_the_tests,
            )

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        self.stop()
        if failure:
            print(self.log()[-20_000:])

    @property
    def url(self):
        def announced():
            assert self.process.poll() is None, self.log()
            return re.search(r"http://\S+(?=\n)", self._output.read_text())

        return eventually(announced)[0]

    def client(self, key=None):
        self._clients.append(Client(self.url, key))
        return self._clients[-1]

    def log(self):
        return self._log.read_text()

    def events(self, message, **details):
        """The log's entries with this message and these details."""
        wanted = {"message": message, **details}.items()
        lines = self.log().split("\n")[:-1]
        entries = (json.loads(line) for line in lines if line.startswith("{"))
        return [entry for entry in entries if wanted <= entry.items()]

    def part(self, name):
        return psutil.Process(self.events("process started", part=name)[-1]["part_pid"])

    def solver(self, job_id):
        return psutil.Process(self.events("job started", job_id=job_id)[-1]["solver_pid"])

    def family(self):
        parent = psutil.Process(self.process.pid)
        return [parent, *parent.children(recursive=True)]

    def kill(self):
        """`kill -9` of the command alone. Returns once all that it started has followed."""
        family = self.family()
        self.process.kill()
        self.process.wait()
        eventually(lambda: all(is_gone(process) for process in family), 30)

    def stop(self):
        for client in self._clients:
            client.close()  # gunicorn lingers over open connections
        self.process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(60)
        self.process.kill()
        return self.process.wait()


@contextmanager
def live_service(folder, **settings):
    """`depotplan serve`. Keywords are settings, such as `api_keys="name:key"`."""
    settings = {"data_dir": Path(folder) / "data", "port": 0, "api_processes": 1, **settings}
    with Command(folder, ["serve"], variables(**settings)) as service:
        assert service.client().get("/healthz").ok
        yield service
