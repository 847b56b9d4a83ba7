"""The business case, the alternatives and `--pick`. `rival_request` works out the figures."""

import json

from tests.support.jobs import quick_request
from tests.support.named_network import rival_request
from tests.support.processes.command_line import BY_HAND, depotplan, read


def lines_of(run):
    return [" ".join(line.split()) for line in run.stdout.splitlines()]


def test_the_summary_makes_the_case_and_an_alternative_can_be_replayed(tmp_path):
    request, output = tmp_path / "request.json", tmp_path / "result.json"
    request.write_text(json.dumps(rival_request(alternatives=0)))
    run = depotplan("solve", request, "--alternatives", 3, "--pick", "as_today", "-o", output)
    result, lines = read(output), lines_of(run)
    fullest, twin = result["solutions"][-1]["id"], result["alternatives"][0]["id"]
    assert f"Business case of plan {fullest}" in lines
    assert "Saving per year: 4,000 EUR (At 50 cycles a year)" in lines
    assert f"Alternative 1 {twin} 2 241 +0.4%, too close +twin, -east" in lines
    assert f"* Selected plan {fullest}, the cheapest that serves as much as today" in lines

    replayed = depotplan("replay", request, output, "--plan", twin)
    assert "Delivers every order, at a cost of 241 EUR." in lines_of(replayed)


def test_the_files_of_one_plan_have_the_knee_unless_another_is_picked(tmp_path):
    def stops(*flags):
        run = depotplan("solve", "-", "-o", tmp_path / "routes.csv", *flags, stdin=quick_request())
        assert "Serves 100% of demand from 2 depots, at a cost of 336." in lines_of(run)
        return {row.split(",")[5] for row in (tmp_path / "routes.csv").read_text().split()[1:]}

    assert stops() == {"A", "B"}
    assert stops("--pick", "most_served") == {"A", "B", "C"}


def test_as_today_without_a_baseline_is_refused_before_solving():
    run = depotplan("solve", BY_HAND, "--pick", "as_today")
    assert (run.exit_code, run.stdout) == (2, "")
    assert "needs a request with a baseline" in run.stderr


def test_a_pick_that_no_plan_meets_fails_but_keeps_the_result(tmp_path):
    request = rival_request()
    for depot in request["network"]["depots"]:
        depot["capacity"] = {"flour": 10}
    request["network"]["max_open_depots"] = 1
    request["baseline"]["assignments"]["B"] = "east"
    files = "-o", tmp_path / "result.json", "-o", tmp_path / "routes.csv"
    run = depotplan("solve", "-", "--pick", "as_today", *files, stdin=request)
    assert run.exit_code == 1
    assert "no plan for --pick as_today" in run.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["result.json"]
