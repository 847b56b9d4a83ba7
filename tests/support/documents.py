"""A request small enough to check by hand, and short ways to change, load and solve one."""

import copy

import pytest

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.request.loading import load_request
from service.planning.run import solve_request
from tests.support.oracles.check import check_result

GONE = object()


def street(changes=None):
    """West (0) - A (10) - B (20) - C (90) - East (100), on one line. They order 1, 2 and 4."""
    document = {
        "network": {
            "products": [{"id": "box"}],
            "depots": [
                {"id": "West", "location": {"x": 0, "y": 0}, "fixed_cost": 100},
                {"id": "East", "location": {"x": 100, "y": 0}, "fixed_cost": 50},
            ],
            "customers": [
                {"id": id_, "location": {"x": x, "y": 0}}
                for id_, x in (("A", 10), ("B", 20), ("C", 90))
            ],
            "fleet": [{"id": "van", "capacity": 10}],
            "scenarios": [
                {"id": "usual", "demand": {"A": {"box": 1}, "B": {"box": 2}, "C": {"box": 4}}}
            ],
        }
    }
    return changed(document, changes or {})


def roads(changes=None):
    """The street as a matrix, in the order West, East, A, B, C."""
    places = {"West": 0, "East": 100, "A": 10, "B": 20, "C": 90}
    distances = [[abs(start - end) for end in places.values()] for start in places.values()]
    return street({"travel": {"nodes": [*places], "distances": distances}} | (changes or {}))


def changed(document, changes):
    """Paths start in the network, unless they start with a slash."""
    document = copy.deepcopy(document)
    for path, value in changes.items():
        *steps, last = full_path(path).split("/")[1:]
        parent = document
        for step in steps:
            parent = parent[int(step)] if isinstance(parent, list) else parent.setdefault(step, {})
        key = int(last) if isinstance(parent, list) else last
        if value is GONE:
            del parent[key]
        elif key == len(parent):
            parent.append(value)
        else:
            parent[key] = copy.deepcopy(value)
    return document


def full_path(path):
    return path if path.startswith("/") else f"/network/{path}"


def supplied(**supply):
    """Changes that add a plant per keyword, with that many boxes and lanes to both depots."""
    return {
        "plants": [{"id": plant, "supply": {"box": units}} for plant, units in supply.items()],
        "lanes": [
            {"plant": plant, "depot": depot, "unit_cost": 1}
            for plant in supply
            for depot in ("West", "East")
        ],
    }


def load(document, **limits):
    return load_request(document, Limits(**limits), cores=1)


def faults_of(document, **limits):
    with pytest.raises(InvalidRequestError) as raised:
        load(document, **limits)
    return raised.value.faults


def solved(document):
    """A result that has passed the independent check."""
    request = load(document | {"solver": {"max_generations": 10} | document.get("solver", {})})
    result = solve_request(request)
    check_result(request.document, result)
    return result
