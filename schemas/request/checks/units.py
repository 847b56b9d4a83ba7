"""Warnings about times and volumes that are probably in another unit. They are used as given."""

from collections.abc import Callable
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from schemas.faults import Findings, figure, quoted, rough
from schemas.request.network import Catalogue
from schemas.request.rules import Part, places, uses
from schemas.request.times import MINUTES_PER_DAY, MINUTES_PER_HOUR, ClockTime
from schemas.roads.table import uses_roads
from schemas.values import LARGEST
from solver.model.arrays import Floats
from solver.model.network import Network

_HOURS_PER_DAY = 24
_LONG_STOP = 5 * MINUTES_PER_HOUR  # as seconds, these are five minutes
_LONG_SHIFT = 7 * MINUTES_PER_DAY  # as seconds, under three hours
_LATE_WINDOW = 14 * MINUTES_PER_DAY  # as seconds, before six in the morning
_LONG_UNLOADING = 10 * MINUTES_PER_HOUR
_SLOWEST, _FASTEST = 3, 130  # km or miles per hour
_METRES_PER_HOUR = (8_000, 130_000)
_NEAR_DEPOTS = 8  # some of which may stand where the customer does
_SCALED = 10  # from this `scale` on, a plane's distances and times are in made-up units


def _numbers(window: list[ClockTime]) -> list[float]:
    return [end for end in window if isinstance(end, int | float)]


def _is_hhmm(window: list[ClockTime]) -> bool:
    """Such as 800 to 1730."""
    ends = _numbers(window)
    on_a_clock = all(end % 100 in (0, 15, 30, 45) for end in ends)
    return on_a_clock and len(ends) == 2 and ends[0] > 0 and MINUTES_PER_DAY < ends[1] <= 2400


class Doubt(NamedTuple):
    code: str
    places: list[tuple[str, str]]
    applies: Callable[[Any], bool]
    advice: str
    real_time_only: bool = False  # benchmarks scale their times up, to keep them whole


_WINDOWS = [("depots", "time_window"), ("customers", "time_window")]
_STOPS = [("depots", "load_time"), ("customers", "service_time")]
_SHIFTS = [("fleet", "max_duration")]
_DOUBTS = [
    Doubt(
        "hours_for_minutes",
        _WINDOWS,
        lambda window: 0 < max(_numbers(window), default=0) <= _HOURS_PER_DAY,
        'For eight o\'clock, write "08:00" or 480.',
    ),
    Doubt(
        "hours_for_minutes",
        _SHIFTS,
        lambda minutes: minutes <= _HOURS_PER_DAY,
        "For a shift of nine hours, write 540.",
    ),
    Doubt(
        "hours_for_minutes",
        _STOPS,
        lambda minutes: minutes < 2 and minutes % 1 > 0,
        "For half an hour, write 30.",
    ),
    Doubt(
        "clock_for_minutes",
        _WINDOWS,
        _is_hhmm,
        'For five in the afternoon, write "17:00" or 1020.',
        real_time_only=True,
    ),
    Doubt(
        "seconds_for_minutes",
        _WINDOWS,
        lambda window: any(_LATE_WINDOW < end < LARGEST for end in _numbers(window)),
        "That is weeks after the cycle began. If these are seconds, divide them by 60.",
        real_time_only=True,
    ),
    Doubt(
        "seconds_for_minutes",
        _SHIFTS,
        lambda minutes: _LONG_SHIFT < minutes < LARGEST,
        "That is over a week. If these are seconds, divide them by 60.",
        real_time_only=True,
    ),
    Doubt(
        "seconds_for_minutes",
        _STOPS,
        lambda minutes: minutes >= _LONG_STOP,
        "That is five hours or more. If these are seconds, divide them by 60.",
        real_time_only=True,
    ),
]


def check_units(document: Part, network: Network, findings: Findings) -> None:
    """`document` is the request's valid `network`."""
    if not network.travel.has_time:
        return
    real_time = _is_real_time(document)
    uses_of = cache(partial(uses, document))
    for doubt in _DOUBTS:
        for part, key in doubt.places if real_time or not doubt.real_time_only else ():
            if found := [use for use in uses_of(part, key) if doubt.applies(use.value)]:
                value = found[0].value
                given = _numbers(value) if isinstance(value, list) else [value]
                message = f"{quoted(key)} is read as {' to '.join(map(figure, given))} minutes. "
                findings.warn_all(places(found), len(found), doubt.code, message + doubt.advice)
    if "durations" in document["travel"]:
        _check_durations(network, findings)
    elif real_time and not uses_roads(document):
        _check_speed(document, network, findings)
    if real_time:
        _check_unloading(document, network, findings)


