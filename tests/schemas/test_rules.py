"""The operating rules' keys: how they are read, refused and doubted."""

import copy

import orjson
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from schemas.faults import InvalidRequestError
from schemas.request.rules import RULE_KEYS, uses
from tests.support.documents import GONE, changed, faults_of, full_path, load, roads, street

SPEED = {"travel/speed": 50}
WINDOW = "customers/0/time_window"
DISTANCES = roads()["network"]["travel"]["distances"]
ON_EARTH = {
    f"{site}/location": {"lat": 50, "lon": 7 + east}
    for site, east in (
        ("depots/0", 0),
        ("depots/1", 1),
        ("customers/0", 0.1),
        ("customers/1", 0.2),
        ("customers/2", 0.9),
    )
}
# One use of each key, with what it needs in order to have an effect.
EVERY_RULE = {
    "split_orders": True,
    "demand_scale": 1.5,
    "carrier": {"fixed_cost": 90},
    "travel/speed": 50,
    "products/0/weight": 20,
    "products/0/unload_time": 2,
    "depots/0/site": "estate",
    "depots/1/site": "estate",
    "depots/0/handling_cost": {"box": 1},
    "depots/0/max_volume": 5,
    "depots/0/overflow_cost": 3,
    "depots/0/max_vehicles": 2,
    "depots/0/time_window": ["05:00", None],
    "depots/0/load_time": 20,
    "customers/0/time_window": ["08:00", 720],
    "customers/0/service_time": 10,
    "customers/0/vehicle_types": [],
    "customers/0/carrier_cost": 40,
    "fleet/0/max_weight": 500,
    "fleet/0/max_stops": 2,
    "fleet/0/max_duration": 540,
    "fleet/0/cost_per_hour": 20,
    "fleet/0/max_trips": 2,
    "fleet/0/depots": ["West"],
}
NEUTRAL = {
    "split_orders": False,
    "demand_scale": 1,
    "products/0/weight": 0,
    "products/0/unload_time": 0,
    "depots/0/site": "west",
    "depots/0/handling_cost": {"box": 0},
    "depots/0/max_volume": 1e30,
    "depots/0/time_window": ["00:00", None],
    "depots/0/load_time": 0,
    "customers/0/service_time": 0,
    "customers/0/vehicle_types": ["van"],
    "fleet/0/max_weight": 1e30,
    "fleet/0/max_duration": 1e30,
    "fleet/0/cost_per_hour": 0,
    "fleet/0/max_trips": 1,
    "fleet/0/depots": ["East", "West"],
}
CLASSIC = {"/solver/method": "nsga2_classic"}
EXACT = {"/solver/method": "epsilon_constraint"}
PAPER = EXACT | {"/solver/formulation": "paper"}


def durations(factor):
    return {"travel/durations": [[factor * leg for leg in row] for row in DISTANCES]}


@pytest.mark.parametrize(
    ("written", "stored", "minutes"),
    [
        ([480, "1020"], [480, 1020], (480, 1020)),
        (["8:00", "17:30:00"], ["08:00", "17:30"], (480, 1050)),
        (["22:00", "30:15"], ["22:00", "30:15"], (1320, 1815)),
        (["12:30 AM", "12:30pm"], ["00:30", "12:30"], (30, 750)),
        (["8h30", "۱۷:۰۰"], ["08:30", "17:00"], (510, 1020)),
        (["08:00:30", None], [480.5, None], (480.5, float("inf"))),
        (["09:00", 540], ["09:00", 540], (540, 540)),
    ],
)
def test_a_window_is_read_as_minutes(written, stored, minutes):
    request = load(street(SPEED | {WINDOW: written}))
    assert request.document["network"]["customers"][0]["time_window"] == stored
    assert (request.network.hours.earliest[0], request.network.hours.latest[0]) == minutes


def test_a_duration_may_be_hours_and_minutes():
    request = load(street(SPEED | {"fleet/0/max_duration": "9:30"}))
    assert request.document["network"]["fleet"][0]["max_duration"] == 570


