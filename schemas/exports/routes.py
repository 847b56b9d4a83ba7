"""One solution's routes and consignments: as a list, as CSV and as GeoJSON."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any

from schemas.exports.stops import Deliveries, time_columns
from schemas.faults import Fault, InvalidRequestError, listed
from schemas.result.rules import uses_operating_rules
from schemas.tables.csv_files import write_csv

Data = dict[str, Any]

_CSV_COLUMNS = (
    *("scenario", "route", "vehicle_type", "depot", "stop", "customer", "name"),
    *("volume", "route_load", "route_distance", "route_cost"),
)


def list_routes(solution: Mapping[str, Any], scenario: str | None = None) -> list[Data]:
    return [{"scenario": id_, **route} for id_, _, route in _numbered_routes(solution, scenario)]


def list_consignments(solution: Mapping[str, Any], scenario: str | None = None) -> list[Data]:
    return [
        {"scenario": plan["id"], **sent}
        for plan in _scenarios_of(solution, scenario)
        for sent in plan.get("consignments", ())
    ]


def routes_csv(document: Data, solution: Mapping[str, Any], scenario: str | None = None) -> bytes:
    """A row per stop, and per consignment."""
    return write_csv(_stop_rows(document["network"], solution, scenario))


def routes_geojson(
    document: Data, solution: Mapping[str, Any], scenario: str | None = None
) -> Data:
    """A Point per site, and a LineString per route and consignment.

    Raises InvalidRequestError without locations.
    """
    network = document["network"]
    sites = [*network["depots"], *network["customers"]]
    if unplaced := [site["id"] for site in sites if "location" not in site]:
        message = f"GeoJSON needs a location for every site, and {listed(unplaced)} have none."
        raise InvalidRequestError([Fault("/network", "no_locations", message)])
    position = {site["id"]: _position(site) for site in sites}
    lines = [
        _feature(
            "LineString",
            [position[site] for site in (route["depot"], *route["stops"], route["depot"])],
            {"kind": "route", "scenario": id_, "route": number, **route},
        )
        for id_, number, route in _numbered_routes(solution, scenario)
    ]
    lines += [
        _feature(
            "LineString",
            [position[sent["depot"]], position[sent["customer"]]],
            {"kind": "consignment", **sent},
        )
        for sent in list_consignments(solution, scenario)
    ]
    return {"type": "FeatureCollection", "features": [*_points(network, solution), *lines]}


def _scenarios_of(solution: Mapping[str, Any], scenario: str | None = None) -> Iterator[Data]:
    return (plan for plan in solution["scenarios"] if scenario in (None, plan["id"]))


def _numbered_routes(
    solution: Mapping[str, Any], scenario: str | None = None
) -> Iterator[tuple[str, int, Data]]:
    """Each route with its scenario's id, and its number in that scenario."""
    for plan in _scenarios_of(solution, scenario):
        for number, route in enumerate(plan["routes"], 1):
            yield plan["id"], number, route


def _stop_rows(
    network: Data, solution: Mapping[str, Any], scenario: str | None
) -> Iterator[Sequence[object]]:
    deliveries = Deliveries(network)
    places = (customer["location"] for customer in network["customers"] if "location" in customer)
    columns = [*_CSV_COLUMNS, *sorted(next(places, ()))]
    if uses_operating_rules(network):
        columns += "vehicle", "share"
    if deliveries.weighed:
        columns += "weight", "route_weight"
    if deliveries.timed:
        columns += time_columns("route_start", "arrival", "departure", "route_end")
    if "carrier" in network:
        columns += "mode", "consignment_cost"
    yield columns
    for plan in _scenarios_of(solution, scenario):
        for delivery in chain(deliveries.stops(plan), deliveries.consignments(plan)):
            yield [*map(delivery.get, columns)]


def _points(network: Data, solution: Mapping[str, Any]) -> Iterator[Data]:
    reasons = {entry["customer"]: entry["reason"] for entry in solution["unserved"]}
    for plant in network.get("plants", ()):
        if "location" in plant:
            yield _point("plant", plant)
    for depot in network["depots"]:
        yield _point("depot", depot, open=depot["id"] in solution["open_depots"])
    for customer in network["customers"]:
        depot = solution["assignments"].get(customer["id"])
        yield _point("customer", customer, depot=depot, reason=reasons.get(customer["id"]))


def _point(kind: str, site: Data, **more: object) -> Data:
    properties = {"kind": kind, "id": site["id"], "name": site.get("name"), **more}
    return _feature("Point", _position(site), properties)


def _feature(shape: str, coordinates: object, properties: Data) -> Data:
    geometry = {"type": shape, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _position(site: Data) -> list[float]:
    place = site["location"]
    return [place["lon"], place["lat"]] if "lat" in place else [place["x"], place["y"]]
