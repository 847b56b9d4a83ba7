"""The rows of `settings`, and those of a mapping, which outrank them."""

from typing import Any, NamedTuple

from marshmallow import ValidationError

from schemas.faults import Findings, Path, quoted, suggestion
from schemas.fields import Id, Reader, Text, causes
from schemas.request.history.columns import HISTORY
from schemas.tables.layout import CARRIER, METADATA, READING_SETTINGS, SETTINGS
from schemas.tables.mapping import Mapping
from schemas.tables.naming.headings import Basis, split_brackets
from schemas.tables.naming.units import Unit, fits, powers_of, resembles, split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.parts.draft import Draft, Origin
from schemas.values import folded

_FIELDS = {name: setting.field for name, setting in SETTINGS.items()} | READING_SETTINGS
_BY_KEY = {folded(name): name for name in _FIELDS}


class _Given(NamedTuple):
    value: Any
    column: Column  # stands for its row, so that its unit is converted like a column's
    origin: Origin | None


class Settings:
    def __init__(self, table: Table | None, mapping: Mapping, findings: Findings) -> None:
        self._given: dict[str, _Given] = {}
        if table:
            self._read_table(table)
        for text, value in mapping.settings.items():
            self._read_mapped(text, value, findings)

    def get(self, name: str) -> Any:
        return self._given[name].value if name in self._given else None

    @property
    def columns(self) -> list[Column]:
        return [given.column for given in self._given.values()]

    @property
    def has_carrier(self) -> bool:
        has_tariff = any(name.startswith("carrier_") for name in self._given)
        return bool(self.get("carrier") if "carrier" in self._given else has_tariff)

    def put_into(self, draft: Draft, only: Path = ()) -> None:
        """Once the demand is read and the units are converted. `only` is a part of the request."""
        if self.has_carrier and not only:
            draft.network["carrier"] = {}
        for name, (value, column, origin) in self._given.items():
            if name in READING_SETTINGS or name == "carrier":
                continue
            path = SETTINGS[name].path if name in SETTINGS else tuple(name.split(":", 1))
            is_idle = path[:2] in (CARRIER, HISTORY) and path[1] not in draft.network
            if path[: len(only)] == only and not is_idle:
                draft.put(path, column.converted(value), origin)

    def _read_table(self, table: Table) -> None:
        keys, values = table["setting"], table["value"]
        for number, row in table.rows(len(SETTINGS) + 100):
            text = table.read(number, row[keys.index], keys, Id()) or ""
            if not (found := _setting(text)):
                if text or row[values.index] is not None:
                    _pass_over(table, number, text)
                continue
            name, field, unit = found
            if name in self._given:
                table.fault(number, keys.index, "duplicate_key", f"{quoted(name)} is set twice.")
            at = number, values.index
            column = Column(
                values.index, text, table.path(*at), table.place(*at), name=name, unit=unit
            )
            if (value := table.read(number, row[values.index], column, field)) is not None:
                column.samples.append(row[values.index])
                self._given[name] = _Given(value, column, Origin(table, *at))

    def _read_mapped(self, text: str, value: str | float, findings: Findings) -> None:
        path = ("mapping", "settings", text)
        if not (found := _setting(text)):
            findings.fault(path, "unknown_key", _unknown(text))
            return
        name, field, unit = found
        column = Column(0, text, path, f"The mapping's {quoted(text)}", [value], name, unit=unit)
        try:
            self._given[name] = _Given(field.read(value), column, None)
        except ValidationError as error:
            _, cause = next(causes(error.messages))
            findings.fault(path, cause.code, f"{column.place}: {cause}")


def _setting(text: str) -> tuple[str, Reader, Unit] | None:
    prefix, colon, label = text.partition(":")
    if colon and folded(prefix) == METADATA:
        return f"{METADATA}:{label}", Text(), Unit()
    if name := _BY_KEY.get(folded(text)) or vocabulary().settings.get(
        "".join(vocabulary().words(text))
    ):
        return name, _FIELDS[name], Unit()
    unit, rest = split_unit(vocabulary().words(text))
    name = _BY_KEY.get(folded(split_brackets(text)[0])) or _BY_KEY.get("".join(rest))
    name = name or vocabulary().settings.get("".join(rest))
    # The time limit is in seconds, and is not converted.
    takes_unit = name and powers_of("settings", name) is not None and fits(unit, "settings", name)
    return (name, _FIELDS[name], unit) if name and takes_unit else None


def _pass_over(table: Table, row: int, text: str) -> None:
    """Only a warning in a sheet such as "Parameters", which was not written for us."""
    at = row, table["setting"].index
    if table.basis != Basis.GUESSED:
        table.fault(*at, "unknown_key", _unknown(text))
    elif (kind := resembles(text)) in (None, "nothing"):
        table.warn(*at, "unknown_key", _unknown(text))
    else:
        message = f"{quoted(text)} is NOT USED. It looks like a {kind}, but is no known setting."
        table.warn(*at, "unused_setting", message)


def _unknown(text: str) -> str:
    return f"The setting {quoted(text)} is not known.{suggestion(text, _FIELDS)}"
