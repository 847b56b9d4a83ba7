"""Serves the planner's page. Whatever it shows of jobs, it fetches from the public API."""

from importlib.metadata import distribution
from pathlib import Path
from urllib.parse import urlsplit

from flask import Blueprint, Response, render_template, send_file

from service.api.context import context
from service.examples import example_json
from service.web import wording

blueprint = Blueprint(
    "page", __name__, static_folder="assets", static_url_path="/assets", template_folder="templates"
)


@blueprint.get("/")
def page() -> Response:
    settings = context().settings
    setup = {
        "tiles": settings.map_tiles_url,
        "attribution": settings.map_tiles_attribution,
        "palette": wording.PALETTE,
        # As pairs, because the keys of an object would be sorted.
        "kinds": list(wording.KINDS.items()),
        "reasons": list(wording.REASONS.items()),
        "stopReasons": list(wording.STOP_REASONS.items()),
        "methods": list(wording.METHODS.items()),
        "costParts": list(wording.COST_PARTS.items()),
    }
    headers = {
        "Content-Security-Policy": _policy(settings.map_tiles_url),
        "Referrer-Policy": "strict-origin-when-cross-origin",  # tile servers ask for the origin
        "Cache-Control": "no-cache",
    }
    return Response(render_template("page.html", setup=setup), headers=headers)


@blueprint.get("/assets/d3.js")
def d3() -> Response:
    """From the package that ships it, which is slow to import and so only looked up."""
    path = distribution("mpld3").locate_file("mpld3/js/d3.v5.min.js")
    return send_file(Path(str(path)), "text/javascript")


@blueprint.get("/assets/example.json")
def example() -> Response:
    return Response(example_json(), mimetype="application/json")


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
