import copy
from math import inf, nan

import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import MOST_COUNTED, InvalidRequestError
from tests.support.documents import (
    GONE,
    changed,
    faults_of,
    full_path,
    load,
    roads,
    street,
    supplied,
)

ORDER = "scenarios/0/demand/A/box"
CELL = "travel/distances/2/3"
EMPTY_SCENARIO = {"id": "quiet", "demand": {}}


@pytest.mark.parametrize(
    ("path", "value", "code", "words"),
    [
        ("depots/0/fixed_cots", 1, "unknown_key", 'Did you mean "fixed_cost"?'),
        ("/colour", "red", "unknown_key", '"network", "solver"'),
        ("/network", GONE, "missing", '"network"'),
        ("fleet/0/capacity", None, "missing", '"capacity"'),
        ("customers", [], "empty", "empty"),
        ("customers/0/depots", [], "empty", "Leave the key out"),
        ("customers", {}, "wrong_type", "a list"),
        ("fleet/0", None, "wrong_type", "null"),
        ("fleet/0/id", " ", "empty", "blank"),
        ("fleet/0/id", 1.5, "wrong_type", "1.5"),
        ("fleet/0/id", "v" * 201, "limit_exceeded", "200"),
        ("/name", "a\0", "invalid_text", "U+0000"),
        (ORDER, nan, "not_finite", "NaN"),
        (ORDER, inf, "not_finite", "Infinity"),
        (ORDER, "NaN", "not_finite", "NaN"),
        (ORDER, -1, "out_of_range", "negative"),
        (ORDER, 1e300, "out_of_range", "1e+18"),
        (ORDER, True, "wrong_type", "true"),
        (ORDER, "1,234", "ambiguous_number", '"1,234"'),
        (ORDER, "1_000", "wrong_type", '"1_000"'),
        ("scenarios/0/demand/A", 3, "wrong_type", "product ids"),
        ("scenarios/0/demand/A/bo", 3, "unknown_id", 'Did you mean "box"?'),
        ("scenarios/0/demand/Z", {"box": 1}, "unknown_id", 'No customer has the id "Z"'),
        ("fleet/0/count", 1.9, "not_whole", "1.9"),
        ("fleet/0/capacity", 0, "out_of_range", "above 0"),
        ("customers/0/required", "maybe", "wrong_type", "true or false"),
        ("customers/0/location", GONE, "missing", "travel.distances"),
        ("customers/0/location/y", GONE, "missing", '"y"'),
        ("customers/0/location", {"lat": 1, "lon": 2}, "mixed_locations", "x and y"),
        ("customers/0/location", {"x": 1, "lon": 2}, "mixed_locations", "either"),
        ("depots/0/status", "opne", "unknown_choice", 'Did you mean "open"?'),
        ("/solver/time_limit", 3601, "limit_exceeded", "3600"),
        ("/solver/max_solutions", 10_001, "out_of_range", "10000"),
        ("/solver/min_served_share", 90, "out_of_range", "above 1"),
    ],
)
def test_a_wrong_value_gives_one_fault_at_its_place(path, value, code, words):
    [fault] = faults_of(street({path: value}))
    assert (fault.path, fault.code) == (full_path(path), code)
    assert words in fault.message


@pytest.mark.parametrize(
    ("document", "path", "code", "words"),
    [
        (street({"depots/1/id": "West"}), "depots/1/id", "duplicate_id", '"West"'),
        (street({"depots/1/id": "A"}), "customers/0/id", "duplicate_id", "share"),
        (street({"customers/0/depots": ["Wset"]}), "customers/0/depots/0", "unknown_id", "West"),
        (
            street({"customers/0/location": {"lat": 120, "lon": 3}}),
            "customers/0/location/lat",
            "out_of_range",
            "120",
        ),
        (street({"plants": [{"id": "P"}]}), "lanes", "missing", "no lanes"),
        (street(supplied(P=9) | {"lanes/1/depot": "West"}), "lanes/1", "duplicate_id", "lane"),
        (street(supplied(P=9) | {"lanes/1/plant": "Q"}), "lanes/1/plant", "unknown_id", '"Q"'),
        (street({"scenarios/0/probability": 0.7}), "scenarios", "probability_sum", "0.7"),
        (
            street({"scenarios/0/probability": 1, "scenarios/1": EMPTY_SCENARIO}),
            "scenarios/1/probability",
            "missing",
            "all of them",
        ),
        (
            street({"depots/0/status": "open", "depots/1/status": "open", "max_open_depots": 1}),
            "max_open_depots",
            "too_many_open_depots",
            '"West", "East"',
        ),
        (
            street(
                {
                    "depots/0/status": "open",
                    "customers/2/required": True,
                    "customers/2/depots": ["East"],
                    "max_open_depots": 1,
                }
            ),
            "max_open_depots",
            "too_many_open_depots",
            "required customer",
        ),
        (
            street(
                {
                    "depots/0/status": "closed",
                    "customers/0/required": True,
                    "customers/0/depots": ["West"],
                }
            ),
            "customers/0",
            "no_depot",
            '"West"',
        ),
        (street({ORDER: 11, "customers/0/required": True}), "customers/0", "too_large", "11"),
        (
            street({"/baseline": {"assignments": {"A": "North"}}}),
            "/baseline/assignments/A",
            "unknown_id",
            "North",
        ),
        (roads({"travel/distances/2/4": GONE}), "travel/distances/2", "matrix_shape", "4 entries"),
        (roads({"travel/distances/4": GONE}), "travel/distances", "matrix_shape", "square"),
        (roads({"travel/costs": [[0]]}), "travel/costs", "matrix_shape", "5 nodes"),
        (roads({"customers/3": {"id": "D"}}), "travel/nodes", "missing_site", '"D"'),
        (roads({"travel/nodes": GONE}), "travel/nodes", "missing", '"nodes"'),
        (roads({CELL: -1}), CELL, "out_of_range", "null"),
        (roads({CELL: nan}), CELL, "not_finite", "null"),
        (roads({CELL: inf}), CELL, "not_finite", "null"),
        (roads({CELL: True}), CELL, "wrong_type", "true"),
    ],
)
def test_parts_that_do_not_fit_give_one_fault(document, path, code, words):
    [fault] = faults_of(document)
    assert (fault.path, fault.code) == (full_path(path), code)
    assert words in fault.message


