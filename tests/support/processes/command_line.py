"""Run `depotplan` inside the test's process, or beside it."""

import json
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

from click.testing import CliRunner

from service.cli import main

ROOT = Path(__file__).parents[3]
BY_HAND = ROOT / "examples" / "by-hand.json"
GERMANY = ROOT / "examples" / "germany.json"
BY_HAND_FRONT = [(0, 0), (94, 2), (165, 5), (207, 7), (242, 12), (336, 14)]


def depotplan(*arguments, stdin=None, **environment):
    """A dict as `stdin` is sent as JSON."""
    stdin = json.dumps(stdin) if isinstance(stdin, dict) else stdin
    words = [str(argument) for argument in arguments]
    return CliRunner().invoke(main, words, stdin, environment, catch_exceptions=False)


@contextmanager
def depotplan_process(*arguments):
    command = [sys.executable, "-m", "service.cli", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=ROOT, encoding="utf-8", **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def wait_for_line(stream, text):
    for line in stream:
        if text in line:
            return line
    raise AssertionError(f"the output ended without {text!r}")


def read(path):
    return json.loads(path.read_bytes())


def write_long_search(folder):
    """A request that has a front at once, and goes on improving it."""
    request = read(GERMANY) | {"solver": {"time_limit": 3000, "threads": 1, "max_solutions": 20}}
    del request["baseline"]
    (folder / "request.json").write_text(json.dumps(request))
    return folder / "request.json"
