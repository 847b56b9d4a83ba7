from functools import reduce

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver.search.routes import segments
from solver.search.routes.segments import Timing

merge = segments.merge.py_func


def stop(earliest, latest, service=0):
    return Timing(service, 0, earliest, latest)


@pytest.mark.parametrize(
    ("second", "merged"),
    [
        # Leaving between 0 and 10, with 5 of service and 20 on the road, it arrives at 25 to 35.
        (stop(0, 100, 3), Timing(28, 0, 0, 10)),
        (stop(30, 32, 3), Timing(28, 0, 5, 7)),
        (stop(50, 60, 3), Timing(43, 0, 10, 10)),  # it starts last, and still waits 15
        (stop(0, 21, 3), Timing(28, 4, 0, 0)),  # it starts first, and is still 4 late
    ],
)
def test_a_merge_worked_by_hand(second, merged):
    assert merge(stop(0, 10, 5), 20, second) == merged


minutes = st.integers(0, 40)
stops = st.builds(
    lambda opens, open_for, s: stop(opens, opens + open_for, s),
    st.integers(0, 120),
    minutes,
    minutes,
)
routes = st.lists(st.tuples(minutes, stops), min_size=2, max_size=6)


def summed(route):
    return reduce(lambda so_far, leg: merge(so_far, *leg), route[1:], route[0][1])


def driven(route, start):
    """The time warp and the duration from one start, stop by stop."""
    clock, warp = start - route[0][0], 0
    for travel, visit in route:
        clock = max(clock + travel, visit.earliest)
        warp += max(clock - visit.latest, 0)
        clock = min(clock, visit.latest) + visit.duration
    return warp, clock + warp - start


@given(routes)
def test_a_segment_has_the_best_of_all_starts(route):
    first, whole = route[0][1], summed(route)
    by_start = {start: driven(route, start) for start in range(first.earliest, first.latest + 1)}
    best = [start for start, figures in by_start.items() if figures == min(by_start.values())]
    assert whole == (*by_start[best[0]][::-1], best[0], best[-1])


@given(routes, st.data())
def test_a_prefix_and_a_suffix_merge_to_the_whole(route, data):
    cut = data.draw(st.integers(1, len(route) - 1))
    assert merge(summed(route[:cut]), route[cut][0], summed(route[cut:])) == summed(route)
