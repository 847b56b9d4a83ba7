"""Each vehicle's day. Places and lengths are percentages of the timeline's width."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from service.views import wording
from service.views.network import Item, Network
from service.views.numbers import clock, counted, duration, out_of, period, round_step
from service.views.plan.transport import calls_of, shift_length, vehicle_name, vehicles_of
from service.views.plan.view import PlanView
from service.views.table import Column, Table
from service.views.text import Text, key, muted, swatch

Data = Mapping[str, Any]
Block = tuple[str, float, float]  # an activity, its place and its length

_TICK_MINUTES = (15, 30, 60, 120, 180, 240, 360, 720, 1440)
_MOST_TICKS = 10
_DAYS_IN_SIGHT = 8
_THINNEST = 0.2  # a stop that takes no time must still show
_NOTICEABLE_MINUTES = 0.5


@dataclass(slots=True)
class Step:
    """Loading, a stop or a return, with the driving and waiting that lead to it."""

    name: Text
    facts: tuple[str, str, str]  # when, how long, and a remark
    blocks: list[Block]
    window: Block | None


@dataclass(frozen=True)
class Day:
    heading: Text  # its depot, if it is the first from there
    name: Text
    facts: tuple[str, str, str]
    steps: list[Step]


@dataclass(frozen=True)
class Timeline:
    ticks: list[tuple[float, str]]
    days: list[Day]
    unfolded: int  # the day that shows its steps at first
    legend: list[Text]


class _Scale:
    def __init__(self, start: float, end: float) -> None:
        least = (end - start) / _MOST_TICKS
        fitting = (minutes for minutes in _TICK_MINUTES if minutes >= least)
        self._step = next(fitting, None) or 1440 * round_step(least / 1440)
        grain = min(self._step, 60)
        self._start = grain * math.floor(start / grain)
        self._end = max(grain * math.ceil(end / grain), self._start + grain)

    def at(self, moment: float) -> float:
        share = (moment - self._start) / (self._end - self._start)
        return round(100 * min(1.0, max(0.0, share)), 2)

    def block(self, activity: str, start: float, end: float) -> Block:
        left = self.at(start)
        return activity, left, round(max(self.at(end) - left, _THINNEST), 2)

    def blocks(self, *spells: tuple[str, float, float]) -> list[Block]:
        return [
            self.block(activity, start, end)
            for activity, start, end in spells
            if end - start >= _NOTICEABLE_MINUTES or activity == "service"
        ]

    def window(self, site: Item) -> Block | None:
        return self.block("window", *site.window) if site.window else None

    @property
    def ticks(self) -> list[tuple[float, str]]:
        numbers = range(math.ceil(self._start / self._step), math.floor(self._end / self._step) + 1)
        return [(self.at(n * self._step), clock(n * self._step)) for n in numbers]


def timeline(view: PlanView) -> Timeline | None:
    """None where nothing is driven, or nothing takes time."""
    routes = view.transport["routes"]
    if not routes or not view.network.has_time:
        return None
    scale = _Scale(min(route["start"] for route in routes), max(route["end"] for route in routes))
    days = list(_days(view, scale))
    busiest = max(range(len(days))[:_DAYS_IN_SIGHT], key=lambda place: len(days[place].steps))
    steps = [step for day in days for step in day.steps]
    shown = {block[0] for step in steps for block in (*step.blocks, step.window) if block}
    legend: list[Text] = [
        [key(activity), words]
        for activity, words in wording.ACTIVITIES.items()
        if activity in shown
    ]
    return Timeline(scale.ticks, days, busiest, legend)


def shifts_table(view: PlanView) -> Table:
    """The days without their pictures."""
    network = view.network
    columns: list[Column[list[Data]]] = [
        Column("Depot", lambda routes: network.depots[routes[0]["depot"]].name),
        Column("Vehicle", lambda routes: vehicle_name(network, routes[0])),
        Column("Time", lambda routes: _facts(network, routes)[0]),
        Column("Shift", lambda routes: _facts(network, routes)[1]),
        Column("Work", lambda routes: _facts(network, routes)[2]),
    ]
    return Table.of("Shifts", columns, vehicles_of(view.transport))


def _days(view: PlanView, scale: _Scale) -> Iterator[Day]:
    network = view.network
    for id_, vehicles in groupby(vehicles_of(view.transport), lambda routes: routes[0]["depot"]):
        depot, own = network.depots[id_], list(vehicles)
        heading: Text = [
            swatch(view.colours[id_]),
            depot.name,
            muted(f" · {counted(len(own), 'vehicle')}"),
        ]
        for routes in own:
            steps = list(_steps(network, depot, routes, scale))
            yield Day(heading, vehicle_name(network, routes[0]), _facts(network, routes), steps)
            heading = ""


def _facts(network: Network, routes: Sequence[Data]) -> tuple[str, str, str]:
    limit = network.fleet[routes[0]["vehicle_type"]].given.get("max_duration")
    shift = out_of(shift_length(routes), limit, duration)
    work = counted(sum(len(route["stops"]) for route in routes), "stop")
    if len(routes) > 1:
        work += f", {len(routes)} trips"
    return period(routes[0]["start"], routes[-1]["end"]), shift, work


def _steps(network: Network, depot: Item, routes: Sequence[Data], scale: _Scale) -> Iterator[Step]:
    free = routes[0]["start"]
    for number, route in enumerate(routes, 1):
        start, end = route["start"], route["end"]
        loaded = start + depot.given.get("load_time", 0)
        yield Step(
            muted(f"Loading for trip {number}" if len(routes) > 1 else "Loading"),
            (_when(start, loaded), _wait(start - free), _hours("Open", depot)),
            scale.blocks(("idle", free, start), ("loading", start, loaded)),
            scale.window(depot),
        )
        free = loaded
        for stop, arrival, begin, departure in calls_of(network, route):
            spells = ("driving", free, arrival), ("idle", arrival, begin)
            yield Step(
                stop.name,
                (_when(begin, departure), _wait(begin - arrival), _hours("Window", stop.customer)),
                scale.blocks(*spells, ("service", begin, departure)),
                scale.window(stop.customer),
            )
            free = departure
        back = scale.blocks(("driving", free, end))
        yield Step(muted("Back at the depot"), (clock(end), "", ""), back, None)
        free = end


def _when(start: float, end: float) -> str:
    return period(start, end) if clock(end) != clock(start) else clock(start)


def _wait(minutes: float) -> str:
    return f"Waits {duration(minutes)}" if minutes > _NOTICEABLE_MINUTES else ""


def _hours(lead: str, site: Item) -> str:
    return f"{lead} {period(*site.window)}" if site.window else ""
