import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from solver.pareto import ranking
from solver.pareto.thinning import thin

LINE = np.arange(1000.0)


def test_with_no_promise_the_spread_is_even():
    nothing = (np.empty(0), np.empty(0))
    assert thin(LINE, LINE, 30, nothing).tolist() == ranking.spread_first(LINE, LINE, 30).tolist()


@given(st.integers(0, 10_000), st.integers(2, 60), st.sampled_from([0, 0.5, 20]))
def test_promised_plans_are_matched_while_there_is_room(seed, count, worse):
    random = np.random.default_rng(seed)
    cost, served = random.uniform(0.1, 2, (2, 300)).cumsum(axis=1)
    some = np.sort(random.choice(300, max(0, count - 2 - count // 4), replace=False))
    kept = thin(cost, served, count, (cost[some] + worse, served[some] - worse))
    assert (len(set(kept)), kept[:2].tolist()) == (count, [299, 0])
    for point in some:
        assert ((cost[kept] <= cost[point] + worse) & (served[kept] >= served[point] - worse)).any()


def test_promised_plans_do_not_crowd_out_a_new_stretch_of_the_front():
    kept = np.sort(thin(LINE, LINE, 100, (LINE[:500:5], LINE[:500:5])))
    assert np.diff(kept).max() < 80
    assert len(np.intersect1d(kept, LINE[:500:5])) > 80
