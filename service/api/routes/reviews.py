"""The review of an upload, which the planner's page shows before it starts a job."""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

import orjson
from flask import Response, request
from marshmallow import Schema, fields

from schemas.faults import Fault, InvalidRequestError
from schemas.fields import about
from schemas.request.loading import Request, load_request
from schemas.tables.reading.importing import read_tables
from service.api import import_warnings
from service.api.blueprint import JSON, Blueprint
from service.api.bodies import body, json_body
from service.api.context import context
from service.api.routes.imports import uploaded_tables
from service.api.routes.jobs import REQUEST_BODY
from service.api.routes.submitting import check_references
from service.views.review.questions import history_questions
from service.views.review.sites import beside_the_map
from service.views.review.summary import summary

blueprint = Blueprint(
    "reviews",
    __name__,
    url_prefix="/v1/views",
    description="An upload as the planner's page shows it. The answer's keys may change.",
)

_NETWORK_BYTES = "Network-Bytes"
_HEADERS = {
    _NETWORK_BYTES: {
        "description": "The length of `network`, which stands last, so that it need not be parsed.",
        "schema": {"type": "integer"},
    },
    **import_warnings.ANSWERED,
}


class ReviewQuery(Schema):
    charset = fields.String(**about("Of CSV files that are not Unicode.", example="windows-1252"))
    date_order = fields.String(**about("For the `history` of a JSON request."))
    skip_unknown = fields.Boolean(**about("For the `history` of a JSON request."))
    roads = fields.Float(**about("Travel by road, with this `duration_scale`."))


@dataclass(frozen=True)
class _Upload:
    document: Any  # as given, so that the job warns of all that the review does
    request: Request | None  # None if there are faults
    faults: Sequence[Fault]
    table_warnings: Sequence[Fault] = ()
    account: Mapping[str, Any] | None = None  # of tables

    @property
    def warnings(self) -> list[Fault]:
        return [*self.table_warnings, *(self.request.warnings if self.request else ())]


@blueprint.operation("POST", "/request", errors=[400, 413, 415, 422], requestBody=REQUEST_BODY)
@blueprint.query(ReviewQuery)
@blueprint.answers(
    200, "The review, with any faults.", {JSON: {"schema": {"type": "object"}}}, headers=_HEADERS
)
def view_request(
    charset: str | None = None, roads: float | None = None, **answers: object
) -> Response:
    """Review an upload

    Takes a request, or tables as `/v1/imports` does. Says what they hold, and stores nothing.
    """
    with _json(answers) if request.mimetype == JSON else _tables(charset) as given:
        upload = _on_roads(given, roads) if given.request and roads is not None else given
        return _answer(_checked_here(upload), answers)


@contextmanager
def _json(answers: Mapping[str, object]) -> Iterator[_Upload]:
    with json_body(context().settings.limits) as document:
        network = document.get("network") if isinstance(document, dict) else None
        if isinstance(network, dict) and isinstance(network.get("history"), dict):
            network["history"] |= answers
        yield _loaded(document)


@contextmanager
def _tables(charset: str | None) -> Iterator[_Upload]:
    limits = context().settings.limits
    with body(limits) as data:
        files, charset, mapping = uploaded_tables(data, charset)
        read = read_tables(files, limits, charset, mapping)
        yield _Upload(read.document, read.request, read.faults, read.warnings, read.account)


def _loaded(document: object) -> _Upload:
    try:
        return _Upload(document, load_request(document, context().settings.limits, cores=1), ())
    except InvalidRequestError as error:
        return _Upload(document, None, error.faults)


def _on_roads(upload: _Upload, duration_scale: float) -> _Upload:
    network = upload.document["network"]
    travel = {"roads": True, "duration_scale": duration_scale}
    loaded = _loaded(upload.document | {"network": network | {"travel": travel}})
    kept = [each for each in upload.table_warnings if each.code != "assumed_speed"]
    return replace(loaded, table_warnings=kept, account=upload.account)


def _checked_here(upload: _Upload) -> _Upload:
    try:
        if upload.request:
            check_references(upload.request)
    except InvalidRequestError as error:
        return replace(upload, request=None, faults=error.faults)
    return upload


def _answer(upload: _Upload, answered: Collection[str]) -> Response:
    loaded, account, has_server = upload.request, upload.account, bool(context().settings.osrm_url)
    found = [*upload.faults, *upload.warnings]
    document = upload.document if loaded else {}
    # Not orjson, which refuses the integers of more than 64 bits that an id may be.
    network = json.dumps(document.get("network"), separators=(",", ":")).encode()
    review = {
        "faults": [fault.as_dict() for fault in upload.faults],
        "warnings": [warning.as_dict() for warning in beside_the_map(upload.warnings)],
        "tables": account and {key: account[key] for key in ("sources", "columns", "choices")},
        "questions": account["questions"] if account else history_questions(found, answered),
        "summary": loaded and summary(loaded, has_road_server=has_server),
        "request": json.dumps({key: value for key, value in document.items() if key != "network"}),
        "network": None,
    }
    content = b"".join((orjson.dumps(review).removesuffix(b"null}"), network, b"}"))
    headers = {_NETWORK_BYTES: str(len(network))} | import_warnings.headers(upload.table_warnings)
    return Response(content, headers=headers, mimetype=JSON)
