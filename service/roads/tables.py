"""Fetches a network's road table, in blocks as large as the server takes."""

from collections.abc import Callable, Collection, Iterator
from itertools import product
from typing import Any

import numpy as np

from schemas.request.travel import straight_lines
from schemas.roads.table import NO_ROUTE, Data, Place, RoadTable, places_of
from service.roads.server import Server, TooBigError, unreadable_answer
from solver.model.arrays import Floats

# A server does not announce its limit. Halving this side meets OSRM's default of 100.
_FIRST_SIDE = 200
_SAME_SPOT_METRES = 50  # between places farther apart, a leg of 0 stands for no route
_MOST_TENTHS = np.iinfo(np.int32).max - 1_000  # OSRM's own marks for no route lie above
_CURVE_BITS = 16

Block = tuple[range, range]  # places from, places to


def fetch_table(
    server: Server,
    network: Data,
    advance: Callable[[float], None] = lambda fraction: None,
    cancelled: Callable[[], bool] = lambda: False,
) -> RoadTable:
    """Raises RoadsError, or FetchCancelledError."""
    places = _neighbours_together(places_of(network))
    size = len(places)
    lengths, times = np.zeros((2, size, size), np.int32)
    table = RoadTable(places, np.zeros(size), lengths, times)
    side, done = _FIRST_SIDE, 0
    blocks = [(range(size), range(size))]
    while blocks:
        rows, columns = block = blocks.pop()
        if (longer := max(len(rows), len(columns))) > side:
            blocks += _cut(block, side)
            continue
        try:
            answer = server.ask("table", *_question(places, block), cancelled)
        except TooBigError:
            if longer == 1:
                raise
            while side >= longer:
                side //= 2
            blocks.append(block)
            continue
        _enter(answer, table, block)
        done += len(rows) * len(columns)
        advance(done / size**2)
    return table


def _neighbours_together(places: Collection[Place]) -> list[Place]:
    """Along a Z-order curve, which is what lets the table pack well."""
    ordered = sorted(places)
    points = np.array(ordered)
    points -= points.min(axis=0)
    cells = (points / (points.max() or 1) * (2**_CURVE_BITS - 1)).astype(np.int64)
    along = np.zeros(len(ordered), np.int64)
    for bit, axis in product(range(_CURVE_BITS), (0, 1)):
        along |= (cells[:, axis] >> bit & 1) << (2 * bit + axis)
    return [ordered[number] for number in along.argsort(kind="stable")]


def _cut(block: Block, side: int) -> Iterator[Block]:
    rows, columns = ([run[at : at + side] for at in range(0, len(run), side)] for run in block)
    return product(rows, columns)


def _question(places: list[Place], block: Block) -> tuple[list[Place], str]:
    rows, columns = block
    options = "annotations=distance,duration"
    if rows == columns and len(rows) > 1:  # OSRM wants two places at least
        return [places[number] for number in rows], options
    asked = [places[number] for number in (*rows, *columns)]
    positions = [str(position) for position in range(len(asked))]
    sources, destinations = ";".join(positions[: len(rows)]), ";".join(positions[len(rows) :])
    return asked, f"{options}&sources={sources}&destinations={destinations}"


def _enter(answer: dict[str, Any], table: RoadTable, block: Block) -> None:
    rows, columns = block
    try:
        legs = np.array([answer["distances"], answer["durations"]], float)  # null is NaN
        starts = _snapped(answer["sources"], table, rows)
        ends = _snapped(answer["destinations"], table, columns)
    except (KeyError, TypeError, ValueError):
        raise unreadable_answer() from None
    if legs.shape != (2, len(rows), len(columns)):
        raise unreadable_answer()
    tenths = np.rint(10 * legs)
    apart = 1_000 * straight_lines(starts, ends, geographic=True) > _SAME_SPOT_METRES
    no_route = ~(tenths <= _MOST_TENTHS).all(axis=0) | (apart & (tenths <= 0).any(axis=0))
    tenths = np.where(no_route, NO_ROUTE, np.maximum(tenths, 0))
    tenths[:, np.equal.outer(rows, columns)] = 0
    cells = np.ix_(rows, columns)
    table.lengths[cells], table.times[cells] = tenths


def _snapped(waypoints: list[dict[str, Any]], table: RoadTable, numbers: range) -> Floats:
    """Where the server put these places on its roads. The table notes how far off that is.

    OSRM moves a place off a small island unless the whole call is on it, so the farthest counts.
    """
    spots = np.array([waypoint["location"] for waypoint in waypoints], float)
    metres = np.array([waypoint["distance"] for waypoint in waypoints], float)
    if spots.shape != (len(numbers), 2):
        raise unreadable_answer()
    table.off_road[numbers] = np.fmax(table.off_road[numbers], metres)
    return spots[:, ::-1]
