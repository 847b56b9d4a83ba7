import json
import signal
import socket
import subprocess
import sys

import pytest

from tests.support.oracles.check import check_result, check_same_front, front_of
from tests.support.processes.command_line import (
    BY_HAND,
    BY_HAND_FRONT,
    ROOT,
    depotplan,
    depotplan_process,
    read,
    wait_for_line,
    write_long_search,
)
from tests.support.processes.live import live_service


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    folder = tmp_path_factory.mktemp("service")
    with live_service(folder, api_keys="planner:secret", max_time_limit="3000") as service:
        yield service


@pytest.fixture(autouse=True)
def _client_settings(service, monkeypatch):
    monkeypatch.setenv("DEPOTPLAN_URL", service.url)
    monkeypatch.setenv("DEPOTPLAN_API_KEY", "secret")


def test_a_job_is_posted_followed_and_printed(tmp_path):
    run = depotplan("submit", BY_HAND, "-o", tmp_path / "result.json")
    assert run.exit_code == 0
    assert "Cost 242 = depots 100 + supply 12 + routing 130" in run.stdout
    check_result(read(BY_HAND), read(tmp_path / "result.json"))
    check_same_front(front_of(read(tmp_path / "result.json")), BY_HAND_FRONT)


def test_flags_reach_the_service_and_its_faults_come_back():
    run = depotplan("submit", BY_HAND, "--time-limit", 3001)
    assert run.exit_code == 3
    assert "/solver/time_limit: " in run.stderr


def test_a_repeated_key_is_not_lost_on_the_way():
    run = depotplan("submit", "-", stdin=BY_HAND.read_text().replace("{", '{"name": "again",', 1))
    assert run.exit_code == 3
    assert "duplicate_key" in run.stderr


def test_a_failed_job_gives_its_reason():
    request = read(BY_HAND) | {"solver": {"min_served_share": 1, "max_generations": 3}}
    request["network"]["max_open_depots"] = 1
    run = depotplan("submit", "-", stdin=request)
    assert run.exit_code == 1
    assert "min_served_share_not_reached" in run.stderr


def test_a_missing_key_is_explained():
    run = depotplan("submit", BY_HAND, DEPOTPLAN_API_KEY="")
    assert run.exit_code == 4
    assert "DEPOTPLAN_API_KEY" in run.stderr


def test_a_service_that_is_down_is_explained():
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        run = depotplan("submit", BY_HAND, "--url", f"http://127.0.0.1:{deaf.getsockname()[1]}")
    assert run.exit_code == 4
    assert "depotplan serve" in run.stderr


def test_ctrl_c_cancels_the_job_and_keeps_its_front(tmp_path):
    with depotplan_process("submit", write_long_search(tmp_path), "-o", "-") as process:
        wait_for_line(process.stderr, " plans")
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert process.returncode == 130
    assert result["stop_reason"] == "cancelled"
    assert len(result["solutions"]) > 1


def test_the_demo_runs_a_service_of_its_own_and_stops_it():
    command = [sys.executable, ROOT / "examples" / "demo.py", BY_HAND]
    banner, *tables = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    assert "Open depots: west" in tables
    with pytest.raises(ConnectionRefusedError):
        socket.create_connection(("127.0.0.1", int(banner.rpartition(":")[2])))
