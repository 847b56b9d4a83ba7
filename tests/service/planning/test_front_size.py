import pytest

from schemas.result.document import bytes_to_deliver
from service.planning import front_size
from tests.support.documents import load, solved
from tests.support.jobs import slow_request


def with_room_for(monkeypatch, full_plans, **solver):
    document = slow_request(n_customers=30)
    document["solver"] |= {"max_generations": 2, **solver}
    monkeypatch.setattr(front_size, "_RESULT_BYTES", full_plans * bytes_to_deliver(load(document)))
    return document


@pytest.fixture
def large(monkeypatch):
    monkeypatch.setattr(front_size, "_SMALL", 0)


def codes(result):
    return [warning["code"] for warning in result["warnings"]]


@pytest.mark.usefixtures("large")
def test_a_front_that_would_not_fit_keeps_its_ends_and_says_so(monkeypatch):
    result = solved(with_room_for(monkeypatch, 4.2, alternatives=5))
    shares = [plan["served_share"] for plan in result["solutions"]]
    assert (len(shares), shares[0], shares[-1], len(result["alternatives"])) == (4, 0, 1, 2)
    assert codes(result) == ["front_thinned", "alternatives_thinned"]


@pytest.mark.usefixtures("large")
def test_a_front_that_is_small_anyway_draws_no_warning(monkeypatch):
    assert codes(solved(with_room_for(monkeypatch, 2, min_served_share=1))) == []


@pytest.mark.usefixtures("large")
def test_a_short_time_limit_is_left_to_the_search():
    hurried, patient = (front_size.fitted(load(slow_request(limit))) for limit in (0.001, 600))
    assert (hurried.max_solutions, patient.max_solutions) == (5, 200)


def test_a_small_network_gets_all_the_plans_that_it_asks_for(monkeypatch):
    assert len(solved(with_room_for(monkeypatch, 2, max_solutions=10))["solutions"]) == 10
