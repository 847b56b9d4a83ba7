"""Where things are: the plane, the land under it, and the sites that lie far off."""

import math
import random
import re

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from service.views.geography.land import DEEPEST_LEVEL, Window, land_in, land_of_tile
from service.views.geography.outliers import outliers
from service.views.projection import Plane, mercator


def is_land(land, x, y):
    """Whether a ray from the pixel crosses the countries' outlines an odd number of times."""
    crossings = 0
    for ring in land.sea.split("z")[1:-1]:
        corners = np.array(re.findall(r"[-\d.]+", ring), float).reshape(-1, 2).cumsum(axis=0)
        for (x0, y0), (x1, y1) in zip(corners, np.roll(corners, 1, axis=0), strict=True):
            crossings += (y0 > y) != (y1 > y) and x < x0 + (y - y0) * (x1 - x0) / (y1 - y0)
    return crossings % 2 == 1


PLACES = {
    "Kassel": (9.5, 51.3, True),
    "North Sea": (3, 56, False),
    "Lesotho, inside another country": (28.3, -29.5, True),
    "Caspian Sea": (51, 42, False),
    "Viti Levu": (178, -17.8, True),
    "Chukotka, east of the date line": (-175, 66.3, True),
    "Chukotka, once round the world": (185, 66.3, True),
    "Egypt, whose outline crosses itself": (30, 26, True),
}


@pytest.mark.parametrize("level", [5, 8, DEEPEST_LEVEL])
@pytest.mark.parametrize("place", PLACES)
def test_land_and_sea_are_where_they_belong(place, level):
    lon, lat, expected = PLACES[place]
    (column, x), (row, y) = (divmod(256 * 2**level * at, 256) for at in mercator((lon, lat)))
    assert is_land(land_of_tile(level, int(column), int(row)), x, y) == expected


def test_a_window_over_the_date_line_has_both_sides():
    window = Window(mercator((170, 70)), 8_000, 480, 300)
    land = land_in(window)
    assert all(is_land(land, *window.pixel(mercator((lon, 67)))) for lon in (175, 183))


def test_countries_are_named_where_they_have_room():
    def names(scale):
        x, y = mercator((6, 50))
        land = land_in(Window((x - 240 / scale, y - 240 / scale), scale, 480, 480))
        return {name.text for name in land.names}

    assert {"Germany", "France"} <= names(8_000)
    assert "Luxembourg" in names(100_000) - names(8_000)


def test_a_street_has_no_coast():
    assert land_in(Window(mercator((7.42, 43.73)), 1e7, 480, 500)) is None


@settings(max_examples=50)
@given(st.floats(-180, 180), st.lists(st.floats(0, 170), min_size=1, max_size=8))
def test_no_network_is_torn_apart_wherever_it_lies(west, offsets):
    plane = Plane.of([{"lat": 0, "lon": (west + each + 180) % 360 - 180} for each in offsets])
    xs = [x for x, _ in plane.points]
    assert 360 * (max(xs) - min(xs)) == pytest.approx(max(offsets) - min(offsets), abs=1e-6)


def test_a_network_over_both_meridians_is_cut_in_its_widest_gap():
    lisbon, delhi, tokyo, honolulu = (
        x for x, _ in Plane.of([{"lat": 0, "lon": lon} for lon in (-9, 77, 140, -158)]).points
    )
    assert lisbon < delhi < tokyo < honolulu


@pytest.mark.parametrize("seed", range(10))
def test_only_sites_far_from_all_others_are_outliers(seed):
    chance = random.Random(seed)
    points = [None, *((chance.random(), chance.random()) for _ in range(chance.randint(12, 200)))]
    assert outliers(points) == []
    far = [(500 * math.cos(turn), 500 * math.sin(turn)) for turn in range(1 + seed % 3)]
    assert outliers(far + points) == list(range(len(far)))


def test_a_doubtful_site_need_not_be_as_far_and_two_towns_are_both_shown():
    town = [(x, y) for x in range(3) for y in range(3)]
    assert (outliers([*town, (8, 1)]), outliers([*town, (8, 1)], {9})) == ([], [9])
    assert outliers([*town, *((x + 900, y) for x, y in town[:6])]) == []
    assert outliers([(1, 1)] * 9) == outliers([None]) == []
