"""From locations to the pixels of a map."""

import math
from collections.abc import Mapping, Sequence

Location = Mapping[str, float]
Point = tuple[float, float]

_EQUATOR_KM = 40_030
_POLE = 85.05
_MARGIN = 34
_LONE_SPAN = 1e-9  # any less counts as one spot


class Projection:
    """Fits the locations into a frame, in Web Mercator when they are on Earth."""

    def __init__(self, locations: Sequence[Location], width: float, height: float) -> None:
        self.on_earth = "lat" in locations[0]
        self._wraps = self.on_earth and _spans_date_line([each["lon"] for each in locations])
        xs, ys = zip(*map(self._flat, locations), strict=True)
        self._centre = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
        self._middle = width / 2, height / 2
        self._per_pixel = max(
            (max(xs) - min(xs)) / (width - 2 * _MARGIN),
            (max(ys) - min(ys)) / (height - 2 * _MARGIN),
            _LONE_SPAN / width,
        )

    def __call__(self, location: Location) -> Point:
        x, y = self._flat(location)
        return (
            round(self._middle[0] + (x - self._centre[0]) / self._per_pixel, 1),
            round(self._middle[1] + (y - self._centre[1]) / self._per_pixel, 1),
        )

    @property
    def distance_per_pixel(self) -> float:
        """In the middle of the frame; in km on Earth."""
        if not self.on_earth:
            return self._per_pixel
        return self._per_pixel * _EQUATOR_KM / math.cosh(2 * math.pi * self._centre[1])

    def _flat(self, location: Location) -> Point:
        if not self.on_earth:
            return location["x"], -location["y"]
        lon = location["lon"] % 360 if self._wraps else location["lon"]
        lat = math.radians(max(-_POLE, min(_POLE, location["lat"])))
        return lon / 360, -math.asinh(math.tan(lat)) / (2 * math.pi)


def _spans_date_line(longitudes: Sequence[float]) -> bool:
    eastward = [lon % 360 for lon in longitudes]
    return max(eastward) - min(eastward) < max(longitudes) - min(longitudes) - 1e-6
