import moocore
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.pareto import ranking

# A small grid, so that ties and duplicates are common.
points = st.lists(st.tuples(st.integers(0, 8), st.integers(0, 8)), min_size=1, max_size=40)


def columns(pairs):
    return np.array(pairs, float).reshape(-1, 2).T


def test_layers_by_hand():
    cost, served = columns([(1, 1), (2, 3), (2, 2), (3, 1), (2, 3), (5, 4), (4, 1)])
    assert ranking.ranks(cost, served).tolist() == [0, 0, 1, 2, 0, 0, 3]


@given(points)
def test_ranks_agree_with_moocore(pairs):
    expected = moocore.pareto_rank(np.array(pairs, float), maximise=[False, True])
    assert ranking.ranks(*columns(pairs)).tolist() == (expected - expected.min()).tolist()


@given(points)
def test_the_front_agrees_with_moocore(pairs):
    expected = moocore.filter_dominated(np.array(pairs, float), maximise=[False, True])
    front = ranking.non_dominated(*columns(pairs))
    assert [pairs[point] for point in front] == sorted(map(tuple, expected))


def test_rounding_noise_makes_no_second_point():
    assert len(ranking.non_dominated(*columns([(1, 0.3), (2, 0.1 + 0.2)]))) == 1
    assert ranking.non_dominated(*columns([(0.3, 1), (0.1 + 0.2, 2)])).tolist() == [1]


def test_crowding_by_hand():
    cost, served = columns([(4, 60), (0, 0), (10, 100), (1, 50), (9, 5)])
    room = ranking.crowding(cost, served, ranking.ranks(cost, served))
    assert room == pytest.approx([0.9 + 0.5, np.inf, np.inf, 0.4 + 0.6, np.inf])


def test_survival_is_by_rank_and_then_by_room():
    order = ranking.best_first(*columns([(4, 60), (0, 0), (10, 100), (1, 50), (9, 5)]))
    assert order.tolist() == [1, 2, 0, 3, 4]


def test_no_points():
    assert len(ranking.best_first(*columns([]))) == len(ranking.non_dominated(*columns([]))) == 0


def test_a_tournament_is_won_by_the_better_of_two():
    random = np.random.default_rng(0)
    wins = np.bincount([ranking.tournament(3, random) for _ in range(3000)])
    assert wins / 3000 == pytest.approx([5 / 9, 3 / 9, 1 / 9], abs=0.03)


def test_a_spread_takes_the_ends_and_then_halves_the_gaps():
    line = np.arange(9.0)
    assert ranking.spread_first(line, line, 5).tolist() == [8, 0, 4, 2, 6]


@given(points, st.integers(1, 12))
def test_a_spread_has_the_wanted_number_of_different_points(pairs, count):
    cost, served = columns(pairs)
    front = ranking.non_dominated(cost, served)
    spread = ranking.spread_first(cost[front], served[front], count).tolist()
    assert len(set(spread)) == len(spread) == min(count, len(front))
