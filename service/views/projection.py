"""From locations to a plane whose y points down. On Earth it is Web Mercator, one unit wide."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

Location = Mapping[str, float]
Point = tuple[float, float]

_EQUATOR_KM = 40_030
POLE = 85.05


@dataclass(frozen=True)
class Plane:
    points: list[Point | None]  # by site
    equator: float | None  # its length in km, on Earth

    @classmethod
    def of(cls, locations: Sequence[Location | None]) -> Self:
        longitudes = [at["lon"] for at in locations if at and "lon" in at]
        if not longitudes:
            return cls([(at["x"], -at["y"]) if at else None for at in locations], None)
        west = _westernmost(longitudes)

        def point(at: Location) -> Point:
            return mercator(at["lon"] + 360 * (at["lon"] < west), at["lat"])

        return cls([point(at) if at else None for at in locations], _EQUATOR_KM)

    def scale_at(self, y: float) -> float:
        """What one unit of the plane measures at this height."""
        return self.equator / math.cosh(math.pi * (1 - 2 * y)) if self.equator else 1.0


def mercator(lon: float, lat: float) -> Point:
    angle = math.radians(max(-POLE, min(POLE, lat)))
    return lon / 360 + 0.5, 0.5 - math.asinh(math.tan(angle)) / (2 * math.pi)


def _westernmost(longitudes: Sequence[float]) -> float:
    """The world is cut at the widest gap between sites, which need not be the date line."""
    ordered = sorted(longitudes)
    around = ordered[0] + 360 - ordered[-1]
    gap, west = max(((b - a, b) for a, b in pairwise(ordered)), default=(0, 0))
    return west if gap > around + 1e-6 else ordered[0]
