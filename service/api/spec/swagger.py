"""`/openapi.json`, and Swagger UI at `/docs`. Both follow the path prefix of each call."""

from collections.abc import Mapping
from pathlib import Path

import flask_swagger_ui
from flask import Blueprint, Response, render_template_string, request

from service.api.blueprint import json_response

# The package's own page has its paths fixed when the service starts.
_PAGE = """\
<!DOCTYPE html>
<html lang="en">
<title>depotplan API</title>
<link rel="icon" href="{{ request.script_root }}/docs/favicon-32x32.png">
<link rel="stylesheet" href="{{ request.script_root }}/docs/index.css">
<link rel="stylesheet" href="{{ request.script_root }}/docs/swagger-ui.css">
<div id="swagger-ui"></div>
<script src="{{ request.script_root }}/docs/swagger-ui-bundle.js"></script>
<script>SwaggerUIBundle({{ options | tojson }})</script>
</html>
"""


def blueprint(document: Mapping[str, object]) -> Blueprint:
    files = Path(flask_swagger_ui.__file__).parent / "dist"
    routes = Blueprint("swagger", __name__, static_folder=files, static_url_path="/docs")

    @routes.get("/openapi.json")
    def spec() -> Response:
        servers = {"servers": [{"url": request.script_root}]} if request.script_root else {}
        return json_response({**document, **servers})

    @routes.get("/docs/")
    @routes.get("/docs/index.html")
    def page() -> str:
        options = {
            "url": f"{request.script_root}/openapi.json",
            "dom_id": "#swagger-ui",
            "deepLinking": True,
            "validatorUrl": None,
        }
        return render_template_string(_PAGE, options=options)

    return routes
