"""Against the real Gurobi, with the size limit of the licence that comes with its package."""

import os
import subprocess
import sys

import pytest

from schemas.faults import InvalidRequestError
from schemas.limits import Limits
from schemas.request.instances import table2_request
from service.planning.run import solve_request
from solver.control import Watcher
from solver.exact.backends.choice import Backends
from solver.instances import Size
from solver.outcome import SolveError
from tests.support.documents import street
from tests.support.exact import check_proven, codes, exact_request, solve_exactly, unaided
from tests.support.oracles.brute_force import true_front
from tests.support.processes.command_line import BY_HAND, BY_HAND_FRONT, ROOT, read


def many_vans():
    """The paper's model repeats for each vehicle, which takes this one past 2,000 columns."""
    return street({"fleet": [{"id": f"van {n}", "capacity": 1} for n in range(450)]})


def test_auto_takes_gurobi_where_it_can():
    result = solve_exactly(street())
    assert (result["milp_backends"], codes(result)) == (["gurobi"], [])


def test_highs_takes_over_when_a_later_model_is_too_large():
    result = solve_exactly(many_vans(), formulation="paper")
    check_proven(result, [(0, 0), (120, 1)])
    assert result["milp_backends"] == ["gurobi", "highs"]
    assert result["warnings"][-1]["code"] == "milp_fallback"
    assert "larger than its licence allows" in result["warnings"][-1]["message"]


def test_gurobi_is_not_listed_when_it_took_no_model(monkeypatch):
    solved, record = [], Backends.record
    monkeypatch.setattr(Backends, "record", lambda *args: solved.append(record(*args)))
    document = table2_request(Size(60, 40, 1, 1, 1), 1, 0)
    document["network"]["customers"][0]["required"] = True
    with unaided():
        request = exact_request(document, formulation="arcs")
        result = solve_request(request, Watcher(cancelled=lambda: bool(solved)))
    assert (result["milp_backends"], codes(result)[-1]) == (["highs"], "milp_fallback")


def test_gurobi_alone_fails_clearly_on_a_model_that_is_too_large():
    with pytest.raises(SolveError, match=r"larger than its licence.*auto or highs") as raised:
        solve_exactly(many_vans(), formulation="paper", milp_backend="gurobi")
    assert raised.value.code == "gurobi_unavailable"


def test_without_the_package(monkeypatch):
    monkeypatch.setitem(sys.modules, "gurobipy", None)
    monkeypatch.delitem(sys.modules, "solver.exact.backends.gurobi", raising=False)
    monkeypatch.delattr("solver.exact.backends.gurobi", raising=False)
    result = solve_exactly(street())
    check_proven(result, true_front(street()))
    assert (result["milp_backends"], codes(result)) == (["highs"], ["milp_fallback"])
    with pytest.raises(InvalidRequestError, match="cannot be imported"):
        exact_request(street(), milp_backend="gurobi")


def test_without_a_valid_licence(tmp_path):
    (tmp_path / "gurobi.lic").write_text("TYPE=NODE\nVERSION=14\nEXPIRATION=2001-01-01\n")
    command = [sys.executable, "-m", "service.cli", "solve", BY_HAND]
    command += ["--method", "epsilon_constraint", "--time-limit", "280"]
    subprocess.run(
        [*command, "--output", tmp_path / "result.json"],
        env=os.environ | {"GRB_LICENSE_FILE": str(tmp_path / "gurobi.lic")},
        cwd=ROOT,
        check=True,
    )
    result = read(tmp_path / "result.json")
    check_proven(result, BY_HAND_FRONT)
    assert result["milp_backends"] == ["highs"]
    assert "no valid licence" in result["warnings"][-1]["message"]


def test_an_operator_can_make_highs_the_only_back_end():
    limits = Limits(highs_only=True)
    assert solve_request(exact_request(street(), limits))["milp_backends"] == ["highs"]
    with pytest.raises(InvalidRequestError) as raised:
        exact_request(street(), limits, milp_backend="gurobi")
    [fault] = raised.value.faults
    assert (fault.path, fault.code) == ("/solver/milp_backend", "gurobi_unavailable")
