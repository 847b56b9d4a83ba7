"""What a what-if does to a request, and how it says so."""

import copy
import json

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.values import MAX_NAME_LENGTH
from schemas.what_if.changes import FACTORS, Change, Kind, Origin
from schemas.what_if.revision import factors_of, limits_of, revise, with_limits
from service.views.what_if.account import WhatIf
from service.views.what_if.changes import job_name, sentences
from service.views.what_if.form import what_if_form
from tests.support.documents import changed, load, roads, street
from tests.support.strategies import ruled_request

ROOMY = {"depots/0/capacity": {"box": 100}, "depots/0/max_volume": 30}


@pytest.mark.parametrize(
    ("body", "expected", "words"),
    [
        ({"factors": {"demand": 1.1}}, {"demand_scale": 1.1}, ["Demand is 10% higher."]),
        (
            {"factors": {"driving_costs": 0.975}},
            {"fleet/0/cost_per_distance": 0.975},
            ["Driving costs are 2.5% lower."],
        ),
        (
            {"factors": {"depot_costs": 1.1}, "depots": {"East": {"fixed_cost": 50}}},
            {"depots/0/fixed_cost": 110},
            ["Depots' fixed costs are 10% higher.", "The fixed cost of East is 50."],
        ),
        (
            {"factors": {"depot_capacity": 2}, "depots": {"West": {"capacity_factor": 0.25}}},
            {"depots/0/capacity": {"box": 50}, "depots/0/max_volume": 15},
            ["Depots' capacity is 100% higher.", "The capacity of West is 75% lower."],
        ),
        (
            {"depots": {"East": {"status": "Closed", "max_volume": 1234.5}}},
            {"depots/1/status": "closed", "depots/1/max_volume": 1234.5},
            ["East is closed.", "The most volume at East is 1,234.5."],
        ),
        (
            {"fleet": {"van": {"count": 2}}, "time_limit": 5},
            {"fleet/0/count": 2, "/solver/time_limit": 5},
            ["The number of van vehicles is 2.", "The time limit is 5 s instead of 30 s."],
        ),
        (
            {"factors": {"demand": 1}, "depots": {"West": {"status": "candidate"}}, "name": "same"},
            {"/name": "same"},
            [],
        ),
    ],
)
def test_a_change_is_made_and_told(body, expected, words):
    request = street(ROOMY)
    document, changes = revise(request, body)
    assert document == changed(request, expected)
    assert sentences(changes) == words
    assert request == street(ROOMY)


@pytest.mark.parametrize(
    ("body", "path", "code"),
    [
        ([], "", "wrong_type"),
        ({"factors": {"demnd": 2}}, "/factors/demnd", "unknown_key"),
        ({"factors": {"demand": 0}}, "/factors/demand", "out_of_range"),
        ({"factors": {"carrier_costs": 2}}, "/factors/carrier_costs", "nothing_to_change"),
        ({"depots": {"Wets": {"status": "open"}}}, "/depots/Wets", "unknown_id"),
        (
            {"depots": {"East": {"capacity_factor": 2}}},
            "/depots/East/capacity_factor",
            "nothing_to_change",
        ),
        ({"fleet": {"van": {"count": -1}}}, "/fleet/van/count", "out_of_range"),
    ],
)
def test_a_change_that_cannot_be_made_is_refused(body, path, code):
    with pytest.raises(InvalidRequestError) as refusal:
        revise(street(ROOMY), body)
    assert [(fault.path, fault.code) for fault in refusal.value.faults] == [(path, code)]


def test_today_keeps_its_depots_and_the_matrices_are_not_copied():
    request = roads({"/baseline": {"assignments": {"A": "West"}}, "/callback_url": "http://erp/"})
    document, _ = revise(request, {"depots": {"East": {"status": "open"}}})
    assert document["baseline"]["open_depots"] == ["West"]
    assert document["network"]["travel"] is request["network"]["travel"]
    assert "callback_url" not in document


@settings(max_examples=60)
@given(st.integers(0, 10_000))
def test_each_factor_on_offer_changes_the_network_and_capacities_can_be_put_back(seed):
    try:
        request = load(ruled_request(seed)).document
    except InvalidRequestError:
        assume(False)
    network, untouched = request["network"], copy.deepcopy(request["network"].get("depots"))
    form = what_if_form(request, 60)
    offered = [factor["key"] for group in form["groups"] for factor in group["factors"]]
    assert offered == factors_of(network)
    for key in offered:
        document, changes = revise(request, {"factors": {key: 2}})
        assert document["network"] != network
        assert sentences(changes)[0].endswith(" 100% higher.")
        restored = with_limits(document, json.loads(json.dumps(limits_of(network))))
        assert (restored["network"] == network) == (FACTORS[key].kind == Kind.CAPACITY)
    assert network["depots"] == untouched


def test_names_and_sentences_stay_short():
    closed = [Change("status", "closed", "candidate", f"D{number}") for number in range(1_000)]
    assert job_name("North", closed[:2]) == "North, what if D0 is closed and D1 is closed"
    assert job_name(job_name("North", []), closed).endswith(
        "then D0 is closed and 999 other things change"
    )
    long = job_name("N" * MAX_NAME_LENGTH, closed[:1])
    assert len(long) == MAX_NAME_LENGTH
    assert long.endswith("…, what if D0 is closed")
    (sentence,) = sentences(closed)
    assert sentence.startswith("1,000 depots are closed: D0, D1")


def test_the_basis_of_the_comparisons_covers_earlier_what_ifs_for_today_only():
    origin = Origin("1", "North", True, False, [], [Change("demand", 1.1)], None)
    stored = Origin.of(json.loads(json.dumps(origin.as_dict())))
    what_if = WhatIf.of(stored, {"id": "abc"})
    assert what_if.changes[-1] == "This is on top of earlier what-ifs: Demand is 10% higher."
    (basis,) = what_if.basis
    assert "today's depots and assignments at the new demand" in basis
