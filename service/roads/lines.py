"""The lines that routes take along the roads. They are only drawn: no figure rests on them."""

import time
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from schemas.exports.routes import RoadLines
from schemas.faults import Fault
from schemas.roads.table import Place
from service.roads.server import NoRouteError, RoadsError, Server, TooBigError, unreadable_answer
from service.settings import Settings
from solver.model.arrays import Floats

_SECONDS = 15.0  # for all lines of one HTTP request
_CALL_SECONDS = 10.0
_LEGS_PER_PIECE = 24
_PIECES_KEPT = 1_024
_KEPT_SECONDS = 3_600
# A vehicle may turn at a stop, as it may in the table.
_OPTIONS = "overview=full&geometries=geojson&continue_straight=false"


class _OutOfTimeError(RoadsError):
    pass


def road_lines(
    settings: Settings, routes: Sequence[Sequence[Place]], seconds: float = _SECONDS
) -> RoadLines:
    """Never fails: a route whose line cannot be had in time stays straight, with a warning."""
    if settings.osrm_url is None:
        return _with_warnings(["No road server is set."] * len(routes))
    server = Server(settings.osrm_url, min(settings.osrm_timeout_seconds, _CALL_SECONDS), pauses=())
    deadline = time.monotonic() + seconds
    found: list[Floats | str] = []
    for route in routes:
        try:
            found.append(_line(server, tuple(route), deadline))
        except NoRouteError as error:
            found.append(str(error))
        except RoadsError as error:  # the other routes would fare no better
            found += [str(error)] * (len(routes) - len(found))
            break
    return _with_warnings(found)


def _with_warnings(found: Sequence[Floats | str]) -> RoadLines:
    """Takes each route's line, or why it has none."""
    warnings = []
    for cause, count in Counter(each for each in found if isinstance(each, str)).items():
        which = "The routes are" if count == len(found) else f"Some routes ({count:,}) are"
        message = f"{which} drawn as straight lines, though their figures are by road. {cause}"
        warnings.append(Fault("", "straight_lines", message))
    return RoadLines([None if isinstance(each, str) else each for each in found], warnings)


def _line(server: Server, stops: tuple[Place, ...], deadline: float) -> Floats:
    if time.monotonic() > deadline:
        raise _OutOfTimeError("There are too many to fetch at once: ask again, for one scenario.")
    if len(stops) <= _LEGS_PER_PIECE + 1:
        try:
            return _piece(server, stops, int(time.monotonic() // _KEPT_SECONDS))
        except TooBigError:
            if len(stops) == 2:
                raise
    middle = len(stops) // 2
    halves = stops[: middle + 1], stops[middle:]
    return np.concatenate([_line(server, half, deadline) for half in halves])


@lru_cache(_PIECES_KEPT)
def _piece(server: Server, stops: tuple[Place, ...], _period: int) -> Floats:
    """The period retires the lines of a map that has been replaced."""
    answer = server.ask("route", stops, _OPTIONS)
    try:
        line = np.array(answer["routes"][0]["geometry"]["coordinates"], float)
    except (LookupError, TypeError, ValueError):
        raise unreadable_answer() from None
    if line.shape[1:] != (2,) or len(line) < 2 or not np.isfinite(line).all():
        raise unreadable_answer()
    return line
