"""What a map shows of one plan in one scenario. Sites go by their numbers."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass
from typing import Any

from service.views import wording
from service.views.network import Item
from service.views.numbers import amount, clock, counted, percent, period
from service.views.plan.customers import kind_words, left_out, reason_words
from service.views.plan.depots import depot_note
from service.views.plan.transport import calls_of, vehicle_name
from service.views.plan.view import PlanView, depots_of
from service.views.projection import Plane
from service.views.text import Text, key

Data = Mapping[str, Any]

_MOST_NOTED_VISITS = 4
_CROWD = 5_000  # customers


@dataclass(frozen=True)
class Line:
    colour: str
    sites: list[int]  # from the depot on


@dataclass(frozen=True)
class Flow:
    plant: int
    depot: int
    width: float  # in pixels


@dataclass(frozen=True)
class Dots:
    mark: str  # served, carrier, missed, or a kind of being left out
    colour: str | None
    note: list[Text]
    customers: list[int]


@dataclass(frozen=True)
class Marker:
    mark: str  # open, opens, closes, closed or plant; before there is a plan, depot or doubtful
    site: int
    colour: str | None
    note: list[str]


@dataclass(frozen=True)
class Scene:
    """Lines are in the order of the scenario's routes and consignments; markers by importance."""

    routes: list[Line]
    consignments: list[Line]
    flows: list[Flow]
    dots: list[Dots]
    dot_radius: float  # in pixels
    markers: list[Marker]
    outliers: list[int]  # they wait at the edge of the first view
    legend: list[Text]
    follows_roads: bool = False  # then the page fetches each route's path


def scene(view: PlanView, colours: Mapping[str, str] | None = None) -> Scene:
    """`colours` are for a plan that is drawn in turn with another."""
    network, colours = view.network, colours or view.colours
    points = network.plane.points

    def line(depot: str, customers: list[str]) -> Line:
        stops = [network.customers[id_].number for id_ in customers]
        return Line(colours[depot], [network.depots[depot].number, *stops])

    sent = view.transport.get("consignments", [])
    flows, dots = list(_flows(view)), list(_dots(view, colours))
    markers = [marker for marker in _markers(view, colours) if points[marker.site]]
    shown = {"served", *(each.mark for each in dots), *(each.mark for each in markers)}
    shown |= {"flow"} if flows else set()
    return Scene(
        routes=[line(route["depot"], route["stops"]) for route in view.transport["routes"]],
        consignments=[line(each["depot"], [each["customer"]]) for each in sent],
        flows=flows,
        dots=dots,
        dot_radius=dot_radius(len(network.customers)),
        markers=markers,
        outliers=network.outliers,
        legend=legend(wording.MARKS, shown, network.plane, network.outliers),
        follows_roads=network.has_roads,
    )


def dot_radius(n_customers: int) -> float:
    least = 1.6 if n_customers <= _CROWD else 1.1
    return round(max(least, min(5, 42 / math.sqrt(n_customers or 1))), 1)


def legend(
    marks: Mapping[str, str], shown: Collection[str], plane: Plane, outliers: Sized
) -> list[Text]:
    entries: list[Text] = [[key(mark), words] for mark, words in marks.items() if mark in shown]
    if outliers:
        entries.append([key("outlier"), f"{counted(len(outliers), 'site')} far off, at the edge"])
    if unplaced := plane.points.count(None):
        entries.append(f"Not shown: {counted(unplaced, 'site')} without a location")
    return entries


