"""A request with `travel.roads`, rewritten to hold its matrices and so to need no server."""

from collections.abc import Callable, Iterator

import numpy as np
import orjson
from numpy.typing import NDArray

from schemas.roads.table import Data, RoadTable, road_sites
from solver.model.arrays import Floats

_ROWS_AT_ONCE = 64


def json_with_matrices(document: Data, table: RoadTable) -> Iterator[bytes]:
    """In pieces, as 5,000 sites make hundreds of megabytes. `duration_scale` is worked in."""
    network = document["network"]
    sites, scale = road_sites(network), network["travel"].get("duration_scale", 1)
    numbers = table.numbers(sites)
    travel = {"nodes": [site["id"] for site in sites]}
    head = _ending_with(document, "network", _ending_with(network, "travel", travel))
    yield orjson.dumps(head).removesuffix(b"}}}")
    yield from _matrix("distances", numbers, lambda rows: table.distances(rows, numbers))
    yield from _matrix("durations", numbers, lambda rows: table.durations(rows, numbers, scale))
    yield b"}}}"


def _ending_with(part: Data, last: str, value: object) -> Data:
    return {key: part[key] for key in part if key != last} | {last: value}


def _matrix(
    key: str, numbers: NDArray[np.intp], legs_from: Callable[[NDArray[np.intp]], Floats]
) -> Iterator[bytes]:
    for first in range(0, len(numbers), _ROWS_AT_ONCE):
        yield b"," if first else f',"{key}":['.encode()
        rows = legs_from(numbers[first : first + _ROWS_AT_ONCE])
        yield orjson.dumps(rows, option=orjson.OPT_SERIALIZE_NUMPY)[1:-1]  # infinity is null
    yield b"]"
