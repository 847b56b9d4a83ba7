import json
import re
import subprocess
import sys

import pytest

from tests.support.documents import load
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_same_front
from tests.support.processes.command_line import (
    BY_HAND,
    BY_HAND_FRONT,
    GERMANY,
    ROOT,
    depotplan,
    read,
)

POLAND = ROOT / "examples" / "poland.json"


def test_the_sums_in_the_readme_give_the_true_front():
    text = (ROOT / "examples" / "README.md").read_text(encoding="utf-8")
    rows = re.findall(r"\| (\d+) \| (\d+) \| (\d+) \| (\d+) \| (\d+) \| (yes|no) \|", text)
    assert len(rows) == 2**3
    for depots, supply, routing, cost, _, _ in rows:
        assert int(depots) + int(supply) + int(routing) == int(cost)
    stated = [(int(cost), int(served)) for *_, cost, served, on_front in rows if on_front == "yes"]
    assert stated == BY_HAND_FRONT
    check_same_front(true_front(read(BY_HAND)), stated)


@pytest.mark.parametrize("name", ["germany", "poland"])
def test_a_realistic_example_is_what_its_script_prints(name):
    script = [sys.executable, ROOT / "examples" / f"make_{name}.py"]
    assert subprocess.check_output(script) == (ROOT / "examples" / f"{name}.json").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "file"), [((), GERMANY), (("poland",), POLAND), (("by-hand",), BY_HAND)]
)
def test_each_example_is_printed_and_draws_no_warning(arguments, file):
    printed = depotplan("example", *arguments).stdout_bytes
    assert printed == file.read_bytes()
    checked = depotplan("validate", "-", stdin=printed)
    assert (checked.exit_code, checked.stderr) == (0, "")


def test_the_history_is_clean_and_its_baseline_lacks_room_on_a_few_days():
    request = load(json.loads(depotplan("example", "history").stdout_bytes))
    assert all(warning.path.startswith("/baseline") for warning in request.warnings)
    network, at_depot = request.network, request.design.assignment[:, None] == range(10)
    too_full = (network.order_volume @ at_depot > network.depot_rules.max_volume).any(axis=1)
    assert network.n_scenarios > 240
    assert 3 <= too_full.sum() <= 12


def test_another_year_has_the_same_company_and_other_orders():
    first, again, later = (
        json.loads(depotplan("example", "history", "--year", year).stdout_bytes)["network"]
        for year in ("2025", "2025", "2026")
    )
    assert first == again
    assert later.pop("history")["orders"][0]["date"] == "2026-01-02"
    assert first.pop("history")["orders"][0]["date"] == "2025-01-02"
    assert first == later
    assert depotplan("example", "poland", "--year", "2026").exit_code == 2
