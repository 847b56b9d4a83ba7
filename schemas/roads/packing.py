"""A road table in its stored form, which every later release must open.

It is a compressed NumPy archive without pickles. Far legs share their trunk roads, so where
neighbouring rows and columns are neighbouring places, a matrix's differences in both directions
are mostly near 0. These are stored, a plane for each of their four bytes.
"""

import io

import numpy as np
from numpy.typing import NDArray

from schemas.roads.table import Place, RoadTable, Tenths

_BIAS = 128  # so that a small negative difference leaves the upper bytes at 0


def pack_table(table: RoadTable) -> bytes:
    archive = io.BytesIO()
    np.savez_compressed(
        archive,
        places=np.array(table.places),
        off_road=table.off_road,
        lengths=_to_planes(table.lengths),
        times=_to_planes(table.times),
    )
    return archive.getvalue()


def unpack_table(packed: bytes) -> RoadTable:
    with np.load(io.BytesIO(packed), allow_pickle=False) as archive:
        return RoadTable(
            places=[Place(*place) for place in archive["places"].tolist()],
            off_road=archive["off_road"],
            lengths=_from_planes(archive["lengths"]),
            times=_from_planes(archive["times"]),
        )


def _to_planes(legs: Tenths) -> NDArray[np.uint8]:
    """[byte, from place, to place]. A difference that overflows wraps, and so does its sum."""
    steps = legs.astype("<i4", order="C")
    steps[1:] -= legs[:-1]
    for row in steps:
        row[1:] = np.diff(row)
    steps += _BIAS
    return np.moveaxis(steps[..., None].view(np.uint8), -1, 0).copy()


def _from_planes(planes: NDArray[np.uint8]) -> Tenths:
    legs: Tenths = np.stack(list(planes), axis=-1).view("<i4")[..., 0]
    legs -= _BIAS
    for axis in (0, 1):
        np.cumsum(legs, axis=axis, dtype=np.int32, out=legs)
    return legs
