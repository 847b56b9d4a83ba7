"""Serves the planner's page. Whatever it shows of jobs, it fetches from the API."""

from functools import lru_cache
from urllib.parse import urlsplit

from flask import Blueprint, Response, abort, jsonify, render_template, send_from_directory
from xstatic.pkg import leaflet

from service.examples import example_json
from service.settings import Settings
from service.views import wording
from service.views.geography import land

_TILES_KEPT = 512
_TILE_SECONDS = 86_400


def blueprint(settings: Settings) -> Blueprint:
    routes = Blueprint(
        "page",
        __name__,
        static_folder="assets",
        static_url_path="/assets",
        template_folder="templates",
    )
    routes.add_url_rule("/", "page", lambda: _page(settings))
    routes.add_url_rule("/assets/example.json", "example", lambda: _example("germany"))
    routes.add_url_rule("/assets/haulier.json", "haulier", lambda: _example("poland"))
    routes.add_url_rule("/assets/history.json", "history", lambda: _example("history"))
    routes.add_url_rule("/assets/leaflet/<name>", "leaflet", _leaflet)
    routes.add_url_rule("/assets/land/<int:level>/<int:column>/<int:row>.json", "land", _land)
    return routes


def _page(settings: Settings) -> Response:
    setup = {
        "tiles": settings.map_tiles_url,
        "attribution": settings.map_tiles_attribution,
        "land": {"credit": land.CREDIT, "deepest": land.DEEPEST_LEVEL},
        # As pairs, because the keys of an object would be sorted.
        "statuses": list(wording.STATUSES.items()),
    }
    headers = {
        "Content-Security-Policy": _policy(settings.map_tiles_url),
        "Referrer-Policy": "strict-origin-when-cross-origin",  # tile servers ask for the origin
        "Cache-Control": "no-cache",
    }
    return Response(render_template("page.html", setup=setup), headers=headers)


def _example(name: str) -> Response:
    return Response(example_json(name), mimetype="application/json")


def _leaflet(name: str) -> Response:
    return send_from_directory(leaflet.BASE_DIR, name)


def _land(level: int, column: int, row: int) -> Response:
    if level > land.DEEPEST_LEVEL or max(column, row) >= 2**level:
        abort(404)
    response = jsonify(_land_of_tile(level, column, row))
    response.cache_control.max_age = _TILE_SECONDS
    return response


_land_of_tile = lru_cache(_TILES_KEPT)(land.land_of_tile)


def _policy(tiles_url: str | None) -> str:
    images = "'self'"
    if tiles_url:
        tiles = urlsplit(tiles_url)
        images += f" {tiles.scheme}://{tiles.netloc}"
    directives = (
        "default-src 'none'",
        "script-src 'self'",
        "style-src 'self'",
        "connect-src 'self'",
        f"img-src {images}",
        "base-uri 'none'",
        "form-action 'none'",
        "frame-ancestors 'none'",
        # With these two, the browser refuses to parse any string as markup. The one policy,
        # in map/trust.js, admits none either.
        "require-trusted-types-for 'script'",
        "trusted-types default",
    )
    return "; ".join(directives)
