"""Charts of plans. Places are percentages of its width and height, from the top left."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from service.views.certainty import cost_title
from service.views.network import Network
from service.views.numbers import compact, round_step
from service.views.reference import Reference

Data = Mapping[str, Any]
Place = tuple[float, float]

_MOST_STEPS = 7
_MOST_LARGE_DOTS = 60


@dataclass(frozen=True)
class Axis:
    ticks: list[float]
    start: float
    end: float

    @classmethod
    def over(cls, values: Sequence[float], most: float, start: float, end: float) -> Self:
        """It starts at 0 when the values are all but the same."""
        low, high = min(values), max(values)
        if high - low <= max(1e-6 * high, 1e-12):
            low, high = 0.0, min(most, max(1.25 * high, 1.0))
        step = round_step((high - low) / _MOST_STEPS)
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        return cls([number * step for number in range(first, last + 1)], start, end)

    @classmethod
    def of_counts(cls, low: int, high: int, start: float, end: float) -> Self:
        """With whole ticks, and a neighbour on either side of a single count."""
        if low == high:
            low, high = max(0, low - 1), high + 1
        step = math.ceil((high - low) / _MOST_STEPS)
        return cls(list(range(low, high + step, step)), start, end)

    def at(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 2)

    def labels(self, written: Callable[[float], str]) -> list[tuple[float, str]]:
        return [(self.at(tick), written(tick)) for tick in self.ticks]


@dataclass(frozen=True)
class Mark:
    title: str
    place: Place
    is_titled_below: bool


@dataclass(frozen=True)
class Chart:
    x_title: str
    y_title: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    dots: dict[str, Place]  # by the plan's id
    dot_radius: float  # in pixels
    line: str  # an SVG path
    marks: list[Mark]


def front_chart(network: Network, front: Sequence[Data], references: Sequence[Reference]) -> Chart:
    plans = [*front, *(reference.plan for reference in references)]
    x = Axis.over([plan["cost"] for plan in plans], math.inf, 0, 100)
    y = Axis.over([plan["served_share"] for plan in plans], 1, 100, 0)

    def place(plan: Data) -> Place:
        return x.at(plan["cost"]), y.at(plan["served_share"])

    dots = {plan["id"]: place(plan) for plan in front}
    corners = "".join(f"H{left}V{top}" for left, top in dots.values())
    return Chart(
        x_title=network.money.titled(cost_title(front[0], network.cycle.per)),
        y_title="Demand served",
        x_ticks=x.labels(compact),
        y_ticks=y.labels(lambda share: f"{100 * share:g}%"),
        dots=dots,
        dot_radius=2.25 if len(front) > _MOST_LARGE_DOTS else 4,
        # It goes in steps: between two plans, more money buys nothing.
        line="M{},{}".format(*place(front[0])) + corners,
        # Today tends to lie under the front, and the others on it.
        marks=[Mark(each.title, place(each.plan), each.key == "today") for each in references],
    )
