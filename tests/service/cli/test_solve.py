import json
import signal

import pytest

from tests.support.oracles.check import check_result, check_same_front, front_of
from tests.support.processes.command_line import (
    BY_HAND,
    BY_HAND_FRONT,
    depotplan,
    depotplan_process,
    read,
    wait_for_line,
    write_long_search,
)


def test_the_front_and_the_knee_are_printed_and_the_result_written(tmp_path):
    output = tmp_path / "new folder" / "result.json"
    run = depotplan("solve", BY_HAND, "--output", output)
    assert run.exit_code == 0
    result = read(output)
    check_result(read(BY_HAND), result)
    check_same_front(front_of(result), BY_HAND_FRONT)
    lines = [" ".join(line.split()) for line in run.stdout.splitlines()]
    assert f"* {result['solutions'][4]['id']} 242 12 85.7% 2 1" in lines
    assert "Cost 242 = depots 100 + supply 12 + routing 130" in lines
    assert {"west van 10 120 120 A > B", "west van 10 120 120 B > A"} & set(lines)
    assert str(output) in run.stderr


def test_flags_override_the_request_and_a_dash_prints_only_json():
    request = read(BY_HAND) | {
        "solver": {"method": "epsilon_constraint", "time_limit": 1e9, "max_solutions": 2}
    }
    flags = "--method", "NSGA2", "--time-limit", 20, "--seed", 3, "--threads", 1
    run = depotplan("solve", "-", "-o", "-", *flags, stdin=request)
    result = json.loads(run.stdout)
    assert result["method"] == "nsga2"
    check_same_front(front_of(result), [(0, 0), (336, 14)])


def test_a_run_without_a_plan_fails_and_leaves_an_earlier_result(tmp_path):
    request = read(BY_HAND) | {"solver": {"min_served_share": 1, "max_generations": 3}}
    request["network"]["max_open_depots"] = 1
    (tmp_path / "result.json").write_text("earlier")
    run = depotplan("solve", "-", "-o", tmp_path / "result.json", stdin=request)
    assert run.exit_code == 1
    assert "min_served_share_not_reached" in run.stderr
    assert (tmp_path / "result.json").read_text() == "earlier"


@pytest.mark.parametrize(
    ("output", "cause"),
    [("request.json", "overwrite the request"), ("request.json/result.json", "Cannot write")],
)
def test_an_unusable_output_is_refused_before_solving(tmp_path, output, cause):
    (tmp_path / "request.json").write_bytes(BY_HAND.read_bytes())
    run = depotplan("solve", tmp_path / "request.json", "-o", tmp_path / output)
    assert (run.exit_code, run.stdout) == (2, "")
    assert cause in run.stderr
    assert read(tmp_path / "request.json") == read(BY_HAND)


def test_ids_stay_text_on_the_terminal():
    text = BY_HAND.read_text().replace('"west"', '"[red]یزد[/red] :smile:"')
    run = depotplan("solve", "-", stdin=text.encode())
    assert "Open depots: [red]یزد[/red] :smile:\n" in run.stdout


def test_ctrl_c_keeps_the_front_so_far(tmp_path):
    request = write_long_search(tmp_path)
    with depotplan_process("solve", request, "-o", tmp_path / "result.json") as process:
        wait_for_line(process.stderr, " plans")
        process.send_signal(signal.SIGINT)
        tables, _ = process.communicate()
    assert process.returncode == 130
    assert "stopped early" in tables
    result = read(tmp_path / "result.json")
    assert result["stop_reason"] == "cancelled"
    assert len(result["solutions"]) > 1
    check_result(read(request), result)
