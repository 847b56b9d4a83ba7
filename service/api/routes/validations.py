"""Check a request without solving it."""

from flask import Response

from schemas.request.loading import load_request
from service.api.blueprint import Blueprint, as_json, json_response
from service.api.bodies import json_body
from service.api.context import context
from service.api.routes.jobs import REQUEST_BODY
from service.api.routes.submitting import check_references
from service.api.shapes import ValidationSchema

blueprint = Blueprint(
    "validations", __name__, url_prefix="/v1/validations", description="Check a request."
)


@blueprint.operation("POST", "", errors=[400, 413, 415, 422], requestBody=REQUEST_BODY)
@blueprint.answers(200, "The request is valid.", as_json(ValidationSchema, {"warnings": []}))
def validate_request() -> Response:
    """Check a request

    Answers with the warnings or the error that posting it as a job would give. Stores nothing.
    """
    limits = context().settings.limits
    with json_body(limits) as document:
        loaded = load_request(document, limits, cores=1)
    check_references(loaded)
    return json_response({"warnings": [warning.as_dict() for warning in loaded.warnings]})
