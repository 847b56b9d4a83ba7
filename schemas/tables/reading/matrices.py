"""A table of distances, leg costs or durations: sites along the top and down the side."""

from collections.abc import Collection

from schemas.faults import listed, quoted
from schemas.fields import Id, Reader
from schemas.tables.cells import as_text
from schemas.tables.layout import MATRIX_CORNER, NO_ROAD, Spellings
from schemas.tables.reading.table import Table
from schemas.values import folded

_NO_ROAD = {NO_ROAD, "null", "no road", "-"}
_CORNERS = {folded(MATRIX_CORNER), "from", "id"}
_SITE = Id()


def read_matrix(
    table: Table, leg: Reader, sites: Collection[str], spellings: Spellings, nodes: list[str] | None
) -> tuple[list[str], list[list[float | None]]]:
    """The nodes, in the order of the rows unless they are given, and the matrix in that order."""
    headings = [spellings.meant(as_text(cell)) for cell in table.header]
    for index, heading in enumerate(headings):
        if heading in sites and table.columns.setdefault(heading, index) != index:
            message = f"There already is a column {quoted(heading)}."
            table.fault(table.header_row, index, "duplicate_id", message)
    corners = (i for i, t in enumerate(headings) if folded(t) in _CORNERS and t not in sites)
    side = next(corners, min(table.columns.values(), default=0) - 1)
    if lacking := [site for site in sites if site not in table.columns]:
        table.fault(table.header_row, None, "missing_site", f"The header lacks {listed(lacking)}.")
    elif side < 0:
        message = "The first column must hold the id of the site that each row starts from."
        table.fault(table.header_row, 0, "missing_column", message)
    if not table.sound():
        return [], []

    rows: dict[str, list[float | None]] = {}
    for number, row in table.rows(len(sites) + 100):
        start = spellings.meant(table.read(number, row, side, _SITE) or "")
        if start not in sites:
            message = f"No depot or customer has the id {quoted(start)}."
            table.fault(number, side, "unknown_id", message)
            continue
        if start in rows:
            table.fault(number, side, "duplicate_id", f"There already is a row {quoted(start)}.")
        legs = rows[start] = []
        for end, column in table.columns.items():
            cell = row[column]
            if cell is None and start != end:
                # Half a symmetric matrix would otherwise read as one-way roads.
                message = f"The cell is blank. Give a number, or {quoted(NO_ROAD)} for no road."
                table.fault(number, column, "missing", message)
            no_road = isinstance(cell, str) and cell.lower() in _NO_ROAD
            legs.append(None if no_road else table.read(number, row, column, leg) or 0)
    if lacking := [site for site in sites if site not in rows]:
        table.fault(None, None, "missing_site", f"There is no row for {listed(lacking)}.")
        return [], []
    nodes = nodes or list(rows)
    place = {site: index for index, site in enumerate(table.columns)}
    order = [place[site] for site in nodes]
    return nodes, [list(map(rows.pop(site).__getitem__, order)) for site in nodes]
