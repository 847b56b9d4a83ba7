"""From locations to a plane whose y points down. On Earth it is Web Mercator, one unit wide."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from solver.model.arrays import Floats

Location = Mapping[str, float]
Point = tuple[float, float]

_EQUATOR_KM = 40_030
_POLE = 85.05


@dataclass(frozen=True)
class Plane:
    points: list[Point | None]  # by site
    equator: float | None  # its length in km, on Earth

    @classmethod
    def of(cls, locations: Sequence[Location | None]) -> Self:
        located = list(filter(None, locations))
        if not any("lon" in at for at in located):
            return cls([(at["x"], -at["y"]) if at else None for at in locations], None)
        places = np.array([(at["lon"], at["lat"]) for at in located], float)
        places[places[:, 0] < _westernmost(places[:, 0].tolist()), 0] += 360
        points = map(tuple, mercator(places).tolist())
        return cls([next(points) if at else None for at in locations], _EQUATOR_KM)

    def scale_at(self, y: float) -> float:
        """What one unit of the plane measures at this height."""
        return self.equator / math.cosh(math.pi * (1 - 2 * y)) if self.equator else 1.0


def mercator(places: ArrayLike) -> Floats:
    """From longitude and latitude to x and y, for one place or for each row."""
    lon, lat = np.transpose(places)
    angle = np.radians(np.clip(lat, -_POLE, _POLE))
    return np.transpose([lon / 360 + 0.5, 0.5 - np.asinh(np.tan(angle)) / (2 * np.pi)])


def _westernmost(longitudes: Sequence[float]) -> float:
    """The world is cut at the widest gap between sites, which need not be the date line."""
    ordered = sorted(longitudes)
    around = ordered[0] + 360 - ordered[-1]
    gap, west = max(((b - a, b) for a, b in pairwise(ordered)), default=(0, 0))
    return west if gap > around + 1e-6 else ordered[0]
