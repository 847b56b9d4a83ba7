"""Serves the planner's page. Whatever it shows of jobs, it fetches from the API."""

from urllib.parse import urlsplit

from flask import Blueprint, Response, render_template

from service.examples import example_json
from service.settings import Settings
from service.views import wording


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
    return routes


def _page(settings: Settings) -> Response:
    setup = {
        "tiles": settings.map_tiles_url,
        "attribution": settings.map_tiles_attribution,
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
        # With these two, the browser refuses to parse any string as markup.
        "require-trusted-types-for 'script'",
        "trusted-types 'none'",
    )
    return "; ".join(directives)
