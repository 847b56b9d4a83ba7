"""The Flask application."""

import logging
import re
import time
import uuid

from flask import Flask, Response, g, request
from flask_swagger_ui import get_swaggerui_blueprint

from service import logs
from service.api import problems, spec
from service.api.access import Gate, needs_key
from service.api.blueprint import json_response
from service.api.bodies import discard_unread
from service.api.context import EXTENSION, Context, is_id
from service.settings import Settings
from service.web import page

_PROBES = ("/healthz", "/readyz", "/metrics")
_SWAGGER_UI = {"app_name": "depotplan API", "layout": "BaseLayout", "validatorUrl": None}

log = logging.getLogger(__name__)


def create_app(settings: Settings) -> Flask:
    """Opens no connection, so the processes that share its rate limit can be forked from it."""
    app = Flask("depotplan", static_folder=None)
    app.url_map.strict_slashes = app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = Context.of(settings)
    app.before_request(_begin)
    app.before_request(Gate(settings))
    app.after_request(_end)
    app.after_request(discard_unread)

    document = spec.register_routes(app)
    app.add_url_rule("/openapi.json", "openapi", lambda: json_response(document))
    app.register_blueprint(get_swaggerui_blueprint("/docs", "/openapi.json", _SWAGGER_UI))
    app.register_blueprint(page.blueprint(settings))
    problems.register(app)
    return app


def _begin() -> None:
    g.began = time.perf_counter()
    offered = request.headers.get("X-Request-ID", "")
    logs.request_id.set(
        offered if re.fullmatch(r"[\w.:-]{1,128}", offered, re.ASCII) else uuid.uuid4().hex
    )
    job_id = (request.view_args or {}).get("job_id", "")
    logs.job_id.set(job_id if is_id(job_id) else None)


def _end(response: Response) -> Response:
    response.headers["X-Request-ID"] = logs.request_id.get() or ""
    response.headers["X-Content-Type-Options"] = "nosniff"
    if needs_key(request.path):
        response.headers["Cache-Control"] = "no-store"
    # The query is left out, in case a caller has put its key there.
    details = {
        "method": request.method,
        "path": request.path,
        "status": response.status_code,
        "ms": round(1000 * (time.perf_counter() - g.began), 1),
        "owner": g.get("owner") or None,
    }
    routine = request.path in _PROBES and response.status_code == 200
    log.log(logging.DEBUG if routine else logging.INFO, "request", extra=details)
    return response
