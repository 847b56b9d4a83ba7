"""The geometry of a plan's map."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import cycle
from typing import Any, ClassVar, NamedTuple

from service.web.report.chart import round_step
from service.web.report.network import Network
from service.web.report.projection import Point, Projection
from service.web.wording import PALETTE

Data = Mapping[str, Any]
Box = tuple[float, float, float, float]  # left, top, right, bottom

_LONGEST_LABEL = 26
_MOST_LABELS = 40
_MOST_NAMED_CUSTOMERS = 25


class Marker(NamedTuple):
    kind: str  # open, plant, closed or customer
    label: str
    at: Point
    colour: str | None = None


class Label(NamedTuple):
    kind: str
    text: str
    centre: Point


@dataclass(frozen=True)
class Map:
    width: ClassVar[int] = 480
    height: ClassVar[int] = 500

    flows: list[tuple[str, float]]  # path and line width
    tours: dict[str, str]  # path by colour, like `served`
    served: dict[str, str]
    unserved: dict[str, list[Point]]  # by kind
    dot_radius: float
    markers: list[Marker]
    labels: list[Label]
    ruler: tuple[float, float, str]  # pixels, distance and unit
    unplaced: int


def depot_colours(network: Network, plan: Data) -> dict[str, str]:
    """As on the page: a depot has its own colour, unless that is taken and one is spare."""
    own = dict(zip(network.depots, cycle(PALETTE), strict=False))
    colours: dict[str, str] = {}
    for depot in plan["open_depots"]:
        if own[depot] not in colours.values():
            colours[depot] = own[depot]
    spare = [colour for colour in PALETTE if colour not in colours.values()]
    for depot in plan["open_depots"]:
        if depot not in colours:
            colours[depot] = spare.pop(0) if spare else own[depot]
    return colours


def plan_map(network: Network, plan: Data, scenario: Data) -> Map | None:
    """None when no depot or customer has a location. `scenario` is one of the plan's."""
    groups = (network.depots, network.customers, network.plants)
    located = [
        {id_: s["location"] for id_, s in each.items() if "location" in s} for each in groups
    ]
    if not located[0] and not located[1]:
        return None
    locations = [location for each in located for location in each.values()]
    project = Projection(locations, Map.width, Map.height)
    depots, customers, plants = ({id_: project(at) for id_, at in g.items()} for g in located)
    colours = depot_colours(network, plan)

    tours: dict[str, str] = defaultdict(str)
    for route in scenario["routes"]:
        stops = [depots.get(route["depot"]), *map(customers.get, route["stops"])]
        if points := [f"{x},{y}" for x, y in filter(None, stops)]:
            tours[colours[route["depot"]]] += f"M{' '.join(points)}Z"
    served: dict[str, str] = defaultdict(str)
    for customer, depot in plan["assignments"].items():
        if at := customers.get(customer):
            served[colours[depot]] += f"M{at[0]},{at[1]}h0"
    unserved = defaultdict(list)
    for entry in plan["unserved"]:
        if at := customers.get(entry["customer"]):
            unserved[entry["kind"]].append(at)

    def depot_markers(kind: str) -> Iterator[Marker]:
        for id_, at in depots.items():
            if (id_ in colours) == (kind == "open"):
                yield Marker(kind, network.depots[id_]["label"], at, colours.get(id_))

    plant_markers = [
        Marker("plant", network.plants[id_]["label"], at) for id_, at in plants.items()
    ]
    markers = [*depot_markers("open"), *plant_markers, *depot_markers("closed")]
    named = customers if len(customers) <= _MOST_NAMED_CUSTOMERS else {}
    towns = [Marker("customer", network.customers[id_]["label"], at) for id_, at in named.items()]
    distance = round_step(40 * project.distance_per_pixel)
    return Map(
        flows=list(_flows(scenario, plants, depots)),
        tours=tours,
        served=served,
        unserved=unserved,
        dot_radius=round(max(1.4, min(4.5, 36 / math.sqrt(len(customers) or 1))), 1),
        markers=markers,
        labels=list(_labels(markers + towns)),
        ruler=(round(distance / project.distance_per_pixel), distance, "km" * project.on_earth),
        unplaced=sum(map(len, groups)) - len(locations),
    )


def _flows(
    scenario: Data, plants: Mapping[str, Point], depots: Mapping[str, Point]
) -> Iterator[tuple[str, float]]:
    units: dict[tuple[str, str], float] = defaultdict(float)
    for shipment in scenario["shipments"]:
        units[shipment["plant"], shipment["depot"]] += shipment["quantity"]
    widest = max(units.values(), default=0) or 1
    for (plant, depot), quantity in units.items():
        if plant in plants and depot in depots:
            (x0, y0), (x1, y1) = plants[plant], depots[depot]
            # Bowed, so that a flow is not taken for a leg of a route.
            bend = f"{(x0 + x1) / 2 + (y1 - y0) / 7:.1f},{(y0 + y1) / 2 - (x1 - x0) / 7:.1f}"
            yield f"M{x0},{y0}Q{bend} {x1},{y1}", round(1.5 + 6 * quantity / widest, 1)


def _labels(markers: list[Marker]) -> Iterator[Label]:
    """As many as fit; earlier markers choose first."""
    taken: list[Box] = [(x - 7, y - 7, x + 7, y + 7) for x, y in (m.at for m in markers)]
    for kind, label, (x, y), _ in markers[:_MOST_LABELS]:
        text = label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"
        # The reader's font is unknown, so this is a guess.
        letters = sum(1.8 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text)
        half = letters * (3.4 if kind == "open" else 2.8)
        for centre in ((x + half + 10, y), (x - half - 10, y), (x, y - 16), (x, y + 16)):
            box = (centre[0] - half, centre[1] - 7, centre[0] + half, centre[1] + 7)
            if box[0] > 0 and box[2] < Map.width and not any(_overlap(box, b) for b in taken):
                taken.append(box)
                yield Label(kind, text, (round(centre[0], 1), round(centre[1], 1)))
                break


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
