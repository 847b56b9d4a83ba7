"""The Dockerfile's install steps, run in a folder that stands for the image's root."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.jobs import quick_request
from tests.support.processes.containers import ROOT, environment_of, image_command, stages, tool
from tests.support.processes.live import Command, free_port


def test_hadolint_finds_nothing():
    answer = subprocess.run([tool("hadolint"), ROOT / "Dockerfile"], capture_output=True, text=True)
    assert (answer.returncode, answer.stdout) == (0, "")


def test_the_image_does_not_run_as_root():
    user, _, _ = dict(stages()[-1])["USER"].partition(":")
    assert int(user) > 0


def copy(sources, target):
    """As COPY does, from the context that .dockerignore leaves."""
    rules = (ROOT / ".dockerignore").read_text().splitlines()
    ignored = shutil.ignore_patterns(*(rule[3:] for rule in rules if rule.startswith("**/")))
    target.mkdir(parents=True, exist_ok=True)
    for source in sources:
        assert f"!{source.split('/')[0]}" in rules
        paths = list(ROOT.glob(source))
        assert paths, source
        for path in paths:
            if path.is_dir():
                shutil.copytree(path, target, ignore=ignored, dirs_exist_ok=True)
            else:
                shutil.copy(path, target)


@pytest.mark.timeout(900)
def test_the_install_steps_give_a_service_that_starts(tmp_path):
    def rooted(text):
        return re.sub(r"/(opt|var/\w+)/depotplan|^/src", lambda path: f"{tmp_path}{path[0]}", text)

    build, final = stages()
    host = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    host["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{host['PATH']}"
    # Only to save time: use pip's cache of downloads, and make no byte code.
    building = host | environment_of(build) | {"PIP_COMPILE": "0"}
    del building["PIP_NO_CACHE_DIR"]
    workdir = Path(rooted(dict(build)["WORKDIR"]))
    for verb, rest in build:
        if verb == "COPY":
            *sources, target = rest.split()
            copy(sources, workdir / target)
        elif verb == "RUN":
            subprocess.run(rooted(rest), shell=True, cwd=workdir, env=building, check=True)
    shutil.rmtree(workdir)  # the final stage takes the environment alone

    image = {name: rooted(value) for name, value in environment_of(final).items()}
    image["PATH"] = image["PATH"].replace("$PATH", os.defpath)
    image |= {"DEPOTPLAN_HOST": "127.0.0.1", "DEPOTPLAN_PORT": str(free_port()), "PYTHONPATH": ""}
    (entry,) = image_command("ENTRYPOINT")
    with Command(tmp_path, image_command("CMD"), image, entry) as service:
        client = service.client()
        assert str(tmp_path) in service.family()[0].cmdline()[0]
        subprocess.run(image_command("HEALTHCHECK"), env=image, check=True)
        for path in (
            "/",
            "/assets/js/main.js",
            "/assets/haulier.json",
            "/docs",
            "/docs/swagger-ui-bundle.js",
            "/v1/imports/template",
        ):
            assert client.get(path).ok, path
        # Compiling shows that the solver's imports are whole. Other tests wait for its end.
        job_id = client.submit(quick_request())
        client.wait(job_id, until=lambda job: job["progress"]["phase"] == "compiling")
    shutil.rmtree(tmp_path / "opt")
