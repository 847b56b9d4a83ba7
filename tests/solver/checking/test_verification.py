import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from service.planning.run import SolveError, solve_request
from solver import solve
from solver.checking.evaluation import evaluate
from solver.checking.verification import as_candidate, verified_front
from solver.model.options import Options
from solver.model.solution import UNSERVED
from solver.outcome import Candidate, Front, StopReason
from tests.support.documents import load, street
from tests.support.oracles.check import front_of
from tests.support.plans import WEST, A, B, plan

HONEST = Candidate(0.0, 0.0, lambda: plan([], (UNSERVED,) * 3))
UNVISITED = Candidate(1.0, 3.0, lambda: plan([], (WEST, WEST, UNSERVED)))


def test_a_front_that_cannot_be_delivered_in_time_is_thinned_to_its_ends():
    network = load(street()).network
    plans = [
        plan([], (UNSERVED,) * 3),
        plan([(WEST, [A, B])], (WEST, WEST, UNSERVED)),
        plan(),
    ]
    candidates = [as_candidate(evaluate(network, each)) for each in plans]
    whole, notes = verified_front(network, Options(), candidates), []
    thinned = verified_front(
        network, Options(), candidates, has_time=lambda plans: False, on_note=notes.append
    )
    assert [note.code for note in notes] == ["front_thinned"]
    assert "2 of the 3" in notes[0].message
    assert len(whole) == 3
    assert [solution.cost for solution in thinned] == [whole[0].cost, whole[-1].cost]
    refilled = verified_front(
        network, Options(), candidates, whole, has_time=lambda plans: False, on_note=notes.append
    )
    assert (len(refilled), len(notes)) == (3, 1)


def result_of(monkeypatch, *candidates):
    """Of a method that claims to have proven this front."""
    front = Front(candidates, StopReason.COMPLETE, proven=True)
    monkeypatch.setattr(solve, "prepare", lambda _, network: SimpleNamespace(run=lambda *_: front))
    monkeypatch.setattr("service.planning.run.prepare", solve.prepare)
    return solve_request(load(street()))


@pytest.mark.parametrize(
    ("candidate", "front", "code", "logged"),
    [
        (UNVISITED, [(0, 0)], "plan_rejected", "breaks the rule one_visit"),
        (Candidate(210.001, 7.0, plan), [(0, 0), (210, 7)], "plan_misjudged", "(210.001, 7.0)"),
        (Candidate(210.0, 6.9999, plan), [(0, 0), (210, 7)], "plan_misjudged", "6.9999"),
    ],
)
def test_a_methods_mistake_is_mended_logged_and_told(
    monkeypatch, take_rejections, candidate, front, code, logged
):
    result = result_of(monkeypatch, HONEST, candidate)
    assert (front_of(result), result["proven"]) == (front, False)
    assert [warning["code"] for warning in result["warnings"]] == [code]
    assert logged in take_rejections()


def test_rounding_is_no_mistake(monkeypatch):
    result = result_of(monkeypatch, HONEST._replace(cost=1e-8), Candidate(210.0001, 7.0, plan))
    assert (result["warnings"], result["proven"]) == ([], True)


def test_a_run_fails_if_no_plan_passes(monkeypatch, take_rejections):
    with pytest.raises(SolveError, match="final check") as raised:
        result_of(monkeypatch, UNVISITED)
    assert raised.value.code == "plan_rejected"
    assert take_rejections()


CARELESS_TEST = f"""
import subprocess, sys

def test_that_ignores_what_its_process_does():
    subprocess.run([sys.executable, "-c", '''
import logging, runpy
logging.basicConfig(level="CRITICAL", force=True)
names = runpy.run_path({__file__!r})
network = names["load"](names["street"]()).network
names["verified_front"](network, names["Options"](), [names["UNVISITED"]])
'''], check=True)
"""


def test_a_rejection_in_another_process_fails_the_test(tmp_path):
    (tmp_path / "test_careless.py").write_text(CARELESS_TEST)
    command = [sys.executable, "-m", "pytest", "-p", "tests.conftest", str(tmp_path)]
    run = subprocess.run(command, cwd=Path(__file__).parents[3], capture_output=True, text=True)
    assert run.returncode == pytest.ExitCode.TESTS_FAILED
    assert "Verification faulted a method's plan" in run.stdout
