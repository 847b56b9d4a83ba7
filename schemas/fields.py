"""Marshmallow fields whose errors have codes, and that keep what was valid beside them."""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import Any, ClassVar

from marshmallow import Schema, ValidationError, fields, validate

from schemas import values
from schemas.faults import MOST_COUNTED, Path, listed, quoted, suggestion
from schemas.values import LARGEST, Cause, refusal, wrong_type

_MOST_UNKNOWN_KEYS = 20  # per object


def about(description: str, default: object = None, **metadata: object) -> dict[str, Any]:
    """A field's options for the OpenAPI spec. A default is described, never filled in."""
    if default is not None:
        description += f" Default: {default}."
    return {"metadata": {"description": description, **metadata}}


def causes(messages: object, path: Path = ()) -> Iterator[tuple[Path, Cause]]:
    """Flatten marshmallow's nested error messages."""
    if isinstance(messages, dict):
        for step, inner in messages.items():
            yield from causes(inner, (*path, step))
    elif isinstance(messages, list):
        for inner in messages:
            yield from causes(inner, path)
    elif isinstance(messages, Cause):
        yield path, messages


def read_each(
    entries: Iterable[tuple[Any, object]], read: Callable[[Any], Any], *, as_list: bool = False
) -> Any:
    """Read a list's or a map's entries. A faulty one keeps its place, as None or its valid part."""
    found, errors, n_faults = {}, {}, 0
    for key, entry in entries:
        try:
            found[key] = read(entry)
        except ValidationError as error:
            found[key], errors[key] = error.valid_data, error.messages
            n_faults += sum(1 for _ in causes(error.messages))
            if n_faults > MOST_COUNTED:
                break
    kept = list(found.values()) if as_list else found
    if errors:
        raise ValidationError(errors, valid_data=kept)
    return kept


class Record(Schema):
    """An object of the request. A key set to null is a key left out."""

    @cached_property
    def _keys(self) -> frozenset[str]:
        return frozenset(self.load_fields)

    @cached_property
    def _readers(self) -> list[tuple[str, Callable[[object], Any], bool]]:
        """Each key, how to read it, and whether it is required."""
        readers: dict[str, Any] = self.load_fields
        return [(key, field.read, field.required) for key, field in readers.items()]

    def read(self, data: object) -> dict[str, Any]:
        """Marshmallow's own `load` would take several times as long over 30,000 customers."""
        if not isinstance(data, dict):
            raise wrong_type(data, "an object")
        loaded: dict[str, Any] = {}
        errors: dict[str, Any] = {}
        if not self._keys.issuperset(data):
            unknown = [str(key) for key in data if key not in self._keys]
            errors = {key: [self._unknown(key)] for key in unknown[:_MOST_UNKNOWN_KEYS]}
        for key, read, required in self._readers:
            if (value := data.get(key)) is not None:
                try:
                    loaded[key] = read(value)
                except ValidationError as error:
                    errors[key] = error.messages
                    if error.valid_data:
                        loaded[key] = error.valid_data
            elif required:
                errors[key] = [Cause.of("missing", f"The key {quoted(key)} is required.")]
        if errors:
            raise ValidationError(errors, valid_data=loaded)
        return loaded

    def _unknown(self, key: str) -> Cause:
        hint = suggestion(key, self._keys) or f" The keys here are {listed([*self.load_fields])}."
        return Cause.of("unknown_key", f"The key {quoted(key)} is not known.{hint}")


class Reader:
    """Gives a marshmallow field, which describes the type for OpenAPI, our way of reading it."""

    def __init__(self, *args: Any, required: bool = False, **options: Any) -> None:
        options.update(required=required, allow_none=not required)
        super().__init__(*args, **options)

    def read(self, value: object) -> Any:
        raise NotImplementedError


class Text(Reader, fields.String):
    def read(self, value: object) -> str:
        return values.read_text(value)


class Id(Reader, fields.String):
    def read(self, value: object) -> str:
        return values.read_id(value)