def visit_notes(view: PlanView) -> dict[str, list[Text]]:
    """When and how each customer gets its order, by its number as text, which JSON needs."""
    network = view.network
    notes: dict[str, list[Text]] = defaultdict(list)

    def note(customer: Item, share: float, how: Text) -> None:
        notes[str(customer.number)].append(how if share == 1 else [how, f": {percent(share)}"])

    for route in view.transport["routes"] if network.has_time else ():
        vehicle = vehicle_name(network, route)
        for stop, _, start, _ in calls_of(network, route):
            note(*stop, [vehicle, f" at {clock(start)}"])
    for each in view.transport.get("consignments", ()):
        price = f"By carrier, for {network.money.amount(each['cost'])}"
        note(network.customers[each["customer"]], each["share"], price)
    for each in view.transport.get("missed", ()):
        why = wording.words(wording.MISSES, each["reason"])
        note(network.customers[each["customer"]], each["share"], f"Missed. {why}")
    for lines in notes.values():
        if rest := lines[_MOST_NOTED_VISITS:]:
            lines[_MOST_NOTED_VISITS:] = [f"and {len(rest):,} more"]
    return notes


def customer_note(customer: Item, demand: float) -> list[str]:
    """What holds in every plan."""
    window = customer.window
    return [f"{amount(demand)} units expected", *([f"Window {period(*window)}"] if window else [])]


def _dots(view: PlanView, colours: Mapping[str, str]) -> Iterator[Dots]:
    network = view.network
    for cause, ids in left_out(network, view.plan).items():
        numbers = [network.customers[id_].number for id_ in ids]
        yield Dots(cause[0], None, [kind_words(cause), reason_words(cause)], numbers)
    by_carrier = {each["customer"] for each in view.transport.get("consignments", ())}
    missed = {each["customer"] for each in view.transport.get("missed", ())}
    groups = defaultdict(list)
    for customer, depot in view.plan["assignments"].items():
        mark = "missed" if customer in missed else "carrier" if customer in by_carrier else "served"
        groups[mark, depot].append(network.customers[customer].number)
    for (mark, depot), numbers in groups.items():
        yield Dots(mark, colours[depot], [["Served from ", network.depots[depot].name]], numbers)


def _markers(view: PlanView, colours: Mapping[str, str]) -> Iterator[Marker]:
    network, uses = view.network, depots_of(view.plan)
    earlier = (view.reference or view).plan["open_depots"]

    def building(depot: Item) -> object:
        """Its sizes share a marker."""
        return depot.given.get("site", depot.number), network.plane.points[depot.number]

    def marker(mark: str, depot: Item) -> Marker:
        use = uses.get(depot.id)
        note = [wording.MARKS[mark], *depot_note(depot, use, network.money)]
        return Marker(mark, depot.number, colours[depot.id] if use else None, note)

    opened, before = ([network.depots[id_] for id_ in ids] for ids in (uses, earlier))
    drawn, standing = set(map(building, opened)), set(map(building, before))

    def not_yet_drawn(depots: Iterable[Item]) -> Iterator[Item]:
        for depot in depots:
            if building(depot) not in drawn:
                drawn.add(building(depot))
                yield depot

    yield from (marker("open" if building(each) in standing else "opens", each) for each in opened)
    yield from (marker("closes", depot) for depot in not_yet_drawn(before))
    shipped = _shipped(view, "plant")
    for plant in network.plants.values():
        note = [f"Plant, ships {amount(shipped[plant.id,])} units in this scenario"]
        yield Marker("plant", plant.number, None, note)
    yield from (marker("closed", depot) for depot in not_yet_drawn(network.depots.values()))


def _flows(view: PlanView) -> Iterator[Flow]:
    network, units = view.network, _shipped(view, "plant", "depot")
    widest = max(units.values(), default=0) or 1
    for (plant, depot), quantity in units.items():
        ends = network.plants[plant].number, network.depots[depot].number
        if all(network.plane.points[site] for site in ends):
            yield Flow(*ends, round(1.5 + 7 * quantity / widest, 1))


def _shipped(view: PlanView, *keys: str) -> Counter[tuple[str, ...]]:
    """Units, by these keys of a shipment."""
    units: Counter[tuple[str, ...]] = Counter()
    for shipment in view.transport["shipments"]:
        units[tuple(shipment[each] for each in keys)] += shipment["quantity"]
    return units
