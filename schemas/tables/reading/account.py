"""What was read as what, in the form of `schemas.tables.report`."""

from typing import Any

from schemas.faults import Fault, Findings, quoted
from schemas.tables.cells import Cell, Elapsed, Source, Spoilt, as_text
from schemas.tables.layout import LAYOUTS, PAIR_LAYOUTS, Layout
from schemas.tables.mapping import Mapping, key_for
from schemas.tables.naming.headings import Basis
from schemas.tables.reading import unused
from schemas.tables.reading.choosing import Choices
from schemas.tables.reading.grid.binding import mapping_key
from schemas.tables.reading.grid.column import Column
from schemas.tables.reading.grid.header import is_number
from schemas.tables.reading.grid.table import Table
from schemas.tables.reading.opening import Opener, Withdrawn

Data = dict[str, Any]

_SAMPLES, _LONGEST_SAMPLE = 3, 60
_MOST_UNUSED_COLUMNS = 50  # that are listed for a table


class Account:
    def __init__(
        self, choices: Choices, opener: Opener, mapping: Mapping, withdrawn: Withdrawn
    ) -> None:
        self._choices, self._mapping = choices, mapping
        opened = {table.source: table for table in opener.tables if choices.table_of(table.source)}
        self._tables = [opened.get(source) or opener.peek(source) for source in choices.sources]
        self._read = list(opened.values())
        self._unused = [t for t in self._tables if t.source in choices.unused]
        self._unused = [t for t in self._unused if t.source not in choices.dismissed]
        self._source_doubts: dict[Source, unused.Doubt] = {}
        for table in self._unused:
            reason = choices.doubts.get(table.source) or withdrawn.sources.get(table.source.name)
            if doubt := unused.doubt_of_source(table, reason):
                self._source_doubts[table.source] = doubt
        self._column_doubts = {
            column: doubt
            for table in self._read
            for column in table.columns
            if (doubt := unused.doubt_of_column(table, column))
        }

    @property
    def loud_warnings(self) -> list[Fault]:
        findings = Findings()
        for table in self._unused:
            if doubt := self._source_doubts.get(table.source):
                unused.warn_of_source(table, doubt, findings)
        unused.warn_of_columns(self._column_doubts, findings)
        return findings.warnings

    @property
    def quiet_warnings(self) -> list[Fault]:
        findings = Findings()
        self._warn_of_mapping(findings)
        columns = [
            column
            for table in self._read
            for column in table.columns
            if not (column.name or column.basis == Basis.MAPPED or column in self._column_doubts)
            and not unused.is_blank(table, column)
        ]
        filled = (table for table in self._unused if table.header_row or not table.source.is_sheet)
        sources = [table for table in filled if table.source not in self._source_doubts]
        unused.warn_of_others(columns, sources, findings)
        return findings.warnings

    def as_dict(self, products: list[str]) -> Data:
        layouts = LAYOUTS | PAIR_LAYOUTS | {table.name: table.layout for table in self._read}
        # Where no table lists the products, the columns of the demand may be named after them.
        has_list = "products" in self._choices.by_table
        for table in self._read if not has_list else ():
            if "quantity" in table.layout.by_product:
                spare = (c for c in table.columns if c.heading and not c.name and c.samples)
                products = products + [c.heading for c in spare if is_number(c.samples[0])]
        return {
            "sources": [self._source(table) for table in self._tables],
            "columns": [self._column(t, each) for t in self._tables for each in self._listed(t)],
            "choices": {name: _choices(layout, products) for name, layout in layouts.items()},
        }

    def _listed(self, table: Table) -> list[Column]:
        columns = [each for each in table.columns if each.heading or each.samples]
        if table.source.is_ours and table not in self._read:
            return []
        if table.is_matrix or table not in self._read:
            return [each for each in columns if not each.name][:_MOST_UNUSED_COLUMNS]
        return columns

    def _source(self, table: Table) -> Data:
        doubt = self._source_doubts.get(table.source)
        notes = [note for column in table.columns for note in column.notes if table.is_matrix]
        return {
            "name": table.source.name,
            "table": self._choices.table_of(table.source),
            "note": ", ".join(notes) or None,
            **_doubt(doubt),
        }

    def _column(self, table: Table, column: Column) -> Data:
        return {
            "source": table.source.name,
            "table": self._choices.table_of(table.source),
            "column": column.path[-1],
            "heading": mapping_key(column),
            "read_as": column.name,
            "note": ", ".join(column.notes) or None,
            **_doubt(self._column_doubts.get(column)),
            "samples": list(dict.fromkeys(map(_shown, column.samples)))[:_SAMPLES],
        }

    def _warn_of_mapping(self, findings: Findings) -> None:
        used = set(map(self._choices.mapping_key, self._choices.sources))
        for name, table in self._mapping.tables.items():
            if table and name not in used:
                message = f"The mapping names {quoted(name)}, but there is no such sheet or file."
                findings.warn(("mapping", "tables", name), "unused_mapping", message)
        for table, mapped in self._mapping.columns.items():
            columns = (
                column for each in self._read if each.name == table for column in each.columns
            )
            used = {key_for(mapping_key(column), mapped) for column in columns}
            for heading in (key for key, name in mapped.items() if name and key not in used):
                message = f"The mapping names {quoted(heading)}, but {table} has no such column."
                findings.warn(("mapping", "columns", table, heading), "unused_mapping", message)


def _doubt(doubt: unused.Doubt | None) -> Data:
    return {"doubtful": doubt is not None, "looks_like": doubt.looks_like if doubt else None}


def _choices(layout: Layout, products: list[str]) -> list[Data]:
    readers = layout.columns | layout.accepted | layout.columns_for(products)
    meanings = (getattr(each, "metadata", {}).get("description") for each in readers.values())
    return [
        {"value": name, "meaning": meaning.replace("`", "") if meaning else None}
        for name, meaning in zip(readers, meanings, strict=True)
    ]


def _shown(cell: Cell) -> str:
    if isinstance(cell, Spoilt):
        return "?"
    text = cell.shown if isinstance(cell, Elapsed) else as_text(cell)
    return text[:_LONGEST_SAMPLE].encode(errors="replace").decode()