@pytest.mark.parametrize(
    ("changes", "path", "code", "words"),
    [
        ({WINDOW: ["08:00", "25:70"]}, f"{WINDOW}/1", "invalid_time", "minutes pass 59"),
        ({WINDOW: ["13:00 pm", None]}, f"{WINDOW}/0", "invalid_time", "1 to 12"),
        ({WINDOW: ["0800", None]}, f"{WINDOW}/0", "invalid_time", '"08:30"'),
        ({WINDOW: ["-1:00", None]}, f"{WINDOW}/0", "invalid_time", "not a time"),
        ({WINDOW: [-5, 60]}, f"{WINDOW}/0", "out_of_range", "negative"),
        ({WINDOW: ["22:00", "06:00"]}, WINDOW, "window_order", 'end it at "30:00"'),
        ({WINDOW: [480]}, WINDOW, "window_shape", "two times"),
        ({WINDOW: "08:00-17:00"}, WINDOW, "wrong_type", '["08:00", "17:00"]'),
        ({"travel/speed": 0}, "travel/speed", "out_of_range", "above 0"),
        ({"travel/speed": 1e-320}, "travel/speed", "out_of_range", "1e-18"),
        ({"fleet/0/max_weight": 0}, "fleet/0/max_weight", "out_of_range", "above 0"),
        ({"fleet/0/max_duration": "0:00"}, "fleet/0/max_duration", "out_of_range", "above 0"),
        ({"fleet/0/max_trips": 0}, "fleet/0/max_trips", "out_of_range", "below 1"),
        ({"fleet/0/max_stops": 2.5}, "fleet/0/max_stops", "not_whole", "2.5"),
        ({"fleet/0/depots": ["Wst"]}, "fleet/0/depots/0", "unknown_id", 'mean "West"'),
        (
            {"customers/0/vehicle_types": ["vna"]},
            "customers/0/vehicle_types/0",
            "unknown_id",
            'mean "van"',
        ),
        (
            {"depots/0/handling_cost": {"bx": 1}},
            "depots/0/handling_cost/bx",
            "unknown_id",
            'mean "box"',
        ),
        ({"carrier": {"fixed_cots": 1}}, "carrier/fixed_cots", "unknown_key", '"fixed_cost"'),
        ({"fleet": GONE}, "fleet", "missing", "carrier"),
        ({"fleet": []}, "fleet", "empty", "carrier"),
        ({"demand_scale": 1e18}, "demand_scale", "out_of_range", "4e+18"),
        (
            {f"depots/{n}/{k}": v for n in (0, 1) for k, v in (("site", "S"), ("status", "open"))},
            "depots/1/site",
            "site_conflict",
            '"West" and "East" are forced open',
        ),
        (
            {"split_orders": True, "fleet/0/capacity": 1e-9},
            "scenarios/0/demand/C",
            "limit_exceeded",
            "the limit is 60,000",
        ),
    ],
)
def test_what_cannot_be_right_gives_one_fault_at_its_place(changes, path, code, words):
    [fault] = faults_of(street(SPEED | changes))
    assert (fault.path, fault.code) == (full_path(path), code)
    assert words in fault.message


@pytest.mark.parametrize(
    ("document", "path", "code"),
    [
        (roads(durations(1) | SPEED), "travel/speed", "conflicting_keys"),
        (roads({"travel/durations": [[0, 1], [1, 0]]}), "travel/durations", "matrix_shape"),
        (roads(durations(1) | {"travel/distances": GONE}), "travel/distances", "missing"),
        (
            roads(durations(1) | {"travel/durations/1/2": -1}),
            "travel/durations/1/2",
            "out_of_range",
        ),
    ],
)
def test_durations_stand_beside_distances_and_in_place_of_a_speed(document, path, code):
    [fault] = faults_of(document)
    assert (fault.path, fault.code) == (full_path(path), code)


def test_the_limit_on_sites_covers_durations():
    faults = faults_of(roads({"travel/durations": [[0]] * 6}), max_customers=3, max_depots=2)
    assert [(f.path, f.code) for f in faults] == [("/network/travel/durations", "limit_exceeded")]


def test_the_limit_on_visits_counts_parts_and_spares_whole_orders():
    halves = street({"split_orders": True, "fleet/0/capacity": 2})
    assert len(load(halves, max_visits=4).network.visits) == 4
    assert [fault.code for fault in faults_of(halves, max_visits=3)] == ["limit_exceeded"]
    assert len(load(street({"split_orders": True}), max_visits=1).network.visits) == 3


def test_each_kind_of_time_key_needs_travel_times():
    document = street(EVERY_RULE | {"travel/speed": None, "customers/1/service_time": 5})
    faults = {fault.path.removeprefix("/network/"): fault for fault in faults_of(document)}
    assert {fault.code for fault in faults.values()} == {"no_travel_time"}
    assert faults.keys() == {
        path for path in EVERY_RULE if any(word in path for word in ("time", "hour", "duration"))
    }
    assert faults["customers/0/service_time"].places == ("/network/customers/1/service_time",)


@pytest.mark.parametrize("fleet", [GONE, []])
def test_a_carrier_needs_no_fleet(fleet):
    request = load(street({"carrier": {"fixed_cost": 5}, "fleet": fleet}))
    assert (len(request.network.fleet), request.warnings) == (0, [])


