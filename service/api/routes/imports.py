"""Spreadsheets in, a request out."""

import io
import zipfile

from flask import Response, request
from marshmallow import Schema, fields
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import MultiPartParser

from schemas.fields import about
from schemas.reading import unreadable
from schemas.request.loading import RequestSchema
from schemas.tables.reading.importing import import_files, is_spreadsheet
from schemas.tables.writing.template import template_tables, template_workbook
from service.api import examples
from service.api.blueprint import FILE, XLSX, Blueprint, as_json, download, json_response, one_of
from service.api.bodies import body, unsupported_type
from service.api.context import context

blueprint = Blueprint(
    "imports", __name__, url_prefix="/v1/imports", description="Turn spreadsheets into a request."
)

_FORM, _ZIP = "multipart/form-data", "application/zip"
_MOST_PARTS = 100
_UPLOAD = {
    "type": "object",
    "properties": {"files": {"type": "array", "items": FILE["schema"]}},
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


class TemplateQuery(Schema):
    format = one_of("xlsx", "zip", description="A workbook, or a zip of CSV tables.")


@blueprint.operation("POST", "", errors=[400, 413, 415, 422], requestBody=_BODY)
@blueprint.query(ImportQuery)
@blueprint.answers(200, "The request, ready to post.", as_json(RequestSchema, examples.REQUEST))
def import_tables(charset: str | None = None) -> Response:
    """Import a workbook or CSV tables

    Answers with the bare request, and stores nothing. Each fault names its sheet, row and column.
    """
    limits = context().settings.limits
    with body(limits) as data:
        if not data:
            unreadable("empty_body", "The request is empty.")
        if request.mimetype == _FORM:
            files = _uploads(data)
        elif is_spreadsheet(data) or request.mimetype in (XLSX, _ZIP):
            files = [("", data)]
        else:
            raise unsupported_type(
                f"Send a workbook or a zip of CSV tables, or upload the tables as {_FORM}."
            )
        charset = charset or request.mimetype_params.get("charset")
        return json_response(import_files(files, limits, charset))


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


def _uploads(data: bytes) -> list[tuple[str, bytes]]:
    # The body is in memory already. A temporary file would only fail when the disk is full.
    parser = MultiPartParser(lambda *_, **__: io.BytesIO(), max_form_parts=_MOST_PARTS)
    boundary = request.mimetype_params.get("boundary", "").encode()
    try:
        _, files = parser.parse(io.BytesIO(data), boundary, len(data))
    except RequestEntityTooLarge:
        unreadable("invalid_upload", f"The upload has more than the limit of {_MOST_PARTS} parts.")
    except ValueError:
        unreadable("invalid_upload", f"The body is declared as {_FORM}, but is not.")
    uploads = [(file.filename or "", file.read()) for _, file in files.items(multi=True)]
    if not uploads:
        unreadable("empty_body", "The upload has no file. With curl, write -F file=@NAME.")
    return uploads
