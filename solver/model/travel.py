"""The legs between sites. Only this class knows how they are stored."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats, Ints, blocks
from solver.model.locations import Locations, Sites

__all__ = ["Sites", "Travel"]

_FEW_PAIRS = 10_000


class Travel:
    """A missing road is infinite in distance, cost and duration alike."""

    def __init__(
        self,
        distances: Floats | Locations,
        costs: Floats | None = None,
        durations: Floats | None = None,
        speed: float | None = None,
    ) -> None:
        """The matrices are [from site, to site]. `speed`, per hour, stands in for `durations`."""
        self._distances, self._costs, self._durations = distances, costs, durations
        self.speed = speed

    @property
    def n_sites(self) -> int:
        return len(self._distances)

    @property
    def has_tariff(self) -> bool:
        """Whether a leg's cost is other than its distance."""
        return self._costs is not None

    @property
    def has_time(self) -> bool:
        return self._durations is not None or self.speed is not None

    @property
    def locations(self) -> Locations | None:
        """What the legs follow from, unless they were given as matrices."""
        return self._distances if isinstance(self._distances, Locations) else None

    @property
    def points(self) -> Floats | None:
        """[site, axis]: of two sites, the nearer in a straight line is never the longer leg."""
        return None if self.locations is None else self.locations.axes.T

    def distance(self, origin: Sites, destination: Sites) -> Floats:
        if isinstance(self._distances, Locations):
            return self._distances.distance(origin, destination)
        return np.asarray(self._distances[origin, destination])

    def cost(self, origin: Sites, destination: Sites) -> Floats:
        """What a vehicle's `cost_per_distance` is paid on."""
        if self._costs is None:
            return self.distance(origin, destination)
        return np.asarray(self._costs[origin, destination])

    def duration(self, origin: Sites, destination: Sites) -> Floats:
        """Minutes. Without time, a leg takes none."""
        if self._durations is not None:
            return np.asarray(self._durations[origin, destination])
        distance = self.distance(origin, destination)
        if self.speed is None:
            return np.where(np.isinf(distance), np.inf, 0.0)
        return 60 * distance / self.speed

    def among(self, sites: NDArray[np.integer[Any]]) -> "Travel":
        """Of these sites alone, numbered in their order."""
        if isinstance(self._distances, Locations):
            return Travel(self._distances.among(sites), speed=self.speed)
        table = np.ix_(sites, sites)
        costs, durations = (
            None if matrix is None else matrix[table] for matrix in (self._costs, self._durations)
        )
        return Travel(self._distances[table], costs, durations, self.speed)

    def at_speed(self, speed: float) -> "Travel":
        """The same roads, on which a leg's time follows from its distance."""
        return Travel(self._distances, self._costs, speed=speed)

    def nearest(
        self, origins: NDArray[np.integer[Any]], among: NDArray[np.integer[Any]], count: int
    ) -> Ints:
        """[origin, rank]: up to `count` sites of `among`, by the cheaper of the two ways.

        An origin that is among them comes first, even where others stand at the same place.
        """
        found = np.empty((len(origins), min(count, len(among))), np.int32)
        if not found.size:
            return found
        if (points := self.points) is not None and len(origins) * len(among) > _FEW_PAIRS:
            from scipy.spatial import KDTree  # slow to load, for the validation of a small network

            _, places = KDTree(points[among]).query(points[origins], found.shape[1])
            found[:] = among[places].reshape(found.shape)
        else:
            for block in blocks(len(origins), len(among)):
                rows = origins[block, None]
                apart = np.minimum(self.cost(rows, among), self.cost(among, rows))
                apart[rows == among] = -1.0
                found[block] = among[_least(apart, found.shape[1])]
        behind = np.flatnonzero((found[:, 0] != origins) & np.isin(origins, among))
        found[behind, (found[behind] == origins[behind, None]).argmax(axis=1)] = found[behind, 0]
        found[behind, 0] = origins[behind]
        return found

    # Whole matrices are for small networks: 10,000 sites take 800 MB. Callers must not change them.

    def distance_matrix(self) -> Floats:
        return self._all_distances

    def cost_matrix(self) -> Floats:
        return self._all_distances if self._costs is None else self._costs

    def duration_matrix(self) -> Floats:
        if self._durations is not None:
            return self._durations
        sites = np.arange(self.n_sites)
        return self.duration(sites[:, None], sites)

    @cached_property
    def _all_distances(self) -> Floats:
        if not isinstance(self._distances, Locations):
            return self._distances
        sites, matrix = np.arange(self.n_sites), np.empty((self.n_sites, self.n_sites))
        for block in blocks(self.n_sites, self.n_sites):
            matrix[block] = self.distance(sites[block, None], sites)
        return matrix


def _least(table: Floats, count: int) -> NDArray[np.intp]:
    """[row, rank]: the columns of each row's least values."""
    columns = np.sort(np.argpartition(table, count - 1, axis=1)[:, :count])
    order = np.argsort(np.take_along_axis(table, columns, 1), axis=1, kind="stable")
    return np.take_along_axis(columns, order, 1)
