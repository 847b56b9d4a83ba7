"""Decide what each of a table's columns is read as."""

import re
from collections import defaultdict
from collections.abc import Mapping

from schemas.faults import listed, quoted, suggestion
from schemas.request.dates import read_dates
from schemas.tables.cells import Spoilt, as_text
from schemas.tables.layout import DAY, LOCATION, MATRICES, PLACES, WINDOW
from schemas.tables.mapping import key_for
from schemas.tables.naming.headings import Basis, Headings, Meaning, names_table
from schemas.tables.naming.units import Unit
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.header import is_number
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.grid.values import is_place
from schemas.tables.writing.sheets import column_letters

Mapped = Mapping[str, str | None]  # a column's name by heading

_FEWEST_DAYS = 2  # one heading such as "Set" or "Sun" is no day
_SURELY_DAYS = 3
_WKT = re.compile(r"point\b", re.IGNORECASE)
# Where one of a group is read, guesses at another say the same again.
_ALTERNATIVES: list[list[tuple[str, ...]]] = [
    [("lat", "lon"), ("lat_lon",), ("lon_lat",), ("x", "y"), ("x_y",)],
    [tuple(WINDOW), ("time_window",)],
    [("date",), ("scenario",), (DAY,)],
    [(DAY,), ("quantity",)],
]


def points(heading: str, headings: Headings, mapped: Mapped) -> int:
    """How much a cell speaks for its row being the header."""
    if mapped and key_for(heading, mapped):
        return 2
    meaning = None if is_number(heading) else headings.meaning(heading)
    if meaning is None or meaning.name == DAY:
        return 0
    names_a_product = ":" in meaning.name and ":" not in heading  # as a row of data does too
    return 2 if meaning.basis == Basis.OWN_NAME and not names_a_product else 1


def mapping_key(column: Column) -> str:
    """A column without a heading goes by its letters."""
    return column.heading or f"column {column_letters(column.index)}"


def bind(
    table: Table,
    columns: list[Column],
    headings: Headings,
    mapped: Mapped,
    withdrawn: Mapping[int, str],
) -> None:
    """`withdrawn` says, by column, why a guess is not to be made again."""
    claims: dict[str, list[tuple[Meaning, Column]]] = defaultdict(list)
    days = {column: day for column in columns if (day := headings.day(column.heading))}
    for column in columns:
        if (key := key_for(mapping_key(column), mapped)) is not None:
            meaning = _as_mapped(table, column, headings, mapped[key])
        elif column.index in withdrawn:
            meaning, column.doubt = None, withdrawn[column.index]
        else:
            meaning = _as_named(table, column, headings, days)
        if meaning:
            claims[meaning.name].append((meaning, column))
    for rivals in claims.values():
        _settle(table, rivals)
    for groups in _ALTERNATIVES:
        _keep_one(table, groups)
    for key in table.layout.by_product:
        by_product = [each for each in table.having(key) if each.name != key and each.samples]
        if by_product and (bare := table.column(key)) and bare.basis == Basis.GUESSED:
            bare.leave(_taken(key, by_product[0]))
    for index, cell in enumerate(table.header.cells):
        if isinstance(cell, Spoilt) and table.columns[index].basis != Basis.MAPPED:
            table.fault(table.header_row, index, *cell)


def _as_mapped(
    table: Table, column: Column, headings: Headings, target: str | None
) -> Meaning | None:
    column.basis = Basis.MAPPED
    meaning = headings.mapped(column.heading, target) if target else None
    if target and not meaning:
        names = list(table.layout.accepted)
        hint = suggestion(target, names) or f" The columns are {listed(names, 30)}."
        message = f"The mapping calls it {quoted(target)}, which {table.name} does not have.{hint}"
        table.fault(table.header_row, column.index, "invalid_mapping", message)
    return meaning


def _as_named(
    table: Table, column: Column, headings: Headings, days: Mapping[Column, Meaning]
) -> Meaning | None:
    meaning = headings.meaning(column.heading) if column.heading else None
    if meaning and meaning.basis == Basis.OWN_NAME:
        return meaning
    if column in days and len(days) >= _SURELY_DAYS:
        return days[column]  # "Do" is then Thursday, and ends no window
    if meaning is None:
        return None
    samples = column.samples
    match meaning.name:
        case "place":
            if not samples or not is_place(samples[0]):
                return None
            return meaning._replace(
                name="lon_lat" if _WKT.match(as_text(samples[0])) else "lat_lon"
            )
        case "name" if samples and is_place(samples[0]) and "lat_lon" in table.layout.extras:
            return meaning._replace(name="lat_lon")
        case "time_window" if samples and all(map(is_number, samples)):  # "opening hour"
            return meaning._replace(name="window_start") if meaning.unit.of else meaning
        case "period":
            dated = any(read_dates([as_text(cell) for cell in samples]).days)
            return meaning._replace(name="date" if dated else "scenario", unit=Unit(), rank=99)
        case "value":
            return (
                meaning._replace(name=MATRICES[table.name].column)
                if table.name in MATRICES
                else meaning
            )
        case name if name == DAY and len(days) < _FEWEST_DAYS:
            return meaning if read_dates([column.heading]).days[0] else None
    return meaning


def _settle(table: Table, rivals: list[tuple[Meaning, Column]]) -> None:
    """Of the columns that claim one name, the surest is read."""
    rivals.sort(key=lambda claim: (*_sureness(claim[0].basis, claim[1]), claim[0].rank))
    (best, chosen), *_ = rivals
    for meaning, column in rivals:
        column.take_as(meaning)
        if column is chosen or meaning.name == DAY:
            continue
        if meaning.basis == best.basis != Basis.GUESSED and meaning.unit.of == best.unit.of:
            message = f"There already is a column {quoted(meaning.name)}."
            table.fault(table.header_row, column.index, "duplicate_key", message)
        is_label = meaning.name in ("id", "name", "customer", "product", "plant", "depot")
        matters = not is_label or _are_other_customers(column, chosen)
        column.leave(_taken(meaning.name, chosen) if matters else None)


def _are_other_customers(column: Column, chosen: Column) -> bool:
    """As where an order is billed to one customer, and shipped to another."""
    return (
        column.name == "customer"
        and names_table(column.heading, "customers")
        and column.samples != chosen.samples
        and not set(column.samples).isdisjoint(chosen.samples)
    )


def _keep_one(table: Table, groups: list[tuple[str, ...]]) -> None:
    present = [columns for group in groups if (columns := table.having(*group))]
    present.sort(key=lambda columns: min(_sureness(each.basis, each) for each in columns))
    for columns in present[1:]:
        kept = present[0][0]
        for column in columns:
            if column.basis == Basis.GUESSED or column.basis != kept.basis:
                is_location = column.name in LOCATION or column.name in PLACES
                column.leave(None if is_location else _taken(kept.key, kept))


def _sureness(basis: Basis, column: Column) -> tuple[bool, bool, Basis]:
    """A column of the template that was left blank gives way to one that was added and filled."""
    return basis != Basis.MAPPED, not column.samples, basis


def _taken(name: str, by: Column) -> str:
    return f"{quoted(name)} is read from the column {quoted(by.heading)}."
