"""One list of all sites, with a column that says which are depots and which customers."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from schemas.tables.cells import Cell, Row, Source
from schemas.tables.naming.tables import table_named

_KINDS = ("depots", "customers")


def split_sites(source: Source) -> list[Source]:
    """A source for each kind of site, with the other rows blank; none if it is no such list."""
    for separator, top in source.tops.items():
        filled = [row for row in top if row.count(None) < len(row) - 1]
        kinds = Counter(i for row in filled for i, cell in enumerate(row) if _is_kind(cell))
        for column, count in kinds.most_common(1):
            if count < 0.6 * (len(filled) - 1):
                continue
            found = {kind for kind, _ in _classed(source, separator, column) if kind}
            if found.issuperset(_KINDS):
                return [
                    replace(
                        source,
                        name=f"{source.name}: {kind}",
                        separators=[separator],
                        rows=partial(_rows, source, column, kind),
                    )
                    for kind in sorted(found)
                ]
    return []


def _is_kind(cell: Cell) -> bool:
    """Not "Customer 7", which is a name."""
    return isinstance(cell, str) and not cell[-1].isdigit() and table_named(cell) in _KINDS


def _classed(source: Source, separator: str, column: int) -> Iterator[tuple[str | None, Row]]:
    """Each row with its kind. The header, and what stands above it, have none."""
    below_header = False
    for row in source.rows(separator):
        cell = row[column] if column < len(row) else None
        if _is_kind(cell):
            below_header = True
            yield table_named(str(cell)), row
        else:
            yield "others" if below_header and row.count(None) < len(row) else None, row


def _rows(source: Source, column: int, kind: str, separator: str) -> Iterator[Row]:
    return (row if its in (kind, None) else () for its, row in _classed(source, separator, column))
