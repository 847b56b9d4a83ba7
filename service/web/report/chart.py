"""The geometry of the front's chart."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

Data = Mapping[str, Any]

_SUFFIXES = ((1e12, "T"), (1e9, "B"), (1e6, "M"), (1e3, "K"))


def round_step(least: float) -> float:
    """1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least * (1 - 1e-9))


@dataclass(frozen=True)
class Axis:
    ticks: list[float]
    start: float  # in pixels, like `end`
    end: float

    @classmethod
    def over(cls, values: Sequence[float], most: float, start: float, end: float) -> Self:
        low, high = min(values), max(values)
        if high - low <= max(1e-6 * high, 1e-12):
            low, high = 0.0, min(most, max(1.25 * high, 1.0))
        step = round_step((high - low) / 7)
        first, last = math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6)
        return cls([number * step for number in range(first, last + 1)], start, end)

    def at(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self.start + share * (self.end - self.start), 1)


@dataclass(frozen=True)
class Chart:
    width: ClassVar[int] = 480
    height: ClassVar[int] = 340

    front: Sequence[Data]
    x: Axis
    y: Axis

    def place(self, plan: Data) -> str:
        return f"{self.x.at(plan['cost'])},{self.y.at(plan['served_share'])}"

    @property
    def dots(self) -> str:
        return "".join(f"M{self.place(plan)}h0" for plan in self.front)

    @property
    def steps(self) -> str:
        """Between two plans, more money buys nothing."""
        return f"M{self.place(self.front[0])}" + "".join(
            f"H{self.x.at(plan['cost'])}V{self.y.at(plan['served_share'])}" for plan in self.front
        )

    @property
    def cost_ticks(self) -> list[tuple[float, str]]:
        return [(self.x.at(tick), _compact(tick)) for tick in self.x.ticks]

    @property
    def share_ticks(self) -> list[tuple[float, str]]:
        return [(self.y.at(tick), f"{100 * tick:g}%") for tick in self.y.ticks]


def front_chart(front: Sequence[Data], baseline: Data | None) -> Chart:
    plans = [*front, baseline] if baseline else front
    x = Axis.over([plan["cost"] for plan in plans], math.inf, 46, Chart.width - 20)
    y = Axis.over([plan["served_share"] for plan in plans], 1, Chart.height - 40, 36)
    return Chart(front, x, y)


def _compact(value: float) -> str:
    size, suffix = next((pair for pair in _SUFFIXES if value >= pair[0]), (1, ""))
    return f"{value / size:g}{suffix}"
