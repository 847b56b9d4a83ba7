"""Distances and times by road. They go by place, not by id, so a changed request can reuse them."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats

Data = Mapping[str, Any]
Tenths = NDArray[np.int32]  # of a metre or a second, which is as fine as OSRM answers

NO_ROUTE = -1

_TENTHS_PER_KM = 10_000
_TENTHS_PER_MINUTE = 600
_DECIMALS = 6  # of a degree, as in OSRM


class Place(NamedTuple):
    lat: float
    lon: float

    @classmethod
    def of(cls, site: Data) -> "Place":
        location = site["location"]
        return cls(*(round(location[axis], _DECIMALS) + 0.0 for axis in ("lat", "lon")))


def uses_roads(network: Data) -> bool:
    return bool(network.get("travel", {}).get("roads"))


def road_sites(network: Data) -> list[Data]:
    """In the solver's order."""
    return [*network["customers"], *network["depots"]]


def places_of(network: Data) -> set[Place]:
    return set(map(Place.of, road_sites(network)))


def places_digest(network: Data) -> str:
    """The same for all networks whose sites are in the same places."""
    return hashlib.sha256(np.array(sorted(places_of(network)), "<f8").tobytes()).hexdigest()


@dataclass(frozen=True, eq=False)
class RoadTable:
    places: list[Place]
    off_road: Floats  # [place]: metres to the road on which its legs start and end
    lengths: Tenths  # [from place, to place]
    times: Tenths  # [from place, to place]: a car's

    def covers(self, network: Data) -> bool:
        return places_of(network) <= self._numbers.keys()

    def numbers(self, sites: Sequence[Data]) -> NDArray[np.intp]:
        return np.array([self._numbers[Place.of(site)] for site in sites], np.intp)

    def distances(self, origins: NDArray[np.intp], destinations: NDArray[np.intp]) -> Floats:
        """[origin, destination] in km; infinite without a route."""
        return _in_units(self.lengths[np.ix_(origins, destinations)], _TENTHS_PER_KM)

    def durations(
        self, origins: NDArray[np.intp], destinations: NDArray[np.intp], scale: float
    ) -> Floats:
        """[origin, destination] in minutes; infinite without a route."""
        minutes = _in_units(self.times[np.ix_(origins, destinations)], _TENTHS_PER_MINUTE)
        minutes *= scale
        return minutes

    @cached_property
    def _numbers(self) -> dict[Place, int]:
        return {place: number for number, place in enumerate(self.places)}


def road_legs(network: Data, table: RoadTable | None) -> tuple[Floats, Floats]:
    """The km and minutes between `road_sites`.

    Until the table is fetched, every leg is free. What is impossible even so is impossible on any
    roads, so no fault or warning rests on a guess.
    """
    sites = road_sites(network)
    if table is None:
        free = np.zeros((len(sites), len(sites)))
        return free, free
    numbers, scale = table.numbers(sites), network["travel"].get("duration_scale", 1)
    return table.distances(numbers, numbers), table.durations(numbers, numbers, scale)


def _in_units(tenths: Tenths, per_unit: int) -> Floats:
    legs = tenths / per_unit
    legs[tenths == NO_ROUTE] = np.inf
    return legs
