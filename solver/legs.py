"""A network's travel as kernels read it: matrices, or the formula of `Locations`."""

import math
from typing import NamedTuple

import numpy as np

from solver.jit.decorators import inlined
from solver.jit.hints import pure_arcsine
from solver.model.arrays import Floats
from solver.model.locations import EARTH_RADIUS_KM
from solver.model.travel import Travel

_ROUNDINGS = ("none", "ceil", "floor", "nearest")
_NONE, _CEIL, _FLOOR, _NEAREST = range(len(_ROUNDINGS))
_MARGIN = 1e-9


class Legs(NamedTuple):
    """An array that does not apply is empty."""

    points: Floats  # [site, axis]
    distances: Floats  # [site, site], as are the next two
    costs: Floats
    durations: Floats
    scale: float
    rounding: int
    pace: float  # minutes per unit of distance, where there are no `durations`


def legs_of(travel: Travel) -> Legs:
    locations, none = travel.locations, np.empty((0, 0))
    has_durations = travel.has_time and not travel.speed
    return Legs(
        points=none if locations is None else plain(locations.axes.T),
        distances=plain(travel.distance_matrix()) if locations is None else none,
        costs=plain(travel.cost_matrix()) if travel.has_tariff else none,
        durations=plain(travel.duration_matrix()) if has_durations else none,
        scale=1.0 if locations is None else float(locations.scale),
        rounding=_NONE if locations is None else _ROUNDINGS.index(locations.rounding),
        pace=60 / travel.speed if travel.speed else 0.0,
    )


def plain(array: Floats) -> Floats:
    """Numba would compile again for a strided or read-only array."""
    return np.require(array, np.float64, ("C_CONTIGUOUS", "WRITEABLE"))


@inlined
def length_of(legs: Legs, origin: int, destination: int) -> float:
    points = legs.points
    if not len(points):
        return float(legs.distances[origin, destination])
    square = (points[origin, 0] - points[destination, 0]) ** 2
    square += (points[origin, 1] - points[destination, 1]) ** 2
    if points.shape[1] == 2:
        length = math.sqrt(square)
    else:
        square += (points[origin, 2] - points[destination, 2]) ** 2
        length = 2 * EARTH_RADIUS_KM * pure_arcsine(min(math.sqrt(square) / 2, 1.0))
    length *= legs.scale
    if legs.rounding == _NONE:
        return length
    if legs.rounding == _CEIL:
        return float(np.ceil(length - _MARGIN))
    return float(np.floor(length + (_MARGIN if legs.rounding == _FLOOR else 0.5)))


@inlined
def cost_of(legs: Legs, origin: int, destination: int, length: float) -> float:
    return float(legs.costs[origin, destination]) if len(legs.costs) else length


@inlined
def minutes_of(legs: Legs, origin: int, destination: int, length: float) -> float:
    return float(legs.durations[origin, destination]) if len(legs.durations) else length * legs.pace
