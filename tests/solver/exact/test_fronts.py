"""Whole fronts, against references that share no code with the method."""

from unittest.mock import patch

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from solver.exact import method
from solver.exact.bounding import branching
from solver.exact.formulations import listing
from solver.outcome import NoPlanError
from tests.support.cases import CASE_NAMES, RULE_CASES, case_front, case_request
from tests.support.documents import street
from tests.support.exact import (
    FORMULATIONS,
    RULED_FORMULATIONS,
    check_proven,
    codes,
    solve_exactly,
    unaided,
)
from tests.support.oracles.brute_force import true_front
from tests.support.strategies import ruled_requests, tiny_requests


def check_against_brute_force(document, **solver):
    front = true_front(document)
    if front:
        check_proven(solve_exactly(document, **solver), front)
    else:
        with pytest.raises((InvalidRequestError, NoPlanError)) as raised:
            solve_exactly(document, **solver)
        assert getattr(raised.value, "proven", True)


# The two slowest run on HiGHS alone here. `benchmarks.exact` has them on both.
@pytest.mark.parametrize(
    ("name", "backend"),
    [(name, "highs") for name in CASE_NAMES]
    + [(name, "auto") for name in CASE_NAMES if name not in ("latlon-9", "roads-9")],
)
def test_the_reference_fronts_are_proven(name, backend):
    result = solve_exactly(case_request(name), milp_backend=backend)
    check_proven(result, case_front(name))
    assert result["milp_backends"] == ["gurobi" if backend == "auto" else "highs"]


@pytest.mark.parametrize("name", RULE_CASES)
def test_a_front_with_operating_rules_is_proven_unless_it_has_trips(name):
    document = case_request(name)
    if any("max_trips" in vehicle for vehicle in document["network"]["fleet"]):
        with pytest.raises(InvalidRequestError) as raised:
            solve_exactly(document)
        assert {fault.code for fault in raised.value.faults} == {"unsupported_by_method"}
    else:
        check_proven(solve_exactly(document, milp_backend="highs"), case_front(name))


@pytest.mark.parametrize("formulation", RULED_FORMULATIONS)
@settings(max_examples=20)
@given(ruled_requests(trips=False))
def test_the_true_front_is_found_under_any_mix_of_rules(formulation, document):
    with unaided():
        check_against_brute_force(document, formulation=formulation, milp_backend="highs")


@pytest.mark.parametrize("formulation", FORMULATIONS)
@settings(max_examples=20)
@given(tiny_requests(max_customers=4), st.sampled_from(["auto", "highs"]))
def test_each_formulation_finds_the_true_front(formulation, document, backend):
    with unaided():
        check_against_brute_force(document, formulation=formulation, milp_backend=backend)


@settings(max_examples=30)
@given(tiny_requests() | ruled_requests(trips=False), st.sampled_from([0, 2000]))
def test_splitting_to_the_last_route_loses_no_plan(document, many):
    with unaided(), patch.multiple(branching, _FEW_ROUTES=0, _MANY_ROUTES=many):
        check_against_brute_force(document, milp_backend="highs", threads=2)


def test_gaps_in_the_start_are_filled(monkeypatch):
    search = method.search.run

    def every_third_plan(*arguments):
        found = search(*arguments)
        return type(found)(found.candidates[::3], found.stop_reason)

    monkeypatch.setattr(method.search, "run", every_third_plan)
    name = "table2-8x3x4x3x4-s4"
    check_proven(solve_exactly(case_request(name), milp_backend="highs"), case_front(name))


def test_a_start_that_finds_no_plan_does_not_end_the_proof(monkeypatch):
    def give_up(*arguments):
        raise NoPlanError("required_not_served", "None was found.", proven=False)

    method.compile_kernels()
    monkeypatch.setattr(method.search, "run", give_up)
    document = street({"customers/0/required": True})
    check_proven(solve_exactly(document), true_front(document))


def test_required_customers_that_cannot_share_the_only_van_are_proven_so():
    at_once = {"required": True, "time_window": [100, 100]}
    changes = {f"customers/{n}/{key}": value for n in (0, 1) for key, value in at_once.items()}
    with pytest.raises(NoPlanError, match="It is proven") as raised:
        solve_exactly(street(changes | {"travel/speed": 60, "fleet/0/count": 1}))
    assert raised.value.code == "required_not_served"


@pytest.mark.parametrize("formulation", FORMULATIONS)
def test_min_served_share_cuts_the_front(formulation):
    with unaided():
        result = solve_exactly(street(), formulation=formulation, min_served_share=5 / 7)
    check_proven(result, [point for point in true_front(street()) if point[1] >= 5])


def test_a_share_out_of_reach_is_proven_so():
    # Together the orders would fit the two vans, but no two of them share one.
    orders = {name: {"box": 6} for name in "ABC"}
    document = street({"fleet/0/count": 2, "scenarios/0/demand": orders})
    with pytest.raises(NoPlanError, match="It is proven") as raised:
        solve_exactly(document, min_served_share=0.9)
    assert raised.value.code == "min_served_share_not_reached"


@pytest.mark.parametrize(
    ("formulation", "warned"), [("auto", []), ("routes", ["routes_not_listed"])]
)
@pytest.mark.parametrize("limit", ["MOST_ROUTES", "MOST_PATHS"])
def test_arcs_take_over_from_too_many_routes(monkeypatch, limit, formulation, warned):
    monkeypatch.setattr(listing, limit, 2)
    result = solve_exactly(street(), formulation=formulation)
    check_proven(result, true_front(street()))
    assert codes(result) == warned
