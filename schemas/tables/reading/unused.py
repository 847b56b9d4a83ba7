"""Name what was not read, and loudly what looks as if it mattered."""

from collections.abc import Sequence
from typing import NamedTuple

from schemas.faults import Findings, listed
from schemas.tables.naming.headings import Basis
from schemas.tables.naming.tables import candidates, stem_of
from schemas.tables.naming.units import LOADS, Dimension, split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.binding import mapping_key
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.header import is_number
from schemas.tables.reading.grid.table import Table

_KIND_OF = {
    Dimension.DISTANCE: "distance",
    Dimension.TIME: "time",
    Dimension.MASS: "limit",
    Dimension.VOLUME: "limit",
}
# Tables whose numbers are mostly costs or limits.
_OF_FIGURES = ("products", "plants", "depots", "lanes", "fleet", "distances", "durations")
_MOST_NAMED = 30
_ADVICE = 'Rename or map it to have it read, or map it to "not used" (null).'


class Doubt(NamedTuple):
    looks_like: str | None  # a cost, a limit, a time or a distance
    reason: str


def is_blank(table: Table, column: Column) -> bool:
    return not column.samples and (table.is_all_sampled or not column.heading)


def doubt_of_column(table: Table, column: Column) -> Doubt | None:
    if column.name or column.basis == Basis.MAPPED or is_blank(table, column):
        return None
    kind = _looks_like(column.heading)
    looks_like = kind if kind != "nothing" else None
    if column.doubt:
        return Doubt(looks_like, column.doubt)
    if column.would_be or table.is_matrix:  # a second id, or a site that is no part of the network
        return None
    if looks_like:
        return Doubt(looks_like, f"It looks like a {looks_like}.")
    holds_numbers = bool(column.samples) and all(map(is_number, column.samples))
    may_count = table.name == "fleet" and "count" not in table  # as "number" may
    if (
        (kind is None or may_count)
        and holds_numbers
        and table.name in _OF_FIGURES
        and column.heading
    ):
        return Doubt(None, "It holds numbers, which may be a cost or a limit.")
    return None


def doubt_of_source(table: Table, reason: str | None) -> Doubt | None:
    """`table` is the source as it was peeked at, and `reason` what is known to speak against it."""
    filled = [column for column in table.columns if column.samples]
    names = [stem_of(table.source), *(column.heading for column in filled)]
    kind = next((each for each in map(_looks_like, names) if each not in (None, "nothing")), None)
    if reason:
        return Doubt(kind, reason)
    if not filled:
        return None
    if kind:
        return Doubt(kind, f"It looks as if it held a {kind}.")
    if any(candidates(table.source)):
        return Doubt(None, "Its name is like that of a table.")
    numbers = [column for column in filled if all(map(is_number, column.samples))]
    return Doubt(None, "It is a table of numbers.") if len(numbers) > 1 else None


def warn_of_source(table: Table, doubt: Doubt, findings: Findings) -> None:
    message = f"{table.source.label} is NOT USED. {doubt.reason} {_ADVICE}"
    findings.warn((table.source.name,), "unused_table", message)


def warn_of_columns(doubts: dict[Column, Doubt], findings: Findings) -> None:
    if second := _second_limit(list(doubts)):
        product, vehicle = second
        message = (
            f"{product.place} and {vehicle.place} are NOT USED. They look like a second limit on "
            'a load. Rename or map them to "weight" and "max_weight" to have it hold.'
        )
        findings.warn(product.path, "unused_column", message)
    for column, doubt in doubts.items():
        if column not in second:
            message = f"{column.place} is NOT USED. {doubt.reason} {_ADVICE}"
            findings.warn(column.path, "unused_column", message)


def warn_of_others(columns: Sequence[Column], sources: Sequence[Table], findings: Findings) -> None:
    by_table: dict[object, list[str]] = {}
    for column in columns:
        by_table.setdefault(column.path[0], []).append(mapping_key(column))
    parts = [f"{listed(names, _MOST_NAMED)} in {table}" for table, names in by_table.items()]
    if sources:
        parts.append(f"all of {listed([table.source.name for table in sources], _MOST_NAMED)}")
    if parts:
        findings.warn(
            (), "passed_over", f"Passed over, as they seem not to matter: {'; '.join(parts)}."
        )


def _looks_like(name: str) -> str | None:
    words = vocabulary().words(name)
    unit, _ = split_unit(words)
    told = vocabulary().telltale(words)
    if unit.currency or told not in (None, "nothing"):
        return "cost" if unit.currency else told
    measures = (each for each in unit.of + unit.per if each.symbol != "unit")
    kinds = (_KIND_OF.get(m.dimension, "limit" if m.dimension in LOADS else None) for m in measures)
    return told or next(filter(None, kinds), None)


def _second_limit(columns: list[Column]) -> list[Column]:
    """A product's size and a vehicle's room, in one unit."""
    loads = [(c, split_unit(vocabulary().words(c.heading))[0].find(*LOADS)) for c in columns]
    for product, size in loads:
        for vehicle, room in loads:
            tables = product.path[0], vehicle.path[0]
            if (
                tables == ("products", "fleet")
                and size
                and room
                and size.dimension == room.dimension
            ):
                return [product, vehicle]
    return []
