"""What an import read as what, described for OpenAPI."""

from typing import Any

from marshmallow import Schema, fields

from schemas.request.schema import RequestSchema
from schemas.result.schema import FaultSchema, always

_LOOKS = "If it is doubtful, maybe `cost`, `limit`, `time` or `distance`."


def _texts(description: str) -> fields.List[str]:
    return fields.List(fields.String(), **always(description))


def _objects(schema: type[Schema], description: str) -> fields.List[Any]:
    return fields.List(fields.Nested(schema), **always(description))


class SourceSchema(Schema):
    """A sheet or a CSV file."""

    name = fields.String(**always("Its key in a mapping's `tables`."))
    table = fields.String(**always("What it was read as. Null if it is unused.", null=True))
    note = fields.String(**always("For people: how a matrix was converted.", null=True))
    doubtful = fields.Boolean(**always("Unused, though it looks as if it mattered."))
    looks_like = fields.String(**always(_LOOKS, null=True))


class ColumnSchema(Schema):
    source = fields.String(**always("The name of its sheet or file."))
    table = fields.String(**always("Null if its sheet or file is unused.", null=True))
    column = fields.String(**always("Its letters, as in a fault's path."))
    heading = fields.String(**always("Its key in a mapping's `columns`, below the table."))
    read_as = fields.String(**always("Null if it is unused.", null=True))
    note = fields.String(**always("For people: how its values were converted.", null=True))
    doubtful = fields.Boolean(**always("Unused, though it looks as if it mattered."))
    looks_like = fields.String(**always(_LOOKS, null=True))
    samples = _texts("Up to three of its first values.")


class ChoiceSchema(Schema):
    value = fields.String(**always("What a mapping may say."))
    meaning = fields.String(**always("For people.", null=True))


class QuestionSchema(Schema):
    """A setting that the tables leave open."""

    setting = fields.String(**always("Its key in a mapping's `settings`."))
    question = fields.String(**always("For people."))
    choices = _objects(ChoiceSchema, "The possible answers.")


class AccountSchema(Schema):
    """With `view=report`, an import that fails with 422 has these keys too."""

    warnings = _objects(FaultSchema, "About the tables, and then about the request.")
    sources = _objects(SourceSchema, "Every sheet and file.")
    columns = _objects(ColumnSchema, "Their columns. A matrix lists only those that are unused.")
    choices = fields.Dict(
        values=fields.List(fields.Nested(ChoiceSchema)),
        **always("For every table, what its columns can be read as."),
    )
    questions = _objects(QuestionSchema, "What a mapping's `settings` can settle.")


class ReportSchema(AccountSchema):
    request = fields.Nested(RequestSchema, **always("Ready to post."))
