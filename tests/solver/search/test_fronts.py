import pytest
from hypothesis import given, settings

from schemas.faults import InvalidRequestError
from solver.outcome import NoPlanError
from tests.support.cases import case_front, case_request
from tests.support.documents import solved, street
from tests.support.oracles.brute_force import true_front
from tests.support.oracles.check import check_same_front, front_of
from tests.support.strategies import ruled_requests, tiny_requests

PATIENT = {"max_generations": 30, "time_limit": 250}


@settings(max_examples=45)
@given(tiny_requests() | ruled_requests())
def test_tiny_fronts_equal_brute_force(document):
    expected = true_front(document)
    if expected:
        check_same_front(front_of(solved(document | {"solver": PATIENT})), expected)
    else:
        with pytest.raises((InvalidRequestError, NoPlanError)):
            solved(document)


@pytest.mark.parametrize(
    "name", ["latlon-7", "roads-8", "table2-8x3x4x3x4-s4", "rules/all", "rules/trips-split"]
)
def test_proven_fronts_are_found(name):
    result = solved(case_request(name) | {"solver": PATIENT})
    check_same_front(front_of(result), case_front(name))


def test_a_thinned_front_keeps_both_ends():
    name = "table2-7x3x3x3x3-s1"
    front = front_of(solved(case_request(name) | {"solver": {"max_solutions": 4}}))
    assert len(front) == 4
    check_same_front([front[0], front[-1]], [case_front(name)[0], case_front(name)[-1]])


@pytest.mark.parametrize("share", [0.6, 1])
def test_only_plans_with_the_asked_share_are_returned(share):
    everything = front_of(solved(street()))
    front = front_of(solved(street({"/solver/min_served_share": share})))
    assert front == [point for point in everything if point[1] >= share * 7]


def test_a_share_that_no_plan_reaches_fails_with_the_best_found():
    # Each depot alone is in range of only its own side.
    document = street({"fleet/0/max_distance": 50, "max_open_depots": 1})
    with pytest.raises(NoPlanError, match=r"serves 57\.14%") as raised:
        solved(document | {"solver": {"min_served_share": 0.9}})
    assert not raised.value.proven
