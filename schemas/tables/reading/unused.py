"""Name what was not read, and loudly what looks as if it mattered."""

from collections.abc import Sequence
from typing import NamedTuple

from schemas.faults import Findings, listed
from schemas.request.dates import read_dates
from schemas.tables.cells import as_text
from schemas.tables.layout import DAY
from schemas.tables.naming.headings import Basis
from schemas.tables.naming.tables import candidates, stem_of
from schemas.tables.naming.units import LOADS, Dimension, resembles, split_unit
from schemas.tables.naming.vocabulary import vocabulary
from schemas.tables.reading.grid.binding import mapping_key
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.header import is_number
from schemas.tables.reading.grid.table import Table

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
    kind = resembles(column.heading)
    looks_like = kind if kind != "nothing" else None
    if reason := column.doubt or _bears_on_rows(table, column):
        return Doubt(looks_like, reason)
    if column.would_be or table.is_matrix:  # a second id, or a site that is no part of the network
        return None
    if looks_like:
        return Doubt(looks_like, f"It looks like a {looks_like}.")
    holds_numbers = bool(column.samples) and all(map(is_number, column.samples))
    may_count = table.name == "fleet" and "count" not in table  # as "number" may
    may_be_needed = table.name in _OF_FIGURES or not table.sound(table.header_row)
    if (kind is None or may_count) and holds_numbers and may_be_needed and column.heading:
        return Doubt(None, "It holds numbers, which may be a cost or a limit.")
    return None


def doubt_of_source(table: Table, reason: str | None) -> Doubt | None:
    """`table` is the source as it was peeked at, and `reason` what is known to speak against it."""
    filled = [column for column in table.columns if column.samples]
    names = [stem_of(table.source), *(column.heading for column in filled)]
    kind = next((each for each in map(resembles, names) if each not in (None, "nothing")), None)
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


def _bears_on_rows(table: Table, column: Column) -> str | None:
    """Why a column that is no figure may yet change what the figures of its rows mean."""
    if table.is_matrix or table.name == "settings":
        return None
    says, texts = vocabulary().says, set(map(as_text, column.samples))
    varies = len(texts) > 1 or len(column.samples) < table.n_rows
    if any(says("void", text) for text in texts) or (varies and says("state", column.heading)):
        return (
            "It may mark returns, or rows that do not count, but all rows are read as they stand."
        )
    if not table.having("quantity", DAY):
        return None
    if says("unit", column.heading) and not all(map(is_number, texts)):
        is_counted = not varies and resembles(min(texts)) in (None, "nothing")
        return None if is_counted else "It gives each row's unit, but no quantity is converted."
    if varies and "date" not in table and table.name == "demand" and _holds_days(column):
        return "It seems to say when, but lines that differ only in it are summed into one order."
    return None


def _holds_days(column: Column) -> bool:
    unit, rest = split_unit(vocabulary().words(column.heading))
    if not rest and unit.find(Dimension.PERIOD):
        return True
    texts = [as_text(cell) for cell in column.samples if not as_text(cell).isdecimal()]
    return bool(texts) and all(read_dates(texts).days)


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
