import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.pareto.metrics import Point, hypervolume, measure, qm, reference_of

points = st.lists(st.builds(Point, st.integers(0, 20), st.integers(0, 20)), min_size=1, max_size=30)


def test_by_hand():
    # 12, 5 and 10 away from the ideal point.
    metrics = measure([Point(0, 0), Point(3, 8), Point(10, 12)], total_demand=12)
    assert metrics.size == 3
    assert metrics.mid == pytest.approx(9)
    assert metrics.dm == pytest.approx(((9 + 16 + 1) / 2) ** 0.5)
    assert metrics.ideal == (0, 12)
    assert metrics.reference == pytest.approx((11, 0))
    assert metrics.hypervolume == pytest.approx(7 * 8 + 1 * 12)


def test_one_point_has_no_dm_and_none_has_no_mid():
    assert measure([Point(30, 10)], 50)[:4] == (1, 50, None, pytest.approx(30))
    assert measure([Point(0, 0)], 0)[:4] == (1, 0, None, 0)
    assert measure([], 50)[:4] == (0, None, None, 0)


@given(points, st.builds(Point, st.integers(0, 25), st.integers(0, 5)))
def test_hypervolume_agrees_with_moocore(cloud, reference):
    expected = moocore.hypervolume(np.array(cloud, float), reference, maximise=[False, True])
    assert hypervolume(cloud, reference) == pytest.approx(expected)


def test_fronts_share_the_reference_of_the_dearest():
    assert reference_of([Point(10, 1)], [], [Point(20, 2)]) == pytest.approx((22, 0))


def test_qm_counts_the_survivors_and_a_shared_point_for_both():
    first = [Point(0, 0), Point(5, 5), Point(9, 7), Point(12, 9)]
    second = [Point(0, 0), Point(5, 4), Point(8, 7)]
    assert qm(first, second, []) == [3, 2, 0]
    assert qm(second) == [3]


def test_qm_takes_sums_in_another_order_for_the_same_point():
    assert qm([Point(0.3, 0.1 + 0.2)], [Point(0.1 + 0.2, 0.3)]) == [1, 1]


@given(points, points)
def test_qm_agrees_with_moocore(first, second):
    merged = np.array(first + second, float)
    kept = moocore.is_nondominated(merged, maximise=[False, True], keep_weakly=True)
    assert qm(first, second) == [kept[: len(first)].sum(), kept[len(first) :].sum()]
