import re
import subprocess
import sys

import pytest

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
