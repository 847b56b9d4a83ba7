"""The lines along which the planner's page draws routes."""

from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
from flask import Response

from schemas.faults import Fault, InvalidRequestError
from schemas.roads.table import Place, road_sites, uses_roads
from service.api.blueprint import JSON, Blueprint, json_response
from service.api.bodies import ONE_LARGE_DOCUMENT, json_body
from service.api.context import context, no_such_job, own_job
from service.jobs.packing import unpack
from service.jobs.store import JobStore
from service.roads.lines import road_lines
from service.views.projection import Location, Plane, Point
from solver.model.arrays import Floats

blueprint = Blueprint(
    "roads",
    __name__,
    url_prefix="/v1/jobs/<job_id>",
    description="Lines for the planner's page. For people: the answers' keys may change.",
)

_MOST_ROUTES = 20  # in one call
_CELLS_ACROSS = 1_500  # a path keeps one point each time it enters a cell of this grid
_DECIMALS = 9  # of the plane: 4 cm
_NETWORKS_KEPT = 8
_ROUTE = {"type": "array", "items": {"type": "integer", "minimum": 0}, "minItems": 2}
_BODY = {
    "description": "Each route as the numbers of its sites, from the depot on.",
    "required": True,
    "content": {JSON: {"schema": {"type": "array", "items": _ROUTE, "maxItems": _MOST_ROUTES}}},
}


class _Sites(NamedTuple):
    places: list[Place]  # by number
    locations: list[Location | None]  # of the plants too, as all sites decide the plane


@blueprint.operation("POST", "/views/roads", errors=[400, 413, 415, 422], requestBody=_BODY)
@blueprint.answers(200, "A path or `null` for each route.", {JSON: {"schema": {"type": "object"}}})
def view_roads(job_id: str) -> Response:
    """View routes along the roads

    For a job with `travel.roads`. Stores nothing. `notes` say why a route has no path.
    """
    settings, sites = context().settings, _sites(context().store, own_job(job_id).id)
    with json_body(settings.limits) as body:
        loops = _loops(body, sites.places, settings.limits.max_visits)
    lines, warnings = road_lines(settings, loops)
    notes = [warning.message for warning in warnings]
    return json_response({"paths": _paths(lines, sites.locations), "notes": notes})


@lru_cache(_NETWORKS_KEPT)
def _sites(store: JobStore, job_id: str) -> _Sites:
    packed = store.request(job_id)
    if packed is None:
        raise no_such_job()
    with ONE_LARGE_DOCUMENT:
        network = unpack(packed)["network"]
    if not uses_roads(network):
        raise InvalidRequestError([Fault("", "no_roads", "The job does not use travel.roads.")])
    sites = road_sites(network)
    locations = [site.get("location") for site in (*sites, *network.get("plants", ()))]
    return _Sites([Place.of(site) for site in sites], locations)


def _loops(body: Any, places: list[Place], most_stops: int) -> list[list[Place]]:
    def is_route(route: object) -> bool:
        return (
            isinstance(route, list)
            and 2 <= len(route) <= most_stops + 1
            and all(type(site) is int and 0 <= site < len(places) for site in route)
        )

    if not (isinstance(body, list) and len(body) <= _MOST_ROUTES and all(map(is_route, body))):
        message = (
            f"Send a list of up to {_MOST_ROUTES} routes, each a list of two or more site numbers "
            f"below {len(places):,}."
        )
        raise InvalidRequestError([Fault("", "invalid_routes", message)])
    return [[places[site] for site in (*route, route[0])] for route in body]


def _paths(lines: list[Floats | None], sites: list[Location | None]) -> list[list[Point] | None]:
    thinned = [[] if line is None else _thinned(line) for line in lines]
    along = [{"lon": lon, "lat": lat} for line in thinned for lon, lat in line]
    projected = filter(None, Plane.of([*sites, *along]).points[len(sites) :])
    points = ((round(x, _DECIMALS), round(y, _DECIMALS)) for x, y in projected)
    return [list(islice(points, len(line))) or None for line in thinned]


def _thinned(line: Floats) -> list[list[float]]:
    cells = line // (np.ptp(line, axis=0).max() / _CELLS_ACROSS or 1)
    moved = np.diff(cells, axis=0, prepend=np.inf).any(axis=1)
    return list(line[moved].tolist())
