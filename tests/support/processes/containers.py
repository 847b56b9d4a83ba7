"""Read the Dockerfile and the compose file, for tests that replay them without Docker."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.processes.servers import program

ROOT = Path(__file__).parents[3]


def tool(name):
    found = shutil.which(name, path=Path(sys.executable).parent)
    if not found:
        pytest.skip(f"{name} is not installed (pip install -r requirements-dev.txt)")
    return found


def stages():
    """For each stage of the Dockerfile, its instructions as (verb, rest)."""
    found = []
    for line in (ROOT / "Dockerfile").read_text().replace("\\\n", " ").splitlines():
        if line and not line.startswith("#"):
            verb, rest = line.split(maxsplit=1)
            if verb == "FROM":
                found.append([])
            found[-1].append((verb, rest))
    return found


def environment_of(stage):
    pairs = (pair for verb, rest in stage if verb == "ENV" for pair in shlex.split(rest))
    return dict(pair.split("=", 1) for pair in pairs)


def image_command(verb):
    """The words of the final image's ENTRYPOINT, CMD or HEALTHCHECK."""
    rest = dict(stages()[-1])[verb]
    return json.loads(rest[rest.index("[") :])


def compose_services(folder, dotenv=""):
    """As Compose itself resolves them, with this text as the `.env` file."""
    shutil.copy(ROOT / "docker-compose.yml", folder)
    if dotenv:
        (folder / ".env").write_text(dotenv)
    command = [program("docker-compose"), "config", "--format", "json"]
    bare = {"PATH": os.environ["PATH"], "HOME": str(folder)}
    answer = subprocess.run(command, cwd=folder, env=bare, capture_output=True, text=True)
    assert (answer.returncode, answer.stderr) == (0, "")
    return json.loads(answer.stdout)["services"]
