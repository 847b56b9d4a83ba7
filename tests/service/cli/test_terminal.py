import os
import signal
import time
import unicodedata

import numba
import pytest
from hypothesis import given
from hypothesis import strategies as st

from service.cli.exit import printable
from service.cli.interrupt import interruptible
from service.cli.output.progress import COMPILING, progress_bar
from service.cli.output.tables import print_result
from solver.jit.events import on_compilation


@given(st.text(st.characters(max_codepoint=0x200) | st.characters()))
def test_no_control_character_reaches_the_terminal(text):
    assert not any(unicodedata.category(letter) in ("Cc", "Cs") for letter in printable(text))


def test_other_text_is_kept_whole():
    assert printable("کتاب\u200cها 北京 \x1b[2J") == "کتاب\u200cها 北京 \\x1b[2J"


def test_compiling_is_announced_once_and_only_when_it_happens(capsys):
    kernels = [numba.njit(lambda: 1), numba.njit(lambda: 2)]
    for notices in (1, 0):
        with progress_bar() as show, on_compilation(lambda: show(0, COMPILING, 0)):
            assert [kernel() for kernel in kernels] == [1, 2]
        assert capsys.readouterr().err.count("happens once") == notices


def test_the_first_signal_asks_and_the_second_insists():
    before = signal.getsignal(signal.SIGTERM)
    with interruptible() as interrupted:
        assert not interrupted()
        os.kill(os.getpid(), signal.SIGTERM)
        assert interrupted()
        time.sleep(0.35)
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)
    assert signal.getsignal(signal.SIGTERM) is before


def plan(served, cost):
    route = {"depot": "D", "vehicle_type": "van", "load": 1, "distance": 1, "cost": 1}
    return {
        "id": f"serves{served}.",
        "cost": cost,
        "served_demand": served,
        "served_share": served / 100,
        "cost_breakdown": {"depots": 0, "supply": 0, "routing": cost},
        "open_depots": ["D"],
        "depots": [],
        "assignments": {},
        "unserved": [],
        "scenarios": [{"id": id_, "routes": [route | {"stops": ["shop"]}] * 30} for id_ in "ab"],
    }


def printed(capsys, in_full=False, **entries):
    front = [plan(served, served**2) for served in range(101)]
    result = {"method": "nsga2", "stop_reason": "converged", "proven": False, "seconds": 1}
    network = {
        "products": [{"id": "flour"}],
        "depots": [{"id": "D"}],
        "customers": [{"id": "shop"}],
        "fleet": [{"id": "van"}],
        "scenarios": [{"id": id_, "demand": {}} for id_ in "ab"],
    }
    print_result({"network": network}, result | {"solutions": front} | entries, in_full=in_full)
    return capsys.readouterr().out


def test_a_long_front_is_cut_to_its_ends_the_knee_and_a_spread(capsys):
    text = printed(capsys)
    for row in ("  serves0.", "* serves50.", "  serves100."):
        assert row in text
    assert "15 of the 101 plans" in text
    assert text.count("shop") == 30
    assert "30 of its 60 routes" in text


def test_all_lists_every_plan_and_route(capsys):
    text = printed(capsys, in_full=True)
    assert all(f"serves{served}." in text for served in range(101))
    assert text.count("shop") == 60


@pytest.mark.parametrize(
    ("cost", "verdict"),
    [(8_000, "Plan serves80.: Saves 1,600 (20%) against today"), (6_400, "No plan found")],
)
def test_the_baseline_is_set_against_the_cheapest_plan_that_serves_as_much(capsys, cost, verdict):
    assert verdict in printed(capsys, baseline=plan(80, cost))


def test_a_run_stopped_before_any_plan_says_so(capsys):
    text = printed(capsys, solutions=[], stop_reason="cancelled")
    assert text == "0 plans from nsga2 in 1 s: stopped early, with the best plans until then.\n"
