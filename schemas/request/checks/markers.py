"""Numbers in a matrix that stand for "no road". They show by their size and their repeats."""

import numpy as np

from schemas.values import LARGEST
from solver.model.arrays import Flags, Floats

_INTEGER_LIMITS = [2.0**bits - less for bits in (31, 32, 53) for less in (0, 1)]
_NINES = [10.0**digits - 1 for digits in range(3, 16)]
_ROUND_NUMBERS = [*_NINES[3:], *(10.0**digits for digits in range(9, 19))]
_LEAST_MARKER = 9_999
_MOST_KINDS = 4  # of marker in one matrix


def find_markers(legs: Floats) -> Flags:
    """[from, to]: what is certainly no road. `legs` has a diagonal of 0."""
    markers = _telltale(legs)
    while (least := _least_outsized(legs, markers)) < np.inf:
        markers |= (legs >= least) & (legs < np.inf)
    return markers


def find_doubtful(legs: Floats) -> Flags:
    """[from, to]: the longest legs, if they look like markers but could be roads."""
    top = _longest_below(legs, np.inf)
    same, rest = legs == top, _longest_below(legs, top)
    odd = top >= 10 * rest and _pairs(same) >= 3 and _varied(legs, top)
    return np.asarray(same & (rest > 0) & (odd or (top in _NINES and top >= 2 * rest)))


def _telltale(legs: Floats) -> Flags:
    """Absurd entries, and numbers that programs write, if far above all others."""
    large = (legs >= _ROUND_NUMBERS[0]) & (legs < np.inf)
    if not large.any():
        return large
    values = legs[large]
    certain = (values > LARGEST) | np.isin(values, _INTEGER_LIMITS[1::2])
    telltale = np.isin(values, _INTEGER_LIMITS + _ROUND_NUMBERS)
    longest_road = _longest_below(legs, _ROUND_NUMBERS[0])
    if longest_road and values.min() >= 1e9 * max(longest_road, 1_000):
        return large
    longest_road = values.max(where=~(certain | telltale), initial=longest_road)
    large[large] = certain | (telltale & (values >= 100 * longest_road) & (longest_road > 0))
    return large


def _least_outsized(legs: Floats, known: Flags) -> float:
    """The least of the few largest values, if they are no roads. Infinite otherwise."""
    value = legs.max(where=(legs < np.inf) & ~known, initial=0.0)
    for _ in range(_MOST_KINDS):
        if value < _LEAST_MARKER or not (road := _longest_below(legs, value)):
            break
        if value >= 1e6 * road:
            return float(value)
        same = legs == value
        if np.count_nonzero(same) < 2:
            break
        # A site that really is far away is not equally far from several others.
        if (
            (value in _NINES and value >= 5 * road)
            or (value >= 1_000 * max(road, 1_000))
            or (value >= 100 * road and _pairs(same) >= 3 and _varied(legs, value))
        ):
            return float(value)
        value = road
    return np.inf


def _longest_below(legs: Floats, bound: float) -> float:
    return float(legs.max(where=legs < bound, initial=0.0))


def _pairs(flags: Flags) -> int:
    return int(np.count_nonzero(flags | flags.T)) // 2


def _varied(legs: Floats, bound: float) -> bool:
    """Whether the shorter legs have three lengths or more: rounding did not make the repeats."""
    for _ in range(3):
        bound = _longest_below(legs, bound)
    return bound > 0
