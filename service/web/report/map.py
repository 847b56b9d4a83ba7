"""Lays a scene out in the pixels of a fixed frame. However large the plan, the drawing is not."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from service.views.geography.land import CREDIT, Land, Name, Window, land_in
from service.views.numbers import amount, round_step
from service.views.plan.scene import Dots, Line, Scene, scene
from service.views.plan.view import PlanView
from service.views.projection import Plane, Point
from service.views.text import Text

Box = tuple[float, float, float, float]  # left, top, right, bottom

_MARGIN = 34
_LONE_SPAN, _LONE_SPAN_ON_EARTH = 10, 1e-3  # around sites that are all in one place
_FONT_SIZES = {"small": 12, "large": 18}  # the second is for a phone, where the drawing shrinks
_LONGEST_LABEL = 26
_MOST_LABELS = 40
_MOST_NAMED_CUSTOMERS = 25
_MOST_FULL_SIZE = 150  # with more markers, they would hide the customers
_MOST_FLOWS = 200
_MOST_STOPS = 5_000  # more lines than this are one blot
_MOST_DOTS, _CELL = 5_000, 4  # with more customers, those in a cell of so many pixels share a dot
_PROMINENT = ("open", "opens", "closes")


class Marker(NamedTuple):
    mark: str  # of the scene's markers, or customer
    label: str
    at: Point
    colour: str | None = None
    bearing: int | None = None  # in degrees, from the edge to an outlier


class Label(NamedTuple):
    is_strong: bool
    text: str
    centre: Point


class Lettering(NamedTuple):
    font_size: int
    labels: list[Label]
    countries: list[Name]


@dataclass(frozen=True)
class Map:
    width: ClassVar[int] = 480
    height: ClassVar[int] = 500
    credit: ClassVar[str] = CREDIT

    land: Land | None
    flows: list[tuple[str, float]]  # path and line width
    has_lines: bool
    routes: dict[str, str]  # path by colour, like `consignments`
    consignments: dict[str, str]
    dots: list[tuple[Dots, list[Point]]]
    dot_radius: float
    markers: list[Marker]
    is_crowded: bool
    letterings: dict[str, Lettering]
    ruler: tuple[float, str]  # its pixels, and what they measure
    legend: list[Text]


def plan_map(view: PlanView) -> Map:
    network, shown = view.network, scene(view)
    plane, far = network.plane, set(shown.outliers)
    window = _fitted(plane, far)
    pixels = [window.pixel(point) if point else None for point in plane.points]
    labels = [item.label for sites in network.catalogues[:3] for item in sites.values()]
    has_lines = (
        sum(len(line.sites) - 1 for line in shown.routes + shown.consignments) <= _MOST_STOPS
    )

    def placed(sites: Iterable[int]) -> list[Point]:
        return [at for site in sites if (at := pixels[site])]

    def paths(lines: Iterable[Line], ending: str) -> dict[str, str]:
        by_colour: dict[str, str] = defaultdict(str)
        for line in lines if has_lines else ():
            if points := " ".join(f"{x},{y}" for x, y in placed(line.sites)):
                by_colour[line.colour] += f"M{points}{ending}"
        return by_colour

    def marker(mark: str, site: int, colour: str | None = None) -> Marker:
        found = Marker(mark, labels[site], placed([site])[0], colour)
        return _at_the_edge(found) if site in far else found

    customers = [site for site in range(len(network.customers)) if pixels[site]]
    markers = [marker(each.mark, each.site, each.colour) for each in shown.markers]
    markers += _apart(marker("customer", site) for site in customers if site in far)
    is_crowded = len(markers) > _MOST_FULL_SIZE
    named = [each for each in markers if each.mark in _PROMINENT or not is_crowded]
    if len(customers) <= _MOST_NAMED_CUSTOMERS:
        named += [marker("customer", site) for site in customers if site not in far]
    thinned = len(customers) > _MOST_DOTS
    land = land_in(window) if plane.equator else None
    flows = sorted(shown.flows, key=lambda flow: -flow.width)[:_MOST_FLOWS]
    return Map(
        land=land,
        flows=[(_bow(*placed([flow.plant, flow.depot])), flow.width) for flow in flows],
        has_lines=has_lines,
        routes=paths(shown.routes, "Z"),
        consignments=paths(shown.consignments, ""),
        dots=list(_dots(shown, pixels, thinned=thinned)),
        dot_radius=0.4 * _CELL if thinned else round(0.9 * shown.dot_radius, 1),
        markers=markers,
        is_crowded=is_crowded,
        letterings={
            name: _lettering(named, land.names if land else [], size)
            for name, size in _FONT_SIZES.items()
        },
        ruler=_ruler(plane, window),
        legend=shown.legend,
    )


def _fitted(plane: Plane, far: set[int]) -> Window:
    points = (at for site, at in enumerate(plane.points) if at and site not in far)
    xs, ys = zip(*points, strict=True)
    per_pixel = max(
        (max(xs) - min(xs)) / (Map.width - 2 * _MARGIN),
        (max(ys) - min(ys)) / (Map.height - 2 * _MARGIN),
    )
    if per_pixel < 1e-12:
        per_pixel = (_LONE_SPAN_ON_EARTH if plane.equator else _LONE_SPAN) / Map.width
    left = (min(xs) + max(xs) - per_pixel * Map.width) / 2
    top = (min(ys) + max(ys) - per_pixel * Map.height) / 2
    return Window((left, top), 1 / per_pixel, Map.width, Map.height)


def _ruler(plane: Plane, window: Window) -> tuple[float, str]:
    per_pixel = plane.scale_at(window.corner[1] + Map.height / 2 / window.scale) / window.scale
    distance = round_step(40 * per_pixel)
    return round(distance / per_pixel), amount(distance) + " km" * bool(plane.equator)


def _at_the_edge(outlier: Marker) -> Marker:
    half_width, half_height = Map.width / 2, Map.height / 2
    right, down = outlier.at[0] - half_width, outlier.at[1] - half_height
    inset = 0.7 * _MARGIN
    beyond = max(abs(right) / (half_width - inset), abs(down) / (half_height - inset))
    if beyond <= 1:
        return outlier
    at = round(half_width + right / beyond, 1), round(half_height + down / beyond, 1)
    return outlier._replace(at=at, bearing=round(math.degrees(math.atan2(down, right))))


def _cell(at: Point) -> tuple[int, int]:
    return _CELL * round(at[0] / _CELL), _CELL * round(at[1] / _CELL)


def _apart(markers: Iterable[Marker]) -> list[Marker]:
    return list({_cell(marker.at): marker for marker in markers}.values())


def _dots(
    shown: Scene, pixels: Sequence[Point | None], *, thinned: bool
) -> Iterator[tuple[Dots, list[Point]]]:
    far = set(shown.outliers)
    taken: dict[str, set[Point]] = defaultdict(set)  # by mark, so that a rare one stays in sight
    for dots in shown.dots:
        points = [at for site in dots.customers if (at := pixels[site]) and site not in far]
        if thinned:
            points = sorted(set(map(_cell, points)) - taken[dots.mark])
            taken[dots.mark].update(points)
        if points:
            yield dots, points


def _bow(start: Point, end: Point) -> str:
    """Bowed, so that a flow is not taken for a leg of a route."""
    (x0, y0), (x1, y1) = start, end
    bend = f"{(x0 + x1) / 2 + (y1 - y0) / 7:.1f},{(y0 + y1) / 2 - (x1 - x0) / 7:.1f}"
    return f"M{x0},{y0}Q{bend} {x1},{y1}"


def _lettering(markers: list[Marker], countries: list[Name], size: int) -> Lettering:
    """As many as fit. Earlier markers choose first, and countries last."""
    taken: list[Box] = [(x - 7, y - 7, x + 7, y + 7) for x, y in (m.at for m in markers)]
    taken.append((0, Map.height - 12 - size, 100, Map.height))  # the ruler

    def claims(centre: Point, half: float) -> bool:
        (x, y), rise = centre, 0.6 * size
        box = (x - half, y - rise, x + half, y + rise)
        is_inside = min(box) > 0 and box[2] < Map.width and box[3] < Map.height
        if is_free := is_inside and not any(_overlap(box, other) for other in taken):
            taken.append(box)
        return is_free

    labels = []
    for mark, label, (x, y), *_ in markers[:_MOST_LABELS]:
        text = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        # The reader's font is unknown, so this is a guess.
        letters = sum(1.8 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
        half, step = letters * size * (0.3 if mark in _PROMINENT else 0.27), 9 + 0.6 * size
        places = (x + half + 10, y), (x - half - 10, y), (x, y - step), (x, y + step)
        if at := next((place for place in places if claims(place, half)), None):
            labels.append(Label(mark in _PROMINENT, text, (round(at[0], 1), round(at[1], 1))))
    named = [each for each in countries if claims((each.x, each.y), len(each.text) * size / 3)]
    return Lettering(size, labels, named)


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
