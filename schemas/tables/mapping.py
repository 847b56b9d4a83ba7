"""What a user says that sheets, files and columns mean."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Any

from marshmallow import ValidationError, fields

from schemas.faults import Fault, InvalidRequestError, pointer
from schemas.fields import ById, Choice, Reader, Record, Text, about, causes, read_each
from schemas.limits import Limits
from schemas.reading import read_json
from schemas.tables.layout import TABLE_NAMES
from schemas.values import folded, wrong_type

_MOST_BYTES = 2**20
_TABLE = Choice(TABLE_NAMES)
_VARIABLE = re.compile(r"\.[a-z]{3}$|[\W\d_]+")


class _Names(Reader, fields.Dict):
    """Unlike elsewhere, null is an answer: it leaves a thing unused."""

    def __init__(self, inner: Reader, **options: Any) -> None:
        self._inner = inner
        super().__init__(values=inner, **options)

    def read(self, value: object) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise wrong_type(value, "an object")
        found: dict[str, Any] = read_each(
            value.items(), lambda entry: None if entry is None else self._inner.read(entry)
        )
        return found


class _ByTable(ById):
    def read(self, value: object) -> dict[str, Any]:
        found = super().read(value)
        return dict(
            zip(
                read_each(((k, k) for k in found), _TABLE.read).values(),
                found.values(),
                strict=True,
            )
        )


class _Value(Reader, fields.Raw):
    def read(self, value: object) -> object:
        if not isinstance(value, str | int | float):
            raise wrong_type(value, "text, a number, true or false")
        return value


class MappingSchema(Record):
    """Only what the names do not say by themselves. Null leaves a thing unused."""

    tables = _Names(_TABLE, **about("The table, by the name of a sheet or file."))
    columns = _ByTable(
        "table", _Names(Text()), **about("The column, by table and then by heading.")
    )
    settings = ById("setting", _Value(), **about("These outrank the rows of `settings`."))


@dataclass(frozen=True)
class Mapping:
    tables: dict[str, str | None] = field(default_factory=dict)
    columns: dict[str, dict[str, str | None]] = field(default_factory=dict)
    settings: dict[str, str | float] = field(default_factory=dict)


def read_mapping(data: bytes) -> Mapping:
    """Raises InvalidRequestError, with faults below `/mapping`."""
    try:
        found = MappingSchema().read(read_json(data, None, Limits(max_body_bytes=_MOST_BYTES)))
    except InvalidRequestError as error:
        faults = (Fault("/mapping", f.code, f"The mapping: {f.message}") for f in error.faults)
        raise type(error)(faults) from None
    except ValidationError as error:
        wrong = causes(error.messages, ("mapping",))
        raise InvalidRequestError(Fault(pointer(at), c.code, str(c)) for at, c in wrong) from None
    return Mapping(**found)


def key_for(name: str, keys: Collection[str], *, any_digits: bool = False) -> str | None:
    """The key that stands for a name. With `any_digits`, March's file stands for April's."""
    if name in keys:
        return name
    alike = [key for key in keys if folded(key) and folded(key) == folded(name)]
    if not alike and any_digits:
        stem = _VARIABLE.sub("", name.casefold())
        alike = [key for key in keys if stem and _VARIABLE.sub("", key.casefold()) == stem]
    return alike[0] if len(alike) == 1 else None
