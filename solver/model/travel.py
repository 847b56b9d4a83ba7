"""The legs between sites. Only this class knows how they are stored."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.arrays import Floats

# Numbers of sites. The two ends of a leg broadcast, so `origins[:, None]` gives a table.
Sites = NDArray[np.integer[Any]] | int


class Travel:
    """A missing road is infinite in distance, cost and duration alike."""

    def __init__(
        self,
        distances: Floats,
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

    def distance(self, origin: Sites, destination: Sites) -> Floats:
        return np.asarray(self._distances[origin, destination])

    def cost(self, origin: Sites, destination: Sites) -> Floats:
        """What a vehicle's `cost_per_distance` is paid on."""
        return np.asarray(self.cost_matrix()[origin, destination])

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
        table = np.ix_(sites, sites)
        costs, durations = (
            None if matrix is None else matrix[table] for matrix in (self._costs, self._durations)
        )
        return Travel(self._distances[table], costs, durations, self.speed)

    # Whole matrices are for the kernels that cannot do without. Callers must not change them.

    def distance_matrix(self) -> Floats:
        return self._distances

    def cost_matrix(self) -> Floats:
        return self._distances if self._costs is None else self._costs

    def duration_matrix(self) -> Floats:
        if self._durations is not None:
            return self._durations
        sites = np.arange(self.n_sites)
        return self.duration(sites[:, None], sites)
