"""A segment sums up a run of stops, and two merge in constant time.

Lateness is time warp: a late vehicle travels back to the window's end, and pays for the minutes.
After Vidal, Crainic, Gendreau and Prins (2013).
"""

from typing import NamedTuple

from solver.jit.decorators import inlined
from solver.jit.records import Record
from solver.jit.vector import Vector


class Timing(NamedTuple):
    duration: float  # the least, with the waiting that cannot be avoided
    time_warp: float  # the least
    earliest: float  # the range of starts at which both are least
    latest: float


class Segment(NamedTuple):
    """A whole route, with the shift of the vehicle that drives it: all that its price needs."""

    load: Vector
    arc_cost: float
    duration: float
    time_warp: float


@inlined
def merge(first: Timing, minutes: float, second: Timing) -> Timing:
    """One after the other, with so many minutes of travel between."""
    offset = first.duration - first.time_warp + minutes
    wait = max(second.earliest - offset - first.latest, 0.0)
    warp = max(first.earliest + offset - second.latest, 0.0)
    return Timing(
        first.duration + minutes + wait + second.duration,
        first.time_warp + warp + second.time_warp,
        max(second.earliest - offset, first.earliest) - wait,
        min(second.latest - offset, first.latest) + warp,
    )


@inlined
def serving(visit: Record) -> Timing:
    return Timing(visit.service_time, 0.0, visit.earliest, visit.latest)


@inlined
def loading(depot: Record) -> Timing:
    return Timing(depot.load_time, 0.0, depot.opens, depot.closes)


@inlined
def returning(depot: Record) -> Timing:
    return Timing(0.0, 0.0, depot.opens, depot.closes)


@inlined
def stored(record: Record) -> Timing:
    return Timing(record.duration, record.time_warp, record.earliest, record.latest)


@inlined
def store(record: Record, timing: Timing) -> None:
    record.duration, record.time_warp = timing.duration, timing.time_warp
    record.earliest, record.latest = timing.earliest, timing.latest
