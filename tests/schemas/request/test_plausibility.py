import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from schemas.request.checks.geography import doubtful_sites
from tests.support.documents import GONE, changed, faults_of, load, roads, solved, street

CASES = Path(__file__).parents[2] / "cases" / "doubtful"
SEEDS = st.integers(0, 2**32)
SIZES = st.integers(8, 60)
COLOGNE, SAO_PAULO, SYDNEY = (50.9, 6.9), (-23.5, -46.6), (-33.9, 151.2)


def case(name):
    return json.loads((CASES / f"{name}.json").read_bytes())


def codes(document):
    return [warning.code for warning in load(document).warnings]


def fullest(document):
    plan = solved(changed(document, {"/solver/max_generations": 5}))["solutions"][-1]
    return plan["cost"], plan["served_demand"]


def network_at(places, depots=1):
    sites = [
        {"id": f"S{n}", "location": {"lat": float(lat), "lon": float(lon)}}
        for n, (lat, lon) in enumerate(places)
    ]
    return street({"depots": sites[:depots], "customers": sites[depots:], "scenarios/0/demand": {}})


def scattered(seed, count, middle=COLOGNE, degrees=1.0):
    return middle + np.random.default_rng(seed).uniform(-degrees, degrees, (count, 2))


def doubts(document):
    return {site.id: site.code for site in doubtful_sites(document["network"])}


def test_bad_geocodes_do_not_hide_each_other():
    warnings = load(case("bad-geocodes-hide-each-other")).warnings
    assert [(warning.path, warning.code) for warning in warnings] == [
        (f"/network/customers/{n}/location", "far_location") for n in range(15, 20)
    ]


@given(SEEDS, st.integers(24, 80), st.sampled_from([0.3, 1.0, 2.0]))
def test_sites_thousands_of_km_off_are_found_whatever_lies_between(seed, count, degrees):
    ladder = [(47, 7), (41, 12), (38, -9), (6, 3), (41, -74), SAO_PAULO, SYDNEY]
    found = doubts(network_at([*scattered(seed, count, degrees=degrees), *ladder]))
    assert {f"S{count + n}" for n in range(3, 7)} <= found.keys()
    assert found.keys() <= {f"S{count + n}" for n in range(7)}


def test_many_doubtful_sites_are_told_once_and_all_marked():
    places = [*scattered(0, 90), *scattered(1, 30, SAO_PAULO), *[(0, 0)] * 200]
    far, zero = load(network_at(places)).warnings
    assert (far.code, far.count, zero.code, zero.count) == (
        "far_location",
        30,
        "location_at_zero",
        200,
    )
    assert 'for 29 more: "S91", "S92"' in far.message
    assert [*doubts(network_at(places))] == [f"S{n}" for n in range(90, 320)]


@given(SEEDS, st.integers(20, 80), st.sampled_from([COLOGNE, SAO_PAULO, SYDNEY, (30, 31), (9, 8)]))
def test_an_honest_region_draws_no_warning(seed, count, middle):
    random = np.random.default_rng(seed)
    spread = random.choice([0.05, 0.5, 1.5])
    assert doubts(network_at(middle + random.normal(0, spread, (count, 2)))) == {}


@pytest.mark.parametrize(
    "places",
    [
        [*scattered(0, 40, degrees=0.1), *scattered(1, 20, (52.5, 13.4), 0.1)],
        [COLOGNE, (28.1, -15.4), *scattered(0, 60), *scattered(1, 3, (28, -15.6), 0.1)],
        [*scattered(0, 70, degrees=0.2), *scattered(1, 30, degrees=3.5)],
        [*scattered(0, 20, (-17, 179), 0.9), *scattered(1, 20, (-17, -179), 0.9)],
    ],
    ids=["two cities", "an island with a depot", "a city and its country", "the date line"],
)
def test_an_uneven_network_draws_no_warning(places):
    assert doubts(network_at(places, depots=2)) == {}


@given(SEEDS, SIZES, st.integers(1, 3), st.sampled_from([COLOGNE, SAO_PAULO, (41, -74)]))
def test_where_most_sites_are_swapped_neither_group_is_blamed(seed, count, right, middle):
    places = scattered(seed, count, middle)
    places[right:] = places[right:, ::-1].copy()
    [warning] = load(network_at(places)).warnings
    assert warning.code == "lat_lon_swapped"
    assert warning.message.startswith("Two groups of sites disagree")
    assert not warning.path.endswith("location")
    assert len(doubts(network_at(places))) == count


def test_a_latitude_that_can_only_be_a_longitude_says_so():
    [fault] = faults_of(network_at([SYDNEY, *scattered(0, 9, SYDNEY[::-1])]))
    assert "Are lat and lon swapped?" in fault.message


