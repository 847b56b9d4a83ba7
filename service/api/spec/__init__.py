"""The OpenAPI document. `python -m service.api.spec > openapi.yaml` writes it."""

import json
from importlib.metadata import version
from typing import Any

import yaml
from flask import Flask
from flask_smorest import Api
from werkzeug.http import HTTP_STATUS_CODES

from schemas.exports.geojson import FEATURES
from service.api import examples
from service.api.access import needs_key
from service.api.blueprint import problem_name
from service.api.problems import MEDIA_TYPE
from service.api.routes import (
    imports,
    jobs,
    operations,
    results,
    reviews,
    roads,
    solutions,
    validations,
    views,
)
from service.api.routes.from_plan import replays, what_ifs
from service.api.shapes import ProblemSchema
from service.api.spec import formats, webhooks

_BLUEPRINTS = (
    *(jobs, solutions, replays, what_ifs, results, validations, imports),
    *(reviews, views, roads, operations),
)

_DESCRIPTION = """\
Distribution network design: which depots to open, which customers to serve from each, and the
routes and shipments of every demand scenario. The answer is a front of plans that trade cost
against served demand.

Post a network to `/v1/jobs`, poll the job, select a plan, and fetch its routes. Later releases
may add keys, codes and routes, so ignore those that you do not know.
"""

# For each status: what it means, and the code and detail of an example.
_PROBLEMS = {
    400: ("The body cannot be read.", "empty_body", "The request is empty."),
    401: ("The API key is missing or wrong.", "unauthorized", "Send a valid API key."),
    403: (
        "Without API keys: a foreign `Host` or `Origin`.",
        "foreign_origin",
        "Without API keys, pages of other sites may not call the service.",
    ),
    404: ("No such job or plan.", "job_not_found", "There is no job with this id."),
    409: ("Not in the job's present state.", "job_not_ended", "The job is still running."),
    413: (
        "The body is too large.",
        "body_too_large",
        "The input is larger than the limit of 128 MiB.",
    ),
    415: (
        "The body's type or encoding is not supported.",
        "unsupported_media_type",
        'The body is of type "text/plain".',
    ),
    422: ("Invalid: `errors` has every fault.", "invalid_request", examples.FAULT["message"]),
    429: (
        "Too many requests or queued jobs. Wait for `Retry-After`.",
        "rate_limited",
        "The limit is 12,000 requests a minute.",
    ),
    503: (
        "A part of the service is away. Wait for `Retry-After`.",
        "database_unavailable",
        "No answer from the database.",
    ),
    507: ("The disk is full. Nothing was changed.", "storage_full", "The service's disk is full."),
}
_PATH_PARAMETERS = {
    "job_id": {"description": "The job's `id`.", "example": examples.JOB["id"]},
    "solution_id": {"description": "The plan's `id`.", "example": examples.SOLUTION["id"]},
}


class _Api(Api):  # type: ignore[misc]
    DEFAULT_ERROR_RESPONSE_NAME = None


def register_routes(app: Flask) -> dict[str, Any]:
    """Add the API's blueprints to the app, and return their description."""
    about = {"title": "depotplan", "version": version("depotplan"), "openapi_version": "3.1.0"}
    api = _Api(app, spec_kwargs={**about, "info": {"description": _unwrap(_DESCRIPTION)}})
    key = {"type": "http", "scheme": "bearer", "description": "If the operator has set API keys."}
    api.spec.components.security_scheme("apiKey", key)
    for status in _PROBLEMS:
        api.spec.components.response(problem_name(status), _problem(status))
    _describe_etags(api.spec.components)
    for name, schema in FEATURES.items():
        api.spec.components.schema(name, schema=schema)
    for module in _BLUEPRINTS:
        api.register_blueprint(module.blueprint)
    document: dict[str, Any] = json.loads(json.dumps(api.spec.to_dict()))
    document["paths"] = formats.split(app, document["paths"])
    document["webhooks"] = webhooks.WEBHOOKS
    for path, item in document["paths"].items():
        _complete(path, item)
    # flask-smorest's own error shape, which no route has.
    document["components"]["schemas"].pop("Error", None)
    document["components"]["responses"].pop("UNPROCESSABLE_ENTITY", None)
    order = ("openapi", "info", "tags", "paths", "webhooks", "components")
    return {key: document[key] for key in order}


def _problem(status: int) -> dict[str, object]:
    description, code, detail = _PROBLEMS[status]
    example = {
        "type": "about:blank",
        "title": HTTP_STATUS_CODES[status],
        "status": status,
        "code": code,
        "detail": detail,
        "request_id": "7c0f3d52a1e94b6f8d2b5e1a9c4f7036",
        **({"errors": [examples.FAULT]} if status == 422 else {}),
    }
    content = {MEDIA_TYPE: {"schema": ProblemSchema, "example": example}}
    return {"description": description, "content": content}


def _complete(path: str, item: dict[str, Any]) -> None:
    """Add what follows from the path alone."""
    parameters = item.pop("parameters", [])
    statuses = [403, *([404] if parameters else []), *([401, 429, 503] if needs_key(path) else [])]
    for method, operation in item.items():
        formats.name_files_as_bytes(operation)
        if method == "get" and path.startswith("/v1"):
            _make_conditional(operation)
        operation["description"] = _unwrap(operation["description"])
        shared = {str(s): {"$ref": f"#/components/responses/{problem_name(s)}"} for s in statuses}
        operation["responses"] = dict(sorted((operation["responses"] | shared).items()))
        if needs_key(path):
            operation["security"] = [{"apiKey": []}, {}]
    if parameters:
        item["parameters"] = [each | _PATH_PARAMETERS[each["name"]] for each in parameters]


def _make_conditional(operation: dict[str, Any]) -> None:
    operation.setdefault("parameters", []).append({"$ref": "#/components/parameters/IfNoneMatch"})
    responses = operation["responses"]
    responses["200"].setdefault("headers", {})["ETag"] = {"$ref": "#/components/headers/ETag"}
    responses["304"] = {"$ref": "#/components/responses/NotModified"}


def _describe_etags(components: Any) -> None:
    text = {"schema": {"type": "string"}}
    components.header("ETag", {"description": "Changes when the answer does.", **text})
    sent = {"name": "If-None-Match", "description": "The `ETag` of an earlier answer.", **text}
    components.parameter("IfNoneMatch", "header", sent)
    components.response("NotModified", {"description": "As it was at `If-None-Match`."})


def _unwrap(text: str) -> str:
    return "\n\n".join(" ".join(paragraph.split()) for paragraph in text.split("\n\n"))


def as_yaml() -> str:
    document = register_routes(Flask("depotplan"))
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=100)
