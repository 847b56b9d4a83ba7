"""`tests.support.daily_orders` works out the figures."""

import gzip
import json

import pytest

from tests.support.daily_orders import daily_request, solved
from tests.support.processes.command_line import BY_HAND, depotplan, read


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """A request and its result, whose last plan serves both customers from the west."""
    folder, request = tmp_path_factory.mktemp("replay"), daily_request(reliability=0.9)
    (folder / "request.json").write_text(json.dumps(request))
    (folder / "result.json").write_text(json.dumps(solved(request)[1]))
    return folder / "request.json", folder / "result.json"


def replayed(*arguments, stdin=None):
    run = depotplan("replay", *arguments, "--time-limit", 2, "-o", "-", stdin=stdin)
    assert run.exit_code == 0, run.stderr
    (plan,) = json.loads(run.stdout)["solutions"]
    return plan


def test_the_plan_that_serves_most_is_replayed_printed_and_written(files, tmp_path):
    outputs = "-o", tmp_path / "r.json", "-o", tmp_path / "r.html", "--tables", tmp_path / "csv"
    run = depotplan("replay", *files, "--time-limit", 2, *outputs)
    assert run.exit_code == 0
    lines = [" ".join(line.split()) for line in run.stdout.splitlines()]
    assert "Delivers everything on 18 of 20 days (90%), and misses 2 orders on the rest." in lines
    assert "A west The depot has no room left 2 8" in lines
    assert sum(line.startswith("Day 2025-") for line in lines) == 1
    assert read(tmp_path / "r.json")["solutions"][0]["cost"] == pytest.approx(216)
    assert "the plan's estimate" in run.stdout
    assert "Estimate: " in (tmp_path / "r.html").read_text()
    assert len((tmp_path / "csv" / "cycles.csv").read_text().splitlines()) == 1 + 20


def test_a_plan_is_named_by_its_id_or_given_alone(files, tmp_path):
    request, result = files
    only_a = read(result)["solutions"][1]
    assert replayed(*files, "--plan", only_a["id"])["assignments"] == {"A": "west"}
    assert replayed(*files, "--plan", "baseline")["cost"] == pytest.approx(216)
    (tmp_path / "plan.gz").write_bytes(gzip.compress(json.dumps(only_a).encode("utf-16")))
    assert replayed(request, tmp_path / "plan.gz")["cost"] == pytest.approx(160)


def test_demand_is_scaled_or_replaced(files, tmp_path):
    assert replayed(*files, "--demand-scale", 0.5)["reliability"] == 1
    (tmp_path / "tomorrow.csv").write_text("date;customer;quantity\n24.03.2025;A;2,5\n")
    plan = replayed(*files, "--orders", tmp_path / "tomorrow.csv")
    assert (plan["cycles"]["ids"], plan["served_demand"], plan["cost"]) == (
        ["2025-03-24"],
        2.5,
        160,
    )
    (tmp_path / "next.json").write_text(json.dumps(daily_request(3)))
    assert len(replayed(*files, "--orders", tmp_path / "next.json")["scenarios"]) == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"solutions": [', "broken at line 1"),
        (b"[]", "no plans"),
        (b'{"solutions": 3}', "no plans"),
        (b'{"solutions": [{"id": "brief", "cost": 1}]}', "no plans"),
        (b'"K\xf6ln"', "not Unicode"),
        (b"\x1f\x8b", "gzip"),
    ],
)
def test_what_is_not_a_result_is_refused(files, content, cause):
    run = depotplan("replay", files[0], "-", stdin=content)
    assert run.exit_code == 2
    assert cause in run.stderr


def test_mistakes_are_named_before_anything_is_routed(files):
    request, result = files
    other = read(BY_HAND)
    other = json.loads(json.dumps(other).replace('"west"', '"north"'))
    for arguments, code, cause in [
        ((*files, "--plan", "nope"), 2, 'has no plan "nope"'),
        ((*files, "-o", result), 2, "would overwrite the result"),
        ((*files, "--tables", request.parent), 2, "not an empty folder"),
        (("-", result), 3, 'which lacks "west"'),
    ]:
        run = depotplan("replay", *arguments, stdin=other)
        assert (run.exit_code, run.stdout) == (code, "")
        assert cause in run.stderr
