"""The compose file's own commands and settings, run as local processes."""

import os
import subprocess
import sys
from contextlib import ExitStack
from graphlib import TopologicalSorter

import pytest

from service.settings import Settings, SetupError
from tests.support.jobs import has_plans, quick_request, slow_request
from tests.support.processes.containers import (
    compose_services,
    environment_of,
    image_command,
    stages,
    tool,
)
from tests.support.processes.live import Command, eventually, free_port
from tests.support.processes.servers import Postgres, Redis, program


def container_environment(service):
    return environment_of(stages()[-1]) | service["environment"]


def test_only_the_api_is_published_and_only_on_loopback(tmp_path):
    services = compose_services(tmp_path)
    published = {name: each["ports"] for name, each in services.items() if "ports" in each}
    assert {name: port["host_ip"] for name, (port,) in published.items()} == {"api": "127.0.0.1"}
    Settings.from_env(container_environment(services["api"])).check_exposure()
    for name in ("postgres", "redis"):
        assert list(services[name]["networks"]) == ["storage"]


def test_publishing_wider_needs_keys(tmp_path):
    wider = "DEPOTPLAN_PUBLISHED_ON=0.0.0.0\n"
    api = compose_services(tmp_path, wider)["api"]
    assert api["ports"][0]["host_ip"] == "0.0.0.0"
    with pytest.raises(SetupError, match="API_KEYS"):
        Settings.from_env(container_environment(api)).check_exposure()
    api = compose_services(tmp_path, f"{wider}DEPOTPLAN_API_KEYS=erp:secret")["api"]
    Settings.from_env(container_environment(api)).check_exposure()


def test_dotenv_chooses_the_stores(tmp_path):
    given = {
        "DEPOTPLAN_DATABASE_URL": "postgresql://erp@db.example/plans",
        "DEPOTPLAN_BROKER_URL": "rediss://cache.example/2?socket_timeout=5",
        "PGPASSWORD": "theirs",
    }
    services = compose_services(tmp_path, "".join(f"{k}={v}\n" for k, v in given.items()))
    for name in ("api", "worker", "migrate"):
        assert given.items() <= container_environment(services[name]).items()


def test_dotenv_cannot_part_the_port_from_the_api_or_the_kernels_from_their_volume(tmp_path):
    dotenv = "DEPOTPLAN_HOST=127.0.0.1\nDEPOTPLAN_PORT=9000\nDEPOTPLAN_CACHE_DIR=/home/me/cache"
    services = compose_services(tmp_path, dotenv)
    settings = Settings.from_env(container_environment(services["api"]))
    (port,) = services["api"]["ports"]
    assert (settings.host, settings.port, port["published"]) == ("0.0.0.0", port["target"], "9000")
    cache = container_environment(services["worker"])["DEPOTPLAN_CACHE_DIR"]
    assert services["worker"]["volumes"][0]["target"] == cache


def test_the_roads_profile_adds_an_osrm_server_that_only_the_service_reaches(tmp_path):
    dotenv = (
        "COMPOSE_PROFILES=roads\nDEPOTPLAN_OSM_FILE=./a.pbf\nDEPOTPLAN_OSRM_URL=http://osrm:5000"
    )
    services = compose_services(tmp_path, dotenv)
    assert "ports" not in services["osrm"]
    assert services["osrm-prepare"]["volumes"][1]["source"] == str(tmp_path / "a.pbf")
    for name in ("api", "worker"):
        settings = Settings.from_env(container_environment(services[name]))
        assert (settings.osrm_url, settings.unknown) == ("http://osrm:5000", {})
        assert services["osrm"]["networks"].keys() <= services[name]["networks"].keys()


def test_what_must_last_is_on_named_volumes(tmp_path):
    services = compose_services(tmp_path)
    volumes = {name: each["volumes"][0] for name, each in services.items() if "volumes" in each}
    assert {name: volume["type"] for name, volume in volumes.items()} == dict.fromkeys(
        ("postgres", "redis", "worker"), "volume"
    )


class Replay:
    """Changes only what Docker would provide: host names, ports and paths."""

    def __init__(self, folder, services, stack):
        self.folder, self.services, self.stack = folder, services, stack
        self.ports = {"8000": free_port()}
        self.running = {}

    def up(self, **scale):
        needs = {name: each.get("depends_on", {}) for name, each in self.services.items()}
        for name in TopologicalSorter(needs).static_order():
            for other, need in needs[name].items():
                if need["condition"] == "service_healthy":
                    eventually(lambda other=other: self.is_healthy(other))
                else:
                    assert need["condition"] == "service_completed_successfully"
                    assert self.running[other][0].process.wait() == 0
            self.running[name] = [self.start(name) for _ in range(scale.get(name, 1))]

    def start(self, name):
        service = self.services[name]
        if name == "postgres":
            given = service["environment"]
            server = Postgres(given["POSTGRES_USER"], given["POSTGRES_PASSWORD"])
            self.stack.enter_context(server).create_database(given["POSTGRES_DB"])
            self.ports["5432"] = server.port
            return server
        if name == "redis":
            assert service["command"][0] == "redis-server"
            server = self.stack.enter_context(Redis(self.folder, service["command"][1:]))
            self.ports["6379"] = server.port
            return server
        (entry,) = image_command("ENTRYPOINT")
        command = Command(self.folder, service["command"], self.environment(name), tool(entry))
        return self.stack.enter_context(command)

    def environment(self, name):
        given = container_environment(self.services[name])
        # The kernels of the other tests stand in for the volume's.
        del given["DEPOTPLAN_CACHE_DIR"], given["PATH"]
        return {variable: self.localise(value) for variable, value in given.items()}

    def localise(self, text):
        for name, port in (("postgres", "5432"), ("redis", "6379")):
            text = text.replace(f"{name}:{port}", f"127.0.0.1:{self.ports.get(port)}")
        local = {"0.0.0.0": "127.0.0.1", "/var/lib/depotplan": self.folder / "data", **self.ports}
        return str(local.get(text, text))

    def is_healthy(self, name):
        if name == "api":
            command = [sys.executable, *image_command("HEALTHCHECK")[1:]]
            return not subprocess.run(command, env=os.environ | self.environment(name)).returncode
        _, check, *words = self.services[name]["healthcheck"]["test"]
        return not subprocess.run([program(check), *map(self.localise, words)]).returncode


def test_the_deployment_runs_jobs_on_two_workers(tmp_path):
    dotenv = "DEPOTPLAN_API_KEYS=erp:secret\nPOSTGRES_PASSWORD='p@ss/w:rd'"
    with ExitStack() as stack:
        replay = Replay(tmp_path, compose_services(tmp_path, dotenv), stack)
        replay.up(worker=2)
        (api,), (redis,) = replay.running["api"], replay.running["redis"]
        client = api.client("secret")
        assert replay.is_healthy("api")
        assert api.client().get("/v1/jobs").status_code == 401

        client.wait(client.submit(slow_request()), until=has_plans)
        assert client.wait(client.submit(quick_request()))["status"] == "succeeded"
        assert [len(each.events("job started")) for each in replay.running["worker"]] == [1, 1]

        commands = [*replay.running["migrate"], api, *replay.running["worker"]]
        assert [len(each.events("database migrated")) for each in commands] == [1, 0, 0, 0]
        assert redis.client.config_get("appendonly") == {"appendonly": "yes"}
        assert not (tmp_path / "data").exists()
        with redis.away():
            assert not replay.is_healthy("api")
        assert [each.stop() for each in commands] == [0, 0, 0, 0]