def test_faults_of_every_stage_come_in_one_answer():
    changes = {
        "/solver/time_limit": 9_999,
        "depots/0": 7,
        "depots/1/capacity": {"a/b~": 1},
        "scenarios/0/demand/A": {"box": -1, "crate": 1},
        "scenarios/0/probability": 0.5,
    }
    assert {fault.path for fault in faults_of(street(changes))} == {
        "/solver/time_limit",
        "/network/depots/0",
        "/network/depots/1/capacity/a~1b~0",
        "/network/scenarios/0/demand/A/box",
        "/network/scenarios/0/demand/A/crate",
        "/network/scenarios",
    }


@pytest.mark.parametrize(
    ("key", "most"),
    [
        ("customers", 30_000),
        ("depots", 1_000),
        ("plants", 100),
        ("products", 100),
        ("scenarios", 1_000),
        ("fleet", 500),
    ],
)
def test_a_list_past_its_limit_is_refused_unread(key, most):
    [fault] = faults_of(street({key: [None] * (most + 1)}))
    assert (fault.path, fault.code) == (f"/network/{key}", "limit_exceeded")
    assert f"the limit is {most:,}" in fault.message


def test_operators_can_change_the_limits():
    [fault] = faults_of(street(), max_demand_cells=2)
    assert "3 demand cells; the limit is 2" in fault.message
    assert load(street({"/solver/time_limit": 7_200}), max_time_limit=7_200)
    assert load(street(), max_time_limit=5).options.time_limit == 5


def test_a_flood_of_faults_is_cut_short():
    faults = faults_of(roads({"travel/distances": [["x"] * 300] * 300}))
    assert [fault.code for fault in faults] == ["wrong_type", "too_many_faults"]
    assert faults[0].count > MOST_COUNTED


def _paths(value, path=""):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield f"{path}/{key}"
            yield from _paths(value[key], f"{path}/{key}")


FULL = roads(
    supplied(P=9)
    | {
        "/solver": {"method": "nsga2", "seed": 1, "min_served_share": 0.5},
        "/baseline": {"assignments": {"A": "West"}, "open_depots": ["West"]},
        "customers/0/depots": ["West"],
        "customers/0/required": True,
        "depots/0/capacity": {"box": 5},
        "fleet/0/max_distance": 500,
        "fleet/0/count": 2,
        "scenarios/0/probability": 1,
        "max_open_depots": 1,
    }
)
JUNK = [
    GONE,
    None,
    True,
    0,
    -1,
    1e-320,
    1e18,
    1e308,
    10**400,
    nan,
    "",
    "A",
    "West",
    [],
    [None],
    [[]],
    {},
    {"x": None},
]


@pytest.mark.filterwarnings("error")
@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from([*_paths(FULL)]), st.sampled_from(JUNK)), max_size=3))
def test_any_damage_is_understood_or_refused(damage):
    document = FULL
    for path, junk in damage:
        if path in _paths(document):
            document = changed(document, {path: junk})
    before = repr(copy.deepcopy(document))
    try:
        understood = load(document).document
    except InvalidRequestError as error:
        assert error.faults  # noqa: PT017
    else:
        assert load(orjson.loads(orjson.dumps(understood))).document == understood
    assert repr(document) == before


@pytest.mark.parametrize("document", [None, [], "text", 3])
def test_a_request_is_an_object(document):
    assert [(fault.path, fault.code) for fault in faults_of(document)] == [("", "wrong_type")]
