"""The generated requests of tests/cases, and their proven fronts."""

import json
from pathlib import Path

FOLDER = Path(__file__).parents[1] / "cases"
CASE_NAMES = sorted(path.name.split(".")[0] for path in FOLDER.glob("*.front.json"))
RULE_CASES = sorted(
    f"rules/{path.name.split('.')[0]}" for path in FOLDER.glob("rules/*.front.json")
)


def case_request(name):
    return json.loads((FOLDER / f"{name}.json").read_bytes())


def case_front(name):
    """Every non-dominated (cost, served demand), cheapest first."""
    points = json.loads((FOLDER / f"{name}.front.json").read_bytes())["front"]
    return [tuple(point) for point in points]


def case_last_plan(name):
    """The solution at the dear end of the front of one of the RULE_CASES."""
    return json.loads((FOLDER / f"{name}.front.json").read_bytes())["last_plan"]