def warn_of_zero_volume(network: Network, ids: Catalogue, findings: Findings) -> None:
    """Often a small volume that was rounded away."""
    for product in np.flatnonzero(network.volume == 0).tolist():
        if network.demand[:, :, product].any():
            name = ids.products[product]
            message = (
                f"Product {quoted(name)} has a volume of 0, so any amount of it fits on a vehicle "
                "and within a max_volume. Give the room that one unit takes."
            )
            findings.warn(("network", "products", product, "volume"), "zero_volume", message, name)


def _on_earth(document: Part) -> bool:
    return "lat" in document["depots"][0].get("location", {})


def _is_real_time(document: Part) -> bool:
    """Not so where a plane is scaled up, or where a matrix is its own durations."""
    windows = (use.value for place in _WINDOWS for use in uses(document, *place))
    if _on_earth(document) or any(isinstance(end, str) for window in windows for end in window):
        return True
    travel = document["travel"]
    if "distances" in travel:
        return bool(travel.get("speed") != MINUTES_PER_HOUR)
    return bool(travel.get("scale", 1) < _SCALED)


def _first_legs(network: Network) -> tuple[Floats, Floats]:
    """The distances and minutes from each customer's nearest depot at another place."""
    travel, customers = network.travel, network.customer_sites
    if travel.locations is None:
        homes = np.broadcast_to(network.depot_sites.astype(np.int32), network.allowed.shape)
    else:
        homes = travel.nearest(customers, network.depot_sites, _NEAR_DEPOTS)
    distance = travel.distance(homes, customers[:, None])
    distance = np.where(distance > 0, distance, np.inf)
    nearest, reached = distance.argmin(axis=1), np.isfinite(distance).any(axis=1)
    minutes = travel.duration(homes[customers, nearest], customers)
    return distance.min(axis=1)[reached], minutes[reached]


def _check_speed(document: Part, network: Network, findings: Findings) -> None:
    travel, (_, minutes) = document["travel"], _first_legs(network)
    speed, typical = travel["speed"], float(np.median(minutes)) if len(minutes) else 1.0
    odd = speed < _SLOWEST or not 0.5 <= typical <= MINUTES_PER_DAY
    if _on_earth(document) and "distances" not in travel:  # then the unit of distance is known
        odd = not _SLOWEST <= speed / travel.get("scale", 1) <= _FASTEST
    if odd:
        message = (
            f"At a speed of {figure(speed)}, a typical customer is {rough(typical)} minutes from "
            "the nearest depot. The speed is per hour, in the unit of the distances."
        )
        findings.warn(("network", "travel", "speed"), "implausible_speed", message)


def _check_durations(network: Network, findings: Findings) -> None:
    """The distances may be km, miles or metres, so only a speed that fits none of them is odd."""
    distance, minutes = _first_legs(network)
    if not (timed := minutes > 0).any():
        return
    typical, way = float(np.median(minutes[timed])), float(np.median(distance[timed]))
    speed = MINUTES_PER_HOUR * way / typical
    if _SLOWEST <= speed <= _FASTEST or _METRES_PER_HOUR[0] <= speed <= _METRES_PER_HOUR[1]:
        return
    unit = "hours" if speed > _FASTEST and typical <= _HOURS_PER_DAY else "seconds"
    message = (
        f"The durations are read as minutes, so a typical leg of {rough(way)} takes "
        f"{rough(typical)} minutes. If they are {unit}, "
        f"{'multiply' if unit == 'hours' else 'divide'} them by 60."
    )
    findings.warn(("network", "travel", "durations"), f"{unit}_for_minutes", message)


def _check_unloading(document: Part, network: Network, findings: Findings) -> None:
    per_unit = network.hours.unload_time
    per_load = network.demand @ per_unit / network.order_loads
    scenario, customer = np.unravel_index(per_load.argmax(), per_load.shape)
    if (longest := per_load[scenario, customer]) > _LONG_UNLOADING:
        product = int((network.demand[scenario, customer] * per_unit).argmax())
        message = (
            f'"unload_time" is in minutes per unit, so unloading at '
            f"{quoted(document['customers'][customer]['id'])} takes "
            f'{rough(longest / MINUTES_PER_HOUR)} hours. A time per visit is a "service_time".'
        )
        findings.warn(("network", "products", product, "unload_time"), "long_unloading", message)
