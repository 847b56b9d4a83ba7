"""One solution's routes and consignments: as a list, as CSV and as GeoJSON."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple

from schemas.exports.stops import Deliveries, time_columns
from schemas.faults import Fault, InvalidRequestError, listed
from schemas.result.rules import uses_operating_rules
from schemas.roads.table import Place, road_sites, uses_roads
from schemas.tables.csv_files import write_csv
from solver.model.arrays import Floats

Data = dict[str, Any]

_CSV_COLUMNS = (
    *("scenario", "route", "vehicle_type", "depot", "stop", "customer", "name"),
    *("volume", "route_load", "route_distance", "route_cost"),
)


class RoadLines(NamedTuple):
    lines: list[Floats | None]  # by route: [point, lon and lat], or None if it stays straight
    warnings: list[Fault]  # why some do


Trace = Callable[[list[list[Place]]], RoadLines]  # takes each route's stops, the depot at both ends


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
    document: Data,
    solution: Mapping[str, Any],
    scenario: str | None = None,
    trace: Trace | None = None,
) -> Data:
    """A Point per site, and a LineString per route and consignment.

    With `travel.roads`, `trace` lays the routes along them. Raises InvalidRequestError without
    locations.
    """
    network = document["network"]
    sites = [*network["depots"], *network["customers"]]
    if unplaced := [site["id"] for site in sites if "location" not in site]:
        message = f"GeoJSON needs a location for every site, and {listed(unplaced)} have none."
        raise InvalidRequestError([Fault("/network", "no_locations", message)])
    position = {site["id"]: _position(site) for site in sites}
    routes = [
        _feature(
            "LineString",
            [position[site] for site in _loop(route)],
            {"kind": "route", "scenario": id_, "route": number, **route},
        )
        for id_, number, route in _numbered_routes(solution, scenario)
    ]
    consignments = [
        _feature(
            "LineString",
            [position[sent["depot"]], position[sent["customer"]]],
            {"kind": "consignment", **sent},
        )
        for sent in list_consignments(solution, scenario)
    ]
    features = [*_points(network, solution), *routes, *consignments]
    collection = {"type": "FeatureCollection", "features": features}
    if trace and uses_roads(network):
        return collection | {"warnings": _lay_on_roads(routes, network, trace)}
    return collection


def _lay_on_roads(features: list[Data], network: Data, trace: Trace) -> list[dict[str, str]]:
    """Changes the routes' features, and returns the warnings."""
    place = {site["id"]: Place.of(site) for site in road_sites(network)}
    lines, warnings = trace([[place[id_] for id_ in _loop(f["properties"])] for f in features])
    for feature, line in zip(features, lines, strict=True):
        feature["properties"]["line"] = "straight" if line is None else "roads"
        if line is not None:
            feature["geometry"]["coordinates"] = line.tolist()
    return [warning.as_dict() for warning in warnings]


def _loop(route: Data) -> list[str]:
    return [route["depot"], *route["stops"], route["depot"]]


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
