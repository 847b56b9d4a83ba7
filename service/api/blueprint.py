"""flask-smorest's blueprint, with our way of reading queries, answering and describing errors."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NoReturn, TypeVar, cast

import flask_smorest
import orjson
from flask import Request, Response
from marshmallow import RAISE, Schema, ValidationError, fields, validate
from webargs.flaskparser import FlaskParser

from schemas.faults import Fault, InvalidRequestError, pointer, quoted, suggestion
from schemas.fields import about

View = TypeVar("View", bound=Callable[..., Response])

JSON = "application/json"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
# The media type of each value that a route's `format` may have.
FORMATS = {
    "json": JSON,
    "csv": "text/csv",
    "geojson": "application/geo+json",
    "html": "text/html",
    "xlsx": XLSX,
    "zip": "application/zip",
}
ONLY_FORMATS = "x-formats"  # in a parameter's metadata: the formats to which it applies
FILE = {"schema": {"type": "string", "format": "binary"}}
TEXT = {"schema": {"type": "string"}}

# Release 0.1.0 took the first of several values for these, and its callers may count on that.
_FIRST_COUNTS = {
    *("format", "view", "solution", "scenario", "charset"),
    *("limit", "cursor", "min_served_share", "max_cost"),
}


class _QueryParser(FlaskParser):
    # A misspelt filter must not quietly select another plan.
    DEFAULT_UNKNOWN_BY_LOCATION = {"query": RAISE}  # noqa: RUF012

    def load_querystring(self, req: Request, schema: Schema) -> Any:
        for name, values in req.args.lists():
            field = schema.fields.get(name)
            takes_one = field and not isinstance(field, fields.List)
            if takes_one and name not in _FIRST_COUNTS and len(set(values)) > 1:
                raise conflict(name, f"{quoted(name)} is given twice, and takes one value.")
        return super().load_querystring(req, schema)

    def handle_error(
        self, error: ValidationError, req: object, schema: Schema, **_: object
    ) -> NoReturn:
        def fault(name: str, causes: list[str] | dict[int, list[str]]) -> Fault:
            if name in schema.fields:
                first = next(iter(causes.values())) if isinstance(causes, dict) else causes
                return parameter_fault(name, f"{quoted(name)}: {first[0]}")
            message = f"The parameter {quoted(name)} is not known.{suggestion(name, schema.fields)}"
            return parameter_fault(name, message, "unknown_parameter")

        by_name = cast(dict[str, Any], error.messages)["query"]
        raise InvalidRequestError(fault(name, causes) for name, causes in by_name.items())


class Blueprint(flask_smorest.Blueprint):  # type: ignore[misc]
    ARGUMENTS_PARSER = _QueryParser()

    def operation(
        self, method: str, path: str, *, errors: Iterable[int] = (), **described: object
    ) -> Callable[[View], View]:
        """Route a view. `errors` are its own; `service.api.spec` adds those of every route."""

        def register(view: View) -> View:
            responses = {status: problem_name(status) for status in errors}
            doc = self.doc(operationId=view.__name__, responses=responses, **described)
            return cast(View, self.route(path, methods=[method])(doc(view)))

        return register

    def query(self, schema: type[Schema]) -> Callable[[View], View]:
        """Pass the query's parameters to the view by name."""
        return cast(
            Callable[[View], View], self.arguments(schema, location="query", as_kwargs=True)
        )

    def answers(
        self,
        status: int,
        description: str,
        content: Mapping[str, object] | None = None,
        **more: object,
    ) -> Callable[[View], View]:
        """Describe a response. Views write their own, as most pass stored JSON straight on."""
        response = {"description": description, **({"content": content} if content else {}), **more}
        return cast(Callable[[View], View], self.doc(responses={status: response}))


def one_of(*words: str, description: str, **metadata: object) -> fields.String:
    """A query parameter whose default is the first word."""
    return fields.String(
        load_default=words[0], validate=validate.OneOf(words), **about(description, **metadata)
    )


def only_for(*formats: str) -> dict[str, Any]:
    """Metadata for a query parameter that the route's other formats refuse."""
    return {ONLY_FORMATS: list(formats)}


def problem_name(status: int) -> str:
    return f"Problem{status}"


def parameter_fault(name: str, message: str, code: str = "invalid_parameter") -> Fault:
    return Fault(pointer(("query", name)), code, message)


def conflict(name: str, message: str) -> InvalidRequestError:
    return InvalidRequestError([parameter_fault(name, message, "conflicting_parameters")])


def as_json(schema: object, example: object) -> dict[str, object]:
    return {JSON: {"schema": schema, "example": example}}


def json_response(data: object, status: int = 200, mimetype: str = JSON) -> Response:
    return Response(orjson.dumps(data), status, mimetype=mimetype)


def download(content: bytes, mimetype: str, filename: str) -> Response:
    """The file's name must be ours, not the user's."""
    disposition = {"Content-Disposition": f'attachment; filename="{filename}"'}
    return Response(content, headers=disposition, mimetype=mimetype)
