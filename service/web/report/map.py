"""Lays a scene out in the pixels of a fixed frame."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from service.views.numbers import amount, round_step
from service.views.plan.scene import Dots, Line, scene
from service.views.plan.view import PlanView
from service.views.projection import Point
from service.views.text import Text

Box = tuple[float, float, float, float]  # left, top, right, bottom

_MARGIN = 34
_LONE_SPAN = 1e-9  # any less counts as one spot
_LONGEST_LABEL = 26
_MOST_LABELS = 40
_MOST_NAMED_CUSTOMERS = 25


class Marker(NamedTuple):
    mark: str  # open, plant, closed or customer
    label: str
    at: Point
    colour: str | None = None


class Label(NamedTuple):
    mark: str
    text: str
    centre: Point


@dataclass(frozen=True)
class Map:
    width: ClassVar[int] = 480
    height: ClassVar[int] = 500

    flows: list[tuple[str, float]]  # path and line width
    routes: dict[str, str]  # path by colour, like `consignments`
    consignments: dict[str, str]
    dots: list[tuple[Dots, list[Point]]]
    dot_radius: float
    markers: list[Marker]
    labels: list[Label]
    ruler: tuple[float, str]  # its pixels, and what they measure
    legend: list[Text]


def plan_map(view: PlanView) -> Map:
    network, shown = view.network, scene(view)
    pixels, per_pixel, middle = _fitted(network.plane.points)
    labels = [item.label for sites in network.catalogues[:3] for item in sites.values()]

    def placed(sites: Iterable[int]) -> list[Point]:
        return [at for site in sites if (at := pixels[site])]

    def paths(lines: Iterable[Line], ending: str) -> dict[str, str]:
        by_colour: dict[str, str] = defaultdict(str)
        for line in lines:
            if points := " ".join(f"{x},{y}" for x, y in placed(line.sites)):
                by_colour[line.colour] += f"M{points}{ending}"
        return by_colour

    markers = [Marker(m.mark, labels[m.site], placed([m.site])[0], m.colour) for m in shown.markers]
    customers = pixels[: len(network.customers)]
    towns = [Marker("customer", labels[site], at) for site, at in enumerate(customers) if at]
    measure = per_pixel * network.plane.scale_at(middle[1])
    distance = round_step(40 * measure)
    return Map(
        flows=[(_bow(*placed([flow.plant, flow.depot])), flow.width) for flow in shown.flows],
        routes=paths(shown.routes, "Z"),
        consignments=paths(shown.consignments, ""),
        dots=[(dots, placed(dots.customers)) for dots in shown.dots],
        dot_radius=round(0.9 * shown.dot_radius, 1),
        markers=markers,
        labels=list(_labels(markers + (towns if len(towns) <= _MOST_NAMED_CUSTOMERS else []))),
        ruler=(round(distance / measure), amount(distance) + " km" * bool(network.plane.equator)),
        legend=shown.legend,
    )


def _fitted(points: Sequence[Point | None]) -> tuple[list[Point | None], float, Point]:
    """The points in pixels; the plane's units per pixel; and its point in the frame's middle."""
    xs, ys = zip(*filter(None, points), strict=True)
    middle = (min(xs) + max(xs)) / 2, (min(ys) + max(ys)) / 2
    per_pixel = max(
        (max(xs) - min(xs)) / (Map.width - 2 * _MARGIN),
        (max(ys) - min(ys)) / (Map.height - 2 * _MARGIN),
        _LONE_SPAN / Map.width,
    )

    def pixel(x: float, y: float) -> Point:
        return (
            round(Map.width / 2 + (x - middle[0]) / per_pixel, 1),
            round(Map.height / 2 + (y - middle[1]) / per_pixel, 1),
        )

    return [pixel(*point) if point else None for point in points], per_pixel, middle


def _bow(start: Point, end: Point) -> str:
    """Bowed, so that a flow is not taken for a leg of a route."""
    (x0, y0), (x1, y1) = start, end
    bend = f"{(x0 + x1) / 2 + (y1 - y0) / 7:.1f},{(y0 + y1) / 2 - (x1 - x0) / 7:.1f}"
    return f"M{x0},{y0}Q{bend} {x1},{y1}"


def _labels(markers: list[Marker]) -> Iterator[Label]:
    """As many as fit; earlier markers choose first."""
    taken: list[Box] = [(x - 7, y - 7, x + 7, y + 7) for x, y in (m.at for m in markers)]
    for mark, label, (x, y), _ in markers[:_MOST_LABELS]:
        text = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        # The reader's font is unknown, so this is a guess.
        letters = sum(1.8 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
        half = letters * (3.4 if mark == "open" else 2.8)
        for centre in ((x + half + 10, y), (x - half - 10, y), (x, y - 16), (x, y + 16)):
            box = (centre[0] - half, centre[1] - 7, centre[0] + half, centre[1] + 7)
            if box[0] > 0 and box[2] < Map.width and not any(_overlap(box, b) for b in taken):
                taken.append(box)
                yield Label(mark, text, (round(centre[0], 1), round(centre[1], 1)))
                break


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
