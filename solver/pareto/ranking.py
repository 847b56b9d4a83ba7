"""Dominance between plans, where cost is minimised and served demand maximised."""

import heapq
from bisect import bisect_right

import numpy as np

from solver.model.arrays import Floats, Indices

# Sums that differ only by the order of their terms are the same objective value.
TIE = 1e-12


def non_dominated(cost: Floats, served: Floats) -> Indices:
    """The front, cheapest first. Of equal points, one is kept."""
    order = np.lexsort((-served, cost))
    most_so_far = np.maximum.accumulate(np.append(-1.0, served[order]))[:-1]
    front = order[served[order] > most_so_far + TIE * np.abs(most_so_far)]
    next_cost = np.append(cost[front], np.inf)[1:]
    return np.asarray(front[next_cost > cost[front] + TIE * np.abs(cost[front])])


def ranks(cost: Floats, served: Floats) -> Indices:
    """Each point's layer in a non-dominated sort, from 0. Equal points share a layer."""
    rank = np.zeros(len(cost), np.intp)
    layer_tops: list[float] = []  # minus the most served in each layer so far, ascending
    previous = None
    for point in np.lexsort((-served, cost)).tolist():
        if previous is not None and (cost[point], served[point]) == (
            cost[previous],
            served[previous],
        ):
            rank[point] = rank[previous]
            continue
        layer = bisect_right(layer_tops, -served[point])
        layer_tops[layer : layer + 1] = [-served[point]]
        rank[point], previous = layer, point
    return rank


def crowding(cost: Floats, served: Floats, rank: Indices) -> Floats:
    """The room around each point within its layer; infinite at a layer's ends."""
    room = np.full(len(cost), np.inf)
    order = np.lexsort((cost, rank))
    for layer in np.split(order, np.flatnonzero(np.diff(rank[order])) + 1):
        if len(layer) > 2:
            along = _position_along(cost[layer], served[layer])
            room[layer[1:-1]] = along[2:] - along[:-2]
    return room


def best_first(cost: Floats, served: Floats) -> Indices:
    """NSGA-II's order of survival: by rank, then by crowding distance."""
    rank = ranks(cost, served)
    return np.lexsort((-crowding(cost, served, rank), rank))


def tournament(size: int, random: np.random.Generator) -> int:
    """The winner of a binary tournament in a population that is sorted `best_first`."""
    return int(random.integers(size, size=2).min())


def spread_first(cost: Floats, served: Floats, count: int) -> Indices:
    """Up to `count` points of a sorted front: both ends, then always the farthest from those taken.

    Every prefix is an even spread, so a caller that runs out of time may stop anywhere.
    """
    last = len(cost) - 1
    if last < 1:
        return np.arange(len(cost))
    along = _position_along(cost, served).tolist()
    taken = [last, 0]
    gaps: list[tuple[float, int, int, int]] = []

    def add_gap(left: int, right: int) -> None:
        if right - left > 1:
            after = bisect_right(along, (along[left] + along[right]) / 2, left + 1, right - 1)
            room, middle = max(
                (min(along[point] - along[left], along[right] - along[point]), point)
                for point in (max(after - 1, left + 1), after)
            )
            heapq.heappush(gaps, (-room, left, middle, right))

    add_gap(0, last)
    while gaps and len(taken) < count:
        _, left, middle, right = heapq.heappop(gaps)
        taken.append(middle)
        add_gap(left, middle)
        add_gap(middle, right)
    return np.array(taken[:count], np.intp)


def _position_along(cost: Floats, served: Floats) -> Floats:
    """How far along a sorted front each point lies, with both objectives scaled to 0..1."""
    return np.asarray(sum((axis - axis[0]) / (np.ptp(axis) or 1.0) for axis in (cost, served)))
