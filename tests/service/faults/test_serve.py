"""The whole of `depotplan serve`, with its embedded broker."""

import os
import signal
import socket

import psutil
import pytest

from tests.support.jobs import check_not_worse, has_plans, quick_request, slow_request
from tests.support.oracles.check import front_of
from tests.support.processes.live import (
    Command,
    eventually,
    free_port,
    is_gone,
    live_service,
    variables,
)


def test_kill_and_restart_loses_nothing(tmp_path, new_database):
    settings = {"database_url": new_database(), "port": free_port(), "lease_seconds": 3}
    with live_service(tmp_path, **settings) as service:
        client = service.client()
        done = client.wait(client.submit(quick_request()))
        result = client.read(done["links"]["result"])
        running = client.wait(client.submit(slow_request()), until=has_plans)
        earlier = front_of(client.read(running["links"]["solutions"]))
        queued = client.submit(quick_request())
        service.kill()
    with live_service(tmp_path, **settings) as service:
        client = service.client()
        assert client.read(done["links"]["result"]) == result
        client.wait(running["id"], until=lambda job: job["attempts"] == 2)
        client.post(running["links"]["cancel"])
        assert client.wait(running["id"])["status"] == "cancelled"
        check_not_worse(front_of(client.read(running["links"]["result"])), earlier)
        assert client.wait(queued)["status"] == "succeeded"


def test_each_part_is_restarted_and_ctrl_c_stops_them_all(tmp_path):
    with live_service(tmp_path, lease_seconds=3) as service:
        for name in ("broker", "api", "sweeper", "worker"):
            service.part(name).kill()
        eventually(lambda: len(service.events("process started")) == 8)
        client = service.client()
        client.wait(client.submit(slow_request()), until=has_plans)
        client.close()

        family = service.family()
        sockets = [each for process in family for each in process.net_connections()]
        listening = {each.laddr.ip for each in sockets if each.status == psutil.CONN_LISTEN}
        assert listening == {"127.0.0.1"}
        os.killpg(service.process.pid, signal.SIGINT)
        assert service.process.wait(60) == 0
        assert all(is_gone(process) for process in family)
        assert service.events("job interrupted", cause="shutdown")
        assert "Traceback" not in service.log()


def test_the_first_job_shows_the_compilation_and_can_be_cancelled_during_it(tmp_path):
    with live_service(tmp_path, cache_dir=tmp_path / "empty") as service:
        client = service.client()
        job_id = client.submit(quick_request())
        client.wait(job_id, until=lambda job: job["progress"]["phase"] == "compiling")
        assert "compiling the solver's kernels" in service.log()
        client.post(f"/v1/jobs/{job_id}/cancel")
        assert client.wait(job_id)["status"] == "cancelled"
        assert not service.events("solver ready")


def test_retention_deletes_only_jobs_that_have_ended(tmp_path):
    settings = variables(data_dir=tmp_path, port=0, lease_seconds=0.4, retention_days="0.000001")
    with Command(tmp_path, ["serve", "--no-worker"], settings) as service:
        client = service.client()
        waiting, ended = (client.submit(quick_request()) for _ in range(2))
        client.post(f"/v1/jobs/{ended}/cancel")
        eventually(lambda: client.get(f"/v1/jobs/{ended}").status_code == 404)
        assert client.job(waiting)["status"] == "queued"


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"published_on": "192.0.2.7"}, "DEPOTPLAN_API_KEYS"),
        ({}, "Cannot listen on 127.0.0.1"),
        ({"port": 0, "data_dir": os.devnull}, "Cannot open the database"),
    ],
)
def test_it_says_why_it_cannot_start(tmp_path, settings, words):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        settings = {"port": taken.getsockname()[1], "data_dir": tmp_path, **settings}
        with Command(tmp_path, ["serve"], variables(**settings)) as service:
            assert service.process.wait(60) != 0
            assert words in service.log()
            assert "Traceback" not in service.log()
