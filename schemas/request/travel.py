"""The distance, cost and duration of every leg, from locations, matrices or a road table."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np
from numpy.typing import NDArray

from schemas.request.bulk_fields import Grid
from schemas.roads.table import RoadTable, road_legs, uses_roads
from solver.model.arrays import Floats
from solver.model.locations import Locations
from solver.model.travel import Travel

MATRICES = ("distances", "costs", "durations")


def build_travel(network: dict[str, Any], roads: RoadTable | None) -> Travel:
    """Leaves `travel` with plain lists. Its matrices have been through `check_matrices`."""
    if uses_roads(network):
        km, minutes = road_legs(network, roads)
        return Travel(km, durations=minutes)
    sites, travel = [*network["customers"], *network["depots"]], network.get("travel", {})
    if "distances" not in travel:
        places = coordinates([site["location"] for site in sites])
        locations = Locations.of(*places, travel.get("scale", 1), travel.get("rounding", "none"))
        return Travel(locations, speed=travel.get("speed"))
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
    sites = np.arange(len(starts) + len(ends))
    locations = Locations.of(np.concatenate((starts, ends)), geographic)
    return locations.distance(sites[: len(starts), None], sites[len(starts) :])


def _from_matrix(travel: dict[str, Any], key: str, order: NDArray[np.intp]) -> Floats:
    grid: Grid = travel[key]
    travel[key] = list(grid)
    return grid.array[np.ix_(order, order)]
