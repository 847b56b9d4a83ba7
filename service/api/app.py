"""The Flask application."""

import logging
import re
import time
import uuid

from flask import Flask, Response, g, request

from service import logs
from service.api import problems, spec
from service.api.access import Gate, needs_key
from service.api.bodies import discard_unread
from service.api.context import EXTENSION, Context, is_id
from service.api.spec import swagger
from service.api.transport import compression, cors, etags
from service.api.transport.prefix import UnderPrefix
from service.settings import Settings
from service.web import page

_PROBES = ("/healthz", "/readyz", "/metrics")

log = logging.getLogger(__name__)


def create_app(settings: Settings) -> Flask:
    """Opens no connection, so the processes that share its rate limit can be forked from it."""
    app = Flask("depotplan", static_folder=None)
    app.url_map.strict_slashes = app.url_map.merge_slashes = False
    app.extensions[EXTENSION] = Context.of(settings)
    app.wsgi_app = UnderPrefix(app.wsgi_app, settings.path_prefix)  # type: ignore[method-assign]
    app.before_request(_begin)
    cors.register(app, settings.cors_origins)
    app.before_request(Gate(settings))
    # Flask runs these from last to first, and those of CORS after them.
    for finish in (_end, compression.compress, etags.by_content, discard_unread):
        app.after_request(finish)

    app.register_blueprint(swagger.blueprint(spec.register_routes(app)))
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
