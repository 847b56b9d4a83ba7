"""From locations to a plane whose y points down. On Earth it is Web Mercator, one unit wide."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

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
        longitudes = [at["lon"] for at in locations if at and "lon" in at]
        if not longitudes:
            return cls([(at["x"], -at["y"]) if at else None for at in locations], None)
        wraps = _spans_date_line(longitudes)
        return cls([_mercator(at, wraps) if at else None for at in locations], _EQUATOR_KM)

    def scale_at(self, y: float) -> float:
        """What one unit of the plane measures at this height."""
        return self.equator / math.cosh(math.pi * (1 - 2 * y)) if self.equator else 1.0


def _mercator(location: Location, wraps: bool) -> Point:
    lon = location["lon"] % 360 if wraps else location["lon"]
    lat = math.radians(max(-_POLE, min(_POLE, location["lat"])))
    return lon / 360 + 0.5, 0.5 - math.asinh(math.tan(lat)) / (2 * math.pi)


def _spans_date_line(longitudes: Sequence[float]) -> bool:
    eastward = [lon % 360 for lon in longitudes]
    return max(eastward) - min(eastward) < max(longitudes) - min(longitudes) - 1e-6
