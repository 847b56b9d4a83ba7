import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from service.views import numbers, wording
from service.views.front.chart import Axis
from service.views.projection import Plane
from solver.checking.obstacles import Obstacle
from solver.checking.reasons import Blocker


def test_every_reason_has_words():
    codes = {reason.name.lower() for reason in (*Blocker, *Obstacle)} - {"none"}
    assert codes | {"no_demand"} == set(wording.REASONS)


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (100, "100"), (0.012345, "0.0123"), (9.9999, "10"), (1234567.8, "1,234,568")],
)
def test_amounts(value, text):
    assert numbers.amount(value) == text


@pytest.mark.parametrize(
    ("share", "text"),
    [(0, "0%"), (1e-5, "<0.1%"), (0.5, "50%"), (0.99999, "99.9%"), (1 - 1e-15, "100%")],
)
def test_a_share_is_never_rounded_to_all_or_nothing(share, text):
    assert numbers.percent(share) == text


@given(st.lists(st.floats(0, 1e20), min_size=1))
def test_an_axis_holds_its_values(values):
    axis = Axis.over(values, float("inf"), 0, 100)
    assert 2 <= len(axis.ticks) <= 10
    assert all(0 <= axis.at(value) <= 100 for value in values)


@pytest.mark.parametrize(
    ("column", "expected"),
    [
        ([0, 94, 336], ["0", "94", "336"]),
        ([0.1, 0.25], ["0.10", "0.25"]),
        ([12.3456, 954.0], ["12.35", "954.00"]),
        ([5e10, 1234.5678], ["50,000,000,000", "1,235"]),
        ([2e-7], ["2.0000e-07"]),
        ([0], ["0"]),
    ],
)
def test_a_column_has_one_format_that_suits_its_unit(column, expected):
    assert list(map(numbers.precise_column(column), column)) == expected


@pytest.mark.parametrize(
    ("minutes", "clock", "duration"),
    [
        (0, "00:00", "0 min"),
        (719.9999999, "12:00", "12 h"),
        (545.4, "09:05", "9 h 05"),
        (1590, "26:30", "26 h 30"),
    ],
)
def test_times_are_rounded_to_the_minute_and_go_on_past_midnight(minutes, clock, duration):
    assert (numbers.clock(minutes), numbers.duration(minutes)) == (clock, duration)


def test_a_window_may_have_no_end():
    assert numbers.period(480, math.inf) == "from 08:00"


def test_a_network_across_the_date_line_stays_in_one_piece():
    plane = Plane.of([{"lat": 0, "lon": 179.5}, {"lat": 0, "lon": -179.5}])
    (west, y), (east, _) = plane.points
    assert (east - west) * plane.scale_at(y) == pytest.approx(111.2, abs=0.1)
