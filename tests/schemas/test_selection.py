import pytest

from schemas.result.selection import NoBaselineError, select


def front(*points):
    return [
        {"cost": cost, "served_demand": units, "served_share": units / 10} for cost, units in points
    ]


FRONT = front((0, 0), (10, 3), (20, 8), (100, 9))


@pytest.mark.parametrize(
    ("filters", "index"),
    [
        ({}, 2),
        ({"min_served_share": 0}, 0),
        ({"min_served_share": 0.1 + 0.2}, 1),
        ({"min_served_share": 0.31}, 2),
        ({"max_cost": 0}, 0),
        ({"max_cost": 20}, 2),
        ({"max_cost": 19.9}, 1),
    ],
)
def test_the_matching_plan_is_selected(filters, index):
    assert select(FRONT, **filters) is FRONT[index]


def test_nothing_may_match():
    assert select(FRONT, min_served_share=0.95) is None
    assert select(FRONT[1:], max_cost=9) is None
    assert select([]) is None


@pytest.mark.parametrize("points", [[(5, 5)], [(0, 0), (9, 9)], [(0, 0), (8, 1), (9, 9)]])
def test_without_a_bend_the_knee_is_the_fullest_plan(points):
    assert select(front(*points)) == front(*points)[-1]


def test_as_today_matches_what_is_ordered_today_and_not_only_what_is_delivered():
    (today,) = front((50, 8))
    assert select(FRONT, pick="as_today", today=today) is FRONT[2]
    assert select(FRONT, pick="as_today", today=today | {"risk": {"fill_rate": 0.9}}) is FRONT[3]
    with pytest.raises(NoBaselineError):
        select(FRONT, pick="as_today")
