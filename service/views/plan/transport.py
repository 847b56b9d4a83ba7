"""The routes, consignments, shipments and missed orders of one scenario."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from service.views import wording
from service.views.network import Catalogue, Item, Network
from service.views.numbers import clock, column, counted, duration, percent, period
from service.views.plan.view import PlanView
from service.views.table import Column, ColumnFormat, Table, figures
from service.views.text import Span, Text, joined, muted, swatch

Data = Mapping[str, Any]


class Stop(NamedTuple):
    customer: Item
    share: float

    @property
    def name(self) -> Text:
        if self.share == 1:
            return self.customer.name
        return [self.customer.name, muted(f" ({percent(self.share)} of order)")]


class Call(NamedTuple):
    """A stop with its times."""

    stop: Stop
    arrival: float
    start: float  # of the service
    departure: float


def stops_of(network: Network, route: Data) -> list[Stop]:
    shares = route.get("shares") or [1] * len(route["stops"])
    pairs = zip(route["stops"], shares, strict=True)
    return [Stop(network.customers[id_], share) for id_, share in pairs]


def calls_of(network: Network, route: Data) -> Iterator[Call]:
    times = zip(stops_of(network, route), route["arrivals"], route["departures"], strict=True)
    for stop, arrival, departure in times:
        earliest = stop.customer.window[0] if stop.customer.window else 0
        yield Call(stop, arrival, max(arrival, earliest), departure)


def vehicles_of(transport: Data) -> list[list[Data]]:
    """Each vehicle's routes, in the order driven."""
    vehicles: dict[int, list[Data]] = {}
    for place, route in enumerate(transport["routes"]):
        vehicles.setdefault(route.get("vehicle", place), []).append(route)
    return list(vehicles.values())


def vehicle_name(network: Network, route: Data) -> Text:
    """With its number where it matters which one it is."""
    kind = network.fleet[route["vehicle_type"]].name
    if network.has_time or network.has_trips:
        return [kind, f" #{route['vehicle']}"]
    return kind


def shift_length(routes: Sequence[Data]) -> float:
    """Between the times as they are shown, unless their rounding would seem to pass a limit."""
    start, end = routes[0]["start"], routes[-1]["end"]
    return int(min(round(end) - round(start), math.ceil(end - start - 1e-6)))


def missed_orders(transport: Data) -> int:
    return len({each["customer"] for each in transport.get("missed", ())})


def transport_summary(view: PlanView) -> str:
    routes, vehicles = view.transport["routes"], vehicles_of(view.transport)
    parts = [counted(len(routes), "route")]
    if len(vehicles) < len(routes):
        parts[0] += f" by {counted(len(vehicles), 'vehicle')}"
    if vehicles and view.network.has_time:
        parts.append(f"shifts of up to {duration(max(map(shift_length, vehicles)))}")
    if sent := view.transport.get("consignments"):
        parts.append(counted(len(sent), "consignment"))
    if missed := missed_orders(view.transport):
        parts.append(f"{counted(missed, 'order')} missed")
    return ", ".join(parts)


def routes_table(view: PlanView, formatter: ColumnFormat = column, arrow: str = " → ") -> Table:
    """A row for each of the scenario's routes. It begins with depot, vehicle and stops."""
    network, routes = view.network, view.transport["routes"]
    trips = {
        id(route): f", trip {number}"
        for own in vehicles_of(view.transport)
        for number, route in enumerate(own, 1)
        if len(own) > 1
    }

    def stops(route: Data) -> Text:
        if not network.has_time:
            return joined((stop.name for stop in stops_of(network, route)), arrow)
        return joined(map(_timed, calls_of(network, route)), arrow)

    columns: list[Column[Data]] = [
        _depot(view),
        Column("Vehicle", lambda route: [vehicle_name(network, route), trips.get(id(route), "")]),
        Column("Stops", stops),
    ]
    if network.has_time:
        columns.append(Column("Time", lambda r: period(r["start"], r["end"]), numeric=True))
    measures = ["load", "weight", "distance"]
    if not any("weight" in route for route in routes):
        measures.remove("weight")
    columns += [_figures(key.capitalize(), key, routes, formatter) for key in measures]
    columns.append(_cost(view, routes, formatter))
    return Table.of("Routes", columns, routes)


def consignments_table(view: PlanView, formatter: ColumnFormat = column) -> Table:
    sent = view.transport.get("consignments", [])
    columns = [
        _customer(view),
        _depot(view),
        _figures("Volume", "volume", sent, formatter),
        _cost(view, sent, formatter),
    ]
    return Table.of("Consignments", columns, sent)


def missed_table(view: PlanView, formatter: ColumnFormat = column) -> Table:
    depots = view.plan["assignments"]
    missed: list[Data] = [
        {**each, "depot": depots[each["customer"]]} for each in view.transport.get("missed", ())
    ]
    columns: list[Column[Data]] = [
        _customer(view),
        _depot(view),
        Column("Reason", lambda each: wording.words(wording.MISSES, each["reason"])),
        _figures("Units", "quantity", missed, formatter),
    ]
    return Table.of("Missed", columns, missed)


def shipments_table(view: PlanView) -> Table:
    network, shipments = view.network, view.transport["shipments"]

    def named(key: str, catalogue: Catalogue) -> Column[Data]:
        return Column(key.capitalize(), lambda shipment: catalogue[shipment[key]].name)

    columns = [
        named("plant", network.plants),
        named("depot", network.depots),
        named("product", network.products),
        _figures("Units", "quantity", shipments, column),
        _cost(view, shipments, column),
    ]
    return Table.of("Shipments", columns, shipments)


def _timed(call: Call) -> Text:
    return Span("whole", [Span("time", clock(call.start)), " ", call.stop.name])


def _customer(view: PlanView) -> Column[Data]:
    customers = view.network.customers
    return Column("Customer", lambda row: Stop(customers[row["customer"]], row["share"]).name)


def _depot(view: PlanView) -> Column[Data]:
    names = {id_: [swatch(c), view.network.depots[id_].name] for id_, c in view.colours.items()}
    return Column("Depot", lambda row: names[row["depot"]])


def _cost(view: PlanView, rows: Sequence[Data], formatter: ColumnFormat) -> Column[Data]:
    return _figures(view.network.money.titled("Cost"), "cost", rows, formatter)


def _figures(title: str, key: str, rows: Sequence[Data], formatter: ColumnFormat) -> Column[Data]:
    return figures(title, lambda row: row[key], rows, formatter)