def legs_between(seed, count, unit=1):
    """Roads in km or metres, with detours that differ by direction, and two sites in one place."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 300, (count, 2))
    legs = np.hypot(*(points[:, None] - points).T) * random.uniform(1.2, 1.3, (count, count))
    legs[2], legs[:, 2] = legs[1], legs[:, 1]
    legs[2, 2] = legs[1, 2] = legs[2, 1] = 0
    return (legs * unit).round(1)


def with_matrix(legs):
    nodes = [f"S{n}" for n in range(len(legs))]
    sites = [{"id": node} for node in nodes]
    travel = {"nodes": nodes, "distances": np.asarray(legs).tolist()}
    return street(
        {"depots": sites[:1], "customers": sites[1:], "scenarios/0/demand": {}, "travel": travel}
    )


UNITS = st.sampled_from([1, 1_000])


@given(SEEDS, SIZES, UNITS, st.sampled_from([0, 9_999, -1, 1e9]), st.booleans())
def test_an_honest_matrix_is_used_as_it_is(seed, count, unit, diagonal, whole):
    legs = legs_between(seed, count, unit).round(0 if whole else 1)
    np.fill_diagonal(legs, diagonal)
    request = load(with_matrix(legs))
    assert (request.warnings, request.document) == ([], with_matrix(legs))


@given(SEEDS, SIZES, UNITS)
def test_a_site_that_really_is_far_away_has_roads(seed, count, unit):
    legs = legs_between(seed, count, unit / 20)
    legs[0, 1:] += 9_000 * unit
    legs[1:, 0] += 9_000 * unit
    assert np.isfinite(load(with_matrix(legs)).network.travel.distance_matrix()).all()


@given(SEEDS, SIZES, st.lists(st.floats(1e5, 1e12), min_size=1, max_size=2), st.floats(0.2, 0.6))
def test_a_marker_is_told_by_its_size_and_repeats(seed, count, markers, share):
    legs = legs_between(seed, count)
    marked = np.random.default_rng(seed).random(legs.shape) < share
    marked[-1] = marked[-2] = True
    np.fill_diagonal(marked, False)
    legs[marked] = markers[0]
    legs[-1, :-1] = markers[-1]
    request = load(with_matrix(legs))
    assert [warning.code for warning in request.warnings] == ["no_road_placeholder"]
    assert request.document == with_matrix(np.where(marked, None, legs))
    assert load(request.document).warnings == []


def test_a_marker_that_is_on_no_list_is_not_driven():
    document = case("no-road-marker-missed")
    assert codes(document) == ["no_road_placeholder", "out_of_reach"]
    assert fullest(load(document).document) == (51, 2)


@pytest.mark.parametrize(
    ("number", "code"), [(9_999, "no_road_placeholder"), (999, "doubtful_leg")]
)
def test_small_nines_are_markers_or_at_least_doubted(number, code):
    assert codes(roads({"travel/distances/2/4": number, "travel/distances/4/2": number})) == [code]


def test_noise_below_zero_between_neighbours_is_zero():
    document = case("matrix-negative-noise")
    assert codes(document) == ["negative_leg"]
    assert fullest(load(document).document) == (48_010, 3)
    assert document == case("matrix-negative-noise")


@pytest.mark.parametrize(("cell", "number"), [("2/3", -1), ("2/3", -5_000), ("0/3", -8.7)])
def test_any_other_negative_leg_is_refused(cell, number):
    changes = {"travel/distances/2/3": 9, f"travel/distances/{cell}": number}
    [fault] = faults_of(changed(case("matrix-negative-noise"), changes))
    assert (fault.path, fault.code) == (f"/network/travel/distances/{cell}", "out_of_range")


def test_a_site_at_zero_from_all_others_is_named():
    [warning] = load(case("matrix-zeros")).warnings
    assert (warning.path, warning.code) == ("/network/travel/distances/3", "zero_legs")
    assert '"Cedar"' in warning.message


def without(legs, cells):
    legs[cells] = 0
    return legs


@given(SEEDS, SIZES, UNITS)
@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (np.triu, "below the diagonal"),
        (np.tril, "above the diagonal"),
        (np.zeros_like, "nothing but zeros"),
        (
            lambda legs: without(legs, np.s_[5]),
            '1 site are nearly all 0, so those legs are free: "S5"',
        ),
        (lambda legs: without(legs, np.s_[:, 4:6]), '"S4", "S5"'),
        (lambda legs: without(legs, (0, legs[0].argmax())), "not in one place"),
    ],
)
def test_false_zeros_are_told_once(damage, words, seed, count, unit):
    [warning] = load(with_matrix(damage(legs_between(seed, count, unit)))).warnings
    assert warning.code == "zero_legs"
    assert words in warning.message


def test_a_matrix_in_metres_is_told_before_what_follows_from_it():
    document = case("matrix-in-metres")
    assert codes(document) == ["ignored_key", "metres_for_km", *["out_of_reach"] * 3]
    assert codes(changed(document, {"fleet/0/max_distance": GONE, "travel/scale": GONE})) == [
        "metres_for_km"
    ]


def test_metres_beside_km_in_one_matrix_are_told():
    [warning] = load(roads({"travel/distances/0": [0, 100_000, 10_000, 20_000, 90_000]})).warnings
    assert warning.code == "metres_for_km"
    assert "mix" in warning.message


def test_a_volume_of_zero_is_told_if_the_product_is_ordered():
    [warning] = load(street({"products/0/volume": 0})).warnings
    assert (warning.path, warning.code) == ("/network/products/0/volume", "zero_volume")
    assert codes(street({"products/1": {"id": "leaflet", "volume": 0}})) == []


@pytest.mark.parametrize(
    ("changes", "path", "code"),
    [
        ({"travel/speed": 60}, "travel/speed", "conflicting_keys"),
        ({"travel/nodes": ["S0"]}, "travel/nodes", "conflicting_keys"),
        ({"customers/0/location": GONE}, "customers/0/location", "missing"),
        (street()["network"], "travel/roads", "no_lat_lon"),
    ],
)
def test_roads_need_lat_and_lon_and_nothing_else(changes, path, code):
    document = changed(network_at(scattered(0, 4)), {"travel/roads": True} | changes)
    assert [(f.path, f.code) for f in faults_of(document)] == [(f"/network/{path}", code)]


def test_roads_give_time_and_take_no_scale():
    timed = {"travel/roads": True, "travel/duration_scale": 1.3, "customers/0/service_time": 10}
    request = load(changed(network_at(scattered(0, 4)), timed))
    assert (request.awaits_roads, request.warnings) == (True, [])
    assert codes(changed(request.document, {"travel/scale": 1.3})) == ["ignored_key"]
    assert codes(street({"travel/duration_scale": 1.3})) == ["ignored_key"]
