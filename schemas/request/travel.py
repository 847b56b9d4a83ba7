"""The distance, cost and duration of every leg, from locations, matrices or a road table."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from schemas.request.bulk_fields import Grid
from schemas.roads.table import RoadTable, road_legs, uses_roads
from solver.model.arrays import Floats
from solver.model.travel import Travel

EARTH_RADIUS_KM = 6371.0088
MATRICES = ("distances", "costs", "durations")

_BLOCK = 64  # rows at a time, so that the intermediate arrays stay in the cache
_ROUNDING: dict[str, Callable[[Floats], Floats]] = {
    "none": lambda legs: legs,
    # The margin keeps a leg of 500.00000000000006 at 500.
    "ceil": lambda legs: np.abs(np.ceil(legs - 1e-9)),
    "floor": lambda legs: np.floor(legs + 1e-9),
    "nearest": lambda legs: np.floor(legs + 0.5),
}


def build_travel(network: dict[str, Any], roads: RoadTable | None) -> Travel:
    """Leaves `travel` with plain lists. Its matrices have been through `check_matrices`."""
    if uses_roads(network):
        km, minutes = road_legs(network, roads)
        return Travel(km, durations=minutes)
    sites, travel = [*network["customers"], *network["depots"]], network.get("travel", {})
    if "distances" not in travel:
        distances = _from_locations([site["location"] for site in sites], travel)
        return Travel(distances, speed=travel.get("speed"))
    row_of = {node: row for row, node in enumerate(travel["nodes"])}
    order = np.array([row_of[site["id"]] for site in sites])
    matrices = {key: _from_matrix(travel, key, order) for key in MATRICES if key in travel}
    if len(matrices) > 1:
        no_road = reduce(np.logical_or, map(np.isinf, matrices.values()))
        for legs in matrices.values():
            legs[no_road] = np.inf
    return Travel(**matrices, speed=travel.get("speed"))


def coordinates(locations: Sequence[dict[str, float]]) -> tuple[Floats, bool]:
    """[site, axis], and whether the axes are latitude and longitude."""
    geographic = "lat" in locations[0]
    first, second = ("lat", "lon") if geographic else ("x", "y")
    return np.array([(place[first], place[second]) for place in locations], float), geographic


def straight_lines(starts: Floats, ends: Floats, geographic: bool) -> Floats:
    """[start, end]"""
    if not geographic:
        across, up = (starts[:, axis, None] - ends[:, axis] for axis in (0, 1))
        return np.asarray(np.sqrt(across * across + up * up))
    # The haversine is the square of half the chord, which takes no sine per pair of sites.
    first, second = _on_unit_sphere(starts), _on_unit_sphere(ends)
    chord = np.sqrt(sum(np.square(a[:, None] - b) for a, b in zip(first, second, strict=True)))
    return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chord / 2, 1.0)))


def _on_unit_sphere(points: Floats) -> tuple[Floats, Floats, Floats]:
    lat, lon = np.radians(points.T)
    return np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)


def _from_locations(locations: Sequence[dict[str, float]], travel: dict[str, Any]) -> Floats:
    points, geographic = coordinates(locations)
    rounded, scale = _ROUNDING[travel.get("rounding", "none")], travel.get("scale", 1)
    distance = np.empty((len(points), len(points)))
    for first in range(0, len(points), _BLOCK):
        block = slice(first, first + _BLOCK)
        distance[block] = rounded(straight_lines(points[block], points, geographic) * scale)
    return distance


def _from_matrix(travel: dict[str, Any], key: str, order: NDArray[np.intp]) -> Floats:
    grid: Grid = travel[key]
    travel[key] = list(grid)
    return grid.array[np.ix_(order, order)]