class Flag(Reader, fields.Boolean):
    def read(self, value: object) -> bool:
        return values.read_flag(value)


class Choice(Reader, fields.String):
    def __init__(self, choices: Iterable[str], **options: Any) -> None:
        self.choices = [str(choice) for choice in choices]
        super().__init__(validate=validate.OneOf(self.choices), **options)

    def read(self, value: object) -> str:
        if not isinstance(value, str):
            raise wrong_type(value, f"one of {listed(self.choices)}")
        word = value.strip().lower().replace("-", "_").replace(" ", "_")
        if word not in self.choices:
            message = f"{quoted(value)} is not one of {listed(self.choices)}."
            raise refusal("unknown_choice", message + suggestion(word, self.choices))
        return word


class Bounded(Reader):
    whole: ClassVar[bool] = False

    def __init__(
        self, least: float = 0, most: float = LARGEST, *, zero: bool = True, **options: Any
    ) -> None:
        self.least, self.most, self.zero = least, most, zero
        shown = validate.Range(
            least if least > -LARGEST else None, most if most < LARGEST else None
        )
        super().__init__(validate=shown, **options)

    def read(self, value: object) -> float:
        read = values.read_whole if self.whole else values.read_number
        number = read(value, self.least, self.most)
        if number == 0 and not self.zero:
            raise refusal("out_of_range", "The value must be above 0.")
        return number


class Number(Bounded, fields.Float):
    pass


class Whole(Bounded, fields.Integer):
    whole = True


class Object(Reader, fields.Nested):
    def read(self, value: object) -> dict[str, Any]:
        assert isinstance(self.schema, Record)
        return self.schema.read(value)


class Listing(Reader, fields.List[Any]):
    def __init__(self, inner: Reader, *, empty: bool = False, **options: Any) -> None:
        self.empty = empty
        super().__init__(inner, validate=None if empty else validate.Length(min=1), **options)

    def read(self, value: object) -> list[Any]:
        if not isinstance(value, list | tuple):
            raise wrong_type(value, "a list")
        if not value and not self.empty:
            advice = "" if self.required else " Leave the key out to take the default."
            raise refusal("empty", f"The list is empty.{advice}")
        assert isinstance(self.inner, Reader)
        entries: list[Any] = read_each(enumerate(value), self.inner.read, as_list=True)
        return entries


class ById(Reader, fields.Dict):
    """A map whose keys are ids. An entry set to null is an entry left out."""

    def __init__(self, kind: str, inner: Reader, **options: Any) -> None:
        self.kind = kind
        super().__init__(values=inner, **options)

    def read(self, value: object) -> dict[str, Any]:
        if not isinstance(value, dict):
            raise wrong_type(value, f"an object with {self.kind} ids as keys")
        assert isinstance(self.value_field, Reader)
        entries = ((str(key), entry) for key, entry in value.items() if entry is not None)
        found: dict[str, Any] = read_each(entries, self.value_field.read)
        return found


class Labels(Reader, fields.Dict):
    """A few short texts by name."""

    MOST, LONGEST_NAME, LONGEST_TEXT = 20, 100, 500

    def __init__(self, **options: Any) -> None:
        super().__init__(values=fields.String(), **options)

    def read(self, value: object) -> dict[str, str]:
        if not isinstance(value, dict):
            raise wrong_type(value, "an object of texts")
        if len(value) > self.MOST:
            message = f"There are {len(value):,} entries; the limit is {self.MOST}."
            raise refusal("limit_exceeded", message)
        pairs = ((str(pair[0]), pair) for pair in value.items() if pair[1] is not None)
        found: dict[str, str] = read_each(pairs, self._read_pair)
        return found

    def _read_pair(self, pair: tuple[object, object]) -> str:
        if not values.read_text(pair[0], self.LONGEST_NAME).strip():
            raise refusal("empty", "A name may not be blank.")
        return values.read_text(pair[1], self.LONGEST_TEXT)
