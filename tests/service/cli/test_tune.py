import json

import pytest

from tests.support.cases import FOLDER
from tests.support.documents import street
from tests.support.processes.command_line import BY_HAND, depotplan, read

CASE = FOLDER / "table2-10x4x4x3x4-s1.json"
QUICK = "--max-generations", 2, "--repeats", 2


def test_tables_plots_and_json_tell_the_same_study(tmp_path):
    data, png, svg = (tmp_path / f"study.{kind}" for kind in ("json", "png", "svg"))
    run = depotplan("tune", CASE, BY_HAND, *QUICK, "-o", data, "-o", png, "-o", svg)
    assert run.exit_code == 0
    study, lines = read(data), [line.split() for line in run.stdout.splitlines()]
    assert len({trial["response"] for trial in study["trials"]}) == 9
    for factor, effects in study["effects"].items():
        lowest = min(effects, key=lambda effect: effect["response"])
        assert study["chosen"]["by_mean"][factor] == lowest["level"]
        by_ratio = study["chosen"]["by_signal_to_noise"][factor]
        assert [factor, str(lowest["level"]), str(by_ratio)] in lines
        assert [factor, str(lowest["level"]), f"{lowest['response']:.2f}"] in [
            line[:3] for line in lines
        ]
        assert factor in svg.read_text()
    assert png.read_bytes().startswith(b"\x89PNG")


def test_a_study_repeats_from_its_seed():
    first, again, other = (
        json.loads(depotplan("tune", CASE, *QUICK, "--seed", seed, "-o", "-").stdout)
        for seed in (1, 1, 5)
    )
    assert first == again != other


def test_runs_that_the_time_limit_ends_are_told():
    run = depotplan("tune", CASE, "--repeats", 1, "--time-limit", 0.001)
    assert run.exit_code == 0
    assert "The time limit ended 9 runs of 9" in run.stderr


def test_a_request_without_a_plan_is_named():
    request = street({"fleet/0/max_distance": 30, "/solver/min_served_share": 1})
    run = depotplan("tune", "-", *QUICK, stdin=request)
    assert run.exit_code == 1
    assert "trial 1: No plan was found that serves 100% of demand" in run.stderr


def test_the_invalid_one_of_several_requests_is_named(tmp_path):
    (tmp_path / "broken.json").write_text("{")
    run = depotplan("tune", CASE, tmp_path / "broken.json")
    assert run.exit_code == 3
    assert "broken.json" in run.stderr


@pytest.mark.parametrize("flags", [("-o", "study.txt"), ("--mid-weight", "nan")])
def test_wrong_flags_are_refused_before_the_work(flags):
    run = depotplan("tune", CASE, *flags)
    assert run.exit_code == 2
    assert flags[1] in run.stderr
