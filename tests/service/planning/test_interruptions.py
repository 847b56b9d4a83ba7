"""A run that is paused, stopped or resumed never passes off less as the whole."""

import json
import time

import pytest

from schemas.request.instances import table2_request
from service.examples import example_json
from service.planning.run import solve_request
from solver.control import Watcher
from solver.instances import Size
from tests.support.documents import load, street
from tests.support.jobs import check_not_worse
from tests.support.oracles.check import check_result, front_of

HOUR = 3600
TODAY = {"/baseline/assignments": {"A": "West", "B": "West", "C": "West"}}


def generated(**solver):
    return load(
        table2_request(Size.parse("30x4x5x2x2")) | {"solver": {"time_limit": HOUR} | solver}
    )


def codes(result):
    return [
        warning["code"]
        for warning in result["warnings"]
        if not warning["path"].startswith("/network")
    ]


@pytest.fixture
def skip(monkeypatch):
    """Moves the clock on, and the processor's time with it unless the process is to stand still."""
    wall, work, ahead = time.monotonic, time.process_time, {"wall": 0.0, "work": 0.0}
    monkeypatch.setattr(time, "monotonic", lambda: wall() + ahead["wall"])
    monkeypatch.setattr(time, "process_time", lambda: work() + ahead["work"])

    def skip(seconds, *, paused):
        ahead["wall"] += seconds
        ahead["work"] += 0 if paused else seconds

    return skip


def offered_and_final(request, then):
    """Takes one snapshot, with fewer plans than the search has, and then does something."""
    offered = []

    def on_front(snapshot):
        if not offered and (result := snapshot(10)) and "front_thinned" in codes(result):
            offered.append(result)
            then()

    final = solve_request(request, on_front=on_front)
    check_result(request.document, final)
    check_not_worse(front_of(final), front_of(offered[0]))
    return offered[0], final


def test_a_pause_past_the_limit_costs_no_plan_and_is_told(skip):
    _, final = offered_and_final(generated(), lambda: skip(HOUR + 5, paused=True))
    assert (final["stop_reason"], codes(final)) == ("time_limit", ["run_paused"])


def test_with_no_time_to_check_the_front_the_offered_plans_stay(skip):
    _, final = offered_and_final(generated(), lambda: skip(HOUR + 5, paused=False))
    assert "front_thinned" in codes(final)
    assert "run_paused" not in codes(final)


def test_a_snapshot_past_the_limit_replaces_nothing(skip):
    saved, taken = solve_request(generated(max_generations=1))["solutions"], []

    def on_front(snapshot):
        skip(HOUR, paused=True)
        taken.append(snapshot(200))

    solve_request(generated(), None, saved, on_front=on_front)
    assert set(taken) == {None}


def test_a_run_cancelled_while_its_baseline_is_routed_says_so():
    result = solve_request(load(street(TODAY)), Watcher(cancelled=lambda: True))
    assert codes(result) == ["baseline_cut_short"]


def test_a_run_paused_while_its_baseline_is_routed_says_so(skip):
    phases = []

    def on_progress(progress):
        if progress.phase not in phases:
            phases.append(progress.phase)
            skip(HOUR, paused=progress.phase == "baseline")

    request = load(street(TODAY | {"/solver/time_limit": HOUR}))
    result = solve_request(request, Watcher(on_progress=on_progress))
    assert {"baseline_cut_short", "run_paused"} <= set(codes(result))


def with_baseline(**solver):
    plans = solve_request(generated(max_generations=1))["solutions"]
    today = {"assignments": plans[len(plans) // 2]["assignments"]}
    return load(generated(**solver).document | {"baseline": today})


def test_a_snapshot_has_the_baseline_and_says_that_it_is_thinned():
    taken, request = [], with_baseline(max_generations=3)
    result = solve_request(request, on_front=lambda snapshot: taken.append(snapshot(4)))
    last = [snapshot for snapshot in taken if snapshot][-1]
    check_result(request.document, last)
    assert last["baseline"] == result["baseline"] is not None
    assert (len(last["solutions"]), codes(last), codes(result)) == (4, ["front_thinned"], [])


def test_a_resumed_run_keeps_the_routes_of_its_baseline():
    request, cancelled = with_baseline(max_generations=3), Watcher(cancelled=lambda: True)
    whole = solve_request(request)["baseline"]
    assert solve_request(request, cancelled)["baseline"]["cost"] > whole["cost"]
    assert solve_request(request, cancelled, known_baseline=whole)["baseline"] == whole


@pytest.mark.parametrize("method", ["nsga2", "nsga2_classic"])
def test_a_counted_run_repeats_wherever_it_was_interrupted(method):
    request = with_baseline(method=method, max_generations=3, max_solutions=30, seed=7)
    asked = []
    whole = solve_request(request, Watcher(cancelled=lambda: asked.append(1) or False))
    assert whole["stop_reason"] == "max_generations"
    for share in (0.05, 0.4, 0.8):
        answers = iter([False] * int(share * len(asked)))
        stopped = solve_request(request, Watcher(lambda answers=answers: next(answers, True)))
        resumed = solve_request(
            request,
            known_solutions=stopped["solutions"],
            known_baseline=stopped["baseline"],
            on_front=lambda snapshot: snapshot(5),
        )
        assert resumed | {"seconds": 0} == whole | {"seconds": 0}


def test_a_counted_run_keeps_a_better_front_that_it_cannot_repeat():
    saved = solve_request(generated(max_generations=2, max_solutions=50))
    weak = generated(method="nsga2_classic", max_generations=1)
    check_not_worse(front_of(solve_request(weak, None, saved["solutions"])), front_of(saved))


def test_saved_plans_that_are_ahead_only_by_their_polish_do_not_change_a_counted_run():
    solver = {"max_generations": 3, "seed": 3, "max_solutions": 20, "time_limit": HOUR}
    request = load(json.loads(example_json("germany")) | {"solver": solver})
    whole = solve_request(request)
    again = solve_request(request, None, whole["solutions"], known_baseline=whole["baseline"])
    assert again | {"seconds": 0} == whole | {"seconds": 0}
