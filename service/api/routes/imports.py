"""Spreadsheets in, a request out."""

import io
import zipfile

from flask import Response, request
from marshmallow import Schema, fields
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import MultiPartParser

from schemas.faults import InvalidRequestError
from schemas.fields import about
from schemas.reading import unreadable
from schemas.request.loading import RequestSchema
from schemas.tables.mapping import Mapping, read_mapping
from schemas.tables.reading.importing import Files, is_spreadsheet, read_tables
from schemas.tables.report import AccountSchema, ReportSchema
from schemas.tables.writing.template import template_tables, template_workbook
from service.api import examples, import_warnings, problems
from service.api.blueprint import FILE, XLSX, Blueprint, as_json, download, json_response, one_of
from service.api.bodies import body, unsupported_type
from service.api.context import context
from service.api.shapes import ProblemSchema

blueprint = Blueprint(
    "imports", __name__, url_prefix="/v1/imports", description="Turn spreadsheets into a request."
)

_FORM, _ZIP = "multipart/form-data", "application/zip"
_MOST_PARTS = 100
_MAPPING = (
    "A mapping as JSON: what sheets and columns mean where their names do not say, such as "
    '`{"columns": {"depots": {"Rent": "fixed_cost"}}}`.'
)
_UPLOAD = {
    "type": "object",
    "properties": {
        "files": {"type": "array", "items": FILE["schema"]},
        "mapping": {"type": "string", "description": _MAPPING},
    },
    "required": ["files"],
}
_BODY = {
    "description": "A workbook, or a zip of CSV tables, as the body. Or an upload, under any field "
    "names, of either or of the tables themselves, each named after its table: `customers.csv`.",
    "required": True,
    "content": {_FORM: {"schema": _UPLOAD}, XLSX: FILE, _ZIP: FILE},
}


class ImportQuery(Schema):
    charset = fields.String(**about("Of CSV files that are not Unicode.", example="windows-1252"))
    view = one_of(
        "request", "report", description="The bare request, or also what was read as what."
    )
    mapping = fields.String(**about(f"{_MAPPING} In an upload, it can be a field."))


class TemplateQuery(Schema):
    format = one_of("xlsx", "zip", description="A workbook, or a zip of CSV tables.")


class ImportProblemSchema(ProblemSchema, AccountSchema):
    pass


_PROBLEM = ImportProblemSchema(partial=list(AccountSchema().fields))


@blueprint.operation("POST", "", errors=[400, 413, 415], requestBody=_BODY)
@blueprint.answers(
    422,
    "Invalid: `errors` has every fault. With `view=report`, it also says what was read as what.",
    {problems.MEDIA_TYPE: {"schema": _PROBLEM}},
)
@blueprint.query(ImportQuery)
@blueprint.answers(
    200,
    "The request, ready to post. With `view=report`, the report that holds it.",
    as_json({"oneOf": [RequestSchema, ReportSchema]}, examples.REQUEST),
    headers=import_warnings.ANSWERED,
)
def import_tables(view: str, charset: str | None = None, mapping: str | None = None) -> Response:
    """Import a workbook or CSV tables

    Answers with the bare request, and stores nothing. Each fault names its sheet, row and column.
    """
    limits = context().settings.limits
    with body(limits) as data:
        files, charset, uploaded = uploaded_tables(data, charset)
        mapped = read_mapping(mapping.encode()) if mapping else uploaded
        imported = read_tables(files, limits, charset, mapped)
        if view == "request":
            response = json_response(imported.accepted())
        elif imported.faults:
            return problems.invalid(InvalidRequestError(imported.faults)).response(
                **imported.account
            )
        else:
            response = json_response({"request": imported.document} | imported.account)
    response.headers.update(import_warnings.headers(imported.warnings))
    return response


@blueprint.operation("GET", "/template", errors=[422])
@blueprint.query(TemplateQuery)
@blueprint.answers(200, "The template.", {XLSX: FILE, _ZIP: FILE})
def get_template(format: str) -> Response:
    """Download the template

    Every table with its columns, filled with a small network that imports as it is.
    """
    if format == "xlsx":
        return download(template_workbook(), XLSX, "depotplan-template.xlsx")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, table in template_tables().items():
            archive.writestr(name, table)
    return download(content.getvalue(), _ZIP, "depotplan-template.zip")


def uploaded_tables(data: bytes, charset: str | None) -> tuple[Files, str | None, Mapping]:
    """The files in the request's body, their charset and their mapping."""
    if not data:
        unreadable("empty_body", "The request is empty.")
    charset = charset or request.mimetype_params.get("charset")
    if request.mimetype == _FORM:
        files, mapping = _uploads(data)
        return files, charset, read_mapping(mapping) if mapping else Mapping()
    if not is_spreadsheet(data) and request.mimetype not in (XLSX, _ZIP):
        raise unsupported_type(
            f"Send a workbook or a zip of CSV tables, or upload the tables as {_FORM}."
        )
    return [("", data)], charset, Mapping()


def _uploads(data: bytes) -> tuple[Files, bytes]:
    # The body is in memory already. A temporary file would only fail when the disk is full.
    parser = MultiPartParser(lambda *_, **__: io.BytesIO(), max_form_parts=_MOST_PARTS)
    boundary = request.mimetype_params.get("boundary", "").encode()
    try:
        form, files = parser.parse(io.BytesIO(data), boundary, len(data))
    except RequestEntityTooLarge:
        unreadable("invalid_upload", f"The upload has more than the limit of {_MOST_PARTS} parts.")
    except ValueError:
        unreadable("invalid_upload", f"The body is declared as {_FORM}, but is not.")
    uploads, mapping = [], form.get("mapping", "").encode()
    for field, file in files.items(multi=True):
        if field == "mapping" or (file.filename or "").lower().endswith(".json"):
            mapping = mapping or file.read()
        else:
            uploads.append((file.filename or "", file.read()))
    if not uploads:
        unreadable("empty_body", "The upload has no table. With curl, write -F file=@NAME.")
    return uploads, mapping
