"""Short ways to run the exact method."""

from unittest.mock import patch

from schemas.limits import Limits
from schemas.request.loading import load_request
from service.planning.run import solve_request
from solver.exact import method
from tests.support.oracles.check import check_result, check_same_front, front_of

RULED_FORMULATIONS = ["routes", "arcs"]
FORMULATIONS = [*RULED_FORMULATIONS, "paper"]
BACKENDS = ["highs", "gurobi"]


def with_options(document, **solver):
    """The time limit is one that no test should reach."""
    defaults = {"method": "epsilon_constraint", "time_limit": 280, "max_solutions": 10_000}
    return document | {"solver": defaults | {"threads": 1} | solver}


def exact_request(document, limits=None, **solver):
    return load_request(with_options(document, **solver), limits or Limits(), cores=2)


def solve_exactly(document, watcher=None, **solver):
    """The result, after the independent check."""
    result = solve_request(exact_request(document, **solver), watcher)
    check_result(with_options(document, **solver), result)
    return result


def check_proven(result, front):
    assert (result["proven"], result["stop_reason"]) == (True, "complete")
    check_same_front(front_of(result), front)
    assert all(plan["cost_lower_bound"] == plan["cost"] for plan in result["solutions"])


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


def unaided():
    """With no search, which would find a tiny front alone and hide a model that misses plans."""
    return patch.object(method, "_start", lambda *arguments: None)
