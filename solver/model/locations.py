"""Distances that follow from where the sites are, so that no table of all pairs is needed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats

# Numbers of sites. The two ends of a leg broadcast, so `origins[:, None]` gives a table.
Sites = NDArray[np.integer[Any]] | int

EARTH_RADIUS_KM = 6371.0088

_ROUNDING: dict[str, Callable[[Floats], Floats]] = {
    "none": lambda legs: legs,
    # The margin keeps a leg of 500.00000000000006 at 500.
    "ceil": lambda legs: np.abs(np.ceil(legs - 1e-9)),
    "floor": lambda legs: np.floor(legs + 1e-9),
    "nearest": lambda legs: np.floor(legs + 0.5),
}


@dataclass(frozen=True, eq=False)
class Locations:
    axes: Floats  # [axis, site]: two in the plane, or three on the unit sphere
    scale: float = 1.0
    rounding: str = "none"

    @classmethod
    def of(
        cls, coordinates: Floats, geographic: bool, scale: float = 1.0, rounding: str = "none"
    ) -> Self:
        """From [site, axis]: x and y, or latitude and longitude."""
        if not geographic:
            return cls(np.ascontiguousarray(coordinates.T), scale, rounding)
        lat, lon = np.radians(coordinates.T)
        axes = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
        return cls(np.array(axes), scale, rounding)

    @property
    def geographic(self) -> bool:
        return len(self.axes) == 3

    def __len__(self) -> int:
        return int(self.axes.shape[1])

    def among(self, sites: NDArray[np.integer[Any]]) -> Self:
        return replace(self, axes=self.axes.take(sites, axis=1))

    def distance(self, origin: Sites, destination: Sites) -> Floats:
        first, *others = (np.square(axis[origin] - axis[destination]) for axis in self.axes)
        line = np.sqrt(sum(others, first))
        if self.geographic:
            # The haversine is the square of half the chord, which takes no sine per pair of sites.
            line = 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(line / 2, 1.0))
        return np.asarray(_ROUNDING[self.rounding](line * self.scale))