@pytest.mark.parametrize(
    ("document", "path", "code"),
    [
        *(
            (street(SPEED | {path: value}), path, code)
            for path, value, code in [
                (WINDOW, [8, 17], "hours_for_minutes"),
                (WINDOW, [0.25, 0.75], "hours_for_minutes"),
                (WINDOW, [800, 1730], "clock_for_minutes"),
                (WINDOW, [28_800, 61_200], "seconds_for_minutes"),
                ("depots/0/time_window", [6, "18:00"], "hours_for_minutes"),
                ("depots/0/load_time", 0.5, "hours_for_minutes"),
                ("customers/0/service_time", 900, "seconds_for_minutes"),
                ("fleet/0/max_duration", 9, "hours_for_minutes"),
                ("fleet/0/max_duration", 32_400, "seconds_for_minutes"),
                ("products/0/unload_time", 200, "long_unloading"),
                ("travel/speed", 1, "implausible_speed"),
                ("travel/speed", 60_000, "implausible_speed"),
                ("customers/0/carrier_cost", 30, "ignored_key"),
                ("depots/0/overflow_cost", 3, "ignored_key"),
                ("fleet/0/max_weight", 900, "ignored_key"),
                ("products/0/weight", 25, "ignored_key"),
                ("carrier", {"max_volume": 3}, "free_carrier"),
            ]
        ),
        (street(ON_EARTH | {"travel/speed": 300}), "travel/speed", "implausible_speed"),
        (roads(durations(1 / 70)), "travel/durations", "hours_for_minutes"),
        (roads(durations(55)), "travel/durations", "seconds_for_minutes"),
        (street({"depots/0/site": "a", "depots/1/site": "A"}), "depots/1/site", "doubtful_site"),
        (
            street(
                {"depots/2": {"id": "North", "location": {"x": 50, "y": 50}}}
                | {f"depots/{n}/site": "leased" for n in range(3)}
            ),
            "depots/0/site",
            "doubtful_site",
        ),
        (
            street({"split_orders": True, "fleet/0/capacity": 0.05}),
            "scenarios/0/demand/C",
            "many_loads",
        ),
        (
            street({"split_orders": True, "carrier": {"fixed_cost": 1}, "fleet": []}),
            "split_orders",
            "ignored_key",
        ),
    ],
)
def test_a_doubtful_value_is_the_first_warning(document, path, code):
    first, *others = load(document).warnings
    assert (first.path, first.code) == (full_path(path), code)
    assert code not in {warning.code for warning in others}


SCALED_UP = {WINDOW: [0, 900_000], "customers/0/service_time": 900, "travel/speed": 60}
IN_METRES = {"travel/distances": [[1_000 * leg for leg in row] for row in DISTANCES]}


@pytest.mark.parametrize(
    "document",
    [
        street(EVERY_RULE),
        street(NEUTRAL),
        street(ON_EARTH | {"travel": {"scale": 1_250, "speed": 60_000}}),
        street(SCALED_UP | {"travel/scale": 1_000}),
        roads(SCALED_UP),
        roads(durations(1.2)),
        roads(durations(1.2) | IN_METRES),
    ],
)
def test_sensible_times_in_any_unit_of_distance_draw_no_warning_of_time(document):
    assert {warning.code for warning in load(document).warnings} <= {"metres_for_km"}


def test_every_rule_is_in_the_sample():
    network = street(EVERY_RULE | durations(1))["network"]
    keys = [(part, key) for part, keys in RULE_KEYS.items() for key in keys]
    assert [key for part, key in keys if not uses(network, part, key)] == ["roads"]  # or durations


@pytest.mark.parametrize(
    ("method", "refused"),
    [
        (CLASSIC, EVERY_RULE.keys() - {"demand_scale", "depots/1/site"}),
        (PAPER, EVERY_RULE.keys() - {"demand_scale", "depots/1/site"}),
        (EXACT, {"fleet/0/max_trips"}),
    ],
)
def test_a_method_refuses_each_kind_of_key_that_it_cannot_honour(method, refused):
    faults = faults_of(street(EVERY_RULE | method))
    assert {(fault.path, fault.code) for fault in faults} == {
        (full_path(path), "unsupported_by_method") for path in refused
    }


@pytest.mark.parametrize("method", [CLASSIC, PAPER])
def test_no_method_refuses_a_key_without_effect(method):
    request = load(street(NEUTRAL | method | {"products/0/weight": 25, "demand_scale": 2}))
    assert request.network.total_demand == 14


JUNK = [None, GONE, 0, -1, 1e-300, 1e18, 1e300, "x", "8:00", [], [None], [1, 2], {}, {"box": None}]
PLACES = [*EVERY_RULE, "fleet", "fleet/0", "fleet/0/capacity", "depots/0/id", "scenarios/0/demand"]


@settings(max_examples=400)
@given(
    st.dictionaries(st.sampled_from(PLACES), st.sampled_from(JUNK), max_size=3),
    st.sampled_from([{}, {}, CLASSIC]),
)
def test_any_damage_to_the_rules_is_understood_or_refused(damage, method):
    innermost_first = dict(sorted(damage.items(), reverse=True))
    document = changed(street(EVERY_RULE | method), innermost_first)
    before = copy.deepcopy(document)
    try:
        understood = load(document).document
    except InvalidRequestError as error:
        assert error.faults  # noqa: PT017
    else:
        assert load(orjson.loads(orjson.dumps(understood))).document == understood
    assert document == before
