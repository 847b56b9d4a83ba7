"""Bar charts with a bar for each cycle.

A path's unit is a cycle across, and a percentage of the height down. Other places are
percentages of the width or height, from the top left.
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from service.views.certainty import how_often, short_cycles
from service.views.network import Item, Network
from service.views.numbers import column, compact, month_name, percent, round_step
from service.views.replay.tables import mean
from service.views.text import Span, Text, key, plain

Data = Mapping[str, Any]

_LEAST_SLOTS = 9  # so that a lone bar is not as wide as its chart
_MOST_BARS_APART = 66
_MOST_TICKS = 5  # as many as fit a phone
_LEAST_MONTHS = 3
_MONTH_STEPS = (1, 2, 3, 4, 6, 12)
_LONGEST_TICK = 9
_HEADROOM = 1.06
_FULL = 1 + 1e-9


@dataclass(frozen=True)
class Calendar:
    """The axis that all strips share."""

    first: float  # where the first cycle begins, in cycles
    slots: int  # the whole width, in cycles
    ticks: list[tuple[float, str]]


@dataclass(frozen=True)
class Strip:
    title: Text
    remark: Text
    spoken: str
    ticks: list[tuple[float, str]]
    rules: list[tuple[float, str]]  # level lines, each with its key in the legend
    bars: str
    marked: str  # the bars that are trouble
    dots: str  # on top of those, as colour alone would not show in print
    values: list[str]


class _Series(NamedTuple):
    values: Sequence[float]
    marked: Sequence[bool]
    rules: Mapping[str, float]
    tick: Callable[[float], str] = compact
    steps: int = 4
    least_step: float = 0.0


def calendar(network: Network) -> Calendar:
    cycles = list(network.scenarios.values())
    slots = max(len(cycles), _LEAST_SLOTS)
    first = (slots - len(cycles)) / 2
    labels = _tick_labels(network, cycles)
    every = math.ceil(len(labels) / _MOST_TICKS * slots / len(cycles))
    if len(labels) < len(cycles):  # months, which then come round again each year
        every = next((months for months in _MONTH_STEPS if months >= every), every)
    ticks = [(round(100 * (first + at + 0.5) / slots, 2), text) for at, text in labels[::every]]
    return Calendar(first, slots, ticks)


def cost_strip(network: Network, plan: Data) -> Strip:
    cycles, cycle = plan["cycles"], network.cycle
    costs = cycles["cost"]
    rules = {"mean": plan["cost"], "limit": plan["risk"]["cost_p95"]} if costs[1:] else {}
    series = _Series(costs, [n > 0 for n in cycles["missed_orders"]], rules, steps=6)
    money = network.money.amount
    remark = f"From {money(min(costs))} to {money(max(costs))}" if costs[1:] else money(costs[0])
    if short := short_cycles(plan):
        remark += f", with orders missed {how_often(network, short)}"
    written = column(costs)
    return _strip(
        f"Cost by {cycle.noun}", remark, series, [f"Cost {money(c, written)}" for c in costs]
    )


def cost_legend(network: Network, plan: Data) -> list[Text]:
    entries: list[Text] = []
    if len(network.scenarios) > 1:
        money = network.money.amount
        most = f"95% of {network.cycle.noun}s cost at most {money(plan['risk']['cost_p95'])}"
        entries += [[key("mean"), f"Mean {money(plan['cost'])}"], [key("limit"), most]]
    return entries + _missed_legend(plan)


def depot_strips(network: Network, plan: Data) -> list[Strip]:
    """The fullest depot first."""
    volumes, uses = plan["cycles"]["depot_volume"], plan["cycles"]["depot_utilisation"]

    def strip(id_: str) -> Strip:
        depot, volume, written = network.depots[id_], volumes[id_], column(volumes[id_])
        if id_ not in uses:
            remark: Text = f"No limit. Volume up to {written(max(volume))}"
            values = [f"Volume {written(each)}" for each in volume]
            return _strip(depot.name, remark, _Series(volume, (), {}), values)
        over = [share > _FULL for share in uses[id_]]
        remark = f"Up to {percent(max(uses[id_]))} full"
        if any(over):
            remark = [remark, ", ", Span("worse", f"over {how_often(network, sum(over))}")]
        pairs = zip(uses[id_], volume, strict=True)
        values = [f"{percent(share)} full, volume {written(each)}" for share, each in pairs]
        return _strip(depot.name, remark, _Series(uses[id_], over, {"limit": 1}, percent), values)

    return list(map(strip, sorted(volumes, key=lambda id_: -max(uses.get(id_, [-1])))))


def depot_legend(strips: Sequence[Strip]) -> list[Text]:
    room: list[Text] = [[key("limit"), "Its tightest limit"]] * any(s.rules for s in strips)
    return room + [[key("marked"), "More ordered than it holds"]] * any(s.marked for s in strips)


def vehicle_strips(network: Network, plan: Data) -> Iterator[Strip]:
    cycles = plan["cycles"]
    short = [number > 0 for number in cycles["missed_orders"]]
    for id_, counts in cycles["vehicles"].items():
        kind, most = network.fleet[id_], max(counts)
        usual = mean(plan, counts)
        remark = f"Up to {most:,}, and {column([usual], digits=2)(usual)} on average"
        rules = {}
        if (owned := kind.given.get("count")) is not None:
            remark += f", of {owned:,}"
            rules = {"limit": owned} if owned <= 2 * most else {}  # or the bars would be lost
        series = _Series(counts, short, rules, least_step=1)
        yield _strip(kind.name, remark, series, [f"{n:,} in use" for n in counts])


def vehicle_legend(plan: Data, strips: Sequence[Strip]) -> list[Text]:
    owned: list[Text] = [[key("limit"), "All there are"]] * any(each.rules for each in strips)
    return owned + _missed_legend(plan)


def _missed_legend(plan: Data) -> list[Text]:
    return [[key("marked"), "Orders missed"]] if short_cycles(plan) else []


def _strip(title: Text, remark: Text, series: _Series, values: list[str]) -> Strip:
    top = _HEADROOM * max(*series.values, *series.rules.values(), 0) or 1
    step = round_step(max(top / series.steps, series.least_step))

    def level(value: float) -> float:
        return round(100 - 100 * value / top, 1)

    levels = list(map(level, series.values))
    marked = [(at, levels[at]) for at, is_marked in enumerate(series.marked) if is_marked]
    gap = 0.14 if len(levels) <= _MOST_BARS_APART else 0

    def bars(shown: Sequence[tuple[int, float]]) -> str:
        return "".join(f"M{at + gap:g},100V{y:g}h{1 - 2 * gap:g}V100" for at, y in shown)

    # One outline, as bars that touch would show seams.
    outline = "M0,100" + "".join(f"V{y:g}h1" for y in levels) + "V100"
    return Strip(
        title=title,
        remark=remark,
        spoken=f"{plain(title)}: {plain(remark)}",
        ticks=[(level(n * step), series.tick(n * step)) for n in range(int(top / step) + 1)],
        rules=[(level(value), name) for name, value in series.rules.items()],
        bars=bars(list(enumerate(levels))) if gap else outline,
        marked=bars(marked),
        dots="".join(f"M{at + 0.5:g},{y:g}h0" for at, y in marked),
        values=values,
    )


def _tick_labels(network: Network, cycles: Sequence[Item]) -> list[tuple[int, str]]:
    """Where a tick could stand."""
    if network.cycle.noun == "week":
        return [(each.number, each.id) for each in cycles]
    if network.cycle.noun != "day":
        return [(each.number, _shortened(each.label)) for each in cycles]
    days = [date.fromisoformat(each.id) for each in cycles]
    months = {month_name(day): at for at, day in reversed(list(enumerate(days)))}
    if len(months) > _LEAST_MONTHS:
        return sorted((at, name) for name, at in months.items())
    return [(at, f"{day.day} {month_name(day).split()[0]}") for at, day in enumerate(days)]


def _shortened(label: str) -> str:
    return label if len(label) <= _LONGEST_TICK else label[: _LONGEST_TICK - 1] + "…"
