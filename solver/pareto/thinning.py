"""Which plans of a front to keep, when it has more than the caller wants."""

import numpy as np

from solver.model.arrays import Floats, Indices
from solver.pareto import ranking

_SAME = 1e-9  # two figures of one plan, added up in different orders
# However many plans are promised, no stretch of the front is left this many times emptier than an
# even spread would leave it.
_WIDEST_GAP = 4


def thin(cost: Floats, served: Floats, count: int, promised: tuple[Floats, Floats]) -> Indices:
    """Up to `count` points of a sorted front, the ends first, and evenly spread in every prefix.

    As far as there is room, they match or beat each point of `promised`, which is sorted too.
    """
    even = ranking.spread_first(cost, served, count)
    first = served.searchsorted(promised[1] * (1 - _SAME))
    end = cost.searchsorted(promised[0] * (1 + _SAME), side="right")
    first, end = first[first < end], end[first < end]
    taken = np.sort(even)
    if (taken.searchsorted(first) < taken.searchsorted(end)).all():
        return even

    keepers = _one_in_each(first, end, even, len(cost))
    along = sum((axis - axis[0]) / np.ptp(axis) for axis in (cost, served))
    room = _distance(np.asarray(along)[even], np.asarray(along)[keepers])
    spacing = 2 / count
    in_gap = (room > _WIDEST_GAP * spacing / 2) & (np.arange(len(even)) < count // _WIDEST_GAP)
    by_priority = (
        even[:2],
        even[in_gap],
        keepers[ranking.spread_first(cost[keepers], served[keepers], len(keepers))],
        even[np.argsort(-room, kind="stable")],
    )
    kept = np.sort(list(dict.fromkeys(np.concatenate(by_priority).tolist()))[:count])
    return np.asarray(kept[ranking.spread_first(cost[kept], served[kept], count)])


def _one_in_each(first: Indices, end: Indices, preferred: Indices, size: int) -> Indices:
    """The fewest points of which one lies in each of these ascending ranges."""
    rank = np.full(size, size)
    rank[preferred] = np.arange(len(preferred))
    points, start = [], 0
    while start < len(first):
        high = end[start]
        start = int(first.searchsorted(high))
        low = first[start - 1]
        points.append(low + rank[low:high].argmin())
    return np.array(points, np.intp)


def _distance(places: Floats, others: Floats) -> Floats:
    """From each place to the nearest of the others, which are sorted."""
    padded = np.concatenate(([-np.inf], others, [np.inf]))
    after = padded.searchsorted(places)
    return np.asarray(np.minimum(padded[after] - places, places - padded[after - 1]))
